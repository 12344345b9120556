package asm

import (
	"strings"

	"rollcall/disasm"
)

type directive struct {
	parse func(*Parser) Encoder
	data  bool // it counts towards the size of the label before it
}

// directives holds all but the block words, under every spelling.
var directives = map[string]directive{}

// The table is filled in here because parsing an .include leads back to it.
func init() {
	add := func(names string, data bool, parse func(*Parser) Encoder) {
		for name := range strings.FieldsSeq(names) {
			directives[name] = directive{parse, data}
			if name[0] != '.' {
				directives["."+name] = directive{parse, data}
			}
		}
	}
	data := func(names string, parse func(*Parser) Encoder) { add(names, true, parse) }
	other := func(names string, parse func(*Parser) Encoder) { add(names, false, parse) }
	bare := func(names string, encode Encoder) { other(names, func(*Parser) Encoder { return encode }) }

	data(".byte .byt .ascii db defb defm", values(1))
	data(".word .addr dw defw", values(2))
	data(".faraddr", values(3))
	data(".long .dword", values(4))
	data("dc", func(p *Parser) Encoder { return values(p.sizeSuffix(2))(p) })
	data(".asciiz", parseAsciiz)
	data(".lobytes", partsOfValues("<"))
	data(".hibytes", partsOfValues(">"))
	data(".res ds defs dcb", parseReserve)
	data(".pixels", parsePixels)
	data("incbin", parseIncbin)

	other("org", parseOrg)
	other("align", parseAlign)
	bare("even", func(e *Emitter) { e.align(2, nil) })
	other(".segment section", parseSegment)
	for _, name := range []string{CodeSegment, "text", "data", "rodata", "bss", ZeroPageSegment} {
		bare("."+name, switchSegment(name, false))
	}
	other(".phase", parsePhase)
	bare(".dephase .endphase", endPhase)
	other(".struct", parseStruct)
	bare(".endstruct", closeLayout(".struct"))
	other(".vars", parseVars)
	bare(".endvars", closeLayout(".vars"))

	other(".set", assigner(disasm.Constant, true))
	other(".equ", assigner(disasm.Constant, false))
	other(".port", assigner(disasm.Port, false))
	other(".local", parseLocal)
	other("include", parseInclude)
	other(".assert", parseAssert)
	other(".error", parseError)
	other(".entry", parseEntry)
	other("end", parseEnd)
}

func parseAssert(p *Parser) Encoder {
	condition, message := p.Expr(), "the assertion failed"
	p.Accept(",", "error") // as ca65 has it
	if p.Accept(",") {
		message = p.text("a message")
	}
	return func(e *Emitter) {
		if v := e.Absolute(condition); v.N == 0 {
			e.ErrorAt(v, "%s", message)
		}
	}
}

func parseError(p *Parser) Encoder {
	message := p.text("a message")
	return func(e *Emitter) { e.Errorf("%s", message) }
}

func parseEntry(p *Parser) Encoder {
	x := p.Expr()
	return func(e *Emitter) {
		a, v := e.a, e.Eval(x)
		if !v.whole() || v.N < 0 || v.N > int64(a.info.Mask()) {
			e.ErrorAt(v, "the entry point is not an address")
		} else if a.entry.Known && !a.entry.same(v) {
			e.ErrorAt(v, "the program already has an entry point")
		}
		a.entry = v
	}
}

func parseEnd(p *Parser) Encoder {
	entry := func(*Emitter) {}
	if !p.AtEnd() {
		entry = parseEntry(p)
	}
	return func(e *Emitter) {
		entry(e)
		e.a.ended = true
	}
}
