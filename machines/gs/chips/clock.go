package chips

import (
	"encoding/binary"
	"math/bits"
)

// Clock is the clock chip, which is spoken to a byte at a time through $C033 and $C034.
type Clock struct {
	RAM     [256]byte // kept by the battery
	Offset  uint32    // seconds since 1904, at time 0
	Locked  bool
	Data    byte
	Control byte

	Command [2]byte
	Heard   int // bytes of the command so far
}

// The bits of Control.
const (
	clockSelect = 0x20
	clockRead   = 0x40
	clockStart  = 0x80
)

// Where the battery RAM keeps its checksum, and then the same with every other bit inverted.
const checksumAt = 0xFC

// Seal makes the battery RAM's checksum right, so that the firmware trusts it.
func (c *Clock) Seal() {
	var sum uint16
	for at := checksumAt - 2; at >= 0; at-- {
		sum = bits.RotateLeft16(sum, 1) + binary.LittleEndian.Uint16(c.RAM[at:])
	}
	low, high := byte(sum), byte(sum>>8)
	copy(c.RAM[checksumAt:], []byte{low, high, low ^ 0xAA, high ^ 0xAA})
}

// SetControl is a write to $C034. A transfer is over at once.
func (c *Clock) SetControl(now Time, value byte) {
	c.Control = value & (clockSelect | clockRead)
	extended := c.Command[0]&0x78 == 0x38 // the address goes on in a second byte
	switch {
	case value&clockStart == 0:
	case c.Heard == 0, c.Heard == 1 && extended:
		if value&clockRead == 0 {
			c.Command[c.Heard] = c.Data
			c.Heard++
		}
	default:
		c.transfer(now, extended, value&clockRead != 0)
		c.Heard = 0
	}
	if value&clockSelect == 0 {
		c.Heard = 0
	}
}

func (c *Clock) transfer(now Time, extended, read bool) {
	const writeProtect = 0x35
	elapsed, command := uint32(now/Second), c.Command[0]
	var cell *byte
	switch {
	case extended:
		cell = &c.RAM[command<<5|c.Command[1]>>2&0x1F]
	case command&0x40 != 0:
		cell = &c.RAM[command>>2&0x0F]
	case command&0x70 == 0x20:
		cell = &c.RAM[0x10|command>>2&3]
	case command == writeProtect:
		c.Locked = c.Data&0x80 != 0
	case command&0x60 == 0:
		seconds, shift := c.Offset+elapsed, 8*(command>>2&3)
		if read {
			c.Data = byte(seconds >> shift)
		} else if !c.Locked {
			c.Offset = (seconds&^(0xFF<<shift) | uint32(c.Data)<<shift) - elapsed
		}
	}
	if cell != nil && read {
		c.Data = *cell
	} else if cell != nil && !c.Locked {
		*cell = c.Data
	}
}
