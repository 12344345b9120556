package media

import (
	"bytes"
	"debug/elf"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"

	"rollcall/disasm"
	"rollcall/disasm/asm"
)

// The sections of a program, as its debug information names them.
const (
	SectionText = asm.CodeSegment
	SectionData = "data"
	SectionBSS  = "bss"
)

// Sections lists the text, data and BSS, each with its offset from the text as its Addr.
func (p *PRG) Sections() []disasm.Section {
	text, data := uint32(len(p.Text)), uint32(len(p.Data))
	return []disasm.Section{
		{Name: SectionText, Size: text},
		{Name: SectionData, Addr: text, Size: data},
		{Name: SectionBSS, Addr: text + data, Size: p.BSS},
	}
}

// Program returns the symbols that the file carries, in relocatable sections.
// It is nil if there are none. A program whose symbols cannot be read still runs.
func (p *PRG) Program(name string) (*disasm.Program, error) {
	const mintTag, elfTag = 0x4D694E54, 0x454C46 // "MiNT"; "ELF" and the offset of its header
	read := p.driSymbols
	switch {
	case len(p.symbols) == 0:
		return nil, nil
	case p.tag == mintTag:
		return nil, errors.New("its symbols are in MiNT's a.out format; list them with nm, and give the list to --symbols")
	case p.tag>>8 == elfTag:
		read = p.elfSymbols
	}
	symbols, err := read()
	if len(symbols) == 0 {
		return nil, err
	}
	program := &disasm.Program{Name: name, Symbols: symbols}
	for _, s := range p.Sections() {
		program.Sections = append(program.Sections, disasm.Section{Name: s.Name, Relocatable: true, Size: s.Size})
	}
	return program, nil
}

// A driSymbol is an entry in Digital Research's symbol table. GST's extension
// carries a long name on into the whole of the next entry.
type driSymbol struct {
	Name  [8]byte
	Type  uint16
	Value uint32
}

const (
	driSymbolSize = 14
	longestName   = 8 + driSymbolSize

	driLongName = 0x0048
	driFile     = 0x0080 // marks where an object file or library starts
	driBSS      = 0x0100
	driText     = 0x0200
	driData     = 0x0400
	driGlobal   = 0x2000
	driEquate   = 0x4000
	driDefined  = 0x8000
)

var driSections = map[uint16]string{driText: SectionText, driData: SectionData, driBSS: SectionBSS}

func (p *PRG) driSymbols() (symbols []disasm.Symbol, err error) {
	if len(p.symbols)%driSymbolSize != 0 {
		return nil, fmt.Errorf("its %d bytes of symbols are no whole number of %d-byte DRI entries", len(p.symbols), driSymbolSize)
	}
	for table := bytes.NewBuffer(p.symbols); table.Len() > 0; {
		var entry driSymbol
		_, _ = binary.Decode(table.Next(driSymbolSize), binary.BigEndian, &entry) // its length is known
		name := entry.Name[:]
		if entry.Type&driLongName == driLongName {
			name = slices.Concat(name, table.Next(driSymbolSize))
		}
		name, _, _ = bytes.Cut(name, []byte{0})
		s := disasm.Symbol{Name: string(name), Value: entry.Value, Section: driSections[entry.Type&(driText|driData|driBSS)]}
		if s.Section == "" {
			s.Kind = disasm.Constant
		} else if strings.ContainsAny(s.Name, "@.") {
			s.Kind = disasm.Local
		}
		if printable(s.Name) && entry.Type&driFile == 0 && (s.Section != "" || entry.Type&driEquate != 0) {
			symbols = append(symbols, s)
		}
	}
	p.countFromSections(symbols)
	return symbols, nil
}

func printable(name string) bool {
	return name != "" && !strings.ContainsFunc(name, func(r rune) bool { return r <= ' ' || r > '~' })
}

// countFromSections makes each value an offset into its own section. Some linkers
// write them so already, which shows in a value that lies before its section.
func (p *PRG) countFromSections(symbols []disasm.Symbol) {
	starts := map[string]uint32{}
	for _, s := range p.Sections() {
		starts[s.Name] = s.Addr
	}
	if slices.ContainsFunc(symbols, func(s disasm.Symbol) bool { return s.Value < starts[s.Section] }) {
		return
	}
	for i, s := range symbols {
		symbols[i].Value -= starts[s.Section]
	}
}

// elfSymbols reads a program that is an ELF file too. Its ELF header lies
// inside the text, but counts offsets from the start of the whole file.
func (p *PRG) elfSymbols() (symbols []disasm.Symbol, err error) {
	const headerSize = 52
	defer func() {
		if recover() != nil { // debug/elf warns that it may panic on bad input
			symbols, err = nil, errors.New("its ELF symbols are damaged")
		}
	}()
	moved := slices.Clone(p.file)
	copy(moved, p.file[min(int(byte(p.tag)), len(p.file)):][:headerSize])
	file, err := elf.NewFile(bytes.NewReader(moved))
	if err != nil {
		return nil, fmt.Errorf("its ELF header is damaged: %w", err)
	}
	all, err := file.Symbols()
	text := file.Section(".text")
	if err != nil || text == nil {
		return nil, errors.New("its ELF part has no symbols, or no text")
	}
	sections, origin := p.Sections(), uint32(text.Addr-text.Offset)+PRGHeaderSize
	for _, s := range all {
		offset := uint32(s.Value) - origin
		i := slices.IndexFunc(sections, func(in disasm.Section) bool { return offset-in.Addr < in.Size })
		if i >= 0 && printable(s.Name) && elf.ST_TYPE(s.Info) <= elf.STT_FUNC && s.Section != elf.SHN_UNDEF && s.Section < elf.SHN_LORESERVE {
			symbols = append(symbols, disasm.Symbol{
				Name: s.Name, Value: offset - sections[i].Addr, Size: uint32(s.Size), Section: sections[i].Name,
			})
		}
	}
	return symbols, nil
}

// setSymbols writes a program's labels as a GST table, counted from the start of the text.
func (p *PRG) setSymbols(symbols []disasm.Symbol) {
	types := map[string]uint16{SectionText: driText, SectionData: driData, SectionBSS: driBSS}
	for _, section := range p.Sections() {
		for _, s := range symbols {
			if s.Section != section.Name || s.Kind != disasm.Label {
				continue
			}
			var name [longestName]byte
			copy(name[:], s.Name)
			entry := driSymbol{[8]byte(name[:]), driDefined | driGlobal | types[s.Section], section.Addr + s.Value}
			var rest []byte
			if len(s.Name) > len(entry.Name) {
				entry.Type, rest = entry.Type|driLongName, name[len(entry.Name):]
			}
			p.symbols, _ = binary.Append(p.symbols, binary.BigEndian, entry)
			p.symbols = append(p.symbols, rest...)
		}
	}
}
