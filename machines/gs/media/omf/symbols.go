package omf

import (
	"fmt"
	"slices"
	"strings"

	"rollcall/disasm"
	"rollcall/machines"
	"rollcall/machines/gs/media/gsos"
)

// SectionName is what a segment is called in debug information: its name, if no other has it.
func (f *File) SectionName(s *Segment) string {
	if s.Name == "" || slices.ContainsFunc(f.Segments, func(t *Segment) bool { return t != s && t.Name == s.Name }) {
		return fmt.Sprintf("segment%d", slices.Index(f.Segments, s)+1)
	}
	return machines.GuestText([]byte(s.Name))
}

// layout puts the program's own segments end to end from 0, as the label file of a linker has them.
func (f *File) layout() (sections []disasm.Section) {
	var next uint32
	for _, s := range f.Segments {
		if kind := s.Kind.Type(); s.Kind&Skip == 0 && s.Org == 0 && (kind == Code || kind == Data || kind == Initialization) {
			sections = append(sections, disasm.Section{Name: f.SectionName(s), Addr: next, Size: s.Length})
			next += s.Length
		}
	}
	return sections
}

// symbolName keeps of a name what the monitor's expressions can spell.
func symbolName(name string) string {
	return strings.Map(func(c rune) rune {
		if c >= '0' && c <= '9' || c >= 'A' && c <= 'Z' || c >= 'a' && c <= 'z' {
			return c
		}
		return '_'
	}, name)
}

// Program returns the names that the file holds: of its segments, labels and
// equates, and of a driver's DIBs and entry point.
func (f *File) Program(name string) *disasm.Program {
	p := &disasm.Program{Name: name}
	sections := map[*Segment]string{}
	for _, s := range f.Segments {
		sections[s] = f.SectionName(s)
		p.Sections = append(p.Sections, disasm.Section{Name: sections[s], Relocatable: true, Size: s.Length})
	}
	label := func(s *Segment, name string, offset uint32) {
		p.Symbols = append(p.Symbols, disasm.Symbol{Name: symbolName(name), Value: offset, Section: sections[s]})
	}
	for _, s := range f.Segments {
		if s.Name != "" {
			label(s, s.Name, 0)
		}
		for _, r := range s.Records {
			switch {
			case r.Op == OpGlobal || r.Op == OpLocal:
				label(s, r.Name, r.PC)
			case r.Op == OpEntry && r.Numbers[0] >= 1 && int(r.Numbers[0]) <= len(f.Segments):
				label(f.Segments[r.Numbers[0]-1], r.Name, r.Numbers[1])
			case (r.Op == OpGEqu || r.Op == OpEqu) && len(r.Expr) == 1 && r.Expr[0].Code == termConstant:
				p.Symbols = append(p.Symbols,
					disasm.Symbol{Name: symbolName(r.Name), Value: uint32(r.Expr[0].Number), Kind: disasm.Constant})
			}
		}
	}
	f.markDriver(p, label)
	return p
}

// markDriver names a driver's tables, and marks them as data so that a listing passes over them.
func (f *File) markDriver(p *disasm.Program, label func(s *Segment, name string, offset uint32)) {
	data := func(offset, size uint32) {
		p.Sources = []disasm.Source{{Name: p.Name}}
		p.Lines = append(p.Lines, disasm.Line{Section: f.SectionName(f.Main()), Addr: offset, Size: size, Data: true})
	}
	if driver := f.Driver(); driver != nil {
		label(f.Main(), "driver_entry", driver.DIBs[0].Entry)
		data(0, min(uint32(driver.FirstDIB), driver.DIBs[0].Entry))
		for i, dib := range driver.DIBs {
			label(f.Main(), fmt.Sprintf("dib%d", i+1), dib.Offset)
			data(dib.Offset, gsos.DIBSize)
		}
		// A short way from the last DIB to the entry point holds the driver's other tables.
		if last := driver.DIBs[len(driver.DIBs)-1]; last.Entry-last.Offset-gsos.DIBSize-1 < pageSize {
			data(last.Offset+gsos.DIBSize, last.Entry-last.Offset-gsos.DIBSize)
		}
	} else if sib := f.Supervisor(); sib != nil {
		label(f.Main(), "supervisor_entry", sib.Entry)
		data(0, min(sibSize, sib.Entry))
	}
}

// labels gives each name of an object file the value that a linker would.
func (f *File) labels(base func(*Segment) uint32) map[string]int32 {
	labels := map[string]int32{}
	for _, s := range f.Segments {
		labels[s.Name] = int32(base(s))
		for _, r := range s.Records {
			switch r.Op {
			case OpGlobal, OpLocal:
				labels[r.Name] = int32(base(s) + r.PC)
			case OpGEqu, OpEqu:
				if value, ok := r.Expr.evaluate(place{base(s), base(s) + r.PC, labels}); ok {
					labels[r.Name] = value
				}
			}
		}
	}
	return labels
}

// link fills in those expressions of a segment that need nothing from another file.
func (s *Segment) link(image []byte, base uint32, labels map[string]int32) []byte {
	for _, r := range s.Records {
		if r.Expr == nil || r.Size == 0 {
			continue
		}
		value, ok := r.Expr.evaluate(place{base, base + r.PC, labels})
		if r.Op == OpRelExpr {
			value -= int32(base + r.PC + r.Numbers[0])
		}
		if !ok {
			value = 0
		}
		image = patch(image, r.PC, int(r.Size), uint32(value))
	}
	return image
}
