package devices

import (
	_ "embed"
	"sync"

	"rollcall/disasm/asm"
	"rollcall/disasm/isa68000"
	"rollcall/machines/st/firmware"
)

//go:embed driver/acsi.s
var driverSource []byte

// HardDiskDriver is the code for a hard disk's first two sectors, with which Atari's TOS can use it.
var HardDiskDriver = sync.OnceValue(func() []byte {
	object, err := asm.Assemble(isa68000.CPU, "acsi.s", asm.Options{ReadFile: func(name string) ([]byte, error) {
		if text, ok := firmware.Include(name); ok {
			return text, nil
		}
		return driverSource, nil
	}})
	var code []byte
	if err == nil {
		code, _, err = object.Raw()
	}
	if err != nil {
		panic(err) // the source is part of the program
	}
	return code
})
