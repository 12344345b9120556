package isa68000

import (
	"math/bits"
	"slices"

	"rollcall/disasm"
)

// A decoded instruction has its operands read out of its words.
type decoded struct {
	*form
	operands []operand
	length   int
}

// An operand is what a slot holds in one instruction.
type operand struct {
	place    place
	mode     mode
	register uint16 // 0-7
	index    uint16 // the index word
	value    int32  // a displacement, number or mask; the address if absolute or PC-relative
}

// words reads an instruction from start to end.
type words struct {
	read disasm.Reader
	at   uint32
}

func (w *words) next() uint16 {
	w.at += 2
	return uint16(w.read((w.at-2)&addressMask))<<8 | uint16(w.read((w.at-1)&addressMask))
}

func (w *words) signed() int32 { return int32(int16(w.next())) }

func (w *words) long() int32 { return int32(w.next())<<16 | int32(w.next()) }

// fetch reads the instruction at addr. Its form is nil if the word is none.
func fetch(read disasm.Reader, addr uint32) (d decoded, opcode uint16) {
	w := words{read, addr}
	opcode = w.next()
	for _, f := range index().byLine[opcode>>12] {
		if operands, ok := f.match(opcode); ok {
			d = decoded{form: f, operands: operands}
			break
		}
	}
	for _, i := range d.order() {
		d.operands[i].extend(&w, d.size())
	}
	if len(d.operands) == 2 && d.operands[0].place == listWord && d.operands[1].mode == predecrement {
		d.operands[0].value = int32(bits.Reverse16(uint16(d.operands[0].value)))
	}
	d.length = int(w.at - addr)
	return d, opcode
}

// order lists the operands as their extension words lie: a register mask comes first.
func (f *form) order() []int {
	switch {
	case f == nil:
		return nil
	case slices.Index(f.slots, list) == 1:
		return []int{1, 0}
	}
	return []int{0, 1}[:len(f.slots)]
}

// match takes from the opcode what it says of each operand.
func (f *form) match(opcode uint16) (operands []operand, ok bool) {
	if opcode&f.mask != f.opcode {
		return nil, false
	}
	for _, s := range f.slots {
		field := opcode & placeMasks[s.place] >> bits.TrailingZeros16(placeMasks[s.place])
		o := operand{place: s.place, mode: mode(bits.Len16(uint16(s.modes)) - 1), value: int32(field)}
		switch s.place {
		case addressBits:
			o.mode, o.register = splitField(field)
		case moveBits:
			o.mode, o.register = splitField(field&7<<3 | field>>3)
		case lowRegister, highRegister:
			o.register = field
		case quickBits:
			o.value = (o.value-1)&7 + 1
		case byteBits, branchBits:
			o.value = int32(int8(field))
		}
		if !s.modes.has(o.mode) {
			return nil, false
		}
		operands = append(operands, o)
	}
	return operands, true
}

// extend reads the operand's extension words.
func (o *operand) extend(w *words, size int) {
	pc := int32(w.at)
	switch o.place {
	case quickBits, byteBits, vectorBits, lineBits:
	case bitWord:
		o.value = int32(w.next() & 0xFF)
	case signedWord, listWord:
		o.value = w.signed()
	case branchBits, branchWord:
		if o.value == 0 {
			o.place, o.value = branchWord, w.signed()
		}
		o.value = (pc + o.value) & addressMask
	default:
		o.extendAddress(w, size)
		if o.mode == pcDisplaced || o.mode == pcIndexed {
			o.value = (pc + o.value) & addressMask
		}
	}
}

func (o *operand) extendAddress(w *words, size int) {
	switch {
	case o.mode == absoluteLong, o.mode == immediate && size == 4:
		o.value = w.long()
	case o.mode == indexed, o.mode == pcIndexed:
		o.index = w.next()
		o.value = int32(int8(o.index))
	case o.mode >= displaced && o.mode <= immediate:
		o.value = w.signed()
	}
}

// flows lists the instructions, other than conditional ones, that do not go on to the next.
var flows = map[string]disasm.Flow{
	"bra": disasm.Jump, "jmp": disasm.Jump, "bsr": disasm.Call, "jsr": disasm.Call, "trap": disasm.Call,
	"linea": disasm.Call, "rts": disasm.Return, "rte": disasm.Return, "rtr": disasm.Return,
}

func (cpu) Decode(read disasm.Reader, addr uint32, _ disasm.Mode) disasm.Instruction {
	d, opcode := fetch(read, addr)
	if d.form == nil {
		return disasm.Instruction{
			Addr: addr, Length: d.length, Mnemonic: "dc.w", Flow: disasm.Data,
			Operands: []disasm.Piece{{Text: hex(uint32(opcode), 4)}},
		}
	}
	in := disasm.Instruction{Addr: addr, Length: d.length, Mnemonic: d.name(), Operands: d.pieces(), Flow: flows[d.mnemonic]}
	if in.Target, in.HasTarget = d.target(); in.HasTarget && in.Flow == disasm.Next {
		in.Flow = disasm.Branch
	}
	return in
}

func (o operand) isBranch() bool { return o.place == branchBits || o.place == branchWord }

// target returns where control goes, if the instruction alone says so.
func (d decoded) target() (uint32, bool) {
	for _, o := range d.operands {
		if o.isBranch() || flows[d.mnemonic] != disasm.Next && (absolute.has(o.mode) || o.mode == pcDisplaced) {
			return uint32(o.value) & addressMask, true
		}
	}
	return 0, false
}

// Effective gives the first operand that is in memory. Direct jumps, branches
// and the stack operations that go with calls have none.
func (cpu) Effective(read disasm.Reader, addr uint32, _ disasm.Mode, regs disasm.Registers) (disasm.Reference, bool) {
	d, _ := fetch(read, addr)
	i := slices.IndexFunc(d.operands, func(o operand) bool { return memory.has(o.mode) && o.mode != immediate })
	if _, direct := d.target(); direct || i < 0 {
		return disasm.Reference{}, false
	}
	o, size := d.operands[i], d.accessSize()
	base := func() uint32 { return regs(registerNames[firstAddressRegister+o.register]) }
	at := uint32(o.value)
	switch o.mode {
	case indirect, postincrement:
		at = base()
	case predecrement:
		at = base() - uint32(size)
		if size == 1 && o.register == 7 { // the stack stays even
			at--
		}
	case displaced, indexed:
		at += base()
	}
	if o.mode == indexed || o.mode == pcIndexed {
		offset := regs(registerNames[o.index>>indexShift])
		if o.index&indexLong == 0 {
			offset = uint32(int16(offset))
		}
		at += offset
	}
	return disasm.Reference{Addr: at & addressMask, Size: size}, true
}

// accessSize is the number of bytes that the operand in memory spans.
func (d decoded) accessSize() int {
	switch d.mnemonic {
	case "lea", "pea":
		return 0
	case "movep":
		return 2*d.size() - 1
	case "movem":
		return d.size() * bits.OnesCount16(uint16(d.operands[slices.Index(d.slots, list)].value))
	}
	return d.size()
}
