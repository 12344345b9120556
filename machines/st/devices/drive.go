package devices

import (
	"slices"

	"rollcall/machines"
	"rollcall/machines/st/chips"
	"rollcall/machines/st/media"
)

// Drive is a floppy drive.
type Drive struct {
	File     string // "" if it is empty
	Disk     media.Floppy
	Built    bool // for loose files, which more may join
	Cylinder int  // where the head is
	// SwapUntil is when a disk that is being changed will be in. Till then it covers
	// the write-protect sensor, which is all that TOS has to notice a change by.
	SwapUntil Cycle
}

const (
	revolution = chips.Rate / 5
	indexPulse = 4 * chips.Millisecond
	swapTime   = chips.Rate / 2
)

// The ways in which a floppy drive can fail, by what they can befall.
var (
	commandFaults = []machines.FaultKind{machines.FaultSilence, machines.FaultLate}
	readFaults    = slices.Concat(commandFaults, dataFaults, []machines.FaultKind{machines.FaultPulled})
	writeFaults   = slices.Concat(readFaults, []machines.FaultKind{machines.FaultProtect})
	driveFaults   = []machines.FaultKind{machines.FaultSwitched}

	// FloppyFaults has them all.
	FloppyFaults = slices.Concat(writeFaults, driveFaults)
)

// Insert changes the disk. One that is there from power-on needs no time to go in.
func (d *Drive) Insert(now Cycle, file string, disk media.Floppy, built bool) {
	*d = Drive{File: file, Disk: disk, Built: built, Cylinder: d.Cylinder, SwapUntil: now + swapTime}
}

// selected returns the drive that the PSG selects, or nil.
func (d *Disks) selected() (drive *Drive, name string) {
	for i := range d.Drives {
		if d.Port&(chips.PortDriveA<<i) == 0 {
			return &d.Drives[i], DriveName(i)
		}
	}
	return nil, ""
}

func (d *Disks) side() int { return int(^d.Port & chips.PortSide0) }

// noticeSwitch lets the selected drive's disk be taken out and put back.
func (d *Disks) noticeSwitch(now Cycle, faults machines.Striker, command, block int64) {
	if drive, name := d.selected(); drive != nil &&
		faults.Strike(machines.Occasion{Device: name, Command: command, Block: block}, driveFaults...).Name != "" {
		drive.SwapUntil = now + swapTime
	}
}

// sensors is what the selected drive adds to the status after a seek.
func (d *Disks) sensors(now Cycle, faults machines.Striker) byte {
	drive, name := d.selected()
	if drive == nil {
		return 0
	}
	empty := drive.File == "" || faults.Armed(name, machines.FaultPulled)
	return bitIf(drive.Cylinder == 0, statusTrack0) |
		bitIf(!empty && now < d.FDC.MotorUntil && now%revolution < indexPulse, statusIndex) |
		bitIf(empty || now < drive.SwapUntil || faults.Armed(name, machines.FaultProtect), statusProtected)
}

// passing returns the sector whose header comes under the head next, and when.
func (d *Drive) passing(now Cycle) (sector int, at Cycle) {
	sectors := Cycle(max(d.Disk.Sectors, 1))
	slot := now*sectors/revolution + 1
	return int(slot%sectors) + 1, slot * revolution / sectors
}

// arrival is when a sector's header next comes under the head.
func (d *Drive) arrival(now Cycle, sector int) Cycle {
	next, at := d.passing(now)
	sectors := max(d.Disk.Sectors, 1)
	return at + Cycle((sector-next+sectors)%sectors)*revolution/Cycle(sectors)
}
