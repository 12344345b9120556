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
	"sync"

	"rollcall/disasm"
	"rollcall/disasm/isaz80"
	"rollcall/machines"
	"rollcall/machines/toolchain"
)

// EOSBase is the address at which the EOS ROM's copy runs.
const EOSBase = 0xE000

//go:embed include eos boot os7
var sources embed.FS

// Tools assembles for the ADAM, with adam.inc at hand.
var Tools = toolchain.Toolchain{
	Machine: "the ADAM", CPU: isaz80.CPU, Sources: sources,
	Formats: []string{formatDisk, formatTape, formatCartridge, FormatOverlay, toolchain.Raw},
}

const halt = 0x76

var (
	eos     = romOf("eos", EOSBase, 0x00, "ram")
	boot    = romOf("boot", 0, halt, "wp")
	os7     = romOf("os7", 0, halt, "os7")
	symbols = Tools.Symbols("eos.inc")
	samples = toolchain.Samples(Assemble, "adam/ide.s")
)

// EOS returns EOS-8, with a gap that WithOverlay must fill.
func EOS() toolchain.ROM { return eos() }

// Boot returns the ROM that takes SmartWriter's place.
func Boot() toolchain.ROM { return boot() }

// OS7 returns the ROM that takes the place of the ColecoVision's.
func OS7() toolchain.ROM { return os7() }

func romOf(name string, base uint32, fill byte, bank string) func() toolchain.ROM {
	layout := toolchain.Layout{
		Name:   name + "_rom", // or a user's boot.s would take its place among the programs
		Folder: name, Source: name + ".s", Base: base, Size: 0x2000, Fill: fill, Bank: bank,
	}
	return sync.OnceValue(func() toolchain.ROM { return Tools.ROM(layout) })
}

// Symbols returns the documented entry points, variables and ports, which hold under any EOS.
func Symbols() *disasm.Program { return symbols() }

// SampleOverlay returns the hard-disk driver that the built-in EOS starts with.
func SampleOverlay() machines.File { return samples()[0] }
