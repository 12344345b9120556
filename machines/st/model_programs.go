package st

import (
	"path"
	"slices"
	"strings"

	"rollcall/disasm"
	"rollcall/machines"
	"rollcall/machines/st/media"
)

// FindProgram implements probe.Board. TOS does not say which drive or folder a
// program came from, so it is the first on any disk whose name and size fit.
func (m *Machine) FindProgram(file string, textSize uint32) (name string, prg *media.PRG) {
	prg, name = m.findOnDisks(file, textSize), machines.File{Name: file}.Stem()
	// One that came from the host has had its name cut to eight letters, and may have its source.
	fromHost := func(p *disasm.Program) bool { return media.ShortName(p.Name+path.Ext(file)) == file }
	if i := slices.IndexFunc(m.programs[1:], fromHost); i >= 0 {
		return m.programs[1+i].Name, prg
	}
	if prg != nil {
		if program, err := prg.Program(strings.ToLower(name)); err == nil { // it runs without its symbols
			m.programs.Add(program)
		}
	}
	return strings.ToLower(name), prg
}

func (m *Machine) findOnDisks(file string, textSize uint32) *media.PRG {
	for _, drive := range m.Drives() {
		entries, _ := machines.ListFiles(m, drive.Name) // an empty or damaged disk has none
		for _, entry := range entries {
			if !strings.EqualFold(path.Base(strings.ReplaceAll(entry.Name, `\`, "/")), file) {
				continue
			}
			data, _ := machines.GetFile(m, drive.Name, entry.Name)
			if prg, err := media.ParsePRG(data); err == nil && uint32(len(prg.Text)) == textSize {
				return prg
			}
		}
	}
	return nil
}
