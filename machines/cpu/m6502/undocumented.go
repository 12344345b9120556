package m6502

import "fmt"

// The opcodes that the designers left undecoded switch on two operations at once.

func slo(c *CPU, addr uint16) { ora(c, c.store(addr, c.shiftLeft(c.modify(addr), 0))) }
func rla(c *CPU, addr uint16) { and(c, c.store(addr, c.rotateLeft(c.modify(addr)))) }
func sre(c *CPU, addr uint16) { eor(c, c.store(addr, c.shiftRight(c.modify(addr), 0))) }
func rra(c *CPU, addr uint16) { adc(c, c.store(addr, c.rotateRight(c.modify(addr)))) }
func dcp(c *CPU, addr uint16) { cmp(c, c.store(addr, c.modify(addr)-1)) }
func isc(c *CPU, addr uint16) { sbc(c, c.store(addr, c.modify(addr)+1)) }
func sax(c *CPU, addr uint16) { c.write(addr, c.A&c.X) }

// unstableBits are the bits of A that ANE and LXA see as set. They vary from chip to chip.
const unstableBits = 0xEE

func ane(c *CPU, value byte) { lda(c, (c.A|unstableBits)&c.X&value) }
func lxa(c *CPU, value byte) { lax(c, (c.A|unstableBits)&value) }
func alr(c *CPU, value byte) { c.A = c.shiftRight(c.A&value, 0) }

func lax(c *CPU, value byte) {
	lda(c, value)
	c.X = value
}

func las(c *CPU, value byte) {
	c.S &= value
	lax(c, c.S)
}

func anc(c *CPU, value byte) {
	and(c, value)
	c.setFlag(FlagC, c.P&FlagN != 0)
}

func sbx(c *CPU, value byte) {
	c.compare(c.A&c.X, value)
	c.X = c.A&c.X - value
}

// arr is AND then ROR, with the adder's flags and its decimal correction.
func arr(c *CPU, value byte) {
	value &= c.A
	c.A = c.rotateRight(value)
	c.setFlag(FlagV, (c.A^value)&0x40 != 0)
	if c.P&FlagD == 0 {
		c.setFlag(FlagC, c.A&0x40 != 0)
		return
	}
	if value&0x0F >= 0x05 {
		c.A = c.A&0xF0 | (c.A+6)&0x0F
	}
	c.setFlag(FlagC, value >= 0x50)
	if value >= 0x50 {
		c.A += 0x60
	}
}

func sha(c *CPU, base uint16)       { c.storeMasked(base, c.Y, c.A&c.X) }
func shaIndirect(c *CPU, at uint16) { sha(c, c.pointer(at)) }
func shx(c *CPU, base uint16)       { c.storeMasked(base, c.Y, c.X) }
func shy(c *CPU, base uint16)       { c.storeMasked(base, c.X, c.Y) }

func tas(c *CPU, base uint16) {
	c.S = c.A & c.X
	sha(c, base)
}

// storeMasked is SHA, SHX, SHY and TAS. The value meets the carry into the high
// byte of the address on an internal bus, and each corrupts the other.
func (c *CPU) storeMasked(base uint16, index, value byte) {
	addr := c.indexedWrite(base, index)
	value &= high(base) + 1
	if high(addr) != high(base) {
		addr = word(byte(addr), value)
	}
	c.write(addr, value)
}

// jam stops the CPU until it is reset. The PC stays on the opcode, to show it.
func jam(c *CPU, _ byte) {
	for _, addr := range [...]uint16{0xFFFF, 0xFFFE, 0xFFFE} {
		c.fetch(addr)
	}
	c.PC--
	c.Jammed, c.poll = true, polledNothing
	c.track.Halted(fmt.Sprintf("the 6502 ran a JAM opcode at $%04X", c.PC))
}
