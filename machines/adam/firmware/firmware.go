// Package firmware is the Coleco ADAM's built-in software, kept as assembly
// source and assembled when first asked for.
//
// There is a folder for each of the machine's three ROMs: eos/ is EOS-8, boot/
// takes SmartWriter's place with the start-up code, the font and a prompt, and
// os7/ starts cartridges. The names that programs share with them are in
// include/. docs/adam-firmware.md is the manual.
package firmware

import (
	"embed"
	"path"
	"path/filepath"
	"sync"

	"rollcall/disasm"
	"rollcall/disasm/asm"
	"rollcall/disasm/isaz80"
)

//go:embed include eos boot os7
var sources embed.FS

// ROM is an assembled ROM. All callers share it and none may change it.
type ROM struct {
	Image   []byte
	Program *disasm.Program
}

// EOSBase is the address at which the EOS ROM's copy runs.
const EOSBase = 0xE000

// EOS returns EOS-8, with a gap that WithOverlay must fill.
func EOS() ROM { return eos() }

// Boot returns the ROM that takes SmartWriter's place.
func Boot() ROM { return boot() }

// OS7 returns the ROM that takes the place of the ColecoVision's.
func OS7() ROM { return os7() }

var eos, boot, os7 = romOf("eos", EOSBase, 0x00, "ram"), romOf("boot", 0, halt, "wp"), romOf("os7", 0, halt, "os7")

// halt fills the gaps, so that a jump to an address that means something only
// in Coleco's ROM stops there.
const halt = 0x76

func romOf(name string, base uint32, fill byte, bank string) func() ROM {
	const size = 0x2000
	return sync.OnceValue(func() ROM {
		object := assemble(name, name+".s")
		image, err := object.Image(base, size, fill)
		if err != nil {
			panic(err)
		}
		object.Program.Name += "_rom" // or a user's boot.s would take its place among the programs
		for i := range object.Program.Sections {
			object.Program.Sections[i].Bank = bank
		}
		return ROM{image, object.Program}
	})
}

// Symbols returns the documented entry points, variables and ports, which hold
// under any EOS. All callers share them and none may change them.
func Symbols() *disasm.Program { return stockSymbols() }

// EOS8Symbols is Symbols with the names that EOS-8 adds.
func EOS8Symbols() *disasm.Program { return eos8Symbols() }

var stockSymbols, eos8Symbols = symbolsOf("eos.inc"), symbolsOf("adam.inc")

func symbolsOf(name string) func() *disasm.Program {
	return sync.OnceValue(func() *disasm.Program { return assemble("include", name).Program })
}

// Include returns adam.inc, or one of the files that it includes. Any folder in
// the name is ignored.
func Include(name string) ([]byte, bool) {
	text, err := sources.ReadFile(path.Join("include", filepath.Base(name)))
	return text, err == nil
}

func assemble(folder, name string) *asm.Object {
	object, err := asm.Assemble(isaz80.CPU, name, asm.Options{ReadFile: func(name string) ([]byte, error) {
		if text, ok := Include(name); ok {
			return text, nil
		}
		return sources.ReadFile(path.Join(folder, name))
	}})
	if err != nil {
		panic(err) // the source is embedded, so no input can bring this about
	}
	return object
}
