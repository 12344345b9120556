package z80

// executeBlock runs one turn of LDI, CPI, INI, OUTI or their relatives. One that
// repeats goes back to its own start, so that interrupts can come in between.
func (c *CPU) executeBlock(op byte) {
	const backwards, repeats, usesPort = 0x08, 0x10, 0x02
	step := uint16(1)
	if op&backwards != 0 {
		step = 0xFFFF
	}
	var more bool
	switch op & 3 {
	case 0:
		more = c.move(step)
	case 1:
		more = c.search(step)
	case 2:
		more = c.input(step)
	case 3:
		more = c.output(step)
	}
	if c.setHL(c.HL() + step); op&repeats == 0 || !more {
		return
	}
	c.PC -= 2
	c.WZ = c.PC + 1
	c.spend(5)
	if c.setFlags(c.Reg[F]&^flagsXY | high(c.PC)&flagsXY); op&usesPort != 0 {
		c.disturbPortFlags()
	}
}

// countDown lowers BC, and sets the flags. X and Y are bits 3 and 1 of leaked.
func (c *CPU) countDown(flags, leaked byte) (more bool) {
	c.setBC(c.BC() - 1)
	more = c.BC() != 0
	c.setFlags(flags | leaked&FlagX | leaked<<4&FlagY | flagIf(more, FlagP))
	return more
}

func (c *CPU) move(step uint16) (more bool) {
	value := c.read(c.HL())
	c.write(c.DE(), value)
	c.setDE(c.DE() + step)
	c.spend(2)
	return c.countDown(c.Reg[F]&(FlagS|FlagZ|FlagC), value+c.Reg[A])
}

func (c *CPU) search(step uint16) (more bool) {
	result, flags := difference(c.Reg[A], c.read(c.HL()), 0)
	c.WZ += step
	c.spend(5)
	return c.countDown(flags&(FlagS|FlagZ|FlagH|FlagN)|c.carry(), result-flags&FlagH/FlagH) && result != 0
}

func (c *CPU) input(step uint16) (more bool) {
	c.spend(1)
	c.WZ = c.BC() + step
	value := c.in(c.BC())
	c.write(c.HL(), value)
	c.Reg[B]--
	return c.setPortFlags(value, c.Reg[C]+byte(step))
}

func (c *CPU) output(step uint16) (more bool) {
	c.spend(1)
	value := c.read(c.HL())
	c.Reg[B]--
	c.WZ = c.BC() + step
	c.out(c.BC(), value)
	return c.setPortFlags(value, c.Reg[L]+byte(step))
}

// setPortFlags sets flags from a sum that the adder happens to make of the data.
func (c *CPU) setPortFlags(value, addend byte) (more bool) {
	b, sum := c.Reg[B], value+addend
	c.setFlags(signZero[b] | value>>7*FlagN | flagIf(sum < value, FlagH|FlagC) | withParity[sum&7^b]&FlagP)
	return b != 0
}

// disturbPortFlags is what the five T-states of a repeat do to H and P: B goes
// through the adder once more.
func (c *CPU) disturbPortFlags() {
	b, flags := c.Reg[B], c.Reg[F]
	if flags&FlagC != 0 {
		next := b + 1 - flags&FlagN // one down if N, which is 2, is set
		flags, b = flags&^FlagH|(b^next)&FlagH, next
	}
	c.setFlags(flags ^ ^withParity[b&7]&FlagP)
}
