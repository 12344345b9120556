package devices

import (
	"encoding/binary"
	"fmt"
	"slices"

	"rollcall/machines"
	"rollcall/machines/st/chips"
	"rollcall/machines/st/media"
	"rollcall/machines/state"
)

// Targets is how many devices the ACSI bus takes.
const Targets = 8

// HardDisk is a target on the ACSI bus.
type HardDisk struct {
	File  string // "" if there is none
	Image state.Image
	Sense byte // why the last command failed
}

// The ways in which a hard disk can fail, by what they can befall.
var (
	selectionFaults  = []machines.FaultKind{machines.FaultSilence}
	acsiFaults       = []machines.FaultKind{machines.FaultLate, machines.FaultNAK, machines.FaultSwitched, machines.FaultPulled}
	blockWriteFaults = slices.Concat(dataFaults, []machines.FaultKind{machines.FaultProtect})

	// HardDiskFaults has them all.
	HardDiskFaults = slices.Concat(selectionFaults, acsiFaults, blockWriteFaults)
)

// The commands, which are SCSI's. The first byte has room for only five bits of
// one, so ICD's adapters take a longer command after the last of those.
const (
	acsiTestUnitReady = 0x00
	acsiRequestSense  = 0x03
	acsiFormat        = 0x04
	acsiRead          = 0x08
	acsiWrite         = 0x0A
	acsiSeek          = 0x0B
	acsiInquiry       = 0x12
	acsiModeSelect    = 0x15
	acsiModeSense     = 0x1A
	acsiStartStop     = 0x1B
	acsiExtended      = 0x1F
	acsiReadCapacity  = 0x25
	acsiReadLong      = 0x28
	acsiWriteLong     = 0x2A

	statusCheckCondition = 0x02
)

var acsiNames = map[byte]string{
	acsiTestUnitReady: "test unit ready", acsiRequestSense: "request sense", acsiFormat: "format", acsiRead: "read",
	acsiWrite: "write", acsiSeek: "seek", acsiInquiry: "inquiry", acsiModeSelect: "mode select", acsiModeSense: "mode sense",
	acsiStartStop: "start or stop", acsiReadCapacity: "read capacity", acsiReadLong: "read", acsiWriteLong: "write",
}

// The sense codes.
const (
	senseNotReady   = 0x04
	senseUnreadable = 0x11
	senseNotFound   = 0x14
	senseBadCommand = 0x20
	senseBadAddress = 0x21
	senseBadUnit    = 0x25
	senseProtected  = 0x27
	senseChanged    = 0x28
)

// senses has each code's meaning, and its key in SCSI's longer reply.
var senses = map[byte]struct {
	text string
	key  byte
}{
	0: {"ok", 0}, senseNotReady: {"not ready", 2}, senseUnreadable: {"data error", 3}, senseNotFound: {"block not found", 3},
	senseBadCommand: {"invalid command", 5}, senseBadAddress: {"invalid block", 5}, senseBadUnit: {"invalid unit", 5},
	senseProtected: {"write protected", 7}, senseChanged: {"medium changed", 6},
}

var faultSenses = map[string]byte{
	machines.FaultNAK.Name: senseBadCommand, machines.FaultSwitched.Name: senseChanged, machines.FaultPulled.Name: senseNotReady,
	machines.FaultBadBlock.Name: senseNotFound, machines.FaultChecksum.Name: senseUnreadable, machines.FaultProtect.Name: senseProtected,
}

// ACSI is the hard disks' bus. A target asks for each byte of a command, and says
// that it has finished, with the interrupt line.
type ACSI struct {
	Command   ACSICommand
	Bytes     [1 + 12]byte
	Taken     byte // how many of them; 0 while no target is listening
	Busy, IRQ bool
	Due       Cycle
	Fault     string
}

// ACSICommand is a command on the bus, and what came of it.
type ACSICommand struct {
	Target, Unit, Code byte
	Block              uint32
	Count              int    // of blocks, or of bytes for a reply
	Address            uint32 // in memory
	Answered           bool
	Status, Sense      byte
	Began              Cycle
}

// Name is SCSI's name for the command.
func (c *ACSICommand) Name() string {
	if name, known := acsiNames[c.Code]; known {
		return name
	}
	return fmt.Sprintf("command $%02X", c.Code)
}

// Outcome is "ok", or what went wrong.
func (c *ACSICommand) Outcome() string {
	if !c.Answered {
		return "no answer"
	}
	return senses[c.Sense].text
}

func (c *ACSICommand) writes() bool { return c.Code == acsiWrite || c.Code == acsiWriteLong }
func (c *ACSICommand) moves() bool  { return c.writes() || c.Code == acsiRead || c.Code == acsiReadLong }

func (c *ACSICommand) occasion(block int64) machines.Occasion {
	return machines.Occasion{Device: DriveName(2 + int(c.Target%Targets)), Command: int64(c.Code), Block: block}
}

func (d *Disks) writeACSI(now Cycle, value byte, first bool, host Host) {
	a := &d.ACSI
	// Some drivers leave A1 low for the second byte too.
	if a.IRQ = false; first && a.Taken != 1 {
		*a = ACSI{Command: ACSICommand{Target: value >> 5, Code: value & acsiExtended, Status: chips.Undriven, Began: now}}
		if d.HardDisks[a.Command.Target].File == "" || host.Strike(a.Command.occasion(machines.Any), selectionFaults...).Name != "" {
			host.ACSIDone(&a.Command)
			return
		}
		value = a.Command.Code
	} else if a.Taken == 0 || int(a.Taken) >= len(a.Bytes) {
		return
	}
	a.Bytes[a.Taken] = value
	a.Taken++
	command := a.Bytes[:a.Taken]
	if command[0] == acsiExtended {
		command = command[1:]
	}
	if len(command) == 0 || len(command) < [...]int{6, 10, 10, 6, 6, 12, 6, 6}[command[0]>>5] {
		a.IRQ = true
		return
	}
	a.Command.decode(command)
	a.Taken, a.Busy, a.Due = 0, true, now+chips.Millisecond/4+Cycle(a.Command.Count)*chips.Millisecond/4
	if a.Command.Code == acsiRequestSense { // which must work, to tell of the rest
		return
	}
	if a.Fault = host.Strike(a.Command.occasion(machines.Any), acsiFaults...).Name; a.Fault == machines.FaultLate.Name {
		a.Due += 3 * lateness
	}
}

func (c *ACSICommand) decode(raw []byte) {
	c.Code, c.Unit, c.Answered = raw[0], raw[1]>>5, true
	if len(raw) > 6 {
		c.Block, c.Count = binary.BigEndian.Uint32(raw[2:]), int(binary.BigEndian.Uint16(raw[7:]))
		return
	}
	if c.Block, c.Count = binary.BigEndian.Uint32(raw)&0x1FFFFF, int(raw[4]); c.Count == 0 && c.moves() {
		c.Count = 256
	}
}

func (d *Disks) continueACSI(host Host) {
	a, c := &d.ACSI, &d.ACSI.Command
	disk := &d.HardDisks[c.Target%Targets]
	if c.Address, c.Sense = d.DMA.Address, faultSenses[a.Fault]; c.Sense == 0 {
		c.Sense = d.obey(disk, host)
	}
	disk.Sense, c.Status, a.Busy, a.IRQ = c.Sense, bitIf(c.Sense != 0, statusCheckCondition), false, true
	host.ACSIDone(c)
}

func (d *Disks) obey(disk *HardDisk, host Host) (sense byte) {
	c, blocks := &d.ACSI.Command, uint32(disk.Image.Len()/media.SectorSize)
	reply := func(data []byte, length int) {
		d.DMA.Store(host, append(data, make([]byte, max(length, 0))...)[:max(length, 0)])
	}
	long := binary.BigEndian.AppendUint32
	switch {
	case c.Code == acsiInquiry:
		const noSuchUnit = 0x7F
		reply(append([]byte{bitIf(c.Unit != 0, noSuchUnit), 0, 1, 1, 31, 0, 0, 0}, "ROLLCALLACSI hard disk  1.0 "...), c.Count)
	case c.Code == acsiRequestSense && c.Count <= 4:
		reply([]byte{disk.Sense}, 4)
	case c.Code == acsiRequestSense:
		reply([]byte{0: 0x70, 2: senses[disk.Sense].key, 7: 10, 12: disk.Sense}, c.Count)
	case c.Unit != 0:
		return senseBadUnit
	case c.moves() && int64(c.Block)+int64(c.Count) > int64(blocks), c.Code == acsiSeek && c.Block >= blocks:
		return senseBadAddress
	case c.moves():
		return d.moveBlocks(disk, host)
	case c.Code == acsiReadCapacity:
		reply(long(long(nil, blocks-1), media.SectorSize), 8)
	case c.Code == acsiModeSense:
		reply(long(long([]byte{11, 0, 0, 8}, min(blocks, 0xFFFFFF)), media.SectorSize), c.Count)
	case acsiNames[c.Code] == "":
		return senseBadCommand
	}
	return 0
}

func (d *Disks) moveBlocks(disk *HardDisk, host Host) (sense byte) {
	c, kinds := &d.ACSI.Command, dataFaults
	if c.writes() {
		kinds = blockWriteFaults
	}
	var sector [media.SectorSize]byte
	for block := int(c.Block); block < int(c.Block)+c.Count; block++ {
		switch fault := host.Strike(c.occasion(int64(block)), kinds...); {
		case fault == machines.FaultShort:
			d.DMA.Store(host, sector[:disk.Image.Read(block*len(sector), sector[:len(sector)/2])])
			return senseUnreadable
		case fault.Name != "":
			return faultSenses[fault.Name]
		case c.writes():
			disk.Image.Write(block*len(sector), sector[:d.DMA.Fetch(host, sector[:])])
		default:
			d.DMA.Store(host, sector[:disk.Image.Read(block*len(sector), sector[:])])
		}
	}
	return 0
}
