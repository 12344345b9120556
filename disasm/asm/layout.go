package asm

import "rollcall/disasm"

// A layout is an open .struct or .vars block: its labels get addresses, but it has no bytes.
type layout struct {
	at       *statement
	isStruct bool
	name     *symbol // of a structure that has one
	prefix   string  // of its fields' names
	pc       Value
}

func (l *layout) directive() string {
	if l.isStruct {
		return ".struct"
	}
	return ".vars"
}

// A phase is code that is stored at one address and runs at another.
type phase struct {
	at     *statement
	start  Value
	stored int64
	shown  *section // if the phase has a name
}

// outsideBlocks reports an error if a .struct, .vars or .phase is open.
func (a *assembler) outsideBlocks(directive string) bool {
	if a.layout != nil {
		a.errorf(a.current.column(), "%s cannot be used inside %s", directive, a.layout.directive())
	} else if a.phase != nil {
		a.errorf(a.current.column(), "%s cannot be used inside .phase", directive)
	}
	return a.layout == nil && a.phase == nil
}

func (a *assembler) checkBlocksClosed() {
	if l := a.layout; l != nil && !a.aborted {
		a.report(faultf(l.at, l.at.column(), "%s has no .end%s", l.directive(), l.directive()[1:]))
	}
	if p := a.phase; p != nil && !a.aborted {
		a.report(faultf(p.at, p.at.column(), ".phase has no .dephase"))
	}
}

func (a *assembler) openLayout(l layout) {
	if a.layout != nil {
		a.outsideBlocks(l.directive())
		return
	}
	l.at, a.layout = a.current, &l
	a.endSizing()
}

// parseStruct parses .struct [NAME][, first offset].
func parseStruct(p *Parser) Encoder {
	l := layout{isStruct: true}
	if p.Peek(0).Kind == Name {
		l.prefix = p.Peek(0).Text + "::"
		l.name = p.a.symbolFor(p.Next())
	}
	start := p.optional()
	if start == nil && !p.AtEnd() {
		start = p.Expr()
	}
	return func(e *Emitter) {
		l.pc = e.Absolute(start)
		e.a.openLayout(l)
	}
}

// parseVars parses .vars [ADDRESS]. Without one it carries on from the previous block.
func parseVars(p *Parser) Encoder {
	var start *Expr
	if !p.AtEnd() {
		start = p.Expr()
	}
	return func(e *Emitter) {
		a := e.a
		switch {
		case start != nil:
			a.openLayout(layout{pc: e.Eval(start)})
		case a.varsEnd == nil:
			e.Errorf("the first .vars needs an address")
			a.openLayout(layout{pc: Constant(0)})
		default:
			a.openLayout(layout{pc: *a.varsEnd})
		}
	}
}

func closeLayout(directive string) Encoder {
	return func(e *Emitter) {
		a, l := e.a, e.a.layout
		if l == nil || l.directive() != directive {
			e.Errorf(".end%s has no %s to belong to", directive[1:], directive)
			return
		}
		if l.name != nil {
			a.define(l.name, l.pc, disasm.Constant, false)
			l.name.size = l.pc.N
		} else if !l.isStruct {
			a.varsEnd = &l.pc
		}
		a.layout = nil
		a.endSizing()
	}
}

// parsePhase parses .phase ADDRESS[, "section"].
func parsePhase(p *Parser) Encoder {
	start, name := p.Expr(), ""
	if p.Accept(",") {
		name = p.verbatim("a name for the section")
	}
	return func(e *Emitter) {
		a := e.a
		if !a.outsideBlocks(".phase") {
			return
		}
		a.phase = &phase{at: a.current, start: e.Absolute(start), stored: a.section.pc}
		if name != "" {
			a.phase.shown = &section{name: name, start: a.phase.start.N}
			a.phases = append(a.phases, a.phase.shown)
		}
	}
}

func endPhase(e *Emitter) {
	a := e.a
	if a.phase == nil {
		e.Errorf(".dephase has no .phase to belong to")
		return
	}
	if a.phase.shown != nil {
		a.phase.shown.pc = a.here.N
	}
	a.phase = nil
	a.endSizing()
}
