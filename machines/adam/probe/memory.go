package probe

import (
	"rollcall/machines"
)

// memory reads the built-in RAM, where EOS and its tables are whatever is banked in.
type memory struct{ board Board }

func (m memory) byte(addr uint16) byte   { return m.board.PeekRAM(uint32(addr)) }
func (m memory) word(addr uint16) uint16 { return uint16(m.byte(addr+1))<<8 | uint16(m.byte(addr)) }
func (m memory) long(addr uint16) uint32 { return uint32(m.word(addr+2))<<16 | uint32(m.word(addr)) }

// inRAM reports whether the CPU sees the built-in RAM at an address.
func (m memory) inRAM(addr uint16) bool { return m.board.Bank(uint32(addr)) == "ram" }

func (m memory) bytes(addr uint16, count int) []byte {
	data := make([]byte, count)
	for i := range data {
		data[i] = m.byte(addr + uint16(i))
	}
	return data
}

// seen returns bytes as the CPU sees them.
func (m memory) seen(addr uint16, count int) []byte {
	data := make([]byte, count)
	for i := range data {
		data[i] = m.board.Peek(uint32(addr + uint16(i)))
	}
	return data
}

// untilETX makes a text of a name or a line.
func untilETX(data []byte) string {
	for i, b := range data {
		if b == etx {
			return machines.GuestText(data[:i])
		}
	}
	return machines.GuestText(data)
}
