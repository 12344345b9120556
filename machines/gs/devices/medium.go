package devices

import (
	"fmt"

	"rollcall/machines"
	"rollcall/machines/gs/media"
)

// Medium is what is in a drive.
type Medium struct {
	File    string
	Disk    media.Disk
	Written bool
	// Ejected is set when the guest has pushed the disk out. It stays within
	// reach, so that what was written to it can be saved.
	Ejected  bool
	Switched bool // since the guest was last told
}

// Loaded reports whether there is a disk, if only an ejected one.
func (m *Medium) Loaded() bool { return m.Disk.Blocks > 0 }

func (m *Medium) online(h Host, drive string) bool {
	return m.Loaded() && !m.Ejected && !h.Armed(drive, machines.FaultPulled)
}

func (m *Medium) protected(h Host, drive string) bool {
	return m.Disk.Locked || h.Armed(drive, machines.FaultProtect)
}

// switched reports whether the disk has been changed, or a fault says that it has.
func (m *Medium) switched(h Host, o machines.Occasion) bool {
	m.Switched = m.Switched || h.Strike(o, machines.FaultSwitched).Name != ""
	return m.Switched
}

// MostUnits is the most drives that any slot has.
const MostUnits = 8

var driveNames = func() (names [SlotCount][MostUnits]string) {
	for slot := range names {
		for i := range names[slot] {
			names[slot][i] = fmt.Sprintf("s%dd%d", slot, i+1)
		}
	}
	return names
}()

// DriveName is the name of a unit, counted from 1, in a slot: "s5d1".
func DriveName(slot, unit int) string { return driveNames[slot%SlotCount][(unit-1)%MostUnits] }
