package xl_test

import (
	"fmt"
	"testing"

	"rollcall/machines/machinetest"
	"rollcall/machines/xl/firmware"
)

// The three subroutines of 3.2.4, as offsets from the first.
const entryRoutine, removalRoutine, initRoutine = 0, 3, 6

// loader calls one of them with a table in A:Y, and reports whether it succeeded.
func (a *atari) loader(subroutine, table uint32, registers machinetest.Registers) bool {
	a.t.Helper()
	first := map[firmware.Variant]uint32{firmware.Shipped: 0xE486, firmware.Spec: 0xE489}[a.variant]
	registers["a"], registers["y"] = table>>8, table&0xFF
	a.call(first+subroutine, registers)
	return !a.carry()
}

func (a *atari) enter(letter rune, table uint32) bool {
	return a.loader(entryRoutine, table, machinetest.Registers{"x": uint32(letter)})
}

func (a *atari) unlink(table uint32) bool {
	return a.loader(removalRoutine, table, machinetest.Registers{})
}

const addSize, zeroSize = 1, 0 // the carry, on entry to the initialisation routine

// link places a handler in memory and initialises it, as an AUTORUN.SYS would.
func (a *atari) link(w witness, table, carry uint32) bool {
	a.t.Helper()
	a.place(table, w.source())
	return a.loader(initRoutine, table, machinetest.Registers{"p": carry})
}

// chain returns the addresses of the linked tables.
func (a *atari) chain() string {
	var tables []int
	for table := a.wordAt("CHLINK"); table != 0 && len(tables) < 20; table = a.word(uint32(table) + 18) {
		tables = append(tables, table)
	}
	return fmt.Sprintf("%04X", tables)
}

// linked returns a machine with handlers for A:, B: and D: at $2000, $2100 and $2200.
func linked(t *testing.T, v firmware.Variant) *atari {
	t.Helper()
	a := started(t, v)
	for i, letter := range []byte("ABD") {
		want(a, "success of linking", a.link(witness{letter: letter}, 0x2000+0x100*uint32(i), zeroSize), true)
	}
	want(a, "the order of initialisation", a.takeJournal(), "ABD")
	return a
}

func TestTheEntryRoutineFillsTheFirstGapAndTellsADuplicateFromAFullTable(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := started(t, v)
		want(a, "success with a duplicate", a.enter('E', 0x1234), false)
		want(a, "N, A, X and Y", fmt.Sprintf("%v %X %d %X", a.negative(), a.Register("a"), a.Register("x"), a.Register("y")), "false 12 7 34")
		a.poke(a.Symbol("HATABS")+3, 0)
		for _, letter := range "12345678" {
			want(a, "success", a.enter(letter, 0x1234), true)
		}
		want(a, "HATABS", a.letters(), "P1ESK2345678")
		a.wantMemory(0x031D, "31 34 12")
		want(a, "success with a full table", a.enter('9', 0x1234), false)
		want(a, "N", a.negative(), true)
	})
}

func TestOnlyTheShippedEntryRoutineFindsADuplicateBeyondAGap(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := started(t, v)
		a.set("HATABS", 0)
		want(a, "success", a.enter('K', 0x1234), v == firmware.Spec)
	})
}

func TestTheInitialisationRoutineAddsTheSizeToMEMLOOnlyIfCarryIsSet(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := started(t, v)
		a.link(witness{letter: 'A'}, 0x0700, addSize)
		a.link(witness{letter: 'B'}, 0x2000, zeroSize)
		a.wantWords(map[string]int{"MEMLO": 0x0800})
		a.wantMemory(0x0710, "00 01 00 20")
		a.wantMemory(0x2010, "00 00 00 00")
		want(a, "success of a handler that fails", a.link(witness{letter: 'F', init: failAlways}, 0x0800, addSize), false)
		a.wantWords(map[string]int{"MEMLO": 0x0800})
		want(a, "the chain", a.chain(), "[0700 2000]")
	})
}

func TestADamagedTableStopsANewHandlerFromBeingLinkedUnlessItIsTheLast(t *testing.T) {
	a := linked(t, firmware.Shipped)
	a.poke(0x2200, 0xFF)
	want(a, "success after a damaged last table", a.link(witness{letter: 'F'}, 0x2300, zeroSize), true)
	want(a, "success beyond a damaged table", a.link(witness{letter: 'G'}, 0x2400, zeroSize), false)
	want(a, "the handlers that were initialised", a.takeJournal(), "F")
}

func TestTheRemovalRoutineUnlinksAnyTableThatHasNoSize(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := linked(t, v)
		a.link(witness{letter: 'M', size: 0x01FF}, 0x0700, addSize) // its size's bytes sum to 0
		for _, step := range []struct {
			table   uint32
			removed bool
			chain   string
		}{
			{0x3000, false, "[2000 2100 2200 0700]"},
			{0x0000, false, "[2000 2100 2200 0700]"},
			{0x0700, false, "[2000 2100 2200 0700]"},
			{0x2100, true, "[2000 2200 0700]"},
			{0x2000, true, "[2200 0700]"},
		} {
			want(a, fmt.Sprintf("success for $%04X", step.table), a.unlink(step.table), step.removed)
			want(a, "the chain", a.chain(), step.chain)
		}
		a.set("COLDST", 1)
		want(a, "success for a table with a size during the cold start", a.unlink(0x0700), true)
	})
}

func TestTheRemovalRoutineDoesNotPassADamagedTable(t *testing.T) {
	a := linked(t, firmware.Shipped)
	a.poke(0x2100, 0xFF)
	want(a, "success", a.unlink(0x2200), false)
	want(a, "the chain", a.chain(), "[2000 2100 2200]")
}

func TestResetInitialisesEachHandlerAgainInOrderWithoutPolling(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := started(t, v, witness{letter: 'M'}.device(t, v, "slot=0"))
		a.link(witness{letter: 'A'}, 0x0AF6, zeroSize) // Rev 2 takes this link for null
		a.takeBus()
		a.takeJournal()
		a.pressReset()
		a.wantBus()
		want(a, "the order of initialisation", a.takeJournal(), "MA")
		want(a, "HATABS", a.letters(), "PCESKMA")
		a.wantWords(map[string]int{"MEMLO": 0x0800})
	})
}

func TestResetStopsAtADamagedTable(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := linked(t, v)
		a.poke(0x2111, 1)
		a.pressReset()
		want(a, "HATABS", a.letters(), "PCESKA")
	})
}

func TestResetStopsAtAHandlerThatFailsAndUnlinksIt(t *testing.T) {
	a := started(t, firmware.Shipped)
	a.link(witness{letter: 'F', init: failAfterReset}, 0x2000, zeroSize)
	a.link(witness{letter: 'B'}, 0x2100, zeroSize)
	a.pressReset()
	want(a, "HATABS", a.letters(), "PCESK")
	want(a, "the chain", a.chain(), "[2100]")
}

func TestAChainThatLoopsHangsNeitherLinkingNorReset(t *testing.T) {
	a := started(t, firmware.Shipped)
	a.link(witness{letter: 'A', init: "lda #0\n sta journal\n clc\n rts"}, 0x2000, zeroSize)
	a.poke(0x2012, 0x00, 0x20)
	want(a, "success of linking", a.link(witness{letter: 'B'}, 0x2100, zeroSize), false)
	want(a, "success of unlinking", a.unlink(0x2100), false)
	a.pressReset()
}

func TestATwelfthEntryDoesNotMakeResetAColdStart(t *testing.T) {
	a := started(t, firmware.Shipped)
	for _, letter := range "1234567" {
		a.enter(letter, 0x1234)
	}
	a.pressReset()
	want(a, "WARMST", a.byteAt("WARMST"), 0xFF)
}

func TestAHandlerForTheShippedOSFailsToInitialiseUnderTheSpec(t *testing.T) {
	a := started(t, firmware.Spec, peripheral(t, example(firmware.Shipped), "slot=0"))
	want(a, "HATABS", a.letters(), "PCESK")
	want(a, "the chain", a.chain(), "[]")
}
