package symbols

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"rollcall/disasm"
)

// The debug file of cc65's linker has a record on each line: a keyword, and
// key=value pairs with commas between. Records refer to each other by id, in any
// order. A span is a run of bytes in a segment, and a line names its spans.

func isDbg(text string) bool {
	for _, first := range contentLines(text) {
		return strings.HasPrefix(first, "version") && strings.Contains(first, "major=")
	}
	return false
}

type dbgFile struct {
	files    map[uint32]string
	segments map[uint32]dbgSegment
	spans    map[uint32]dbgSpan
	lines    []dbgLine
	symbols  []dbgSymbol
}

type dbgSegment struct {
	disasm.Section
	stored bool // it has bytes in the output, unlike BSS
}

type dbgSpan struct {
	segment, start, size uint32
	data                 bool
}

type dbgLine struct {
	at                 int // in the debug file
	file, number, kind uint32
	spans              []uint32
}

// The kinds of line.
const (
	dbgAssembly = iota
	dbgC
	dbgMacro // inside a definition; the call has the same bytes
)

type dbgSymbol struct {
	disasm.Symbol
	segment   uint32
	inSegment bool
}

func parseDbg(text string) (*disasm.Program, error) {
	d := &dbgFile{files: map[uint32]string{}, segments: map[uint32]dbgSegment{}, spans: map[uint32]dbgSpan{}}
	r := &dbgRecord{values: map[string]string{}}
	for number, line := range contentLines(text) {
		r.split(line)
		if d.read(r, number); r.err != nil {
			return nil, &lineError{number, r.err}
		}
	}
	program := &disasm.Program{}
	for _, id := range slices.Sorted(maps.Keys(d.segments)) {
		program.Sections = append(program.Sections, d.segments[id].Section)
	}
	if err := d.exportLines(program); err != nil {
		return nil, err
	}
	if d.exportSymbols(program); len(program.Symbols) == 0 && len(program.Lines) == 0 {
		return nil, errors.New("holds no symbols; compile and assemble with -g")
	}
	return program, nil
}

func (d *dbgFile) read(r *dbgRecord, at int) {
	switch r.keyword {
	case "version":
		if major := r.number("major"); major != 2 {
			r.fail("this is version %d of cc65's debug format; only version 2 is known", major)
		}
	case "file":
		d.files[r.number("id")] = r.text("name")
	case "seg":
		section := disasm.Section{Name: r.text("name"), Addr: r.number("start"), Size: r.number("size")}
		d.segments[r.number("id")] = dbgSegment{section, r.has("oname")}
	case "span":
		d.spans[r.number("id")] = dbgSpan{r.number("seg"), r.number("start"), r.number("size"), r.has("type")}
	case "line":
		if r.has("span") {
			d.lines = append(d.lines, dbgLine{at, r.number("file"), r.number("line"), r.optional("type"), r.numbers("span")})
		}
	case "sym":
		if r.values["type"] == "imp" || !r.has("val") {
			return
		}
		symbol := disasm.Symbol{Name: r.text("name"), Value: r.number("val"), Size: r.optional("size"), Kind: disasm.Constant}
		if r.values["type"] == "lab" {
			symbol.Kind = kindByName(symbol.Name)
		}
		d.symbols = append(d.symbols, dbgSymbol{symbol, r.optional("seg"), r.has("seg")})
	}
}

// exportLines gives each byte to its line of C, if it has one, and else to its line of assembly.
func (d *dbgFile) exportLines(program *disasm.Program) error {
	inC := map[uint32]spans[bool]{}
	for _, line := range d.lines {
		for _, id := range line.spans {
			if s := d.spans[id]; line.kind == dbgC {
				inC[s.segment] = append(inC[s.segment], span[bool]{addr: s.start, size: s.size})
			}
		}
	}
	for _, covered := range inC {
		covered.sort()
	}
	sources := sourceList{program: program}
	for _, line := range d.lines {
		for _, id := range line.spans {
			s, isSpan := d.spans[id]
			segment, isSegment := d.segments[s.segment]
			name, isFile := d.files[line.file]
			if !isSpan || !isSegment || !isFile {
				return &lineError{line.at, errors.New("this line's file, span or segment is missing; is the file cut short?")}
			}
			if line.kind == dbgC || line.kind == dbgAssembly && inC[s.segment].covering(s.start) == nil {
				program.Lines = append(program.Lines, disasm.Line{
					Section: segment.Name, Addr: segment.Addr + s.start, Size: s.size,
					Source: sources.index(name), Number: int(line.number), Data: s.data || !segment.stored,
				})
			}
		}
	}
	// Of two lines that start together, the shorter must be found first.
	slices.SortStableFunc(program.Lines, func(a, b disasm.Line) int {
		return cmp.Or(cmp.Compare(a.Addr, b.Addr), cmp.Compare(b.Size, a.Size))
	})
	return nil
}

// exportSymbols keeps a size only for data. ca65 gives one to code too.
func (d *dbgFile) exportSymbols(program *disasm.Program) {
	type place struct{ segment, addr uint32 }
	data := map[place]bool{}
	for _, s := range d.spans {
		if s.data {
			data[place{s.segment, d.segments[s.segment].Addr + s.start}] = true
		}
	}
	for _, s := range d.symbols {
		segment := d.segments[s.segment]
		if s.inSegment {
			s.Section = segment.Name
		}
		if s.inSegment && (!segment.stored || data[place{s.segment, s.Value}]) {
			s.Size = max(s.Size, 1)
		} else {
			s.Size = 0
		}
		program.Symbols = append(program.Symbols, s.Symbol)
	}
	nameLocals(program.Symbols)
}
