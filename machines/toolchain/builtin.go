package toolchain

import (
	_ "embed" // for font.inc
	"fmt"
	"sync"

	"rollcall/disasm"
	"rollcall/disasm/asm"
	"rollcall/machines"
	"rollcall/scripts"
)

// ROM is a built-in ROM, with its symbols and source lines.
type ROM struct {
	Image   []byte
	Program *disasm.Program
}

// Layout says how a ROM is made.
type Layout struct {
	Name           string // of its Program
	Folder, Source string // the file that is its map
	Defines        map[string]int64
	Base, Size     uint32
	// Fill is for the gaps. An opcode that stops the CPU catches a jump to an
	// address that means something only in the original ROM.
	Fill byte
	// Bank, if set, must be mapped in for the ROM's symbols to hold.
	Bank string
}

// ROM assembles a ROM.
func (t Toolchain) ROM(l Layout) ROM {
	object := Must(t.builtIn(l.Folder, l.Source, l.Defines))
	object.Program.Name = l.Name
	for i := range object.Program.Sections {
		object.Program.Sections[i].Bank = l.Bank
	}
	return ROM{Must(object.Image(l.Base, l.Size, l.Fill)), object.Program}
}

// Symbols returns a function that gives the names in an include file.
func (t Toolchain) Symbols(include string) func() *disasm.Program {
	return sync.OnceValue(func() *disasm.Program { return Must(t.builtIn("include", include, nil)).Program })
}

//go:embed font.inc
var fontMacros []byte

func (t Toolchain) builtIn(folder, source string, defines map[string]int64) (*asm.Object, error) {
	read := Folder(t.Sources, folder)
	return t.Assemble(source, asm.Options{Defines: defines, ReadFile: func(name string) ([]byte, error) {
		if name == "font.inc" {
			return fontMacros, nil
		}
		return read(name)
	}})
}

// Assembler is a machine's Model.Assemble.
type Assembler func(path, format string, read machines.ReadFile) (machines.File, error)

// Drivers assembles drivers that are built in, each to the format that loads.
func Drivers(assemble Assembler, read machines.ReadFile, sources ...string) []machines.File {
	files := make([]machines.File, len(sources))
	for i, source := range sources {
		files[i] = Must(assemble(source, "", read))
	}
	return files
}

// Samples returns a function that gives some of the drivers in scripts/drivers.
func Samples(assemble Assembler, sources ...string) func() []machines.File {
	return sync.OnceValue(func() []machines.File { return Drivers(assemble, Folder(scripts.Drivers, "."), sources...) })
}

// Must is for what is made from built-in source.
func Must[T any](built T, err error) T {
	if err != nil {
		panic(fmt.Errorf("the built-in source does not assemble: %w", err))
	}
	return built
}
