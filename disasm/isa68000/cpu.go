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
