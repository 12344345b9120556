package gs

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/gs/media"
	"rollcall/machines/gs/media/prodos"
)

const hwChooseSlot7 = " lda #$80 | sta $C02D"

func TestTheCardAnswersSmartPortCalls(t *testing.T) {
	const status, read, write, control, extended = 0, 1, 2, 4, 0x40
	disk := hwFloppy("a.hdv", 300)
	r, b := hwBoard(t, hwChooseSlot7, machines.Load{File: disk})
	r.Frames(1)
	for _, test := range []struct {
		what       string
		command    byte
		parameters []byte
		err        byte
		data       []byte
	}{
		{"the card's status", status, []byte{3, 0, 0, 0x20, 0}, 0, []byte{1}},
		{"a unit's DIB", status, []byte{3, 1, 0, 0x20, 3}, 0, []byte("\xF8\x2C\x01\x00\x0DROLLCALL DISK   \x02")},
		{"a block", read, []byte{3, 1, 0, 0x20, 0x2B, 1, 0}, 0, disk.Data[299*512:]},
		{"a block, extended", extended | read, []byte{3, 1, 0, 0x20, 0, 0, 5, 0, 0, 0}, 0, disk.Data[5*512:][:512]},
		{"a write", write, []byte{3, 1, 0, 0x20, 9, 0, 0}, 0, nil},
		{"what was written", read, []byte{3, 1, 0, 0x20, 9, 0, 0}, 0, disk.Data[5*512:][:512]},
		{"a block past the end", read, []byte{3, 1, 0, 0x20, 0x2C, 1, 0}, 0x2D, nil},
		{"a missing unit", read, []byte{3, 2, 0, 0x20, 0, 0, 0}, 0x28, nil},
		{"a wrong count", read, []byte{4, 1, 0, 0x20, 0, 0, 0}, 0x04, nil},
		{"an unknown command", 0x1F, []byte{3, 1}, 0x01, nil},
		{"an unknown code", status, []byte{3, 1, 0, 0x20, 9}, 0x21, nil},
		{"ejecting", control, []byte{3, 1, 0, 0x20, 4}, 0, nil},
		{"a block after that", read, []byte{3, 1, 0, 0x20, 0, 0, 0}, 0x2F, nil},
	} {
		err := hwSmartPort(r, 7, test.command, test.parameters...)
		if carry := r.Register("p")&1 != 0; err != test.err || carry != (err != 0) || !bytes.Equal(r.Bytes(0x2000, len(test.data)), test.data) {
			t.Errorf("%s: error $%02X, want $%02X; carry %v; % X", test.what, err, test.err, carry, r.Bytes(0x2000, 24))
		}
	}
	if saved, _ := b.Medium("s7d1"); !bytes.Equal(saved[9*512:][:512], disk.Data[5*512:][:512]) || !b.Drives()[0].Changed {
		t.Error("the write is not in the medium")
	}
}

func TestEachFaultOfTheCardGivesItsError(t *testing.T) {
	const extendedWrite = 0x42
	r, _ := hwBoard(t, hwChooseSlot7, machines.Load{File: hwFloppy("a.hdv", 300)})
	r.Frames(1)
	for kind, want := range map[string]byte{
		"silence": 0x28, "nak": 0x06, "checksum": 0x06, "short": 0x06, "late": 0,
		"bad-block": 0x27, "protect": 0x2B, "switched": 0x2E, "pulled": 0x2F,
	} {
		fault, start := hwFault("s7d1", kind), r.Frame()
		fault.Skip, fault.Count = 1, 1
		r.Do(fault)
		var got [3]byte
		for i := range got {
			got[i] = hwSmartPort(r, 7, extendedWrite, 3, 1, 0, 0x20, 0, 0, 5, 0, 0, 0)
		}
		if late := r.Frame()-start > 60; got != [3]byte{0, want, 0} || late != (kind == "late") {
			t.Errorf("%s: errors % X, want $%02X the second time; late %v", kind, got, want, late)
		}
	}
}

func TestTheCardStartsItsFirstUnitThoughAFolderWasNamedBeforeIt(t *testing.T) {
	disk := machines.File{Name: "boot.hdv", Data: make([]byte, 10*media.BlockSize)}
	copy(disk.Data, []byte{1, 0x86, 0x10, 0x80, 0xFE}) // STX $10, and stay
	r, _ := hwBoard(t, hwChooseSlot7+" | jmp $C700", machines.Load{File: machines.File{Name: "work", Folder: true}}, machines.Load{File: disk})
	if r.Frames(1); r.Peek(0x10) != 0x70 {
		t.Errorf("the boot block got $%02X in X; the PC is $%X", r.Peek(0x10), r.CPU().NextPC())
	}
}

// hwModem sets channel B to 9600 baud, and sends back what it receives, with RR1 of each byte kept from $300.
const hwModem = ` ldx #0
setup: lda table,x | sta $C038 | inx | cpx #10 | bne setup | ldx #0
wait: lda $C038 | lsr | bcc wait | lda #1 | sta $C038 | lda $C038 | and #$70 | sta $300,x | inx
 lda #$30 | sta $C038 | lda $C03A | sta $C03A | bra wait
table: .byte 4,$44, 12,10, 13,0, 5,$68, 3,$C1`

func TestASerialPortRunsAtItsRateAndShowsItsFaults(t *testing.T) {
	text := strings.Repeat("0123456789", 24)
	modem := machines.Attach{Device: machines.Device{Kind: "serial", Options: machines.Options{
		"port": {Text: "modem"}, "in": {File: machines.File{Data: []byte(text)}}, "out": {Text: "line"},
	}}}
	r, _ := hwBoard(t, hwModem, modem)
	if r.Frames(10); len(r.Outputs["line"]) < 150 || len(r.Outputs["line"]) > 160 || !strings.HasPrefix(text, string(r.Outputs["line"])) {
		t.Errorf("a sixth of a second at 9600 baud has carried %q", r.Outputs["line"])
	}
	for kind, want := range map[string]struct {
		bit  byte
		text string
	}{"parity": {0x10, "012"}, "overrun": {0x20, "023"}, "framing": {0x40, "012"}} {
		fault := hwFault("modem", kind)
		fault.Skip, fault.Count = 1, 1
		r, _ := hwBoard(t, hwModem, modem, fault)
		if r.Frames(1); !bytes.Equal(r.Bytes(0x300, 3), []byte{0, want.bit, 0}) || string(r.Outputs["line"][:3]) != want.text {
			t.Errorf("%s: errors % X with %q", kind, r.Bytes(0x300, 3), r.Outputs["line"])
		}
	}
	const clearToSend = 0x20
	r, _ = hwBoard(t, hwModem, modem, hwFault("modem", "silence"), hwFault("printer", "offline"))
	if r.Frames(2); len(r.Outputs["line"]) > 0 || r.Peek(0xC039)&clearToSend != 0 || r.Peek(0xC038)&clearToSend == 0 {
		t.Errorf("a silent modem has sent %q; RR0 is $%02X and $%02X", r.Outputs["line"], r.Peek(0xC039), r.Peek(0xC038))
	}
}

func TestTheDriveReadsAnAddressFieldAfterStepping(t *testing.T) {
	// Two half steps take the head to track 1.
	r, _ := hwBoard(t, ` stz $C036 | lda $C0E9 | lda $C0E3 | lda $C0E2 | lda $C0E5 | lda $C0E4
read: lda $C0EC | bpl read | sta $300,x | inx | bne read
again: lda $C0EC | bpl again | sta $400,x | inx | bne again`, machines.Load{File: hwFloppy("a.dsk", media.Blocks140K)})
	r.Frames(2)
	if volume254Track1 := []byte{0xD5, 0xAA, 0x96, 0xFF, 0xFE, 0xAA, 0xAB}; !bytes.Contains(r.Bytes(0x300, 512), volume254Track1) {
		t.Errorf("it read % X", r.Bytes(0x300, 512))
	}
}

func hwSystemDisk(t *testing.T, blocks, ballast int) machines.File {
	t.Helper()
	disk, err := prodos.Build("system", blocks, []prodos.File{
		{Path: driverFolder, Type: prodos.TypeDirectory}, {Path: "BALLAST", Data: make([]byte, ballast*media.BlockSize)},
	})
	if err != nil {
		t.Fatal(err)
	}
	return machines.File{Name: "system.po", Data: disk.Bytes()}
}

func TestFilesGoWhereTheirKindBelongs(t *testing.T) {
	driver := machines.File{Name: "my.driver#bb0102", Data: bytes.Repeat([]byte{7}, 9000)}
	for name, test := range map[string]struct {
		files  []machines.File
		drives []string
	}{
		"disks by size": {
			[]machines.File{hwFloppy("a.po", 1600), hwFloppy("b.dsk", 280), hwFloppy("c.po", 800), hwFloppy("d.po", 1600), hwFloppy("a.po", 1600)},
			[]string{"s7d1 d.po", "s6d1 b.dsk", "s5d1 a.po", "s5d2 c.po"},
		},
		"a driver alone":           {[]machines.File{driver}, []string{"s7d1 drivers"}},
		"a driver and a system":    {[]machines.File{hwSystemDisk(t, 1600, 0), driver}, []string{"s5d1 system.po"}},
		"a driver and a full disk": {[]machines.File{hwSystemDisk(t, 1600, 1580), driver}, []string{"s7d1 system-larger"}},
	} {
		r, b := hwBoard(t, "")
		for _, file := range test.files {
			r.Do(machines.Load{File: file})
		}
		var drives []string
		for _, d := range b.Drives() {
			if d.Medium != "" {
				drives = append(drives, d.Name+" "+d.Medium)
			}
		}
		if !slices.Equal(drives, test.drives) {
			t.Fatalf("%s: %q, want %q", name, drives, test.drives)
		}
		entries, _ := machines.ListFiles(b, drives[0][:4])
		want := machines.DirEntry{Name: "SYSTEM/DRIVERS/MY.DRIVER", Size: 9000, Note: "DVR $0102"}
		if strings.Contains(name, "driver") && !slices.Contains(entries, want) {
			t.Errorf("%s: the directory is %v", name, entries)
		}
	}
}

func TestDiskCommandsWorkOrSayWhyNot(t *testing.T) {
	r, b := hwBoard(t, "", machines.Load{File: hwSystemDisk(t, 280, 0)})
	r.Do(machines.Put{Drive: "S6D1", Name: "new/note.txt", Data: []byte("hello")})
	before, _ := b.Medium("s6d1")
	for want, input := range map[string]machines.Input{
		"the volume is full": machines.Put{Drive: "s6d1", Name: "big", Data: make([]byte, 200<<10)},
		"s6d2 is empty":      machines.Eject{Drive: "s6d2"},
		"no drive d1":        machines.Insert{Drive: "d1", File: hwFloppy("a.po", 280)},
		"does not fit s6d1":  machines.Insert{Drive: "s6d1", File: hwFloppy("a.po", 1600)},
		"no peripheral":      machines.Detach{Name: "slot7"},
	} {
		if err := b.Apply(input); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, want %q", err, want)
		}
	}
	after, _ := b.Medium("s6d1")
	if text, err := machines.GetFile(b, "s6d1", "/system/new/note.txt"); string(text) != "hello" || !bytes.Equal(before, after) {
		t.Errorf("the file holds %q (%v), or a refused command has changed the disk", text, err)
	}
}
