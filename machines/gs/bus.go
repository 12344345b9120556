package gs

import (
	"encoding/binary"

	"rollcall/machines"
	"rollcall/machines/cpu/w65816"
	"rollcall/machines/gs/chips"
	"rollcall/machines/gs/devices"
	"rollcall/machines/gs/media"
)

// cpuBus is the board as the CPU sees it. Each method deals with fast RAM that nobody
// watches, and leaves the rest to readCycle and store.
type cpuBus Board

func (c *cpuBus) Code(addr uint32) *w65816.Page {
	e := c.pages.read[uint16(addr>>8)]
	if inRAM := e.kind() != kindROM; inRAM != c.codeInRAM {
		c.codeInRAM = inRAM
		(*Board)(c).setSpeed()
	}
	switch e.kind() {
	case kindFast:
		return (*w65816.Page)(c.ram.Bytes[e:])
	case kindROM:
		return (*w65816.Page)(c.rom[e.at(0):])
	}
	return nil
}

func (c *cpuBus) Fetch(addr uint32) byte { return (*Board)(c).readCycle(addr) }

// Vector comes from ROM, whatever the language card holds, for as long as bank $00 has I/O.
func (c *cpuBus) Vector(addr uint16) byte {
	if c.switches.Shadow&chips.InhibitIO != 0 {
		return c.Read(uint32(addr))
	}
	c.timing.Now += c.period
	return (*Board)(c).topROM(addr)
}

func (c *cpuBus) Read(addr uint32) byte {
	if e := c.pages.read[uint16(addr>>8)]; e.kind() == kindFast && !c.tap.Reading(addr) {
		c.timing.Now += c.period
		return c.ram.Bytes[uint32(e)|addr&0xFF]
	}
	value := (*Board)(c).readCycle(addr)
	if c.tap.Reading(addr) {
		c.tap.Read(addr, value)
	}
	return value
}

func (c *cpuBus) ReadWord(addr uint32) uint16 {
	if e := c.pages.read[uint16(addr>>8)]; e.kind() == kindFast && !c.tap.Reading(addr) && !c.tap.Reading(addr+1) {
		c.timing.Now += 2 * c.period
		return binary.LittleEndian.Uint16(c.ram.Bytes[uint32(e)|addr&0xFF:])
	}
	return uint16(c.Read(addr)) | uint16(c.Read(addr+1))<<8
}

func (c *cpuBus) Write(addr uint32, value byte) {
	b := (*Board)(c)
	if c.tap.Writing(addr) {
		c.tap.Write(addr, b.overwritten(addr), value)
	}
	switch e := c.pages.write[uint16(addr>>8)]; {
	case e.kind() == kindFast:
		c.timing.Now += c.period
		c.ram.Set(uint32(e)|addr&0xFF, value)
		return
	case e.kind() == kindNone, e.kind() == kindIO && b.isFastIO(uint16(addr), true):
		c.timing.Now += c.period
	default:
		b.slowCycle()
	}
	b.store(addr, value)
}

func (c *cpuBus) WriteWord(addr uint32, value uint16) {
	if e := c.pages.write[uint16(addr>>8)]; e.kind() == kindFast && !c.tap.Writing(addr) && !c.tap.Writing(addr+1) {
		c.timing.Now += 2 * c.period
		binary.LittleEndian.PutUint16(c.ram.Bytes[uint32(e)|addr&0xFF:], value)
		c.ram.Touch(uint32(e))
		return
	}
	c.Write(addr, byte(value))
	c.Write(addr+1, byte(value>>8))
}

// readCycle is a read, with its time and its side effects.
func (b *Board) readCycle(addr uint32) byte {
	switch e := b.pages.read[uint16(addr>>8)]; {
	case e.kind() == kindSlow:
		b.slowCycle()
		return b.ram.Bytes[e.at(addr)]
	case e.kind() != kindIO:
		b.timing.Now += b.period
		return b.Peek(addr)
	case b.isFastIO(uint16(addr), false):
		b.timing.Now += b.period
	default:
		b.slowCycle()
	}
	return b.readIO(uint16(addr))
}

// store is what a write does. It takes no time.
func (b *Board) store(addr uint32, value byte) {
	switch e := b.pages.write[uint16(addr>>8)]; e.kind() {
	case kindShadowed:
		b.ram.Set(e.at(addr)%slowSize, value)
		b.ram.Set(e.at(addr), value)
	case kindFast, kindSlow:
		b.ram.Set(e.at(addr), value)
	case kindIO:
		b.writeIO(uint16(addr), value)
	}
}

// overwritten is the byte that a write would replace, which is not always the one that a read gets.
func (b *Board) overwritten(addr uint32) byte {
	if e := b.pages.write[uint16(addr>>8)]; e.kind() != kindIO && e.kind() != kindNone {
		return b.ram.Bytes[e.at(addr)]
	}
	return b.Peek(addr)
}

// deviceHost is the board as a peripheral sees it.
type deviceHost Board

func (b *Board) host() devices.Host { return (*deviceHost)(b) }

func (h *deviceHost) Now() machines.Cycle              { return h.timing.Now }
func (h *deviceHost) Output(name string, data ...byte) { h.tap.Output(name, data...) }

func (h *deviceHost) Stall(cycles machines.Cycle) {
	if !h.poking {
		h.timing.Now += cycles
	}
}

func (h *deviceHost) Strike(o machines.Occasion, kinds ...machines.FaultKind) machines.FaultKind {
	return h.tap.Strike(o, kinds...)
}

func (h *deviceHost) Armed(device string, kind machines.FaultKind) bool {
	return h.tap.Armed(device, kind)
}

func (h *deviceHost) Commanded(command devices.Command) {
	if h.listener != nil {
		h.listener.Commanded(command)
	}
}

func (h *deviceHost) Reached(drive string, disk *media.Disk, track int) {
	if h.listener != nil {
		h.listener.Reached(drive, disk, track)
	}
}

func (h *deviceHost) ReadDMA(addr uint32) byte {
	h.Stall(chips.SlowCycle)
	return (*Board)(h).Peek(addr % addressSpace)
}

// WriteDMA leaves out the I/O pages, through which a card could set itself off without end.
func (h *deviceHost) WriteDMA(addr uint32, value byte) {
	b := (*Board)(h)
	h.Stall(chips.SlowCycle)
	if addr %= addressSpace; h.pages.write[addr>>8].kind() != kindIO {
		h.tap.WriteBy("card DMA", addr, b.overwritten(addr), value)
		b.store(addr, value)
	}
}
