// Package firmware is the Apple IIGS's built-in ROM: the device level of GS/OS and
// its System Loader, kept as assembly source and assembled when first asked for.
//
// The system is in os/, where rom.s is the map. drivers/ has the drivers that ship
// in the ROM, which are load files like any other. The names that hold under
// Apple's system too are in include/. docs/gs-firmware.md is the manual.
package firmware

import (
	"embed"
	"encoding/binary"
	"fmt"
	"slices"
	"sync"

	"rollcall/disasm"
	"rollcall/disasm/isa65816"
	"rollcall/machines"
	"rollcall/machines/gs/media/omf"
	"rollcall/machines/toolchain"
)

// Where the ROM lies: the drivers' bank, then the system's.
const (
	Base = 0xFE0000
	Size = 2 * bankSize

	bankSize = 0x10000
)

// builtInDrivers are the sources in drivers/ that go into the ROM. The firmware
// starts the supervisors among them and then the others, each in this order.
var builtInDrivers = []string{"console.s", "appledisk35.s", "unidisk.s", "appledisk525.s", "scsi-supervisor.s", "scsi.s"}

//go:embed os drivers include
var sources embed.FS

// Tools assembles for the IIGS, with gs.inc at hand. Raw bytes are for a slot's ROM.
var Tools = toolchain.Toolchain{Machine: "the IIGS", CPU: isa65816.CPU, Formats: []string{formatOMF, toolchain.Raw}, Sources: sources}

var (
	rom     = sync.OnceValue(build)
	symbols = Tools.Symbols("gs.inc")
	samples = toolchain.Samples(Assemble, "gs/ramdisk.s", "gs/ticker.s", "gs/clockchip.s", "gs/clockdev.s")
)

// ROM is the system, and the drivers that come with it.
type ROM struct {
	toolchain.ROM
	// Drivers are the load files in the ROM, each with its relocatable Program.
	Drivers []machines.File
}

// OS returns banks $FE and $FF.
func OS() ROM { return rom() }

func build() ROM {
	const stp = 0xDB
	// The two banks take about as long as each other, and the first screen waits for both.
	drivers := make(chan []machines.File)
	go func() {
		drivers <- toolchain.Drivers(Assemble, toolchain.Folder(sources, "drivers"), builtInDrivers...)
	}()
	system := Tools.ROM(toolchain.Layout{Name: "os", Folder: "os", Source: "rom.s", Base: Base, Size: Size, Fill: stp})
	built := ROM{system, <-drivers}
	copy(built.Image, toolchain.Must(driverBank(built.Drivers)))
	return built
}

// driverBank lays out the list that install.s reads, as RomDriver entries, and then the files.
func driverBank(drivers []machines.File) ([]byte, error) {
	const entrySize, classMask = 8, 0xFFC0
	le := binary.LittleEndian
	var list, files []byte
	for _, driver := range drivers {
		file, err := omf.Parse(driver.Data)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", driver.Name, err)
		}
		fileType, aux := file.FileType()
		if fileType != omf.TypeDriver {
			return nil, fmt.Errorf("%s starts with neither a driver's header nor a SIB", driver.Name)
		}
		list = le.AppendUint16(list, aux&classMask)
		list = le.AppendUint32(list, uint32(Base+(len(drivers)+1)*entrySize+len(files)))
		list = le.AppendUint16(list, uint16(len(driver.Data)))
		files = append(files, driver.Data...)
	}
	bank := slices.Concat(list, make([]byte, entrySize), files)
	if len(bank) > bankSize {
		return nil, fmt.Errorf("the drivers take %d bytes, more than their bank", len(bank))
	}
	return bank, nil
}

// Symbols returns the documented entry points, calls and soft switches, which hold on any ROM.
func Symbols() *disasm.Program { return symbols() }

// Samples returns the sample drivers, as load files.
func Samples() []machines.File { return samples() }
