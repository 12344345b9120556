package gs_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/gs"
	"rollcall/machines/gs/media/prodos"
	"rollcall/machines/machinetest"
)

// driver has one device, and runs code for every call.
func driver(name, characteristics, slot, code string) string {
	return fmt.Sprintf(`header: .word dib - header, 1, 0 / dib: device_block 0, entry, SPEED_ANY | %s, 0, "%s", %s, 1, 0, 0 / entry: %s`,
		characteristics, name, slot, code)
}

const accept = "lda #0 / clc / rtl"

func plainDriver(name, code string) string { return driver(name, "DEVICE_READS", "SLOT_NONE", code) }

func (s *system) expectDevices(want ...string) {
	s.t.Helper()
	if got := s.deviceNames(); !slices.Equal(got, want) {
		s.t.Errorf("the devices are %q, want %q", got, want)
	}
}

func TestTheShellIsUpWithTheSamplesWithinThreeSeconds(t *testing.T) {
	s := &system{Rig: machinetest.Build(t, gs.Model, machines.Config{Samples: true}), t: t}
	s.Await("> _", shellLimit)
	s.expectDevices("DEV1", "CONSOLE", "RAMDISK", "TICKER", "SECONDS", "BATTERY")
	s.Frames(5)
	events := len(s.Events)
	if s.Frames(120); len(s.Events) != events || s.Peek(0xE100BF) != 0 {
		t.Errorf("the idle shell made %d events, or left GS/OS busy", len(s.Events)-events)
	}
}

func TestTheShellMakesDeviceCalls(t *testing.T) {
	s := atShell(t, machines.Config{Samples: true})
	for _, step := range [][2]string{
		{"devices", "3   .RAMDISK                        128       $0E   loaded"},
		{"write .ramdisk 20 Hi", "OK"}, {"read 3 $14", "48 69 00"}, {"status 3 0", "10 00 80 00 00 00"},
		{"cache 1", "OK"}, {"begin", "OK"}, {"write 3 21 Yo", "OK"}, {"cache 0", "OK"}, {"read 3 21", "bytes\n00 00"},
		{"end", "OK"}, {"read 3 21", "59 6F"},
		{"cache 1", "OK"}, {"begin", "OK"}, {"write 3 22 Lost", "OK"}, {"control 3 $8000", "OK"}, {"read 3 22", "error $2E"},
		{"end", "OK"}, {"cache 0", "OK"}, {"read 3 22", "bytes\n00 00"}, {"control 3 3 2 1", "OK"}, {"write 3 1 x", "error $2B write-protected"},
		{"read 4 1", "error $23"}, {"open 4", "OK"}, {"arm 4", "OK"}, {"read 4 2", "31 32"}, {"close 4", "OK"},
		{"dir *:system:drivers", "CLOCKCHIP        $BB $0140"}, {"read 9 0", "error $11"}, {"frob", "Not understood"},
		{"help", "SHUTDOWN"},
	} {
		if s.expectCommand(step[0], step[1]); step[0] == "arm 4" {
			s.Await("signals: 0002", 200)
		}
	}
}

func TestTheShellRunsAProgramThatIsAloneAndThenAnyThatItIsAskedTo(t *testing.T) {
	const hello = `phk / plb / phx / phy / push_value text / tool WriteString / pla / adc #8 / pha / tool WriteCString / ` +
		`pea CR / tool WriteChar / lda #drvrIOError / rtl / text: pascal_string "HELLO "`
	s := atShell(t, machines.Config{Files: []machines.File{osFile(t, "HELLO#b50000", hello)}})
	if !s.Text().Shows("HELLO") {
		t.Error("the program was not run at start-up")
	}
	s.expectCommand("run hello you", "HELLO hello you\nerror $27 I/O error")
	s.expectCommand("run nothing", "error $46")
}

func TestQuitRunsTheProgramThatItNames(t *testing.T) {
	s := atShell(t, machines.Config{Files: []machines.File{{Name: "two", Folder: true, Entries: []machines.File{
		osFile(t, "A#b30000", logger('a')+` / gsos Quit, block / block: .word 2 / .dword next / .word QUIT_RESTARTABLE / next: gsos_string "1:B"`),
		osFile(t, "B#b30000", logger('b')+" / gsos Quit, block / block: .word 0"),
	}}}})
	s.expectCommand("run a", "")
	s.expectCommand("run a", "")
	s.expectLog("programs", "abab")
}

// inDriverFolder makes a disk, which unlike a loose file may hold anything.
func inDriverFolder(files ...machines.File) machines.Config {
	folder := func(name string, entries ...machines.File) machines.File {
		return machines.File{Name: name, Folder: true, Entries: entries}
	}
	return machines.Config{Files: []machines.File{folder("disk", folder("system", folder("drivers", files...)))}}
}

func TestADriverThatCannotBeUsedIsSkippedWithItsReason(t *testing.T) {
	good := osFile(t, "GOOD#bb0101", plainDriver("GOOD", accept))
	s := atShell(t, inDriverFolder(
		patched(good, "FOREIGN#bb0101", 0x20, 1), patched(good, "DAMAGED#bb0101", firstRecord, 0xE9),
		machines.File{Name: "SHORT#bb0101", Data: good.Data[:80]}, machines.File{Name: "EMPTY#bb0101"},
		machines.File{Name: "ASLEEP#bb8101", Data: good.Data}, machines.File{Name: "PRINTER#bb0001", Data: good.Data},
		osFile(t, "REFUSES#bb0101", plainDriver("NO", "lda #drvrNoDevice / sec / rtl")), osFile(t, "NODIB#bb0101", "rtl / .res 80, 0"),
		osFile(t, "NOSIB#bb0140", ".dword 0"), osFile(t, "TWIN#bb0101", plainDriver("CONSOLE", accept)), good))
	s.expectDevices("DEV1", "CONSOLE", "GOOD")
	for _, line := range []string{
		"FOREIGN: error $110B foreign segment", "DAMAGED: error $110A illegal load record", "SHORT: error $4C", "EMPTY: error $4C",
		"ASLEEP: it is marked inactive", "REFUSES: error $28 no device connected", "NODIB: its header", "NOSIB: its header", "TWIN: this ROM has",
	} {
		if !s.Text().Shows("Skipped " + line) {
			t.Errorf("the screen does not say %q:\n%s", line, strings.Join(s.Text().Lines(), "\n"))
		}
	}
}

func TestADriverThatCrashesHaltsInsideItsCall(t *testing.T) {
	r := machinetest.Build(t, gs.Model, inDriverFolder(osFile(t, "BAD#bb0101", plainDriver("BAD", "brk 0"))))
	for range shellLimit {
		r.Frames(1)
	}
	entered := slices.ContainsFunc(r.Tap().Stack(), func(f machines.Frame) bool { return f.Target == 0x01FC00 })
	if r.Tap().Halt() == "" || !entered {
		t.Errorf("halt %q, with the calls %+v", r.Tap().Halt(), r.Tap().Stack())
	}
}

func TestSupervisorsStartFirstAndShutDownLast(t *testing.T) {
	s := atShell(t, inDriverFolder(
		osFile(t, "A#bb0101", plainDriver("A", logger('d')+" / "+accept)),
		osFile(t, "B#bb0140", ".dword entry / .word 7, 0 / entry: "+logger('s')+" / "+accept),
		osFile(t, "C#bb0140", ".dword entry / .word 8, 0 / entry: lda #drvrNoDevice / sec / rtl")))
	s.expectLog("start-up", "sd")
	s.expect("supervisors", s.long(s.long(0xBD70)), 1)
	s.Type("shutdown\n")
	s.Await("GS/OS has shut down.", 200)
	s.expectLog("shutdown", "ds")
}

func TestALoadedDriverTakesOverTheBootDeviceAndItsSlot(t *testing.T) {
	config := inDriverFolder(osFile(t, "A#bb0101", driver("SERIAL", "DEVICE_READS", "SLOT_CARD | 2", accept)),
		osFile(t, "B#bb0101", driver("DISK", "DEVICE_BLOCKS", "SLOT_CARD | 7", "cmp #Driver_Read / lda #drvrOffLine / rtl")))
	config.Devices = []machines.Device{osDevice(t, "card", "protocol=pascal", "slot=2"), osDevice(t, "card", "protocol=basic", "slot=4")}
	s := atShell(t, config)
	s.expectDevices("DISK", "CONSOLE", "SERIAL", "DEV2")
	s.expect("its DIB's number", s.word(s.dib(1)+0x3E), 1)
}

func TestASwitchedDiskTakesItsLinkedDevicesWithIt(t *testing.T) {
	const partition = `device_block %s, entry, SPEED_ANY | DEVICE_BLOCKS | DEVICE_LINKED, 9, "%s", SLOT_NONE, 1, 0, 0 / `
	source := "header: .word one - header, 2, 0, 0 / one: " + fmt.Sprintf(partition, "two", "ONE") + "two: " + fmt.Sprintf(partition, "0", "TWO") +
		"entry: cmp #Driver_Read / beq read / cmp #Driver_Write / beq gone / lda f:one + DIB::devNum / sta f:one + DIB::headLink / " +
		"sta f:two + DIB::headLink / lda f:two + DIB::devNum / sta f:one + DIB::forwardLink / " + accept +
		" / read: jsl CACHE_ADD_BLK / rtl / gone: lda #drvrDiskSwitch / sec / rtl"
	s := hosted(t, machines.Config{Files: []machines.File{osFile(t, "PARTS#bb0102", source)}}, false)
	one, two := s.device("ONE"), s.device("TWO")
	if s.fst("Driver_Read", one, 3, 1, 0); !s.isCached(one, 3) {
		t.Fatal("the block was not cached")
	}
	if s.fst("Driver_Write", two, 0, 0, 0); s.isCached(one, 3) {
		t.Error("the other partition's block is still cached")
	}
}

func TestAUsersSlotROMGetsAGeneratedDriver(t *testing.T) {
	card := osDevice(t, "card", "out=paper", "slot=2")
	card.Options["rom"] = machines.Setting{File: osSource(t, "rom.s", ".a8 / .i8 / .org $C200 / .byte 0, 0, 0, 0, 0, $38, 0, $18, 0, 0, 0, 1, $10 / "+
		".lobytes done, done, write, done / write: jsr $FF58 / jmp shout / done: rts / .org $C800 / shout: and #$5F / sta $C0AE / rts", "")}
	s := atShell(t, machines.Config{Devices: []machines.Device{card}})
	s.expectCommand("open 2", "OK")
	s.expectCommand("write 2 quiet", "OK")
	if got := string(s.Outputs["paper"]); got != "QUIET\r" {
		t.Errorf("the card sent %q", got)
	}
}

func TestACardThatCannotBeIsRefused(t *testing.T) {
	for want, options := range map[string][]string{
		"either protocol= or rom=": {"slot=2"}, "it takes file=": {"protocol=prodos", "out=a"},
		"it takes in= and out=": {"protocol=pascal", "file=a"}, "has 10 bytes; a card's ROM has 256": {"rom=a"},
	} {
		_, err := gs.Model.New(machines.Config{Devices: []machines.Device{osDevice(t, "card", options...)}})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAThirdPartysDriverInstalls(t *testing.T) {
	s := atShell(t, machines.Config{Files: []machines.File{machinetest.Outside(t, "gs/HOST.DRIVER")}})
	s.expectDevices("DEV1", "CONSOLE", "HOST")
}

func BenchmarkStartUpToTheShell(b *testing.B) {
	for b.Loop() {
		machinetest.Build(b, gs.Model, machines.Config{Samples: true}).Await("> _", shellLimit)
	}
}

func TestAFolderThatGoesRoundInACircleIsAnError(t *testing.T) {
	const volumeDirectory, nextBlock = 2 * 512, 2
	disk, err := prodos.Build("LOOP", 0, nil)
	if err != nil {
		t.Fatal(err)
	}
	data := slices.Clone(disk.Bytes())
	data[volumeDirectory+nextBlock] = 2
	atShell(t, machines.Config{Files: []machines.File{{Name: "loop.hdv", Data: data}}}).expectCommand("dir", "error $51")
}

func TestTheSamplesGiveBackTheirMemoryAtShutdown(t *testing.T) {
	s := atShell(t, machines.Config{Samples: true})
	s.expectCommand("open .ticker", "OK")
	s.Type("shutdown\n")
	s.Await("GS/OS has shut down.", 200)
	for handle := s.long(0xE11600); handle != 0; handle = s.long(handle + 16) {
		if user := s.word(handle + 6); user>>8 == 0x39 || user>>8 == 0x3A {
			t.Errorf("user $%04X still has the block at $%06X", user, s.long(handle))
		}
	}
	s.expect("the one-second interrupt", uint32(s.Peek(0xC023)&4), 0)
}
