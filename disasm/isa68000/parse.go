package isa68000

import "rollcall/disasm/asm"

// An argument is an operand as it was written.
type argument struct {
	at       asm.Token
	mode     mode
	register uint16 // 0-7
	word     uint16 // the index word without its displacement, or the mask of one or more registers
	value    *asm.Expr
	anyWidth bool // an absolute address with neither .w nor .l
}

// registerNumber returns a register's place in registerNames.
func registerNumber(t asm.Token) (uint16, bool) {
	if t.Kind != asm.Name || len(t.Text) != 2 {
		return 0, false
	}
	letter, digit := t.Text[0]|0x20, uint16(t.Text[1]-'0')
	switch {
	case letter == 'd' && digit < 8:
		return digit, true
	case letter == 'a' && digit < 8:
		return firstAddressRegister + digit, true
	}
	return firstAddressRegister + 7, t.Is("sp")
}

func isRegister(t asm.Token) bool {
	_, ok := registerNumber(t)
	return ok
}

// startsBase reports whether "(an" or "(pc" comes n tokens ahead.
func startsBase(p *asm.Parser, n int) bool {
	return p.Peek(n).Is("(") && (isRegister(p.Peek(n+1)) || p.Peek(n+1).Is("pc"))
}

func parseArgument(p *asm.Parser) argument {
	a := argument{at: p.Peek(0)}
	for _, special := range []mode{conditionCodes, statusRegister, userStack} {
		if p.Accept(special.String()) {
			a.mode = special
			return a
		}
	}
	switch {
	case p.Accept("#"):
		a.mode, a.value = immediate, p.Expr()
	case isRegister(a.at):
		a.parseRegisters(p)
	case startsBase(p, 1) && p.Accept("-", "("):
		a.mode, a.register = predecrement, parseAddressRegister(p)
		p.Expect(")")
	case startsBase(p, 0):
		p.Next()
		a.parseBase(p)
	case a.at.Is("(") && p.Try(func() bool { p.Next(); a.value = p.Expr(); return p.Accept(",") }): // (4,a0)
		a.parseBase(p)
	default:
		if a.value = p.Expr(); p.Accept("(") {
			a.parseBase(p)
		} else {
			long, given := parseWidth(p)
			if a.mode, a.anyWidth = absoluteShort, !given; long {
				a.mode = absoluteLong
			}
		}
	}
	return a
}

// parseRegisters reads one register, or a list such as d0-d2/a6.
func (a *argument) parseRegisters(p *asm.Parser) {
	only, _ := registerNumber(p.Peek(0))
	for more := true; more; more = p.Accept("/") {
		first := parseRegister(p)
		last, at := first, p.Peek(0)
		if p.Accept("-") {
			last = parseRegister(p)
		}
		if last < first {
			p.ErrorAt(at, "a range of registers runs upwards, from d0 to a7")
		}
		a.word |= 2<<last - 1<<first
	}
	if a.mode, a.register = mode(only/8), only%8; a.word != 1<<only {
		a.mode = registerList
	}
}

func parseRegister(p *asm.Parser) uint16 {
	number, ok := registerNumber(p.Peek(0))
	if !ok {
		p.Expected("a register")
	}
	p.Next()
	return number
}

func parseAddressRegister(p *asm.Parser) uint16 {
	if number, ok := registerNumber(p.Peek(0)); !ok || number < firstAddressRegister {
		p.Expected("an address register")
	}
	return parseRegister(p) % 8
}

// parseBase reads from the base register to the closing parenthesis.
func (a *argument) parseBase(p *asm.Parser) {
	if a.mode = pcDisplaced; !p.Accept("pc") {
		a.mode, a.register = displaced, parseAddressRegister(p)
	} else if a.value == nil {
		p.ErrorAt(a.at, "an address goes before (pc), as in table(pc)")
	}
	if p.Accept(",") {
		a.mode++ // each indexed mode follows its plain one
		a.word = parseRegister(p) << indexShift
		if long, _ := parseWidth(p); long {
			a.word |= indexLong
		}
	}
	p.Expect(")")
	if a.mode == displaced && a.value == nil {
		if a.mode = indirect; p.Accept("+") {
			a.mode = postincrement
		}
	}
}

// parseWidth reads the .w or .l of an address or an index.
func parseWidth(p *asm.Parser) (long, given bool) {
	at := p.Peek(0)
	suffix := p.Suffix()
	if suffix != "" && suffix != "w" && suffix != "l" {
		p.ErrorAt(at, "expected .w or .l, found %s", at)
	}
	return suffix == "l", suffix != ""
}
