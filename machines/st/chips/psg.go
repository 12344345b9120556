package chips

// The YM2149's registers.
const (
	psgTone     = 0 // fine and coarse, for each of three channels
	psgNoise    = 6
	psgMixer    = 7
	psgLevel    = 8  // for each channel
	psgEnvelope = 11 // fine and coarse
	psgShape    = 13
	psgPortA    = 14
	psgPortB    = 15 // the printer's data
)

// The lines of port A. All are active low.
const (
	PortSide0 = 1 << iota
	PortDriveA
	PortDriveB
	PortRTS
	PortDTR
	PortStrobe
)

const mixerPortAOut = 0x40

var psgMasks = [16]byte{0xFF, 0x0F, 0xFF, 0x0F, 0xFF, 0x0F, 0x1F, 0xFF, 0x1F, 0x1F, 0x1F, 0xFF, 0xFF, 0x0F, 0xFF, 0xFF}

// PSG is the YM2149's registers. Its sound is the Synthesiser's business.
type PSG struct {
	Selected  byte
	Registers [16]byte
	Restarts  uint32 // of the envelope
	// Printing is set once port B has been written. The strobe moves before that, as TOS sets the ports up.
	Printing bool
}

// Read returns the selected register.
func (p *PSG) Read() byte {
	if int(p.Selected) >= len(p.Registers) {
		return Undriven
	}
	return p.Registers[p.Selected]
}

// Write changes the selected register.
func (p *PSG) Write(value byte) {
	if int(p.Selected) < len(p.Registers) {
		p.Registers[p.Selected] = value & psgMasks[p.Selected]
	}
	p.Printing = p.Printing || p.Selected == psgPortB
	if p.Selected == psgShape {
		p.Restarts++
	}
}

// PortA is the levels on its lines, which are pulled up while it is an input.
func (p *PSG) PortA() byte {
	return p.Registers[psgPortA] | bitIf(p.Registers[psgMixer]&mixerPortAOut == 0, 0xFF)
}

// PortB is the printer's data.
func (p *PSG) PortB() byte { return p.Registers[psgPortB] }
