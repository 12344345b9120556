package devices

import "rollcall/machines"

// Status describes something that is plugged in.
type Status struct {
	Name, Kind   string // the name is the one that `detach` and `fault` take
	File, Detail string
	Faults       []machines.FaultKind
}
