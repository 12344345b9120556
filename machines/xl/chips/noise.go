package chips

import "sync"

// RANDOM is a window on a shift register of 17 bits, or 9, that steps on every
// cycle. Its sequence is worked out once and indexed by the time.
var (
	shortNoise = sync.OnceValue(func() []byte { return noise(9) })
	longNoise  = sync.OnceValue(func() []byte { return noise(17) })
)

// noise lists RANDOM for each cycle after the register is let go, full of ones.
func noise(length int) []byte {
	values := make([]byte, 1<<length-1)
	register := 1<<length - 1
	for i := range values {
		values[i] = byte(register >> (length - 9))
		register = register>>1 | (register^register>>5)&1<<(length-1)
	}
	return values
}

func (p *POKEY) random(now Time) byte {
	sequence := longNoise
	if p.Registers[AUDCTL]&audPoly9 != 0 {
		sequence = shortNoise
	}
	values := sequence()
	value := values[(now-p.Started)%Time(len(values))]
	if p.running() {
		return value
	}
	// While the chip is held, ones are shifted in.
	return value | ^byte(0xFF>>max(now-p.Stopped-1, 0))
}
