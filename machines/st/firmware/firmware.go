// Package firmware is the ST's built-in operating system, kept as assembly
// source and assembled when first asked for.
//
// The source is in os/, where rom.s is the map. The names that hold on any ST
// ROM are apart from it in include/, for programs and drivers to share.
// docs/st-firmware.md is the manual.
package firmware

import (
	"embed"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"sync"

	"rollcall/disasm"
	"rollcall/disasm/asm"
	"rollcall/disasm/isa68000"
)

// Version is that of the TOS for which the ROM stands in, as its header gives it.
type Version uint16

// The versions.
const (
	TOS104 Version = 0x0104 // the ST's: no cookie jar, no sound hooks
	TOS162 Version = 0x0162 // the STE's
)

//go:embed os include
var sources embed.FS

type rom struct {
	image   []byte
	program *disasm.Program
}

var roms = map[Version]func() (rom, error){
	TOS104: sync.OnceValues(func() (rom, error) { return buildROM(TOS104) }),
	TOS162: sync.OnceValues(func() (rom, error) { return buildROM(TOS162) }),
}

// Build returns a copy of the ROM, and its symbols and source lines, which all
// callers share and none may change.
func Build(v Version) (image []byte, program *disasm.Program, err error) {
	if roms[v] == nil {
		return nil, nil, fmt.Errorf("the built-in ST OS has no version $%04X", v)
	}
	r, err := roms[v]()
	return slices.Clone(r.image), r.program, err
}

func buildROM(v Version) (rom, error) {
	base, size := uint32(0xE00000), uint32(256<<10)
	if v == TOS104 {
		base, size = 0xFC0000, 192<<10
	}
	object, err := asm.Assemble(isa68000.CPU, "rom.s", asm.Options{
		ReadFile: readSource, Defines: map[string]int64{"VERSION": int64(v), "ROM_BASE": int64(base)},
	})
	if err != nil {
		return rom{}, fmt.Errorf("built-in ST OS: %w", err)
	}
	image, err := object.Image(base, size, 0)
	if err != nil {
		return rom{}, fmt.Errorf("built-in ST OS: %w", err)
	}
	object.Program.Name = "os"
	return rom{image, object.Program}, nil
}

// Symbols returns the documented variables, vectors, function numbers and chip
// registers, which hold on any ROM. All callers share them and none may change them.
func Symbols() *disasm.Program { return symbols() }

var symbols = sync.OnceValue(func() *disasm.Program {
	object, err := asm.Assemble(isa68000.CPU, "st.inc", asm.Options{ReadFile: readSource})
	if err != nil {
		panic(err) // the source is embedded, so no input can bring this about
	}
	return object.Program
})

// Include returns st.inc, or one of the files beside it. Any folder in the name is ignored.
func Include(name string) ([]byte, bool) {
	text, err := sources.ReadFile(path.Join("include", filepath.Base(name)))
	return text, err == nil
}

func readSource(name string) ([]byte, error) {
	if text, ok := Include(name); ok {
		return text, nil
	}
	return sources.ReadFile(path.Join("os", name))
}
