package w65816

// address is where an instruction's data starts. The next byte is in the next
// bank if need be, unless inBank is set.
type address uint32

const inBank address = 1 << 24

func bankZero(offset uint16) address { return inBank | address(offset) }

func (a address) bus() uint32     { return uint32(a) & addressMask }
func (a address) endsAPage() bool { return byte(a) == 0xFF }

func (a address) next() address {
	if a&inBank != 0 {
		return a&^0xFFFF | (a+1)&0xFFFF
	}
	return (a + 1) & addressMask
}

func (c *CPU) readWord(a address) uint16 {
	if a.endsAPage() {
		return c.readSplit(a, a.next())
	}
	return c.bus.ReadWord(a.bus())
}

func (c *CPU) readSplit(low, high address) uint16 {
	return word(c.bus.Read(low.bus()), c.bus.Read(high.bus()))
}

// read reads data of the width that a flag, M or X, gives it.
func (c *CPU) read(a address, flag byte) uint16 {
	switch {
	case c.P&flag != 0:
		return uint16(c.bus.Read(a.bus()))
	case a.endsAPage():
		return c.readSplit(a, a.next())
	}
	return c.bus.ReadWord(a.bus())
}

func (c *CPU) write(a address, flag byte, value uint16) {
	switch {
	case c.P&flag != 0:
		c.bus.Write(a.bus(), byte(value))
	case a.endsAPage():
		c.bus.Write(a.bus(), byte(value))
		c.bus.Write(a.next().bus(), high(value))
	default:
		c.bus.WriteWord(a.bus(), value)
	}
}

func (c *CPU) load(a address) uint16              { return c.read(a, FlagM) }
func (c *CPU) loadIndex(a address) uint16         { return c.read(a, FlagX) }
func (c *CPU) store(a address, value uint16)      { c.write(a, FlagM, value) }
func (c *CPU) storeIndex(a address, value uint16) { c.write(a, FlagX, value) }

// modify is a read-modify-write instruction, which writes its high byte first.
func (c *CPU) modify(a address, operation func(*CPU, uint16) uint16) {
	value := operation(c, c.load(a))
	c.Quiet++
	if !c.narrow() {
		c.bus.Write(a.next().bus(), high(value))
	}
	c.bus.Write(a.bus(), byte(value))
}

func (c *CPU) accumulator() uint16 { return c.A & c.mask(FlagM) }

// mask has the bits of a value whose width a flag gives.
func (c *CPU) mask(flag byte) uint16 {
	if c.P&flag != 0 {
		return 0xFF
	}
	return 0xFFFF
}

func (c *CPU) immediate() uint16      { return uint16(c.operand) & c.mask(FlagM) }
func (c *CPU) immediateIndex() uint16 { return uint16(c.operand) & c.mask(FlagX) }

func (c *CPU) data(offset uint16) address { return address(long(c.DBR, offset)) }

func (c *CPU) absolute() address       { return c.data(uint16(c.operand)) }
func (c *CPU) absoluteX() address      { return c.indexed(c.absolute(), c.X) }
func (c *CPU) absoluteY() address      { return c.indexed(c.absolute(), c.Y) }
func (c *CPU) absoluteXWrite() address { return c.indexedWrite(c.absolute(), c.X) }
func (c *CPU) absoluteYWrite() address { return c.indexedWrite(c.absolute(), c.Y) }
func (c *CPU) absoluteLong() address   { return address(c.operand) }
func (c *CPU) absoluteLongX() address  { return (c.absoluteLong() + address(c.X)) & addressMask }

// indexed takes a cycle to carry into the high byte, unless it is sure that there is no carry.
func (c *CPU) indexed(base address, index uint16) address {
	sum := (base + address(index)) & addressMask
	if !c.narrowIndex() || sum>>8 != base>>8 {
		c.Quiet++
	}
	return sum
}

func (c *CPU) indexedWrite(base address, index uint16) address {
	c.Quiet++
	return (base + address(index)) & addressMask
}

// direct takes a cycle more if the direct page does not start on a page.
func (c *CPU) direct() address {
	if byte(c.D) != 0 {
		c.Quiet++
	}
	return bankZero(c.D + uint16(byte(c.operand)))
}

// zeroPaged reports whether direct addresses wrap in their page, as a 6502's do.
func (c *CPU) zeroPaged() bool { return c.E && byte(c.D) == 0 }

func (c *CPU) directIndexed(index uint16) address {
	base := uint16(c.direct())
	if c.Quiet++; c.zeroPaged() {
		return bankZero(c.D | (base+index)&0xFF)
	}
	return bankZero(base + index)
}

func (c *CPU) directX() address { return c.directIndexed(c.X) }
func (c *CPU) directY() address { return c.directIndexed(c.Y) }

// pointer follows a pointer on the direct page into the data bank.
func (c *CPU) pointer(a address) address {
	if a.endsAPage() && c.zeroPaged() {
		return c.data(c.readSplit(a, a&^0xFF))
	}
	return c.data(c.readWord(a))
}

func (c *CPU) longPointer(a address) address {
	offset := c.readWord(a)
	return address(long(c.bus.Read(uint32(uint16(a)+2)), offset))
}

func (c *CPU) indirect() address       { return c.pointer(c.direct()) }
func (c *CPU) indirectX() address      { return c.pointer(c.directX()) }
func (c *CPU) indirectY() address      { return c.indexed(c.indirect(), c.Y) }
func (c *CPU) indirectYWrite() address { return c.indexedWrite(c.indirect(), c.Y) }
func (c *CPU) indirectLong() address   { return c.longPointer(c.direct()) }
func (c *CPU) indirectLongY() address  { return (c.indirectLong() + address(c.Y)) & addressMask }

func (c *CPU) stackRelative() address {
	c.Quiet++
	return bankZero(c.S + uint16(byte(c.operand)))
}

func (c *CPU) stackIndirectY() address {
	return c.indexedWrite(c.data(c.readWord(c.stackRelative())), c.Y)
}
