package xl

import (
	"fmt"
	"slices"

	"rollcall/disasm/isa6502"
	"rollcall/machines"
	"rollcall/machines/chassis"
	"rollcall/machines/xl/check"
	"rollcall/machines/xl/firmware"
	"rollcall/machines/xl/probe"
)

// Model is the Atari 800XL.
var Model = machines.Model{
	Name:  "xl",
	Title: "Atari 800XL",
	CPU:   isa6502.CPU,
	ROMs:  []string{roleOS, roleBASIC},
	Settings: []machines.Option{
		{
			Name: "firmware", Help: "the built-in OS's handler loader: as Atari shipped it, or as the 1982 manual has it",
			Choices: []string{firmware.Shipped.String(), firmware.Spec.String()},
		},
		{Name: "ram", Help: "64K, or the 130XE's 128K", Choices: []string{"64k", "128k"}},
		{Name: "video", Help: "the television standard", Choices: []string{"ntsc", "pal"}},
	},
	Check:     check.Run,
	Devices:   DeviceKinds,
	Rules:     probe.Rules,
	New:       newMachine,
	Recognise: recognise,
	Inspect:   inspect,
	Formats:   firmware.Tools.Formats,
	Assemble:  firmware.Assemble,
}

const (
	roleOS    = "os"
	roleBASIC = "basic"
)

func newMachine(config machines.Config) (machines.Machine, error) {
	board, err := boardFor(config)
	if err != nil {
		return nil, err
	}
	m := watch(board)
	if err := chassis.PlugIn(m, samplesFor(config), config); err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(config.Devices, func(d machines.Device) bool { return d.Kind == "type0" }) { // which poses as D1:
		board.promoteFolder(config.Files)
	}
	board.PowerOn()
	return m, nil
}

func boardFor(config machines.Config) (*Board, error) {
	setup := Setup{Extended: config.Settings["ram"].Text == "128k", PAL: config.Settings["video"].Text == "pal"}
	for _, rom := range config.ROMs {
		if err := setup.fit(rom); err != nil {
			return nil, rom.File.Blame(err)
		}
	}
	if setup.OS == nil {
		setup.fitBuiltIn(variantNamed(config.Settings["firmware"].Text))
	} else if config.Settings.Has("firmware") {
		return nil, fmt.Errorf("firmware chooses a variant of the built-in OS, but %s takes its place", setup.OSName)
	}
	return NewBoard(setup)
}

// fit puts a user's ROM in its socket. With no role, its size tells which.
func (s *Setup) fit(rom machines.ROM) error {
	switch image := rom.File.Data; {
	case len(image) == osSize && rom.Role != roleBASIC:
		if s.OS != nil {
			return fmt.Errorf("the OS ROM is %s already", s.OSName)
		}
		s.OS, s.OSName = image, rom.File.Name
	case len(image) == basicSize && rom.Role != roleOS:
		s.BASIC = image
	default:
		return fmt.Errorf("has %d bytes; an XL's OS ROM has %d, and its BASIC ROM %d", len(image), osSize, basicSize)
	}
	return nil
}
