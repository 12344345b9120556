package devices

import (
	"rollcall/machines"
	"rollcall/machines/gs/devices/scsi"
)

// Phase is the bus's control lines, which the target drives.
type Phase byte

// The lines, and the phases that they make.
const (
	lineInput   Phase = 0x01 // I/O: towards the computer
	lineControl Phase = 0x02 // C/D
	lineMessage Phase = 0x04
	lineBusy    Phase = 0x80

	phaseFree    Phase = 0
	phaseDataOut       = lineBusy
	phaseDataIn        = lineBusy | lineInput
	phaseCommand       = lineBusy | lineControl
	phaseStatus        = lineBusy | lineControl | lineInput
	phaseMessage       = lineBusy | lineMessage | lineControl | lineInput
)

// SCSIBus is the command that is on its way. A target goes through the phases in one
// order: command, perhaps data, status, and the message that it is complete.
type SCSIBus struct {
	Phase  Phase
	Target int
	CDB    scsi.CDB
	Data   []byte `json:",omitempty"`
	At     int    // the next byte of this phase
	Status scsi.Status
	Sense  scsi.Sense
}

// offered is the byte that the target has put on the bus. The only message, COMMAND COMPLETE, is 0.
func (b *SCSIBus) offered() byte {
	switch {
	case b.Phase == phaseDataIn && uint(b.At) < uint(len(b.Data)):
		return b.Data[b.At]
	case b.Phase == phaseStatus:
		return byte(b.Status)
	}
	return 0
}

// selectTarget gives up whatever was on its way, as a bus reset would.
func (c *SCSICard) selectTarget(h Host, id int) {
	if c.Bus = (SCSIBus{}); id < SCSIDrives && c.Drives[id].Type != "" {
		c.Bus = SCSIBus{Phase: phaseCommand, Target: id}
	} else {
		h.Exchanged(scsi.Exchange{Slot: c.Slot, ID: id, Status: scsi.NoAnswer})
	}
}

// acknowledge completes the handshake for one byte, whichever way it goes.
func (c *SCSICard) acknowledge(h Host, value byte) {
	b := &c.Bus
	switch {
	case uint(b.Target) >= SCSIDrives: // only a damaged snapshot
		*b = SCSIBus{}
	case b.Phase == phaseCommand && uint(b.At) < uint(len(b.CDB)):
		b.CDB[b.At] = value
		if b.At++; b.At == b.CDB.Opcode().Size() {
			c.takeCommand(h)
		}
	case b.Phase&^lineInput == phaseDataOut && uint(b.At) < uint(len(b.Data)):
		b.Data[b.At] = value
		if b.At++; b.At < len(b.Data) {
			return
		} else if b.Phase == phaseDataOut {
			c.execute(h)
		}
		c.finish(h)
	case b.Phase == phaseStatus:
		b.Phase = phaseMessage
	default:
		*b = SCSIBus{}
	}
}

func (c *SCSICard) takeCommand(h Host) {
	b := &c.Bus
	if size := c.Drives[b.Target].expects(&b.CDB); size > 0 {
		b.Phase, b.Data, b.At = phaseDataOut, make([]byte, size), 0
		return
	}
	if b.Data = c.execute(h); len(b.Data) > 0 {
		b.Phase, b.At = phaseDataIn, 0
		return
	}
	c.finish(h)
}

// execute has the drive carry out the command, with any data that it has been sent.
func (c *SCSICard) execute(h Host) (answer []byte) {
	b := &c.Bus
	t := task{Host: h, SCSIDrive: &c.Drives[b.Target], disk: &c.Drives[b.Target].Medium.Disk, cdb: &b.CDB, sent: b.Data}
	t.occasion = machines.Occasion{Device: DriveName(c.Slot, b.Target+1), Command: int64(b.CDB[0]), Block: machines.Any}
	b.Status, b.Sense = t.run()
	return t.answer
}

func (c *SCSICard) finish(h Host) {
	b := &c.Bus
	h.Exchanged(scsi.Exchange{Slot: c.Slot, ID: b.Target, CDB: b.CDB, Selected: true, Status: b.Status, Sense: b.Sense, Data: b.Data})
	if b.Phase, b.Data = phaseStatus, nil; b.Status == scsi.NoAnswer {
		*b = SCSIBus{}
	}
}
