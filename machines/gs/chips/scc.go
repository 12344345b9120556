package chips

import "rollcall/machines"

// Cable is what is plugged into the serial ports. Channel 0 is A, the printer port.
type Cable interface {
	Send(channel int, value byte)
	// Ready reports whether the far end holds the handshake lines up.
	Ready(channel int) bool
	// Waiting reports whether Receive has a byte to give.
	Waiting(channel int) bool
	// Receive returns the next byte, and any of the Error bits.
	Receive(channel int) (value, errors byte)
}

// SCC is the Zilog 8530, in its asynchronous mode. The far end of each port sends
// no faster than the program takes its bytes.
type SCC struct {
	Channels [2]Channel
}

// Channel is one serial port. The two share write registers 2 and 9, which channel A keeps.
type Channel struct {
	Write   [16]byte
	Pointer byte

	Out, In         byte
	OutFull, InFull bool
	Errors          byte
	SentAt, NextIn  Time // when the shift registers are next free
	OutInterrupt    bool
	Offline         bool
}

// The error bits of read register 1.
const (
	ErrorParity  = 0x10
	ErrorOverrun = 0x20
	ErrorFraming = 0x40
)

// Bits of the write registers.
const (
	wr1SendInterrupt    = 0x02
	wr1ReceiveInterrupt = 0x18
	wr3Receive          = 0x01
	wr5Send             = 0x08
	wr9Interrupts       = 0x08
	wr9ResetB           = 0x40
	wr9ResetA           = 0x80
	wr14Loopback        = 0x10
)

// Bits of the read registers.
const (
	rr0Received  = 0x01
	rr0SendEmpty = 0x04
	rr0Connected = 0x28 // DCD and CTS
	rr0Underrun  = 0x40
	rr1AllSent   = 0x01
	rr1Residue   = 0x06
	rr3Send      = 0x02 // for channel B; A's are three places higher
	rr3Receive   = 0x04
)

// The commands in write register 0.
const (
	sccPointHigh   = 1
	sccResetSend   = 5
	sccResetErrors = 6
)

const sccData = 8 // the register that the data address reaches

// characterTime is ten bits at the rate of the generator, which divides a 3.6864 MHz crystal.
func (c *Channel) characterTime() Time {
	const crystal, bits = 3_686_400, 10
	constant := Time(c.Write[13])<<8 | Time(c.Write[12])
	return bits * Second * 2 * (constant + 2) * [4]Time{1, 16, 32, 64}[c.Write[4]>>6] / crystal
}

func (c *Channel) pending() byte {
	return Flag(c.OutInterrupt, rr3Send) | Flag(c.InFull && c.Write[1]&wr1ReceiveInterrupt != 0, rr3Receive)
}

func (c *Channel) sending() bool { return c.OutFull && c.Write[5]&wr5Send != 0 }

func (c *Channel) listening() bool {
	return !c.InFull && c.Write[3]&wr3Receive != 0 && c.Write[14]&wr14Loopback == 0
}

func (s *SCC) pending() byte { return s.Channels[0].pending()<<3 | s.Channels[1].pending() }

// IRQ is the interrupt line.
func (s *SCC) IRQ() bool { return s.Channels[0].Write[9]&wr9Interrupts != 0 && s.pending() != 0 }

// CatchUp moves the bytes that are due, and says when more will be.
func (s *SCC) CatchUp(now Time, cable Cable) (due Time) {
	due = machines.Never
	for i := range s.Channels {
		c := &s.Channels[i]
		c.Offline = !cable.Ready(i)
		if c.sending() && now >= c.SentAt {
			c.OutFull, c.SentAt, c.OutInterrupt = false, now+c.characterTime(), c.Write[1]&wr1SendInterrupt != 0
			if c.Write[14]&wr14Loopback != 0 {
				c.Errors |= Flag(c.InFull, ErrorOverrun)
				c.In, c.InFull = c.Out, true
			} else {
				cable.Send(i, c.Out)
			}
		}
		if c.sending() {
			due = min(due, c.SentAt)
		}
		switch {
		case !c.listening() || !cable.Waiting(i):
		case now >= c.NextIn:
			value, errors := cable.Receive(i)
			c.In, c.InFull, c.Errors = value, true, c.Errors&^ErrorFraming|errors
		default:
			due = min(due, c.NextIn)
		}
	}
	return due
}

// choose decodes $C038-$C03B: B's command, A's command, B's data, A's data.
func (s *SCC) choose(reg byte) (c *Channel, register byte) {
	c = &s.Channels[1-reg&1]
	if reg&2 != 0 {
		return c, sccData
	}
	register, c.Pointer = c.Pointer&0xF, 0
	return c, register
}

// Read reads one of the four addresses.
func (s *SCC) Read(now Time, reg byte) byte {
	c, register := s.choose(reg)
	switch register {
	case 0, 4:
		return Flag(c.InFull, rr0Received) | Flag(!c.OutFull, rr0SendEmpty) | Flag(!c.Offline, rr0Connected) | rr0Underrun
	case 1, 5:
		return Flag(!c.OutFull && now >= c.SentAt, rr1AllSent) | rr1Residue | c.Errors
	case 2, 6:
		return s.vector(c)
	case 3, 7:
		return Flag(c == &s.Channels[0], s.pending())
	case sccData:
		if c.InFull {
			c.InFull, c.NextIn = false, now+c.characterTime()
		}
		return c.In
	case 9, 13:
		return c.Write[13]
	case 12:
		return c.Write[12]
	case 11, 15:
		return c.Write[15] & 0xFA
	}
	return 0
}

// vector is read register 2. Channel B's says which interrupt comes first.
func (s *SCC) vector(c *Channel) byte {
	vector, pending := s.Channels[0].Write[2], s.pending()
	if c == &s.Channels[0] {
		return vector
	}
	for _, source := range [...]struct{ bit, status byte }{{rr3Receive << 3, 6}, {rr3Send << 3, 4}, {rr3Receive, 2}, {rr3Send, 0}} {
		if pending&source.bit != 0 {
			return vector&^0x0E | source.status<<1
		}
	}
	return vector&^0x0E | 3<<1
}

// Write writes one of the four addresses.
func (s *SCC) Write(now Time, reg, value byte) {
	switch c, register := s.choose(reg); register {
	case 0:
		command := value >> 3 & 7
		c.Pointer = value&7 | Flag(command == sccPointHigh, 8)
		c.OutInterrupt = c.OutInterrupt && command != sccResetSend
		c.Errors = Flag(command != sccResetErrors, c.Errors)
	case sccData:
		c.Out, c.OutFull, c.OutInterrupt = value, true, false
	case 2:
		s.Channels[0].Write[2] = value
	case 9:
		for i, bit := range [...]byte{wr9ResetA, wr9ResetB} {
			if c := &s.Channels[i]; value&bit != 0 {
				*c = Channel{Write: [16]byte{2: c.Write[2], 4: c.Write[4], 12: c.Write[12], 13: c.Write[13], 15: 0xF8}}
			}
		}
		s.Channels[0].Write[9] = value &^ (wr9ResetA | wr9ResetB)
	default:
		if c.Write[register] = value; register == 3 {
			c.NextIn = now + c.characterTime()
		}
	}
}
