package w65816

// In emulation mode the 6502's instructions keep the stack in page 1 from byte to
// byte. Those that the 65816 added run over its edge, and come back at their end.

func (c *CPU) confineStack() {
	if c.E {
		c.S = stackPage | c.S&0xFF
	}
}

func (c *CPU) setStack(value uint16) {
	c.S = value
	c.confineStack()
}

func (c *CPU) pushFreely(value byte) {
	c.bus.Write(uint32(c.S), value)
	c.S--
}

func (c *CPU) push(value byte) {
	c.bus.Write(uint32(c.S), value)
	c.setStack(c.S - 1)
}

func (c *CPU) pushWord(value uint16) {
	c.push(high(value))
	c.push(byte(value))
}

func (c *CPU) pushWordFreely(value uint16) {
	c.bus.Write(uint32(c.S), high(value))
	c.bus.Write(uint32(c.S-1), byte(value))
	c.setStack(c.S - 2)
}

func (c *CPU) pullFreely() byte {
	c.S++
	return c.bus.Read(uint32(c.S))
}

func (c *CPU) pull() byte {
	c.setStack(c.S + 1)
	return c.bus.Read(uint32(c.S))
}

func (c *CPU) pullWordFreely() uint16 {
	c.S += 2
	return c.readWord(bankZero(c.S - 1))
}

func (c *CPU) pullWord() uint16 {
	if c.E {
		return word(c.pull(), c.pull())
	}
	return c.pullWordFreely()
}

// pushRegister pushes a register whose width a flag gives.
func (c *CPU) pushRegister(value uint16, flag byte) {
	if c.Quiet++; c.P&flag != 0 {
		c.push(byte(value))
	} else {
		c.pushWordFreely(value)
	}
}

func (c *CPU) pullRegister(flag byte) uint16 {
	if c.Quiet += 2; c.P&flag != 0 {
		return uint16(c.pull())
	}
	return c.pullWordFreely()
}

func (c *CPU) plb() {
	c.Quiet += 2
	c.DBR = c.nzByte(c.pullFreely())
	c.confineStack()
}

func (c *CPU) pld() {
	c.Quiet += 2
	c.D = c.nzWord(c.pullWordFreely())
	c.confineStack()
}
