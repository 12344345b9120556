package gs

import (
	"errors"
	"fmt"
	"slices"

	"rollcall/machines"
	"rollcall/machines/chassis"
	"rollcall/machines/gs/devices"
	"rollcall/machines/gs/media/omf"
	"rollcall/machines/state"
)

var cardKind = machines.DeviceKind{
	Name: "card", Help: "a card with firmware, for which GS/OS generates a driver",
	Options: []machines.Option{
		{Name: "protocol", Help: "how its firmware is called", Choices: []string{
			string(devices.BASIC), string(devices.Pascal), string(devices.ProDOS), string(devices.SmartPort), string(devices.Extended),
		}},
		{Name: "rom", Help: "or your own firmware: 256 bytes, 2K, or both; or its source", Type: machines.InputFile},
		{Name: "file", Help: "a block device's disk image, folder or file; without one, an empty volume", Type: machines.InputFile},
		{Name: "in", Help: "the file whose bytes a character device reads", Type: machines.InputFile},
		{Name: "out", Help: "the file to which it writes", Type: machines.OutputFile},
		slotOption,
	},
}

// attachCard makes a character device of a SmartPort card that is given a file to read or write.
func (b *Board) attachCard(options machines.Options) error {
	protocol, streams := devices.Protocol(options["protocol"].Text), options.Has("in") || options.Has("out")
	blocks := protocol == devices.ProDOS || !streams && (protocol == devices.SmartPort || protocol == devices.Extended)
	slot := int(options.Number("slot", int64(b.freeSlot())))
	switch {
	case options.Has("protocol") == options.Has("rom"):
		return errors.New("a card needs either protocol= or rom=")
	case blocks && streams:
		return errors.New("a ProDOS card is a block device: it takes file=, not in= or out=")
	case !blocks && options.Has("file"):
		return errors.New("this card is a character device: it takes in= and out=, not file=")
	case slot == 0:
		return errors.New("slots 1 to 4 are full; choose another with slot=")
	case blocks:
		return b.attachBlockCard(slot, protocol, options)
	}
	card := devices.StreamCard{Slot: slot, Protocol: protocol, In: state.NewBlob(options["in"].File.Data), Out: options["out"].Text}
	if options.Has("rom") {
		rom, err := slotROM(options["rom"].File.Data)
		if err != nil {
			return options["rom"].File.Blame(err)
		}
		card.Firmware = state.NewBlob(rom)
	}
	return b.plug(slot, func() { b.slots.Streams = append(b.slots.Streams, card) })
}

// freeSlot is the first whose port has no drives to hide, or 0.
func (b *Board) freeSlot() int {
	return 1 + slices.Index(b.cards[1:devices.Slot35], nil)
}

func (b *Board) attachBlockCard(slot int, protocol devices.Protocol, options machines.Options) error {
	file := options.File("file", chassis.Blank(fmt.Sprint("blank", slot)))
	disk, err := diskFor(file, 0)
	if err != nil {
		return file.Blame(err)
	}
	card := devices.BlockCard{DiskCard: devices.DiskCard{Slot: slot}, Protocol: protocol}
	card.Drives[0] = devices.Medium{File: file.Name, Disk: *disk}
	return b.plug(slot, func() { b.slots.Blocks = append(b.slots.Blocks, card) })
}

// slotROM returns a card's page, followed by its expansion ROM if it has one.
func slotROM(data []byte) ([]byte, error) {
	const page, expansion = devices.SlotROMSize, devices.ExpansionROMSize
	switch {
	case omf.Recognise(data):
		return assembledSlotROM(data)
	case len(data) == page, len(data) == page+expansion:
		return data, nil
	case len(data) == expansion: // one chip, whose last page is the slot's, as on Apple's serial card
		return slices.Concat(data[expansion-page:], data), nil
	}
	return nil, fmt.Errorf("has %d bytes; a card's ROM has %d, %d or %d", len(data), page, expansion, page+expansion)
}

// assembledSlotROM takes source that was assembled at $Cn00, and perhaps at $C800 too.
func assembledSlotROM(data []byte) ([]byte, error) {
	const page = devices.SlotROMSize
	file, err := omf.Parse(data)
	if err != nil {
		return nil, err
	}
	rom := make([]byte, page+devices.ExpansionROMSize)
	for _, s := range file.Segments {
		for i, value := range s.Image {
			switch addr := int(s.Org) + i; {
			case addr >= expansionStart && addr <= expansionOff:
				rom[page+addr-expansionStart] = value
			case addr >= slotROMStart && addr < expansionStart:
				rom[addr%page] |= value // the gap between the two is zeros
			default:
				return nil, fmt.Errorf("segment %q is not within $C100-$CFFF; start it with .org $Cn00", s.Name)
			}
		}
	}
	return rom, nil
}
