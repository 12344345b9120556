package probe

import (
	"encoding/binary"

	"rollcall/machines"
	"rollcall/machines/cpu/m68000"
)

// memory reads the guest's memory with no side effect. Any address will do,
// since most come out of tables that may be garbage.
type memory struct{ board Board }

func (m memory) byte(addr uint32) byte   { return m.board.Peek(addr) }
func (m memory) word(addr uint32) uint16 { return uint16(m.byte(addr))<<8 | uint16(m.byte(addr+1)) }
func (m memory) long(addr uint32) uint32 { return uint32(m.word(addr))<<16 | uint32(m.word(addr+2)) }

// pointer drops the top byte, in which Atari's ROMs keep a vector's number.
func (m memory) pointer(addr uint32) uint32 { return m.long(addr) & m68000.AddressMask }

func (m memory) inROM(addr uint32) bool { return m.board.Bank(addr) == "rom" }

// inRAM reports whether an address is in the RAM that the OS has found.
func (m memory) inRAM(addr uint32) bool {
	return m.board.Bank(addr) == "ram" && addr&m68000.AddressMask < m.long(phystop)
}

// holdsCode reports whether an instruction could be fetched from an address.
func (m memory) holdsCode(addr uint32) bool {
	return addr%2 == 0 && (m.inRAM(addr) || m.inROM(addr) || m.board.Bank(addr) == "cartridge")
}

func (m memory) bytes(addr uint32, count int) []byte {
	bytes := make([]byte, max(count, 0))
	for i := range bytes {
		bytes[i] = m.byte(addr + uint32(i))
	}
	return bytes
}

// text reads up to a zero, or as much as an event keeps.
func (m memory) text(addr uint32) string {
	length := 0
	for addr != 0 && length < keptData && m.byte(addr+uint32(length)) != 0 {
		length++
	}
	return machines.GuestText(m.bytes(addr, length))
}

// fourLetters spells a cookie's name or an XBRA id.
func fourLetters(id uint32) string { return machines.GuestText(binary.BigEndian.AppendUint32(nil, id)) }
