package bare

import (
	"rollcall/disasm/isa68000"
	"rollcall/machines"
	"rollcall/machines/cpu/m68000"
	"rollcall/machines/state"
)

// M68000 is a bare 68000.
var M68000 = chip{
	isa:    isa68000.CPU,
	rate:   7_999_980,
	vector: &machines.Range{First: 0, Last: 7},
	build: func(b *board) processor {
		c := &core68000{board: b}
		c.Wire(bus68000{c}, b.tap)
		return c
	},
}.model()

// core68000 passes on the cycles that the core counts for itself.
type core68000 struct {
	m68000.CPU
	board *board
}

func (c *core68000) waiting() bool     { return c.Waiting }
func (c *core68000) state() state.Part { return state.Part{Name: "cpu", Value: &c.State} }

func (c *core68000) Step() {
	c.Restored() // the board does not say when it has been
	c.Cycles = int64(c.board.Now)
	c.CPU.Step()
	c.board.Now = machines.Cycle(c.Cycles)
}

func (c *core68000) reset(cold bool) {
	if cold {
		c.State = m68000.State{}
	}
	c.Reset()
}

// bus68000 has no waits, and nothing to interrupt the CPU.
type bus68000 struct{ *core68000 }

func (b bus68000) cycle(addr uint32) uint32 {
	b.Cycles += m68000.BusCycle
	return addr & m68000.AddressMask
}

func (b bus68000) Read8(addr uint32) uint8         { return b.board.read(b.cycle(addr)) }
func (b bus68000) Write8(addr uint32, value uint8) { b.board.write(b.cycle(addr), value) }
func (b bus68000) Fetch(addr uint32) uint16        { return b.Peek(b.cycle(addr)) }

func (b bus68000) Peek(addr uint32) uint16 {
	return uint16(b.board.Peek(addr))<<8 | uint16(b.board.Peek(addr+1))
}

func (b bus68000) Read16(addr uint32) uint16 {
	addr = b.cycle(addr)
	return uint16(b.board.read(addr))<<8 | uint16(b.board.read(addr+1))
}

func (b bus68000) Write16(addr uint32, value uint16) {
	addr = b.cycle(addr)
	b.board.write(addr, byte(value>>8))
	b.board.write(addr+1, byte(value))
}

func (bus68000) Acknowledge(level uint8) uint8 { return m68000.VectorSpurious + level }
func (bus68000) Alarm()                        {}
func (bus68000) ResetDevices()                 {}
