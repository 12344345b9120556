package st

import (
	"fmt"

	"rollcall/disasm/isa68000"
	"rollcall/machines"
	"rollcall/machines/chassis"
	"rollcall/machines/st/check"
	"rollcall/machines/st/firmware"
	"rollcall/machines/st/media"
	"rollcall/machines/st/probe"
)

// The two models. The ST lacks the STE's blitter, DMA sound, finer palette and scrolling.
var (
	STE = model("ste", "Atari STE", true)
	ST  = model("st", "Atari ST", false)
)

const (
	roleOS     = "os"
	defaultRAM = 1 << 20
)

func model(name, title string, ste bool) machines.Model {
	return machines.Model{
		Name:  name,
		Title: title,
		CPU:   isa68000.CPU,
		ROMs:  []string{roleOS},
		Settings: []machines.Option{
			chassis.Number("ram", "512K, 1M, 2M, 2560K or 4M", smallBank, ramSpace),
			{Name: "monitor", Help: "a monochrome one gives high resolution", Choices: []string{"colour", "color", "mono"}},
			{Name: "floppy", Help: "whether floppies take their real time", Choices: []string{"fast", "real"}},
		},
		Devices:   DeviceKinds,
		New:       func(config machines.Config) (machines.Machine, error) { return newMachine(ste, config) },
		Recognise: func(file machines.File) machines.Certainty { return recognise(ste, file) },
		Inspect:   inspect,
		Formats:   firmware.Tools.Formats,
		Assemble:  firmware.Assemble,
		Rules:     probe.Rules,
		Check:     check.Run,
	}
}

func newMachine(ste bool, config machines.Config) (machines.Machine, error) {
	go samplesFor(config) // so that they are assembled beside the ROM
	board, err := boardFor(ste, config)
	if err != nil {
		return nil, err
	}
	m := watch(board)
	if err := chassis.PlugIn(m, samplesFor(config), config); err != nil {
		return nil, err
	}
	board.PowerOn()
	return m, nil
}

func boardFor(ste bool, config machines.Config) (*Board, error) {
	setup := Setup{
		STE: ste, RAM: int(config.Settings.Number("ram", defaultRAM)),
		Mono: config.Settings["monitor"].Text == "mono", RealFloppy: config.Settings["floppy"].Text == "real",
	}
	for _, rom := range config.ROMs {
		if setup.ROM != nil {
			return nil, fmt.Errorf("%s: the ROM is %s already", rom.File.Name, setup.ROMName)
		}
		if err := media.CheckROM(rom.File.Data, ste); err != nil {
			return nil, rom.File.Blame(err)
		}
		setup.ROM, setup.ROMName = rom.File.Data, rom.File.Name
	}
	if setup.ROM == nil {
		setup.fitBuiltIn()
	}
	return NewBoard(setup)
}
