package isaz80

import (
	"slices"
	"strconv"
	"strings"

	"rollcall/disasm/asm"
)

// In a shape, which is an instruction as far as the parser can tell, every
// number looks the same.
const (
	anyValue   = "value"
	anyAddress = "(address)"
)

var (
	registerNames = strings.Fields("a b c d e h l i r af af' bc de hl sp ix iy ixh ixl iyh iyl")
	pointerNames  = strings.Fields("c bc de hl sp")
	conditions    = strings.Fields("nz z nc po pe p m")
)

// builtIn returns the number that an operand stands for, if it is part of the opcode.
func builtIn(operand string) (n int64, ok bool) {
	if operand[0] != '$' && (operand[0] < '0' || operand[0] > '9') {
		return 0, false
	}
	n, err := strconv.ParseInt(strings.TrimPrefix(operand, "$"), 16, 8)
	return n, err == nil
}

func (f *form) shape() string {
	operands := slices.Clone(f.operands)
	for i, operand := range operands {
		switch _, numbered := builtIn(operand); {
		case numbered, operand == byteValue, operand == wordValue, f.kind(i) == relative:
			operands[i] = anyValue
		case operand == port, operand == memory:
			operands[i] = anyAddress
		}
	}
	return shapeOf(f.name+f.suffix, operands)
}

func shapeOf(mnemonic string, operands []string) string {
	return mnemonic + " " + strings.Join(operands, ",")
}

func (cpu) Parse(name string, p *asm.Parser) asm.Encoder {
	at, mnemonic := p.Peek(0), name
	if suffix := p.Suffix(); suffix != "" {
		mnemonic += "." + suffix
	}
	var shapes []string
	var values []*asm.Expr
	for more := !p.AtEnd(); more; more = p.Accept(",") {
		shape, value := parseOperand(name, len(shapes) == 0, p)
		shapes, values = append(shapes, shape), append(values, value)
	}
	shapes, values = usualSpelling(name, shapes, values)
	forms := table().byShape[shapeOf(mnemonic, shapes)]
	if forms == nil {
		p.ErrorAt(at, "the Z80 has no %s%s", strings.TrimSpace(shapeOf(mnemonic, shapes)), hint(name, shapes))
		return nil
	}
	return func(e *asm.Emitter) { choose(e, forms, values).emit(e, values) }
}

func parseOperand(name string, first bool, p *asm.Parser) (shape string, value *asm.Expr) {
	word := strings.ToLower(p.Peek(0).Text)
	beforeComma, last := p.Peek(1).Is(","), p.Peek(1).Kind == asm.End
	// Conditions and f are reserved only where they can stand, so they may be symbols elsewhere.
	condition := first && (name == "ret" || beforeComma && name != "ld") && slices.Contains(conditions, word)
	if (beforeComma || last) && (slices.Contains(registerNames, word) || condition || name == "in" && word == "f") {
		p.Next()
		return word, nil
	}
	if !p.Enclosed() {
		return anyValue, p.Expr()
	}
	p.Expect("(")
	defer p.Expect(")")
	switch word = strings.ToLower(p.Peek(0).Text); {
	case slices.Contains(pointerNames, word) && p.Peek(1).Is(")"):
		p.Next()
		return "(" + word + ")", nil
	case word != "ix" && word != "iy":
		return anyAddress, p.Expr()
	}
	if p.Next(); p.Peek(0).Is("+") || p.Peek(0).Is("-") {
		value = p.Expr()
	} else if name == "jp" {
		return "(" + word + ")", nil
	}
	return "(" + word + "+d)", value
}

// usualSpelling lets the accumulator be named or left out, whichever Zilog does.
func usualSpelling(name string, shapes []string, values []*asm.Expr) ([]string, []*asm.Expr) {
	switch {
	case len(shapes) == 1 && slices.Contains(arithmetic[:], name+" a,"):
		return []string{"a", shapes[0]}, []*asm.Expr{nil, values[0]}
	case len(shapes) == 2 && shapes[0] == "a" && slices.Contains(arithmetic[:], name+" "):
		return shapes[1:], values[1:]
	case len(shapes) == 1 && name == "in":
		return []string{"f", shapes[0]}, []*asm.Expr{nil, values[0]}
	}
	return shapes, values
}

// hint lists what could stand in the place of the last operand, or else of the first.
func hint(name string, shapes []string) string {
	for keep := max(len(shapes)-1, 0); keep >= 0; keep-- {
		var choices []string
		for _, f := range table().byMnemonic[name] {
			_, text, _ := strings.Cut(f.shape(), " ")
			operands := strings.Split(text, ",")
			if len(operands) > keep && slices.Equal(operands[:keep], shapes[:keep]) && !slices.Contains(choices, operands[keep]) {
				choices = append(choices, operands[keep])
			}
		}
		if list := strings.Trim(strings.Join(choices, " | "), " |"); list != "" {
			return "; " + strings.TrimSpace(shapeOf(name, shapes[:keep])) + " takes " + list
		}
	}
	return "; " + name + " takes no operand"
}

// choose picks among the forms of one shape, by the number that is part of their opcodes.
func choose(e *asm.Emitter, forms []*form, values []*asm.Expr) *form {
	i := slices.IndexFunc(forms[0].operands, func(operand string) bool { _, ok := builtIn(operand); return ok })
	if i < 0 {
		return forms[0]
	}
	v := e.Absolute(values[i])
	var choices []string
	for _, f := range forms {
		if n, _ := builtIn(f.operands[i]); n == v.N {
			return f
		}
		choices = append(choices, f.operands[i])
	}
	e.ErrorAt(v, "%s cannot take %d here; it takes %s", forms[0].name, v.N, strings.Join(choices, ", "))
	return forms[0]
}

func (f *form) emit(e *asm.Emitter, values []*asm.Expr) {
	e.Byte(f.prefix...)
	if len(f.prefix) == 2 {
		defer e.Byte(f.code)
	} else {
		e.Byte(f.code)
	}
	for i, value := range values {
		switch f.kind(i) {
		case atIX, atIY:
			e.Signed(value, 1)
		case byteValue, port:
			e.Value(e.Eval(value), 1)
		case wordValue, memory:
			e.Value(e.Eval(value), 2)
		case relative:
			e.Relative(e.Eval(value), 1, 2)
		}
	}
}
