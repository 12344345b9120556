package asm

import (
	"fmt"
	"strings"

	"rollcall/disasm"
	"rollcall/disasm/spell"
)

// A symbol exists from its first mention; expressions point straight at it.
type symbol struct {
	name     string
	kind     disasm.SymbolKind
	hidden   bool // unnamed, or local to an expansion: not exported
	variable bool // set with .set
	value    Value
	size     int64      // of the data that follows a label
	section  *section   // that a label lies in
	at       *statement // its definition; nil for one of Options.Defines
	pass     int32      // the last in which it was defined
	guessed  int32      // the last in which it was used ahead of its definition
}

// A guess is a symbol as the previous pass left it, used ahead of its definition.
type guess struct {
	symbol  *symbol
	defined bool
	value   Value
	size    int64
}

// scope is what the meaning of a local or unnamed label depends on.
type scope struct {
	routine string // the latest ordinary label
	unnamed int32  // how many bare colons have gone by
}

// privateName identifies a symbol that is local to an expansion, or unnamed.
type privateName struct {
	name  string
	scope int32
}

func isLocal(name string) bool { return name[0] == '@' || name[0] == '.' }

func (a *assembler) symbolFor(t Token) *symbol {
	switch {
	case t.scope != 0:
		return a.privateSymbol(privateName{t.Text, t.scope})
	case isLocal(t.Text):
		return a.symbolNamed(a.scope.routine + "@" + t.Text[1:])
	}
	return a.symbolNamed(t.Text)
}

func (a *assembler) symbolNamed(name string) *symbol {
	s := a.symbols[name]
	if s == nil {
		s = &symbol{name: name}
		a.symbols[name] = s
	}
	return s
}

const unnamedName = ":"

func (a *assembler) unnamedLabel(index int32) *symbol {
	return a.privateSymbol(privateName{unnamedName, index})
}

func (a *assembler) privateSymbol(key privateName) *symbol {
	s := a.private[key]
	if s == nil {
		s = &symbol{name: key.name, hidden: true}
		a.private[key] = s
	}
	return s
}

// define gives a symbol its value for this pass.
func (a *assembler) define(s *symbol, v Value, kind disasm.SymbolKind, variable bool) {
	switch {
	case s.pass != a.pass:
		a.defined = grown(a.defined, s)
	case s.at == nil:
		a.errorf(a.current.column(), "%s is already defined outside the source; guard it with .ifndef", s.name)
		return
	case !variable || !s.variable:
		a.errorf(a.current.column(), "%s is already defined at %s", s.name, s.at.outermost().where())
		return
	}
	if kind == disasm.Label && strings.Contains(s.name, "@") {
		kind = disasm.Local
	}
	s.value, s.kind, s.variable = v, kind, variable
	s.at, s.pass, s.size, s.section = a.current, a.pass, 0, v.base
}

// defineLabel puts a label at the PC.
func (a *assembler) defineLabel(s *symbol) {
	kind := disasm.Label
	if a.layout != nil && a.layout.isStruct {
		kind = disasm.Constant
	}
	a.define(s, a.here, kind, false)
	if a.layout == nil {
		s.section = a.shownSection()
		if s.name == unnamedName {
			a.scope.unnamed++
		} else if !s.hidden && s.kind == disasm.Label {
			a.scope.routine = s.name
		}
	}
	const maxAliases = 16 // labels in a row that share the data after them
	if len(a.sizing) > 0 && a.sizing[0].size > 0 || len(a.sizing) == maxAliases {
		a.endSizing()
	}
	a.sizing = append(a.sizing, s)
}

// endSizing stops counting data towards the size of the latest labels.
func (a *assembler) endSizing() { a.sizing = a.sizing[:0] }

func (a *assembler) valueOf(s *symbol, column int32) Value {
	v := s.value
	if s.pass != a.pass {
		if !a.guess(s, column) {
			return Value{}
		}
		v.forward = true
	}
	if !v.Known && a.circular == nil {
		a.circular = faultf(a.current, column, "the value of %s depends on itself", s.name)
	}
	return v
}

func (a *assembler) sizeOf(s *symbol, column int32) Value {
	if s.pass != a.pass && !a.guess(s, column) {
		return Value{}
	}
	return Constant(s.size)
}

// guess notes a use ahead of the definition, and reports whether there is a value to use.
func (a *assembler) guess(s *symbol, column int32) bool {
	if a.pass == 1 {
		a.unsettled = a.current
		return false
	}
	defined := s.pass == a.pass-1
	if s.guessed != a.pass {
		s.guessed, a.guesses = a.pass, grown(a.guesses, guess{s, defined, s.value, s.size})
	}
	if !defined {
		a.report(&fault{a.current, column, func() string { return a.noSymbol(s) }})
	} else if s.variable {
		a.errorf(column, "%s is used before its first .set", s.name)
		return false
	}
	return defined
}

// wrongGuess returns the first symbol whose guess this pass did not bear out, or nil.
func (a *assembler) wrongGuess() *symbol {
	for _, g := range a.guesses {
		s := g.symbol
		if defined := s.pass == a.pass; defined != g.defined || defined && (!g.value.same(s.value) || g.size != s.size) {
			return s
		}
	}
	return nil
}

func (a *assembler) noSymbol(missing *symbol) string {
	if missing.name == unnamedName {
		return "there is no unnamed label that far away"
	}
	routine, label, local := strings.Cut(missing.name, "@")
	written := missing.name
	if local {
		written = "@" + label
	}
	hint := spell.Hint(written, func(yield func(string) bool) {
		for _, s := range a.defined {
			name, ok := s.name, !s.hidden
			if local {
				ok = strings.HasPrefix(name, routine+"@")
				name = strings.TrimPrefix(name, routine)
			}
			if ok && !yield(name) {
				return
			}
		}
	})
	if local && routine != "" {
		return fmt.Sprintf("no label @%s in %s%s", label, routine, hint)
	}
	return "no symbol " + missing.name + hint
}
