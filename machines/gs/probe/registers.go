package probe

import (
	"rollcall/machines"
	"rollcall/machines/cpu"
	"rollcall/machines/cpu/w65816"
)

// farReturn is where a JSL will come back to, if the routine steps over some
// inline bytes and takes some others off the stack.
func (p *Probe) farReturn(inline, stacked uint32) machines.ReturnPoint {
	link := p.mem.pointer(p.stacked(1))
	return machines.ReturnPoint{PC: inBank(link, 1+inline), Stack: cpu.Stack{Pointer: p.stacked(3 + stacked)}}
}

// nearReturn is farReturn for a JSR in bank 0.
func (p *Probe) nearReturn(inline uint32) machines.ReturnPoint {
	link := uint32(p.board.Peek(p.stacked(1))) | uint32(p.board.Peek(p.stacked(2)))<<8
	return machines.ReturnPoint{PC: inBank(link, 1+inline), Stack: cpu.Stack{Pointer: p.stacked(2)}}
}

// stacked is the address of the byte at "offset,s".
func (p *Probe) stacked(offset uint32) uint32 {
	if p.cpu.E {
		return 0x100 | (uint32(p.cpu.S)+offset)&0xFF
	}
	return (uint32(p.cpu.S) + offset) & 0xFFFF
}

func (p *Probe) flag(bit byte) bool { return p.cpu.P&bit != 0 }

// failure is the error that a routine has just returned: A, if the carry is set.
func (p *Probe) failure() uint32 {
	switch {
	case !p.flag(w65816.FlagC):
		return 0
	case p.flag(w65816.FlagM):
		return uint32(byte(p.cpu.A))
	}
	return uint32(p.cpu.A)
}

func (p *Probe) errorField() machines.Field { return machines.Hex8(p.failure()).As("error") }

// inBank adds to an address as the PC does, without carrying into the bank.
func inBank(addr, offset uint32) uint32 { return addr&^0xFFFF | (addr+offset)&0xFFFF }
