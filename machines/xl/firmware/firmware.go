// Package firmware is the Atari 800XL's built-in operating system, kept as
// assembly source and assembled when first asked for.
//
// The source is in os/, where rom.s is the map. The names that hold on any XL
// ROM are apart from it in include/, for handlers and programs to share.
// docs/xl-firmware.md is the manual.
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
	"rollcall/disasm/isa6502"
)

// Where the ROM lies.
const (
	Base = 0xC000
	Size = 0x4000
)

// jam fills the gaps, so that a jump to an address that means something only in
// another ROM halts there instead of running on into unrelated code.
const jam = 0x02

// Variant chooses between two readings of the handler loader.
type Variant uint8

// The variants.
const (
	Shipped Variant = iota // the interface of the OS that Atari sold
	Spec                   // that of the 1982 manual
)

// String returns the variant's name on the command line.
func (v Variant) String() string {
	if v == Spec {
		return "spec"
	}
	return "shipped"
}

// Defines returns the constants with which to assemble a handler for this
// variant: xl.inc places the loader's vectors by them.
func (v Variant) Defines() map[string]int64 {
	if v == Spec {
		return map[string]int64{"SPEC": 1}
	}
	return nil
}

//go:embed os include
var sources embed.FS

type rom struct {
	image   []byte
	program *disasm.Program
}

var roms = [...]func() (rom, error){
	Shipped: sync.OnceValues(func() (rom, error) { return buildROM(Shipped) }),
	Spec:    sync.OnceValues(func() (rom, error) { return buildROM(Spec) }),
}

// Build returns a copy of the 16K ROM, and its symbols and source lines, which
// all callers share and none may change.
func Build(v Variant) (image []byte, program *disasm.Program, err error) {
	if int(v) >= len(roms) {
		return nil, nil, fmt.Errorf("the built-in XL OS has no variant %d", v)
	}
	r, err := roms[v]()
	return slices.Clone(r.image), r.program, err
}

func buildROM(v Variant) (rom, error) {
	object, err := assemble("rom.s", v)
	if err != nil {
		return rom{}, fmt.Errorf("built-in XL OS: %w", err)
	}
	image, err := object.Image(Base, Size, jam)
	if err != nil {
		return rom{}, fmt.Errorf("built-in XL OS: %w", err)
	}
	object.Program.Name = "os"
	return rom{image, object.Program}, nil
}

// Symbols returns the documented variables, entry points and chip registers,
// which hold on any XL ROM. All callers share them and none may change them.
func Symbols() *disasm.Program { return symbols() }

var symbols = sync.OnceValue(func() *disasm.Program {
	object, err := assemble("xl.inc", Shipped)
	if err != nil {
		panic(err) // the source is embedded, so no input can bring this about
	}
	return object.Program
})

// Include returns xl.inc, or one of the files that it includes. Any folder in
// the name is ignored.
func Include(name string) ([]byte, bool) {
	text, err := sources.ReadFile(path.Join("include", filepath.Base(name)))
	return text, err == nil
}

func assemble(name string, v Variant) (*asm.Object, error) {
	return asm.Assemble(isa6502.CPU, name, asm.Options{ReadFile: readSource, Defines: v.Defines()})
}

func readSource(name string) ([]byte, error) {
	if text, ok := Include(name); ok {
		return text, nil
	}
	return sources.ReadFile(path.Join("os", name))
}
