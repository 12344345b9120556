package xl_test

import (
	"fmt"
	"testing"

	"rollcall/machines"
	"rollcall/machines/machinetest"
	"rollcall/machines/xl/firmware"
	"rollcall/machines/xl/media"
)

// bootFile is three records that load at $0700. They note "b" as they are
// entered and "i" as they are initialised, and then set MEMLO.
func bootFile(t *testing.T, memlo int, continuation string) []byte {
	t.Helper()
	return binary(t, firmware.Shipped, 0x0700, fmt.Sprintf(`
        .byte 0, 3
        .word $0700, init
        lda #'b'
        note
        %s
        rts
        .res $0800 - *
init:   lda #'i'
        note
        lda #<%[2]d
        sta MEMLO
        lda #>%[2]d
        sta MEMLO+1
        rts
        .res $0880 - *, 0`, continuation, memlo))
}

func bootDisk(t *testing.T, memlo int, continuation string) machines.File {
	t.Helper()
	sectors := make([]byte, 720*128)
	copy(sectors, bootFile(t, memlo, continuation))
	return machines.File{Name: "boot.xfd", Data: sectors}
}

// cartridge notes "c" as it is initialised and "r" as it is run.
func cartridge(t *testing.T, option byte) machines.File {
	t.Helper()
	return machines.File{Name: "test.rom", Data: binary(t, firmware.Shipped, 0xA000, fmt.Sprintf(`
init:   lda #'c'
        note
        bit CARTFG
        bmi *
        rts
run:    lda #'r'
        note
        jmp *
        .res CARTCS - *, $FF
        .word run
        .byte 0, %d
        .word init`, option))}
}

func TestAColdStartLeavesTheDocumentedTablesAndPointers(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := powerOn(t, v, machines.Config{})
		a.Await("READY", startTime)
		a.wantMemory(0x031A, "50 30 E4 43 40 E4 45 00 E4 53 10 E4 4B 20 E4 00 00 00")
		a.wantWords(map[string]int{"MEMLO": 0x0700, "MEMTOP": 0xBC1F, "SDLSTL": 0xBC20, "SAVMSC": 0xBC40, "CHLINK": 0})
		for name, value := range map[string]int{"WARMST": 0, "COLDST": 0, "BOOTQ": 0, "RAMTOP": 0xC0, "RAMSIZ": 0xC0, "POKMSK": 0xC0, "ICHID": 6} {
			want(a, name, a.byteAt(name), value)
		}
	})
}

func TestAWarmStartRestoresTheOSsVariablesAndSparesTheProgramsMemory(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := started(t, v)
		keyboard := a.wordAt("VKEYBD")
		a.open(1, "K:", forReading, 0)
		a.enter('X', 0x1234)
		for _, name := range []string{"MEMLO", "VKEYBD", "APPMHI"} {
			a.setWord(name, 0x3000)
		}
		a.poke(0x0080, 0xAA)
		a.poke(0x0700, 0xBB)
		a.pressReset()
		want(a, "WARMST", a.byteAt("WARMST"), 0xFF)
		want(a, "HATABS", a.letters(), "PCESK")
		want(a, "ICHID", a.ichid(1), 0xFF)
		a.wantWords(map[string]int{"MEMLO": 0x0700, "VKEYBD": keyboard, "APPMHI": 0x3000})
		a.wantMemory(0x0080, "AA")
		a.wantMemory(0x0700, "BB")
	})
}

func TestResetIsAColdStartWhenCOLDSTIsSet(t *testing.T) {
	a := started(t, firmware.Shipped)
	a.poke(buffer, 0xAA)
	a.set("COLDST", 1)
	a.Do(machines.Reset{})
	a.Frames(60)
	a.Await("READY", startTime)
	want(a, "WARMST", a.byteAt("WARMST"), 0)
	a.wantMemory(buffer, "00")
}

func TestADiskBootsBeforeThePollAndDOSINIRunsBeforeTheHandlersAfterReset(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := powerOn(t, v, machines.Config{
			Files:   []machines.File{bootDisk(t, 0x0880, "clc")},
			Devices: []machines.Device{witness{letter: 'W'}.device(t, v, "slot=0", "addr=$70")},
		})
		a.Await("READY", startTime)
		a.wantBus("31 53 00 00", "31 52 01 00", "31 52 02 00", "31 52 03 00", pollReset,
			"4F 40 00 00", "70 26 00 00", "70 26 01 00", "70 26 02 00", lastPoll)
		want(a, "the order of the cold start", a.takeJournal(), "biW")
		want(a, "BOOT?", a.byteAt("BOOTQ"), 1)
		a.becomeIdle()
		a.pressReset()
		want(a, "the order of the warm start", a.takeJournal(), "iW")
		a.wantWords(map[string]int{"DOSINI": 0x0800, "CHLINK": 0x0880, "MEMLO": 0x0980})
	})
}

func TestADiskThatFailsToBootSaysSoAndLeavesThePrompt(t *testing.T) {
	for _, disk := range []machines.File{bootDisk(t, 0x0880, "sec"), {Name: "blank.xfd", Data: make([]byte, 720*128)}} {
		a := powerOn(t, firmware.Shipped, machines.Config{Files: []machines.File{disk}})
		a.Await("BOOT ERROR", startTime)
		a.Await("READY", startTime)
		want(a, "BOOT?", a.byteAt("BOOTQ"), 0)
	}
}

func TestACartridgesOptionByteChoosesWhatBootsAndWhatRuns(t *testing.T) {
	for option, order := range map[byte]string{0x00: "c", 0x01: "cbi", 0x04: "cr", 0x05: "cbir"} {
		a := powerOn(t, firmware.Shipped, machines.Config{Files: []machines.File{cartridge(t, option), bootDisk(t, 0x0880, "clc")}})
		a.Until("cold start", startTime, func() bool { return a.Peek(journal) > 0 && a.byteAt("COLDST") == 0 })
		a.Frames(1)
		want(a, fmt.Sprintf("the order with option $%02X", option), a.takeJournal(), order)
		want(a, "RAMTOP", a.byteAt("RAMTOP"), 0xA0)
	}
}

func TestADiagnosticCartridgeRunsBeforeTheOSIsInitialised(t *testing.T) {
	a := powerOn(t, firmware.Shipped, machines.Config{Files: []machines.File{cartridge(t, 0x80)}})
	a.poke(journal, 0)
	a.Frames(30)
	want(a, "the order", a.takeJournal(), "c")
	want(a, "E: is in HATABS", a.Peek(0x0320) == 'E', false)
}

// SpartaDOS X's boot sector of 512 bytes is of this kind.
func TestADiskOfLongSectorsBootsWithItsWholeFirstSectorAt0400(t *testing.T) {
	disk := media.NewDisk(media.FormatATR, media.Geometry{SectorSize: 512, Sectors: 100})
	disk.SetSector(1, binary(t, firmware.Shipped, 0x0400, `
        .byte 0, 1
        .word $0400, init
        jmp far
init:   rts
        .res $05C0 - *
far:    lda #'b'
        note
        clc
        rts`))
	a := powerOn(t, firmware.Shipped, machines.Config{Files: []machines.File{{Name: "long.atr", Data: disk.Image.Bytes()}}})
	a.Await("READY", startTime)
	want(a, "the journal", a.takeJournal(), "b")
	a.wantWords(map[string]int{"DSCTLN": 128})
	a.wantRows("  rollcall XL OS", "  Type HELP for the commands.", "", "  READY")
}

func TestALoneFolderSaysThatItHasNoDOSUnderOtherSystems(t *testing.T) {
	for _, rom := range []string{"xl/kernelxl.rom", "xl/boot0.rom"} {
		a := powerOn(t, firmware.Shipped, machines.Config{
			ROMs: []machines.ROM{{Role: "os", File: machinetest.Outside(t, rom)}}, Files: []machines.File{{Name: "work", Folder: true}},
		})
		a.Await("no DOS", startTime)
		a.takeBus()
		a.Frames(startTime)
		a.wantBus()
	}
}
