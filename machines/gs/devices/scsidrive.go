package devices

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"

	"rollcall/machines"
	"rollcall/machines/gs/chips"
	"rollcall/machines/gs/devices/scsi"
	"rollcall/machines/gs/media"
)

// DriveType is a kind of SCSI drive.
type DriveType string

// The kinds. A hard disk is a cartridge, which can be taken out.
const (
	HardDisk DriveType = "disk"
	CDROM    DriveType = "cdrom"
)

// SCSIDrive is a target on the bus.
type SCSIDrive struct {
	Type      DriveType `json:",omitempty"` // empty where there is no drive
	Medium    Medium
	Sense     scsi.Sense // of the last command
	Stopped   bool
	Prevented bool // the guest may not eject the medium
	// SmallBlocks is set while a CD-ROM drive has blocks of 512 bytes, and not whole sectors.
	SmallBlocks bool
	Player      Player
}

func (d *SCSIDrive) blockSize() int {
	if d.Type == CDROM && !d.SmallBlocks {
		return media.CDSectorSize
	}
	return media.BlockSize
}

func (d *SCSIDrive) blocks() int { return d.Medium.Disk.Blocks / (d.blockSize() / media.BlockSize) }

// expects is the number of bytes that follow a command.
func (d *SCSIDrive) expects(cdb *scsi.CDB) int {
	switch _, count, _ := cdb.Extent(); cdb.Opcode() {
	case scsi.ModeSelect:
		return cdb.Length()
	case scsi.Write, scsi.Write6:
		return count * media.BlockSize
	}
	return 0
}

// task is a command that a drive is carrying out.
type task struct {
	Host
	*SCSIDrive
	disk         *media.Disk
	cdb          *scsi.CDB
	occasion     machines.Occasion
	sent, answer []byte
}

// scsiCommand is how a drive carries out a command.
type scsiCommand struct {
	perform func(*task) scsi.Sense
	empty   bool      // it needs no medium that is turning
	only    DriveType // if just one kind knows it
}

var scsiCommands = map[scsi.Opcode]scsiCommand{
	scsi.TestUnitReady: {perform: func(*task) scsi.Sense { return scsi.NoSense }},
	scsi.RezeroUnit:    {perform: (*task).seek},
	scsi.FormatUnit:    {perform: (*task).format},
	scsi.Read6:         {perform: (*task).read},
	scsi.Write6:        {perform: (*task).write},
	scsi.ModeSelect:    {perform: (*task).modeSelect, empty: true},
	scsi.ModeSense:     {perform: (*task).modeSense, empty: true},
	scsi.StartStopUnit: {perform: (*task).startOrStop, empty: true},
	scsi.PreventAllow:  {perform: (*task).preventOrAllow, empty: true},
	scsi.ReadCapacity:  {perform: (*task).readCapacity},
	scsi.Read:          {perform: (*task).read},
	scsi.Write:         {perform: (*task).write},
	scsi.Seek:          {perform: (*task).seek},
	scsi.Verify:        {perform: (*task).verify},
	scsi.ReadTOC:       {perform: (*task).readTOC, only: CDROM},
	scsi.ReadQSubcode:  {perform: (*task).readQSubcode, only: CDROM},
	scsi.ReadHeader:    {perform: (*task).readHeader, only: CDROM},
	scsi.AudioSearch:   {perform: (*task).audioSearch, only: CDROM},
	scsi.AudioPlay:     {perform: (*task).audioPlay, only: CDROM},
	scsi.AudioPause:    {perform: (*task).audioPause, only: CDROM},
	scsi.AudioStop:     {perform: (*task).audioStop, only: CDROM},
	scsi.AudioStatus:   {perform: (*task).audioStatus, only: CDROM},
	scsi.AudioScan:     {perform: (*task).audioScan, only: CDROM},
}

// run returns the status, and the sense that the command has left or has handed over.
func (t *task) run() (scsi.Status, scsi.Sense) {
	const lateBy = 2 * chips.Second
	switch t.Strike(t.occasion, machines.FaultSilence, machines.FaultNAK, machines.FaultLate) {
	case machines.FaultSilence:
		return scsi.NoAnswer, scsi.NoSense
	case machines.FaultNAK:
		return scsi.Busy, scsi.NoSense
	case machines.FaultLate:
		t.Stall(lateBy)
	}
	if earlier := t.Sense; t.cdb.Opcode() == scsi.RequestSense {
		t.Sense = t.give(earlier.Bytes()...)
		return scsi.Good, earlier
	}
	if t.Sense = t.perform(); t.Sense != scsi.NoSense {
		return scsi.CheckCondition, t.Sense
	}
	return scsi.Good, scsi.NoSense
}

func (t *task) perform() scsi.Sense {
	const logicalUnit = 0xE0
	command, known := scsiCommands[t.cdb.Opcode()]
	switch {
	case t.cdb[1]&logicalUnit != 0 && command.only == "":
		return scsi.BadUnit
	case t.cdb.Opcode() == scsi.Inquiry: // which leaves a change of medium to be reported later
		return t.inquiry()
	case t.Medium.switched(t, t.occasion):
		t.Medium.Switched, t.Stopped, t.SmallBlocks, t.Player = false, false, false, Player{}
		return scsi.MediumChanged
	case !known || command.only != "" && command.only != t.Type:
		return scsi.BadOpcode
	case command.empty:
	case !t.Medium.online(t, t.occasion.Device) || t.Type == CDROM && !t.disk.IsCD():
		return scsi.NoMedium
	case t.Stopped:
		return scsi.NotStarted
	}
	t.Player.catchUp(t.Now(), t.disk)
	return command.perform(t)
}

// give answers with as much as the initiator has said that it has room for.
func (t *task) give(data ...byte) scsi.Sense {
	t.answer = data[:min(len(data), t.cdb.Length())]
	return scsi.NoSense
}

func (t *task) inquiry() scsi.Sense {
	const readOnlyDevice, removable, version1986, commonFormat = 5, 0x80, 1, 1
	kind, product := byte(0), "HARD DISK"
	if t.Type == CDROM {
		kind, product = readOnlyDevice, "CD-ROM"
	}
	names := fmt.Sprintf("%-8s%-16s%-4s", "ROLLCALL", product, "1.0")
	return t.give(append([]byte{kind, removable, version1986, commonFormat, byte(3 + len(names)), 0, 0, 0}, names...)...)
}

// Mode data is a header, and then a block descriptor that ends with the size of a block. The drives have no pages.
const (
	modeHeaderSize     = 4
	modeDescriptorSize = 8
	modeSize           = modeHeaderSize + modeDescriptorSize
	modeProtected      = 0x80
)

func (t *task) modeSense() scsi.Sense {
	data := []byte{modeSize - 1, 0, chips.Flag(t.Medium.protected(t, t.occasion.Device), modeProtected), modeDescriptorSize}
	data = binary.BigEndian.AppendUint32(data, uint32(t.blocks()))
	return t.give(binary.BigEndian.AppendUint32(data, uint32(t.blockSize()))...)
}

func (t *task) modeSelect() scsi.Sense {
	switch {
	case len(t.sent) == 0, len(t.sent) >= modeHeaderSize && t.sent[modeHeaderSize-1] == 0:
		return scsi.NoSense
	case len(t.sent) < modeSize || t.sent[modeHeaderSize-1] != modeDescriptorSize:
		return scsi.BadParameter
	}
	size := binary.BigEndian.Uint32(t.sent[modeSize-4:])
	if size != media.BlockSize && (size != media.CDSectorSize || t.Type != CDROM) {
		return scsi.BadParameter
	}
	t.SmallBlocks = size == media.BlockSize
	return scsi.NoSense
}

func (t *task) startOrStop() scsi.Sense {
	const start, eject = 1, 2
	switch wish := t.cdb[4] & (start | eject); {
	case wish == eject && t.Prevented:
		return scsi.Prevented
	case wish == eject:
		t.Medium.Ejected = t.Medium.Loaded()
	case wish&start != 0 && !t.Medium.online(t, t.occasion.Device):
		return scsi.NoMedium
	}
	if t.Stopped = t.cdb[4]&start == 0; t.Stopped {
		t.Player = Player{}
	}
	return scsi.NoSense
}

func (t *task) preventOrAllow() scsi.Sense {
	t.Prevented = t.cdb[4]&1 != 0
	return scsi.NoSense
}

func (t *task) readCapacity() scsi.Sense {
	t.answer = binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, uint32(t.blocks()-1)), uint32(t.blockSize()))
	return scsi.NoSense
}

// seek moves the head, which ends any play.
func (t *task) seek() scsi.Sense {
	block, count, _ := t.cdb.Extent()
	if block+count > t.blocks() {
		return scsi.BadBlock
	}
	t.Player = Player{Sector: block * t.blockSize() / media.CDSectorSize}
	return scsi.NoSense
}

// eachBlock goes through the command's blocks until one fails.
func (t *task) eachBlock(damaged scsi.Sense, move func(block, index int) scsi.Sense) scsi.Sense {
	first, count, _ := t.cdb.Extent()
	sense, o := t.seek(), t.occasion
	for i := 0; i < count && sense == scsi.NoSense; i++ {
		switch o.Block = int64(first + i); t.Strike(o, machines.FaultBadBlock, machines.FaultChecksum, machines.FaultShort) {
		case machines.FaultBadBlock:
			return damaged
		case machines.FaultChecksum:
			return scsi.ParityError
		case machines.FaultShort: // and the drive does not know
			if t.sent != nil {
				return scsi.ParityError
			}
			sense = move(first+i, i)
			t.answer = t.answer[:max(len(t.answer)-t.blockSize()/2, 0)]
			return sense
		}
		sense = move(first+i, i)
	}
	return sense
}

func (t *task) read() scsi.Sense {
	data := make([]byte, t.blockSize())
	return t.eachBlock(scsi.ReadError, func(block, _ int) scsi.Sense {
		if t.Type == CDROM && !t.disk.ReadCD(block*len(data), data) {
			return scsi.NotData
		} else if t.Type != CDROM && t.disk.ReadBlock(block, data) != nil {
			return scsi.ReadError
		}
		t.answer = append(t.answer, data...)
		return scsi.NoSense
	})
}

func (t *task) verify() scsi.Sense {
	sense := t.read()
	t.answer = nil
	return sense
}

func (t *task) protected() bool {
	return t.Type == CDROM || t.disk.Locked || t.Strike(t.occasion, machines.FaultProtect).Name != ""
}

func (t *task) store(block int, data []byte) scsi.Sense {
	if t.disk.WriteBlock(block, data) != nil {
		return scsi.WriteError
	}
	t.Medium.Written = true
	return scsi.NoSense
}

func (t *task) write() scsi.Sense {
	if t.protected() {
		return scsi.WriteProtected
	} else if len(t.sent) != t.expects(t.cdb) {
		return scsi.BadParameter
	}
	blocks := slices.Collect(slices.Chunk(t.sent, media.BlockSize))
	return t.eachBlock(scsi.WriteError, func(block, i int) scsi.Sense { return t.store(block, blocks[i]) })
}

// format clears only the blocks that need it, since each that is written costs memory.
func (t *task) format() (sense scsi.Sense) {
	if t.protected() {
		return scsi.WriteProtected
	}
	var blank, data [media.BlockSize]byte
	for block := 0; block < t.blocks() && sense == scsi.NoSense; block++ {
		if t.disk.ReadBlock(block, data[:]) != nil || !bytes.Equal(data[:], blank[:]) {
			sense = t.store(block, blank[:])
		}
	}
	return sense
}
