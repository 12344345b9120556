package z80

import "rollcall/machines/cpu"

const (
	nmiAddress   = 0x66
	mode1Address = 0x38
)

// conditionFlags has the flag that each pair of conditions tests: NZ Z, NC C, PO PE, P M.
var conditionFlags = [4]byte{FlagZ, FlagC, FlagP, FlagS}

// holds tests the condition in bits 3 to 5 of an opcode.
func (c *CPU) holds(op byte) bool { return (c.Reg[F]&conditionFlags[op>>4&3] != 0) == (op&8 != 0) }

func (c *CPU) jumpRelative(taken bool) {
	if distance := c.immediate(); taken {
		c.PC += uint16(int8(distance))
		c.WZ = c.PC
		c.spend(5)
	}
}

func (c *CPU) jump(taken bool) {
	if c.WZ = c.immediateWord(); taken {
		c.PC = c.WZ
	}
}

func (c *CPU) call(taken bool) {
	if c.WZ = c.immediateWord(); taken {
		c.push(c.PC)
		c.enter(cpu.Subroutine, c.WZ)
	}
}

// enter goes to a routine whose return address is on the stack already.
func (c *CPU) enter(how cpu.Entry, target uint16) {
	link := c.PC
	c.PC, c.WZ = target, target
	c.track.Called(how, uint32(target), uint32(link), c.Stack())
}

func (c *CPU) ret() {
	c.PC = c.pop()
	c.WZ = c.PC
	c.track.Returned(uint32(c.PC), c.Stack())
}

// Call implements cpu.Core.
func (c *CPU) Call(target uint32, poke func(addr uint32, value byte)) {
	c.SP -= 2
	poke(uint32(c.SP+1), high(c.PC))
	poke(uint32(c.SP), byte(c.PC))
	c.Waiting = false
	c.enter(cpu.Subroutine, uint16(target))
}

// Interrupt enters an interrupt, if one is due.
func (c *CPU) Interrupt() {
	if c.NMI || c.INT {
		c.acknowledge()
	}
}

func (c *CPU) acknowledge() {
	switch {
	case c.Last == afterPrefix:
	case c.NMI:
		c.NMI, c.IFF1 = false, false
		c.leaveProgram(4)
		c.enter(cpu.NMI, nmiAddress)
	case c.IFF1 && c.Last != afterEI:
		if c.IFF1, c.IFF2 = false, false; c.Last == afterLoadIR {
			c.Reg[F] &^= FlagP
		}
		c.leaveProgram(6)
		c.enter(cpu.Interrupt, c.interruptTarget())
	}
}

// leaveProgram makes the acknowledging cycle and pushes the PC.
func (c *CPU) leaveProgram(states int64) {
	c.Waiting, c.Q, c.Last = false, 0, 0
	c.R++
	c.spend(states)
	c.push(c.PC)
}

func (c *CPU) interruptTarget() uint16 {
	switch c.IM {
	case 0: // the byte on the bus is run; only an RST makes sense there, so it is taken for one
		return uint16(c.Vector & 0x38)
	case 1:
		return mode1Address
	}
	at := word(c.I, c.Vector)
	low := c.read(at)
	return word(c.read(at+1), low)
}
