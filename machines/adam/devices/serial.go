package devices

import (
	"fmt"

	"rollcall/machines"
	"rollcall/machines/adam/chips"
	"rollcall/machines/state"
)

// SerialPorts has the base port of each serial line: four cards with a 2651, and
// channels A and B of the one with a 2681.
var SerialPorts = [...]byte{68, 76, 84, 92, 16, 24}

// SerialName names a line after its port: "serial68".
func SerialName(line int) string { return fmt.Sprint("serial", SerialPorts[line]) }

// SerialChip names the chip that drives a line.
func SerialChip(line int) string { return [...]string{"2651", "2681"}[line/4] }

// Channel returns the receiver and transmitter of a line, as of the guest's last access, and their format.
func (c *Cards) Channel(line int) (*chips.UART, chips.Format) {
	if line < len(c.PCIs) {
		return &c.PCIs[line].UART, c.PCIs[line].Format()
	}
	return &c.DUART.Channels[line-len(c.PCIs)].UART, c.DUART.Format(line - len(c.PCIs))
}

// Line is what is at the far end of a serial cable: it sends one file, and writes another.
type Line struct {
	Fitted         bool
	In             state.Blob
	Out            string
	Received, Sent int
	// Eager is set if it sends without a pause. Otherwise it waits until each character has been read.
	Eager bool
	// Baud and Parity are its own, if it does not just follow the chip's.
	Baud      int
	Parity    chips.Parity
	HasParity bool
}

var (
	receiveFaults = []machines.FaultKind{machines.FaultOverrun, machines.FaultParity, machines.FaultFraming}
	serialFaults  = append([]machines.FaultKind{machines.FaultSilence}, receiveFaults...)
)

// cable implements chips.Cable.
type cable struct {
	*Line
	name string
	host Host
}

func (c *cable) Plugged() bool { return c.Fitted }

func (c *cable) Clear() bool { return !c.host.Armed(c.name, machines.FaultSilence) }

func (c *cable) Sending(unread bool) bool {
	return uint(c.Received) < uint(c.In.Len()) && (c.Eager || !unread) && c.Clear()
}

func (c *cable) Next(f chips.Format) chips.Character {
	character := chips.Character{Data: c.In.Bytes()[c.Received]}
	c.Received++
	switch fault := c.host.Strike(machines.Whenever(c.name), receiveFaults...); {
	case fault == machines.FaultOverrun:
		character.Errors = chips.Overrun
	case fault == machines.FaultFraming, c.Baud != 0 && c.Baud != f.Baud:
		character.Errors = chips.FramingError
	case fault == machines.FaultParity, c.HasParity && f.Parity != chips.NoParity && c.Parity != f.Parity:
		character.Errors = chips.ParityError
	}
	return character
}

func (c *cable) Take(data byte) {
	c.host.Strike(machines.Whenever(c.name), machines.FaultSilence) // counts the byte, for a silence that begins later
	if c.Sent++; c.Out != "" {
		c.host.Output(c.Out, data)
	}
}
