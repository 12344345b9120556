package m6502

// The arithmetic is written without branches where it can be: the host cannot
// predict the guest's carries.

// nzFlags holds the N and Z flags of every value.
var nzFlags = func() (flags [256]byte) {
	for value := range flags {
		flags[value] = byte(value) & FlagN
	}
	flags[0] = FlagZ
	return flags
}()

// nz sets N and Z from a result, and passes it on.
func (c *CPU) nz(value byte) byte {
	c.P = c.P&^(FlagN|FlagZ) | nzFlags[value]
	return value
}

func (c *CPU) setFlag(flag byte, on bool) { c.P = c.P&^flag | flag*oneIf(on) }

func oneIf(condition bool) byte {
	if condition {
		return 1
	}
	return 0
}

func (c *CPU) carry() byte { return c.P & FlagC }

func (c *CPU) compare(register, value byte) {
	c.P = c.P&^(FlagN|FlagZ|FlagC) | nzFlags[register-value] | oneIf(register >= value)
}

func (c *CPU) addBinary(value byte) {
	sum := uint16(c.A) + uint16(value) + uint16(c.carry())
	c.P = c.P&^(FlagN|FlagV|FlagZ|FlagC) | nzFlags[byte(sum)] | overflow(c.A, value, byte(sum)) | high(sum)
	c.A = byte(sum)
}

// overflow is FlagV if two bytes of one sign gave a sum of the other.
func overflow(a, b, sum byte) byte { return (a ^ sum) & (b ^ sum) >> 1 & FlagV }

// addDecimal takes Z from the binary sum, and N and V from the sum with only its
// low digit corrected.
func (c *CPU) addDecimal(value byte) {
	low := c.A&0x0F + value&0x0F + c.carry()
	halfCarry := oneIf(low > 9)
	sum := uint16(c.A&0xF0) + uint16(value&0xF0) + uint16((low+6*halfCarry)&0x0F|halfCarry<<4)
	carry, zero := oneIf(sum >= 0xA0), nzFlags[c.A+value+c.carry()]&FlagZ
	c.P = c.P&^(FlagN|FlagV|FlagZ|FlagC) | byte(sum)&FlagN | overflow(c.A, value, byte(sum)) | zero | carry
	c.A = byte(sum) + 0x60*carry
}

// subtractDecimal takes all its flags from the binary difference.
func (c *CPU) subtractDecimal(value byte) {
	low := c.A&0x0F - value&0x0F - (1 - c.carry())
	halfBorrow := low >> 7
	difference := c.A&0xF0 - value&0xF0 - halfBorrow<<4 | (low-6*halfBorrow)&0x0F
	c.addBinary(^value)
	c.A = difference - 0x60*(1-c.carry())
}

func (c *CPU) shiftLeft(value, in byte) byte  { return c.shifted(value<<1|in, value>>7) }
func (c *CPU) shiftRight(value, in byte) byte { return c.shifted(value>>1|in<<7, value&1) }
func (c *CPU) rotateLeft(value byte) byte     { return c.shiftLeft(value, c.carry()) }
func (c *CPU) rotateRight(value byte) byte    { return c.shiftRight(value, c.carry()) }

func (c *CPU) shifted(result, out byte) byte {
	c.P = c.P&^(FlagN|FlagZ|FlagC) | nzFlags[result] | out
	return result
}
