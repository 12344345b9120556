package devices

import (
	_ "embed"
	"sync"

	"rollcall/disasm/asm"
	"rollcall/machines/st/firmware"
	"rollcall/machines/toolchain"
)

//go:embed driver/acsi.s
var driverSource string

// HardDiskDriver is the code for a hard disk's first two sectors, with which Atari's TOS can use it.
var HardDiskDriver = sync.OnceValue(func() []byte {
	return toolchain.Must(toolchain.Code(firmware.Tools.Assemble("acsi.s", asm.Options{ReadFile: toolchain.Text("acsi.s", driverSource)})))
})
