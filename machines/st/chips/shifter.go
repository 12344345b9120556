package chips

// The video registers, at $FF8200.
const (
	RegBaseHigh    = 0x01
	RegBaseMiddle  = 0x03
	RegCounterHigh = 0x05
	RegCounterMid  = 0x07
	RegCounterLow  = 0x09
	RegSync        = 0x0A
	RegBaseLow     = 0x0D // from here on, all but the palette and the mode are the STE's
	RegLineWidth   = 0x0F
	RegPalette     = 0x40
	RegMode        = 0x60
	RegScrollOnly  = 0x64 // scrolls without fetching more
	RegScroll      = 0x65
)

// The values of the mode register.
const (
	LowResolution = iota
	MediumResolution
	HighResolution
)

const sync50Hz = 0x02

// Shifter is the video hardware: the shifter itself, the MMU's counter and the GLUE's beam.
type Shifter struct {
	STE           bool
	Base, Counter uint32
	Sync, Mode    byte
	Palette       [16]uint16

	LineWidth, Scroll byte // words to skip after a line, and pixels before it
	Prefetch          bool

	Beam
}

// Planes is the number of bits in a pixel.
func (s *Shifter) Planes() int { return 4 >> min(s.Mode, HighResolution) }

// FrameLength is the cycles in a frame, in the present mode.
func (s *Shifter) FrameLength() Cycle { return s.standard().length * Cycle(s.standard().numLines) }

// Read returns a register. The chip must have been advanced to now.
func (s *Shifter) Read(now Cycle, reg byte) byte {
	switch {
	case reg >= RegPalette && reg < RegMode:
		return half(s.Palette[reg/2&15], reg)
	case reg == RegBaseHigh, reg == RegBaseMiddle:
		return addressByte(s.Base, reg/2)
	case reg == RegCounterHigh, reg == RegCounterMid, reg == RegCounterLow:
		ahead := *s
		ahead.finishFetch(now - s.LineStart)
		return addressByte(ahead.counter(now), (reg-RegCounterHigh)/2)
	case reg == RegSync:
		return s.Sync | 0xFC
	case reg == RegMode:
		return s.Mode | bitIf(!s.STE, 0xFC)
	case !s.STE:
		return Undriven
	case reg == RegBaseLow:
		return byte(s.Base)
	case reg == RegLineWidth:
		return s.LineWidth
	case reg == RegScroll:
		return s.Scroll
	}
	return 0
}

func (s *Shifter) write(now Cycle, reg, value byte) {
	switch {
	case reg >= RegPalette && reg < RegMode:
		colour := &s.Palette[reg/2&15]
		if setHalf(colour, reg, value); !s.STE {
			*colour &= 0x0777
		}
		*colour &= 0x0FFF
	case reg == RegBaseHigh, reg == RegBaseMiddle: // which clear the low byte, for the sake of older programs
		s.Base = withAddressByte(s.Base, reg/2, value) &^ 0xFF
	case reg == RegSync:
		s.Sync = value & 3
		s.plan(now - s.LineStart)
	case reg == RegMode:
		s.Mode = value & 3
		s.plan(now - s.LineStart)
	case !s.STE:
	case reg == RegCounterHigh, reg == RegCounterMid, reg == RegCounterLow:
		at := s.counter(now)
		s.Counter = (s.Counter + withAddressByte(at, (reg-RegCounterHigh)/2, value) - at) & ramMask
	case reg == RegBaseLow:
		s.Base = withAddressByte(s.Base, 2, value)
	case reg == RegLineWidth:
		s.LineWidth = value
	case reg == RegScrollOnly, reg == RegScroll:
		s.Scroll = value & 15
		s.Prefetch = reg == RegScroll && s.Scroll != 0
	}
}

// Video is the shifter, with what it takes to draw a frame afterwards.
type Video struct {
	Shifter
	Frames        int64
	Current, Last Frame
}

// Frame is the shifter as a frame began, and what was written to it from then on.
type Frame struct {
	Start  Shifter
	Writes []RegisterWrite
}

// RegisterWrite is a write to a video register.
type RegisterWrite struct {
	After      int32 // cycles into the frame
	Reg, Value byte
}

// NewVideo returns the chips at power-on, at the start of a frame.
func NewVideo(now Cycle, ste bool) Video {
	s := Shifter{STE: ste, Beam: Beam{LineStart: now}}
	s.startFrame()
	return Video{Shifter: s, Current: Frame{Start: s}, Last: Frame{Start: s}}
}

// Write changes a register. The chip must have been advanced to now.
func (v *Video) Write(now Cycle, reg, value byte) {
	v.finishFetch(now - v.LineStart)
	v.write(now, reg, value)
	v.Current.Writes = append(v.Current.Writes, RegisterWrite{int32(now - v.Current.Start.LineStart), reg, value})
}

// Edge says which edge of display enable is being counted, if either.
type Edge uint8

// The edges.
const (
	NoEdge Edge = iota
	FallingEdge
	RisingEdge
)

// Due is when a pin next changes.
func (v *Video) Due(counted Edge) Cycle {
	switch {
	case !v.Raised:
		return v.LineStart + vblRaised
	case counted != NoEdge && v.shows() && !v.Counted:
		return v.LineStart + min(v.edge(counted == RisingEdge), v.Length)
	}
	return v.LineStart + v.Length
}

// Advance moves the beam on to now.
func (v *Video) Advance(now Cycle, counted Edge, pins Pins) {
	for {
		column := now - v.LineStart
		if !v.Raised && column >= vblRaised {
			v.Raised = true
			pins.VBL()
		}
		if !v.Counted && v.shows() && column >= min(v.edge(counted == RisingEdge), v.Length) {
			if v.Counted = true; counted != NoEdge {
				pins.Displayed()
			}
		}
		if column < v.Length {
			return
		}
		v.finishFetch(closed)
		if pins.HBL(); v.nextLine() {
			v.Frames++
			v.Last, v.Current = v.Current, Frame{v.Shifter, v.Last.Writes[:0]}
		}
	}
}

// Valid reports whether the chips could be in this state at a cycle.
func (v *Video) Valid(now Cycle) bool {
	sound := func(s *Shifter) bool {
		return s.Length >= scan71.length && s.Length <= scan50.length && s.Line >= 0 && s.Line < s.Lines &&
			s.Lines <= scan71.numLines && s.Open >= 0 && s.Open <= closed && s.Close >= 0 && s.Close <= lastClose
	}
	return sound(&v.Shifter) && sound(&v.Last.Start) && sound(&v.Current.Start) &&
		v.LineStart <= now && v.LineStart > now-Rate
}
