package m68000

import (
	"math"
	"math/bits"
)

// mulu takes two cycles more for each one in the multiplier.
func mulu(c *CPU, op uint16) {
	by := source[uint16](c, op)
	c.product(op, uint32(uint16(c.R[rx(op)]))*uint32(by), by)
}

// muls takes two cycles more for each change between neighbouring bits of the multiplier.
func muls(c *CPU, op uint16) {
	by := source[uint16](c, op)
	c.product(op, extend(uint16(c.R[rx(op)]))*extend(by), by^by<<1)
}

func (c *CPU) product(op uint16, value uint32, additions uint16) {
	c.R[rx(op)] = logical(c, value)
	c.prefetch()
	c.idle(34 + 2*bits.OnesCount16(additions))
}

func divu(c *CPU, op uint16) {
	divisor, dividend := uint32(source[uint16](c, op)), c.R[rx(op)]
	switch {
	case divisor == 0:
		c.divideByZero(nz(uint16(dividend >> 16)))
	case dividend>>16 >= divisor:
		c.overflow(6)
	default:
		c.quotient(op, uint16(dividend/divisor), uint16(dividend%divisor), unsignedDivisionTime(dividend, divisor<<16))
	}
}

// unsignedDivisionTime follows the shifts and subtractions, whose paths differ in length.
func unsignedDivisionTime(rest, divisor uint32) int {
	cycles := 72
	for range 15 {
		carry := sign(rest) != 0
		switch rest <<= 1; {
		case carry:
			rest -= divisor
		case rest >= divisor:
			rest -= divisor
			cycles += 2
		default:
			cycles += 4
		}
	}
	return cycles
}

// divs divides the magnitudes, and takes two cycles for each zero in the quotient.
func divs(c *CPU, op uint16) {
	divisor, dividend := int64(int16(source[uint16](c, op))), int64(int32(c.R[rx(op)]))
	if divisor == 0 {
		c.divideByZero(FlagZ)
		return
	}
	quotient := dividend / divisor
	magnitude := max(quotient, -quotient)
	cycles := 12 + int(flagIf(dividend < 0, 2))
	if magnitude > math.MaxUint16 {
		c.overflow(cycles)
		return
	}
	cycles += 104 + 2*bits.OnesCount16(^uint16(magnitude)>>1)
	if divisor < 0 {
		cycles += 2
	} else if dividend < 0 {
		cycles += 4
	}
	if quotient != int64(int16(quotient)) {
		c.overflow(cycles)
	} else {
		c.quotient(op, uint16(quotient), uint16(dividend%divisor), cycles)
	}
}

func (c *CPU) quotient(op, quotient, remainder uint16, cycles int) {
	c.R[rx(op)] = uint32(remainder)<<16 | uint32(logical(c, quotient))
	c.idle(cycles)
	c.prefetch()
}

func (c *CPU) overflow(cycles int) {
	c.setCCR(c.SR&FlagX | FlagN | FlagV)
	c.idle(cycles)
	c.prefetch()
}

func (c *CPU) divideByZero(flags uint16) {
	c.setCCR(c.SR&FlagX | flags)
	c.idle(8)
	c.fault(VectorZeroDivide, c.PC+2)
}
