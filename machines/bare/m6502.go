package bare

import (
	"rollcall/disasm/isa6502"
	"rollcall/machines"
	"rollcall/machines/cpu/m6502"
	"rollcall/machines/state"
)

// M6502 is a bare NMOS 6502.
var M6502 = chip{
	isa:    isa6502.CPU,
	rate:   1_020_000,
	vector: &machines.Range{First: 0xFFFC, Last: 0xFFFD},
	build:  func(b *board) processor { return core6502{m6502.New(bus6502{b}, b.tap)} },
}.model()

type core6502 struct{ *m6502.CPU }

func (c core6502) waiting() bool     { return c.Jammed }
func (c core6502) state() state.Part { return state.Part{Name: "cpu", Value: &c.State} }

func (c core6502) reset(cold bool) {
	c.Reset()
	if cold {
		c.State = m6502.State{PC: c.PC, S: 0xFF, P: m6502.FlagU | m6502.FlagI}
	}
}

// bus6502 counts a cycle for each access.
type bus6502 struct{ *board }

func (b bus6502) Fetch(addr uint16) byte {
	b.Now++
	return b.RAM.Bytes[addr]
}

func (b bus6502) Read(addr uint16) byte {
	b.Now++
	return b.read(uint32(addr))
}

func (b bus6502) Write(addr uint16, value byte) {
	b.Now++
	b.write(uint32(addr), value)
}
