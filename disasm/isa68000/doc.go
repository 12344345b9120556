// Package isa68000 is the MC68000's instruction set in Motorola syntax.
//
// An instruction is an opcode word with up to two operands. The table says, for
// each operand, which addressing modes it may take and which bits of the word
// hold it. The disassembler reads those bits and the assembler writes them, so
// what one shows, the other turns back into the same opcode.
package isa68000

import (
	"maps"
	"slices"

	"rollcall/disasm"
	"rollcall/disasm/asm"
)

// CPU is the instruction set.
var CPU asm.CPU = cpu{}

type cpu struct{}

const addressMask = 0xFFFFFF

func (cpu) Info() disasm.Info {
	return disasm.Info{Name: "68000", AddressBits: 24, BigEndian: true, Alignment: 2, MaxLength: 10}
}

func (cpu) Syntax() asm.Syntax {
	return asm.Syntax{
		Mnemonics: slices.Sorted(maps.Keys(index().byMnemonic)),
		DotLabels: true,
		Joined:    []string{asm.CodeSegment, "data", "bss"},
	}
}
