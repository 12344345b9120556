package chips

import (
	"math"

	"rollcall/machines"
)

const (
	noiseChannel = 3
	silent       = 0x0F
	whiteNoise   = 0x04 // in the noise control
	// SoundWait is how long the chip holds the CPU while it takes a byte.
	SoundWait = 32
)

// Sound is the SN76489A: three square waves and a noise source. It cannot be
// read, so its registers are all the state that it needs.
type Sound struct {
	Periods      [4]uint16 // of half a wave, in 16 cycles; the last is the noise control
	Attenuations [4]byte   // in steps of 2 dB
	Latched      byte      // the register that the last byte with bit 7 named
}

// PowerOn silences the chip.
func (s *Sound) PowerOn() { *s = Sound{Attenuations: [4]byte{silent, silent, silent, silent}} }

// Write takes a byte: a register's number and its low four bits, or its high six.
func (s *Sound) Write(value byte) {
	first := value&0x80 != 0
	if first {
		s.Latched = value >> 4 & 7
	}
	switch channel := s.Latched >> 1 & 3; {
	case s.Latched&1 != 0:
		s.Attenuations[channel] = value & 0x0F
	case channel == noiseChannel:
		s.Periods[channel] = uint16(value & 7)
	case first:
		s.Periods[channel] = s.Periods[channel]&^0x0F | uint16(value&0x0F)
	default:
		s.Periods[channel] = s.Periods[channel]&0x0F | uint16(value&0x3F)<<4
	}
}

// halfWave is the cycles between two edges of a channel's counter.
func (s *Sound) halfWave(channel int) machines.Cycle {
	period := s.Periods[channel]
	if channel == noiseChannel {
		if period&3 == 3 {
			return s.halfWave(2)
		}
		period = 0x10 << (period & 3)
	}
	return 16 * machines.Cycle((period-1)&0x3FF+1) // 0 counts as 1024
}

// Synthesiser has the counters that make a Sound's waves.
type Synthesiser struct {
	left         [4]machines.Cycle // to each channel's next edge
	high         [4]bool
	noise, style uint16 // the shift register, and the control that it was started with
}

// Mean runs for some cycles and returns the mean output, from 0 to 1.
func (y *Synthesiser) Mean(s *Sound, elapsed machines.Cycle) (level float64) {
	const noiseStart = 1 << 14
	if y.noise == 0 || y.style != s.Periods[noiseChannel] {
		y.noise, y.style = noiseStart, s.Periods[noiseChannel]
	}
	for channel, attenuation := range s.Attenuations {
		if on := y.run(s, channel, elapsed); attenuation < silent && on > 0 {
			level += math.Pow(10, -0.1*float64(attenuation)) * float64(on) / float64(elapsed) / 4
		}
	}
	return level
}

// run returns for how many of the cycles the channel's output was high.
func (y *Synthesiser) run(s *Sound, channel int, cycles machines.Cycle) (on machines.Cycle) {
	for cycles > 0 {
		if y.left[channel] == 0 {
			y.left[channel], y.high[channel] = s.halfWave(channel), !y.high[channel]
			if channel == noiseChannel && y.high[channel] {
				y.shiftNoise()
			}
		}
		span := min(cycles, y.left[channel])
		if channel == noiseChannel && y.noise&1 != 0 || channel != noiseChannel && y.high[channel] {
			on += span
		}
		cycles, y.left[channel] = cycles-span, y.left[channel]-span
	}
	return on
}

func (y *Synthesiser) shiftNoise() {
	feedback := y.noise
	if y.style&whiteNoise != 0 {
		feedback ^= y.noise >> 1
	}
	y.noise = y.noise>>1 | feedback&1<<14
}
