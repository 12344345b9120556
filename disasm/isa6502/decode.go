package isa6502

import (
	"fmt"

	"rollcall/disasm"
)

const addressMask = 0xFFFF

// flows lists the instructions, other than branches, that do not go on to the next.
var flows = map[string]disasm.Flow{
	"jmp": disasm.Jump, "jsr": disasm.Call, "brk": disasm.Call, "rts": disasm.Return, "rti": disasm.Return,
}

var stores = map[string]bool{"sta": true, "stx": true, "sty": true, "sax": true}

// fetch returns the instruction at addr and its operand; for a branch, the target.
func fetch(read disasm.Reader, addr uint32) (op opcode, operand uint32) {
	op = opcodes[read(addr&addressMask)]
	for i := range uint32(modes[op.mode].size) {
		operand |= uint32(read((addr+1+i)&addressMask)) << (8 * i)
	}
	if op.mode == relative {
		operand = (addr + 2 + uint32(int8(operand))) & addressMask
	}
	return op, operand
}

func (cpu) Decode(read disasm.Reader, addr uint32, _ disasm.Mode) disasm.Instruction {
	op, operand := fetch(read, addr)
	in := disasm.Instruction{
		Addr: addr, Length: 1 + modes[op.mode].size,
		Mnemonic: op.mnemonic, Operands: op.pieces(operand), Flow: flows[op.mnemonic],
	}
	if op.mode == relative {
		in.Flow = disasm.Branch
	}
	if op.hasTarget() {
		in.Target, in.HasTarget = operand, true
	}
	return in
}

// hasTarget reports whether the operand is where control goes, and not data.
func (op opcode) hasTarget() bool {
	return op.mode == relative || op.mode == absolute && flows[op.mnemonic] != disasm.Next
}

func (op opcode) pieces(operand uint32) (pieces []disasm.Piece) {
	m := modes[op.mode]
	if short := shortModes[op.mode]; short != implied && operand < 0x100 && byMnemonic[op.mnemonic][short].exists {
		m.before = "a:" // or the assembler would choose the zero-page form
	}
	if m.before != "" {
		pieces = append(pieces, disasm.Piece{Text: m.before})
	}
	if op.mode == relative {
		m.size = 2
	}
	if m.size > 0 {
		piece := disasm.Piece{Text: fmt.Sprintf("$%0*X", 2*m.size, operand)}
		if op.mode != immediate {
			piece.Addr, piece.IsAddr = operand, true
			piece.Stored = stores[op.mnemonic] && m.before != "("
		}
		pieces = append(pieces, piece)
	}
	if m.after != "" {
		pieces = append(pieces, disasm.Piece{Text: m.after})
	}
	return pieces
}

// Effective gives the byte that an instruction reads or writes, or the vector of
// an indirect jump. Direct jumps, branches and stack operations have none.
func (cpu) Effective(read disasm.Reader, addr uint32, _ disasm.Mode, regs disasm.Registers) (disasm.Reference, bool) {
	op, at := fetch(read, addr)
	pointer := func(at uint32) uint32 { return uint32(read(at&0xFF)) | uint32(read((at+1)&0xFF))<<8 }
	switch op.mode {
	case implied, accumulator, immediate, relative:
		return disasm.Reference{}, false
	case indirect:
		return disasm.Reference{Addr: at, Size: 2}, true
	case zeroPageX:
		at = (at + regs("x")) & 0xFF
	case zeroPageY:
		at = (at + regs("y")) & 0xFF
	case absoluteX:
		at += regs("x")
	case absoluteY:
		at += regs("y")
	case indirectX:
		at = pointer(at + regs("x"))
	case indirectY:
		at = pointer(at) + regs("y")
	}
	if op.hasTarget() {
		return disasm.Reference{}, false
	}
	return disasm.Reference{Addr: at & addressMask, Size: 1}, true
}
