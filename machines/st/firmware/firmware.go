// Package firmware is the ST's built-in operating system, kept as assembly
// source and assembled when first asked for.
//
// The source is in os/, where rom.s is the map. The names that hold on any ST
// ROM are apart from it in include/, for programs and drivers to share.
// docs/st-firmware.md is the manual.
package firmware

import (
	"embed"
	"path"
	"path/filepath"
	"sync"

	"rollcall/disasm"
	"rollcall/disasm/asm"
	"rollcall/disasm/isa68000"
)

//go:embed include
var sources embed.FS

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
