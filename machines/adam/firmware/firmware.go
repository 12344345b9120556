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

//go:embed include
var sources embed.FS

// Symbols returns the documented entry points, variables and ports, which hold
// under any EOS. All callers share them and none may change them.
func Symbols() *disasm.Program { return stockSymbols() }

// EOS8Symbols is Symbols with the names that EOS-8 adds.
func EOS8Symbols() *disasm.Program { return eos8Symbols() }

var stockSymbols, eos8Symbols = symbolsOf("eos.inc"), symbolsOf("adam.inc")

func symbolsOf(name string) func() *disasm.Program {
	return sync.OnceValue(func() *disasm.Program {
		object, err := assemble("include", name)
		if err != nil {
			panic(err) // the source is embedded, so no input can bring this about
		}
		return object.Program
	})
}

// Include returns adam.inc, or one of the files that it includes. Any folder in
// the name is ignored.
func Include(name string) ([]byte, bool) {
	text, err := sources.ReadFile(path.Join("include", filepath.Base(name)))
	return text, err == nil
}

func assemble(folder, name string) (*asm.Object, error) {
	return asm.Assemble(isaz80.CPU, name, asm.Options{ReadFile: func(name string) ([]byte, error) {
		if text, ok := Include(name); ok {
			return text, nil
		}
		return sources.ReadFile(path.Join(folder, name))
	}})
}
