package isa65816

import (
	"cmp"

	"rollcall/disasm/asm"
)

// A statement is an instruction that has been parsed.
type statement struct {
	mnemonic string
	has      *encodings
	operand
}

func (cpu) Parse(mnemonic string, p *asm.Parser) asm.Encoder {
	if parse := directives[mnemonic]; parse != nil {
		return parse(p)
	}
	mnemonic = cmp.Or(aliases[mnemonic], mnemonic)
	at, has := p.Peek(0), byMnemonic[mnemonic]
	switch {
	case has[banks].exists:
		return parseMove(p, has[banks].code)
	case mnemonic == "brk" && p.AtEnd(): // as on a 6502, the next byte is the signature
		return func(e *asm.Emitter) { e.Byte(has[signature].code) }
	case mnemonic == "pea":
		p.Accept("#")
		s := statement{mnemonic, has, operand{value: p.Expr()}}
		return func(e *asm.Emitter) { s.emit(e, absolute, e.Eval(s.value)) }
	}
	s := statement{mnemonic, has, parseOperand(p)}
	for _, f := range s.candidates {
		if has[f].exists {
			return func(e *asm.Emitter) { s.emit(e, f, e.Eval(s.value)) }
		}
	}
	for w, f := range s.family {
		if has.form(f) && (s.width == asNeeded || s.width == width(w)) {
			return s.encodeAddress
		}
	}
	p.ErrorAt(at, "%s cannot take %s; it takes %s", mnemonic, s.operand, has)
	return nil
}

// parseMove takes two banks, each either as #bank or as an address in it.
func parseMove(p *asm.Parser, code byte) asm.Encoder {
	bank := func() *asm.Expr {
		if p.Accept("#") {
			return p.Expr()
		}
		return p.BankOf(p.Expr())
	}
	from := bank()
	p.Expect(",")
	to := bank()
	return func(e *asm.Emitter) {
		e.Byte(code)
		e.Value(e.Eval(to), 1)
		e.Value(e.Eval(from), 1)
	}
}

// inProgramBank reports whether an address is sure to be in the bank of the statement.
func inProgramBank(e *asm.Emitter, v asm.Value) bool {
	if v.Relocatable() {
		_, sameSegment := e.Distance(v)
		return sameSegment
	}
	return !e.PC().Relocatable() && v.N>>16 == e.PC().N>>16
}

// near reports whether 16 bits reach an address. A number that fits them is taken as it stands.
func (s statement) near(e *asm.Emitter, v asm.Value) bool {
	isCode := flows[s.mnemonic] != 0 || s.mnemonic == "pea"
	return !v.Known || v.Fits(2) || (isCode || e.Mode()&DataBankZero == 0) && inProgramBank(e, v)
}

// encodeAddress uses the width that was asked for, or else the least that reaches.
func (s statement) encodeAddress(e *asm.Emitter) {
	v, w := e.Eval(s.value), s.width
	if w == asNeeded {
		w = s.widthFor(e, v)
	} else if w == asAbsolute && v.N >= 0 {
		v = v.Low(2)
	}
	s.emit(e, s.family[w], v)
}

func (s statement) widthFor(e *asm.Emitter, v asm.Value) width {
	least := asLong
	if v.Fits(1) {
		least = asDirect
	} else if s.near(e, v) {
		least = asAbsolute
	}
	var widest width
	for w := range asNeeded {
		if s.has.form(s.family[w]) {
			if widest = w; w >= least {
				break
			}
		}
	}
	return width(e.Settle(int(widest)))
}

func (s statement) emit(e *asm.Emitter, f form, v asm.Value) {
	e.Byte(s.has[f].code)
	switch size := f.size(e.Mode()); f {
	case implied, accumulator:
	case relative, relativeLong:
		branch(e, v, size)
	case immediateA, immediateX, immediate8, signature:
		isMask := v.N < 0 && v.N >= -1<<(8*size) // such as ~$80
		if isMask || size == 2 && (v.Relocatable() || inProgramBank(e, v)) {
			v = v.Low(size)
		}
		e.Value(v, size)
		if f == immediate8 && e.Mode()&smart != 0 {
			e.SetMode(afterFlags(e.Mode(), s.mnemonic, uint32(v.N)))
		}
	default:
		s.address(e, f, v)
	}
}

func (s statement) address(e *asm.Emitter, f form, v asm.Value) {
	size := forms[f].size
	switch {
	case s.mnemonic == "pea" && (v.Relocatable() || v.N < 0):
		v = v.Low(2)
	case !v.Relocatable() && v.N < 0:
		e.ErrorAt(v, "%d is not an address", v.N)
	case size == 1 && !v.Fits(1) && !v.Relocatable():
		e.ErrorAt(v, "$%04X is more than the one byte of %s", v.N, f)
	case size == 2 && !s.near(e, v):
		e.ErrorAt(v, "the address is in another bank, which %s %s cannot reach", s.mnemonic, f)
	case size == 2:
		v = v.Low(2)
	}
	e.Value(v, size)
}

// branch writes a displacement, which wraps within the bank. A target of 16 bits is in the branch's own.
func branch(e *asm.Emitter, target asm.Value, size int) {
	if pc := e.PC(); !pc.Relocatable() && target.Fits(2) && !target.Relocatable() {
		target.N |= pc.N & bankMask
	}
	distance, ok := e.Distance(target)
	wrapped := int16(distance - int64(1+size))
	switch {
	case ok && !inProgramBank(e, target):
		e.ErrorAt(target, "the target is in another bank")
		e.Value(asm.Constant(0), size)
	case ok && (size == 2 || wrapped == int16(int8(wrapped))):
		e.Value(asm.Constant(int64(wrapped)), size)
	default:
		e.Relative(target, size, 1+size) // which says what is wrong
	}
}
