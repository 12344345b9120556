package chips

// PIA is the 6520: two ports of eight lines, each with a control line. Port A reads
// the joysticks and its control line runs the cassette motor; port B switches
// memory and its control line is the serial bus's COMMAND.
type PIA struct{ A, B Port }

// Port is one half of the PIA.
type Port struct {
	Output, Direction, Control byte

	Pulled byte // the lines that something outside holds low
	// While the control line is an output the port remembers that it was driven low,
	// and that it then rose. Either may be taken for an interrupt when it becomes an input.
	WasLow, Rose bool
}

// The PIA's registers, by their offset in its page.
const (
	PORTA = 0
	PORTB = 1
	PACTL = 2
	PBCTL = 3
)

// The bits of a control register.
const (
	controlData      = 0x04 // the port's address reaches its lines, not their directions
	controlEnable    = 0x08 // with the control line an input, its interrupt is enabled
	controlRising    = 0x10
	controlOutput    = 0x20
	controlLine      = 0x38
	controlHandshake = 0x20
	controlLow       = 0x30
	controlHigh      = 0x38
	controlFlag      = 0x40 // the control line has had an edge
	controlWritable  = 0x3F
)

// Lines is the level of the port's lines. Inputs float high.
func (p *Port) Lines() byte { return (p.Output | ^p.Direction) &^ p.Pulled }

// Asserted reports that the control line is driven low.
func (p *Port) Asserted() bool { return p.Control&controlLine == controlLow }

func (p *Port) interrupting() bool {
	return p.Control&(controlFlag|controlOutput|controlEnable) == controlFlag|controlEnable
}

// IRQ is the level of the interrupt line.
func (p *PIA) IRQ() bool { return p.A.interrupting() || p.B.interrupting() }

// Reset clears every register.
func (p *PIA) Reset() { p.A, p.B = Port{Pulled: p.A.Pulled}, Port{} }

func (p *PIA) port(reg byte) *Port {
	if reg&1 == 0 {
		return &p.A
	}
	return &p.B
}

// Read returns a register. Reading a port's lines clears its interrupt.
func (p *PIA) Read(reg byte) byte {
	port := p.port(reg)
	switch {
	case reg&3 >= PACTL:
		return port.Control
	case port.Control&controlData == 0:
		return port.Direction
	}
	port.Control &= controlWritable
	return port.Lines()
}

// Write sets a register.
func (p *PIA) Write(reg, value byte) {
	port := p.port(reg)
	switch {
	case reg&3 >= PACTL:
		port.writeControl(value, port == &p.B)
	case port.Control&controlData == 0:
		port.Direction = value
	default:
		port.Output = value
	}
}

// writeControl also watches the control line for edges. Port B takes a rise that it
// made itself for an interrupt whichever edge it is told to look for.
func (p *Port) writeControl(value byte, anyEdge bool) {
	p.Control = p.Control&^controlWritable | value&controlWritable
	if value&controlOutput != 0 {
		p.Control &^= controlFlag
	} else if (p.WasLow || p.Rose) && value&controlRising != 0 || p.Rose && anyEdge {
		p.Control |= controlFlag
	}
	switch value & controlLine {
	case controlHandshake:
	case controlLow:
		p.WasLow, p.Rose = true, false
	case controlHigh:
		p.WasLow, p.Rose = false, p.Rose || p.WasLow
	default:
		p.WasLow, p.Rose = false, false
	}
}
