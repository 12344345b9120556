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
