package devices

import (
	"cmp"
	"encoding/binary"
	"fmt"

	"rollcall/machines/gs/chips"
	"rollcall/machines/state"
)

// StreamCard carries characters to and from host files. cards/stream.inc has its
// registers; for SmartPort it also takes whole calls, as the hard-disk card does.
type StreamCard struct {
	Slot     int
	Protocol Protocol
	Firmware state.Blob // a user's ROM, if there is no Protocol
	In       state.Blob
	Taken    uint // bytes of In
	Out      string
	IsOpen   bool
	// The first fourteen keep what is written to them.
	Registers [16]byte
}

const (
	streamData    = 14
	streamStatus  = 15
	streamWaiting = 0x80

	errNotOpen = 0x23
)

// SmartPort's commands for character devices.
const (
	CommandOpen = 6 + iota
	CommandClose
	CommandRead
	CommandWrite
)

func (c *StreamCard) Status() Status {
	return Status{fmt.Sprintf("slot%d", c.Slot), "card", c.Slot,
		fmt.Sprintf("%s characters, %d of %d bytes received", cmp.Or(c.Protocol, "own ROM,"), c.Taken, c.In.Len())}
}

func (c *StreamCard) ROM() []byte {
	if c.Protocol == "" {
		return c.Firmware.Bytes()
	}
	return c.Protocol.rom(c.Slot)
}

func (c *StreamCard) Reset(bool) { c.IsOpen, c.Registers = false, [16]byte{} }

func (c *StreamCard) waiting() bool { return c.Taken < uint(c.In.Len()) }

func (c *StreamCard) Peek(reg byte) byte {
	switch reg &= 15; {
	case reg == streamStatus:
		return chips.Flag(c.waiting(), streamWaiting)
	case reg == streamData && c.waiting():
		return c.In.Bytes()[c.Taken]
	}
	return c.Registers[reg]
}

func (c *StreamCard) Read(_ Host, reg byte) byte {
	value := c.Peek(reg)
	if reg&15 == streamData && c.waiting() {
		c.Taken++
	}
	return value
}

func (c *StreamCard) Write(h Host, reg, value byte) {
	switch reg &= 15; {
	case reg == streamData:
		if c.Out != "" {
			h.Output(c.Out, value)
		}
	case c.Protocol != SmartPort && c.Protocol != Extended || reg != cardSmartPort && reg != cardProDOS:
		c.Registers[reg] = value
	case reg == cardProDOS:
		c.Registers[cardError] = errNoDrive
	default:
		command := Command{Slot: c.Slot}
		command.Error = c.smartPort(h, &command)
		c.Registers[cardError] = command.Error
		binary.LittleEndian.PutUint16(c.Registers[cardCount:], uint16(command.Count))
		h.Commanded(command)
	}
}

// smartPort carries out a call to the card, or to its one unit.
func (c *StreamCard) smartPort(h Host, command *Command) (err byte) {
	list, pointerSize := command.fetchCall(h, c.Registers[:])
	list++ // past the count of parameters
	command.Unit, command.Buffer = int(fetch(h, &list, 1)), fetch(h, &list, pointerSize)
	switch {
	case command.Code == CommandStatus:
		command.Block = fetch(h, &list, 1)
		return c.answerStatus(h, command)
	case command.Unit != 1:
		return errNoDrive
	case command.Code == CommandOpen || command.Code == CommandClose:
		c.IsOpen = command.Code == CommandOpen
	case !c.IsOpen && (command.Code == CommandRead || command.Code == CommandWrite):
		return errNotOpen
	case command.Code == CommandRead:
		for count := int(fetch(h, &list, 2)); command.Count < count && c.waiting(); {
			command.deliver(h, c.Read(h, streamData))
		}
	case command.Code == CommandWrite:
		for count := int(fetch(h, &list, 2)); command.Count < count; command.Count++ {
			c.Write(h, streamData, h.ReadDMA(command.Buffer+uint32(command.Count)))
		}
	case command.Code != CommandControl && command.Code != CommandInit:
		return errBadCommand
	}
	return 0
}

func (c *StreamCard) answerStatus(h Host, command *Command) (err byte) {
	const (
		noInterrupt, readsAndWrites, isOpen = 0x40, 0x60, 0x01
		name, modem, extended, fixed        = "\x0FROLLCALL STREAM ", 0x0F, 0x80, 0x20
	)
	switch {
	case command.Unit > 1:
		return errNoDrive
	case command.Unit == 0 && command.Block == statusPlain:
		command.deliver(h, 1, noInterrupt, 0, 0, 0, 0, 0, 0)
	case command.Unit == 0 || command.Block != statusPlain && command.Block != statusDIB:
		return errBadCode
	default:
		command.deliver(h, readsAndWrites|unitOnline|chips.Flag(c.IsOpen, isOpen))
		command.deliver(h, make([]byte, command.blockSize())...)
		if command.Block == statusDIB {
			command.deliver(h, []byte(name)...)
			command.deliver(h, modem, fixed|chips.Flag(c.Protocol == Extended, extended), 0x00, 0x10)
		}
	}
	return 0
}
