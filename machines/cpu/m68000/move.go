package m68000

import "math/bits"

func moveToRegister[T size](c *CPU, op uint16) {
	setData(c, rx(op), logical(c, source[T](c, op)))
	c.prefetch()
}

func movea[T size](c *CPU, op uint16) {
	c.R[A0+rx(op)] = uint32(signed(source[T](c, op)))
	c.prefetch()
}

func moveq(c *CPU, op uint16) {
	c.R[rx(op)] = logical(c, uint32(int8(op)))
	c.prefetch()
}

// destination is MOVE's second effective address, whose halves are the other way round.
func destination(op uint16) uint16 { return op>>3&0x38 | rx(op) }

func moveToMemory[T size](c *CPU, op uint16) {
	value, an := source[T](c, op), &c.R[A0+rx(op)]
	switch to := destination(op); {
	case mode(to) <= modePostincrement:
		c.skew = 2
		if store(c, op, *an, value); mode(to) == modePostincrement {
			*an += stride[T](rx(op))
		}
	case mode(to) == modePredecrement:
		moveDown(c, op, value)
		return
	case to == fieldLong && !needsNoRead(op):
		addr := c.longFromQueue()
		c.skew = 0
		store(c, op, addr, value)
		c.next()
	default:
		addr := c.locate(to)
		c.skew = 0
		store(c, op, addr, value)
	}
	c.prefetch()
}

// store writes MOVE's operand, and sets the flags.
func store[T size](c *CPU, op uint16, addr uint32, value T) {
	if !isLong[T]() {
		write(c, addr, logical(c, value))
		return
	}
	if addr&1 != 0 {
		c.flagsBeforeLongStore(op, uint32(value))
	}
	write(c, addr, uint32(value))
	logical(c, value)
}

// flagsBeforeLongStore leaves the flags as an address error finds them. The ALU
// tests a long a word at a time, and how far it has got depends on the modes.
func (c *CPU) flagsBeforeLongStore(op uint16, value uint32) {
	switch to := destination(op); {
	case needsNoRead(op) && mode(to) <= modePostincrement:
	case needsNoRead(op) && mode(to) != modeOther:
		c.SR = c.SR&^(FlagN|FlagZ) | nz(uint16(value>>16))
	case !needsNoRead(op) && (mode(to) <= modePostincrement || to == fieldLong):
		logical(c, uint16(value))
	default:
		logical(c, value)
	}
}

// moveDown is MOVE to -(An), which prefetches before it writes.
func moveDown[T size](c *CPU, op uint16, value T) {
	an := &c.R[A0+rx(op)]
	addr := *an - stride[T](rx(op))
	logical(c, value)
	c.prefetch()
	if c.skew = 0; !isLong[T]() {
		*an, c.opcode = addr, c.IR // a fault stacks the next instruction's opcode
	}
	writeDown(c, addr, value)
	*an = addr
}

// registerList reads MOVEM's mask, and then its address.
func (c *CPU) registerList(op uint16) (mask uint16, addr uint32) {
	mask, addr = c.next(), c.control(op)
	c.skew = 2
	return mask, addr
}

func movemToMemory[T size](c *CPU, op uint16) {
	mask, addr := c.registerList(op)
	if mode(op) == modePredecrement {
		for ; mask != 0; mask &= mask - 1 {
			addr -= stride[T](0)
			writeDown(c, addr, T(c.R[SP-bits.TrailingZeros16(mask)&15]))
		}
		c.R[A0+ry(op)] = addr
	}
	for ; mask != 0; mask &= mask - 1 {
		write(c, addr, T(c.R[bits.TrailingZeros16(mask)&15]))
		addr += stride[T](0)
	}
	c.prefetch()
}

// movemToRegisters reads one word more than it needs.
func movemToRegisters[T size](c *CPU, op uint16) {
	mask, addr := c.registerList(op)
	for ; mask != 0; mask &= mask - 1 {
		c.R[bits.TrailingZeros16(mask)&15] = uint32(signed(read[T](c, addr)))
		addr += stride[T](0)
	}
	if read[uint16](c, addr); mode(op) == modePostincrement {
		c.R[A0+ry(op)] = addr
	}
	c.prefetch()
}

func movepToMemory[T size](c *CPU, op uint16) {
	addr := c.R[A0+ry(op)] + extend(c.next())
	for left := bitsOf[T](); left > 0; left, addr = left-8, addr+2 {
		c.bus.Write8(addr, uint8(c.R[rx(op)]>>(left-8)))
	}
	c.prefetch()
}

func movepToRegister[T size](c *CPU, op uint16) {
	addr, value := c.R[A0+ry(op)]+extend(c.next()), uint32(0)
	for i := range stride[T](0) {
		value = value<<8 | uint32(c.bus.Read8(addr+2*i))
	}
	setData(c, rx(op), T(value))
	c.prefetch()
}

func exg(c *CPU, op uint16) {
	const bothAddresses = 0x48
	x, y := rx(op)+flagIf(op&0xF8 == bothAddresses, A0), op&15
	c.R[x], c.R[y] = c.R[y], c.R[x]
	c.prefetch()
	c.idle(2)
}

func (c *CPU) effectiveAddress(op uint16) uint32 {
	addr := c.control(op)
	c.idle(int(flagIf(isIndexed(op), 2)))
	return addr
}

func lea(c *CPU, op uint16) {
	c.R[A0+rx(op)] = c.effectiveAddress(op)
	c.prefetch()
}

func pea(c *CPU, op uint16) {
	if addr := c.effectiveAddress(op); field(op) == fieldShort || field(op) == fieldLong {
		c.push(addr)
		c.prefetch()
	} else {
		c.prefetch()
		c.push(addr)
	}
}

func link(c *CPU, op uint16) {
	an, room := &c.R[A0+ry(op)], extend(c.next())
	c.push(*an)
	*an = c.R[SP]
	c.R[SP] += room
	c.prefetch()
}

func unlk(c *CPU, op uint16) {
	an := &c.R[A0+ry(op)]
	c.skew = 2
	saved := read[uint32](c, *an)
	c.R[SP] = *an + 4
	*an = saved
	c.prefetch()
}
