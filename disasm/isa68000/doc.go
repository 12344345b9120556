// Package isa68000 is the MC68000's instruction set in Motorola syntax.
//
// An instruction is an opcode word with up to two operands. The table says, for
// each operand, which addressing modes it may take and which bits of the word
// hold it. The disassembler reads those bits and the assembler writes them, so
// what one shows, the other turns back into the same opcode.
package isa68000
