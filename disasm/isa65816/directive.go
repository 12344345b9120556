package isa65816

import (
	"rollcall/disasm"
	"rollcall/disasm/asm"
)

// directives tell the assembler what the CPU's state will be. They make no bytes.
var directives = map[string]func(*asm.Parser) asm.Encoder{
	".a8":       always(WideAccumulator, false),
	".a16":      always(WideAccumulator, true),
	".i8":       always(WideIndex, false),
	".i16":      always(WideIndex, true),
	"longa":     onOrOff(WideAccumulator),
	"longi":     onOrOff(WideIndex),
	".smart":    onOrOff(smart),
	".databank": parseDataBank,
	".p816":     func(*asm.Parser) asm.Encoder { return func(*asm.Emitter) {} },
}

func declare(bit disasm.Mode, on bool) asm.Encoder {
	return func(e *asm.Emitter) {
		mode := e.Mode()&^bit | Native
		if on {
			mode |= bit
		}
		e.SetMode(mode)
	}
}

func always(bit disasm.Mode, on bool) func(*asm.Parser) asm.Encoder {
	return func(*asm.Parser) asm.Encoder { return declare(bit, on) }
}

func onOrOff(bit disasm.Mode) func(*asm.Parser) asm.Encoder {
	return func(p *asm.Parser) asm.Encoder {
		off := p.Accept("off") || p.Accept("-")
		if !off && !p.AtEnd() && !p.Accept("on") && !p.Accept("+") {
			p.Expected("on or off")
		}
		return declare(bit, !off)
	}
}

func parseDataBank(p *asm.Parser) asm.Encoder {
	zero := p.Accept("0")
	if !zero && !p.Accept("*") {
		p.Expected("0, or * for the program's own bank")
	}
	return declare(DataBankZero, zero)
}
