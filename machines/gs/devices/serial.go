package devices

import (
	"rollcall/machines"
	"rollcall/machines/gs/chips"
	"rollcall/machines/state"
)

// SerialNames are the ports, by the SCC's channel. Their firmware is in slots 1 and 2.
var SerialNames = [2]string{"printer", "modem"}

// SerialFaults are the ways in which what is on a serial port can fail.
var SerialFaults = []machines.FaultKind{
	machines.FaultOverrun, machines.FaultParity, machines.FaultFraming, machines.FaultSilence, machines.FaultOffline,
}

// Serial is the host files on a serial port.
type Serial struct {
	Attached bool
	In       state.Blob
	Taken    uint // bytes of In
	Out      string
}

// Cables joins the serial ports to a host. It implements chips.Cable.
type Cables struct {
	Ports *[2]Serial
	Host  Host
}

func (c *Cables) Send(channel int, value byte) {
	if out := c.Ports[channel].Out; out != "" {
		c.Host.Output(out, value)
	}
}

func (c *Cables) Ready(channel int) bool {
	return !c.Host.Armed(SerialNames[channel], machines.FaultOffline)
}

func (c *Cables) Waiting(channel int) bool {
	port := &c.Ports[channel]
	return port.Taken < uint(port.In.Len()) && !c.Host.Armed(SerialNames[channel], machines.FaultSilence)
}

func (c *Cables) Receive(channel int) (value, errors byte) {
	port := &c.Ports[channel]
	occasion := machines.Whenever(SerialNames[channel])
	switch c.Host.Strike(occasion, machines.FaultOverrun, machines.FaultParity, machines.FaultFraming) {
	case machines.FaultOverrun:
		port.Taken, errors = min(port.Taken+1, uint(port.In.Len())-1), chips.ErrorOverrun
	case machines.FaultParity:
		errors = chips.ErrorParity
	case machines.FaultFraming:
		errors = chips.ErrorFraming
	}
	port.Taken++
	return port.In.Bytes()[port.Taken-1], errors
}
