package m6502

// The documented operations, but for those of flow.go.

func lda(c *CPU, value byte) { c.A = c.nz(value) }
func ldx(c *CPU, value byte) { c.X = c.nz(value) }
func ldy(c *CPU, value byte) { c.Y = c.nz(value) }
func and(c *CPU, value byte) { lda(c, c.A&value) }
func ora(c *CPU, value byte) { lda(c, c.A|value) }
func eor(c *CPU, value byte) { lda(c, c.A^value) }
func cmp(c *CPU, value byte) { c.compare(c.A, value) }
func cpx(c *CPU, value byte) { c.compare(c.X, value) }
func cpy(c *CPU, value byte) { c.compare(c.Y, value) }

func bit(c *CPU, value byte) {
	c.P = c.P&^(FlagN|FlagV) | value&(FlagN|FlagV)
	c.setFlag(FlagZ, c.A&value == 0)
}

func adc(c *CPU, value byte) {
	if c.P&FlagD != 0 {
		c.addDecimal(value)
	} else {
		c.addBinary(value)
	}
}

func sbc(c *CPU, value byte) {
	if c.P&FlagD != 0 {
		c.subtractDecimal(value)
	} else {
		c.addBinary(^value)
	}
}

func sta(c *CPU, addr uint16) { c.write(addr, c.A) }
func stx(c *CPU, addr uint16) { c.write(addr, c.X) }
func sty(c *CPU, addr uint16) { c.write(addr, c.Y) }

func asl(c *CPU, addr uint16) { c.write(addr, c.shiftLeft(c.modify(addr), 0)) }
func rol(c *CPU, addr uint16) { c.write(addr, c.rotateLeft(c.modify(addr))) }
func lsr(c *CPU, addr uint16) { c.write(addr, c.shiftRight(c.modify(addr), 0)) }
func ror(c *CPU, addr uint16) { c.write(addr, c.rotateRight(c.modify(addr))) }
func inc(c *CPU, addr uint16) { c.write(addr, c.nz(c.modify(addr)+1)) }
func dec(c *CPU, addr uint16) { c.write(addr, c.nz(c.modify(addr)-1)) }

// The implied operations throw away the byte that they are given.

func nop(*CPU, byte)      {}
func aslA(c *CPU, _ byte) { c.A = c.shiftLeft(c.A, 0) }
func rolA(c *CPU, _ byte) { c.A = c.rotateLeft(c.A) }
func lsrA(c *CPU, _ byte) { c.A = c.shiftRight(c.A, 0) }
func rorA(c *CPU, _ byte) { c.A = c.rotateRight(c.A) }

func inx(c *CPU, _ byte) { ldx(c, c.X+1) }
func iny(c *CPU, _ byte) { ldy(c, c.Y+1) }
func dex(c *CPU, _ byte) { ldx(c, c.X-1) }
func dey(c *CPU, _ byte) { ldy(c, c.Y-1) }
func tax(c *CPU, _ byte) { ldx(c, c.A) }
func tay(c *CPU, _ byte) { ldy(c, c.A) }
func txa(c *CPU, _ byte) { lda(c, c.X) }
func tya(c *CPU, _ byte) { lda(c, c.Y) }
func tsx(c *CPU, _ byte) { ldx(c, c.S) }
func txs(c *CPU, _ byte) { c.S = c.X }

func pha(c *CPU, _ byte) { c.push(c.A) }
func php(c *CPU, _ byte) { c.push(c.P | FlagB) }
func pla(c *CPU, _ byte) { lda(c, c.firstPull()) }
func plp(c *CPU, _ byte) { c.changeStatus(c.firstPull()) }

func clc(c *CPU, _ byte) { c.P &^= FlagC }
func sec(c *CPU, _ byte) { c.P |= FlagC }
func cld(c *CPU, _ byte) { c.P &^= FlagD }
func sed(c *CPU, _ byte) { c.P |= FlagD }
func clv(c *CPU, _ byte) { c.P &^= FlagV }
func cli(c *CPU, _ byte) { c.changeStatus(c.P &^ FlagI) }
func sei(c *CPU, _ byte) { c.changeStatus(c.P | FlagI) }
