package m6502

import "fmt"

// The opcodes that the designers left undecoded switch on two operations at once.

func (c *CPU) slo(addr uint16) { c.ora(c.modify(addr, asl)) }
func (c *CPU) rla(addr uint16) { c.and(c.modify(addr, rol)) }
func (c *CPU) sre(addr uint16) { c.eor(c.modify(addr, lsr)) }
func (c *CPU) rra(addr uint16) { c.adc(c.modify(addr, ror)) }
func (c *CPU) dcp(addr uint16) { c.cmp(c.modify(addr, dec)) }
func (c *CPU) isc(addr uint16) { c.sbc(c.modify(addr, inc)) }

// unstableBits are the bits of A that ANE and LXA see as set. They vary from chip to chip.
const unstableBits = 0xEE

func (c *CPU) ane(value byte) { c.lda((c.A | unstableBits) & c.X & value) }
func (c *CPU) lxa(value byte) { c.lax((c.A | unstableBits) & value) }
func (c *CPU) alr(value byte) { c.A = lsr(c, c.A&value) }

func (c *CPU) lax(value byte) {
	c.lda(value)
	c.X = value
}

func (c *CPU) las(value byte) {
	c.S &= value
	c.lax(c.S)
}

func (c *CPU) anc(value byte) {
	c.and(value)
	c.setFlag(FlagC, c.P&FlagN != 0)
}

func (c *CPU) sbx(value byte) {
	c.compare(c.A&c.X, value)
	c.X = c.A&c.X - value
}

// arr is AND then ROR, with the adder's flags and its decimal correction.
func (c *CPU) arr(value byte) {
	value &= c.A
	c.A = ror(c, value)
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
func (c *CPU) jam() {
	for _, addr := range [...]uint16{c.PC, 0xFFFF, 0xFFFE, 0xFFFE} {
		c.bus.Fetch(addr)
	}
	c.PC--
	c.Jammed, c.poll = true, polledNothing
	c.track.Halted(fmt.Sprintf("the 6502 ran a JAM opcode at $%04X", c.PC))
}
