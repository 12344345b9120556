package asm

import (
	"path/filepath"
	"strings"

	"rollcall/disasm"
)

// object gathers the results of the last pass.
func (a *assembler) object(path string) *Object {
	name := filepath.Base(path)
	program := &disasm.Program{
		Name:    strings.TrimSuffix(name, filepath.Ext(name)),
		Symbols: a.exportSymbols(),
		Lines:   a.exportLines(),
	}
	o := &Object{Program: program}
	for _, s := range a.sections {
		if len(s.runs) == 0 {
			continue
		}
		out := s.export()
		o.Sections = append(o.Sections, out)
		program.Sections = append(program.Sections, disasm.Section{
			Name: s.name, Relocatable: out.Relocatable, Addr: out.Addr - s.origin(), Size: out.Size,
		})
	}
	for _, s := range a.phases {
		program.Sections = append(program.Sections,
			disasm.Section{Name: s.name, Addr: uint32(s.start), Size: uint32(s.pc - s.start)})
	}
	for _, file := range a.sources {
		program.Sources = append(program.Sources, disasm.Source{Name: file.name, Text: file.text})
	}
	if a.entry.Known {
		o.Entry = &Location{Section: a.entry.base.exportedName(), Addr: uint32(a.entry.N)}
	}
	return o
}

func (s *section) export() Section {
	low, high := int64(s.runs[0].Addr), int64(0)
	if s.base != nil {
		low = s.start
	}
	for _, r := range s.runs {
		low, high = min(low, int64(r.Addr)), max(high, r.end())
	}
	return Section{
		Name: s.name, Relocatable: s.base != nil, Addr: uint32(low), Size: uint32(high - low),
		Align: uint32(s.align), Kind: s.kind, Runs: s.runs, Relocations: s.relocations,
	}
}

// exportedName is "" for no section, and for an absolute one with nothing in it.
func (s *section) exportedName() string {
	if s == nil || s.pass != 0 && s.base == nil && len(s.runs) == 0 {
		return ""
	}
	return s.name
}

// origin is what the debug information counts a section's addresses from.
func (s *section) origin() uint32 {
	if s == nil || s.base == nil {
		return 0
	}
	return uint32(s.start)
}

func (a *assembler) exportSymbols() []disasm.Symbol {
	symbols := make([]disasm.Symbol, 0, len(a.defined))
	for _, s := range a.defined {
		if s.hidden || !s.value.whole() { // half of a relocatable address has no value to show
			continue
		}
		symbols = append(symbols, disasm.Symbol{
			Name: s.name, Value: uint32(s.value.N) - s.section.origin(), Size: uint32(s.size),
			Kind: s.kind, Section: s.section.exportedName(),
		})
	}
	return symbols
}

// exportLines gives the bytes of a macro to the line that called it.
func (a *assembler) exportLines() []disasm.Line {
	lines := make([]disasm.Line, 0, len(a.spans))
	for _, s := range a.spans {
		at := s.at.outermost()
		line := disasm.Line{
			Section: s.shown.exportedName(), Addr: s.addr - s.shown.origin(), Size: s.size,
			Source: at.file.index, Number: int(at.line), Data: s.data, Mode: s.mode,
		}
		if n := len(lines); n > 0 && continues(lines[n-1], line) {
			lines[n-1].Size += line.Size
		} else {
			lines = append(lines, line)
		}
	}
	return lines
}

func continues(first, second disasm.Line) bool {
	first.Addr, first.Size = first.Addr+first.Size, second.Size
	return first == second
}
