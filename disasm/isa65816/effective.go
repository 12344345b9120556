package isa65816

import "rollcall/disasm"

// indexSized lists the instructions whose data is as wide as the index registers.
var indexSized = map[string]bool{"ldx": true, "ldy": true, "stx": true, "sty": true, "cpx": true, "cpy": true}

// Effective gives the data that an instruction reads or writes, the vector of an
// indirect jump, or the next byte that a block move reads. Direct jumps, branches
// and stack operations have none.
func (cpu) Effective(read disasm.Reader, addr uint32, mode disasm.Mode, regs disasm.Registers) (disasm.Reference, bool) {
	f := fetch(read, addr, mode)
	x, y, d, data := regs("x"), regs("y"), regs("d"), regs("dbr")<<16
	if mode&WideIndex == 0 {
		x, y = x&0xFF, y&0xFF
	}
	page := func(offset uint32) uint32 {
		if mode&FullNative == 0 && d&0xFF == 0 { // the 6502's wrap
			offset &= 0xFF
		}
		return (d + offset) & offsetMask
	}
	pointer := func(offset uint32) uint32 { return data | uint32(read(page(offset))) | uint32(read(page(offset+1)))<<8 }
	onStack := (regs("s") + f.operand) & offsetMask

	at, size := f.operand, 1
	if indexSized[f.mnemonic] && mode&WideIndex != 0 || !indexSized[f.mnemonic] && mode&WideAccumulator != 0 {
		size = 2
	}
	switch f.form {
	case direct:
		at = page(at)
	case directX:
		at = page(at + x)
	case directY:
		at = page(at + y)
	case absolute:
		at += data
	case absoluteX:
		at += data + x
	case absoluteY:
		at += data + y
	case long:
	case longX:
		at += x
	case indirect:
		if at = pointer(at); f.mnemonic == "pei" {
			at, size = page(f.operand), 2
		}
	case indirectX:
		at = pointer(at + x)
	case indirectY:
		at = pointer(at) + y
	case indirectLong:
		at = number(read, page(at), 3)
	case indirectLongY:
		at = number(read, page(at), 3) + y
	case stack:
		at = onStack
	case stackIndirectY:
		at = data + number(read, onStack, 2) + y
	case vector:
		size = 2
	case vectorX:
		at, size = inBank(f.address(), int(x)), 2
	case vectorLong:
		size = 3
	case banks:
		at, size = f.operand>>8<<16|x, 1
	default:
		return disasm.Reference{}, false
	}
	if f.hasTarget() || f.mnemonic == "pea" {
		return disasm.Reference{}, false
	}
	return disasm.Reference{Addr: at & addressMask, Size: size}, true
}
