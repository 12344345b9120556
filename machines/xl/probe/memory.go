package probe

import (
	"strings"

	"rollcall/machines"
)

// memory reads the guest's memory as the CPU sees it, with no side effect.
// Addresses wrap, since most come out of tables that may be garbage.
type memory struct{ board Board }

func (m memory) byte(addr uint16) byte   { return m.board.Peek(uint32(addr)) }
func (m memory) word(addr uint16) uint16 { return uint16(m.byte(addr)) | uint16(m.byte(addr+1))<<8 }
func (m memory) bank(addr uint16) string { return m.board.Bank(uint32(addr)) }
func (m memory) inRAM(addr uint16) bool  { return m.bank(addr) == "ram" || m.bank(addr) == "extended" }
func (m memory) inOS(addr uint16) bool   { return m.bank(addr) == "os" }

func (m memory) bytes(addr uint16, count int) []byte {
	bytes := make([]byte, count)
	for i := range bytes {
		bytes[i] = m.byte(addr + uint16(i))
	}
	return bytes
}

// routine is where one entry of a handler's table leads.
func (m memory) routine(table uint16, e entry) uint16 {
	switch {
	case e != entryInit:
		return m.word(table+2*uint16(e)) + 1
	case m.byte(table+tableInit) == opJMP:
		return m.word(table + tableInit + 1)
	}
	return table + tableInit
}

// fileName reads a name such as "D2:GAME.BAS", which CIO lets end in anything unprintable.
func (m memory) fileName(addr uint16) string {
	const longest = 64
	length := 0
	for ; length < longest; length++ {
		if b := m.byte(addr + uint16(length)); b <= ' ' || b > '~' {
			break
		}
	}
	name := string(m.bytes(addr, length))
	if length > 0 && !strings.Contains(name[:min(length, len("D2:"))], ":") {
		return name[:1] + ":" // CIO does not insist on the colon, and what follows is no part of the name
	}
	return name
}

// letterName is a device's letter as events and views give it. The one-byte
// strings of printable letters cost no allocation.
func letterName(letter byte) string {
	switch {
	case letter == 0:
		return "?"
	case letter > ' ' && letter <= '~':
		return string([]byte{letter})
	}
	return machines.GuestText([]byte{letter})
}
