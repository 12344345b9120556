package gs

import (
	"bytes"
	"image"
	"image/color"
	"slices"
	"testing"

	"rollcall/machines"
	"rollcall/machines/gs/chips"
	"rollcall/machines/gs/media"
	"rollcall/machines/gs/media/prodos"
	"rollcall/machines/machinetest"
)

// These tests run other people's ROMs and disks on the board alone.

func hwOutside(t testing.TB, name string) machines.File { return machinetest.Outside(t, "gs/"+name) }

func hwEachROM(t *testing.T, test func(t *testing.T, rom machines.File)) {
	for _, name := range []string{"rom01.rom", "rom03.rom"} {
		t.Run(name, func(t *testing.T) { test(t, hwOutside(t, name)) })
	}
}

func hwStart(t testing.TB, setup Setup, inputs ...machines.Input) (*machinetest.Rig, *Board) {
	t.Helper()
	b, err := NewBoard(setup)
	if err != nil {
		t.Fatal(err)
	}
	r := machinetest.NewRig(t, b)
	r.Do(inputs...)
	b.PowerOn()
	return r, b
}

// hwApplesoft starts a ROM with no disk, and presses Control-Reset.
func hwApplesoft(t *testing.T, rom machines.File, inputs ...machines.Input) (*machinetest.Rig, *Board) {
	t.Helper()
	r, b := hwStart(t, Setup{ROM: rom.Data}, inputs...)
	r.Await("Check startup device", 900)
	r.Do(machines.Reset{})
	r.Await("]", 200)
	return r, b
}

// hwMostlyWhite tells the Finder's menu bar and windows from its desktop.
func hwMostlyWhite(b *Board, area image.Rectangle) bool {
	picture, white := b.Picture(), 0
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			white += int(chips.Flag(picture.RGBAAt(x, y) == color.RGBA{255, 255, 255, 255}, 1))
		}
	}
	return white*10 > area.Dx()*area.Dy()*7
}

func hwAwaitFinder(r *machinetest.Rig, b *Board) {
	r.Until("menu bar", 40, func() bool {
		r.Frames(200)
		return hwMostlyWhite(b, image.Rect(450, 20, 640, 36))
	})
	r.Frames(1500)
}

func hwOnTheCard(file machines.File) machines.Input {
	return machines.Attach{Device: machines.Device{Kind: "harddisk", Options: machines.Options{"file": {File: file}}}}
}

func TestSystem6ReachesTheFinderAndTheMouseOpensItsDisk(t *testing.T) {
	system := hwOutside(t, "System.Disk.po")
	hwEachROM(t, func(t *testing.T, rom machines.File) {
		for ram, disk := range map[int]machines.Input{leastRAM: machines.Load{File: system}, mostRAM: hwOnTheCard(system)} {
			r, b := hwStart(t, Setup{ROM: rom.Data, RAM: ram}, disk)
			hwAwaitFinder(r, b)
			window := image.Rect(180, 170, 360, 215)
			if hwMostlyWhite(b, window) {
				t.Fatalf("%T: a window is open already", disk)
			}
			down, up := machines.Mouse{Left: true}, machines.Mouse{}
			r.Do(machines.Mouse{DX: 545, DY: 36}, down, up, down, up)
			if r.Frames(500); !hwMostlyWhite(b, window) {
				t.Errorf("%T: no window has opened", disk)
			}
		}
	})
}

func TestApplesoftMultipliesAndUsesTheSerialPorts(t *testing.T) {
	hwEachROM(t, func(t *testing.T, rom machines.File) {
		printer := machines.Options{"out": {Text: "paper"}}
		modem := machines.Options{"port": {Text: "modem"}, "in": {File: machines.File{Data: []byte("PRINT 7*8\r")}}}
		r, _ := hwApplesoft(t, rom,
			machines.Attach{Device: machines.Device{Kind: "serial", Options: printer}},
			machines.Attach{Device: machines.Device{Kind: "serial", Options: modem}})
		r.Type("PRINT 6*7\n")
		r.Await("42", 100)
		r.Type("PR#1:PRINT 11*11:PR#0\n")
		r.Until("printing", 300, func() bool { return bytes.Contains(r.Outputs["paper"], []byte("\xB1\xB2\xB1")) }) // 121, with the top bits set
		r.Type("IN#2\n")
		r.Await("56", 300)
	})
}

func TestProDOS8SavesToAFloppyOfEachSize(t *testing.T) {
	system, small := hwOutside(t, "ProDOS_2_4_2.dsk"), hwOutside(t, "IIgs-clean-init.woz")
	hwEachROM(t, func(t *testing.T, rom machines.File) {
		r, b := hwStart(t, Setup{ROM: rom.Data}, machines.Load{File: system}, machines.Load{File: small},
			machines.Insert{Drive: "s6d2", File: machines.File{Name: "spare", Folder: true}},
			machines.Load{File: machines.File{Name: "notes.txt", Data: []byte("hello")}})
		r.Await("BASIC.SYSTEM", 1500)
		down := machines.Key{Name: "down"}
		r.Do(machines.Keys{down, down, down, {Name: "return"}})
		r.Await("]", 900)
		r.Type("POKE 768,77\nBSAVE /SPARE/A,A768,L1\nBSAVE /UNTITLED/A,A768,L1\nBSAVE /NOTES/A,A768,L1\nPRINT 6*7\n")
		r.Await("42", 4000)
		for _, drive := range []string{"s6d2", "s5d1", "s7d1"} {
			if data, err := machines.GetFile(b, drive, "a"); err != nil || !bytes.Equal(data, []byte{77}) {
				t.Errorf("%s: %v, %v; the screen shows %q", drive, data, err, r.Text().Lines())
			}
		}
	})
}

func TestDOS33FormatsADiskThatThenStarts(t *testing.T) {
	rom, master := hwOutside(t, "rom03.rom"), hwOutside(t, "dos33master_2.woz")
	blank := machines.File{Name: "blank.dsk", Data: make([]byte, media.Blocks140K*media.BlockSize)}
	r, b := hwStart(t, Setup{ROM: rom.Data}, machines.Load{File: master}, machines.Load{File: blank})
	r.Await("]", 2000)
	r.Type("NEW\n10 PRINT 11*11\nINIT HELLO,D2\nPRINT 6*7\n")
	r.Await("42", 6000)
	var err error
	if blank.Data, err = b.Medium("s6d2"); err != nil {
		t.Fatal(err)
	}
	r, _ = hwStart(t, Setup{ROM: rom.Data}, machines.Load{File: blank})
	r.Await("121", 2000)
}

// hwSmartPort makes a call to the firmware of a slot, in emulation mode, and returns its error.
func hwSmartPort(r *machinetest.Rig, slot uint32, command byte, parameters ...byte) byte {
	const code, list = 0x300, 0x310
	page := 0xC000 + slot<<8
	entry := page + uint32(r.Peek(page+0xFF)) + 3
	call := []byte{0x20, byte(entry), byte(entry >> 8), command, list & 0xFF, list >> 8}
	if command&0x40 != 0 {
		call = append(call, 0, 0)
	}
	r.Do(machines.Poke{Addr: code, Bytes: append(call, 0x60)}, machines.Poke{Addr: list, Bytes: parameters})
	r.Do(machines.SetRegister{Name: "e", Value: 1}, machines.SetRegister{Name: "pc", Value: hwParked},
		machines.Poke{Addr: hwParked, Bytes: []byte{0x80, 0xFE}})
	r.Call(code, machinetest.Registers{"d": 0, "dbr": 0, "s": 0x1F0})
	return byte(r.Register("a"))
}

// hwParked is where a test leaves the CPU, in a loop.
const hwParked = 0x3C0

func TestTheROMFormatsEjectsAndMissesA35Disk(t *testing.T) {
	const status, read, write, format, control, eject = 0, 1, 2, 3, 4, 4
	used := machines.File{Name: "used.po", Data: bytes.Repeat([]byte{0x55}, media.Blocks800K*media.BlockSize)}
	hwEachROM(t, func(t *testing.T, rom machines.File) {
		r, b := hwApplesoft(t, rom)
		expect := func(what string, want, command byte, parameters ...byte) {
			t.Helper()
			if got := hwSmartPort(r, 5, command, parameters...); got != want {
				t.Errorf("%s: error $%02X, want $%02X", what, got, want)
			}
		}
		block := []byte{3, 1, 0x00, 0x20, 0x3F, 0x06, 0}
		expect("reading an empty drive", 0x2F, read, block...)
		r.Do(machines.Insert{Drive: "s5d1", File: used})
		expect("the status", 0, status, 3, 1, 0x00, 0x20, 0)
		expect("formatting", 0, format, 1, 1)
		if image, _ := b.Medium("s5d1"); slices.Contains(image, 0x55) {
			t.Error("formatting has left old data")
		}
		expect("reading the last block", 0, read, block...)

		for kind, want := range map[string]byte{"protect": 0x2B, "bad-block": 0x27, "pulled": 0x2F} {
			r.Do(hwFault("s5d1", kind))
			expect("writing with the fault "+kind, want, write, block...)
			r.Do(machines.Mend{})
		}
		extended := []byte{3, 1, 0x00, 0x20, 0, 0, 7, 0, 0, 0}
		hwSmartPort(r, 5, 0x40|read, extended...)
		switched := hwFault("s5d1", "switched")
		switched.Count = 1
		r.Do(switched)
		expect("reading a switched disk", 0x2E, 0x40|read, extended...)
		expect("reading it again", 0, 0x40|read, extended...)
		expect("ejecting", 0, control, 3, 1, 0x00, 0x20, eject)
		expect("reading after that", 0x2F, read, block...)
		if _, err := b.Medium("s5d1"); err != nil {
			t.Errorf("the ejected disk cannot be saved: %v", err)
		}
	})
}

func TestTheROMFindsAndUsesAUniDiskOverTheBus(t *testing.T) {
	const status, read, write = 0, 1, 2
	disk := hwFloppy("a.po", media.Blocks800K)
	hwEachROM(t, func(t *testing.T, rom machines.File) {
		r, b := hwApplesoft(t, rom, machines.Attach{Device: machines.Device{Kind: "unidisk", Options: machines.Options{"file": {File: disk}}}})
		if err := hwSmartPort(r, 5, status, 3, 0, 0, 0x20, 0); err != 0 || r.Peek(0x2000) != 3 {
			t.Fatalf("error $%02X, and %d units", err, r.Peek(0x2000))
		}
		failures := []byte{hwSmartPort(r, 5, read, 3, 3, 0, 0x20, 0x3F, 6, 0), hwSmartPort(r, 5, write, 3, 3, 0, 0x20, 9, 0, 0)}
		if image, _ := b.Medium("s5d3"); !bytes.Equal(image[9*512:][:512], disk.Data[1599*512:]) {
			t.Errorf("the last block has not been copied to block 9; errors % X", failures)
		}
	})
}

func hwFault(device, kind string) machines.Fault {
	return machines.Fault{
		Occasion: machines.Whenever(device), Kind: kind, Until: machines.Never,
	}
}

func TestSystem6LoadsADriverFromALargerCopyOfItsFullDisk(t *testing.T) {
	rom, system, driver := hwOutside(t, "rom03.rom"), hwOutside(t, "System.Disk.po"), hwOutside(t, "HOST.DRIVER")
	disk := media.NewDisk(system.Data)
	volume, err := prodos.Open(disk)
	if err != nil {
		t.Fatal(err)
	}
	for size := 0; volume.Write(prodos.File{Path: "BALLAST", Data: make([]byte, size)}) == nil; size += media.BlockSize {
		system.Data = disk.Bytes()
	}
	r, b := hwStart(t, Setup{ROM: rom.Data}, machines.Load{File: system}, machines.Load{File: driver})
	hwAwaitFinder(r, b)
	if first := b.Drives()[0]; first.Name != "s7d1" || first.Medium != "System.Disk-larger" {
		t.Errorf("the first drive is %+v", first)
	}
	const directPage, deviceList, dibName = 0xBD00, 0x24, 0x0E
	long := func(at uint32) uint32 {
		return uint32(b.PeekRAM(at)) | uint32(b.PeekRAM(at+1))<<8 | uint32(b.PeekRAM(at+2))<<16
	}
	var names []string
	for list, i := long(directPage+deviceList), uint32(0); i < min(long(list), 40); i++ {
		name := long(list+4+8*i) + dibName
		names = append(names, string(r.Bytes(name+1, int(b.Peek(name)))))
	}
	if !slices.Contains(names, "HOST") {
		t.Errorf("the devices are %q", names)
	}
}

// BenchmarkSystem6 is the work by which the board is compared with other emulators: start up to the Finder, and idle there.
func BenchmarkSystem6(b *testing.B) {
	const frames = 12_000
	rom, system := hwOutside(b, "rom03.rom"), hwOutside(b, "System.Disk.po")
	for b.Loop() {
		r, _ := hwStart(b, Setup{ROM: rom.Data}, machines.Load{File: system})
		r.Frames(frames)
	}
	b.ReportMetric(frames*float64(b.N)/b.Elapsed().Seconds(), "frames/s")
}

func TestACardInSlot1IsSwitchedInByEitherROM(t *testing.T) {
	hwEachROM(t, func(t *testing.T, rom machines.File) {
		card := machines.Options{"protocol": {Text: "basic"}, "out": {Text: "paper"}}
		r, _ := hwApplesoft(t, rom, machines.Attach{Device: machines.Device{Kind: "card", Options: card}})
		r.Type("PR#1:PRINT 11*11:PR#0\n")
		r.Until("printing", 300, func() bool { return bytes.Contains(r.Outputs["paper"], []byte("\xB1\xB2\xB1")) })
	})
}
