package devices

import (
	"encoding/binary"

	"rollcall/machines"
	"rollcall/machines/adam/chips"
	"rollcall/machines/adam/media"
)

// What a drive says of itself, in one nibble of its node's status.
const (
	driveGood = iota
	driveChecksum
	driveNoBlock
	driveNoMedium
	driveMissing
)

// formatBlock is the block that a write to formats a disk.
const formatBlock = 0xFACE

// mechanism is how long a kind of drive takes to reach a block and pass over it.
type mechanism struct{ start, perBlock machines.Cycle }

var (
	diskMechanism = mechanism{40 * chips.Millisecond, 3 * chips.Millisecond / 2}
	tapeMechanism = mechanism{250 * chips.Millisecond, 20 * chips.Millisecond}
)

// Drive is a disk or tape drive.
type Drive struct {
	Fitted  bool
	File    string
	Medium  media.Medium
	Written bool

	Block    uint32 // the one that the master has asked for
	Selected bool   // and it has not been read or written yet
	Head     uint32 // the last that was read or written
	Buffered bool   // that one is still in the node's buffer
	ReadyAt  machines.Cycle
	Trouble  byte // with the last block
}

// Loaded reports whether the drive holds a medium.
func (d *Drive) Loaded() bool { return d.Medium.Blocks() > 0 }

// A disk drive has a controller to itself, and the two tape drives share one.
type (
	diskController [1]Drive
	tapeController [2]Drive
)

func (c *diskController) reset() { resetDrives(c[:]) }
func (c *tapeController) reset() { resetDrives(c[:]) }

func (c *diskController) hear(w *Wire, t Type, data []byte) (Type, []byte) {
	return w.serveDrives(c[:], diskMechanism, t, data)
}

func (c *tapeController) hear(w *Wire, t Type, data []byte) (Type, []byte) {
	return w.serveDrives(c[:], tapeMechanism, t, data)
}

func resetDrives(drives []Drive) {
	for i := range drives {
		d := &drives[i]
		d.Selected, d.Buffered, d.ReadyAt, d.Trouble = false, false, 0, driveGood
	}
}

// serveDrives is the firmware of a block device. Asked for a block that is not in
// its buffer, it goes to fetch it and does not answer, so a first read always
// times out. Programs count on that: T-DOS reads ahead into memory that is in use.
func (w *Wire) serveDrives(drives []Drive, m mechanism, t Type, data []byte) (Type, []byte) {
	var d *Drive
	for i := range drives {
		switch moving := w.Master.Due < drives[i].ReadyAt; {
		case moving && t == MasterReceive:
			return silence, nil
		case moving:
			return NodeNAK, nil
		case drives[i].Selected:
			d = &drives[i]
		}
	}
	switch {
	case t == MasterStatus:
		return w.status(media.BlockSize, typeBlock, w.driveStatus(drives, 1)<<4|w.driveStatus(drives, 0))
	case t == MasterReady:
		return NodeACK, nil
	case t == MasterSend && len(data) == len(w.sent):
		for i := range drives {
			if drives[i].Selected = i == int(data[4]); drives[i].Selected {
				drives[i].Block = binary.LittleEndian.Uint32(data)
			}
		}
		return NodeACK, nil
	case d == nil:
		return NodeCancel, nil
	case t == MasterSend:
		return d.write(w, m, data), nil
	case !d.reaches(w.Master.Fault):
		return NodeCancel, nil
	case t == MasterClear:
		d.Medium.Read(d.Block, &w.answer)
		return NodeSend, w.answer[:]
	case d.Buffered && d.Head == d.Block:
		return NodeACK, nil
	}
	d.seek(w.Master.Due, m)
	return silence, nil
}

func (w *Wire) driveStatus(drives []Drive, unit byte) byte {
	switch name := DriveNames[driveIndex(w.Master.Request.Node, unit)]; {
	case int(unit) >= len(drives) || !drives[unit].Fitted:
		return driveMissing
	case !drives[unit].Loaded() || w.Host.Armed(name, machines.FaultPulled):
		return driveNoMedium
	}
	trouble := drives[unit].Trouble
	if trouble == driveNoMedium { // it has come back, which is said once
		drives[unit].Trouble = driveGood
	}
	return trouble
}

// reaches reports whether the block can be read or written, and notes why not.
func (d *Drive) reaches(fault string) bool {
	switch {
	case !d.Loaded(), fault == machines.FaultPulled.Name, fault == machines.FaultSwitched.Name:
		d.Trouble, d.Buffered = driveNoMedium, false
	case d.Block >= d.Medium.Blocks():
		d.Trouble = driveNoBlock
	case fault == machines.FaultBadBlock.Name, fault == machines.FaultProtect.Name:
		d.Trouble = driveChecksum
	default:
		d.Trouble = driveGood
	}
	return d.Trouble == driveGood
}

func (d *Drive) seek(now machines.Cycle, m mechanism) {
	distance := machines.Cycle(max(d.Block, d.Head) - min(d.Block, d.Head))
	d.Head, d.Buffered, d.ReadyAt = d.Block, true, now+m.start+distance*m.perBlock
}

// write stores a message over the start of the block.
func (d *Drive) write(w *Wire, m mechanism, data []byte) Type {
	const formatFill = 0xE5
	format := d.Block == formatBlock && m == diskMechanism
	if format {
		d.Block = d.Medium.Blocks() - 1
	}
	if d.Selected = false; !d.reaches(w.Master.Fault) {
		return NodeCancel
	}
	first := d.Block
	d.Medium.Read(d.Block, &w.answer)
	if copy(w.answer[:], data); format {
		for i := range w.answer {
			first, w.answer[i] = 0, formatFill
		}
	}
	for block := first; block <= d.Block; block++ {
		d.Medium.Write(block, &w.answer)
	}
	d.Written = true
	d.seek(w.Master.Due, m)
	return NodeACK
}
