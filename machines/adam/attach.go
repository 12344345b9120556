package adam

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"rollcall/machines"
	"rollcall/machines/adam/chips"
	"rollcall/machines/adam/devices"
	"rollcall/machines/chassis"
	"rollcall/machines/state"
)

var (
	paperOption = machines.Option{Name: "out", Help: "the file to print to", Type: machines.OutputFile}
	parities    = []string{chips.NoParity: "none", chips.OddParity: "odd", chips.EvenParity: "even"}
)

// DeviceKinds lists what can be plugged into ADAMnet and the slots.
var DeviceKinds = []machines.DeviceKind{
	{Name: "serial", Help: "a serial port: a 2651 card, or a channel of the MIB2's 2681", Options: []machines.Option{
		chassis.Number("port", "its base port: 68, 76, 84 or 92 for a 2651, 24 or 16 for the 2681", 0, 0xFF),
		{Name: "in", Help: "the file that the far end sends", Type: machines.InputFile},
		{Name: "out", Help: "the file for what the ADAM sends", Type: machines.OutputFile},
		{Name: "flow", Help: "whether the far end waits for each byte to be read", Choices: []string{"wait", "none"}},
		chassis.Number("baud", "the far end's rate, if it does not follow the chip's", 50, 115_200),
		{Name: "parity", Help: "the far end's parity, if it does not follow the chip's", Choices: parities},
	}},
	{Name: "parallel", Help: "a parallel port with a printer", Options: []machines.Option{paperOption}},
	{Name: "ide", Help: "an IDE card with a hard disk", Options: []machines.Option{
		{Name: "file", Help: "an image of its 512-byte sectors", Type: machines.InputFile},
		chassis.Number("size", "the size of a blank one; 10M unless given", 1<<10, 64<<20),
	}},
	{Name: "clock", Help: "a clock card", Options: []machines.Option{
		{Name: "time", Help: "the time to start from, as in " + clockStart},
	}},
	{Name: "printer", Help: "the ADAM's own printer", Options: []machines.Option{
		paperOption, chassis.Number("cps", "characters a second; a real one prints 10", 1, 100_000),
	}},
	{Name: "keyboard", Help: "the keyboard, after it has been detached"},
	{Name: "disk", Help: "a disk drive", Options: []machines.Option{
		{Name: "file", Help: "an image, a folder or any file; without one, a blank disk", Type: machines.InputFile},
		chassis.Number("unit", "its number, as in disk2", 1, devices.FirstTape),
	}},
	{Name: "tape", Help: "a tape drive", Options: []machines.Option{
		{Name: "file", Help: "an image, a folder or any file; without one, a blank tape", Type: machines.InputFile},
		chassis.Number("unit", "its number, as in tape2", 1, 2),
	}},
}

// clockStart is the day of the article on EOS-8. A machine must not know the host's time.
const clockStart = "1997-09-07T12:00:00"

func (b *Board) attach(device machines.Device) error {
	switch options := device.Options; device.Kind {
	case "serial":
		return b.attachSerial(options)
	case "parallel":
		b.cards.Parallel = devices.Parallel{Fitted: true, Out: options["out"].Text}
	case "ide":
		if options.Has("file") {
			return b.insert(devices.HardDiskName, options["file"].File)
		}
		return b.insert(devices.HardDiskName, machines.File{Name: "blank.hd", Data: make([]byte, options.Number("size", 10<<20))})
	case "clock":
		return b.attachClock(options)
	case "printer":
		b.net.Printer = devices.Printer{Fitted: true, Out: options["out"].Text, Speed: int(options.Number("cps", 0))}
	case "keyboard":
		b.net.Keyboard.Fitted = true
	case "disk", "tape":
		return b.attachDrive(device.Kind, options)
	default:
		return fmt.Errorf("the ADAM has no device %q", device.Kind)
	}
	return nil
}

func (b *Board) attachSerial(options machines.Options) error {
	port := options.Number("port", int64(devices.SerialPorts[0]))
	line := slices.Index(devices.SerialPorts[:], byte(port))
	if line < 0 {
		return fmt.Errorf("port: no serial card has base port %d; a 2651 has 68, 76, 84 or 92, and the 2681 has 24 and 16", port)
	}
	b.cards.Serial[line] = devices.Line{
		Fitted: true, In: state.NewBlob(options["in"].File.Data), Out: options["out"].Text,
		Eager: options["flow"].Text == "none", Baud: int(options.Number("baud", 0)),
		Parity: chips.Parity(max(slices.Index(parities, options["parity"].Text), 0)), HasParity: options.Has("parity"),
	}
	b.senseCards()
	return nil
}

func (b *Board) attachClock(options machines.Options) error {
	text := clockStart
	if options.Has("time") {
		text = options["time"].Text
	}
	for _, layout := range []string{"2006-01-02T15:04:05", "2006-01-02T15:04", time.DateTime, time.DateOnly} {
		if start, err := time.Parse(layout, text); err == nil {
			b.cards.Clock = devices.Clock{Fitted: true}
			b.cards.Clock.Calendar.Set(b.now, start)
			return nil
		}
	}
	return fmt.Errorf("time: %q is not a date and time such as %s", text, clockStart)
}

func (b *Board) attachDrive(kind string, options machines.Options) error {
	file := options.File("file", b.blankMedium(map[string]string{"disk": "dsk", "tape": "ddp"}[kind]))
	if options.Has("unit") {
		return b.insert(fmt.Sprint(kind, options["unit"].Number), file)
	}
	return file.Blame(b.loadDrive(file, drivesFor(kind == "tape", false)))
}

// blankMedium has a name that will not replace another blank one.
func (b *Board) blankMedium(extension string) machines.File {
	for n := 1; ; n++ {
		name := fmt.Sprintf("blank%d.%s", n, extension)
		if !slices.ContainsFunc(b.Drives(), func(d machines.Drive) bool { return d.Medium == name }) {
			return chassis.Blank(name)
		}
	}
}

// Peripherals describes what is on ADAMnet and in the slots.
func (b *Board) Peripherals() []devices.Status {
	return append(b.net.Peripherals(), b.cards.Peripherals()...)
}

func (b *Board) detach(name string) error {
	if name = strings.ToLower(name); b.net.Detach(name) || b.cards.Detach(name) {
		b.senseCards()
		return nil
	}
	var names []string
	for _, status := range b.Peripherals() {
		names = append(names, status.Name)
	}
	return fmt.Errorf("nothing is called %s; the ADAM has: %s", name, strings.Join(names, ", "))
}

// FaultTargets implements machines.Faulty.
func (b *Board) FaultTargets() (targets []machines.FaultTarget) {
	for _, status := range b.Peripherals() {
		if status.Faults != nil {
			targets = append(targets, machines.FaultTarget{Device: status.Name, Kinds: status.Faults})
		}
	}
	return targets
}
