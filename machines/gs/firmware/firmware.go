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
	"io/fs"
	"path"
	"slices"
	"sync"

	"rollcall/disasm"
	"rollcall/disasm/asm"
	"rollcall/disasm/isa65816"
	"rollcall/machines"
	"rollcall/machines/gs/media/omf"
	"rollcall/scripts"
)

// Where the ROM lies: the drivers' bank, then the system's.
const (
	Base = 0xFE0000
	Size = 2 * bankSize

	bankSize = 0x10000
)

// stp fills the gaps, so that a jump to an address that means something only in
// Apple's ROM halts there instead of running on into unrelated code.
const stp = 0xDB

// builtInDrivers are the sources in drivers/ that go into the ROM. The firmware
// starts the supervisors among them and then the others, each in this order.
var builtInDrivers = []string{"console.s", "appledisk35.s", "unidisk.s", "appledisk525.s", "scsi-supervisor.s", "scsi.s"}

// sampleDrivers are what a machine has on its disk when it is given nothing else.
var sampleDrivers = []string{"gs/ramdisk.s", "gs/ticker.s", "gs/clockchip.s", "gs/clockdev.s"}

//go:embed os drivers include
var sources embed.FS

// ROM is the built-in firmware. All callers share it, and none may change it.
type ROM struct {
	Image   []byte
	Program *disasm.Program
	// Drivers are the load files in the ROM, each with its relocatable Program.
	Drivers []machines.File
}

// Build returns the ROM.
func Build() (*ROM, error) { return built() }

var built = sync.OnceValues(func() (*ROM, error) {
	rom, err := build()
	if err != nil {
		return nil, fmt.Errorf("built-in IIGS firmware: %w", err)
	}
	return rom, nil
})

func build() (*ROM, error) {
	// The two banks take about as long as each other, and the first screen waits for both.
	drivers := sync.OnceValues(func() ([]machines.File, error) { return assembleAll(builtInDrivers, from(sources, "drivers")) })
	go func() { _, _ = drivers() }()
	system, err := asm.Assemble(isa65816.CPU, "rom.s", asm.Options{ReadFile: machines.WithIncludes(from(sources, "os"), Include)})
	if err != nil {
		return nil, err
	}
	system.Program.Name = "os"
	rom := &ROM{Program: system.Program}
	if rom.Image, err = system.Image(Base, Size, stp); err != nil {
		return nil, err
	}
	if rom.Drivers, err = drivers(); err != nil {
		return nil, err
	}
	bank, err := driverBank(rom.Drivers)
	copy(rom.Image, bank)
	return rom, err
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

// Samples returns the sample drivers as load files, which no caller may change.
func Samples() ([]machines.File, error) { return samples() }

var samples = sync.OnceValues(func() ([]machines.File, error) {
	return assembleAll(sampleDrivers, from(scripts.Drivers, "."))
})

// Symbols returns the documented entry points, calls and soft switches, which
// hold on any ROM. All callers share them and none may change them.
func Symbols() *disasm.Program { return symbols() }

var symbols = sync.OnceValue(func() *disasm.Program {
	object, err := asm.Assemble(isa65816.CPU, "gs.inc", asm.Options{ReadFile: from(sources, "include")})
	if err != nil {
		panic(err) // the source is embedded, so no input can bring this about
	}
	return object.Program
})

func from(files fs.FS, folder string) machines.ReadFile {
	return func(name string) ([]byte, error) { return fs.ReadFile(files, path.Join(folder, name)) }
}

func assembleAll(names []string, read machines.ReadFile) (files []machines.File, err error) {
	for _, name := range names {
		file, err := Assemble(name, formatOMF, read)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return files, nil
}
