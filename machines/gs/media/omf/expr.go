package omf

import (
	"fmt"

	"rollcall/machines"
)

// Expr is an expression for the linker, in postfix order. One that was parsed leaves exactly one value.
type Expr []Term

// Term is an operator or an operand.
type Term struct {
	Code   byte
	Number int32
	Name   string
}

// The operands.
const (
	termPC = 0x80 + iota
	termConstant
	termWeak
	termLabel
	termLength
	termType
	termCount
	termRelative
)

const maxTerms = 1000

var labelOperands = map[byte]string{
	termWeak: "weak(%s)", termLabel: "%s", termLength: "length(%s)", termType: "type(%s)", termCount: "defined(%s)",
}

func truth(b bool) int32 {
	if b {
		return 1
	}
	return 0
}

type operator struct {
	sign     string
	operands int
	apply    func(a, b int32) int32
}

const (
	divide    = 0x04
	remainder = 0x05
)

var operators = map[byte]operator{
	0x01:      {"+", 2, func(a, b int32) int32 { return a + b }},
	0x02:      {"-", 2, func(a, b int32) int32 { return a - b }},
	0x03:      {"*", 2, func(a, b int32) int32 { return a * b }},
	divide:    {"/", 2, func(a, b int32) int32 { return a / b }},
	remainder: {" mod ", 2, func(a, b int32) int32 { return max(a%b, -(a % b)) }},
	0x06:      {"-", 1, func(a, _ int32) int32 { return -a }},
	0x07:      {" shift ", 2, shift},
	0x08:      {" and ", 2, func(a, b int32) int32 { return truth(a != 0 && b != 0) }},
	0x09:      {" or ", 2, func(a, b int32) int32 { return truth(a != 0 || b != 0) }},
	0x0A:      {" eor ", 2, func(a, b int32) int32 { return truth(a != 0) ^ truth(b != 0) }},
	0x0B:      {"not ", 1, func(a, _ int32) int32 { return truth(a == 0) }},
	0x0C:      {"<=", 2, func(a, b int32) int32 { return truth(a <= b) }},
	0x0D:      {">=", 2, func(a, b int32) int32 { return truth(a >= b) }},
	0x0E:      {"<>", 2, func(a, b int32) int32 { return truth(a != b) }},
	0x0F:      {"<", 2, func(a, b int32) int32 { return truth(a < b) }},
	0x10:      {">", 2, func(a, b int32) int32 { return truth(a > b) }},
	0x11:      {"=", 2, func(a, b int32) int32 { return truth(a == b) }},
	0x12:      {"&", 2, func(a, b int32) int32 { return a & b }},
	0x13:      {"|", 2, func(a, b int32) int32 { return a | b }},
	0x14:      {"^", 2, func(a, b int32) int32 { return a ^ b }},
	0x15:      {"~", 1, func(a, _ int32) int32 { return ^a }},
}

func shift(a, by int32) int32 {
	if by < 0 {
		return int32(uint32(a) >> -int64(by))
	}
	return a << by
}

func readExpr(c *cursor) (x Expr) {
	depth := 0
	for code := c.byte(); code != 0; code = c.byte() {
		t := Term{Code: code}
		op, isOperator := operators[code]
		switch {
		case len(x) == maxTerms:
			c.fail("its expression has more than %d terms", maxTerms)
		case code == termConstant || code == termRelative:
			t.Number = int32(c.long())
		case labelOperands[code] != "":
			t.Name = c.label()
		case !isOperator && code != termPC:
			c.fail("its expression has the unknown code $%02X", code)
		case depth < op.operands:
			c.fail("its expression has too few values for operator $%02X", code)
		}
		x, depth = append(x, t), depth+1-op.operands
	}
	if depth != 1 {
		c.fail("its expression leaves %d values, not one", depth)
	}
	return x
}

// fold works through an expression with a stack of any kind of value.
func fold[T any](x Expr, operand func(Term) T, combine func(code byte, values []T) T) T {
	var stack []T
	for _, t := range x {
		if op, isOperator := operators[t.Code]; isOperator {
			top := len(stack) - op.operands
			stack = append(stack[:top], combine(t.Code, stack[top:]))
		} else {
			stack = append(stack, operand(t))
		}
	}
	return stack[0]
}

func (t Term) String() string {
	switch t.Code {
	case termPC:
		return "*"
	case termConstant:
		if t.Number < 10 {
			return fmt.Sprint(t.Number)
		}
		return fmt.Sprintf("$%X", t.Number)
	case termRelative:
		return fmt.Sprintf("start($%X)", uint32(t.Number))
	}
	return fmt.Sprintf(labelOperands[t.Code], machines.GuestText([]byte(t.Name)))
}

// String writes the expression in infix order. start(n) is offset n of the segment.
func (x Expr) String() string {
	text := fold(x, Term.String, func(code byte, values []string) string {
		if len(values) == 1 {
			return "(" + operators[code].sign + values[0] + ")"
		}
		return "(" + values[0] + operators[code].sign + values[1] + ")"
	})
	if len(x) > 1 {
		return text[1 : len(text)-1]
	}
	return text
}

// A place is where an expression is evaluated.
type place struct {
	start, pc uint32
	labels    map[string]int32
}

// evaluate is not ok if the expression needs a label from elsewhere, or divides by zero.
func (x Expr) evaluate(at place) (value int32, ok bool) {
	ok = true
	value = fold(x, func(t Term) int32 {
		value, defined := at.labels[t.Name]
		switch t.Code {
		case termPC:
			return int32(at.pc)
		case termConstant:
			return t.Number
		case termRelative:
			return int32(at.start) + t.Number
		case termCount:
			return truth(defined)
		}
		ok = ok && (defined && t.Code == termLabel || t.Code == termWeak)
		return value
	}, func(code byte, values []int32) int32 {
		a, b := values[0], values[len(values)-1]
		if b == 0 && (code == divide || code == remainder) {
			ok = false
			return 0
		}
		return operators[code].apply(a, b)
	})
	return value, ok
}
