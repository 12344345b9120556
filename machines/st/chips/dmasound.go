package chips

import "math/bits"

// The registers of the STE's sound, at $FF8900. Each address takes three odd ones.
const (
	RegSoundControl  = 0x01
	RegFrameStart    = 0x03
	RegFrameCounter  = 0x09
	RegFrameEnd      = 0x0F
	RegSoundMode     = 0x21
	RegMicrowireData = 0x22
	RegMicrowireMask = 0x24
)

const (
	soundPlay   = 0x01
	soundRepeat = 0x02
	soundRate   = 0x03
	soundMono   = 0x80

	fastestSample = 160 // cycles, for 50 kHz
)

// DMASound plays frames of signed bytes from memory.
type DMASound struct {
	Control, Mode byte
	Start, End    uint32 // of the next frame
	From, To      uint32 // what was left of this frame
	Since         Cycle  // at this moment
	Microwire     Microwire
}

// Playing reports whether a frame is being played.
func (s *DMASound) Playing() bool { return s.Control&soundPlay != 0 }

func (s *DMASound) sampleTime() Cycle { return fastestSample << (soundRate - s.Mode&soundRate) }
func (s *DMASound) sampleSize() Cycle { return 2 - Cycle(s.Mode/soundMono) }

// Due is when the frame ends. One of no length goes all the way round memory.
func (s *DMASound) Due() Cycle {
	if !s.Playing() {
		return never
	}
	return s.Since + Cycle((s.To-s.From-2)&ramMask+2)/s.sampleSize()*s.sampleTime()
}

// EndFrame is called when that has come.
func (s *DMASound) EndFrame() {
	if s.Control&soundRepeat == 0 {
		s.Control = 0
	} else {
		s.From, s.To, s.Since = s.Start, s.End, s.Due()
	}
}

// position is the address of the sample that is being played.
func (s *DMASound) position(now Cycle) uint32 {
	if !s.Playing() {
		return s.Start
	}
	return s.From + uint32((min(now, s.Due()-1)-s.Since)/s.sampleTime()*s.sampleSize())
}

// Read returns a register.
func (s *DMASound) Read(now Cycle, reg byte) byte {
	switch {
	case reg&^1 == RegMicrowireData:
		return half(s.Microwire.Data<<s.Microwire.shifted(now), reg)
	case reg&^1 == RegMicrowireMask:
		return half(bits.RotateLeft16(s.Microwire.Mask, s.Microwire.shifted(now)), reg)
	case reg == RegSoundControl:
		return s.Control
	case reg == RegSoundMode:
		return s.Mode
	case reg&1 == 0 || reg >= RegFrameEnd+6:
		return 0
	}
	n := (reg - RegFrameStart) / 2
	return addressByte([...]uint32{s.Start, s.position(now) & ramMask, s.End}[n/3], n%3)
}

// Write changes a register.
func (s *DMASound) Write(now Cycle, reg, value byte) {
	switch reg {
	case RegSoundControl:
		if !s.Playing() {
			s.From, s.To, s.Since = s.Start, s.End, now
		}
		if s.Control = value & (soundPlay | soundRepeat); s.Control == soundPlay && s.From == s.To {
			s.Control = 0
		}
	case RegFrameStart, RegFrameStart + 2, RegFrameStart + 4:
		s.Start = withAddressByte(s.Start, (reg-RegFrameStart)/2, value)
	case RegFrameEnd, RegFrameEnd + 2, RegFrameEnd + 4:
		s.End = withAddressByte(s.End, (reg-RegFrameEnd)/2, value)
	case RegSoundMode:
		if value &= soundMono | soundRate; value != s.Mode {
			s.From, s.Since, s.Mode = s.position(now)&ramMask, now, value
		}
	case RegMicrowireData, RegMicrowireData + 1, RegMicrowireMask, RegMicrowireMask + 1:
		s.Microwire.write(now, reg, value)
	}
}

// Microwire is the serial link to the LMC1992, which sets the volume and the tone.
type Microwire struct {
	Data, Mask uint16
	Done       Cycle // when Data will have been shifted out
	// Settings has the last value sent for each function, and Sent a bit for each that has one.
	Settings [8]byte
	Sent     byte
}

// The LMC1992's functions, apart from bass and treble.
const (
	lmcMix    = 0
	lmcMaster = 3
	lmcRight  = 4
	lmcLeft   = 5

	lmcAddress   = 0b10
	microwireBit = 8 // cycles
)

func (w *Microwire) shifted(now Cycle) int {
	return 16 - int(min(max(w.Done-now+microwireBit-1, 0)/microwireBit, 16))
}

func (w *Microwire) write(now Cycle, reg, value byte) {
	if now < w.Done {
		return
	}
	if reg >= RegMicrowireMask {
		setHalf(&w.Mask, reg, value)
		return
	}
	if setHalf(&w.Data, reg, value); reg&1 == 0 {
		return
	}
	w.Done = now + 16*microwireBit
	// The mask picks the bits that are sent: an address of two first, and a command of nine last.
	var message uint16
	for bit := 15; bit >= 0; bit-- {
		if w.Mask>>bit&1 != 0 {
			message = message<<1 | w.Data>>bit&1
		}
	}
	if length := bits.OnesCount16(w.Mask); length >= 11 && message>>(length-2) == lmcAddress {
		function := message >> 6 & 7
		w.Settings[function] = byte(message & 0x3F)
		w.Sent |= 1 << function
	}
}

// setting returns what a function was set to, or else otherwise.
func (w *Microwire) setting(function, otherwise byte) byte {
	if w.Sent>>function&1 == 0 {
		return otherwise
	}
	return w.Settings[function]
}
