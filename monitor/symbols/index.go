package symbols

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"rollcall/disasm"
)

// index is one program, arranged for look-ups. Each arrangement is made on first use.
type index struct {
	*disasm.Program
	mask     uint32
	parts    []*part // the last holds what is in no section
	sections map[string]*part

	sorted  bool
	ports   map[uint32]string
	names   map[string][]*disasm.Symbol // by the name in lower case
	sources map[int][]string
}

// part is what lies in one section. Its addresses are the program's own.
type part struct {
	disasm.Section
	labels    spans[*disasm.Symbol] // all of them; of several at one address, the best is last
	routines  spans[*disasm.Symbol]
	variables spans[*disasm.Symbol]
	lines     spans[*disasm.Line]
}

func newIndex(program *disasm.Program, mask uint32) *index {
	x := &index{Program: program, mask: mask, sections: map[string]*part{}}
	for _, section := range program.Sections {
		if x.sections[section.Name] == nil && section.Name != "" {
			x.sections[section.Name] = &part{Section: section}
			x.parts = append(x.parts, x.sections[section.Name])
		}
	}
	x.parts = append(x.parts, &part{})
	return x
}

func (x *index) part(section string) *part {
	return cmp.Or(x.sections[section], x.parts[len(x.parts)-1])
}

func (x *index) named(lower string) []*disasm.Symbol {
	if x.names == nil {
		x.names = make(map[string][]*disasm.Symbol, len(x.Symbols))
		for i := range x.Symbols {
			key := strings.ToLower(x.Symbols[i].Name)
			x.names[key] = append(x.names[key], &x.Symbols[i])
		}
	}
	return x.names[lower]
}

// sort fills the parts.
func (x *index) sort() {
	if x.sorted {
		return
	}
	x.sorted, x.ports = true, map[uint32]string{}
	for _, kind := range []disasm.SymbolKind{disasm.Port, disasm.Local, disasm.Label} {
		for i := range x.Symbols {
			if x.Symbols[i].Kind == kind {
				x.file(&x.Symbols[i])
			}
		}
	}
	for i := range x.Lines {
		if line := &x.Lines[i]; line.Size > 0 && line.Source >= 0 && line.Source < len(x.Sources) {
			x.part(line.Section).lines.add(line.Addr, line.Size, line)
		}
	}
	for _, p := range x.parts {
		p.labels.sort()
		p.routines.sort()
		p.variables.sort()
		p.lines.sort()
	}
}

func (x *index) file(s *disasm.Symbol) {
	if s.Kind == disasm.Port {
		x.ports[s.Value] = s.Name
		return
	}
	// A 68000's $FFFF8240 is an address, but a 6502's $12000 is none.
	if high := s.Value &^ x.mask; high != 0 && high != ^x.mask {
		return
	}
	p, addr := x.part(s.Section), s.Value&x.mask
	p.labels.add(addr, 1, s)
	if s.Size > 0 {
		p.variables.add(addr, s.Size, s)
	} else if s.Kind == disasm.Label {
		p.routines.add(addr, 1, s)
	}
}

// spans are things that take up memory, and may overlap.
type spans[T any] []span[T]

type span[T any] struct {
	addr, size uint32
	reach      uint64 // the furthest end of this span and all before it
	item       T
}

func (s *spans[T]) add(addr, size uint32, item T) {
	*s = append(*s, span[T]{addr: addr, size: size, item: item})
}

func (s spans[T]) sort() {
	slices.SortStableFunc(s, func(a, b span[T]) int { return cmp.Compare(a.addr, b.addr) })
	reach := uint64(0)
	for i := range s {
		reach = max(reach, uint64(s[i].addr)+uint64(s[i].size))
		s[i].reach = reach
	}
}

// upTo returns the spans that start at or before an address.
func (s spans[T]) upTo(addr uint32) spans[T] {
	return s[:sort.Search(len(s), func(i int) bool { return s[i].addr > addr })]
}

// covering returns the innermost span that holds an address, or nil.
func (s spans[T]) covering(addr uint32) *span[T] {
	for i := len(s.upTo(addr)) - 1; i >= 0 && s[i].reach > uint64(addr); i-- {
		if addr-s[i].addr < s[i].size {
			return &s[i]
		}
	}
	return nil
}
