package isa6502

import (
	"strings"

	"rollcall/disasm/asm"
)

// An operand is what was written after the mnemonic.
type operand struct {
	mode   mode // an absolute mode stands for its zero-page form too, unless forced
	value  *asm.Expr
	forced bool // by a: or z:
}

func (cpu) Parse(mnemonic string, p *asm.Parser) asm.Encoder {
	at := p.Peek(0)
	if suffix := p.Suffix(); suffix != "" {
		mnemonic += "." + suffix
	}
	f := byMnemonic[mnemonic]
	if f == nil {
		p.ErrorAt(at, "no 6502 instruction %s", mnemonic)
		return nil
	}
	o := parseOperand(p)
	short := shortModes[o.mode]
	canShorten := short != implied && !o.forced && f[short].exists
	switch {
	case canShorten && f[o.mode].exists:
		return f.eitherSize(short, o)
	case canShorten:
		o.mode = short
	case o.mode == implied && f[accumulator].exists:
		o.mode = accumulator
	case o.mode == absolute && f[relative].exists:
		o.mode = relative
	case !f[o.mode].exists:
		p.ErrorAt(at, "%s cannot take %s; it takes %s", mnemonic, o.mode, f)
	}
	return func(e *asm.Emitter) { f.emit(e, o.mode, e.Eval(o.value)) }
}

func parseOperand(p *asm.Parser) (o operand) {
	switch {
	case p.AtEnd():
		return operand{mode: implied}
	case p.Peek(1).Kind == asm.End && p.Accept("a"):
		return operand{mode: accumulator}
	case p.Accept("#"):
		return operand{mode: immediate, value: p.Expr()}
	case p.Enclosed():
		return parseIndirect(p)
	}
	short := p.Accept("z", ":")
	o.forced = short || p.Accept("a", ":")
	o.mode, o.value = absolute, p.Expr()
	switch {
	case !p.Accept(","):
	case p.Accept("x"):
		o.mode = absoluteX
	case p.Accept("y"):
		o.mode = absoluteY
	default:
		p.Expected("x or y")
	}
	if short {
		o.mode = shortModes[o.mode]
	}
	return o
}

func parseIndirect(p *asm.Parser) operand {
	p.Expect("(")
	o := operand{mode: indirect, value: p.Expr()}
	if p.Accept(",") {
		o.mode = indirectX
		p.Expect("x")
	}
	p.Expect(")")
	if o.mode == indirect && p.Accept(",") {
		o.mode = indirectY
		p.Expect("y")
	}
	return o
}

// eitherSize uses the zero-page form if the address allows it.
func (f *forms) eitherSize(short mode, o operand) asm.Encoder {
	return func(e *asm.Emitter) {
		v, m := e.Eval(o.value), o.mode
		if v.Fits(1) {
			m = short
		}
		f.emit(e, mode(e.Settle(int(m))), v) // absolute modes are numbered above zero-page ones
	}
}

func (f *forms) emit(e *asm.Emitter, m mode, v asm.Value) {
	e.Byte(f[m].code)
	switch size := modes[m].size; {
	case size == 0:
	case m == relative:
		e.Relative(v, 1, 2)
	default:
		if m != immediate && !v.Relocatable() && v.N < 0 {
			e.ErrorAt(v, "%d is not an address", v.N)
		} else if m != immediate && size == 1 && !v.Fits(1) && !v.Relocatable() {
			e.ErrorAt(v, "$%04X is not in the zero page, as %s must be", v.N, m)
		}
		e.Value(v, size)
	}
}

// String shows a mode by example.
func (m mode) String() string {
	switch m {
	case implied:
		return "no operand"
	case immediate:
		return "#value"
	case relative:
		return "a label"
	}
	return modes[m].before + [...]string{"", "zp", "addr"}[modes[m].size] + modes[m].after
}

// String lists a mnemonic's modes.
func (f *forms) String() string {
	var names []string
	for m := range modeCount {
		if f[m].exists {
			names = append(names, m.String())
		}
	}
	return strings.Join(names, " | ")
}
