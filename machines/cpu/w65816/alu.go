package w65816

// The operations take values with no bits above their width.

// nz sets N and Z from a result whose width a flag gives, and returns it at that width.
func (c *CPU) nz(value uint16, flag byte) uint16 {
	if c.P&flag != 0 {
		return uint16(c.nzByte(byte(value)))
	}
	return c.nzWord(value)
}

func (c *CPU) nzByte(value byte) byte {
	c.P = c.P&^(FlagN|FlagZ) | value&FlagN | bit(value == 0)*FlagZ
	return value
}

func (c *CPU) nzWord(value uint16) uint16 {
	c.P = c.P&^(FlagN|FlagZ) | high(value)&FlagN | bit(value == 0)*FlagZ
	return value
}

func (c *CPU) setFlag(flag byte, on bool) { c.P = c.P&^flag | bit(on)*flag }

// sign is the top bit of the accumulator.
func (c *CPU) sign() uint16 { return c.mask(FlagM)>>1 + 1 }

// setA leaves the high byte, B, alone while the accumulator is narrow.
func (c *CPU) setA(value uint16) { c.A = c.A&^c.mask(FlagM) | value }

func (c *CPU) lda(value uint16) {
	if c.narrow() {
		c.A = c.A&0xFF00 | uint16(c.nzByte(byte(value)))
	} else {
		c.A = c.nzWord(value)
	}
}

func (c *CPU) ldx(value uint16) { c.X = c.nz(value, FlagX) }
func (c *CPU) ldy(value uint16) { c.Y = c.nz(value, FlagX) }
func (c *CPU) ora(value uint16) { c.lda(c.A | value) }
func (c *CPU) and(value uint16) { c.lda(c.A & value) }
func (c *CPU) eor(value uint16) { c.lda(c.A ^ value) }
func (c *CPU) cmp(value uint16) { c.compare(c.accumulator(), value, FlagM) }
func (c *CPU) cpx(value uint16) { c.compare(c.X, value, FlagX) }
func (c *CPU) cpy(value uint16) { c.compare(c.Y, value, FlagX) }

func (c *CPU) compare(register, value uint16, flag byte) {
	c.setFlag(FlagC, register >= value)
	c.nz(register-value, flag)
}

func (c *CPU) test(value uint16) { c.setFlag(FlagZ, c.A&value == 0) }

func (c *CPU) bit(value uint16) {
	c.test(value)
	if !c.narrow() {
		value >>= 8
	}
	c.P = c.P&^(FlagN|FlagV) | byte(value)&(FlagN|FlagV)
}

func (c *CPU) adc(value uint16) { c.add(value, false) }
func (c *CPU) sbc(value uint16) { c.add(value^c.mask(FlagM), true) }

func (c *CPU) add(value uint16, subtracting bool) {
	mask := int(c.mask(FlagM))
	a, b := int(c.A)&mask, int(value)
	sum := a + b + int(c.P&FlagC)
	signed := sum
	if c.P&FlagD != 0 {
		sum, signed = addDecimal(a, b, int(c.P&FlagC), mask, subtracting)
	}
	c.setFlag(FlagV, ^(a^b)&(a^signed)&int(c.sign()) != 0)
	c.setFlag(FlagC, sum > mask)
	c.lda(uint16(sum))
}

// addDecimal corrects each digit before it adds the next. V is taken from the sum
// as it is before the last correction, which is returned as signed.
func addDecimal(a, b, carry, mask int, subtracting bool) (sum, signed int) {
	for unit := 1; unit < mask; unit <<= 4 {
		sum = a&(0xF*unit) + b&(0xF*unit) + carry*unit + sum&(unit-1)
		signed = sum
		switch {
		case subtracting && sum < 0x10*unit:
			sum -= 6 * unit
		case !subtracting && sum >= 10*unit:
			sum += 6 * unit
		}
		carry = int(bit(sum >= 0x10*unit))
	}
	return sum, signed
}

func (c *CPU) asl(value uint16) uint16 { return c.shiftLeft(value, 0) }
func (c *CPU) rol(value uint16) uint16 { return c.shiftLeft(value, uint16(c.P&FlagC)) }
func (c *CPU) lsr(value uint16) uint16 { return c.shiftRight(value, 0) }
func (c *CPU) ror(value uint16) uint16 { return c.shiftRight(value, uint16(c.P&FlagC)*c.sign()) }
func (c *CPU) inc(value uint16) uint16 { return c.nz(value+1, FlagM) }
func (c *CPU) dec(value uint16) uint16 { return c.nz(value-1, FlagM) }

func (c *CPU) shiftLeft(value, in uint16) uint16 {
	c.setFlag(FlagC, value&c.sign() != 0)
	return c.nz(value<<1|in, FlagM)
}

func (c *CPU) shiftRight(value, in uint16) uint16 {
	c.setFlag(FlagC, value&1 != 0)
	return c.nz(value>>1|in, FlagM)
}

func (c *CPU) tsb(value uint16) uint16 {
	c.test(value)
	return value | c.A
}

func (c *CPU) trb(value uint16) uint16 {
	c.test(value)
	return value &^ c.A
}

func (c *CPU) xba() {
	c.Quiet += 2
	c.A = word(c.nzByte(high(c.A)), byte(c.A))
}

func (c *CPU) xce() {
	c.Quiet++
	emulating := c.P&FlagC != 0
	c.setFlag(FlagC, c.E)
	c.E = emulating
	c.setStatus(c.P)
	c.confineStack()
}

// move is MVN or MVP. It moves one byte, and runs again until the count has run out.
func (c *CPU) move(step uint16) {
	c.DBR = byte(c.operand)
	c.bus.Write(long(c.DBR, c.Y), c.bus.Read(long(byte(c.operand>>8), c.X)))
	c.Quiet += 2
	mask := c.mask(FlagX)
	c.X, c.Y = (c.X+step)&mask, (c.Y+step)&mask
	if c.A--; c.A != 0xFFFF {
		c.PC -= 3
	}
}
