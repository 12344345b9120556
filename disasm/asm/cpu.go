package asm

import "rollcall/disasm"

// CPU is an instruction set in both directions.
type CPU interface {
	disasm.Decoder
	Syntax() Syntax
	// Parse reads what follows one of Syntax's mnemonics, which it is given in
	// lower case. It may return nil after reporting an error to p. Tokens that it
	// leaves unread are an error.
	Parse(mnemonic string, p *Parser) Encoder
}

// Encoder writes one statement's bytes. It is called once in each pass.
type Encoder func(e *Emitter)

// Syntax is what the assembler must know of an instruction set before it parses a line.
type Syntax struct {
	// Mnemonics are in lower case, without size suffixes. They include the CPU's
	// own directives, such as ".a16", and win over a directive of the same name.
	Mnemonics []string
	// DotLabels lets a local label such as .loop stand in column one without a
	// colon. Otherwise it is taken for a misspelt directive.
	DotLabels bool
	// Joined lists segments that lie end to end in this order and are relocated as
	// one, like a TOS program's "code", "data" and "bss". Distances between them
	// are constants, and relocations name the first.
	Joined []string
}

// The segments that have a meaning of their own.
const (
	CodeSegment     = "code"     // where assembly starts
	ZeroPageSegment = "zeropage" // its addresses fit a byte, even before relocation
)
