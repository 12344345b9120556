package xl

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"

	"rollcall/disasm/asm"
	"rollcall/disasm/isa6502"
	"rollcall/machines"
	"rollcall/machines/xl/firmware"
	"rollcall/machines/xl/media"
)

// The formats that source can be assembled to.
const (
	formatRel = "rel"
	formatXEX = "xex"
	formatRaw = "bin"
)

// assembleFor builds a source file against the loader vectors of one variant of
// the OS. With no format, source that has no .org is a handler and any other a XEX.
func assembleFor(variant firmware.Variant, path, format string, read machines.ReadFile) (machines.File, error) {
	object, err := asm.Assemble(isa6502.CPU, path, asm.Options{
		ReadFile: machines.WithIncludes(read, firmware.Include), Defines: variant.Defines(), Relocatable: format == formatRel || format == "",
	})
	if err != nil {
		return machines.File{}, err
	}
	if format == "" {
		format = formatXEX
		if code := object.Section(asm.CodeSegment); code != nil && code.Relocatable {
			format = formatRel
		}
	}
	file := machines.File{Name: object.Program.Name + "." + format, Program: object.Program}
	switch format {
	case formatRel:
		file.Data, err = media.EncodeRel(object)
	case formatXEX:
		file.Data, err = media.EncodeXEX(object)
	case formatRaw:
		file.Data, file.Addr, err = object.Raw()
	default:
		return file, fmt.Errorf("the XL has no format %q; it takes %s, %s or %s", format, formatRel, formatXEX, formatRaw)
	}
	if err != nil && !errors.As(err, new(asm.Error)) { // which names its own place
		err = fmt.Errorf("%s: %w", path, err)
	}
	return file, err
}

// reassembleFor builds a file again from the source that it carries, if the OS
// has its loader vectors elsewhere than the file was assembled for. A file that
// cannot be rebuilt is left alone; the probe reports a call to the wrong vector.
func reassembleFor(variant firmware.Variant, file machines.File) machines.File {
	if variant == firmware.Shipped || file.Program == nil || len(file.Program.Sources) == 0 {
		return file
	}
	sources := file.Program.Sources
	rebuilt, err := assembleFor(variant, sources[0].Name, file.Extension(), func(path string) ([]byte, error) {
		for _, source := range sources {
			if filepath.Base(source.Name) == filepath.Base(path) {
				return []byte(source.Text), nil
			}
		}
		return nil, fs.ErrNotExist
	})
	if err != nil {
		return file
	}
	rebuilt.Name, rebuilt.Program.Name = file.Name, file.Program.Name
	return rebuilt
}
