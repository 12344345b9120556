package devices

import (
	"rollcall/machines"
	"rollcall/machines/gs/media"
)

// Host is the computer, as a peripheral sees it.
type Host interface {
	machines.Striker
	Listener
	SCSIListener
	Now() machines.Cycle
	// ReadDMA and WriteDMA reach memory as the CPU has it mapped. Each holds the CPU up for a slow cycle.
	ReadDMA(addr uint32) byte
	WriteDMA(addr uint32, value byte)
	// Stall holds the CPU up.
	Stall(machines.Cycle)
	// Output sends bytes to a host file.
	Output(name string, data ...byte)
}

// Listener is told, in mid-instruction, of what the drives do.
type Listener interface {
	// Commanded reports a command that the hard-disk card or a UniDisk has carried out.
	Commanded(Command)
	// Reached reports that a floppy drive has begun to read or write another track.
	Reached(drive string, disk *media.Disk, track int)
}

// Status describes a peripheral.
type Status struct {
	Name   string // as detach takes it
	Kind   string
	Slot   int
	Detail string
}
