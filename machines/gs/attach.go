package gs

import (
	"fmt"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/machines/chassis"
	"rollcall/machines/gs/devices"
	"rollcall/machines/state"
)

// diskCardSlot is where a hard-disk card goes unless it is told otherwise. The firmware looks there first.
const diskCardSlot = 7

var slotOption = chassis.Number("slot", "the slot to put it in", 1, 7)

// DeviceKinds lists what can be plugged in.
var DeviceKinds = []machines.DeviceKind{
	{Name: "harddisk", Help: "a unit of a SmartPort hard-disk card", Options: []machines.Option{
		{Name: "file", Help: "a disk image of any size, a folder or a file; without one, an empty volume", Type: machines.InputFile},
		slotOption,
	}},
	{Name: "serial", Help: "host files on a built-in serial port", Options: []machines.Option{
		{Name: "port", Help: "which port; the printer's is slot 1, the modem's slot 2", Choices: devices.SerialNames[:]},
		{Name: "in", Help: "the file whose bytes the port receives", Type: machines.InputFile},
		{Name: "out", Help: "the file to which it sends", Type: machines.OutputFile},
	}},
	cardKind,
	floppyKind,
	uniDiskKind,
	scsiKind,
}

func (b *Board) attach(device machines.Device) error {
	options, disk := device.Options, device.Options.File("file", chassis.Blank("blank"))
	switch device.Kind {
	case "harddisk":
		return disk.Blame(b.attachDisk(int(options.Number("slot", diskCardSlot)), disk))
	case cardKind.Name:
		return b.attachCard(options)
	case scsiKind.Name:
		return b.attachSCSI(options)
	case floppyKind.Name:
		return b.insert(options["drive"].Text, disk)
	case uniDiskKind.Name:
		return disk.Blame(b.attachUniDisk(disk))
	case "serial":
		channel := max(slices.Index(devices.SerialNames[:], options["port"].Text), 0)
		b.serial[channel] = devices.Serial{Attached: true, In: state.NewBlob(options["in"].File.Data), Out: options["out"].Text}
		return nil
	}
	return fmt.Errorf("the IIGS has no device %q", device.Kind)
}

// plug has add put a card into Slots, if its slot is free, and chooses the card in the
// Control Panel. The firmware acts on that when it next starts.
func (b *Board) plug(slot int, add func()) error {
	if card := b.cards[slot]; card != nil {
		return fmt.Errorf("slot %d has a %s card in it", slot, card.Status().Kind)
	}
	add()
	b.cards = b.slots.Cards()
	b.chooseCard(slot, true)
	return nil
}

// Peripherals describes the cards, and the files on the serial ports.
func (b *Board) Peripherals() (all []devices.Status) {
	for channel, port := range b.serial {
		if port.Attached {
			detail := fmt.Sprintf("%d of %d bytes received", port.Taken, port.In.Len())
			all = append(all, devices.Status{Name: devices.SerialNames[channel], Kind: "serial", Slot: channel + 1, Detail: detail})
		}
	}
	for _, card := range b.cards {
		if card != nil {
			all = append(all, card.Status())
		}
	}
	return all
}

func (b *Board) detach(name string) error {
	names := "nothing"
	for i, status := range b.Peripherals() {
		switch {
		case strings.EqualFold(status.Name, name) && status.Kind == "serial":
			b.serial[status.Slot-1] = devices.Serial{}
			return nil
		case strings.EqualFold(status.Name, name):
			b.slots.Remove(status.Slot)
			b.cards = b.slots.Cards()
			b.chooseCard(status.Slot, false)
			return nil
		case i == 0:
			names = status.Name
		default:
			names += ", " + status.Name
		}
	}
	return fmt.Errorf("no peripheral is called %s; plugged in: %s", name, names)
}

// FaultTargets implements machines.Faulty.
func (b *Board) FaultTargets() (targets []machines.FaultTarget) {
	for _, d := range b.drives() {
		if d.present() {
			targets = append(targets, machines.FaultTarget{Device: d.name, Kinds: d.faults})
		}
	}
	for _, name := range devices.SerialNames {
		targets = append(targets, machines.FaultTarget{Device: name, Kinds: devices.SerialFaults})
	}
	return targets
}
