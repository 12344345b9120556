package chips

import (
	"math"
	"testing"
	"time"

	"rollcall/machines"
)

// listen returns the rising edges in a second, and the peak.
func listen(bytes ...byte) (edges int, peak float64) {
	var s Sound
	var y Synthesiser
	s.PowerOn()
	for _, value := range bytes {
		s.Write(value)
	}
	for last, i := 0.0, 0; i < int(Rate/81); i++ {
		level := y.Mean(&s, 81)
		if level > 0 && last == 0 {
			edges++
		}
		last, peak = level, max(peak, level)
	}
	return edges, peak
}

func TestAToneIsTheClockOver32TimesItsPeriodAndFallsBy2dBAStep(t *testing.T) {
	edges, loud := listen(0xAE, 0x0F, 0xB0) // 254 gives 440.4 Hz
	_, soft := listen(0xAE, 0x0F, 0xB3)
	if _, off := listen(0xAE, 0x0F); edges != 441 || math.Abs(20*math.Log10(loud/soft)-6) > 0.01 || off != 0 {
		t.Errorf("%d edges; levels %g, %g and %g", edges, loud, soft, off)
	}
}

func TestPeriodicNoiseIsOnePulseIn15AndWhiteNoiseAnEdgeIn4(t *testing.T) {
	const shifts = int(Rate / 512)
	periodic, _ := listen(0xE0, 0xF0)
	if white, _ := listen(0xE4, 0xF0); periodic != shifts/15 || white < shifts/5 || white > shifts/3 {
		t.Errorf("%d and %d edges", periodic, white)
	}
}

func TestTheCalendarRollsOverIntoALeapDay(t *testing.T) {
	var c Calendar
	c.Set(5, time.Date(1996, 2, 28, 23, 59, 58, 0, time.UTC)) // a Wednesday
	c.CatchUp(5 + 3*Rate)
	if want := [13]byte{1, 0, 0, 0, 0, 0, 4, 9, 2, 2, 0, 6, 9}; c.Digits != want {
		t.Errorf("got %v", c.Digits)
	}
}

// farEnd sends without a pause.
type farEnd struct {
	sends []Character
	got   []byte
}

func (f *farEnd) Sending(bool) bool { return len(f.sends) > 0 }
func (f *farEnd) Plugged() bool     { return true }
func (f *farEnd) Clear() bool       { return true }
func (f *farEnd) Take(data byte)    { f.got = append(f.got, data) }

func (f *farEnd) Next(Format) (next Character) {
	next, f.sends = f.sends[0], f.sends[1:]
	return next
}

const at19200 = Rate * 10 / 19200 // the time of a character

func expect(t *testing.T, what string, got, want byte) {
	t.Helper()
	if got != want {
		t.Errorf("%s is $%02X, want $%02X", what, got, want)
	}
}

// newPCI sets the chip up as T-DOS does.
func newPCI(far Cable) *PCI {
	p := &PCI{}
	for _, write := range [][2]byte{{pciCommand, 0x00}, {pciMode, 0x4E}, {pciMode, 0x3F}, {pciCommand, 0x27}} {
		p.Write(0, far, write[0], write[1])
	}
	return p
}

func TestThe2651HoldsOneCharacterWhileItShiftsAnother(t *testing.T) {
	far := &farEnd{}
	p := newPCI(far)
	status := func(now machines.Cycle) byte { return p.Read(now, far, pciStatus) }
	expect(t, "the idle status", status(0), 0xC5)
	for _, data := range []byte("abc") {
		p.Write(0, far, pciData, data)
	}
	expect(t, "the status with two under way", status(at19200-1), 0xC0)
	expect(t, "the status with one", status(at19200), 0xC1)
	expect(t, "the status with none", status(2*at19200), 0xC5)
	if string(far.got) != "ab" || p.Format().String() != "19200 8N1" {
		t.Errorf("sent %q as %s", far.got, p.Format())
	}
}

func TestThe2651KeepsItsErrorsUntilCommandBit4(t *testing.T) {
	far := &farEnd{sends: []Character{{'a', ParityError}, {'b', FramingError}}}
	p := newPCI(far)
	expect(t, "the status", p.Read(0, far, pciStatus), 0xC5)
	expect(t, "the status after one", p.Read(at19200, far, pciStatus), 0xCF)
	expect(t, "the status after two", p.Read(2*at19200, far, pciStatus), 0xFF)
	expect(t, "the data", p.Read(2*at19200, far, pciData), 'b')
	p.Write(2*at19200, far, pciCommand, 0x37)
	expect(t, "the cleared status", p.Read(2*at19200, far, pciStatus), 0xC5)
}

// newDUART sets channel B to 19200 8N1.
func newDUART(cables [2]Cable, mr2 byte) *DUART {
	d := &DUART{}
	for _, write := range [][2]byte{{0x8, 0x13}, {0x8, mr2}, {0x4, 0xF0}, {0x9, 0xCC}, {0xA, 0x05}} {
		d.Write(0, cables, write[0], write[1])
	}
	return d
}

func TestThe2681QueuesFourCharactersEachWithItsOwnErrors(t *testing.T) {
	cables := [2]Cable{&farEnd{}, &farEnd{sends: []Character{{Data: 1}, {2, FramingError}, {Data: 3}, {Data: 4}, {Data: 5}}}}
	d := newDUART(cables, 0x07)
	expect(t, "the idle status", d.Read(0, cables, 0x9), 0x0C)
	expect(t, "channel A's status", d.Read(0, cables, 0x1), 0x00)
	expect(t, "the interrupt status", d.Read(at19200, cables, 0x5), 0x30)
	for _, want := range [][2]byte{{0x1F, 1}, {0x5F, 2}, {0x1D, 3}, {0x1D, 5}} {
		expect(t, "the status", d.Read(Rate, cables, 0x9), want[0])
		expect(t, "the data", d.Read(Rate, cables, 0xB), want[1])
	}
	d.Write(Rate, cables, 0xA, 0x40)
	expect(t, "the cleared status", d.Read(Rate, cables, 0x9), 0x0C)
}

func TestThe2681LoopsBackAndCounts(t *testing.T) {
	far := &farEnd{}
	cables := [2]Cable{far, far}
	d := newDUART(cables, 0x87)
	d.Write(0, cables, 0xB, 'x')
	if expect(t, "the data", d.Read(Rate, cables, 0xB), 'x'); far.got != nil {
		t.Error("it went down the cable")
	}
	d.Write(0, cables, 0x4, 0x30) // count the crystal over 16: 2304 in a hundredth of a second
	d.Write(0, cables, 0x6, 2304>>8)
	d.Read(0, cables, 0xE)
	expect(t, "the counter's flag before", d.Read(Rate/101, cables, 0x5)&0x08, 0)
	expect(t, "the counter's flag after", d.Read(Rate/99, cables, 0x5)&0x08, 0x08)
}
