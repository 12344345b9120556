package firmware

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"

	"rollcall/disasm/asm"
	"rollcall/disasm/isa65816"
	"rollcall/machines"
	"rollcall/machines/gs/media/omf"
)

// Formats are what Assemble can write: a load file, or bytes for a slot's ROM.
var Formats = []string{formatOMF, formatRaw}

const (
	formatOMF = "omf"
	formatRaw = "bin"
)

// Assemble builds a source file for the IIGS, as a load file unless a format is given.
func Assemble(path, format string, read machines.ReadFile) (machines.File, error) {
	if format = cmp.Or(format, formatOMF); format != formatOMF && format != formatRaw {
		return machines.File{}, fmt.Errorf("the IIGS has no format %q; it takes %s or %s", format, formatOMF, formatRaw)
	}
	object, err := asm.Assemble(isa65816.CPU, path, asm.Options{ReadFile: machines.WithIncludes(read, Include), Relocatable: format == formatOMF})
	if err != nil {
		return machines.File{}, err
	}
	file := machines.File{Name: object.Program.Name + "." + format, Program: object.Program}
	if format == formatRaw {
		file.Data, file.Addr, err = object.Raw()
	} else {
		file.Data, err = omf.Encode(object)
	}
	if err != nil && !errors.As(err, new(asm.Error)) { // which names its own place
		err = fmt.Errorf("%s: %w", path, err)
	}
	return file, err
}

// Include returns gs.inc, or another file of include/. Any folder in the name is ignored.
func Include(name string) ([]byte, bool) {
	text, err := from(sources, "include")(filepath.Base(name))
	return text, err == nil
}
