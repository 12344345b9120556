package xl_test

import (
	"fmt"
	"image/color"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/machinetest"
	"rollcall/machines/xl/firmware"
)

func (a *atari) setVBV(which, value uint32) {
	a.call(a.Symbol("SETVBV"), machinetest.Registers{"a": which, "x": value >> 8, "y": value & 0xFF})
}

// noter places a routine that notes a letter and then leaves as told.
func (a *atari) noter(addr uint32, letter rune, leave string) uint32 {
	a.place(addr, fmt.Sprintf("pha\n lda #%d\n note\n pla\n %s", letter, leave))
	return addr
}

func TestCRITICSkipsTheSecondStageOfTheVerticalBlank(t *testing.T) {
	a := started(t, firmware.Shipped)
	a.setVBV(6, a.noter(0x2000, 'i', "jmp SYSVBV"))
	a.setVBV(7, a.noter(0x2100, 'd', "jmp XITVBV"))
	a.Frames(3)
	want(a, "both routines run, in turn", strings.Contains(a.takeJournal(), "idid"), true)

	a.finishInterrupt()
	a.set("CRITIC", 1)
	a.takeJournal()
	a.set("RTCLOK", 0x00, 0xFF, 0xFE)
	a.Do(machines.Joystick{Port: 1, Left: true, Fire: true})
	a.Frames(3)
	want(a, "the routines that run", a.takeJournal(), "iii")
	a.wantMemory(a.Symbol("RTCLOK"), "01 00 01")
	want(a, "STICK0", a.byteAt("STICK0"), 15)

	a.set("CRITIC", 0)
	a.Frames(2)
	want(a, "STICK0", a.byteAt("STICK0"), 11)
	want(a, "STRIG0", a.byteAt("STRIG0"), 0)
}

func TestTwoTimersCallARoutineAndThreeZeroAFlag(t *testing.T) {
	a := started(t, firmware.Shipped)
	a.setWord("CDTMA1", int(a.noter(0x2000, '1', "rts")))
	a.setWord("CDTMA2", int(a.noter(0x2100, '2', "rts")))
	flags := []string{"CDTMF3", "CDTMF4", "CDTMF5"}
	for _, flag := range flags {
		a.set(flag, 1)
	}
	for i, frames := range []uint32{9, 3, 3, 260, 9} {
		a.setVBV(uint32(i+1), frames)
	}
	for _, step := range []struct {
		frames int
		seen   string
	}{{6, "2011"}, {6, "1010"}, {245, "010"}, {6, "000"}} {
		a.Frames(step.frames)
		seen := a.takeJournal()
		for _, flag := range flags {
			seen += fmt.Sprint(a.byteAt(flag))
		}
		want(a, "the calls and the flags", seen, step.seen)
	}
}

func TestADisplayListInterruptGoesThroughVDSLST(t *testing.T) {
	a := started(t, firmware.Shipped)
	a.setWord("VDSLST", int(a.noter(0x2000, 'l', "rti")))
	a.poke(uint32(a.wordAt("SDLSTL"))+10, 0x82)
	a.set("NMIEN", 0xC0)
	a.Frames(3)
	want(a, "the calls", a.takeJournal(), "lll")
}

func TestEachIRQHasItsOwnVector(t *testing.T) {
	a := started(t, firmware.Shipped)
	a.set("SKCTL", 3) // SIO leaves timer 4 waiting for a start bit
	for i, vector := range []string{"VTIMR1", "VTIMR2", "VTIMR4"} {
		a.setWord(vector, int(a.noter(0x2000+0x100*uint32(i), rune(vector[5]), "lda #$C0\n sta POKMSK\n sta IRQEN\n pla\n rti")))
		a.set("POKMSK", 0xC0|1<<i)
		a.set("IRQEN", 0xC0|1<<i)
		a.Frames(2)
	}
	a.setWord("VBREAK", int(a.noter(0x2300, 'b', "pla\n rti")))
	a.setWord("VKEYBD", int(a.noter(0x2400, 'k', "pla\n rti")))
	a.setWord("BRKKY", int(a.noter(0x2500, '!', "pla\n rti")))
	a.place(routine, "brk\n nop\n rts")
	a.call(routine, nil)
	a.Do(machines.Keys{{Rune: 'a'}, {Name: "break"}})
	a.Frames(120)
	want(a, "the calls", a.takeJournal(), "124bk!")
}

func TestShadowsReachTheChipsAndAttractModeDimsThemUntilAKeyIsPressed(t *testing.T) {
	a := started(t, firmware.Shipped)
	border := func() color.RGBA {
		a.Frames(10)
		return a.Picture().RGBAAt(0, 0)
	}
	black := border()
	a.set("COLOR4", 0x3E)
	pink := border()
	want(a, "the border has changed", pink != black, true)
	a.set("ATRACT", 0x7F)
	a.set("RTCLOK", 0, 0, 0xFE)
	want(a, "attract mode has changed it", border() != pink, true)
	a.Type("a")
	want(a, "the border after a key", border(), pink)
}
