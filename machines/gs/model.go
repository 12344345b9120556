package gs

import (
	"fmt"
	"slices"

	"rollcall/disasm/isa65816"
	"rollcall/machines"
	"rollcall/machines/chassis"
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
		chassis.Number("ram", "fast RAM, 1M to 8M; 4M unless it is set", leastRAM, mostRAM),
	},
	Devices:    DeviceKinds,
	Rules:      probe.Rules,
	Check:      check.Run,
	New:        newMachine,
	Recognise:  recognise,
	Companions: media.CueFiles,
	Inspect:    inspect,
	Formats:    firmware.Tools.Formats,
	Assemble:   firmware.Assemble,
}

func newMachine(config machines.Config) (machines.Machine, error) {
	go samplesFor(config) // so that they are assembled beside the ROM
	board, err := boardFor(config)
	if err != nil {
		return nil, err
	}
	m := watch(board)
	if err := chassis.PlugIn(m, driversLast(config), samplesFor(config)); err != nil {
		return nil, err
	}
	board.PowerOn()
	return m, nil
}

// driversLast lets drivers find a system disk, wherever it was named.
func driversLast(config machines.Config) machines.Config {
	others := slices.DeleteFunc(slices.Clone(config.Files), IsDriver)
	drivers := slices.DeleteFunc(slices.Clone(config.Files), func(file machines.File) bool { return !IsDriver(file) })
	config.Files = slices.Concat(others, drivers)
	return config
}

func boardFor(config machines.Config) (*Board, error) {
	setup := Setup{RAM: int(config.Settings.Number("ram", defaultRAM))}
	switch roms := config.ROMs; len(roms) {
	case 0:
		setup.fitBuiltIn()
	case 1:
		setup.ROM, setup.ROMName = inBankOrder(roms[0].File.Data), roms[0].File.Name
	default:
		return nil, fmt.Errorf("%s: the ROM is %s already; a IIGS takes one file", roms[1].File.Name, roms[0].File.Name)
	}
	return NewBoard(setup)
}
