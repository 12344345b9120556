package chips

// Sound is POKEY's four voices and GTIA's speaker. It has dividers of its own,
// which follow the chip's registers, so the machine pays nothing for it.
type Sound struct {
	cycle  int
	left   [4]int  // cycles to each voice's next pulse
	high   [4]bool // its output
	filter [2]bool // the high-pass latches of the first two
}

// The bits of AUDC, and those of AUDCTL that only sound needs.
const (
	audcVolume     = 0x0F
	audcVolumeOnly = 0x10
	audcPure       = 0x20
	audcPoly4      = 0x40
	audcNoPoly5    = 0x80

	audFilter1 = 0x04
	audFilter2 = 0x02

	consoleSpeaker = 0x08
	speakerVolume  = 10
	loudest        = 4*audcVolume + speakerVolume
)

// The short shift registers' sequences, a bit for each cycle.
var poly4, poly5 = polynomial(4, 1), polynomial(5, 2)

func polynomial(length, tap int) []byte {
	bits, register := make([]byte, 1<<length-1), 1
	for i := range bits {
		bits[i] = byte(register & 1)
		register = register>>1 | (register^register>>tap)&1<<(length-1)
	}
	return bits
}

// Level runs the voices for some cycles, and returns their mean output, from 0 to 1.
func (s *Sound) Level(p *POKEY, g *GTIA, cycles int) float64 {
	sum := 0
	for range cycles {
		s.cycle++
		for n := range s.left {
			if s.left[n]--; s.left[n] <= 0 {
				s.left[n] = p.pitch(n)
				s.pulse(p, n)
			}
			sum += s.volume(p, n)
		}
	}
	if g.Registers[CONSOL]&consoleSpeaker == 0 {
		sum += speakerVolume * cycles
	}
	return float64(sum) / float64(loudest*max(cycles, 1))
}

// pitch is the cycles between a voice's pulses.
func (p *POKEY) pitch(n int) int {
	count, clocked, delay := p.divisor(n), n, reloadDelay
	if p.isHigh(n) {
		count, clocked, delay = count<<8|p.divisor(n-1), n-1, 2*reloadDelay
	}
	switch control := p.Registers[AUDCTL]; {
	case control&fastBits[clocked] != 0:
		return count + 1 + delay
	case control&aud15kHz != 0:
		return (count + 1) * int(clock15kHz.period)
	default:
		return (count + 1) * int(clock64kHz.period)
	}
}

func (s *Sound) pulse(p *POKEY, n int) {
	at := func(sequence []byte) bool { return sequence[s.cycle%len(sequence)]&1 != 0 }
	switch control := p.Registers[AUDF1+2*n+1]; {
	case control&audcNoPoly5 == 0 && !at(poly5):
	case control&audcPure != 0:
		s.high[n] = !s.high[n]
	case control&audcPoly4 != 0:
		s.high[n] = at(poly4)
	case p.Registers[AUDCTL]&audPoly9 != 0:
		s.high[n] = at(shortNoise())
	default:
		s.high[n] = at(longNoise())
	}
	if n >= len(s.filter) { // the third and fourth voices clock the filters
		s.filter[n-2] = s.high[n-2]
	}
}

func (s *Sound) volume(p *POKEY, n int) int {
	control, high := p.Registers[AUDF1+2*n+1], s.high[n]
	if n < len(s.filter) && p.Registers[AUDCTL]&[...]byte{audFilter1, audFilter2}[n] != 0 {
		high = high != s.filter[n]
	}
	if high || control&audcVolumeOnly != 0 {
		return int(control & audcVolume)
	}
	return 0
}
