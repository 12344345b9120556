package m6502

func (c *CPU) lda(value byte) { c.A = c.nz(value) }
func (c *CPU) ldx(value byte) { c.X = c.nz(value) }
func (c *CPU) ldy(value byte) { c.Y = c.nz(value) }
func (c *CPU) and(value byte) { c.lda(c.A & value) }
func (c *CPU) ora(value byte) { c.lda(c.A | value) }
func (c *CPU) eor(value byte) { c.lda(c.A ^ value) }
func (c *CPU) cmp(value byte) { c.compare(c.A, value) }
func (c *CPU) cpx(value byte) { c.compare(c.X, value) }
func (c *CPU) cpy(value byte) { c.compare(c.Y, value) }

func (c *CPU) compare(register, value byte) {
	c.setFlag(FlagC, register >= value)
	c.nz(register - value)
}

func (c *CPU) bit(value byte) {
	c.P = c.P&^(FlagN|FlagV) | value&(FlagN|FlagV)
	c.setFlag(FlagZ, c.A&value == 0)
}

func (c *CPU) carry() byte { return c.P & FlagC }

func (c *CPU) adc(value byte) {
	if c.P&FlagD != 0 {
		c.addDecimal(value)
		return
	}
	c.addBinary(value)
}

func (c *CPU) addBinary(value byte) {
	sum := uint16(c.A) + uint16(value) + uint16(c.carry())
	c.setFlag(FlagC, sum > 0xFF)
	c.setFlag(FlagV, overflows(c.A, value, byte(sum)))
	c.lda(byte(sum))
}

// overflows reports whether two bytes of one sign gave a sum of the other.
func overflows(a, b, sum byte) bool { return (a^sum)&(b^sum)&0x80 != 0 }

// addDecimal takes Z from the binary sum, and N and V from the sum with only its
// low digit corrected.
func (c *CPU) addDecimal(value byte) {
	low := uint16(c.A&0x0F + value&0x0F + c.carry())
	if low > 9 {
		low = (low+6)&0x0F + 0x10
	}
	sum := uint16(c.A&0xF0) + uint16(value&0xF0) + low
	c.setFlag(FlagZ, c.A+value+c.carry() == 0)
	c.setFlag(FlagN, sum&0x80 != 0)
	c.setFlag(FlagV, overflows(c.A, value, byte(sum)))
	if sum >= 0xA0 {
		sum += 0x60
	}
	c.setFlag(FlagC, sum > 0xFF)
	c.A = byte(sum)
}

// sbc takes all its flags from the binary difference, in decimal mode too.
func (c *CPU) sbc(value byte) {
	a, borrow := int(c.A), int(1-c.carry())
	c.addBinary(^value)
	if c.P&FlagD == 0 {
		return
	}
	low := a&0x0F - int(value&0x0F) - borrow
	if low < 0 {
		low = (low-6)&0x0F - 0x10
	}
	difference := a&0xF0 - int(value&0xF0) + low
	if difference < 0 {
		difference -= 0x60
	}
	c.A = byte(difference)
}

// The operations that change a byte in place, in memory or in A.

func asl(c *CPU, value byte) byte { return c.shifted(value<<1, value>>7) }
func lsr(c *CPU, value byte) byte { return c.shifted(value>>1, value&1) }
func rol(c *CPU, value byte) byte { return c.shifted(value<<1|c.carry(), value>>7) }
func ror(c *CPU, value byte) byte { return c.shifted(value>>1|c.carry()<<7, value&1) }
func inc(c *CPU, value byte) byte { return c.nz(value + 1) }
func dec(c *CPU, value byte) byte { return c.nz(value - 1) }

func (c *CPU) shifted(result, out byte) byte {
	c.P = c.P&^FlagC | out
	return c.nz(result)
}
