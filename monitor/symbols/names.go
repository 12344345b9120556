package symbols

import (
	"iter"
	"slices"
	"strings"

	"rollcall/disasm"
)

// Symbol is what a name means at the moment.
type Symbol struct {
	Name    string
	Value   uint32
	Kind    disasm.SymbolKind
	Program string // "" for a label that was read from the OS's tables
	Bank    string // that must be mapped in for the symbol to be there, if any
	// Waiting says that the symbol's section is not loaded. Value then counts
	// from the section's start.
	Waiting bool
}

// Lookup finds a name, or "program:name". A match in the same letter case wins
// over any other. A C function is also found without its leading underscore.
func (t *Table) Lookup(name string) (Symbol, bool) {
	if symbol, ok := t.lookup(t.programs(), name, true); ok {
		return symbol, true
	}
	if program, rest, qualified := strings.Cut(name, ":"); qualified {
		if x := t.program(program); x != nil {
			return t.lookup([]*index{x}, rest, false)
		}
	}
	return Symbol{}, false
}

// LookupLoaded is Lookup for a value that is needed now. If the name's own program
// is not in memory, it takes the name from another that a loader has placed.
func (t *Table) LookupLoaded(name string) (Symbol, bool) {
	symbol, known := t.Lookup(name)
	if known && symbol.Waiting {
		loaded := slices.DeleteFunc(slices.Clone(t.programs()), func(x *index) bool {
			return !slices.ContainsFunc(t.placed(), func(r region) bool { return r.program == x && r.Relocatable })
		})
		symbol, known = t.lookup(loaded, name, false)
	}
	return symbol, known && !symbol.Waiting
}

func (t *Table) lookup(programs []*index, name string, labels bool) (Symbol, bool) {
	for _, name := range []string{name, "_" + name} {
		var best Symbol
		for symbol := range t.matches(programs, name, labels) {
			if symbol.Name == name {
				return symbol, true
			}
			if best.Name == "" {
				best = symbol
			}
		}
		if best.Name != "" {
			return best, true
		}
	}
	return Symbol{}, false
}

// matches yields the symbols with a name in any letter case, the strongest first.
func (t *Table) matches(programs []*index, name string, labels bool) iter.Seq[Symbol] {
	return func(yield func(Symbol) bool) {
		lower := strings.ToLower(name)
		for _, x := range programs {
			for _, s := range x.named(lower) {
				r, placed := t.place(x, x.part(s.Section))
				if !yield(Symbol{s.Name, r.base + s.Value, s.Kind, x.Name, r.Bank, !placed}) {
					return
				}
			}
		}
		for _, label := range slices.Backward(t.machine.Tap().Labels()) {
			if labels && strings.EqualFold(label.Name, name) && !yield(Symbol{Name: label.Name, Value: label.Addr}) {
				return
			}
		}
	}
}

// Names yields each name once, those that are waiting too.
func (t *Table) Names() iter.Seq[string] {
	return func(yield func(string) bool) {
		seen := map[string]bool{}
		offer := func(name string) bool {
			known := seen[name]
			seen[name] = true
			return known || yield(name)
		}
		for _, x := range t.programs() {
			for i := range x.Symbols {
				if !offer(x.Symbols[i].Name) {
					return
				}
			}
		}
		for _, label := range t.machine.Tap().Labels() {
			if !offer(label.Name) {
				return
			}
		}
	}
}
