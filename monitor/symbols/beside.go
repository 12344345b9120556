package symbols

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"rollcall/disasm"
	"rollcall/machines"
)

// extensions are those of symbol files, from the kind that tells least to the one that tells most.
var extensions = []string{"sym", "nm", "vs", "labels", "lbl", "lab", "elf", "dbg"}

// NamedAfter reports whether the stem of a symbol file is a program's stem or its
// whole name, with or without a suffix such as #bb0101 that gives its type.
func NamedAfter(stem string, program machines.File) bool {
	untyped, _, _ := strings.Cut(program.Name, "#")
	return slices.ContainsFunc([]string{program.Stem(), program.Name, untyped}, func(name string) bool { return strings.EqualFold(name, stem) })
}

// Beside lists the symbol files that lie beside a program: game.lbl or
// game.xex.lbl for game.xex, in any letter case. The one that tells most is
// last, so that it wins when they are added in order.
func Beside(programPath string) []string {
	folder, name := filepath.Split(programPath)
	entries, _ := os.ReadDir(filepath.Clean(folder)) // an unreadable folder has none
	var paths []string
	for _, extension := range extensions {
		for _, entry := range entries {
			file := machines.File{Name: entry.Name()}
			if !entry.IsDir() && file.Name != name && file.Extension() == extension && NamedAfter(file.Stem(), machines.File{Name: name}) {
				paths = append(paths, folder+entry.Name())
			}
		}
	}
	return paths
}

// LoadBeside reads all the symbol files beside a program as one, under the
// program's name: ld65's debug file has the source lines, but only its label
// file has the library's names. It returns what it could read, or nil, together
// with any errors.
func LoadBeside(programPath string) (*disasm.Program, error) {
	var whole *disasm.Program
	var errs []error
	for _, path := range slices.Backward(Beside(programPath)) {
		switch program, err := Load(path); {
		case err != nil:
			errs = append(errs, err)
		case whole == nil:
			whole = program
			whole.Name = machines.File{Name: filepath.Base(programPath)}.Stem()
		default:
			addMissing(whole, program.Symbols)
		}
	}
	return whole, errors.Join(errs...)
}

// addMissing gives a program the symbols whose names it lacks.
func addMissing(program *disasm.Program, symbols []disasm.Symbol) {
	known := map[string]bool{}
	for _, s := range program.Symbols {
		known[s.Name] = true
	}
	var missing []disasm.Symbol
	sections := fixedSections(program)
	for _, s := range symbols {
		if known[s.Name] {
			continue
		}
		s.Section = ""
		if section := sections.covering(s.Value); section != nil && s.Kind != disasm.Constant {
			s.Section = section.item
		}
		missing = append(missing, s)
	}
	// They go first, since of two labels at one address the later is shown.
	program.Symbols = append(missing, program.Symbols...)
}

// Follow makes the labels and lines of a symbol file move with their program, if
// they lie in its layout and the file knows no sections or was linked at 0. The
// others are fixed addresses.
func Follow(program *disasm.Program, layout []disasm.Section) {
	atZero := func(s disasm.Section) bool { return !s.Relocatable && s.Addr == 0 && s.Size > 0 }
	if len(layout) == 0 || len(program.Sections) > 0 && !slices.ContainsFunc(program.Sections, atZero) {
		return
	}
	var moving spans[string]
	program.Sections = nil
	for _, section := range layout {
		program.Sections = append(program.Sections, disasm.Section{Name: section.Name, Relocatable: true, Size: section.Size})
		moving.add(section.Addr, section.Size, section.Name)
	}
	moving.sort()
	place := func(addr uint32) (section string, offset uint32) {
		if in := moving.covering(addr); in != nil {
			return in.item, addr - in.addr
		}
		return "", addr
	}
	for i, s := range program.Symbols {
		if s.Kind <= disasm.Local {
			program.Symbols[i].Section, program.Symbols[i].Value = place(s.Value)
		}
	}
	for i, line := range program.Lines {
		program.Lines[i].Section, program.Lines[i].Addr = place(line.Addr)
	}
}

// fixedSections has the names of the sections that no loader moves.
func fixedSections(program *disasm.Program) spans[string] {
	var sections spans[string]
	for _, section := range program.Sections {
		if !section.Relocatable {
			sections.add(section.Addr, section.Size, section.Name)
		}
	}
	sections.sort()
	return sections
}
