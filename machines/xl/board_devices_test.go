package xl

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/machinetest"
	"rollcall/machines/state"
	"rollcall/machines/xl/devices"
	"rollcall/machines/xl/media"
)

func hwProgram(t testing.TB, source string) machines.File {
	t.Helper()
	data, err := media.EncodeXEX(hwAssemble(t, false, source))
	if err != nil {
		t.Fatal(err)
	}
	return machines.File{Name: "test.xex", Data: data}
}

// hwHandler is a Z: whose init counts its calls at $0680, by way of every kind of fix-up.
func hwHandler(t testing.TB) machines.File {
	t.Helper()
	data, err := media.EncodeRel(hwAssemble(t, true, `
table:	.word 0, 0, 0, 0, 0, 0
		jmp init
		.byte 0
		.word size, 0, 0
init:	lda #<one
		sta $CB
		lda #>one
		sta $CC
		ldy #0
		clc
		lda ($CB),y
		adc count
		sta count
		sta $0680
		ldx #'Z'
		lda #>table
		ldy #<table
		jmp PHENTV
		.res 70, 0
one:	.byte 1
count:	.byte 0
		.align 2, 0
size = * - table`))
	if err != nil {
		t.Fatal(err)
	}
	return machines.File{Name: "z.rel", Data: data}
}

func hwAttach(kind string, options machines.Options) machines.Attach {
	return machines.Attach{Device: machines.Device{Kind: kind, Options: options}}
}

// hwCIO is source that calls CIO on IOCB 1, and keeps the status at $0600.
func hwCIO(command, buffer string, length int, aux1 string) string {
	return hwStores(fmt.Sprintf("ICCOM+16=%s ICBAL+16=<%s ICBAH+16=>%s ICBLL+16=<%d ICBLH+16=>%d ICAX1+16=%s",
		command, buffer, buffer, length, length, aux1)) + " ldx #16\n jsr CIOV\n sty $0600\n"
}

const hwDone = " inc $0601\n rts\n"

func (r hwRig) awaitDone(t *testing.T, frames int) {
	t.Helper()
	r.Until("end of the program", frames, func() bool { return r.Peek(0x601) != 0 })
	r.expect(t, "the last status", 0x600, 1)
}

func TestBWDOSListsAndCopiesFilesThatWeCanPutAndGet(t *testing.T) {
	hwEachOS(t, func(t *testing.T, setup Setup) {
		r := hwStart(t, setup, machines.Load{File: machinetest.Outside(t, "xl/BW-DOS 1.30 A.atr")})
		content := bytes.Repeat([]byte("0123456789ABCDEFGHIJ\x9B"), 500)
		r.Do(machines.Put{Drive: "d1", Name: "dos/ours.txt", Data: content})
		r.Type(">DOS>COPY >DOS>OURS.TXT THEIRS.TXT\nDIR\n")
		r.Await("FREE SECTORS", 5000)
		if got, err := machines.GetFile(r.board, "d1", "theirs.txt"); !bytes.Equal(got, content) {
			t.Errorf("the copy has %d bytes (%v), want %d:\n%s", len(got), err, len(content), r.screen())
		}
	})
}

func TestAProgramLoadsWithItsInitsInOrderAndItsPaddingIgnored(t *testing.T) {
	segment := func(addr uint16, data ...byte) []byte {
		header := binary.LittleEndian.AppendUint16(binary.LittleEndian.AppendUint16(nil, addr), addr+uint16(len(data))-1)
		return append(header, data...)
	}
	const inc, asl, rts = 0xEE, 0x0E, 0x60
	mark, long := []byte{0xFF, 0xFF}, bytes.Repeat([]byte{1, 2, 3}, 400)
	file := slices.Concat(mark,
		segment(0x2000, inc, 0x02, 0x06, rts), segment(0x02E2, 0x00, 0x20), mark, mark,
		segment(0x2000, asl, 0x02, 0x06, rts), segment(0x02E2, 0x00, 0x20), segment(0x0700, long...),
		segment(0x3000, inc, 0x00, 0x06, inc, 0x01, 0x06, rts), segment(0x02E0, 0x00, 0x30), bytes.Repeat([]byte{0x1A}, 99))
	// The program's own results are at $0600, which it must clear of the loader.
	file = slices.Concat(mark, segment(0x0600, 0, 0, 0), file)
	hwEachOS(t, func(t *testing.T, setup Setup) {
		r := hwStart(t, setup, machines.Load{File: machines.File{Name: "PROGRAM", Data: file}})
		r.awaitDone(t, 600)
		r.expect(t, "the two inits", 0x602, 2)
		r.expect(t, "a segment where a DOS would be", 0x700, long...)
	})
}

func TestAHandlerLoadsAboveAProgramsLoader(t *testing.T) {
	program := hwProgram(t, " .org $2000\n lda $0680\n sta $0600\n"+hwDone)
	r := hwStart(t, hwBuiltIn(t), machines.Load{File: hwHandler(t)}, machines.Load{File: program})
	r.awaitDone(t, 600)
}

func TestTheOlderPollsBringInAHandlerThatOutlivesReset(t *testing.T) {
	// With nothing to run, Atari's OS would go to its self test, from which RESET is a cold start.
	rom, _ := hwAssemble(t, false, `
		.org $A000
start:	jmp start
init:	rts
		.org $BFFA
		.word start, (CART_STARTS | CART_BOOTS_DISK) << 8, init`).Image(0xA000, 0x2000, 0)
	idleCartridge := machines.File{Name: "idle", Data: rom}
	for _, kind := range []string{"type0", "type1"} {
		t.Run(kind, func(t *testing.T) {
			hwEachOS(t, func(t *testing.T, setup Setup) {
				handler := hwHandler(t)
				r := hwStart(t, setup, machines.Load{File: idleCartridge}, hwAttach(kind, machines.Options{"file": {File: handler}}))
				rel, _ := media.ParseRel(handler.Data)
				for calls := byte(1); calls <= 2; calls++ {
					r.Frames(400)
					r.expect(t, "calls of init", 0x680, calls)
					entry := r.Bytes(0x329, 3)
					base, memlo := binary.LittleEndian.Uint16(entry[1:]), binary.LittleEndian.Uint16(r.Bytes(0x2E7, 2))
					if entry[0] != 'Z' || int(memlo) < int(base)+rel.Size {
						t.Fatalf("HATABS has % X, and MEMLO is $%04X", entry, memlo)
					}
					r.expect(t, "the handler", uint32(base), rel.Relocate(base, 0x80)[:0x60]...)
					r.Do(machines.Reset{})
				}
			})
		})
	}
}

func TestThePrinterPrintsLinesLongerThanAFrame(t *testing.T) {
	const text = "A LINE THAT IS LONGER THAN ONE FRAME OF FORTY\nSHORT\n"
	program := hwProgram(t, " .org $2000\n"+hwCIO("CIO_OPEN", "name", 3, "8")+hwCIO("CIO_PUT_BYTES", "text", len(text), "8")+
		hwDone+fmt.Sprintf("name: .byte \"P:\", EOL\ntext: .byte \"%s\"", strings.ReplaceAll(text, "\n", `\x9B`)))
	// This AltirraOS sends the printer no end of line.
	hwOnOurOSAndAtaris(t, func(t *testing.T, setup Setup) {
		r := hwStart(t, setup, machines.Load{File: program}, hwAttach("printer", machines.Options{"out": {Text: "paper"}}))
		if r.awaitDone(t, 600); string(r.Outputs["paper"]) != text {
			t.Errorf("printed %q", r.Outputs["paper"])
		}
	})
}

func TestATapeThatTheOSRecordsBootsAgain(t *testing.T) {
	program := hwProgram(t, " .org $2000\n"+hwStores("ICAX2+16=$80")+hwCIO("CIO_OPEN", "name", 3, "8")+
		hwCIO("CIO_PUT_BYTES", "boot", 256, "8")+hwCIO("CIO_CLOSE", "name", 0, "8")+hwDone+`
name:	.byte "C:", EOL
boot:	.phase $3000
		.byte 0, 2
		.word $3000, init
		clc
		rts
		.res 200, $55
init:	inc $0600`+"\n"+hwDone+" .dephase")
	hwEachOS(t, func(t *testing.T, setup Setup) {
		r := hwStart(t, setup, machines.Load{File: program}, hwAttach("tape", nil), machines.KeysFor("\n"))
		r.awaitDone(t, 3000)
		cas, err := r.board.Medium("tape1")
		if err != nil {
			t.Fatal(err)
		}
		if tape, err := media.ParseTape(cas); err != nil || len(tape.Records) != 3 || len(tape.Records[0].Data) != 132 {
			t.Fatalf("the tape is %+v (%v); want two records of 132 bytes and an end", tape, err)
		}
		hwStart(t, setup, machines.Load{File: machines.File{Name: "saved.cas", Data: cas}}).awaitDone(t, 3000)
	})
}

// hwCartridge is a CAR file each of whose bytes is the number of its 4K.
func hwCartridge(number, k int) machines.File {
	data := binary.BigEndian.AppendUint32([]byte("CART"), uint32(number))
	data = append(data, make([]byte, 8)...)
	for i := range k << 10 {
		data = append(data, byte(i>>12))
	}
	return machines.File{Name: "game.bin", Data: data}
}

// The expected banks are from the description of the CAR format.
func TestCartridgesSwitchTheirBanks(t *testing.T) {
	for _, test := range []struct {
		number, k int
		touch     uint32
		value     byte
		want      string // the 4K at $8000, $9000, $A000 and $B000
	}{
		{1, 8, 0, 0, "- - 0 1"}, {2, 16, 0, 0, "0 1 2 3"}, {58, 4, 0, 0, "- - 255 0"},
		{13, 64, 0, 0, "0 1 14 15"}, {13, 64, 0xD5FF, 0x83, "6 7 14 15"}, {34, 64, 0xD500, 0x83, "- - - -"},
		{3, 16, 0xD503, 0, "- - 1 3"}, {45, 16, 0xD503, 0, "- - 2 3"}, {45, 16, 0xD502, 0, "- - 255 3"},
		{15, 16, 0, 0, "- - 1 0"}, {15, 16, 0xD501, 0, "- - 3 0"}, {15, 16, 0xD509, 0, "- - 2 0"},
		{15, 16, 0xD508, 0, "- - - -"}, {44, 8, 0xD509, 0, "- - 0 0"},
		{41, 128, 0xD505, 0, "- - 10 11"}, {41, 128, 0xD510, 0, "- - - -"}, {41, 128, 0xD520, 0, "- - 0 1"},
		{42, 1024, 0, 0, "- - 254 255"}, {75, 1024, 0xD540, 0, "- - 128 129"}, {8, 64, 0xD508, 0, "- - - -"},
	} {
		r := hwStart(t, hwROM(t, ""), machines.Load{File: hwCartridge(test.number, test.k)})
		r.poke(test.touch, test.value)
		var got []string
		for addr := uint32(0x8000); addr < 0xC000; addr += 0x1000 {
			if got = append(got, fmt.Sprint(r.Peek(addr))); r.Bank(addr) == "ram" {
				got[len(got)-1] = "-"
			}
		}
		if strings.Join(got, " ") != test.want || (r.Peek(hwTRIG3) == 0) != (got[3] == "-") {
			t.Errorf("type %d after $%04X: banks %v and TRIG3 %d, want %s", test.number, test.touch, got, r.Peek(hwTRIG3), test.want)
		}
	}
}

func TestAtariBASICRunsAsARawCartridge(t *testing.T) {
	hwEachOS(t, func(t *testing.T, setup Setup) {
		r := hwStart(t, setup, machines.Load{File: machinetest.Outside(t, "xl/boot1.rom")}, machines.KeysFor("? 6*7\n"))
		r.Await("42", 600)
	})
}

func TestFilesFindTheirDrives(t *testing.T) {
	disk := machines.File{Name: "a.atr", Data: media.NewDisk(media.FormatATR, media.SingleDensity).Image.Bytes()}
	folder := machines.File{Name: "work", Folder: true, Entries: []machines.File{{Name: "notes.txt", Data: []byte("hi")}}}
	r := hwStart(t, hwROM(t, ""), machines.Load{File: folder}, machines.Load{File: disk},
		machines.Load{File: hwProgram(t, " .org $2000\n rts")}, machines.Load{File: disk})
	want := []machines.Drive{{Name: "d1", Medium: "test.xex"}, {Name: "d2", Medium: "work"}, {Name: "d3", Medium: "a.atr"}, {Name: "d4"}}
	if got := r.board.Drives()[:4]; !slices.Equal(got, want) {
		t.Errorf("the drives are %v", got)
	}
	if got, err := machines.GetFile(r.board, "D2:", "NOTES.TXT"); string(got) != "hi" {
		t.Errorf("read %q, %v", got, err)
	}
}

func TestABadInputIsRefusedWithItsCauseAndChangesNothing(t *testing.T) {
	r := hwStart(t, hwROM(t, ""), hwAttach("disk", nil))
	before := state.Hash(r.State())
	for want, in := range map[string]machines.Input{
		"game.bin: cartridge type 43 (SpartaDOS X) is not emulated": machines.Load{File: hwCartridge(43, 128)},
		"x.txt: not a file for the XL":                              machines.Load{File: machines.File{Name: "x.txt"}},
		"z.rel: not a disk image":                                   machines.Insert{Drive: "d2", File: hwHandler(t)},
		"z.rel: byte 0: not a CAS file":                             machines.Insert{Drive: "tape1", File: hwHandler(t)},
		"no drive d9":                                               machines.Eject{Drive: "d9"},
		"d3 is empty":                                               machines.Eject{Drive: "d3"},
		"no room for the 99999 bytes of BIG":                        machines.Put{Drive: "d2", Name: "BIG", Data: make([]byte, 99999)},
		"not an Atari file name":                                    machines.Put{Drive: "d2", Name: "a b"},
		"nothing on the bus is called modem; it has: d2":            machines.Detach{Name: "modem"},
		"no joystick port 3":                                        machines.Joystick{Port: 3},
		`name: "ZZ" is not a device's letter`: hwAttach("handler",
			machines.Options{"file": {File: hwHandler(t)}, "name": {Text: "ZZ"}}),
	} {
		if err := r.Apply(in); err == nil || !strings.Contains(err.Error(), want) || state.Hash(r.State()) != before {
			t.Errorf("got %v, want %s and no change", err, want)
		}
	}
}

// The sequence is that of the original OS, seen on a real machine's bus.
func TestAColdStartOnAnEmptyBusSendsEachFrame28Times(t *testing.T) {
	hwOnOurOSAndAtaris(t, func(t *testing.T, setup Setup) {
		r := hwStart(t, setup)
		r.Frames(600)
		counts := map[devices.Command]int{}
		for _, e := range *r.exchanges {
			counts[e.Command]++
		}
		for _, aux := range []byte{0x4F, 0} {
			if poll := (devices.Command{Device: 0x4F, Code: '@', Aux1: aux, Aux2: aux}); counts[poll] != 28 {
				t.Errorf("%X was sent %d times: %v", poll, counts[poll], counts)
			}
		}
	})
}
