package xl_test

import (
	"fmt"
	"testing"

	"rollcall/machines"
	"rollcall/machines/xl/firmware"
)

// Section numbers in the tests of the handler loader are those of its manual.
// The figures for the Z: example are what Rev 2 was seen to give.

// exampleText is a Z: handler of $28 bytes whose GET returns $5A, all but its End record.
func exampleText(variant firmware.Variant) string {
	phentv := map[firmware.Variant]string{firmware.Shipped: "86 E4", firmware.Spec: "89 E4"}[variant]
	return `00 2A 00 00  21 00 21 00 1E 00 21 00 21 00 21 00 4C 16 00 00 28 00 00 00
		             00 00 A2 5A A9 00 A0 00 4C ` + phentv + ` AD 25 00 A0 01 60 5A 25 00
		06 08  00 02 04 06 08 0A 0D 20
		02 02  1B 26
		08 04  19 00 27 25 `
}

const endRecord = " 0B 00 00 00"

func example(variant firmware.Variant) []byte { return unhex(exampleText(variant) + endRecord) }

// witness is the source of a handler that notes each call in the journal: its
// letter for the initialisation, "o", "c", "g", "s" or "x" for the others, and
// each byte that is put. It reads as "AB", EOL, "AB", EOL...
type witness struct {
	letter byte
	size   int    // at least $100
	init   string // runs first, and may return
}

func (w witness) source() string {
	return fmt.Sprintf(`
table:  .word open-1, close-1, get-1, put-1, status-1, special-1
        jmp init
        .byte 0
        .word end-table, 0, 0
init:   lda #%[1]d
        jsr put
        %[3]s
        ldx #%[1]d
        lda #>table
        ldy #<table
        jmp PHENTV
open:   lda #'o'
        bne put
close:  lda #'c'
        bne put
status: lda #'s'
        bne put
special: lda #'x'
put:    note
        ldy #SUCCES
        rts
get:    lda #'g'
        jsr put
        dec place
        bpl @next
        lda #2
        sta place
@next:  ldx place
        lda text,x
        rts
place:  .byte 0
text:   .byte EOL, "BA"
        .res %[2]d - (* - table), $EE
end:`, w.letter, max(w.size, 0x100), w.init)
}

func (w witness) device(t *testing.T, variant firmware.Variant, options ...string) machines.Device {
	t.Helper()
	return peripheral(t, records(t, variant, w.source()), options...)
}

const (
	failAlways     = "sec\n rts"
	failAfterReset = "lda WARMST\n beq @cold\n sec\n rts\n@cold:"

	noDisk    = "31 53 00 00 x28"
	pollReset = "4F 40 4F 4F x28"
	nullPoll  = "4F 40 4E 4E x28"
	lastPoll  = "4F 40 00 00 x28"
)

func TestColdStartOnAnEmptyBusAsksForADiskThenResetsThePollThenPolls(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		started(t, v).wantBus(noDisk, pollReset, lastPoll)
	})
}

func TestAType3HandlerIsLoadedAtMEMLOAndLinked(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := started(t, v, peripheral(t, example(v), "slot=3", "addr=$70"))
		a.wantBus(noDisk, pollReset, "4F 40 00 00 x4", "70 26 00 00", lastPoll)
		a.wantMemory(0x0700, "21 07 21 07 1E 07 21 07 21 07 21 07 4C 16 07 80 28 00 00 00 00 00 A2 5A A9 07 A0 00")
		a.wantMemory(0x071F, "AD 25 07 A0 01 60 5A 25 07")
		a.wantMemory(0x0329, "5A 00 07")
		a.wantWords(map[string]int{"CHLINK": 0x0700, "MEMLO": 0x0728, "HIUSED": 0x0728})
		a.open(1, "Z:", forReading, 0)
		text, _ := a.read(1, cioGetBytes, 2)
		want(a, "what Z: gives", text, "ZZ")
	})
}

func TestHandlersLoadInTheOrderOfTheirSlotsAndInNumberedBlocks(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := started(t, v,
			witness{letter: 'L'}.device(t, v, "slot=27", "addr=$71"), witness{letter: 'F'}.device(t, v, "slot=0", "addr=$70"))
		a.wantBus(noDisk, pollReset, "4F 40 00 00", "70 26 00 00", "70 26 01 00", "70 26 02 00",
			"4F 40 00 00 x28", "71 26 00 00", "71 26 01 00", "71 26 02 00", lastPoll)
		want(a, "HATABS", a.letters(), "PCESKFL")
		a.wantWords(map[string]int{"CHLINK": 0x0700, "MEMLO": 0x0900})
		a.wantMemory(0x0712, "00 08")
		a.wantMemory(0x0812, "00 00")
	})
}

func TestAHandlerWithNoRoomBelowMEMTOPIsPassedOverWithANullPoll(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		for _, size := range []string{"$B520", "$FFFE"} { // just too large; so large that the sum wraps
			a := started(t, v, peripheral(t, example(v), "slot=0", "addr=$70", "size="+size))
			a.wantBus(noDisk, pollReset, "4F 40 00 00", nullPoll, lastPoll)
			a.wantWords(map[string]int{"CHLINK": 0, "MEMLO": 0x0700})
		}
	})
}

func TestAHandlerThatFailsToInitialiseIsUnlinkedAndPollingGoesOn(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := started(t, v,
			witness{letter: 'F', init: failAlways}.device(t, v, "slot=0", "addr=$70"), peripheral(t, example(v), "slot=1", "addr=$71"))
		a.wantBus(noDisk, pollReset, "4F 40 00 00", "70 26 00 00", "70 26 01 00", "70 26 02 00", nullPoll,
			"4F 40 00 00 x2", "71 26 00 00", lastPoll)
		want(a, "HATABS", a.letters(), "PCESKZ")
		a.wantWords(map[string]int{"CHLINK": 0x0700, "MEMLO": 0x0728})
	})
}

func TestALoadThatFailsIsFollowedByANullPoll(t *testing.T) {
	for name, stream := range map[string]string{
		"text above MEMTOP":           exampleText(firmware.Shipped) + "0A 03 00 BD EA" + endRecord,
		"too short for its own table": "00 04 00 00 21 00" + endRecord,
	} {
		t.Run(name, func(t *testing.T) {
			a := started(t, firmware.Shipped, peripheral(t, unhex(stream), "slot=0", "addr=$70"))
			a.wantBus(noDisk, pollReset, "4F 40 00 00", "70 26 00 00", nullPoll, lastPoll)
			a.wantWords(map[string]int{"CHLINK": 0, "MEMLO": 0x0700})
		})
	}
}

func TestAPeripheralThatFallsSilentInMidLoadIsPassedOver(t *testing.T) {
	a := powerOn(t, firmware.Shipped, machines.Config{Devices: []machines.Device{
		witness{letter: 'W', size: 0x400}.device(t, firmware.Shipped, "slot=0", "addr=$70"),
	}})
	a.Until("first block", startTime, func() bool { return a.Peek(0x0700) != 0 })
	a.Do(machines.Detach{Name: "handler1"})
	a.Await("READY", 3*startTime)
	want(a, "HATABS", a.letters(), "PCESK")
	a.wantWords(map[string]int{"CHLINK": 0, "MEMLO": 0x0700})
}

func TestAHandlerMayWorkOutItsOwnSize(t *testing.T) {
	w := witness{letter: 'W', init: "lda #3\n sta table+LINKAGE_SIZE+1"}
	a := started(t, firmware.Shipped, w.device(t, firmware.Shipped, "slot=0"))
	a.wantWords(map[string]int{"MEMLO": 0x0A00})
	a.pressReset()
	want(a, "HATABS after RESET", a.letters(), "PCESKW")
}

func TestAnOddMEMLOIsRoundedUpAndTheWholeHandlerIsReserved(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := powerOn(t, v, machines.Config{
			Files:   []machines.File{bootDisk(t, 0x1FDF, "clc")},
			Devices: []machines.Device{peripheral(t, example(v), "slot=0")},
		})
		a.Await("READY", startTime)
		a.wantMemory(0x1FE0, "01 20 01 20 FE 1F 01 20 01 20 01 20 4C F6 1F B1 28 00")
		a.wantWords(map[string]int{"CHLINK": 0x1FE0, "MEMLO": 0x2008})
		a.becomeIdle()
		a.pressReset()
		a.wantWords(map[string]int{"MEMLO": 0x2008})
	})
}

func TestASoftwareColdStartResetsThePollSoThatHandlersLoadAgain(t *testing.T) {
	a := started(t, firmware.Shipped, peripheral(t, example(firmware.Shipped), "slot=0", "addr=$70"))
	a.takeBus()
	a.Do(machines.SetRegister{Name: "pc", Value: a.Symbol("COLDSV")})
	a.Frames(60)
	a.Await("READY", startTime)
	a.wantBus(noDisk, pollReset, "4F 40 00 00", "70 26 00 00", lastPoll)
}

func TestAStreamMayFillAll256Blocks(t *testing.T) {
	stream := example(firmware.Shipped)
	stream = append(make([]byte, 256*128-len(stream)), stream...) // empty text records
	a := powerOn(t, firmware.Shipped, machines.Config{Devices: []machines.Device{peripheral(t, stream, "slot=0")}})
	a.Await("READY", 2*startTime)
	want(a, "HATABS", a.letters(), "PCESKZ")
}
