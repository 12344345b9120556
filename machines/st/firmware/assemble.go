package firmware

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"rollcall/disasm/asm"
	"rollcall/disasm/isa68000"
	"rollcall/machines"
	"rollcall/machines/st/media"
)

// Formats are what Assemble can write. All but the last are TOS programs.
var Formats = []string{formatPRG, "tos", "ttp", formatRaw}

const (
	formatPRG = "prg"
	formatRaw = "bin"
)

// Assemble builds a source file for the ST, as a PRG unless a format is given.
// It supplies st.inc and its parts where the user has none of that name.
func Assemble(path, format string, read machines.ReadFile) (machines.File, error) {
	if format == "" {
		format = formatPRG
	}
	if !slices.Contains(Formats, format) {
		return machines.File{}, fmt.Errorf("the ST has no format %q; it takes %s", format, strings.Join(Formats, ", "))
	}
	object, err := asm.Assemble(isa68000.CPU, path, asm.Options{
		Relocatable: format != formatRaw,
		ReadFile:    machines.WithIncludes(read, Include),
	})
	if err != nil {
		return machines.File{}, err
	}
	file := machines.File{Name: object.Program.Name + "." + format, Program: object.Program}
	if format == formatRaw {
		file.Data, file.Addr, err = object.Raw()
	} else {
		file.Data, err = media.EncodePRG(object)
	}
	if err != nil && !errors.As(err, new(asm.Error)) { // which names its own place
		err = fmt.Errorf("%s: %w", path, err)
	}
	return file, err
}
