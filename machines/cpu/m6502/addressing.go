package m6502

// An addressing mode makes an instruction's cycles up to the access to its
// operand, and returns the operand's address.
//
// Indexing adds to the low byte first, and the bus sees that half-made address.
// A read stops there when no carry is needed; a write cannot take the risk and
// always spends the cycle, so the indexed modes have a second form for writes.

// immediate returns the next byte of the program.
func (c *CPU) immediate() byte {
	c.PC++
	return c.bus.Fetch(c.PC - 1)
}

// idle is a cycle with nothing to read: the bus sees the next opcode.
func (c *CPU) idle() { c.bus.Fetch(c.PC) }

func (c *CPU) read(addr uint16) byte         { return c.bus.Read(addr) }
func (c *CPU) write(addr uint16, value byte) { c.bus.Write(addr, value) }

func (c *CPU) zeroPage() uint16  { return uint16(c.immediate()) }
func (c *CPU) zeroPageX() uint16 { return c.zeroPageIndexed(c.X) }
func (c *CPU) zeroPageY() uint16 { return c.zeroPageIndexed(c.Y) }

func (c *CPU) zeroPageIndexed(index byte) uint16 {
	base := c.immediate()
	c.bus.Fetch(uint16(base))
	return uint16(base + index)
}

func (c *CPU) absolute() uint16 {
	low := c.immediate()
	return word(low, c.immediate())
}

func (c *CPU) absoluteX() uint16      { return c.indexed(c.absolute(), c.X) }
func (c *CPU) absoluteY() uint16      { return c.indexed(c.absolute(), c.Y) }
func (c *CPU) absoluteXWrite() uint16 { return c.indexedWrite(c.absolute(), c.X) }
func (c *CPU) absoluteYWrite() uint16 { return c.indexedWrite(c.absolute(), c.Y) }

func (c *CPU) indirectX() uint16      { return c.pointer(c.zeroPageX()) }
func (c *CPU) indirectY() uint16      { return c.indexed(c.pointer(c.zeroPage()), c.Y) }
func (c *CPU) indirectYWrite() uint16 { return c.indexedWrite(c.pointer(c.zeroPage()), c.Y) }

// pointer reads an address from memory. Its second byte never leaves the page.
func (c *CPU) pointer(at uint16) uint16 {
	low := c.read(at)
	return word(low, c.read(inPageOf(at, at+1)))
}

func (c *CPU) indexed(base uint16, index byte) uint16 {
	addr := base + uint16(index)
	if high(addr) != high(base) {
		c.bus.Fetch(inPageOf(base, addr))
	}
	return addr
}

func (c *CPU) indexedWrite(base uint16, index byte) uint16 {
	addr := base + uint16(index)
	c.bus.Fetch(inPageOf(base, addr))
	return addr
}

// inPageOf is addr as it stands before the carry reaches the high byte of base.
func inPageOf(base, addr uint16) uint16 { return base&0xFF00 | addr&0x00FF }

// modify reads a byte, writes it back unchanged while it works, then writes and
// returns the result.
func (c *CPU) modify(addr uint16, operation func(*CPU, byte) byte) byte {
	value := c.read(addr)
	c.write(addr, value)
	value = operation(c, value)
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

// firstPull makes the two idle cycles that every pulling instruction starts with.
func (c *CPU) firstPull() byte {
	c.idle()
	c.bus.Fetch(c.top())
	return c.pull()
}
