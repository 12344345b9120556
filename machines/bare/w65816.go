package bare

import (
	"rollcall/disasm/isa65816"
	"rollcall/machines"
	"rollcall/machines/cpu/w65816"
	"rollcall/machines/state"
)

// W65816 is a bare 65816. It starts in emulation mode.
var W65816 = chip{
	isa:    isa65816.CPU,
	rate:   2_820_000,
	vector: &machines.Range{First: 0xFFFC, Last: 0xFFFD},
	build:  func(b *board) processor { return core65816{w65816.New(bus65816{b}, b.tap), &b.Now} },
}.model()

type core65816 struct {
	*w65816.CPU
	now *machines.Cycle
}

func (c core65816) waiting() bool     { return c.Waiting }
func (c core65816) state() state.Part { return state.Part{Name: "cpu", Value: &c.State} }

func (c core65816) Step() {
	c.CPU.Step()
	*c.now += machines.Cycle(c.Quiet)
	c.Quiet = 0
}

func (c core65816) reset(cold bool) {
	c.Reset()
	if c.Quiet = 0; cold {
		start := c.PC
		c.State = w65816.PowerOn()
		c.PC = start
	}
}

// bus65816 counts a cycle for each byte.
type bus65816 struct{ *board }

func (b bus65816) Code(uint32) *w65816.Page { return nil }
func (b bus65816) Vector(addr uint16) byte  { return b.Read(uint32(addr)) }
func (b bus65816) ReadWord(addr uint32) uint16 {
	return uint16(b.Read(addr)) | uint16(b.Read(addr+1))<<8
}

func (b bus65816) Fetch(addr uint32) byte {
	b.Now++
	return b.RAM.Bytes[addr]
}

func (b bus65816) Read(addr uint32) byte {
	b.Now++
	return b.read(addr)
}

func (b bus65816) Write(addr uint32, value byte) {
	b.Now++
	b.write(addr, value)
}

func (b bus65816) WriteWord(addr uint32, value uint16) {
	b.Write(addr, byte(value))
	b.Write(addr+1, byte(value>>8))
}
