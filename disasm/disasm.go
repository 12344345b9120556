// Package disasm says what an instruction is, for any CPU, and what is known
// about a program's names and source lines.
//
// Each instruction set is a package below this one (isa6502 and its siblings)
// with one opcode table, from which it both decodes for the disassembler and
// encodes for the assembler in package asm.
package disasm

import (
	"fmt"
	"strings"
)

// Reader returns the byte at an address, with no side effect.
type Reader func(addr uint32) byte

// Registers returns a register's value by its lower-case name.
type Registers func(name string) uint32

// Mode is the CPU state that decoding depends on, such as the 65816's register
// widths. Its bits belong to the instruction set; most have none.
type Mode uint8

// Info describes a CPU's addresses and instruction lengths.
type Info struct {
	Name        string // "6502", "z80", "68000", "65816"
	AddressBits int
	BigEndian   bool
	Alignment   int  // instructions start at multiples of this
	MaxLength   int  // bytes in the longest instruction
	Banked      bool // addresses are written as bank and offset: E1/00A8
}

// Mask has a bit set for each address line.
func (i Info) Mask() uint32 { return 1<<i.AddressBits - 1 }

// Address writes an address as a listing's margin does: 0716, E00CA2, E1/00A8.
func (i Info) Address(addr uint32) string {
	addr &= i.Mask()
	if i.Banked {
		return fmt.Sprintf("%02X/%04X", addr>>16, addr&0xFFFF)
	}
	return fmt.Sprintf("%0*X", i.AddressBits/4, addr)
}

// Decoder is the disassembling half of an instruction set.
type Decoder interface {
	Info() Info
	// Decode never fails: bytes that are no instruction come back as data.
	Decode(read Reader, addr uint32, mode Mode) Instruction
	// Effective returns the memory that the instruction at addr would read or
	// write, or jump through, if it ran with these registers.
	Effective(read Reader, addr uint32, mode Mode, regs Registers) (Reference, bool)
}

// Reference is an operand in memory.
type Reference struct {
	Addr uint32
	Size int // in bytes; 0 where only the address is used
}

// Flow says where control goes after an instruction.
type Flow uint8

// The ways an instruction can pass control on.
const (
	Next   Flow = iota // to the following instruction
	Branch             // to Target, or to the following instruction
	Jump
	Call // traps and restarts too
	Return
	Data // the bytes are no instruction
)

// Instruction is one decoded instruction.
type Instruction struct {
	Addr      uint32
	Length    int
	Mnemonic  string // in lower case
	Operands  []Piece
	Flow      Flow
	Target    uint32 // of a branch, jump or call, if HasTarget
	HasTarget bool
	After     Mode // in which to decode the following instruction
}

// Piece is a run of operand text. Addresses are pieces of their own, so that a
// name can stand in for them.
type Piece struct {
	Text   string // as the assembler would take it: "$E486", ",x", "("
	Addr   uint32
	IsAddr bool
	IsPort bool // Addr is an I/O port
	Stored bool // Addr is written and not read, which may be another register
}

// Namer returns the text to stand for an address or port, or "" to keep the number.
type Namer func(Piece) string

// Format writes the instruction in the assembler's syntax. name may be nil.
func (in Instruction) Format(name Namer) string {
	var text strings.Builder
	text.WriteString(in.Mnemonic)
	if len(in.Operands) > 0 {
		text.WriteByte(' ')
	}
	for _, piece := range in.Operands {
		if name != nil && (piece.IsAddr || piece.IsPort) {
			if label := name(piece); label != "" {
				piece.Text = label
			}
		}
		text.WriteString(piece.Text)
	}
	return text.String()
}

func (in Instruction) String() string { return in.Format(nil) }
