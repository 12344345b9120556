package m6502

import "rollcall/machines/cpu"

// The addresses of the vectors.
const (
	VectorNMI   = 0xFFFA
	VectorReset = 0xFFFC
	VectorIRQ   = 0xFFFE
)

// pollResult lets an instruction look at the interrupt lines before its last
// cycle, or before it changes the I flag, instead of at its end.
type pollResult uint8

const (
	pollAtEnd pollResult = iota
	polledNothing
	polledInterrupt
)

func (c *CPU) pollNow() pollResult {
	if c.NMI || c.IRQ && c.P&FlagI == 0 {
		return polledInterrupt
	}
	return polledNothing
}

func (c *CPU) takeInterrupt() {
	if c.poll == pollAtEnd {
		c.poll = c.pollNow()
	}
	if c.poll == polledInterrupt {
		c.idle()
		c.idle()
		c.interrupt(cpu.Interrupt, c.P)
	}
	c.poll = pollAtEnd
}

// interrupt makes the last five cycles of BRK, IRQ and NMI. They are one
// sequence, which chooses its vector late: an NMI takes over either of the others.
func (c *CPU) interrupt(how cpu.Entry, status byte) {
	c.push(high(c.PC))
	c.push(byte(c.PC))
	c.push(status)
	c.P |= FlagI
	vector := uint16(VectorIRQ)
	if c.NMI {
		how, vector = cpu.NMI, VectorNMI
	}
	low := c.read(vector)
	c.NMI = false // a pulse that came just too late to take over is lost
	c.enter(how, word(low, c.read(vector+1)), c.PC)
}

// Reset runs the seven cycles of a reset: an interrupt whose pushes do not write.
func (c *CPU) Reset() {
	c.Jammed = false
	c.idle()
	c.idle()
	for range 3 {
		c.fetch(c.top())
		c.S--
	}
	c.P |= FlagI
	c.PC = c.pointer(VectorReset)
	c.NMI = false
}

func brk(c *CPU, _ byte) {
	c.interrupt(cpu.Trap, c.P|FlagB)
	c.poll = polledNothing
}

// changeStatus is the end of CLI, SEI and PLP, which poll with the old I flag.
func (c *CPU) changeStatus(value byte) {
	c.poll = c.pollNow()
	c.setStatus(value)
}

func bpl(c *CPU, offset byte) { c.branchIf(c.P&FlagN == 0, offset) }
func bmi(c *CPU, offset byte) { c.branchIf(c.P&FlagN != 0, offset) }
func bvc(c *CPU, offset byte) { c.branchIf(c.P&FlagV == 0, offset) }
func bvs(c *CPU, offset byte) { c.branchIf(c.P&FlagV != 0, offset) }
func bcc(c *CPU, offset byte) { c.branchIf(c.P&FlagC == 0, offset) }
func bcs(c *CPU, offset byte) { c.branchIf(c.P&FlagC != 0, offset) }
func bne(c *CPU, offset byte) { c.branchIf(c.P&FlagZ == 0, offset) }
func beq(c *CPU, offset byte) { c.branchIf(c.P&FlagZ != 0, offset) }

func (c *CPU) branchIf(taken bool, offset byte) {
	if taken {
		c.branch(int8(offset))
	}
}

// branch does not poll in its third cycle, so a branch taken within the page
// puts off an interrupt that arrives then.
func (c *CPU) branch(offset int8) {
	polled := c.pollNow()
	c.idle()
	target := c.PC + uint16(offset)
	if high(target) != high(c.PC) {
		c.fetch(inPageOf(c.PC, target))
	} else if c.IRQ || c.NMI || polled == polledInterrupt {
		c.poll = polled
	}
	c.PC = target
}

func jmp(c *CPU, addr uint16)         { c.PC = addr }
func jmpIndirect(c *CPU, addr uint16) { c.PC = c.pointer(addr) }

// jsr pushes the address of its own last byte, and only then reads that byte.
func jsr(c *CPU, low byte) {
	c.fetch(c.top())
	c.push(high(c.PC))
	c.push(byte(c.PC))
	target := word(low, c.next())
	c.enter(cpu.Subroutine, target, c.PC)
}

func rts(c *CPU, _ byte) {
	low := c.firstPull()
	c.PC = word(low, c.pull())
	c.next()
	c.track.Returned(uint32(c.PC), c.Stack())
}

func rti(c *CPU, _ byte) {
	c.setStatus(c.firstPull())
	low := c.pull()
	c.PC = word(low, c.pull())
	c.track.Returned(uint32(c.PC), c.Stack())
}
