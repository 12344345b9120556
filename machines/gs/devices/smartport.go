package devices

import (
	"encoding/binary"

	"rollcall/machines"
	"rollcall/machines/gs/chips"
	"rollcall/machines/gs/media"
)

// Command is a call to a block device's firmware, and its result.
type Command struct {
	Slot, Unit int
	Code       byte // without the bit for Extended
	ProDOS     bool // it came through the ProDOS entry
	Extended   bool
	OnBus      bool // it came as a packet, to a UniDisk
	Buffer     uint32
	Block      uint32 // or for STATUS and CONTROL, their code
	Error      byte
	Count      int // bytes moved, or after a ProDOS STATUS, blocks
}

// The commands. ProDOS has the first four.
const (
	CommandStatus = iota
	CommandReadBlock
	CommandWriteBlock
	CommandFormat
	CommandControl
	CommandInit

	extendedBit = 0x40
)

var parameterCounts = [...]byte{3, 3, 3, 1, 3, 1}

// The errors.
const (
	errBadCommand = 0x01
	errBadCount   = 0x04
	errBus        = 0x06
	errBadUnit    = 0x11
	errBadCode    = 0x21
	errIO         = 0x27
	errNoDrive    = 0x28
	errNoWrite    = 0x2B
	errBadBlock   = 0x2D
	errSwitched   = 0x2E
	errOffline    = 0x2F
)

// The codes of STATUS and CONTROL.
const (
	statusPlain  = 0
	statusDIB    = 3
	controlReset = 0
	controlEject = 4
)

// The bits of a unit's status byte.
const (
	unitSwitched  = 0x01
	unitProtected = 0x04
	unitOnline    = 0x10
	unitAbilities = 0xE8 // a block device that can write, read and format
)

// fetch reads a number from memory, and moves the address past it.
func fetch(h Host, addr *uint32, size int) (value uint32) {
	for i := range size {
		value |= uint32(h.ReadDMA(*addr)) << (8 * i)
		*addr++
	}
	return value
}

func (c *DiskCard) prodos(h Host, command *Command) {
	args := c.Registers[:]
	command.ProDOS, command.Code, command.Unit = true, args[0], 1+int(args[1]>>7)
	command.Buffer, command.Block = uint32(binary.LittleEndian.Uint16(args[2:])), uint32(binary.LittleEndian.Uint16(args[4:]))
	if int(args[1]>>4&7) != c.Slot { // ProDOS shows the third and fourth units in another slot
		command.Unit += 2
	}
	if command.Error = errBadCommand; command.Code <= CommandFormat {
		command.Error = c.perform(h, command)
	}
}

// fetchCall reads what follows a SmartPort call's JSR, and moves the return address past it.
func (c *Command) fetchCall(h Host, returnAddress []byte) (list uint32, pointerSize int) {
	at := uint32(binary.LittleEndian.Uint16(returnAddress)) + 1
	code := byte(fetch(h, &at, 1))
	c.Code, c.Extended = code&^extendedBit, code&extendedBit != 0
	pointerSize = 2 + int(chips.Flag(c.Extended, 2))
	list = fetch(h, &at, pointerSize)
	binary.LittleEndian.PutUint16(returnAddress, uint16(at-1))
	return list, pointerSize
}

func (c *DiskCard) smartPort(h Host, command *Command) {
	list, pointerSize := command.fetchCall(h, c.Registers[:])
	count := byte(fetch(h, &list, 1))
	command.Unit = int(fetch(h, &list, 1))
	switch command.Code {
	case CommandStatus, CommandControl:
		command.Buffer, command.Block = fetch(h, &list, pointerSize), fetch(h, &list, 1)
	case CommandReadBlock, CommandWriteBlock:
		command.Buffer, command.Block = fetch(h, &list, pointerSize), fetch(h, &list, command.blockSize())
	}
	switch {
	case command.Code > CommandInit:
		command.Error = errBadCommand
	case count != parameterCounts[command.Code]:
		command.Error = errBadCount
	case command.Unit == 0:
		command.Error = c.answerForTheCard(h, command)
	default:
		command.Error = c.perform(h, command)
	}
}

// blockSize is the number of bytes in a block's number.
func (c *Command) blockSize() int { return 3 + int(chips.Flag(c.Extended, 1)) }

func (c *Command) deliver(h Host, data ...byte) {
	for _, value := range data {
		h.WriteDMA(c.Buffer+uint32(c.Count), value)
		c.Count++
	}
}

func (c *DiskCard) answerForTheCard(h Host, command *Command) (err byte) {
	const noInterrupt = 0x40
	switch {
	case command.Code == CommandStatus && command.Block == statusPlain:
		command.deliver(h, byte(c.connected()), noInterrupt, 0, 0, 0, 0, 0, 0)
	case command.Code == CommandStatus, command.Code == CommandControl:
		return errBadCode
	case command.Code != CommandInit:
		return errBadUnit
	}
	return 0
}

func (c *DiskCard) perform(h Host, command *Command) (err byte) {
	const lateBy = 2 * chips.Second
	if command.Unit > c.connected() {
		return errNoDrive
	}
	m := &c.Drives[command.Unit-1]
	o := machines.Occasion{Device: DriveName(c.Slot, command.Unit), Command: int64(command.Code), Block: machines.Any}
	if command.Code == CommandReadBlock || command.Code == CommandWriteBlock {
		o.Block = int64(command.Block)
	}
	switch h.Strike(o, machines.FaultSilence, machines.FaultNAK, machines.FaultLate) {
	case machines.FaultSilence:
		return errNoDrive
	case machines.FaultNAK:
		return errBus
	case machines.FaultLate:
		h.Stall(lateBy)
	}
	online := m.Loaded() && !m.Ejected && h.Strike(o, machines.FaultPulled).Name == ""
	switch {
	case command.Code == CommandStatus:
		return m.status(h, command, o, online)
	case command.Code == CommandControl && command.Block == controlEject:
		m.Ejected, m.Switched = m.Loaded(), m.Loaded()
	case command.Code == CommandControl && command.Block != controlReset:
		return errBadCode
	case command.Code >= CommandControl:
	case !online:
		return errOffline
	default:
		return m.transfer(h, command, o)
	}
	return 0
}

func (m *Medium) status(h Host, command *Command, o machines.Occasion, online bool) (err byte) {
	const name, hardDisk, extendedAndRemovable = "\x0DROLLCALL DISK   ", 0x02, 0xC0
	blocks, protected := 0, m.protected(h, o.Device)
	if online {
		blocks = m.Disk.Blocks
	}
	switch {
	case command.ProDOS && !online:
		return errOffline
	case command.ProDOS:
		command.Count = min(blocks, 0xFFFF)
		return chips.Flag(protected, errNoWrite)
	case command.Block != statusPlain && command.Block != statusDIB:
		return errBadCode
	}
	switched := command.Extended && m.switched(h, o)
	m.Switched = m.Switched && !switched
	command.deliver(h, unitAbilities|chips.Flag(online, unitOnline)|chips.Flag(protected, unitProtected)|chips.Flag(switched, unitSwitched))
	for i := range command.blockSize() {
		command.deliver(h, byte(blocks>>(8*i)))
	}
	if command.Block == statusDIB {
		command.deliver(h, []byte(name)...)
		command.deliver(h, hardDisk, extendedAndRemovable, 0x00, 0x10)
	}
	return 0
}

// transfer reads, writes or formats a disk that is on line. Only an extended call is told of a switch.
func (m *Medium) transfer(h Host, command *Command, o machines.Occasion) (err byte) {
	switched := command.Extended && m.switched(h, o)
	switch m.Switched = false; {
	case switched:
		return errSwitched
	case command.Code != CommandReadBlock && (m.Disk.Locked || h.Strike(o, machines.FaultProtect).Name != ""):
		return errNoWrite
	case command.Code == CommandFormat:
		return 0
	case int(command.Block) >= m.Disk.Blocks && command.ProDOS:
		return errIO
	case int(command.Block) >= m.Disk.Blocks:
		return errBadBlock
	}
	var data [media.BlockSize]byte
	fault := h.Strike(o, machines.FaultBadBlock, machines.FaultChecksum, machines.FaultShort)
	switch {
	case fault == machines.FaultBadBlock:
		return errIO
	case command.Code == CommandReadBlock:
		if m.Disk.ReadBlock(int(command.Block), data[:]) != nil {
			return errIO
		}
		command.deliver(h, data[:len(data)>>chips.Flag(fault == machines.FaultShort, 1)]...)
	case fault.Name == "":
		for ; command.Count < len(data); command.Count++ {
			data[command.Count] = h.ReadDMA(command.Buffer + uint32(command.Count))
		}
		if m.Disk.WriteBlock(int(command.Block), data[:]) != nil {
			return errIO
		}
		m.Written = true
	}
	return chips.Flag(fault.Name != "", errBus)
}
