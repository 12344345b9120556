// Package firmware is the Atari 800XL's built-in operating system, kept as
// assembly source and assembled when first asked for.
//
// The source is in os/, where rom.s is the map. The names that hold on any XL
// ROM are apart from it in include/, for handlers and programs to share.
// docs/xl-firmware.md is the manual.
package firmware

import (
	"embed"
	"sync"

	"rollcall/disasm"
	"rollcall/disasm/isa6502"
	"rollcall/machines"
	"rollcall/machines/toolchain"
)

// Where the ROM lies.
const (
	Base = 0xC000
	Size = 0x4000
)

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

// Tools assembles for the XL, with xl.inc at hand.
var Tools = toolchain.Toolchain{Machine: "the XL", CPU: isa6502.CPU, Formats: []string{formatRel, formatXEX, toolchain.Raw}, Sources: sources}

var (
	roms = [...]func() toolchain.ROM{
		Shipped: sync.OnceValue(func() toolchain.ROM { return build(Shipped) }),
		Spec:    sync.OnceValue(func() toolchain.ROM { return build(Spec) }),
	}
	symbols = Tools.Symbols("xl.inc")
	samples = toolchain.Samples(Assemble, "xl/clock.s", "xl/banner.s")
)

// OS returns the 16K ROM.
func OS(v Variant) toolchain.ROM { return roms[v]() }

func build(v Variant) toolchain.ROM {
	const jam = 0x02
	return Tools.ROM(toolchain.Layout{Name: "os", Folder: "os", Source: "rom.s", Defines: v.Defines(), Base: Base, Size: Size, Fill: jam})
}

// Symbols returns the documented variables, entry points and chip registers, which hold on any ROM.
func Symbols() *disasm.Program { return symbols() }

// Samples returns the sample handlers: the clock and the banner.
func Samples() []machines.File { return samples() }
