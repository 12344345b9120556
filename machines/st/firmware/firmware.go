// Package firmware is the ST's built-in operating system, kept as assembly
// source and assembled when first asked for.
//
// The source is in os/, where rom.s is the map. The names that hold on any ST
// ROM are apart from it in include/, for programs and drivers to share.
// docs/st-firmware.md is the manual.
package firmware

import (
	"embed"
	"sync"

	"rollcall/disasm"
	"rollcall/disasm/isa68000"
	"rollcall/machines"
	"rollcall/machines/toolchain"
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

// Tools assembles for the ST, with st.inc at hand. All its formats but the last are TOS programs.
var Tools = toolchain.Toolchain{Machine: "the ST", CPU: isa68000.CPU, Formats: []string{formatPRG, "tos", "ttp", toolchain.Raw}, Sources: sources}

var (
	roms = map[Version]func() toolchain.ROM{
		TOS104: sync.OnceValue(func() toolchain.ROM { return build(TOS104) }),
		TOS162: sync.OnceValue(func() toolchain.ROM { return build(TOS162) }),
	}
	symbols = Tools.Symbols("st.inc")
	samples = toolchain.Samples(Assemble, "st/newjar.s", "st/cookie.s", "st/bell.s", "st/ramdisk.s", "st/lookup.s")
)

// OS returns the 192K ROM of an ST, or the 256K one of an STE.
func OS(v Version) toolchain.ROM { return roms[v]() }

func build(v Version) toolchain.ROM {
	layout := toolchain.Layout{Name: "os", Folder: "os", Source: "rom.s", Base: 0xE00000, Size: 256 << 10}
	if v == TOS104 {
		layout.Base, layout.Size = 0xFC0000, 192<<10
	}
	layout.Defines = map[string]int64{"VERSION": int64(v), "ROM_BASE": int64(layout.Base)}
	return Tools.ROM(layout)
}

// Symbols returns the documented variables, vectors, function numbers and chip registers, which hold on any ROM.
func Symbols() *disasm.Program { return symbols() }

// Samples returns the sample programs for the AUTO folder, in the order in which they are to run.
func Samples() []machines.File { return samples() }
