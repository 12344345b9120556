package symbols

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"rollcall/disasm"
)

// Line is a source line, and where its bytes are now.
type Line struct {
	Program, File string
	Number        int // from 1
	Addr, Size    uint32
	Data          bool // the bytes are not instructions
	Mode          disasm.Mode
}

func (r region) line(l *disasm.Line) Line {
	return Line{r.program.Name, r.program.Sources[l.Source].Name, l.Number, r.base + l.Addr, l.Size, l.Data, l.Mode}
}

// Line returns the source line that made the byte at an address.
func (t *Table) Line(addr uint32) (Line, bool) {
	for r, own := range t.around(addr) {
		if found := r.lines.covering(own); found != nil {
			return r.line(found.item), true
		}
	}
	return Line{}, false
}

// Source returns the lines of a program's source file, which nobody may change,
// or nil if its text is not known.
func (t *Table) Source(program, file string) []string {
	x := t.program(program)
	if x == nil {
		return nil
	}
	i := x.source(file)
	if i < 0 || x.Sources[i].Text == "" {
		return nil
	}
	if x.sources == nil {
		x.sources = map[int][]string{}
	}
	if x.sources[i] == nil {
		x.sources[i] = strings.Split(strings.TrimSuffix(x.Sources[i].Text, "\n"), "\n")
	}
	return x.sources[i]
}

// source finds a file by its name, or else by the end of its path in any letter case.
func (x *index) source(file string) int {
	if i := slices.IndexFunc(x.Sources, func(s disasm.Source) bool { return s.Name == file }); i >= 0 {
		return i
	}
	want := plainPath(file)
	return slices.IndexFunc(x.Sources, func(s disasm.Source) bool {
		have := plainPath(s.Name)
		return strings.HasSuffix(have, want) || strings.HasSuffix(want, have)
	})
}

func plainPath(file string) string {
	return path.Clean("/" + strings.ToLower(strings.ReplaceAll(file, `\`, "/")))
}

// LinesOf lists the lines of a program's loaded sections, by address.
func (t *Table) LinesOf(program string) []Line {
	var lines []Line
	x := t.program(program)
	for _, r := range t.placed() {
		if r.program == x {
			x.sort()
			for _, found := range r.lines {
				lines = append(lines, r.line(found.item))
			}
		}
	}
	slices.SortStableFunc(lines, func(a, b Line) int { return cmp.Compare(a.Addr, b.Addr) })
	return lines
}

// LineAddr finds the first code at or after a line of a source file. If its
// section is waiting to be loaded, addr counts from the section's start.
func (t *Table) LineAddr(file string, number int) (addr uint32, waiting, ok bool) {
	for _, x := range t.programs() {
		source := x.source(file)
		if source < 0 {
			continue
		}
		var best *disasm.Line
		for i := range x.Lines {
			line := &x.Lines[i]
			if line.Source == source && line.Number >= number && !line.Data && line.Size > 0 &&
				(best == nil || cmp.Or(cmp.Compare(line.Number, best.Number), cmp.Compare(line.Addr, best.Addr)) < 0) {
				best = line
			}
		}
		if best != nil {
			r, placed := t.place(x, x.part(best.Section))
			return r.base + best.Addr, !placed, true
		}
	}
	return 0, false, false
}
