package devices

import (
	"rollcall/machines"
	"rollcall/machines/st/chips"
	"rollcall/machines/state"
)

// Cable is the far end of the serial, MIDI or printer port: a file to send, and one to receive into.
type Cable struct {
	Plugged bool
	File    string
	Input   state.Blob
	Sent    int
	Sending bool
	Done    Cycle // when the byte being sent will have arrived
	Output  string
}

// ReceiveFaults are what can befall a byte on its way to one of the serial chips.
var ReceiveFaults = []machines.FaultKind{machines.FaultOverrun, machines.FaultParity, machines.FaultFraming, machines.FaultSilence}

// Due is when a byte next arrives.
func (c *Cable) Due() Cycle {
	if c.Sending {
		return c.Done
	}
	return machines.Never
}

// Offer starts to send a byte, if there is one and the line is free.
func (c *Cable) Offer(now, byteTime Cycle) {
	if !c.Sending && c.Left() > 0 {
		c.Sending, c.Done = true, now+byteTime
	}
}

// Left is how many bytes are still to be sent.
func (c *Cable) Left() int { return c.Input.Len() - min(max(c.Sent, 0), c.Input.Len()) }

// Arrived returns the byte that has arrived by now, if one has.
func (c *Cable) Arrived(now Cycle) (value byte, arrived bool) {
	if now < c.Due() {
		return 0, false
	}
	left := c.Left()
	if c.Sending = false; left == 0 {
		return 0, false
	}
	c.Sent++
	return c.Input.Bytes()[c.Input.Len()-left], true
}

// Receiver is a chip at the near end.
type Receiver interface{ Receive(byte, chips.Flaw) }

// Deliver hands a device's byte to a chip, unless a fault gets in the way.
func Deliver(device string, value byte, to Receiver, faults machines.Striker) {
	switch faults.Strike(machines.Whenever(device), ReceiveFaults...) {
	case machines.FaultSilence:
	case machines.FaultOverrun:
		to.Receive(value, chips.Overrun)
	case machines.FaultParity:
		to.Receive(value, chips.ParityError)
	case machines.FaultFraming:
		to.Receive(value, chips.FramingError)
	default:
		to.Receive(value, chips.Flawless)
	}
}
