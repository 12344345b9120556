package chips

import (
	"bytes"
	"testing"
)

func exchange(c *Clock, now Time, read bool, sent ...byte) byte {
	for _, c.Data = range sent {
		c.SetControl(now, clockStart|clockSelect)
	}
	if read {
		c.SetControl(now, clockStart|clockSelect|clockRead)
	}
	c.SetControl(now, 0)
	return c.Data
}

func TestTheClockCountsOnFromWhatWasSet(t *testing.T) {
	var c Clock
	exchange(&c, 5*Second, false, 0x01, 0xFE)
	if low, next := exchange(&c, 8*Second, true, 0x81), exchange(&c, 8*Second, true, 0x85); low != 1 || next != 1 {
		t.Errorf("three seconds after $00FE it is $%02X%02X", next, low)
	}
}

func TestBatteryRAMIsWrittenUnlessItIsProtected(t *testing.T) {
	var c Clock
	exchange(&c, 0, false, 0x3D, 0x14, 7) // address $A5
	exchange(&c, 0, false, 0x35, 0xD5)
	exchange(&c, 0, false, 0x3D, 0x14, 8)
	if got := exchange(&c, 0, true, 0xBD, 0x14); got != 7 || c.RAM[0xA5] != 7 {
		t.Errorf("read %d; the RAM has %d", got, c.RAM[0xA5])
	}
}

func TestTheCountersFollowTheBeam(t *testing.T) {
	for at, want := range map[Time][2]byte{
		0: {0x80, 0x00}, LineTime + SlowCycle: {0x80, 0xC0}, 192*LineTime + 64*SlowCycle: {0xE0, 0x7F}, 256 * LineTime: {0x7D, 0x00},
	} {
		if got := Counters(at); got != want {
			t.Errorf("at %d: % X, want % X", at, got, want)
		}
	}
}

func TestTheADBControllerAnswersItsCommands(t *testing.T) {
	for _, test := range []struct{ sent, want []byte }{
		{[]byte{0x0D}, []byte{5}},
		{[]byte{0x07, 0x10, 1, 2, 3, 0x04, 0x02, 0x05, 0x10, 0x0A}, []byte{0x02}},
		{[]byte{0x08, 0x51, 0xA5, 0x09, 0x51, 0x00}, []byte{0xA5}},
		{[]byte{0xF3}, []byte{0x81, 0x01, 0x23}},
		{[]byte{0xF7}, []byte{0x80}},
	} {
		var a ADB
		var got []byte
		for _, value := range test.sent {
			a.WriteData(value)
		}
		for a.SetStatus(adbDataEnable); a.IRQ(); a.TakeData() {
			got = append(got, a.PeekData())
		}
		if !bytes.Equal(got, test.want) {
			t.Errorf("% X: % X, want % X", test.sent, got, test.want)
		}
	}
}

func TestAZeroByteHaltsAnOscillatorAndSwapStartsItsPartner(t *testing.T) {
	ram := make([]byte, SoundRAMSize)
	copy(ram, bytes.Repeat([]byte{0x80}, 10))
	var d DOC
	d.Reset(0)
	d.setRegister(docEnable, 2)
	d.setRegister(0x21, 0x02) // a byte each round
	d.setRegister(0xA1, oscSwap|oscInterrupt)
	if d.CatchUp(9*d.round(), ram); d.IRQ() {
		t.Fatal("it has interrupted before the zero")
	}
	d.CatchUp(10*d.round(), ram)
	if first, second := d.register(docInterrupt), d.register(docInterrupt); first != 0x43 || second != 0xFF || d.IRQ() {
		t.Errorf("the interrupt register reads $%02X and $%02X", first, second)
	}
	if d.register(0xA1)&oscHalt == 0 || d.register(0xA0)&oscHalt != 0 {
		t.Errorf("the controls are $%02X and $%02X", d.register(0xA0), d.register(0xA1))
	}
}

type tape struct{ bits []byte }

func (*tape) Skip(int)            {}
func (*tape) ReadBits(int) uint32 { return 0 }
func (t *tape) WriteBit(bit byte) { t.bits = append(t.bits, '0'+bit) }

func TestTheIWMTimesItsWritesAndReportsAnUnderrun(t *testing.T) {
	const cell = 2 * SlowCycle
	w, head := IWM{Switches: Enable | iwmQ6 | iwmQ7, Mode: 0x0F}, &tape{}
	w.Write(0, 0xD5)
	w.CatchUp(3*cell, head, true)
	w.Write(3*cell, 0xAA)
	w.Throw(3*cell, 0x0C)
	for _, step := range []struct {
		cells     Time
		handshake byte
	}{{8, 0x40}, {9, 0xC0}, {30, 0x80}} {
		if w.CatchUp(step.cells*cell, head, true); w.Read(step.cells*cell, false)&0xC0 != step.handshake {
			t.Errorf("after %d bits the handshake is $%02X", step.cells, w.Read(step.cells*cell, false))
		}
	}
	if string(head.bits) != "1101010110101010" {
		t.Errorf("it wrote %s", head.bits)
	}
}

func TestNoTwoGlyphsLookAlike(t *testing.T) {
	seen := map[[8]byte]int{}
	for code, glyph := range font() {
		if other, twice := seen[glyph]; twice {
			t.Errorf("$%02X looks like $%02X", code, other)
		}
		seen[glyph] = code
	}
}
