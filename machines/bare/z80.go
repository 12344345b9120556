package bare

import (
	"rollcall/disasm/isaz80"
	"rollcall/machines/cpu/z80"
	"rollcall/machines/state"
)

// Z80 is a bare NMOS Z80. Its ports read $FF.
var Z80 = chip{
	isa:   isaz80.CPU,
	rate:  3_600_000,
	build: func(b *board) processor { return coreZ80{z80.New(busZ80{b}, (*int64)(&b.Now), b.tap), b} },
}.model()

type coreZ80 struct {
	*z80.CPU
	board *board
}

func (c coreZ80) waiting() bool     { return c.Waiting }
func (c coreZ80) state() state.Part { return state.Part{Name: "cpu", Value: &c.State} }

// Step maps the RAM first if it has moved, as it does when a snapshot is loaded.
func (c coreZ80) Step() {
	if ram := c.board.RAM.Bytes; c.Code[0] != (*z80.Page)(ram) {
		for i := range c.Code {
			c.Code[i] = (*z80.Page)(ram[i*z80.PageSize:])
		}
	}
	c.CPU.Step()
}

func (c coreZ80) reset(cold bool) {
	if c.Reset(); cold {
		c.PowerOn()
	}
}

type busZ80 struct{ *board }

func (b busZ80) Read(addr uint16) byte         { return b.read(uint32(addr)) }
func (b busZ80) Write(addr uint16, value byte) { b.write(uint32(addr), value) }
func (b busZ80) Out(port uint16, value byte)   { b.tap.Port(uint32(port&0xFF), value, true) }

func (b busZ80) In(port uint16) byte {
	const undriven = 0xFF
	b.tap.Port(uint32(port&0xFF), undriven, false)
	return undriven
}
