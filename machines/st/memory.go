package st

import (
	"encoding/binary"
	"math/bits"

	"rollcall/machines/cpu/m68000"
	"rollcall/machines/st/chips"
)

// The memory map. What lies between its parts ends in a bus error.
const (
	resetVectors   = 8        // the first bytes are the ROM's
	protectedEnd   = 0x000800 // below it, only the supervisor may go
	ramSpace       = 0x400000 // RAM that is not fitted gives no error
	newROMStart    = 0xE00000
	cartridgeStart = 0xFA0000
	oldROMStart    = 0xFC0000
	ioStart        = 0xFF8000

	oldROMSize = 192 << 10
	newROMSize = 256 << 10
	largestROM = 512 << 10

	smallBank, largeBank = 512 << 10, 2 << 20
)

// RAMSizes lists what two banks can hold.
var RAMSizes = []int{smallBank, 2 * smallBank, largeBank, largeBank + smallBank, 2 * largeBank}

// region is what answers at an address.
type region uint8

const (
	regionNone region = iota
	regionRAM
	regionROM
	regionCartridge
	regionIO
)

var regionNames = [...]string{"none", "ram", "rom", "cartridge", "io"}

// width is the number of bytes in an access.
type width uint32

const byteWide, wordWide width = 1, 2

// mapping is the memory map as the fittings and the MMU now have it.
type mapping struct {
	plainSize    uint32 // of the RAM from protectedEnd that needs no translation
	told, fitted [2]uint32

	rom              []byte
	romStart, romEnd uint32
}

// remap follows a change to the MMU's register, which tells it the size of each bank.
func (b *Board) remap() {
	m, size := &b.mapping, uint32(len(b.ram.Bytes))
	m.fitted[0] = smallBank
	if size >= largeBank {
		m.fitted[0] = largeBank
	}
	m.fitted[1] = size - m.fitted[0]
	for bank, code := range [...]byte{b.glue.MMU >> 2 & 3, b.glue.MMU & 3} {
		m.told[bank] = 128 << 10 << (2 * min(code, 2))
	}
	switch {
	case m.told == m.fitted:
		m.plainSize = size - protectedEnd
	case m.told[0] == m.fitted[0]:
		m.plainSize = m.fitted[0] - protectedEnd
	default:
		m.plainSize = 0
	}
	m.rom = b.fittings.ROM.Bytes()
	m.romStart, m.romEnd = newROMStart, newROMStart+max(newROMSize, uint32(len(m.rom)))
	if len(m.rom) >= resetVectors && m.rom[5] >= oldROMStart>>16 { // by where it starts to run
		m.romStart, m.romEnd = oldROMStart, oldROMStart+oldROMSize
	}
	m.rom = m.rom[:min(len(m.rom), int(m.romEnd-m.romStart))]
	b.cpu.UnmapCode()
}

// trueConfiguration is the value for the MMU's register that describes the banks. A reset
// starts with it, where a real one starts with 0, so that all of RAM can be used before any ROM has run.
func (m *mapping) trueConfiguration() (value byte) {
	for _, size := range m.fitted {
		value = value<<2 | byte(min(size/smallBank, 2))
	}
	return value
}

// ramOffset finds an address in RAM. Where the MMU has been told the wrong size
// for a bank, the chips see too many lines or too few, and TOS sizes memory by the echoes.
func (b *Board) ramOffset(addr uint32) (offset uint32, present bool) {
	m, bank := &b.mapping, 0
	if addr >= m.told[0] {
		addr, offset, bank = addr-m.told[0], m.fitted[0], 1
	}
	told, fitted := m.told[bank], m.fitted[bank]
	switch {
	case addr >= told || fitted == 0:
		return 0, false
	case told == fitted, b.fittings.STE && m.romStart == newROMStart:
		// The STE's rows and columns take address lines by turns. The older ROMs, for
		// which it has no sockets, would misread that, so with them it does as the ST.
		return offset + addr&(fitted-1), true
	}
	// The ST's columns take the lower half of the lines, and its rows the upper.
	sent, seen := bits.Len32(told)/2, bits.Len32(fitted)/2
	column, row := addr&(1<<min(sent, seen)-1), addr>>sent
	return offset + (row<<seen|column)&(fitted-1), true
}

func (b *Board) regionOf(addr uint32) region {
	switch m := &b.mapping; {
	case addr < resetVectors, addr >= m.romStart && addr < m.romEnd:
		return regionROM
	case addr < ramSpace:
		return regionRAM
	case addr >= ioStart:
		return regionIO
	case addr >= cartridgeStart && addr < oldROMStart:
		return regionCartridge
	}
	return regionNone
}

// Bank implements machines.Machine.
func (b *Board) Bank(addr uint32) string { return regionNames[b.regionOf(addr&m68000.AddressMask)] }

// Peek implements machines.Machine.
func (b *Board) Peek(addr uint32) byte {
	if addr &= m68000.AddressMask; (*cpuBus)(b).plain(addr) {
		return b.ram.Bytes[addr]
	}
	if where := b.regionOf(addr); where != regionIO {
		return b.memoryAt(where, addr)[0]
	}
	return b.peekIO(addr)
}

var undriven = []byte{chips.Undriven, chips.Undriven}

// memoryAt returns the bytes from an address on, as far as the end of its word at least.
func (b *Board) memoryAt(where region, addr uint32) []byte {
	var image []byte
	switch where {
	case regionRAM:
		if offset, present := b.ramOffset(addr); present {
			return b.ram.Bytes[offset:]
		}
	case regionROM:
		if image = b.mapping.rom; addr >= resetVectors {
			addr -= b.mapping.romStart
		}
	case regionCartridge:
		image, addr = b.fittings.Cartridge.Bytes(), addr-cartridgeStart
	}
	if addr|1 < uint32(len(image)) {
		return image[addr:]
	}
	return undriven
}

// busErrorWait is how long the GLUE waits for an answer before it gives up.
const busErrorWait = 64

// begin starts a cycle of the CPU's, and says who answers it. If nobody does, the CPU has been told.
func (b *Board) begin(addr uint32, size width, access m68000.Access) region {
	at := addr & m68000.AddressMask
	where := b.regionOf(at)
	switch {
	case (at < protectedEnd || where == regionIO) && !b.cpu.Supervisor():
	case where == regionRAM:
		b.cpu.Cycles = slotted(b.cpu.Cycles)
		return where
	case where == regionIO:
		if b.answers(at, size) {
			b.waitForChip(at)
			return where
		}
	case where != regionNone && access != m68000.Write:
		return where
	}
	b.cpu.Cycles += busErrorWait
	b.cpu.BusError(addr, access)
	return regionNone
}

func (b *Board) readCycle(addr uint32, size width, access m68000.Access) (value uint16) {
	switch where, at := b.begin(addr, size, access), addr&m68000.AddressMask; {
	case where == regionIO:
		value = b.readIO(at, size)
	case size == byteWide:
		value = uint16(b.memoryAt(where, at)[0])
	default:
		value = binary.BigEndian.Uint16(b.memoryAt(where, at))
	}
	b.cpu.Cycles += m68000.BusCycle
	return value
}

// byteOf is the byte of a value that goes to the address so far after the first.
func byteOf(value uint16, size width, after uint32) byte {
	return byte(value >> (8 * (uint32(size) - 1 - after)))
}

// read is the long way for the CPU's reads.
func (b *Board) read(addr uint32, size width) uint16 {
	value, at := b.readCycle(addr, size, m68000.Read), addr&m68000.AddressMask
	for i := range uint32(size) {
		if b.tap.Reading(at + i) {
			b.tap.Read(at+i, byteOf(value, size, i))
		}
	}
	return value
}

// write is the long way for the CPU's writes.
func (b *Board) write(addr uint32, size width, value uint16) {
	where, at := b.begin(addr, size, m68000.Write), addr&m68000.AddressMask
	for i := range uint32(size) {
		if b.tap.Writing(at+i) && where != regionNone {
			b.tap.Write(at+i, b.Peek(at+i), byteOf(value, size, i))
		}
		if where == regionRAM {
			b.store(at+i, byteOf(value, size, i))
		}
	}
	if where == regionIO {
		b.writeIO(at, size, value)
	}
	b.cpu.Cycles += m68000.BusCycle
}

// store puts a byte in RAM, if there is any at the address.
func (b *Board) store(addr uint32, value byte) {
	if offset, present := b.ramOffset(addr); present {
		b.ram.Set(offset, value)
	}
}
