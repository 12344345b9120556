package z80

const (
	prefixBits     = 0xCB
	prefixIX       = 0xDD
	prefixExtended = 0xED
	prefixIY       = 0xFD

	inMemory = 6 // in a register field
)

// executeBits runs the opcode after CB.
func (c *CPU) executeBits(op byte) {
	if op&7 == inMemory {
		c.changeBitsAt(op, c.HL())
	} else {
		c.Reg[op&7] = c.changeBits(op, c.Reg[op&7], c.Reg[op&7])
	}
}

// changeBits shifts, tests, resets or sets. BIT takes its X and Y flags from leaked.
func (c *CPU) changeBits(op, value, leaked byte) byte {
	switch bit := byte(1) << (op >> 3 & 7); op >> 6 {
	case 0:
		result, carry := c.shifted(op, value)
		c.setFlags(withParity[result] | carry)
		return result
	case 1:
		c.setFlags(c.carry() | FlagH | withParity[value&bit]&flagsSZP | leaked&flagsXY)
		return value
	case 2:
		return value &^ bit
	default:
		return value | bit
	}
}

// changeBitsAt also leaves the result in the opcode's register, if it names one.
func (c *CPU) changeBitsAt(op byte, addr uint16) {
	result := c.changeBits(op, c.readToChange(addr), high(c.WZ))
	if op>>6 == 1 {
		return
	}
	if c.write(addr, result); op&7 != inMemory {
		c.Reg[op&7] = result
	}
}

// executeIndexed runs what follows DD or FD.
func (c *CPU) executeIndexed(index *uint16, lastQ byte) {
	switch op := c.peek(); {
	case displacing[op]:
		c.executeDisplaced(c.opcode(), *index)
	case op == prefixIX, op == prefixIY:
		c.Last = afterPrefix // a step of its own, or memory full of prefixes would be one endless step
	case op == 0xD9, op == 0xEB, op == prefixExtended: // EXX and EX DE,HL ignore the prefix
		c.Execute()
	default: // the index register stands in for HL
		hl := c.HL()
		c.setHL(*index)
		c.Q = lastQ
		c.Execute()
		*index = c.HL()
		c.setHL(hl)
	}
}

// displacing marks the opcodes that have (HL), which a prefix makes (IX+d).
var displacing = func() (marks [256]bool) {
	for field := range 8 {
		marks[0x46|field<<3], marks[0x70|field], marks[0x86|field<<3] = true, true, true
	}
	marks[0x34], marks[0x35], marks[0x36], marks[prefixBits], marks[0x76] = true, true, true, true, false
	return marks
}()

func (c *CPU) executeDisplaced(op byte, index uint16) {
	switch {
	case op>>6 == 1 && op&7 == inMemory: // LD r,(IX+d)
		c.Reg[op>>3&7] = c.read(c.displaced(index, 5))
	case op>>6 == 1: // LD (IX+d),r
		c.write(c.displaced(index, 5), c.Reg[op&7])
	case op>>6 == 2: // ADD A,(IX+d) to CP (IX+d)
		c.arithmetic(op, c.read(c.displaced(index, 5)))
	case op == prefixBits:
		addr := c.displaced(index, 0)
		op = c.immediate()
		c.spend(2)
		c.changeBitsAt(op, addr)
	case op == 0x34: // INC (IX+d)
		addr := c.displaced(index, 5)
		c.write(addr, c.increment(c.readToChange(addr)))
	case op == 0x35: // DEC (IX+d)
		addr := c.displaced(index, 5)
		c.write(addr, c.decrement(c.readToChange(addr)))
	default: // LD (IX+d),n
		addr, value := c.displaced(index, 0), c.immediate()
		c.spend(2)
		c.write(addr, value)
	}
}

// displaced fetches a displacement, and spends the time that the addition takes.
func (c *CPU) displaced(index uint16, states int64) uint16 {
	c.WZ = index + uint16(int8(c.immediate()))
	c.spend(states)
	return c.WZ
}

var interruptModes = [4]byte{0, 0, 1, 2}

// executeExtended runs the opcode after ED. Most of them do nothing.
func (c *CPU) executeExtended(op byte) {
	if op&0xE4 == 0xA0 {
		c.executeBlock(op)
	}
	if op>>6 != 1 {
		return
	}
	switch field := op >> 3 & 7; op & 7 {
	case 0: // IN r,(C)
		c.WZ = c.BC() + 1
		value, carry := c.in(c.BC()), c.carry()
		c.Reg[field] = value
		c.setFlags(carry | withParity[value])
	case 1: // OUT (C),r
		c.WZ = c.BC() + 1
		c.out(c.BC(), flagIf(field != F, c.Reg[field]))
	case 2: // SBC HL,rr and ADC HL,rr
		c.carryWords(c.pair(op), int(field&1)*2-1)
	case 3: // LD (nn),rr and LD rr,(nn)
		if field&1 == 0 {
			c.storeWord(c.pair(op))
		} else {
			c.setPair(op, c.loadWord())
		}
	case 4: // NEG
		c.subtract(0, c.Reg[A], 0)
	case 5: // RETN and RETI
		c.IFF1 = c.IFF2
		c.ret()
	case 6: // IM
		c.IM = interruptModes[field&3]
	case 7:
		c.executeSpecial(op)
	}
}

func (c *CPU) executeSpecial(op byte) {
	a := c.Reg[A]
	switch op {
	case 0x47: // LD I,A
		c.I = a
		c.spend(1)
	case 0x4F: // LD R,A
		c.R, c.R7 = a, a
		c.spend(1)
	case 0x57: // LD A,I
		c.loadSpecial(c.I)
	case 0x5F: // LD A,R
		c.loadSpecial(c.refresh())
	case 0x67: // RRD
		value := c.read(c.HL())
		c.rotateDigits(a<<4|value>>4, value&0x0F)
	case 0x6F: // RLD
		value := c.read(c.HL())
		c.rotateDigits(value<<4|a&0x0F, value>>4)
	}
}

func (c *CPU) loadSpecial(value byte) {
	c.Reg[A], c.Last = value, afterLoadIR
	c.setFlags(c.carry() | signZero[value] | flagIf(c.IFF2, FlagP))
	c.spend(1)
}

func (c *CPU) rotateDigits(stored, digit byte) {
	c.spend(4)
	c.write(c.HL(), stored)
	c.Reg[A], c.WZ = c.Reg[A]&0xF0|digit, c.HL()+1
	c.setFlags(c.carry() | withParity[c.Reg[A]])
}
