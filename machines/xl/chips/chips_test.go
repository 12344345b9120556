package chips

import (
	"math/rand/v2"
	"testing"
)

// The expected figures in this file are from the Altirra Hardware Reference Manual.

// quietLine is a serial line with nothing on it but, perhaps, one byte.
type quietLine struct {
	start, bitTime Time
	value          byte
	sent           []Time // the end of each byte sent, and its bit time
}

func (l *quietLine) Level(t Time) bool { return l.NextLow(t) != t }

func (l *quietLine) NextLow(t Time) Time {
	for bit := range Time(frameBits - 1) {
		if from := l.start + bit*l.bitTime; l.bitTime != 0 && t < from+l.bitTime && uint(l.value)<<1>>bit&1 == 0 {
			return max(t, from)
		}
	}
	return Never
}

func (l *quietLine) Send(t Time, _ byte, bitTime Time) { l.sent = append(l.sent, t, bitTime) }

type pokeyRig struct {
	POKEY
	line quietLine
	now  Time
}

// newPokey writes pairs of a register and a value, all on cycle 0.
func newPokey(line quietLine, writes ...byte) *pokeyRig {
	r := &pokeyRig{POKEY: NewPOKEY(), line: line}
	r.write(writes...)
	return r
}

func (r *pokeyRig) write(writes ...byte) {
	for ; len(writes) > 0; writes = writes[2:] {
		r.Write(r.now, writes[0], writes[1], &r.line)
	}
}

func (r *pokeyRig) read(t Time, reg byte) byte {
	r.now = t
	r.Advance(t, &r.line)
	return r.Read(t, reg, &r.line)
}

// await returns the cycle on which an interrupt shows in IRQST, and clears it.
func (r *pokeyRig) await(irq byte) Time {
	for r.now < 1<<20 && r.read(r.now+1, IRQST)&irq != 0 {
	}
	r.write(IRQEN, 0, IRQEN, irq)
	return r.now
}

const audf2, audf3, audf4 = AUDF1 + 2, AUDF1 + 4, AUDF1 + 6

func TestNthFindsEachMemberOfASet(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		set := CycleSet{random.Uint64() & random.Uint64(), random.Uint64() | random.Uint64()}
		for n, rest := 0, set; !rest.empty(); n, rest = n+1, rest.rest() {
			if got := set.Nth(n); got != rest.first() {
				t.Fatalf("member %d of %x is %d, want %d", n, set, got, rest.first())
			}
		}
	}
}

func TestATimersPeriodFollowsItsClockAndLink(t *testing.T) {
	for _, test := range []struct {
		name        string
		audctl, irq byte
		want        Time
	}{
		{"64 kHz", 0, irqTimer1, (9 + 1) * 28},
		{"15 kHz", aud15kHz, irqTimer2, (2 + 1) * 114},
		{"1.79 MHz", audFast1, irqTimer1, 9 + 4},
		{"linked at 1.79 MHz", audFast1 | audLink12, irqTimer2, 0x0209 + 7},
		{"linked at 64 kHz", audLink12, irqTimer2, (0x0209 + 1) * 28},
	} {
		r := newPokey(quietLine{}, SKCTL, 3, AUDCTL, test.audctl, AUDF1, 9, audf2, 2, STIMER, 0, IRQEN, test.irq)
		if first := r.await(test.irq); r.await(test.irq)-first != test.want {
			t.Errorf("%s: a period of %d, want %d", test.name, r.now-first, test.want)
		}
	}
}

func TestTheSlowClocksStartWhenSKCTLLetsThem(t *testing.T) {
	for audctl, want := range map[byte]Time{0: 25, aud15kHz: 84} {
		if got := newPokey(quietLine{}, AUDCTL, audctl, SKCTL, 3, IRQEN, irqTimer1).await(irqTimer1); got != want {
			t.Errorf("AUDCTL %d: the first interrupt is on cycle %d, want %d", audctl, got, want)
		}
	}
}

func TestAnInterruptReachesThePinACycleAfterIRQST(t *testing.T) {
	r := newPokey(quietLine{}, SKCTL, 3, IRQEN, irqTimer1)
	if r.read(25, IRQST)&irqTimer1 != 0 || r.IRQ() {
		t.Error("on cycle 25 it should be in IRQST alone")
	}
	if r.read(26, IRQST); !r.IRQ() {
		t.Error("on cycle 26 it should be on the pin")
	}
}

func TestNoiseRepeatsAfter511CyclesOr131071(t *testing.T) {
	for audctl, period := range map[byte]Time{audPoly9: 511, 0: 131071} {
		r, seen := newPokey(quietLine{}, AUDCTL, audctl, SKCTL, 3), map[byte]bool{}
		for at := range period {
			value := r.read(at, RANDOM)
			if seen[value] = true; value != r.Read(at+period, RANDOM, &r.line) {
				t.Fatalf("cycle %d differs from the one %d later", at, period)
			}
		}
		if len(seen) != 256 {
			t.Errorf("only %d values in %d cycles", len(seen), period)
		}
	}
}

var at19200 = []byte{AUDCTL, audFast3 | audLink34, audf3, 0x28, audf4, 0}

func TestABitAt19200BaudTakes94Cycles(t *testing.T) {
	r := newPokey(quietLine{}, append(at19200, SKCTL, 0x23, SEROUT, 0x55, IRQEN, irqWantsByte)...)
	loaded := r.await(irqWantsByte)
	if end := r.await(irqSent); len(r.line.sent) != 2 || r.line.sent[1] != 94 || end-loaded != 10*94-1 {
		t.Errorf("sent %v, in %d cycles", r.line.sent, end-loaded)
	}
}

func TestTheReceiverTakesAByteOnlyAtItsOwnRate(t *testing.T) {
	for bitTime, good := range map[Time]bool{93: true, 90: true, 140: false} {
		r := newPokey(quietLine{start: 1000, bitTime: bitTime, value: 0x41}, append(at19200, SKCTL, 0x13, IRQEN, irqReceived)...)
		r.read(1010, SKSTAT)
		r.write(SKCTL, 0x13) // in the start bit, and of no effect
		r.await(irqReceived)
		if got, framed := r.read(r.now, SERIN), r.read(r.now, SKSTAT)&statFraming != 0; (got == 0x41 && framed) != good {
			t.Errorf("at %d cycles a bit: $%02X, framed %v", bitTime, got, framed)
		}
	}
}

func TestThePIATakesItsOwnControlLineForAnInterrupt(t *testing.T) {
	for _, test := range []struct {
		reg    byte
		writes []byte
		want   byte
	}{
		{PACTL, []byte{0x34, 0x3C, 0x14}, 0x54}, {PACTL, []byte{0x34, 0x04}, 0x04}, {PACTL, []byte{0x34, 0x2C, 0x14}, 0x14},
		{PBCTL, []byte{0x34, 0x3C, 0x04}, 0x44}, {PBCTL, []byte{0x34, 0x3C, 0x34, 0x04}, 0x04},
	} {
		var pia PIA
		for _, value := range test.writes {
			pia.Write(test.reg, value)
		}
		if got := pia.Read(test.reg); got != test.want {
			t.Errorf("register %d after % X reads $%02X, want $%02X", test.reg, test.writes, got, test.want)
		}
	}
}

// newScreen runs to the first line of a display list at $2000, with data after it,
// having written some registers. Both are given as address and value.
func newScreen(list []byte, writes map[uint16]byte) (*Video, *Pages) {
	mem, v := new(Pages), NewVideo(false)
	for i := range mem {
		mem[i] = new([256]byte)
	}
	copy(mem[0x20][:], list)
	v.Write(mem, 0, 0xD400|DLISTH, 0x20)
	v.Write(mem, 0, 0xD400|DMACTL, 0x22)
	for addr, value := range writes {
		v.Write(mem, 0, addr, value)
	}
	for v.ANTIC.Line != FirstDisplayLine {
		v.NextLine(mem)
	}
	return &v, mem
}

func TestNMIENMustChangeByCycle6ToStopAnInterruptAndBy7ToStartOne(t *testing.T) {
	for _, test := range []struct {
		x        int
		from, to byte
		want     bool
	}{{6, nmiDLI, 0, false}, {7, nmiDLI, 0, true}, {7, 0, nmiDLI, true}, {8, 0, nmiDLI, false}} {
		v, mem := newScreen([]byte{0x80}, map[uint16]byte{0xD400 | NMIEN: test.from})
		if v.Write(mem, test.x, 0xD400|NMIEN, test.to); v.ANTIC.TakeNMI(20) != test.want {
			t.Errorf("%+v: wrong", test)
		}
	}
}

func TestVerticalScrollingCutsTheFirstAndLastModeLines(t *testing.T) {
	v, mem := newScreen([]byte{0x22, 0x22, 0x02, 0x02}, map[uint16]byte{0xD400 | VSCROL: 3})
	for _, want := range []int{5, 8, 4, 8} {
		rows := 1
		for v.NextLine(mem); !v.ANTIC.FirstRow; v.NextLine(mem) {
			rows++
		}
		if rows != want {
			t.Errorf("a mode line of %d rows, want %d", rows, want)
		}
	}
}

func TestEachModeShowsAByteInItsOwnColours(t *testing.T) {
	const pf0, pf1, pf2, pf3, bk = 0x12, 0x24, 0x36, 0x48, 0x50
	const lit = pf2&hueBits | pf1&luminanceBits
	for _, test := range []struct {
		mode, prior, data byte
		width             int // of a pixel, in the picture's
		want              [4]byte
	}{
		{0x2, 0, 0x01, 1, [4]byte{pf2, lit, lit, pf2}}, {0x4, 0, 0x81, 2, [4]byte{pf0, pf1, pf3, bk}},
		{0x6, 0, 0xC1, 2, [4]byte{bk, pf3, pf3, bk}}, {0x8, 0, 0x1B, 8, [4]byte{bk, pf0, pf1, pf2}},
		{0x9, 0, 0x60, 4, [4]byte{bk, pf0, pf0, bk}}, {0xA, 0, 0x1B, 4, [4]byte{bk, pf0, pf1, pf2}},
		{0xC, 0, 0xA0, 2, [4]byte{pf0, bk, pf0, bk}}, {0xF, 0, 0x90, 1, [4]byte{lit, pf2, pf2, lit}},
		{0xF, modeLuminances, 0x3F, 4, [4]byte{bk | 3, bk | 15, bk, bk}},
		{0xF, modeRegisters, 0x47, 2, [4]byte{0, pf0, pf0, pf3}}, // a colour clock late
		{0xF, modeHues, 0x28, 4, [4]byte{bk | 0x20, bk | 0x80, bk, bk}},
	} {
		v, mem := newScreen([]byte{InstructionLMS | test.mode, 0x00, 0x30, 0x41, 0x00, 0x20}, map[uint16]byte{
			0xD016: pf0, 0xD017: pf1, 0xD018: pf2, 0xD019: pf3, 0xD01A: bk, 0xD000 | PRIOR: test.prior,
		})
		mem[0x30][0], mem[0][8] = test.data, 0b01_10_11_00 // the screen, and character 1
		for range LinesNTSC {
			v.NextLine(mem)
		}
		var got [4]byte
		for i := range got {
			got[i] = v.Picture(mem).ColorIndexAt(2*(0x30-pictureLeft)+i*test.width, 0)
		}
		if got != test.want {
			t.Errorf("mode %X, PRIOR $%02X: % X, want % X", test.mode, test.prior, got, test.want)
		}
	}
}

func TestPlayersCollideWhereTheyOverlap(t *testing.T) {
	for position, want := range map[byte]byte{0x80 + 31: 0b10, 0x80 + 32: 0} {
		v, mem := newScreen([]byte{0x70}, map[uint16]byte{
			0xD000: 0x80, 0xD000 | SIZEP0: 3, 0xD000 | GRAFP0: 0x01, 0xD001: position, 0xD00E: 0x80,
		})
		if got := v.ReadGTIA(mem, 110, P0PL); got != want {
			t.Errorf("player 1 at $%02X: P0PL is %04b, want %04b", position, got, want)
		}
	}
}

func TestGTIATakesPlayersOffTheBusWhenANTICFetchesNone(t *testing.T) {
	v, mem := newScreen([]byte{0x70}, map[uint16]byte{0xD000 | GRACTL: acceptPlayers})
	for x := v.Overhears(); x < CyclesPerLine; x = v.Overhears() {
		v.Overhear(mem, x, byte(x))
	}
	if got := [4]byte(v.GTIA.Registers[GRAFP0:]); got != [4]byte{3, 4, 5, 6} {
		t.Errorf("the players took the bytes of cycles %v", got)
	}
}
