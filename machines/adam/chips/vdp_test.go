package chips

import "testing"

// The tables of these tests.
const names, colours, patterns, attributes, spritePatterns = 0x1800, 0x2000, 0x0000, 0x1B00, 0x3800

func newVDP(r0, r1 byte) *VDP {
	v := &VDP{}
	v.PowerOn(0)
	for register, value := range []byte{r0, controlVisible | r1, names >> 10, colours >> 6, patterns >> 11, attributes >> 7, spritePatterns >> 11, 0xF4} {
		v.WriteControl(value)
		v.WriteControl(0x80 | byte(register))
	}
	v.store(attributes, lastSpriteMark)
	return v
}

func (v *VDP) store(addr uint16, data ...byte) {
	v.WriteControl(byte(addr))
	v.WriteControl(0x40 | byte(addr>>8))
	for _, value := range data {
		v.WriteData(value)
	}
}

func expectPixels(t *testing.T, v *VDP, x, y int, want ...byte) {
	t.Helper()
	picture := v.Picture()
	if got := picture.Pix[picture.PixOffset(x, y):][:len(want)]; string(got) != string(want) {
		t.Errorf("pixels from %d,%d are %v, want %v", x, y, got, want)
	}
}

func TestTheDataPortReadsAheadAndWrapsRound(t *testing.T) {
	v := newVDP(0, 0)
	v.store(0x3FFF, 1, 2)
	v.WriteControl(0x99) // half an address, which reading the status abandons
	v.ReadStatus(0)
	v.WriteControl(0xFF)
	v.WriteControl(0x3F)
	v.VRAM.Set(0x3FFF, 7)
	if a, b := v.ReadData(), v.ReadData(); a != 1 || b != 2 {
		t.Errorf("read %d, %d", a, b)
	}
}

func TestTheFrameFlagRisesAfterLine192AndInterruptsUntilItIsRead(t *testing.T) {
	v := newVDP(0, controlInterrupt)
	if v.CatchUp(192*228 - 1); v.Interrupting() {
		t.Error("it interrupts early")
	}
	if v.CatchUp(192 * 228); !v.Interrupting() || v.ReadStatus(192*228)&StatusFrame == 0 || v.Interrupting() {
		t.Errorf("status $%02X", v.Status)
	}
	if v.FrameDue != (192+262)*228 {
		t.Errorf("the next is due at %d", v.FrameDue)
	}
}

func TestEachModeDrawsAsTheDataSheetSays(t *testing.T) {
	graphics1 := newVDP(0, 0) // a colour for each eight patterns, and the backdrop through colour 0
	graphics1.store(names+33, 9)
	graphics1.store(patterns+9*8+2, 0xA0)
	graphics1.store(colours+1, 0x60)
	expectPixels(t, graphics1, 8, 10, 6, 4, 6, 4)

	graphics2 := newVDP(controlM3, 0) // patterns for each third, and colours for each line
	graphics2.Registers[3], graphics2.Registers[4] = 0xFF, 0x03
	graphics2.store(names+8*32, 1)
	graphics2.store(patterns+0x800+8, 0x80, 0x80)
	graphics2.store(colours+0x800+8, 0x23, 0x56)
	expectPixels(t, graphics2, 0, 64, 2, 3)
	expectPixels(t, graphics2, 0, 65, 5, 6)
	graphics2.Registers[4] = 0 // now all share the first third's patterns
	expectPixels(t, graphics2, 0, 64, 3, 3)

	text := newVDP(0, controlM1) // forty columns of six pixels, in the colours of register 7
	text.store(names+41, 1, 1)
	text.store(patterns+8, 0x87)
	expectPixels(t, text, 8+6, 8, 15, 4, 4, 4, 4, 15, 15, 4)

	multicolor := newVDP(0, controlM2) // each row of names takes the next two bytes
	multicolor.store(names+32, 1)
	multicolor.store(patterns+8, 0, 0, 0x12, 0x35)
	expectPixels(t, multicolor, 3, 11, 1, 2)
	expectPixels(t, multicolor, 3, 12, 3, 5)

	multicolor.Registers[1] &^= controlVisible
	expectPixels(t, multicolor, 3, 12, 4, 4)
}

func TestSpritesAreLargeMagnifiedShiftedAndInOrder(t *testing.T) {
	v := newVDP(0, controlLarge|controlMagnify)
	v.store(spritePatterns+4*8, 0xC0)
	v.store(spritePatterns+6*8, 0x01) // the top right quarter
	v.store(attributes, 9, 20, 5, 7, 9, 54, 4, earlyClock|8, lastSpriteMark, 0, 4, 9)
	expectPixels(t, v, 19, 9, 4, 4)
	expectPixels(t, v, 19, 11, 4, 7, 7, 7, 7, 8, 8, 4)
	expectPixels(t, v, 49, 10, 4, 7, 7, 8, 8, 4)
}

func TestAFifthSpriteIsReportedWhenTheBeamReachesItAndIsNotShown(t *testing.T) {
	v := newVDP(0, 0)
	v.store(spritePatterns, 0xFF)
	v.store(attributes, 150, 0, 0, 1, 99, 0, 0, 1, 99, 10, 0, 1, 99, 20, 0, 1, 99, 30, 0, 1, 99, 40, 0, 1, lastSpriteMark)
	if early, late := v.ReadStatus(100*CyclesPerLine), v.ReadStatus(101*CyclesPerLine); early&0xE0 != 0 || late != StatusFifthSprite|5 {
		t.Errorf("status $%02X, then $%02X", early, late)
	}
	expectPixels(t, v, 37, 100, 1, 4, 4, 4)
}

func TestSpritesCoincideOnlyWhereBothHaveAPixelOnTheScreen(t *testing.T) {
	for _, c := range []struct {
		x1, x2, shift byte
		want          bool
	}{{10, 17, 0, true}, {10, 18, 0, false}, {17, 10, 0, true}, {255, 255, 0, true}, {0, 0, earlyClock, false}} {
		v := newVDP(0, 0)
		v.store(spritePatterns, 0xFF)
		v.store(attributes, 0xFF, c.x1, 0, c.shift, 0xFF, c.x2, 0, c.shift, lastSpriteMark)
		if v.CatchUp(v.FrameDue); v.Status&StatusCoincidence != 0 != c.want {
			t.Errorf("%+v: status $%02X", c, v.Status)
		}
	}
}
