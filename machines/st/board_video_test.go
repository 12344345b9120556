package st

import (
	"image"
	"image/color"
	"math"
	"testing"

	"rollcall/machines"
	"rollcall/machines/st/chips"
)

const (
	hwScreen     = 0x10000
	hwShowsIt    = " move.b #1,VIDEO_BASE_HIGH\n move.l #$00000F00,PALETTE\n"
	hwBytesALine = 160
)

var hwRed, hwBlack, hwWhite = color.RGBA{0xFF, 0, 0, 0xFF}, color.RGBA{A: 0xFF}, color.RGBA{0xFF, 0xFF, 0xFF, 0xFF}

func (r hwRig) picture() *image.RGBA {
	r.Frames(3)
	return r.Picture()
}

func TestEachResolutionLaysOutItsPlanes(t *testing.T) {
	for mode, want := range []struct {
		size, pixel image.Point
		colour      color.RGBA
	}{
		chips.LowResolution:    {image.Pt(320, 200), image.Pt(17, 1), hwRed},
		chips.MediumResolution: {image.Pt(640, 400), image.Pt(33, 2), hwRed},
		chips.HighResolution:   {image.Pt(640, 400), image.Pt(65, 2), hwWhite},
	} {
		r := hwStart(t, hwSTE, hwShowsIt)
		r.set(0xFF8260, byte(mode))
		r.setWords(hwScreen+hwBytesALine+8, 0x4000)
		p := r.picture()
		if p.Rect.Size() != want.size || p.RGBAAt(want.pixel.X, want.pixel.Y) != want.colour || p.RGBAAt(want.pixel.X-1, want.pixel.Y) != hwBlack {
			t.Errorf("mode %d: size %v, and %v at %v", mode, p.Rect.Size(), p.RGBAAt(want.pixel.X, want.pixel.Y), want.pixel)
		}
	}
}

func TestTheSTEsExtraColourBitIsTheLeast(t *testing.T) {
	const code = " move.w #$0F87,PALETTE"
	if r := hwStart(t, hwSTE, code); r.picture().RGBAAt(0, 0) != (color.RGBA{0xFF, 0x11, 0xEE, 0xFF}) {
		t.Errorf("the STE shows %v", r.Picture().RGBAAt(0, 0))
	}
	if r := hwStart(t, hwST, code); r.word(0xFF8240) != 0x0707 {
		t.Errorf("the ST keeps $%04X", r.word(0xFF8240))
	}
}

func TestTheSTEScrollsByWordsAndPixels(t *testing.T) {
	r := hwStart(t, hwSTE, hwShowsIt+" move.b #2,VIDEO_BASE_LOW\n move.b #10,LINE_OFFSET\n move.b #3,HSCROLL")
	r.setWords(hwScreen+2+hwBytesALine+8+20, 0x0400) // a scrolled line fetches 8 bytes more
	if p := r.picture(); p.Rect.Dx() != 320 || p.RGBAAt(2, 1) != hwRed {
		t.Errorf("width %d, and %v at 2,1", p.Rect.Dx(), p.RGBAAt(2, 1))
	}
	if r.set(0xFF8203, 0); r.Peek(0xFF820D) != 0 {
		t.Error("a write to the middle of the base did not clear its low byte")
	}
}

func TestAColourChangedFromTimerBStartsOnTheNextLine(t *testing.T) {
	r := hwStart(t, hwST, `
	move.l #frame,$70
	move.l #line,$120
	move.b #$40,MFP_VR
	move.b #1,MFP_IERA
	move.b #1,MFP_IMRA
sleep: stop #$2300
	bra sleep
frame: clr.w PALETTE
	clr.b MFP_TBCR
	move.b #150,MFP_TBDR
	move.b #8,MFP_TBCR
	rte
line: move.w #$700,PALETTE
	rte`)
	if p := r.picture(); p.RGBAAt(319, 149) != hwBlack || p.RGBAAt(0, 150) != hwRed {
		t.Errorf("line 149 ends %v, and line 150 starts %v", p.RGBAAt(319, 149), p.RGBAAt(0, 150))
	}
}

// The lengths are the ones that fullscreen programs count on.
func TestAChangeOfStandardAtTheRightMomentOpensABorder(t *testing.T) {
	type change struct {
		column     machines.Cycle
		reg, value byte
	}
	left := []change{{0, chips.RegMode, 2}, {12, chips.RegMode, 0}}
	right := []change{{372, chips.RegSync, 0}, {388, chips.RegSync, 2}}
	for want, changes := range map[uint32][]change{160: nil, 186: left, 204: right, 230: append(left, right...), 158: {{360, chips.RegSync, 0}}} {
		b := hwStart(t, hwST, " move.b #2,SYNC_MODE").board
		v, pins := &b.video, (*videoPins)(b)
		for v.Frames < 2 || v.Line != 100 {
			v.Advance(v.LineStart+v.Length, chips.NoEdge, pins)
		}
		before := v.Counter
		for _, c := range changes {
			v.Write(v.LineStart+c.column, c.reg, c.value)
		}
		if v.Advance(v.LineStart+v.Length, chips.NoEdge, pins); v.Counter-before != want {
			t.Errorf("%v: a line of %d bytes, want %d", changes, v.Counter-before, want)
		}
	}
}

func TestTheBlitterSkewsAndMasks(t *testing.T) {
	r := hwStart(t, hwSTE, "")
	r.setWords(0x2000, 0x1234, 0x5678, 0x9ABC)
	r.setWords(0x3000, 0xFFFF, 0xFFFF, 0xFFFF, 0xFFFF)
	r.setWords(0xFF8A20, 2, 2, 0, 0x2000, 0x0FFF, 0xFFFF, 0xFF00, 2, 2, 0, 0x3000, 3, 1, 0x0203, 0xC004)
	before := r.Tap().Now()
	r.wait(1)
	if r.long(0x3000) != 0xF1234567 || r.long(0x3004) != 0x89FFFFFF || r.word(0xFF8A3C)&0x8000 != 0 {
		t.Errorf("the target is % X", r.Bytes(0x3000, 8))
	}
	if taken := r.Tap().Now() - before; taken < 8*4 {
		t.Errorf("eight bus cycles took the CPU only %d cycles", taken)
	}
}

// hwPitch counts the times in an emulated second that a channel rises through its mean.
func hwPitch(r hwRig) (left, right int) {
	const samples = 20000
	voice := r.board.Listen()
	var heard [2][]float64
	for start, i := r.Tap().Now(), machines.Cycle(1); i <= samples; i++ {
		before := r.Tap().Now()
		r.Run(start + i*chips.Rate/samples)
		l, r := voice(r.Tap().Now() - before)
		heard[0], heard[1] = append(heard[0], l), append(heard[1], r)
	}
	var rises [2]int
	for side, levels := range heard {
		low, high := math.Inf(1), math.Inf(-1)
		for i, level := range levels {
			low, high = min(low, level), max(high, level)
			if mean := (low + high) / 2; i > 0 && levels[i-1] < mean && level >= mean {
				rises[side]++
			}
		}
	}
	return rises[0], rises[1]
}

func TestThePSGPlaysConcertA(t *testing.T) {
	r := hwStart(t, hwST, "")
	for register, value := range map[byte]byte{0: 284 & 0xFF, 1: 284 >> 8, 7: 0xFE, 8: 15} { // 125 kHz / 284
		r.psg(register, value)
	}
	if left, right := hwPitch(r); left < 440 || left > 442 || right != left {
		t.Errorf("%d and %d Hz", left, right)
	}
}

func TestDMASoundPlaysEachSideAtItsRate(t *testing.T) {
	r := hwStart(t, hwSTE, " move.b #2,SOUND_START_HIGH\n move.b #2,SOUND_END_HIGH\n move.b #100,SOUND_END_LOW\n move.b #2,SOUND_MODE")
	for i := range uint32(25) {
		r.set(0x20000+2*i, 100, 0) // half of 50 samples, at 25 kHz
	}
	r.set(0xFF8901, 3)
	if left, right := hwPitch(r); left < 500 || left > 502 || right != 0 {
		t.Errorf("%d and %d Hz", left, right)
	}
}

func TestMicrowireShiftsForSixteenMicroseconds(t *testing.T) {
	const masterDown20dB = 0b10_011_011110
	r := hwStart(t, hwSTE, "")
	r.psg(7, 0x3F)
	r.psg(8, 15)
	loud, _ := r.board.Listen()(1000)
	r.setWords(0xFF8924, 0x07FF)
	r.setWords(0xFF8922, masterDown20dB)
	if r.wait(40); r.word(0xFF8924) == 0x07FF {
		t.Error("the mask does not rotate")
	}
	r.wait(128)
	if quiet, _ := r.board.Listen()(1000); r.long(0xFF8922) != 0x07FF || math.Abs(loud/quiet-10) > 0.01 {
		t.Errorf("data and mask are $%08X, and the level fell from %v to %v", r.long(0xFF8922), loud, quiet)
	}
}
