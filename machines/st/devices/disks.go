package devices

import (
	"rollcall/machines"
	"rollcall/machines/st/chips"
)

// Cycle is a tick of the CPU's clock.
type Cycle = machines.Cycle

// Host is the machine as the disks see it.
type Host interface {
	machines.Striker
	chips.Memory
	Listener
}

// Listener is told of each disk command as it ends, perhaps in mid-instruction.
type Listener interface {
	FloppyDone(*FloppyCommand)
	ACSIDone(*ACSICommand)
}

// Disks is the DMA chip and all that lies behind it.
type Disks struct {
	DMA       chips.DMA
	FDC       FDC
	Drives    [2]Drive
	ACSI      ACSI
	HardDisks [Targets]HardDisk
	Port      byte // the PSG's port A, which selects a drive and a side
	// RealTime makes floppies spin up and go round. Without it they are ten times as fast, and never wait.
	RealTime bool
	LastUsed Cycle
}

// dataFaults can befall a block of either kind of disk.
var dataFaults = []machines.FaultKind{machines.FaultBadBlock, machines.FaultChecksum, machines.FaultShort}

// lateness is how long a late disk takes: more than TOS waits.
const lateness = 20 * chips.Rate

// Reset is the reset line.
func (d *Disks) Reset() { d.DMA, d.FDC, d.ACSI = chips.DMA{}, FDC{Sector: 1}, ACSI{} }

// Requesting is the interrupt line that the two controllers share.
func (d *Disks) Requesting() bool { return d.FDC.IRQ || d.ACSI.IRQ }

// Due is when a command next moves on.
func (d *Disks) Due() Cycle {
	due := machines.Never
	if d.FDC.Busy {
		due = d.FDC.Due
	}
	if d.ACSI.Busy {
		due = min(due, d.ACSI.Due)
	}
	return due
}

// Advance does whatever is due.
func (d *Disks) Advance(now Cycle, host Host) {
	if d.FDC.Busy && now >= d.FDC.Due {
		d.LastUsed = now
		d.continueFloppy(now, host)
	}
	if d.ACSI.Busy && now >= d.ACSI.Due {
		d.LastUsed = now
		d.continueACSI(host)
	}
}

// Peek is Read with no side effect.
func (d *Disks) Peek(now Cycle, faults machines.Striker) byte {
	switch mode := d.DMA.Mode; {
	case mode&chips.ModeSectorCount != 0:
		return chips.Undriven
	case mode&chips.ModeHardDisk != 0:
		return d.ACSI.Command.Status
	}
	return d.peekFDC(now, faults)
}

// Read reads the data port, which the DMA chip's mode leads to one register or another.
func (d *Disks) Read(now Cycle, host Host) byte {
	switch mode := d.DMA.Mode; {
	case mode&chips.ModeSectorCount != 0:
	case mode&chips.ModeHardDisk != 0:
		d.ACSI.IRQ = false
	case mode&chips.ModeRegister == fdcCommand:
		d.FDC.IRQ = d.FDC.Forced
		d.noticeSwitch(now, host, machines.Any, machines.Any)
	}
	return d.Peek(now, host)
}

// Write writes the data port.
func (d *Disks) Write(now Cycle, value byte, host Host) {
	switch mode := d.DMA.Mode; {
	case mode&chips.ModeSectorCount != 0:
		d.DMA.Sectors = value
	case mode&chips.ModeHardDisk != 0:
		d.writeACSI(now, value, mode&chips.ModeA1 == 0, host)
	default:
		d.writeFDC(now, value, host)
	}
}

// DriveName is "a" or "b" for a floppy drive, and from "c" on for the hard disks, by target.
func DriveName(number int) string { return "abcdefghij"[number:][:1] }

func bitIf(condition bool, bit byte) byte {
	if condition {
		return bit
	}
	return 0
}
