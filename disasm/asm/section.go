package asm

import (
	"cmp"
	"slices"
	"strings"

	"rollcall/disasm"
)

// A section is a segment of the source, and what this pass has put in it.
type section struct {
	name  string
	start int64 // where it begins unless .org says otherwise
	pass  int32 // the last that used it
	sectionState
}

type sectionState struct {
	base        *section // what its addresses count from; nil if they are absolute
	pc          int64
	placed      bool // by a .org before its first byte
	overlay     bool
	align       int64
	kind        uint16
	runs        []Run
	relocations []Relocation
}

// A span is the space that one statement took.
type span struct {
	at           *statement
	section      *section
	shown        *section // in the debug information
	stored, addr uint32   // they differ in a .phase
	size         uint32
	data         bool
	mode         disasm.Mode
}

func (a *assembler) enterSection(name string) {
	s := a.segments[name]
	if s == nil {
		s = &section{name: name, start: a.startAddr}
		a.segments[name] = s
	}
	if s.pass != a.pass {
		s.pass, s.sectionState = a.pass, sectionState{pc: s.start, align: 1, relocations: s.relocations[:0]}
		if a.opts.Relocatable {
			s.base = s
			if slices.Contains(a.syntax.Joined, name) {
				s.base = a.segments[a.syntax.Joined[0]]
			}
		}
		a.sections = append(a.sections, s)
	}
	a.section = s
	a.endSizing()
}

// placeSections starts each segment that has no address of its own where the one
// before it ends, and reports whether one that is in use has moved.
func (a *assembler) placeSections() (moved bool) {
	var previous *section
	for _, s := range a.sections {
		if s.name == ZeroPageSegment {
			continue
		}
		if previous != nil && !s.placed && s.base != s && s.base == previous.base {
			start := roundUp(previous.pc, max(s.align, int64(a.info.Alignment)))
			moved = moved || start != s.start
			s.pc, s.start = s.pc+start-s.start, start
		}
		if previous == nil || s.base != nil || !a.opts.Relocatable || previous.base == nil {
			previous = s
		}
	}
	return moved
}

func roundUp(n, unit int64) int64 { return (n + unit - 1) / unit * unit }

// pc returns the address that a label would get.
func (a *assembler) pc() Value {
	switch {
	case a.layout != nil:
		return a.layout.pc
	case a.phase != nil:
		return a.phase.start.plus(a.section.pc - a.phase.stored)
	}
	return address(a.section.base, a.section.pc)
}

// shownSection returns the section that a debugger should look for the PC in, or nil.
func (a *assembler) shownSection() *section {
	if a.phase != nil {
		return a.phase.shown
	}
	return a.section
}

// run returns the run that ends at the PC.
func (s *section) run() *Run {
	if n := len(s.runs); n == 0 || s.runs[n-1].end() != s.pc {
		s.runs = append(s.runs, Run{Addr: uint32(s.pc)})
	}
	return &s.runs[len(s.runs)-1]
}

// extend appends n bytes. Space reserved just before them becomes zeros.
func (s *section) extend(n int64) []byte {
	r := s.run()
	r.Bytes = append(r.Bytes, make([]byte, int64(r.Reserved)+n)...)
	r.Reserved = 0
	s.pc += n
	return r.Bytes[int64(len(r.Bytes))-n:]
}

func (s *section) reserve(n int64) {
	s.run().Reserved += uint32(n)
	s.pc += n
}

func parseOrg(p *Parser) Encoder {
	x := p.Expr()
	return func(e *Emitter) {
		a, s, v := e.a, e.a.section, e.Eval(x)
		a.endSizing()
		switch {
		case a.layout != nil:
			a.layout.pc = v
		case a.phase != nil:
			e.Errorf(".org cannot be used inside .phase; pad with .res")
		case !v.Known:
		case v.N < 0 || v.N > int64(a.info.Mask()):
			e.ErrorAt(v, "%s is not an address of the %s", hex(v.N), a.info.Name)
		case v.base != nil && v.base == s.base && v.whole() && v.N >= s.start:
			s.pc = v.N
		case v.base != nil || s.base != nil && len(s.runs) > 0:
			e.Errorf("segment %q is relocatable; put what has a fixed address in a .segment of its own", s.name)
		default:
			s.base, s.pc, s.placed = nil, v.N, s.placed || len(s.runs) == 0
		}
	}
}

func parseSegment(p *Parser) Encoder {
	var name string
	if p.Peek(0).Kind == Name {
		name = strings.TrimPrefix(p.Next().Text, ".")
	} else if name = p.verbatim("the segment's name"); name == "" {
		p.Errorf("the segment's name is empty")
	}
	enter := switchSegment(name, p.Accept(",", "overlay"))
	kind := p.optional()
	return func(e *Emitter) {
		if enter(e); kind != nil {
			e.a.section.kind = uint16(e.InRange(kind, 0, 0xFFFF))
		}
	}
}

func switchSegment(name string, overlay bool) Encoder {
	if name = strings.ToLower(name); name == "text" {
		name = CodeSegment
	}
	return func(e *Emitter) {
		if a := e.a; a.outsideBlocks(".segment") {
			a.enterSection(name)
			a.section.overlay = a.section.overlay || overlay
		}
	}
}

// checkOverlaps reports bytes that were assembled twice, with both lines.
func (a *assembler) checkOverlaps() {
	type extent struct {
		section    *section
		space      string // runs in different spaces cannot meet
		start, end uint32
	}
	var extents []extent
	for _, s := range a.sections {
		space := ""
		if s.base != nil || s.overlay {
			space = s.name
		}
		for _, r := range s.runs {
			if len(r.Bytes) > 0 {
				extents = append(extents, extent{s, space, r.Addr, r.Addr + uint32(len(r.Bytes))})
			}
		}
	}
	slices.SortStableFunc(extents, func(x, y extent) int {
		return cmp.Or(cmp.Compare(x.space, y.space), cmp.Compare(x.start, y.start))
	})
	var furthest extent
	for _, x := range extents {
		if x.space == furthest.space && x.start < furthest.end && len(a.faults) < maxErrors {
			a.reportOverlap(furthest.section, x.section, x.start)
		}
		if x.space != furthest.space || x.end > furthest.end {
			furthest = x
		}
	}
}

func (a *assembler) reportOverlap(one, other *section, addr uint32) {
	var lines []*statement
	for _, s := range a.spans {
		if (s.section == one || s.section == other) && addr-s.stored < s.size {
			lines = append(lines, s.at)
		}
	}
	first, last := lines[0], lines[len(lines)-1]
	a.report(faultf(last, last.column(), "this overlaps what %s put at $%s",
		first.outermost().where(), a.info.Address(addr)))
}
