package symbols

import (
	"bytes"
	"cmp"
	"debug/dwarf"
	"debug/elf"
	"errors"
	"fmt"
	"io"
	"strings"

	"rollcall/disasm"
	"rollcall/disasm/asm"
)

// maxDebugInfo bounds the sections that are not loaded, which may be packed.
const maxDebugInfo = 256 << 20

const elfMagic = elf.ELFMAG

// parseELF reads the symbols of an ELF file, and its DWARF source lines. The
// sections of an object file, which has not been linked, are relocatable.
func parseELF(raw []byte) (program *disasm.Program, err error) {
	defer func() {
		if recover() != nil { // debug/elf and debug/dwarf warn that they may, on bad input
			program, err = nil, errors.New("the ELF file is damaged")
		}
	}()
	file, err := elf.NewFile(bytes.NewReader(raw))
	if err != nil {
		return nil, fmt.Errorf("the ELF file is damaged or cut short: %w", err)
	}
	program = &disasm.Program{}
	unpacked := uint64(0)
	for _, section := range file.Sections {
		if section.Flags&elf.SHF_ALLOC != 0 {
			program.Sections = append(program.Sections, disasm.Section{
				Name: sectionName(section), Relocatable: file.Type == elf.ET_REL,
				Addr: uint32(section.Addr), Size: uint32(section.Size),
			})
		} else if unpacked += min(section.Size, maxDebugInfo+1); unpacked > maxDebugInfo {
			return nil, fmt.Errorf("its debug information is over the limit of %d MB", maxDebugInfo>>20)
		}
	}
	symbols, err := file.Symbols()
	if errors.Is(err, elf.ErrNoSymbols) {
		return nil, errors.New("holds no symbols; was it stripped?")
	} else if err != nil {
		return nil, fmt.Errorf("the ELF file's symbols are damaged: %w", err)
	}
	for _, s := range symbols {
		if symbol, ok := elfSymbol(file, s); ok {
			program.Symbols = append(program.Symbols, symbol)
		}
	}
	if file.Type != elf.ET_REL && cmp.Or(file.Section(".debug_line"), file.Section(".zdebug_line")) != nil {
		if err := readDWARF(file, program); err != nil {
			return nil, fmt.Errorf("the ELF file's source lines are damaged: %w", err)
		}
	}
	return program, nil
}

// sectionName is the name that our assembler, and so a probe, has for a section.
func sectionName(section *elf.Section) string {
	if section.Name == ".text" {
		return asm.CodeSegment
	}
	return strings.TrimPrefix(section.Name, ".")
}

func elfSymbol(file *elf.File, s elf.Symbol) (disasm.Symbol, bool) {
	symbol, kind := disasm.Symbol{Name: s.Name, Value: uint32(s.Value), Kind: kindByName(s.Name)}, elf.ST_TYPE(s.Info)
	switch {
	case s.Name == "" || kind > elf.STT_FUNC:
		return symbol, false
	case s.Section == elf.SHN_ABS:
		symbol.Kind = disasm.Constant
		return symbol, true
	case int(s.Section) >= len(file.Sections) || file.Sections[s.Section].Flags&elf.SHF_ALLOC == 0:
		return symbol, false
	}
	section := file.Sections[s.Section]
	symbol.Section = sectionName(section)
	if kind == elf.STT_OBJECT || section.Flags&elf.SHF_EXECINSTR == 0 {
		symbol.Size = max(uint32(s.Size), 1)
	}
	return symbol, true
}

func readDWARF(file *elf.File, program *disasm.Program) error {
	data, err := file.DWARF()
	if err != nil {
		return err
	}
	sections := fixedSections(program)
	sources, read := &sourceList{program: program}, map[int64]bool{}
	for units := data.Reader(); ; units.SkipChildren() {
		unit, err := units.Next()
		if unit == nil || err != nil {
			return err
		}
		table, ok := unit.Val(dwarf.AttrStmtList).(int64)
		if !ok || read[table] {
			continue
		}
		read[table] = true
		rows, err := data.LineReader(unit)
		if err == nil && rows != nil {
			err = readLineTable(rows, sections, sources)
		}
		if err != nil {
			return err
		}
	}
}

// readLineTable reads rows that each last until the next one's address.
func readLineTable(rows *dwarf.LineReader, sections spans[string], sources *sourceList) error {
	for last, row := (dwarf.LineEntry{EndSequence: true}), (dwarf.LineEntry{}); ; last = row {
		if err := rows.Next(&row); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		section := sections.covering(uint32(last.Address))
		if !last.EndSequence && last.File != nil && last.Line > 0 && row.Address > last.Address && section != nil {
			sources.program.Lines = append(sources.program.Lines, disasm.Line{
				Section: section.item, Addr: uint32(last.Address), Size: uint32(row.Address - last.Address),
				Source: sources.index(last.File.Name), Number: last.Line,
			})
		}
	}
}
