package adam

import (
	"fmt"

	"rollcall/disasm/isaz80"
	"rollcall/machines"
	"rollcall/machines/adam/check"
	"rollcall/machines/adam/firmware"
	"rollcall/machines/adam/media"
	"rollcall/machines/adam/probe"
	"rollcall/machines/chassis"
)

// Model is the Coleco ADAM.
var Model = machines.Model{
	Name:  "adam",
	Title: "Coleco ADAM",
	CPU:   isaz80.CPU,
	ROMs:  []string{roleEOS, roleOS7, roleWP},
	Settings: []machines.Option{
		chassis.Number("xram", "the expansion RAM, in steps of 64K; 64K unless given", 0, maxExpansion*addressSpace),
		{
			Name: "order", Help: "the order of the sectors in disk and tape images, if it is not to be told from each",
			Choices: []string{media.DiskOrder.String(), media.TapeOrder.String()},
		},
	},
	Devices:   DeviceKinds,
	New:       newMachine,
	Recognise: recognise,
	Remark:    remark,
	Rules:     probe.Rules,
	Check:     check.Run,
	Inspect:   inspect,
	Formats:   firmware.Tools.Formats,
	Assemble:  firmware.Assemble,
}

const (
	roleEOS = "eos"
	roleOS7 = "os7"
	roleWP  = "wp"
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
	board.PowerOn()
	return m, nil
}

func boardFor(config machines.Config) (*Board, error) {
	expansion := config.Settings.Number("xram", addressSpace)
	if expansion%addressSpace != 0 {
		return nil, fmt.Errorf("xram: %s is not a multiple of 64K", config.Settings["xram"].Text)
	}
	setup := Setup{Expansion: int(expansion / addressSpace)}
	setup.Order = map[string]media.Order{"disk": media.DiskOrder, "tape": media.TapeOrder}[config.Settings["order"].Text]
	var names []string
	for _, rom := range config.ROMs {
		if err := setup.fit(rom); err != nil {
			return nil, rom.File.Blame(err)
		}
		names = append(names, rom.File.Name)
	}
	if err := setup.fitBuiltIn(names); err != nil {
		return nil, err
	}
	return NewBoard(setup)
}

// fit puts a user's ROM in its socket. With no role, its jump table or its size tells which.
func (s *Setup) fit(rom machines.ROM) error {
	image, role := rom.File.Data, rom.Role
	kind, _ := media.Identify(rom.File)
	switch {
	case role != "":
	case kind == media.KindEOS:
		role = roleEOS
	case kind == media.KindOS7:
		role = roleOS7
	case len(image) == media.SlotSize && kind != media.KindCartridge && kind != media.KindExpansionROM:
		role = roleWP
	case kind != media.Unknown:
		return fmt.Errorf("this is a %s and not one of the ADAM's own ROMs; give it as a file, without --rom", kind)
	default:
		return fmt.Errorf("cannot tell which ROM these %d bytes are; say so, as in --rom eos=FILE, or os7= or wp=", len(image))
	}
	socket, size := &s.WP, media.SlotSize
	switch role {
	case roleEOS:
		if socket, size = &s.EOS, media.EOSSize; len(image) == 2*size {
			image = image[:size] // a dump of the whole chip, of which only the first half is EOS
		}
	case roleOS7:
		socket, size = &s.OS7, media.OS7Size
	}
	if len(image) != size {
		return fmt.Errorf("has %d bytes; the %s ROM has %d", len(image), role, size)
	} else if *socket != nil {
		return fmt.Errorf("the %s ROM has been given already", role)
	}
	*socket = image
	return nil
}
