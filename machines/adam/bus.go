package adam

import (
	"rollcall/machines/cpu/z80"
)

// cpuBus is the board as the CPU sees it.
type cpuBus Board

func (c *cpuBus) Read(addr uint16) byte {
	value := (*Board)(c).Peek(uint32(addr))
	if c.tap.Reading(uint32(addr)) {
		c.tap.Read(uint32(addr), value)
	}
	return value
}

func (c *cpuBus) Write(addr uint16, value byte) {
	b := (*Board)(c)
	if b.tap.Writing(uint32(addr)) {
		b.tap.Write(uint32(addr), b.Peek(uint32(addr)), value)
	}
	b.store(uint32(addr), value)
}

func (c *cpuBus) In(address uint16) byte {
	b, port := (*Board)(c), byte(address)
	value := b.readIO(port)
	b.reportPort(port, value, false)
	return value
}

func (c *cpuBus) Out(address uint16, value byte) {
	b, port := (*Board)(c), byte(address)
	b.writeIO(port, value)
	b.reportPort(port, value, true)
}

func (b *Board) reportPort(port, value byte, write bool) {
	if b.tap.Port(uint32(port), value, write); b.watchPort != nil {
		b.watchPort(port, value, write)
	}
}

// DMAName is who writes to memory, in a machines.Access, when the ADAMnet master does.
const DMAName = "ADAMnet DMA"

// dma is the board as the ADAMnet master sees it.
type dma Board

func (d *dma) Load(addr uint16) byte { return d.ram.Bytes[addr] }

// Store is reported only if it is at an address where the CPU would see it.
func (d *dma) Store(addr uint16, value byte) {
	if d.pages.write[addr/z80.PageSize] < addressSpace {
		d.tap.WriteBy(DMAName, uint32(addr), d.ram.Bytes[addr], value)
	}
	d.ram.Set(uint32(addr), value)
}
