package isa65816

import (
	"strings"

	"rollcall/disasm/asm"
)

// A width is the number of bytes in which an address is written.
type width uint8

const (
	asDirect width = iota
	asAbsolute
	asLong
	asNeeded
)

var prefixes = [...]string{asDirect: "z", asAbsolute: "a", asLong: "f"}

// A family is the forms that are written alike and differ in the width of their
// address. One that does not exist is implied.
type family [asNeeded]form

var (
	unindexed = family{direct, absolute, long}
	byX       = family{directX, absoluteX, longX}
	byY       = family{directY, absoluteY}
	families  = [...]family{unindexed, byX, byY}
)

// An operand is what was written after the mnemonic.
type operand struct {
	candidates []form // the forms that it could mean, if it is of no family
	family     family
	width      width
	value      *asm.Expr
}

func parseOperand(p *asm.Parser) operand {
	switch {
	case p.AtEnd():
		return operand{candidates: []form{implied, accumulator}}
	case p.Peek(1).Kind == asm.End && p.Accept("a"):
		return operand{candidates: []form{accumulator}}
	case p.Accept("#"):
		return operand{candidates: []form{immediateA, immediateX, immediate8, signature}, value: p.Expr()}
	case p.Accept("["):
		o := operand{candidates: []form{indirectLong, vectorLong}, value: p.Expr()}
		if p.Expect("]"); p.Accept(",", "y") {
			o.candidates = []form{indirectLongY}
		}
		return o
	case p.Enclosed():
		return parseIndirect(p)
	}
	o := operand{family: unindexed, width: asNeeded}
	for w, prefix := range prefixes {
		if p.Accept(prefix, ":") {
			o.width = width(w)
		}
	}
	o.value = p.Expr()
	switch {
	case !p.Accept(","):
		o.candidates = []form{relative, relativeLong, signature}
	case p.Accept("x"):
		o.family = byX
	case p.Accept("y"):
		o.family = byY
	case p.Accept("s"):
		o.family, o.candidates = family{}, []form{stack}
	default:
		p.Expected("x, y or s")
	}
	return o
}

func parseIndirect(p *asm.Parser) operand {
	p.Expect("(")
	o := operand{value: p.Expr()}
	switch {
	case p.Accept(",", "s"):
		p.Expect(")", ",", "y")
		o.candidates = []form{stackIndirectY}
	case p.Accept(","):
		p.Expect("x", ")")
		o.candidates = []form{indirectX, vectorX}
	case p.Accept(")", ",", "y"):
		o.candidates = []form{indirectY}
	default:
		p.Expect(")")
		o.candidates = []form{indirect, vector}
	}
	return o
}

// String shows what was written, by example.
func (o operand) String() string {
	if o.family == (family{}) {
		return o.candidates[0].String()
	}
	if o.width != asNeeded {
		return prefixes[o.width] + ":" + o.family[asAbsolute].String()
	}
	return o.family[asAbsolute].String()
}

// String shows a form by example.
func (f form) String() string {
	switch f {
	case implied:
		return "no operand"
	case immediateA, immediateX, immediate8:
		return "#value"
	case signature:
		return "a byte"
	case relative, relativeLong:
		return "a label"
	case stack, stackIndirectY:
		return forms[f].before + "offset" + forms[f].after
	}
	return forms[f].before + [...]string{"", "dp", "addr", "long"}[forms[f].size] + forms[f].after
}

// form reports whether a mnemonic has a form that takes an operand.
func (has *encodings) form(f form) bool { return f != implied && has[f].exists }

// String lists a mnemonic's forms.
func (has *encodings) String() string {
	var names []string
	for f := range formCount {
		if has[f].exists {
			names = append(names, f.String())
		}
	}
	return strings.Join(names, " | ")
}
