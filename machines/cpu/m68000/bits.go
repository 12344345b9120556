package m68000

import "math/bits"

// The shifts and rotations, by bits 3 and 4 of a register shift's opcode and then its direction.
const (
	asr = iota
	asl
	lsr
	lsl
	roxr
	roxl
	ror
	rol
)

// shift does any of them, by a count below 64.
func shift[T size](c *CPU, kind uint16, value T, count uint32) (result T) {
	width, wide := bitsOf[T](), uint64(value)
	var carry, overflow uint16
	x, setsX := c.x(), count != 0
	switch kind {
	case asr:
		result, carry = T(int64(signed(value))>>count), uint16(int64(signed(value))<<1>>count&1)
	case lsr:
		result, carry = T(wide>>count), uint16(wide<<1>>count&1)
	case asl:
		overflow = flagIf(signed(value<<count)>>count != signed(value), FlagV)
		fallthrough
	case lsl:
		result, carry = value<<count, uint16(wide<<count>>width&1)
	case roxr, roxl:
		if count %= width + 1; kind == roxr {
			count = width + 1 - count
		}
		wide |= uint64(x) << width
		wide = wide<<count | wide>>(width+1-count)
		result, carry = T(wide), uint16(wide>>width&1)
	case ror:
		result = value>>(count%width) | value<<(width-count%width)
		carry, setsX = flagIf(setsX, sign(result)), false
	case rol:
		result = value<<(count%width) | value>>(width-count%width)
		carry, setsX = flagIf(setsX, uint16(result&1)), false
	}
	if setsX {
		x = carry
	}
	c.setCCR(x*FlagX | nz(result) | overflow | carry)
	return result
}

func shiftRegister[T size](c *CPU, op uint16) {
	const countInRegister = 0x20
	count := quick(op)
	if op&countInRegister != 0 {
		count = c.R[rx(op)] % 64
	}
	setData(c, op, shift(c, op>>2&6|op>>8&1, T(c.R[ry(op)]), count))
	c.prefetch()
	c.idle(2 + 2*int(count) + int(flagIf(isLong[T](), 2)))
}

func shiftMemory(c *CPU, op uint16) {
	replace(c, op, shift(c, op>>8&7, source[uint16](c, op), 1), 0)
}

func swap(c *CPU, op uint16) {
	c.R[ry(op)] = logical(c, bits.RotateLeft32(c.R[ry(op)], 16))
	c.prefetch()
}

// The single-bit instructions, by bits 6 and 7 of the opcode.
const (
	btst = iota
	bchg
	bclr
	bset
)

func bitByRegister(c *CPU, op uint16)  { c.bit(op, c.R[rx(op)]) }
func bitByImmediate(c *CPU, op uint16) { c.bit(op, uint32(c.next())) }

// bit works on a long in a register, or a byte in memory.
func (c *CPU) bit(op uint16, number uint32) {
	switch kind := op >> 6 & 3; {
	case inRegister(op):
		replace(c, op, changeBit(c, kind, c.R[ry(op)], 1<<(number%32)),
			int(2+flagIf(kind == bclr, 2)+flagIf(kind != btst && number%32 >= 16, 2)))
	case kind == btst:
		changeBit(c, kind, source[uint8](c, op), 1<<(number%8))
		c.prefetch()
		c.idle(int(flagIf(needsNoRead(op), 2)))
	default:
		replace(c, op, changeBit(c, kind, source[uint8](c, op), 1<<(number%8)), 0)
	}
}

func changeBit[T size](c *CPU, kind uint16, value, bit T) T {
	c.SR = c.SR&^FlagZ | flagIf(value&bit == 0, FlagZ)
	return [...]T{btst: value, bchg: value ^ bit, bclr: value &^ bit, bset: value | bit}[kind&3]
}

func tas(c *CPU, op uint16) {
	value := source[uint8](c, op)
	if value = logical(c, value) | 0x80; inRegister(op) {
		setData(c, op, value)
	} else {
		c.idle(2)
		write(c, c.operand, value)
	}
	c.prefetch()
}

func scc(c *CPU, op uint16) {
	source[uint8](c, op)
	set := c.holds(op)
	replace(c, op, uint8(flagIf(set, 0xFF)), 0)
	c.idle(int(flagIf(set && inRegister(op), 2)))
}
