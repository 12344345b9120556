package media

import (
	"errors"
	"fmt"
	"slices"

	"rollcall/disasm/asm"
)

// EncodePRG makes a program of an object that was assembled as relocatable.
func EncodePRG(object *asm.Object) ([]byte, error) {
	if err := checkLayout(object); err != nil {
		return nil, err
	}
	var (
		p          PRG
		image      []byte
		textEnd    uint32 // each section takes in the padding after it
		dataEnd    uint32
		programEnd uint32
	)
	for _, s := range object.Sections {
		programEnd = s.Addr + s.Size + s.Size%2
		switch s.Name {
		case SectionText:
			textEnd, dataEnd = programEnd, programEnd
		case SectionData:
			textEnd, dataEnd = s.Addr, programEnd
		case SectionBSS:
			if dataEnd == textEnd {
				textEnd = s.Addr
			}
			dataEnd = s.Addr
			continue
		}
		image = slices.Concat(image, make([]byte, int(s.Addr)-len(image)), s.Bytes())
		for _, r := range s.Relocations {
			if err := checkRelocation(r); err != nil {
				return nil, asm.Error{Position: r.Position, Message: err.Error()}
			}
			p.Relocations = append(p.Relocations, r.Addr)
		}
	}
	slices.Sort(p.Relocations)
	image = append(image, make([]byte, int(dataEnd)-len(image))...)
	p.Text, p.Data, p.BSS = image[:textEnd], image[textEnd:], programEnd-dataEnd
	p.setSymbols(object.Program.Symbols)
	return p.Bytes(), nil
}

func checkLayout(object *asm.Object) error {
	for _, s := range object.Sections {
		switch {
		case !s.Relocatable:
			return errors.New("TOS chooses where a program loads, so it can have no .org; assemble to bin for fixed addresses")
		case s.Name != SectionText && s.Name != SectionData && s.Name != SectionBSS:
			return fmt.Errorf("a TOS program has no segment %q, only code, data and bss", s.Name)
		case s.Name == SectionBSS && len(s.Bytes()) > 0:
			return errors.New("the bss segment only reserves space: use ds there, and put code and values elsewhere")
		}
	}
	if object.Section(SectionText) == nil {
		return errors.New("the program has no code")
	}
	if entry := object.Entry; entry != nil && entry.Addr != 0 {
		return errors.New("a TOS program starts at its first byte; begin it with a branch to its entry point")
	}
	return nil
}

func checkRelocation(r asm.Relocation) error {
	switch {
	case r.Size != 4 || r.Shift != 0:
		return errors.New("TOS relocates only whole addresses, held in a long")
	case r.Addr%2 != 0:
		return errors.New("TOS cannot relocate a long at an odd address; put even before it")
	case r.Addr == 0:
		return errors.New("TOS cannot relocate a program's first long, which must be an instruction")
	}
	return nil
}
