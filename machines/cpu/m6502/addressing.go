package m6502

// A mode makes an instruction's cycles up to the access to its operand.
//
// Indexing adds to the low byte first, and the bus sees that half-made address.
// A read stops there when no carry is needed; a write cannot take the risk and
// always spends the cycle, so the indexed modes have a second form for writes.
type mode uint8

const (
	implied   mode = iota // reads the byte after the opcode, and leaves it there
	immediate             // takes that byte
	zeroPage
	zeroPageX
	zeroPageY
	absolute
	absoluteX
	absoluteY
	absoluteXWrite
	absoluteYWrite
	indirectX
	indirectY
	indirectYWrite
)

// decode makes the cycles of an opcode and its mode. The operand is an address,
// or in the first two modes the byte itself.
func (c *CPU) decode() (in *instruction, operand uint16) {
	in = &opcodes[c.next()]
	if in.mode == implied {
		return in, uint16(c.fetch(c.PC))
	}
	return in, c.address(in.mode, c.next())
}

func (c *CPU) address(m mode, low byte) uint16 {
	switch m {
	case zeroPageX:
		return c.zeroPageIndexed(low, c.X)
	case zeroPageY:
		return c.zeroPageIndexed(low, c.Y)
	case absolute:
		return word(low, c.next())
	case absoluteX:
		return c.indexed(word(low, c.next()), c.X)
	case absoluteY:
		return c.indexed(word(low, c.next()), c.Y)
	case absoluteXWrite:
		return c.indexedWrite(word(low, c.next()), c.X)
	case absoluteYWrite:
		return c.indexedWrite(word(low, c.next()), c.Y)
	case indirectX:
		return c.pointer(c.zeroPageIndexed(low, c.X))
	case indirectY:
		return c.indexed(c.pointer(uint16(low)), c.Y)
	case indirectYWrite:
		return c.indexedWrite(c.pointer(uint16(low)), c.Y)
	default:
		return uint16(low)
	}
}

// next returns the next byte of the program.
func (c *CPU) next() byte {
	c.PC++
	return c.fetch(c.PC - 1)
}

// idle is a cycle with nothing to read: the bus sees the next opcode.
func (c *CPU) idle() { c.fetch(c.PC) }

func (c *CPU) zeroPageIndexed(base, index byte) uint16 {
	c.fetch(uint16(base))
	return uint16(base + index)
}

// pointer reads an address from memory. Its second byte never leaves the page.
func (c *CPU) pointer(at uint16) uint16 {
	low := c.read(at)
	return word(low, c.read(inPageOf(at, at+1)))
}

func (c *CPU) indexed(base uint16, index byte) uint16 {
	addr := base + uint16(index)
	if high(addr) != high(base) {
		c.fetch(inPageOf(base, addr))
	}
	return addr
}

func (c *CPU) indexedWrite(base uint16, index byte) uint16 {
	addr := base + uint16(index)
	c.fetch(inPageOf(base, addr))
	return addr
}

// inPageOf is addr as it stands before the carry reaches the high byte of base.
func inPageOf(base, addr uint16) uint16 { return base&0xFF00 | addr&0x00FF }

// modify reads a byte, and writes it back unchanged while it works on it. The
// operation writes the result.
func (c *CPU) modify(addr uint16) byte {
	value := c.read(addr)
	c.write(addr, value)
	return value
}

// store writes a result, and passes it on.
func (c *CPU) store(addr uint16, value byte) byte {
	c.write(addr, value)
	return value
}

func (c *CPU) push(value byte) {
	c.write(c.top(), value)
	c.S--
}

func (c *CPU) pull() byte {
	c.S++
	return c.read(c.top())
}

// firstPull makes the idle cycle that every pulling instruction starts with.
func (c *CPU) firstPull() byte {
	c.fetch(c.top())
	return c.pull()
}
