package adam_test

import (
	"bytes"
	"testing"

	"rollcall/machines"
)

// These tests hold what os_original_test.go finds the original to do, where its ROMs are not to be had.

func TestTheConsoleWrapsScrollsAndObeysItsControlCodesWithinItsWindow(t *testing.T) {
	c := idlingWith(t)
	c.call("FILL_VRAM", regs{"a": '.', "hl": 0x1800, "de": 768})
	c.call("_CONS_INIT", regs{"b": 3, "c": 1, "d": 1, "e": 1, "hl": 0x1800})
	for _, step := range []struct{ text, first, second string }{
		{"\fabcde", ".abcd.", ".e_  ."}, {"\b\b", ".abc_.", ".e   ."}, {"\n\rxy", ".abcd.", ".xy_ ."},
		{"z!?", ".xyz!.", ".?_  ."}, {"\x80\xA1\x16\xA2", ".x   .", ".?_  ."}, {"\x1C\x18", ".x _ .", ".    ."},
	} {
		for _, char := range []byte(step.text) {
			c.call("_CONS_OUT", regs{"a": uint32(char), "d": 3, "e": 1})
		}
		row := func(n int) string { return string(c.vram()[0x1800+32*n:][:6]) }
		expect(c, "the window after "+step.text, [4]string{row(0), row(1), row(2), row(3)}, [4]string{"......", step.first, step.second, "......"})
	}
}

func TestTablesAreAddressedByTheirEntries(t *testing.T) {
	c := idlingWith(t)
	c.poke(bufferAt, pattern(64, 1)...)
	c.call("WRITE_REGISTER", regs{"b": 0, "c": 2})
	for table, place := range []struct{ addr, size uint32 }{{0x1B00, 4}, {0x3800, 8}, {0x1800, 1}, {0x0000, 8}, {0x2000, 8}} {
		c.call("INIT_TABLE", regs{"a": uint32(table), "hl": place.addr})
		c.call("PUT_VRAM", regs{"a": uint32(table), "de": 2, "iy": 3, "hl": bufferAt})
		if got := c.vram()[place.addr+2*place.size:][:3*place.size+1]; !bytes.Equal(got, append(pattern(int(3*place.size), 1), 0)) {
			t.Errorf("table %d has % X from its entry 2", table, got)
		}
	}
	expect(c, "registers 2 to 6", string(vdpRegisters(c)[2:7]), "\x06\xFF\x03\x36\x07")
}

func TestPollerBelievesAControllerWhenItHasSeenItTwice(t *testing.T) {
	c := idlingWith(t)
	c.poke(bufferAt, make([]byte, 10)...)
	c.Do(machines.Joystick{Port: 1, Up: true, Fire: true})
	c.call("POLLER", regs{"a": 3, "ix": bufferAt})
	c.expectMemory(bufferAt+5, 0, 0, 0, 15)
	c.call("POLLER", regs{"a": 3, "ix": bufferAt})
	c.expectMemory(bufferAt, 0, 0, 0, 15, 0, 0x01, 0x40, 0, 15, 0)
}

func TestASongPlaysEachNoteForItsLengthAndThenFallsSilent(t *testing.T) {
	c := idlingWith(t)
	c.install(routineAt, " .word song, $A000\nsong: .byte $40, $FE,$21,2,  $61,  $41, $00,$31,2,$11,$10,  $50")
	c.call("SOUND_INIT", regs{"b": 1, "hl": routineAt})
	c.call("PLAY_IT", regs{"b": 1})
	_, sound, _ := c.board().Chips()
	for _, want := range [][2]int{{0x1FE, 2}, {0x1FE, 2}, {0x0FE, 15}, {0x100, 3}, {0x110, 3}, {0x110, 15}} {
		c.call("SOUNDS", nil)
		expect(c, "the period and the attenuation", [2]int{int(sound.Periods[0]), int(sound.Attenuations[0])}, want)
	}
}
