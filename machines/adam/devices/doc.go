// Package devices is ADAMnet, the nodes on it, and the cards in the ADAM's slots.
//
// The Z80 never touches the wire. It leaves a command in a DCB, and the [Master],
// a processor of its own that reaches RAM by DMA, finds it there, exchanges
// packets with the node and posts the result. Each exchange of one packet and
// its answer is one step of the master, and takes as long as its bytes do.
//
// [Net] and [Cards] are plain state. [Wire] and [Slots] join them to a [Host].
package devices

import "rollcall/machines"

// Host is the machine around the devices.
type Host interface {
	machines.Striker
	Now() machines.Cycle
	Output(name string, data ...byte)
}

// Status describes a peripheral, for the bus view.
type Status struct {
	Name, Kind   string // the name is the one that `detach` and `fault` take
	Address      byte   // its ADAMnet device number, or its first port
	Card         bool
	File, Detail string
	Faults       []machines.FaultKind
}
