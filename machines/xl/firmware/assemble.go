package firmware

import (
	"cmp"
	"io/fs"
	"path/filepath"

	"rollcall/disasm/asm"
	"rollcall/machines"
	"rollcall/machines/toolchain"
	"rollcall/machines/xl/media"
)

const (
	formatRel = "rel"
	formatXEX = "xex"
)

// Assemble builds a source file for the XL. With no format, source that has no
// .org is a handler and any other a XEX.
func Assemble(path, format string, read machines.ReadFile) (machines.File, error) {
	return assembleFor(Shipped, path, format, read)
}

// assembleFor builds against the loader vectors of one variant of the OS.
func assembleFor(variant Variant, path, format string, read machines.ReadFile) (machines.File, error) {
	if err := Tools.Takes(format); err != nil {
		return machines.File{}, err
	}
	object, err := Tools.Assemble(path, asm.Options{ReadFile: read, Defines: variant.Defines(), Relocatable: format == formatRel || format == ""})
	if err != nil {
		return machines.File{}, err
	}
	if code := object.Section(asm.CodeSegment); format == formatRel || format == "" && code != nil && code.Relocatable {
		return toolchain.FileOf(path, object, formatRel, media.EncodeRel)
	}
	return toolchain.FileOf(path, object, cmp.Or(format, formatXEX), media.EncodeXEX)
}

// Reassemble builds a file again from the source that it carries, if the OS
// has its loader vectors elsewhere than the file was assembled for. A file that
// cannot be rebuilt is left alone; the probe reports a call to the wrong vector.
func Reassemble(variant Variant, file machines.File) machines.File {
	if variant == Shipped || file.Program == nil || len(file.Program.Sources) == 0 {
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
