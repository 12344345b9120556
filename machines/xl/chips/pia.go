package chips

// PIA is the 6520: two ports of eight lines, each with a control line. Port A reads
// the joysticks and its control line runs the cassette motor; port B switches
// memory and its control line is the serial bus's COMMAND.
type PIA struct{ A, B Port }

// Port is one half of the PIA.
type Port struct {
	Output, Direction, Control byte

	Pulled byte // the lines that something outside holds low
	// Edge is set when the control line has made a transition as an output that
	// will be taken for an interrupt if it becomes an input.
	Edge bool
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
	controlData     = 0x04 // the port's address reaches its lines, not their directions
	controlEnable   = 0x08 // with the control line an input, its interrupt is enabled
	controlRising   = 0x10
	controlOutput   = 0x20
	controlLine     = 0x38
	controlLow      = 0x30
	controlHigh     = 0x38
	controlFlag     = 0x40 // the control line has had an edge
	controlWritable = 0x3F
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

// writeControl also watches the control line for edges. Port A sees its line rise
// when it is let go; port B remembers a rise that it made itself.
func (p *Port) writeControl(value byte, remembers bool) {
	wasLow := p.Asserted()
	p.Control = p.Control&^controlWritable | value&controlWritable
	if value&controlOutput != 0 {
		p.Control &^= controlFlag
		p.Edge = remembers && value&controlLine == controlHigh && (p.Edge || wasLow)
		return
	}
	if p.Edge || wasLow && value&controlRising != 0 {
		p.Control |= controlFlag
	}
	p.Edge = false
}
