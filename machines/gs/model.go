package gs

import (
	"fmt"
	"slices"

	"rollcall/disasm/isa65816"
	"rollcall/machines"
	"rollcall/machines/gs/check"
	"rollcall/machines/gs/firmware"
	"rollcall/machines/gs/media"
	"rollcall/machines/gs/probe"
)

// Model is the Apple IIGS.
var Model = machines.Model{
	Name:  "gs",
	Title: "Apple IIGS",
	CPU:   isa65816.CPU,
	ROMs:  []string{"os"},
	Settings: []machines.Option{
		{Name: "ram", Help: "fast RAM, 1M to 8M; 4M unless it is set", Type: machines.NumberOption, Min: leastRAM, Max: mostRAM},
	},
	Devices:    DeviceKinds,
	Rules:      probe.Rules,
	Check:      check.Run,
	New:        newMachine,
	Recognise:  recognise,
	Companions: media.CueFiles,
	Inspect:    inspect,
	Formats:    firmware.Formats,
	Assemble:   firmware.Assemble,
}

func newMachine(config machines.Config) (machines.Machine, error) {
	setup, err := setupFor(config)
	if err != nil {
		return nil, err
	}
	board, err := NewBoard(setup)
	if err != nil {
		return nil, err
	}
	m := watch(board)
	if config.Samples {
		samples, err := firmware.Samples()
		if err != nil {
			return nil, err
		}
		config.Files = slices.Concat(config.Files, samples)
	}
	// Drivers go last, so that they find a system disk wherever it was named.
	isOther := func(file machines.File) bool { return !IsDriver(file) }
	config.Files = append(slices.DeleteFunc(slices.Clone(config.Files), IsDriver), slices.DeleteFunc(slices.Clone(config.Files), isOther)...)
	if err := config.PlugInto(m); err != nil {
		return nil, err
	}
	board.PowerOn()
	return m, nil
}

func setupFor(config machines.Config) (setup Setup, err error) {
	setup.RAM = int(config.Settings.Number("ram", defaultRAM))
	switch len(config.ROMs) {
	case 0:
		rom, err := firmware.Build()
		if err != nil {
			return setup, err
		}
		setup.ROM, setup.ROMName, setup.Firmware = rom.Image, "built-in firmware", builtIn
		return setup, nil
	case 1:
		file := config.ROMs[0].File
		setup.ROM, setup.ROMName = inBankOrder(file.Data), file.Name
		return setup, nil
	}
	return setup, fmt.Errorf("%s: the ROM is %s already; a IIGS takes one file", config.ROMs[1].File.Name, config.ROMs[0].File.Name)
}
