package devices

import (
	"rollcall/machines"
	"rollcall/machines/st/chips"
	"rollcall/machines/st/media"
)

// The WD1772's registers, as the DMA chip's mode selects them.
const (
	fdcCommand = 2 * iota // reads as the status
	fdcTrack
	fdcSector
	fdcData
)

// Its commands, by their upper bits.
const (
	commandRestore     = 0x00
	commandSeek        = 0x10
	commandStep        = 0x20
	commandStepIn      = 0x40
	commandStepOut     = 0x60
	commandReadSector  = 0x80
	commandWriteSector = 0xA0
	commandReadAddress = 0xC0
	commandInterrupt   = 0xD0
	commandReadTrack   = 0xE0
	commandWriteTrack  = 0xF0

	flagStepRate  = 0x03
	flagVerify    = 0x04 // of a seek; for a transfer, let the head settle
	flagNoSpinUp  = 0x08
	flagImmediate = 0x08 // of commandInterrupt
	flagUpdate    = 0x10 // of a step: the track register follows
	flagMultiple  = 0x10 // of a sector command
)

// Its status. Some bits mean one thing after a seek and another after a transfer.
const (
	statusBusy      = 0x01
	statusIndex     = 0x02
	statusTrack0    = 0x04
	statusLostData  = 0x04
	statusCRC       = 0x08
	statusNotFound  = 0x10
	statusSpunUp    = 0x20
	statusProtected = 0x40
	statusMotor     = 0x80
)

const (
	byteTime   = 32 * chips.Millisecond / 1000
	sectorTime = (media.SectorSize + 46) * byteTime // from the start of its header
	settleTime = 15 * chips.Millisecond
	spinUpTime = 6 * revolution
	searchTime = 5 * revolution
	runOnTime  = 9 * revolution
	hurry      = 10 // how much faster all goes without RealTime
)

var stepTimes = [4]Cycle{6 * chips.Millisecond, 12 * chips.Millisecond, 2 * chips.Millisecond, 3 * chips.Millisecond}

// FDC is the WD1772 floppy controller. A command takes its time first, and then does its work at once.
type FDC struct {
	Track, Sector, Data byte
	Command             FloppyCommand
	Transferred         bool // the status is that of a transfer
	Inward              bool // the last step was
	Busy, IRQ, Forced   bool
	Due, MotorUntil     Cycle
	Fault               string // that has struck the present command or sector
}

// FloppyCommand is a command to the floppy controller, and what came of it.
type FloppyCommand struct {
	Drive               string // "" if none was selected
	Code                byte
	Track, Side, Sector byte   // after a seek, the track that it reached
	Address             uint32 // in memory
	Bytes               int    // moved
	Status              byte
	Interrupted         bool // the program gave it up
	Began               Cycle
}

func (c *FloppyCommand) kind() byte {
	if c.Code >= commandStep && c.Code < commandReadAddress {
		return c.Code & 0xE0
	}
	return c.Code & 0xF0
}

// Seeks reports a command that only moves the head.
func (c *FloppyCommand) Seeks() bool { return c.Code < commandReadSector }

var floppyCommandNames = map[byte]string{
	commandRestore: "restore", commandSeek: "seek", commandStep: "step", commandStepIn: "step in", commandStepOut: "step out",
	commandReadSector: "read sector", commandWriteSector: "write sector", commandReadAddress: "read address",
	commandReadTrack: "read track", commandWriteTrack: "write track",
}

// Name is the data sheet's name for the command.
func (c *FloppyCommand) Name() string { return floppyCommandNames[c.kind()] }

// Outcome is "ok", or what went wrong.
func (c *FloppyCommand) Outcome() string {
	switch {
	case c.Interrupted:
		return "interrupted"
	case c.Status&statusNotFound != 0 && c.Seeks():
		return "seek error"
	case c.Status&statusNotFound != 0:
		return "record not found"
	case c.Status&statusProtected != 0:
		return "write protected"
	case c.Status&statusCRC != 0:
		return "CRC error"
	case c.Status&statusLostData != 0:
		return "lost data"
	}
	return "ok"
}

func (d *Disks) peekFDC(now Cycle, faults machines.Striker) byte {
	f := &d.FDC
	switch d.DMA.Mode & chips.ModeRegister {
	case fdcTrack:
		return f.Track
	case fdcSector:
		return f.Sector
	case fdcData:
		return f.Data
	}
	turning := now < f.MotorUntil
	status := f.Command.Status | bitIf(f.Busy, statusBusy) | bitIf(turning, statusMotor)
	return status | bitIf(!f.Transferred, d.sensors(now, faults)|bitIf(turning, statusSpunUp))
}

func (d *Disks) writeFDC(now Cycle, value byte, host Host) {
	switch f, reg := &d.FDC, d.DMA.Mode&chips.ModeRegister; {
	case reg == fdcTrack:
		f.Track = value
	case reg == fdcSector:
		f.Sector = value
	case reg == fdcData:
		f.Data = value
	case value&0xF0 == commandInterrupt:
		if f.Busy {
			f.Command.Interrupted = true
			d.endFloppy(now, 0, host)
		} else {
			f.Transferred, f.Command.Status = false, 0
		}
		f.Forced = value&flagImmediate != 0
		f.IRQ = f.Forced
	case !f.Busy:
		d.startFloppy(now, value, host)
	}
}

func (d *Disks) startFloppy(now Cycle, code byte, host Host) {
	f := &d.FDC
	_, name := d.selected()
	f.Command = FloppyCommand{
		Drive: name, Code: code, Track: f.Track, Side: byte(d.side()), Sector: f.Sector, Address: d.DMA.Address, Began: now,
	}
	ready := now
	if d.RealTime && now >= f.MotorUntil && code&flagNoSpinUp == 0 {
		ready += spinUpTime
	}
	if code&flagVerify != 0 {
		ready += d.scaled(settleTime)
	}
	f.Busy, f.IRQ, f.Transferred, f.MotorUntil, d.LastUsed = true, f.Forced, !f.Command.Seeks(), machines.Never, now
	d.noticeSwitch(now, host, int64(f.Command.kind()), d.block())
	d.planFloppy(ready, host)
}

func (d *Disks) scaled(span Cycle) Cycle {
	if d.RealTime {
		return span
	}
	return span / hurry
}

// block numbers the sector that a command is after, from 0 at the start of the disk.
func (d *Disks) block() int64 {
	kind := d.FDC.Command.kind()
	if drive, _ := d.selected(); drive != nil && (kind == commandReadSector || kind == commandWriteSector) {
		if offset, ok := drive.Disk.Offset(drive.Cylinder, d.side(), int(d.FDC.Sector)); ok {
			return int64(offset / media.SectorSize)
		}
	}
	return machines.Any
}

// planFloppy sets the time at which a command, or its next sector, will be done.
func (d *Disks) planFloppy(from Cycle, host Host) {
	f := &d.FDC
	kinds := readFaults
	switch kind := f.Command.kind(); {
	case f.Command.Seeks():
		kinds = commandFaults
	case kind == commandWriteSector, kind == commandWriteTrack:
		kinds = writeFaults
	}
	f.Fault = host.Strike(machines.Occasion{Device: f.Command.Drive, Command: int64(f.Command.kind()), Block: d.block()}, kinds...).Name
	if f.Fault == machines.FaultLate.Name {
		from += lateness
	}
	switch {
	case f.Fault == machines.FaultSilence.Name:
		f.Due = machines.Never
	case f.Command.Seeks():
		steps, _ := d.steps()
		f.Due = from + d.scaled(chips.Millisecond+Cycle(max(steps, -steps))*stepTimes[f.Command.Code&flagStepRate])
	default:
		f.Due = d.transferEnd(from)
	}
}

// steps is how far a seek moves the head inwards, and what the track register then holds.
func (d *Disks) steps() (steps int, track byte) {
	f := &d.FDC
	switch kind := f.Command.kind(); {
	case kind == commandRestore:
		if drive, _ := d.selected(); drive != nil {
			return -drive.Cylinder, 0
		}
		return -0xFF, 0
	case kind == commandSeek:
		return int(f.Data) - int(f.Track), f.Data
	case kind == commandStepIn, kind == commandStep && f.Inward:
		steps = 1
	default:
		steps = -1
	}
	return steps, f.Track + bitIf(f.Command.Code&flagUpdate != 0, byte(steps))
}

func (d *Disks) seek() (status byte) {
	f := &d.FDC
	steps, track := d.steps()
	if f.Track, f.Command.Track = track, track; steps != 0 {
		f.Inward = steps > 0
	}
	drive, _ := d.selected()
	if drive == nil {
		return bitIf(f.Command.kind() == commandRestore || f.Command.Code&flagVerify != 0, statusNotFound)
	}
	drive.Cylinder = min(max(drive.Cylinder+steps, 0), media.MaxTracks-1)
	_, formatted := drive.Disk.Offset(drive.Cylinder, d.side(), 1)
	return bitIf(f.Command.Code&flagVerify != 0 && (!formatted || int(track) != drive.Cylinder), statusNotFound)
}

func (d *Disks) continueFloppy(now Cycle, host Host) {
	f := &d.FDC
	if f.Command.Seeks() {
		d.endFloppy(now, d.seek(), host)
		return
	}
	status := d.transfer(now, host)
	if status == 0 && f.Command.Code < commandReadAddress && f.Command.Code&flagMultiple != 0 {
		f.Sector++ // until one is not found, or the program interrupts
		d.planFloppy(now, host)
		return
	}
	d.endFloppy(now, status, host)
}

func (d *Disks) endFloppy(now Cycle, status byte, host Host) {
	f := &d.FDC
	f.Busy, f.IRQ, f.Command.Status, f.MotorUntil = false, true, status, now+runOnTime
	host.FloppyDone(&f.Command)
}
