package chips

import (
	"fmt"

	"rollcall/machines"
)

// Parity is the kind of a character's parity bit.
type Parity uint8

// The kinds of parity.
const (
	NoParity Parity = iota
	OddParity
	EvenParity
)

// Format is how characters go over a serial line.
type Format struct {
	Baud       int // 0 if the channel has no clock
	DataBits   int
	Parity     Parity
	StopHalves int // stop bits, times two
}

func (f Format) String() string {
	return fmt.Sprintf("%d %d%c%g", f.Baud, f.DataBits, "NOE"[f.Parity], float64(f.StopHalves)/2)
}

func (f Format) characterTime() machines.Cycle {
	halves := 2*(1+f.DataBits+min(int(f.Parity), 1)) + f.StopHalves
	return Rate * machines.Cycle(halves) / machines.Cycle(2*max(f.Baud, 1))
}

// Errors are what can go wrong with a received character, in the order of both chips' status bits.
type Errors uint8

// The errors.
const (
	Overrun Errors = 1 << iota
	ParityError
	FramingError
)

// Character is a received character.
type Character struct {
	Data   byte
	Errors Errors
}

// Cable is the far end of a serial line.
type Cable interface {
	// Sending reports whether it has a character to send, given whether the receiver holds one unread.
	Sending(unread bool) bool
	// Next takes that character, as a receiver in a format gets it. One marked as an Overrun is lost.
	Next(Format) Character
	// Clear is the CTS line, without which nothing is transmitted.
	Clear() bool
	// Plugged is false for a channel that leads nowhere.
	Plugged() bool
	Take(byte)
}

// UART is what the two serial chips have in common: a receiver with its
// buffer, and a transmitter with a holding register before its shift register.
type UART struct {
	Receiving, Transmitting bool

	Buffer [4]Character
	Count  uint8  // of characters in the buffer
	Errors Errors // all since they were last cleared

	ArrivesAt machines.Cycle // the end of the character that is coming in, or 0
	SentAt    machines.Cycle // the end of the last one to go out
}

// channel is a UART as its chip has set it up, at one moment.
type channel struct {
	*UART
	Format
	depth    uint8 // of the buffer
	loopback bool
	now      machines.Cycle
	cable    Cable
}

// catchUp takes in the characters that have arrived.
func (c channel) catchUp() {
	for start := c.now; c.Receiving && c.Baud > 0 && !c.loopback && c.cable.Sending(c.Count > 0); {
		if c.ArrivesAt == 0 {
			c.ArrivesAt = start + c.characterTime()
		}
		if c.ArrivesAt > c.now {
			return
		}
		c.receive(c.cable.Next(c.Format))
		start, c.ArrivesAt = c.ArrivesAt, 0
	}
	c.ArrivesAt = 0
}

// receive stores a character. If there is no room, it takes the place of the newest.
func (c channel) receive(character Character) {
	if c.Errors |= character.Errors; character.Errors&Overrun != 0 {
		return
	}
	if c.Count >= c.depth {
		c.Count, c.Errors = c.depth-1, c.Errors|Overrun
	}
	character.Data &= 1<<c.DataBits - 1
	c.Buffer[c.Count] = character
	c.Count++
}

// read takes the oldest character. With none, it gives the last one again.
func (c channel) read() byte {
	data := c.Buffer[0].Data
	if c.Count = min(c.Count, c.depth); c.Count > 0 {
		copy(c.Buffer[:], c.Buffer[1:c.Count])
		c.Count--
	}
	return data
}

func (c channel) canSend() bool {
	return c.Transmitting && c.Baud > 0 && (c.loopback || c.cable.Clear())
}
func (c channel) ready() bool { return c.canSend() && c.now >= c.SentAt-c.characterTime() }
func (c channel) empty() bool { return c.canSend() && c.now >= c.SentAt }

// write sends a character, which is lost unless the transmitter is ready.
func (c channel) write(data byte) {
	if !c.ready() {
		return
	}
	c.SentAt = max(c.SentAt, c.now) + c.characterTime()
	if !c.loopback {
		c.cable.Take(data & (1<<c.DataBits - 1))
	} else if c.Receiving {
		c.receive(Character{Data: data})
	}
}
