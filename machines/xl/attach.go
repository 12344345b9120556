package xl

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/machines/chassis"
	"rollcall/machines/state"
	"rollcall/machines/xl/devices"
	"rollcall/machines/xl/media"
)

var handlerFile = machines.Option{
	Name: "file", Help: "a relocatable handler, or its source", Type: machines.InputFile, Required: true,
}

// DeviceKinds lists what can be plugged into the serial bus.
var DeviceKinds = []machines.DeviceKind{
	{Name: "handler", Help: "a peripheral that answers the Type 3 or Type 4 poll and sends its handler", Options: []machines.Option{
		handlerFile,
		chassis.Number("slot", "the try of the Type 3 poll to answer, from 0", 0, 255),
		{Name: "name", Help: "the device letter whose Type 4 poll to answer"},
		chassis.Number("addr", "the serial address from which the handler loads", 0, 0xFF),
		chassis.Number("size", "the size to report, if not the handler's own made even", 0, 0xFFFF),
		chassis.Number("revision", "the revision to report", 0, 0xFF),
	}},
	{Name: "type0", Help: "a peripheral that poses as D1: to boot its handler, as the 850 does", Options: []machines.Option{
		handlerFile,
	}},
	{Name: "type1", Help: "a peripheral that answers the Type 1 poll, as the 850 does", Options: []machines.Option{
		handlerFile,
		{Name: "autorun", Help: "whether an empty D1: gets a disk that sends the poll", Choices: []string{"yes", "no"}},
	}},
	{Name: "printer", Help: "a printer", Options: []machines.Option{
		{Name: "out", Help: "the file to print to", Type: machines.OutputFile, Required: true},
		chassis.Number("unit", "its number, as in P2:", 1, 8),
	}},
	{Name: "disk", Help: "a disk drive", Options: []machines.Option{
		{Name: "file", Help: "a disk image, program or folder; without one, a blank DOS 2 disk", Type: machines.InputFile},
		chassis.Number("unit", "its number, as in D2:", 1, devices.Drives),
	}},
	{Name: "tape", Help: "a cassette recorder", Options: []machines.Option{
		{Name: "file", Help: "a CAS file; without one, a blank tape", Type: machines.InputFile},
	}},
}

func (b *Board) attach(device machines.Device) error {
	options := device.Options
	file := options["file"].File
	switch device.Kind {
	case "handler":
		return b.attachHandler(options)
	case "type0", "type1":
		return file.Blame(b.attachModule(device.Kind == "type0", options))
	case "printer":
		b.bus.AddPrinter(int(options.Number("unit", 1)), options["out"].Text)
		return nil
	case "disk":
		file = options.File("file", chassis.Blank("blank.atr"))
		if options.Has("unit") {
			return b.insert(devices.DriveName(int(options["unit"].Number)), file)
		}
		return file.Blame(b.loadDisk(file))
	case "tape":
		return b.insert(devices.RecorderName, options.File("file", machines.File{Name: "blank.cas", Data: media.NewTape()}))
	}
	return fmt.Errorf("the XL has no device %q", device.Kind)
}

func (b *Board) detach(name string) error {
	var names []string
	for _, status := range b.bus.Peripherals() {
		names = append(names, status.Name)
	}
	switch name = strings.ToLower(name); {
	case len(names) == 0:
		return errors.New("nothing is on the bus")
	case !slices.Contains(names, name):
		return fmt.Errorf("nothing on the bus is called %s; it has: %s", name, strings.Join(names, ", "))
	}
	b.changeSerial(b.timing.Now, func() { b.bus.Detach(name) })
	return nil
}

// newHandler makes a Type 3 peripheral, with a slot and an address of its own.
func (b *Board) newHandler(file machines.File) (devices.Handler, error) {
	rel, err := media.ParseRel(file.Data)
	if err != nil {
		return devices.Handler{}, err
	}
	if length := len(file.Data) - rel.Trailing; length > devices.MaxStream {
		return devices.Handler{}, fmt.Errorf("its %d bytes of records are more than the %d that 256 blocks hold",
			length, devices.MaxStream)
	}
	return devices.Handler{
		File: file.Name, Stream: state.NewBlob(file.Data), Size: uint16(rel.Size+1) &^ 1,
		Address: b.bus.FreeAddress(), Slot: b.bus.FreeSlot(), Revision: 1,
	}, nil
}

func (b *Board) attachHandler(options machines.Options) error {
	file := options["file"].File
	h, err := b.newHandler(file)
	if err != nil {
		return file.Blame(err)
	}
	if options.Has("name") {
		name := strings.ToUpper(strings.TrimSuffix(options["name"].Text, ":"))
		if len(name) != 1 || name[0] < 'A' || name[0] > 'Z' {
			return fmt.Errorf("name: %q is not a device's letter, A to Z", options["name"].Text)
		}
		h.Letter, h.Slot = name[0], devices.NoSlot
	}
	h.Slot = int(options.Number("slot", int64(h.Slot)))
	h.Address = byte(options.Number("addr", int64(h.Address)))
	h.Size = uint16(options.Number("size", int64(h.Size)))
	h.Revision = byte(options.Number("revision", int64(h.Revision)))
	b.bus.AddHandler(h)
	return nil
}

func (b *Board) attachModule(boots bool, options machines.Options) error {
	file := options["file"].File
	if len(b.bus.Modules) > 0 {
		return errors.New("the older polls have room for one peripheral only, and there is one on the bus")
	}
	module, err := devices.NewModule(file.Name, file.Data, boots)
	if err != nil {
		return err
	}
	if !boots && options["autorun"].Text != "no" && !b.bus.Drives[0].Loaded() {
		disk, err := devices.Type1Disk()
		if err != nil {
			return err
		}
		b.bus.Insert(1, "autorun.atr", disk)
	}
	b.bus.AddModule(module)
	return nil
}

// Peripherals describes what is on the serial bus.
func (b *Board) Peripherals() []devices.Status { return b.bus.Peripherals() }

// FaultTargets implements machines.Faulty.
func (b *Board) FaultTargets() []machines.FaultTarget { return b.bus.FaultTargets() }
