package z80

import "math/bits"

const (
	flagsXY  = FlagX | FlagY
	flagsSZP = FlagS | FlagZ | FlagP
)

// signZero has the S, Z, X and Y flags of every value; withParity has P as well.
var signZero, withParity = func() (plain, parity [256]byte) {
	for value := range plain {
		plain[value] = byte(value)&(FlagS|flagsXY) | flagIf(value == 0, FlagZ)
		parity[value] = plain[value] | flagIf(bits.OnesCount8(byte(value))%2 == 0, FlagP)
	}
	return plain, parity
}()

func flagIf(on bool, flag byte) byte {
	if on {
		return flag
	}
	return 0
}

func (c *CPU) setFlags(flags byte) { c.Reg[F], c.Q = flags, flags }
func (c *CPU) carry() byte         { return c.Reg[F] & FlagC }

// carries turns the carries into each bit of a sum, or the borrows of a
// difference, into H, P and C. It overflowed if those into and out of bit 7 differ.
func carries(into uint) byte { return byte(into&FlagH | (into>>5^into>>6)&FlagP | into>>8&FlagC) }

func (c *CPU) add(value, carry byte) {
	a := uint(c.Reg[A])
	sum := a + uint(value) + uint(carry)
	c.Reg[A] = byte(sum)
	c.setFlags(signZero[byte(sum)] | carries(a^uint(value)^sum))
}

// difference returns a difference and its flags.
func difference(a, value, borrow byte) (result, flags byte) {
	wide := uint(a) - uint(value) - uint(borrow)
	return byte(wide), signZero[byte(wide)] | FlagN | carries(uint(a^value)^wide)
}

func (c *CPU) subtract(from, value, borrow byte) {
	result, flags := difference(from, value, borrow)
	c.Reg[A] = result
	c.setFlags(flags)
}

func (c *CPU) compare(value byte) {
	_, flags := difference(c.Reg[A], value, 0)
	c.setFlags(flags&^flagsXY | value&flagsXY)
}

func (c *CPU) and(value byte) {
	c.Reg[A] &= value
	c.setFlags(withParity[c.Reg[A]] | FlagH)
}

// logic ends OR and XOR.
func (c *CPU) logic(result byte) {
	c.Reg[A] = result
	c.setFlags(withParity[result])
}

// arithmetic does the operation in bits 3 to 5 of an opcode.
func (c *CPU) arithmetic(op, value byte) {
	switch a := c.Reg[A]; op >> 3 & 7 {
	case 0:
		c.add(value, 0)
	case 1:
		c.add(value, c.carry())
	case 2:
		c.subtract(a, value, 0)
	case 3:
		c.subtract(a, value, c.carry())
	case 4:
		c.and(value)
	case 5:
		c.logic(a ^ value)
	case 6:
		c.logic(a | value)
	case 7:
		c.compare(value)
	}
}

func (c *CPU) increment(value byte) byte {
	c.setFlags(c.carry() | signZero[value+1] | (value^(value+1))&FlagH | flagIf(value == 0x7F, FlagP))
	return value + 1
}

func (c *CPU) decrement(value byte) byte {
	c.setFlags(c.carry() | signZero[value-1] | (value^(value-1))&FlagH | flagIf(value == 0x80, FlagP) | FlagN)
	return value - 1
}

// addWords is ADD HL and its indexed forms.
func (c *CPU) addWords(a, b uint16) uint16 {
	sum := uint(a) + uint(b)
	c.setFlags(c.Reg[F]&flagsSZP | byte(sum>>8)&flagsXY | carries((uint(a^b)^sum)>>8)&^FlagP)
	c.WZ = a + 1
	c.spend(7)
	return uint16(sum)
}

// carryWords is ADC HL, or with sign -1, SBC HL.
func (c *CPU) carryWords(value uint16, sign int) {
	hl := c.HL()
	result := uint(int(hl) + sign*(int(value)+int(c.carry())))
	c.setFlags(byte(result>>8)&(FlagS|flagsXY) | flagIf(uint16(result) == 0, FlagZ) | flagIf(sign < 0, FlagN) |
		carries((uint(hl^value)^result)>>8))
	c.setHL(uint16(result))
	c.WZ = hl + 1
	c.spend(7)
}

// shifted does the rotate or shift in bits 3 to 5 of an opcode. Odd ones go to the right.
func (c *CPU) shifted(op, value byte) (result, carry byte) {
	switch op >> 3 & 7 {
	case 0: // RLC
		return value<<1 | value>>7, value >> 7
	case 1: // RRC
		return value>>1 | value<<7, value & 1
	case 2: // RL
		return value<<1 | c.carry(), value >> 7
	case 3: // RR
		return value>>1 | c.carry()<<7, value & 1
	case 4: // SLA
		return value << 1, value >> 7
	case 5: // SRA
		return value>>1 | value&0x80, value & 1
	case 6: // SLL
		return value<<1 | 1, value >> 7
	}
	return value >> 1, value & 1 // SRL
}

// rotateAccumulator ends RLCA, RRCA, RLA and RRA.
func (c *CPU) rotateAccumulator(result, carry byte) {
	c.Reg[A] = result
	c.setFlags(c.Reg[F]&flagsSZP | result&flagsXY | carry)
}

// changeCarry is SCF and CCF. Flags that the instruction before left alone leak into X and Y.
func (c *CPU) changeCarry(flags, lastQ byte) {
	c.setFlags(c.Reg[F]&flagsSZP | (c.Reg[F]^lastQ|c.Reg[A])&flagsXY | flags)
}

func (c *CPU) decimalAdjust() {
	a, flags := c.Reg[A], c.Reg[F]
	carry := flags&FlagC != 0 || a > 0x99
	adjustment := flagIf(flags&FlagH != 0 || a&0x0F > 9, 0x06) | flagIf(carry, 0x60)
	if flags&FlagN != 0 {
		adjustment = -adjustment
	}
	c.Reg[A] += adjustment
	c.setFlags(withParity[c.Reg[A]] | (a^c.Reg[A])&FlagH | flags&FlagN | flagIf(carry, FlagC))
}
