package w65816

import "rollcall/machines/cpu"

// vector is where a handler's address is, in native and in emulation mode.
type vector struct{ native, emulated uint16 }

var (
	vectorCOP   = vector{0xFFE4, 0xFFF4}
	vectorBRK   = vector{0xFFE6, 0xFFFE}
	vectorNMI   = vector{0xFFEA, 0xFFFA}
	vectorIRQ   = vector{0xFFEE, 0xFFFE}
	vectorReset = vector{emulated: 0xFFFC}
)

// Reset pulls the reset line. The CPU goes through the motions of an interrupt, but writes nothing.
func (c *CPU) Reset() {
	c.E, c.D, c.DBR, c.NMI, c.Waiting, c.Stopped = true, 0, 0, false, false, false
	c.setStatus(c.P)
	c.setStack(c.S - 3)
	c.Quiet += 5
	c.followVector(vectorReset)
}

func (c *CPU) followVector(v vector) {
	addr := v.native
	if c.E {
		addr = v.emulated
	}
	c.P = c.P&^FlagD | FlagI
	c.PBR, c.PC = 0, word(c.bus.Vector(addr), c.bus.Vector(addr+1))
}

// wait spends a cycle after WAI or STP. A masked IRQ ends WAI too, and the program goes on.
func (c *CPU) wait() {
	if c.Quiet++; !c.Stopped && (c.IRQ || c.NMI) {
		c.takeInterrupt()
	}
}

func (c *CPU) takeInterrupt() {
	if c.Stopped {
		return
	}
	c.Waiting = false
	switch {
	case c.NMI:
		c.NMI = false
		c.Quiet += 2
		c.interrupt(cpu.NMI, vectorNMI)
	case c.P&FlagI == 0:
		c.Quiet += 2
		c.interrupt(cpu.Interrupt, vectorIRQ)
	}
}

func (c *CPU) interrupt(how cpu.Entry, v vector) {
	link, status := c.NextPC(), c.P
	switch {
	case !c.E:
		c.push(c.PBR)
	case how != cpu.Trap:
		status &^= FlagX // B, which tells BRK from IRQ
	}
	c.pushWord(c.PC)
	c.push(status)
	c.followVector(v)
	c.track.Called(how, c.NextPC(), link, c.Stack())
}

func (c *CPU) stp() {
	c.Quiet += 2
	c.Waiting, c.Stopped = true, true
	c.track.Halted("STP has stopped the 65816 until a reset")
}

func (c *CPU) branch(taken bool) {
	if taken {
		target := c.PC + uint16(int8(c.operand))
		if c.Quiet++; c.E && high(target) != high(c.PC) {
			c.Quiet++
		}
		c.PC = target
	}
}

func (c *CPU) jumpLong(a address) { c.PBR, c.PC = byte(a>>16), uint16(a) }

// tableEntry is the target of JMP (table,X) and JSR (table,X), whose table is in the program's bank.
func (c *CPU) tableEntry(table uint16) uint16 {
	c.Quiet++
	return c.readWord(inBank | address(long(c.PBR, table+c.X)))
}

// enter goes to a subroutine whose return address is on the stack already.
func (c *CPU) enter(bank byte, target uint16) {
	link := c.NextPC()
	c.PBR, c.PC = bank, target
	c.track.Called(cpu.Subroutine, c.NextPC(), link, c.Stack())
}

func (c *CPU) jsr() {
	c.Quiet++
	c.pushWord(c.PC - 1)
	c.enter(c.PBR, uint16(c.operand))
}

// jsrIndexed and jsl push before they have fetched their last byte.
func (c *CPU) jsrIndexed() {
	c.pushWordFreely(c.PC)
	c.enter(c.PBR, c.tableEntry(word(byte(c.operand), c.fetch())))
}

func (c *CPU) jsl() {
	c.pushFreely(c.PBR)
	c.Quiet++
	bank := c.fetch()
	c.pushWordFreely(c.PC - 1)
	c.enter(bank, uint16(c.operand))
}

func (c *CPU) rts() {
	c.Quiet += 2
	c.PC = c.pullWord() + 1
	c.Quiet++
	c.track.Returned(c.NextPC(), c.Stack())
}

func (c *CPU) rtl() {
	c.Quiet += 2
	c.PC = c.pullWordFreely() + 1
	c.PBR = c.pullFreely()
	c.confineStack()
	c.track.Returned(c.NextPC(), c.Stack())
}

func (c *CPU) rti() {
	c.Quiet += 2
	c.setStatus(c.pull())
	if c.PC = c.pullWord(); !c.E {
		c.PBR = c.pull()
	}
	c.track.Returned(c.NextPC(), c.Stack())
}
