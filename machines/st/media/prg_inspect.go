package media

import (
	"rollcall/disasm"
	"rollcall/machines"
)

// InspectPRG describes a program, and gives its code as if it were loaded at $10000.
func InspectPRG(file machines.File) (machines.Report, error) {
	const base = 0x10000 // clear of the system variables, whose names would mislead
	p, err := ParsePRG(file.Data)
	if err != nil {
		return machines.Report{}, err
	}
	report := machines.Report{
		Kind: "TOS program",
		Facts: machines.Fields{
			machines.Dec(len(p.Text)).As("text"), machines.Dec(len(p.Data)).As("data"), machines.Dec(p.BSS).As("bss"),
			machines.Hex32(p.Flags).As("flags"), machines.Dec(len(p.Relocations)).As("relocations"),
		},
		Code:   []machines.Segment{{Name: SectionText, Addr: base, Bytes: p.Relocate(base)[:len(p.Text)]}},
		Layout: p.Sections(),
	}
	relocations := machines.Listing{Title: "Relocations", Columns: []string{"offset"}}
	for _, offset := range p.Relocations {
		relocations.Add(machines.Hex32(offset))
	}
	if len(relocations.Rows) > 0 {
		report.Tables = append(report.Tables, relocations)
	}
	if report.Program, err = p.Program(file.Stem()); err != nil {
		report.Facts = append(report.Facts, machines.Text(err.Error()).As("symbols"))
	}
	if report.Program == nil {
		return report, nil
	}
	symbols := machines.Listing{Title: "Symbols", Columns: []string{"name", "section", "value"}}
	for _, s := range report.Program.Symbols {
		symbols.Add(machines.Text(s.Name), machines.Text(s.Section), machines.Hex32(s.Value))
	}
	report.Tables = append(report.Tables, symbols)
	p.fixSections(report.Program, base)
	return report, nil
}

// fixSections gives the data and BSS their addresses, as a listing places only the text.
func (p *PRG) fixSections(program *disasm.Program, base uint32) {
	for i, section := range p.Sections() {
		if section.Name == SectionText {
			continue
		}
		section.Addr += base
		program.Sections[i] = section
		for n, s := range program.Symbols {
			if s.Section == section.Name {
				program.Symbols[n].Value += section.Addr
			}
		}
	}
}
