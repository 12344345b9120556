package st

import (
	"fmt"
	"strings"

	"rollcall/machines"
	"rollcall/machines/chassis"
	"rollcall/machines/st/devices"
	"rollcall/machines/st/media"
	"rollcall/machines/state"
)

var cableOptions = []machines.Option{
	{Name: "in", Help: "a file whose bytes it sends", Type: machines.InputFile},
	{Name: "out", Help: "the file for the bytes that it receives", Type: machines.OutputFile},
}

// DeviceKinds lists what can be plugged in.
var DeviceKinds = []machines.DeviceKind{
	{Name: "floppy", Help: "a disk in a floppy drive", Options: []machines.Option{
		{Name: "file", Help: "a disk image, program or folder; without one, a blank 720K disk", Type: machines.InputFile},
		{Name: "drive", Help: "the drive, if not the first that is empty", Choices: []string{"a", "b"}},
		chassis.Number("sides", "of an .st image whose shape cannot be told", 1, 2),
		chassis.Number("sectors", "on each track of such an image", 1, media.MaxSectors),
	}},
	{Name: "acsi", Help: "a hard disk", Options: []machines.Option{
		{Name: "file", Help: "a disk image, program or folder; without one, a blank 16M disk", Type: machines.InputFile},
		chassis.Number("id", "its number on the bus, if not the first that is free", 0, devices.Targets-1),
	}},
	{Name: nameSerial, Help: "a terminal or modem on the serial port", Options: cableOptions},
	{Name: nameMIDI, Help: "an instrument on the MIDI ports", Options: cableOptions},
	{Name: namePrinter, Help: "a printer on the parallel port", Options: []machines.Option{
		{Name: "out", Help: "the file to print to", Type: machines.OutputFile, Required: true},
	}},
}

func (b *Board) cable(name string) *devices.Cable {
	return map[string]*devices.Cable{nameSerial: &b.cables.Serial, nameMIDI: &b.cables.MIDI, namePrinter: &b.cables.Printer}[name]
}

func (b *Board) attach(device machines.Device) error {
	options := device.Options
	if cable := b.cable(device.Kind); cable != nil {
		in := options["in"].File
		*cable = devices.Cable{Plugged: true, File: in.Name, Input: state.NewBlob(in.Data), Output: options["out"].Text}
		return nil
	}
	file := options.File("file", chassis.Blank("blank"))
	switch device.Kind {
	case "floppy":
		return file.Blame(b.attachFloppy(file, options))
	case "acsi":
		if options.Has("id") {
			return b.insert(devices.DriveName(floppies+int(options["id"].Number)), file)
		}
		m, err := readHardDisk(file)
		if err == nil {
			err = b.place(file.Name, m)
		}
		return file.Blame(err)
	}
	return fmt.Errorf("the ST has no device %q", device.Kind)
}

func (b *Board) attachFloppy(file machines.File, options machines.Options) (err error) {
	var m medium
	if usual := media.DoubleSided; (options.Has("sides") || options.Has("sectors")) && !file.Folder {
		m.floppy, err = media.ShapeFloppy(file.Data, media.Geometry{
			Tracks: usual.Tracks, Sides: int(options.Number("sides", int64(usual.Sides))), Sectors: int(options.Number("sectors", int64(usual.Sectors))),
		})
	} else {
		m, err = readFloppy(file)
	}
	switch {
	case err != nil:
		return err
	case !options.Has("drive"):
		return b.place(file.Name, m)
	}
	drive, err := findDrive(options["drive"].Text)
	if err == nil {
		b.mount(drive, file.Name, m)
	}
	return err
}

const nameCartridge = "cartridge"

func (b *Board) detach(name string) error {
	var names []string
	for _, p := range b.Peripherals() {
		switch {
		case p.Name == nameKeyboard || p.Kind == "floppy" && p.File == "":
			continue
		case !strings.EqualFold(p.Name, name):
			names = append(names, p.Name)
			continue
		case p.Name == nameCartridge:
			b.fittings.Cartridge, b.fittings.CartridgeName = state.Blob{}, ""
		case b.cable(p.Name) != nil:
			*b.cable(p.Name) = devices.Cable{}
		default:
			return b.eject(p.Name)
		}
		return nil
	}
	if len(names) == 0 {
		return fmt.Errorf("cannot detach %s: nothing is plugged in", name)
	}
	return fmt.Errorf("cannot detach %s; what is plugged in: %s", name, strings.Join(names, ", "))
}

// Peripherals lists the drives, the keyboard and whatever else is plugged in.
func (b *Board) Peripherals() (all []devices.Status) {
	for i, d := range b.disks.Drives {
		detail := "empty"
		if d.File != "" {
			detail = fmt.Sprintf("%d tracks, %d sides, %d sectors; head on track %d", d.Disk.Tracks, d.Disk.Sides, d.Disk.Sectors, d.Cylinder)
		}
		all = append(all, devices.Status{Name: devices.DriveName(i), Kind: "floppy", File: d.File, Detail: detail, Faults: devices.FloppyFaults})
	}
	for id, d := range b.disks.HardDisks {
		if d.File != "" {
			detail := fmt.Sprintf("target %d, %d blocks", id, d.Image.Len()/media.SectorSize)
			all = append(all, devices.Status{Name: devices.DriveName(floppies + id), Kind: "acsi", File: d.File, Detail: detail, Faults: devices.HardDiskFaults})
		}
	}
	all = append(all, devices.Status{Name: nameKeyboard, Kind: nameKeyboard, Faults: devices.ReceiveFaults})
	held := machines.FaultKind{Name: machines.FaultOffline.Name, Help: "it drops CTS"}
	for _, p := range []devices.Status{
		{Name: nameSerial, Faults: append([]machines.FaultKind{held}, devices.ReceiveFaults...)},
		{Name: nameMIDI, Faults: devices.ReceiveFaults},
		{Name: namePrinter, Faults: []machines.FaultKind{machines.FaultOffline}},
	} {
		if c := b.cable(p.Name); c.Plugged {
			if p.Kind, p.File = p.Name, c.Output; c.File != "" {
				p.Detail = fmt.Sprintf("%d bytes of %s still to send", c.Left(), c.File)
			}
			all = append(all, p)
		}
	}
	if file := b.fittings.CartridgeName; file != "" {
		all = append(all, devices.Status{Name: nameCartridge, Kind: nameCartridge, File: file})
	}
	return all
}

// FaultTargets implements machines.Faulty.
func (b *Board) FaultTargets() (targets []machines.FaultTarget) {
	for _, p := range b.Peripherals() {
		if p.Faults != nil {
			targets = append(targets, machines.FaultTarget{Device: p.Name, Kinds: p.Faults})
		}
	}
	return targets
}
