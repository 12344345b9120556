package isa68000

import (
	"cmp"
	"math/bits"
	"slices"
	"strings"

	"rollcall/disasm/asm"
)

func (cpu) Parse(mnemonic string, p *asm.Parser) asm.Encoder {
	at := p.Peek(0)
	suffix := p.Suffix()
	var args []argument
	for more := !p.AtEnd(); more; more = p.Accept(",") {
		args = append(args, parseArgument(p))
	}
	if mnemonic == "exg" && len(args) == 2 && args[0].mode > args[1].mode {
		slices.Reverse(args) // the opcode has the data register first
	}
	candidates := index().byMnemonic[mnemonic]
	var chosen *form
	for _, f := range candidates {
		// With no size given, a word is meant wherever there is a choice.
		if f.hasSize(suffix) && f.accepted(args) == len(args) && len(f.slots) == len(args) &&
			(chosen == nil || chosen.suffix == "b" && f.suffix == "w") {
			chosen = f
		}
	}
	switch {
	case chosen == nil:
		explain(p, at, mnemonic, suffix, args)
		return nil
	case slices.Contains(chosen.slots, branch):
		return chosen.branchEncoder(suffix, args[0].value)
	}
	return chosen.encoder(args)
}

func (f *form) hasSize(suffix string) bool {
	if slices.Contains(f.slots, branch) {
		return suffix == "" || suffix == "s" || suffix == "b" || suffix == "w"
	}
	return suffix == "" || suffix == f.suffix
}

// accepted counts the arguments, from the first, that the form can take.
func (f *form) accepted(args []argument) (n int) {
	for n < len(args) && n < len(f.slots) && f.slots[n].modes.has(args[n].mode) {
		n++
	}
	return n
}

// explain reports why no form of an instruction fits.
func explain(p *asm.Parser, at asm.Token, mnemonic, suffix string, args []argument) {
	name := strings.TrimSuffix(mnemonic+"."+suffix, ".")
	sized := slices.DeleteFunc(slices.Clone(index().byMnemonic[mnemonic]), func(f *form) bool { return !f.hasSize(suffix) })
	if len(sized) == 0 {
		p.ErrorAt(at, "no 68000 instruction %s", name)
		return
	}
	wanted := len(sized[0].slots)
	if sized = slices.DeleteFunc(sized, func(f *form) bool { return len(f.slots) != len(args) }); len(sized) == 0 {
		p.ErrorAt(at, "%s takes %s", name, [...]string{"no operand", "one operand", "two operands"}[wanted])
		return
	}
	wrong := slices.MaxFunc(sized, func(f, g *form) int { return cmp.Compare(f.accepted(args), g.accepted(args)) }).accepted(args)
	var allowed modes
	for _, f := range sized {
		if f.accepted(args) == wrong {
			allowed |= f.slots[wrong].modes
		}
	}
	p.ErrorAt(args[wrong].at, "%s cannot take %s here; it takes %s", name, args[wrong].mode, allowed)
}

// branchEncoder uses the short form where it reaches, unless a suffix chooses.
func (f *form) branchEncoder(suffix string, x *asm.Expr) asm.Encoder {
	const origin = 2
	return func(e *asm.Emitter) {
		target, size := e.Eval(x), 1
		distance, known := e.Distance(target)
		distance -= origin
		// A displacement byte of 0 says that a word follows.
		if suffix == "w" || suffix == "" && known && (distance == 0 || distance != int64(int8(distance))) {
			size = 2
		}
		e.Byte(byte(f.opcode >> 8))
		if size = e.Settle(size); size == 2 {
			e.Byte(0)
		} else if known && distance == 0 {
			e.ErrorAt(target, "a short branch cannot go to the very next instruction")
		}
		e.Relative(target, size, origin)
	}
}

func (f *form) encoder(args []argument) asm.Encoder {
	if len(args) == 2 && f.slots[0] == list && args[1].mode == predecrement {
		args[0].word = bits.Reverse16(args[0].word)
	}
	size, order := f.size(), f.order()
	return func(e *asm.Emitter) {
		var settled [2]argument
		copy(settled[:], args)
		chooseWidths(e, settled[:len(args)])
		opcode := f.opcode
		for i, s := range f.slots {
			opcode |= settled[i].field(e, s.place) << bits.TrailingZeros16(placeMasks[s.place]) & placeMasks[s.place]
		}
		e.Word(opcode)
		for _, i := range order {
			settled[i].extend(e, f.slots[i].place, size)
		}
	}
}

// chooseWidths makes long each address that has no width given and cannot be short.
func chooseWidths(e *asm.Emitter, args []argument) {
	long := 0
	for i, a := range args {
		if a.anyWidth {
			if v := e.Eval(a.value); !v.Known || v.Relocatable() || !fitsShort(v.N) {
				long |= 1 << i
			}
		}
	}
	long = e.SettleBits(long)
	for i := range args {
		if long>>i&1 != 0 {
			args[i].mode = absoluteLong
		}
	}
}

// field returns the argument's bits of the opcode.
func (a *argument) field(e *asm.Emitter, where place) uint16 {
	switch where {
	case addressBits:
		return addressField(a.mode, a.register)
	case moveBits:
		field := addressField(a.mode, a.register)
		return field&7<<3 | field>>3
	case quickBits:
		return uint16(e.InRange(a.value, 1, 8))
	case byteBits:
		if v := e.Absolute(a.value); v.N>>7 == 0xFFFFFFFF>>7 { // a negative long, written in hex
			return uint16(v.N)
		}
		return uint16(e.InRange(a.value, -0x80, 0x7F))
	case vectorBits, lineBits:
		return uint16(e.InRange(a.value, 0, int64(placeMasks[where])))
	}
	return a.register
}

// extend writes the argument's extension words.
func (a *argument) extend(e *asm.Emitter, where place, size int) {
	switch where {
	case quickBits, byteBits, vectorBits, lineBits:
	case bitWord:
		e.Word(uint16(e.InRange(a.value, 0, 0xFF)))
	case signedWord:
		e.Signed(a.value, 2)
	case listWord:
		e.Word(a.word | uint16(e.InRange(a.value, 0, 0xFFFF)))
	case branchWord:
		e.Relative(e.Eval(a.value), 2, e.Size())
	default:
		a.extendAddress(e, size)
	}
}

func (a *argument) extendAddress(e *asm.Emitter, size int) {
	switch a.mode {
	case displaced:
		e.Signed(a.value, 2)
	case indexed:
		e.Byte(byte(a.word >> 8))
		e.Signed(a.value, 1)
	case pcDisplaced:
		e.Relative(e.Eval(a.value), 2, e.Size())
	case pcIndexed:
		e.Byte(byte(a.word >> 8))
		e.Relative(e.Eval(a.value), 1, e.Size()-1)
	case absoluteShort:
		v := e.Absolute(a.value)
		if onBus := v.N << 40 >> 40; !fitsShort(v.N) && (v.N > addressMask || !fitsShort(onBus)) {
			e.ErrorAt(v, "$%X is out of a short address's reach, which is the first and last 32K of memory", v.N)
		}
		e.Word(uint16(v.N))
	case absoluteLong:
		e.Value(e.Eval(a.value), 4)
	case immediate:
		v := e.Eval(a.value)
		if size == 1 { // it takes a word, into which its sign extends
			e.Byte(byte(v.N >> 8))
		}
		if size == 2 && !v.Relocatable() && fitsShort(v.N) { // as in cmp.w #$FFFF8240,a0
			v = v.Low(size)
		}
		e.Value(v, size)
	}
}
