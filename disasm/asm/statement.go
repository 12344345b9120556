package asm

import (
	"maps"
	"slices"
	"strings"

	"rollcall/disasm"
	"rollcall/disasm/spell"
)

func hasColon(tokens []Token) bool {
	return len(tokens) > 1 && tokens[0].Kind == Name && tokens[1].Is(":") && !tokens[1].spaced
}

func isAssignment(tokens []Token) bool {
	if len(tokens) < 3 || tokens[0].Kind != Name {
		return false
	}
	if hasColon(tokens) { // not "label: .set n, 1", which is a label and a directive
		return tokens[2].Is("=") || tokens[2].Is("equ") || tokens[2].Is(".equ") || tokens[2].Is("defl")
	}
	t := tokens[1]
	return t.Is("=") || t.Is(":=") || t.Is("equ") || t.Is(".equ") || t.Is(".set") || t.Is("defl")
}

// hasLabel reports whether a line starts with a named label. That needs no colon
// in column one, or in a block that only lays out names.
func (a *assembler) hasLabel(tokens []Token) bool {
	first := tokens[0]
	switch {
	case first.Kind != Name || a.atMonitor() || isAssignment(tokens):
		return false
	case hasColon(tokens):
		return true
	case first.column != 1 && a.layout == nil, first.Text[0] == '.' && !a.syntax.DotLabels:
		return false
	case a.layout != nil && len(tokens) > 1 && tokens[1].spaced && directives[strings.ToLower(tokens[1].Text)].data:
		return true // a field may well be called "sec" or "end"
	}
	word := strings.ToLower(first.Text)
	if word == ".end" && len(tokens) > 1 { // as in ".end rts", where the directive would hide the rest of the file
		mnemonic, _, _ := strings.Cut(strings.ToLower(tokens[1].Text), ".")
		return a.mnemonics[mnemonic]
	}
	return !a.mnemonics[word] && directives[word].parse == nil && a.macros[word] == nil && wordRole(first) == plain
}

// parse fills in a statement's label and encoder, or its fault.
func (a *assembler) parse(s *statement) {
	s.parsed, s.scope, s.label, s.encode, s.fault = true, a.scope, nil, nil, nil
	tokens := tokensOf(s, &a.parsing)
	if len(tokens) == 0 {
		return
	}
	p := &a.parser
	*p = Parser{a: a, tokens: tokens}
	if s.role == roleMacro && wordRole(tokens[0]) != roleMacro { // NAME macro a,b
		_, word := findRole(tokens)
		p.next = word + 1
		s.encode = parseMacro(p, tokens[0])
	} else {
		s.label = p.label()
		s.encode = p.operation(s)
	}
	if !p.AtEnd() {
		p.Expected("the end of the line")
	}
	if s.fault = p.fault; s.fault != nil {
		s.encode = nil
	}
	a.scope = s.scope
}

// label takes the line's label, if it has one. The rest of the line is in its scope.
func (p *Parser) label() *symbol {
	a := p.a
	if p.Accept(":") {
		a.scope.unnamed++
		return a.unnamedLabel(a.scope.unnamed - 1)
	}
	if !a.hasLabel(p.tokens) {
		return nil
	}
	name := p.Next()
	p.Accept(":")
	if a.layout != nil {
		name.Text = a.layout.prefix + name.Text
	} else if name.scope == 0 && !isLocal(name.Text) && !strings.Contains(name.Text, "@") {
		a.scope.routine = name.Text
	}
	return a.symbolFor(name)
}

func (p *Parser) operation(s *statement) Encoder {
	a := p.a
	switch {
	case p.AtEnd():
		return nil
	case s.role != plain:
		return parseBlockLine(p, blockWord(p.Next()))
	case isAssignment(p.tokens[p.next:]) && !a.atMonitor():
		return parseAssignment(p)
	case p.Accept("*", "="):
		return parseOrg(p)
	}
	name := p.Next()
	word := strings.ToLower(name.Text)
	if a.macros[word] != nil {
		return parseCall(p, word)
	}
	if a.mnemonics[word] {
		return a.cpu.Parse(word, p)
	}
	d := directives[word]
	if d.parse == nil || a.atMonitor() && !d.data {
		p.unknownOperation(name)
		return nil
	}
	encode := d.parse(p)
	if !d.data {
		return encode
	}
	return func(e *Emitter) {
		e.isData = true
		encode(e)
	}
}

// unknownOperation reports the token just taken, which should have said what the line does.
func (p *Parser) unknownOperation(name Token) {
	a, first := p.a, p.tokens[0]
	bareLabel := p.next == 2 && first.Kind == Name
	what := "instruction or macro"
	if name.Text[0] == '.' {
		what = "directive"
	} else if a.atMonitor() {
		what = a.info.Name + " instruction"
	}
	p.fault = &fault{a.current, name.column, func() string {
		message, hint := "expected an instruction, found "+name.String(), ""
		if name.Kind == Name {
			message, hint = "no "+what+" "+name.Text, a.suggestOperation(name)
		}
		if hint == "" && bareLabel {
			hint = " (" + first.Text + " is no instruction, so it is taken for a label)" + a.suggestOperation(first)
		}
		return message + hint
	}}
}

func (a *assembler) suggestOperation(name Token) string {
	names := slices.Clone(a.syntax.Mnemonics)
	names = slices.AppendSeq(names, maps.Keys(directives))
	names = slices.AppendSeq(names, maps.Keys(a.macros))
	for word := range blockWords {
		names = append(names, "."+word)
	}
	return spell.Hint(strings.ToLower(name.Text), slices.Values(names))
}

// parseAssignment parses NAME = value and its relatives.
func parseAssignment(p *Parser) Encoder {
	name := p.Next()
	p.Accept(":")
	sign := p.Next()
	kind := disasm.Constant
	if sign.Is(":=") {
		kind = disasm.Label
	}
	return assignment(p, name, kind, sign.Is(".set") || sign.Is("defl"))
}

// assigner returns the parser of a directive that takes a name and a value.
func assigner(kind disasm.SymbolKind, variable bool) func(*Parser) Encoder {
	return func(p *Parser) Encoder {
		name := p.name("a name")
		if !p.Accept("=") {
			p.Expect(",")
		}
		return assignment(p, name, kind, variable)
	}
}

func assignment(p *Parser, name Token, kind disasm.SymbolKind, variable bool) Encoder {
	s, x := p.a.symbolFor(name), p.Expr()
	return func(e *Emitter) { e.a.define(s, e.Eval(x), kind, variable) }
}
