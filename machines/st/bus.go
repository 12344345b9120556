package st

import (
	"encoding/binary"

	"rollcall/machines"
	"rollcall/machines/cpu/m68000"
	"rollcall/machines/st/devices"
)

// cpuBus is the board as the CPU sees it. Each access has a short way for plain
// RAM that nobody watches, and leaves the rest to the long way in memory.go.
type cpuBus Board

// ramSlot is the cycles between the CPU's turns at RAM, which it shares with the shifter.
const ramSlot = 4

func slotted(cycles int64) int64 { return (cycles + ramSlot - 1) &^ (ramSlot - 1) }

// plain reports whether an address is RAM that is open to all, and lies at that offset.
func (b *cpuBus) plain(addr uint32) bool { return addr-protectedEnd < b.mapping.plainSize }

// open is plain, and for the supervisor also takes in the vectors and the system's variables.
func (b *cpuBus) open(addr uint32) bool {
	return b.plain(addr) || addr-resetVectors < b.mapping.plainSize && b.cpu.Supervisor()
}

func (b *cpuBus) ramCycle() { b.cpu.Cycles = slotted(b.cpu.Cycles) + m68000.BusCycle }

func (b *cpuBus) Read8(addr uint32) uint8 {
	if b.open(addr) && !b.tap.Reading(addr) {
		b.ramCycle()
		return b.ram.Bytes[addr]
	}
	return uint8((*Board)(b).read(addr, byteWide))
}

func (b *cpuBus) Read16(addr uint32) uint16 {
	if b.open(addr) && !b.tap.ReadingWord(addr) {
		b.ramCycle()
		return binary.BigEndian.Uint16(b.ram.Bytes[addr : addr+2 : addr+2])
	}
	return (*Board)(b).read(addr, wordWide)
}

func (b *cpuBus) Write8(addr uint32, value uint8) {
	if b.open(addr) && !b.tap.Writing(addr) {
		b.ramCycle()
		b.ram.Set(addr, value)
		return
	}
	(*Board)(b).write(addr, byteWide, uint16(value))
}

func (b *cpuBus) Write16(addr uint32, value uint16) {
	if b.open(addr) && !b.tap.WritingWord(addr) {
		b.ramCycle()
		binary.BigEndian.PutUint16(b.ram.Bytes[addr:addr+2:addr+2], value)
		b.ram.Touch(addr)
		return
	}
	(*Board)(b).write(addr, wordWide, value)
}

// Fetch is called when the PC has left the memory that the CPU was last given.
func (b *cpuBus) Fetch(addr uint32) uint16 {
	m, at := &b.mapping, addr&m68000.AddressMask
	switch unwired := addr - at; {
	case b.plain(at):
		b.cpu.MapCode(unwired+protectedEnd, b.ram.Bytes[protectedEnd:][:m.plainSize], ramSlot)
	case at-m.romStart < uint32(len(m.rom)):
		b.cpu.MapCode(unwired+m.romStart, m.rom, 1)
	}
	return (*Board)(b).readCycle(addr, wordWide, m68000.Fetch)
}

func (b *cpuBus) Peek(addr uint32) uint16 {
	return uint16((*Board)(b).Peek(addr))<<8 | uint16((*Board)(b).Peek(addr+1))
}

func (b *cpuBus) Acknowledge(level uint8) uint8 { return (*Board)(b).acknowledge(level) }
func (b *cpuBus) ResetDevices()                 { (*Board)(b).resetDevices() }

// Alarm is also where the blitter takes the bus, since it does so between instructions.
func (b *cpuBus) Alarm() {
	board := (*Board)(b)
	if now := board.catchUp(); now >= b.blitter.Due() {
		b.cpu.Cycles = int64(b.blitter.Run(now, (*blitterBus)(b)))
		board.rewire()
		board.catchUp()
	}
}

// videoBus is RAM as the shifter and the sound see it.
type videoBus Board

func (b *videoBus) ReadWord(addr uint32) uint16 {
	if offset, present := (*Board)(b).ramOffset(addr &^ 1 % ramSpace); present {
		return binary.BigEndian.Uint16(b.ram.Bytes[offset:])
	}
	return 0
}

func (*videoBus) WriteWord(uint32, uint16) {}

// blitterBus reaches all that the CPU does. The blitter takes no notice of a bus error.
type blitterBus Board

func (b *blitterBus) ReadWord(addr uint32) uint16 { return (*cpuBus)(b).Peek(addr &^ 1) }

func (b *blitterBus) WriteWord(addr uint32, value uint16) {
	const videoStart, videoEnd = 0xFF8200, 0xFF8280
	if addr &= m68000.AddressMask &^ 1; addr >= videoStart && addr < videoEnd {
		(*Board)(b).writeIO(addr, wordWide, value)
	}
	(*Board)(b).storeWordBy("blitter", addr, value)
}

// diskBus is the board as the disks see it.
type diskBus Board

func (b *diskBus) ReadWord(addr uint32) uint16 { return (*videoBus)(b).ReadWord(addr) }
func (b *diskBus) WriteWord(addr uint32, value uint16) {
	(*Board)(b).storeWordBy("disk DMA", addr, value)
}
func (b *diskBus) FloppyDone(c *devices.FloppyCommand) { b.listener.FloppyDone(c) }
func (b *diskBus) ACSIDone(c *devices.ACSICommand)     { b.listener.ACSIDone(c) }

func (b *diskBus) Strike(o machines.Occasion, kinds ...machines.FaultKind) machines.FaultKind {
	return b.tap.Strike(o, kinds...)
}

func (b *diskBus) Armed(device string, kind machines.FaultKind) bool {
	return b.tap.Armed(device, kind)
}

func (b *Board) storeWordBy(who string, addr uint32, value uint16) {
	if offset, present := b.ramOffset(addr &^ 1); present && addr >= resetVectors {
		word := b.ram.Bytes[offset:]
		if b.tap.WritingWord(addr) {
			b.tap.WriteBy(who, addr, word[0], byte(value>>8))
			b.tap.WriteBy(who, addr+1, word[1], byte(value))
		}
		binary.BigEndian.PutUint16(word, value)
		b.ram.Touch(offset)
	}
}
