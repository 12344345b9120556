package m68000

// size is an operand: a byte, a word or a long. The compiler makes a copy of a
// generic function for each, in which the tests below are constants.
type size interface{ uint8 | uint16 | uint32 }

func isByte[T size]() bool { return uint32(^T(0)) == 0xFF }
func isLong[T size]() bool { return uint32(^T(0)) > 0xFFFF }

func bitsOf[T size]() uint32 {
	ones := uint32(^T(0))
	return 8 + ones>>8&8 + ones>>16&16
}

// sign is an operand's top bit.
func sign[T size](value T) uint16 { return uint16(value / (^T(0)/2 + 1)) }

func signed[T size](value T) int32 {
	spare := 32 - bitsOf[T]()
	return int32(value) << spare >> spare
}

func extend(word uint16) uint32 { return uint32(int16(word)) }

// The addressing modes, as the upper three bits of an effective address field.
const (
	modeData = iota
	modeAddress
	modeIndirect
	modePostincrement
	modePredecrement
	modeDisplacement
	modeIndex
	modeOther
)

// The whole fields of the modes that have no register.
const (
	fieldShort = modeOther<<3 + iota
	fieldLong
	fieldPCDisplacement
	fieldPCIndex
	fieldImmediate
)

// An opcode has an effective address in its low six bits, and often a register in bits 9 to 11.
func field(op uint16) uint16 { return op & 0x3F }
func mode(op uint16) uint16  { return op >> 3 & 7 }
func rx(op uint16) uint16    { return op >> 9 & 7 }
func ry(op uint16) uint16    { return op & 7 }

const memoryModes = 0x30 // one of these bits is set in each

func inRegister(op uint16) bool { return op&memoryModes == 0 }

// needsNoRead reports an operand that is in a register or in the instruction.
func needsNoRead(op uint16) bool { return inRegister(op) || field(op) == fieldImmediate }

// setData changes as much of a data register as the size covers.
func setData[T size](c *CPU, n uint16, value T) {
	c.R[n&7] = c.R[n&7]&^uint32(^T(0)) | uint32(value)
}

// stride is how far (An)+ and -(An) move. The stack pointer stays even.
func stride[T size](n uint16) uint32 {
	if isByte[T]() && n == 7 {
		return 2
	}
	return bitsOf[T]() / 8
}

func (c *CPU) indexed(base uint32, extension uint16) uint32 {
	const longIndex = 0x0800
	index := c.R[extension>>12]
	if extension&longIndex == 0 {
		index = extend(uint16(index))
	}
	return base + index + uint32(int8(extension))
}

// locate works out the address of a mode that has extension words, and consumes them.
func (c *CPU) locate(op uint16) (addr uint32) {
	base := c.R[A0+ry(op)]
	switch field(op) {
	case fieldShort:
		return extend(c.next())
	case fieldLong:
		return c.nextLong()
	case fieldPCDisplacement, fieldPCIndex:
		base = c.PC + 2
	}
	if isIndexed(op) {
		c.idle(2)
		addr = c.indexed(base, c.next())
	} else {
		addr = base + extend(c.next())
	}
	c.skew = -2
	return addr
}

func isIndexed(op uint16) bool { return mode(op) == modeIndex || field(op) == fieldPCIndex }

// load reads an operand that is not in a register, and notes its address.
func load[T size](c *CPU) T {
	op := c.opcode
	an := &c.R[A0+ry(op)]
	addr := *an
	switch mode(op) {
	case modeIndirect:
	case modePostincrement:
		if isLong[T]() { // the register moves only once the first word is in
			value := read[uint32](c, addr)
			c.operand, *an = addr, addr+4
			return T(value)
		}
		*an += stride[T](ry(op))
	case modePredecrement:
		c.idle(2)
		addr -= stride[T](ry(op))
		if *an = addr; !isLong[T]() {
			c.skew = 2
		}
	case modeDisplacement:
		addr += extend(c.next())
		c.skew = -2
	default:
		if field(op) == fieldImmediate {
			return immediate[T](c)
		}
		addr = c.locate(op)
	}
	c.operand = addr
	return read[T](c, addr)
}

func immediate[T size](c *CPU) T {
	if isLong[T]() {
		return T(c.nextLong())
	}
	return T(c.next())
}

// source reads an operand in any mode.
func source[T size](c *CPU, op uint16) T {
	if op&memoryModes == 0 {
		return T(c.R[op&15])
	}
	return load[T](c)
}

// replace ends an instruction that changes the operand that source has read.
// A long in a register takes longer, since the ALU is a word wide.
func replace[T size](c *CPU, op uint16, value T, longIdle int) {
	c.prefetch()
	if !inRegister(op) {
		writeDown(c, c.operand, value)
	} else if setData(c, op, value); isLong[T]() {
		c.idle(longIdle)
	}
}

// control works out the address for LEA, PEA and MOVEM, which read no operand there.
func (c *CPU) control(op uint16) uint32 {
	if mode(op) < modeDisplacement {
		return c.R[A0+ry(op)]
	}
	return c.locate(op)
}
