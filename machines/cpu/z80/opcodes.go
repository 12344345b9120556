package z80

import "rollcall/machines/cpu"

// Execute runs one instruction. The CPU must not be Waiting.
func (c *CPU) Execute() {
	op, lastQ := c.opcode(), c.Q
	c.Q, c.Last = 0, 0
	r := &c.Reg
	switch op {
	case 0x00: // NOP

	// Loads of eight bits.
	case 0x40, 0x41, 0x42, 0x43, 0x44, 0x45, 0x47, 0x48, 0x49, 0x4A, 0x4B, 0x4C, 0x4D, 0x4F,
		0x50, 0x51, 0x52, 0x53, 0x54, 0x55, 0x57, 0x58, 0x59, 0x5A, 0x5B, 0x5C, 0x5D, 0x5F,
		0x60, 0x61, 0x62, 0x63, 0x64, 0x65, 0x67, 0x68, 0x69, 0x6A, 0x6B, 0x6C, 0x6D, 0x6F,
		0x78, 0x79, 0x7A, 0x7B, 0x7C, 0x7D, 0x7F: // LD r,r
		r[op>>3&7] = r[op&7]
	case 0x06, 0x0E, 0x16, 0x1E, 0x26, 0x2E, 0x3E: // LD r,n
		r[op>>3&7] = c.immediate()
	case 0x46, 0x4E, 0x56, 0x5E, 0x66, 0x6E, 0x7E: // LD r,(HL)
		r[op>>3&7] = c.read(c.HL())
	case 0x70, 0x71, 0x72, 0x73, 0x74, 0x75, 0x77: // LD (HL),r
		c.write(c.HL(), r[op&7])
	case 0x36: // LD (HL),n
		c.write(c.HL(), c.immediate())
	case 0x0A, 0x1A: // LD A,(rr)
		c.loadAccumulator(c.pair(op))
	case 0x3A: // LD A,(nn)
		c.loadAccumulator(c.immediateWord())
	case 0x02, 0x12: // LD (rr),A
		c.storeAccumulator(c.pair(op))
	case 0x32: // LD (nn),A
		c.storeAccumulator(c.immediateWord())

	// Loads of sixteen bits, and exchanges.
	case 0x01, 0x11, 0x21, 0x31: // LD rr,nn
		c.setPair(op, c.immediateWord())
	case 0x2A: // LD HL,(nn)
		c.setHL(c.loadWord())
	case 0x22: // LD (nn),HL
		c.storeWord(c.HL())
	case 0xF9: // LD SP,HL
		c.SP = c.HL()
		c.spend(2)
	case 0xC5, 0xD5, 0xE5: // PUSH rr
		c.push(c.pair(op))
	case 0xF5: // PUSH AF
		c.push(word(r[A], r[F]))
	case 0xC1, 0xD1, 0xE1: // POP rr
		c.setPair(op, c.pop())
	case 0xF1: // POP AF
		af := c.pop()
		r[A], r[F] = high(af), byte(af)
	case 0xEB: // EX DE,HL
		r[D], r[E], r[H], r[L] = r[H], r[L], r[D], r[E]
	case 0x08: // EX AF,AF'
		r[A], r[F], c.Alternate[A], c.Alternate[F] = c.Alternate[A], c.Alternate[F], r[A], r[F]
	case 0xD9: // EXX
		main, other := (*[F]byte)(r[:]), (*[F]byte)(c.Alternate[:])
		*main, *other = *other, *main
	case 0xE3: // EX (SP),HL
		c.setHL(c.exchangeTop(c.HL()))

	// Arithmetic.
	case 0x80, 0x81, 0x82, 0x83, 0x84, 0x85, 0x87: // ADD A,r
		c.add(r[op&7], 0)
	case 0x88, 0x89, 0x8A, 0x8B, 0x8C, 0x8D, 0x8F, 0x90, 0x91, 0x92, 0x93, 0x94, 0x95, 0x97,
		0x98, 0x99, 0x9A, 0x9B, 0x9C, 0x9D, 0x9F: // ADC A,r, SUB r, SBC A,r
		c.arithmetic(op, r[op&7])
	case 0xA0, 0xA1, 0xA2, 0xA3, 0xA4, 0xA5, 0xA7: // AND r
		c.and(r[op&7])
	case 0xA8, 0xA9, 0xAA, 0xAB, 0xAC, 0xAD, 0xAF: // XOR r
		c.logic(r[A] ^ r[op&7])
	case 0xB0, 0xB1, 0xB2, 0xB3, 0xB4, 0xB5, 0xB7: // OR r
		c.logic(r[A] | r[op&7])
	case 0xB8, 0xB9, 0xBA, 0xBB, 0xBC, 0xBD, 0xBF: // CP r
		c.compare(r[op&7])
	case 0xE6: // AND n
		c.and(c.immediate())
	case 0xFE: // CP n
		c.compare(c.immediate())
	case 0x86, 0x8E, 0x96, 0x9E, 0xA6, 0xAE, 0xB6, 0xBE: // ADD A,(HL) to CP (HL)
		c.arithmetic(op, c.read(c.HL()))
	case 0xC6, 0xCE, 0xD6, 0xDE, 0xEE, 0xF6: // ADD A,n to OR n
		c.arithmetic(op, c.immediate())
	case 0x04, 0x0C, 0x14, 0x1C, 0x24, 0x2C, 0x3C: // INC r
		r[op>>3&7] = c.increment(r[op>>3&7])
	case 0x05, 0x0D, 0x15, 0x1D, 0x25, 0x2D, 0x3D: // DEC r
		r[op>>3&7] = c.decrement(r[op>>3&7])
	case 0x34: // INC (HL)
		c.write(c.HL(), c.increment(c.readToChange(c.HL())))
	case 0x35: // DEC (HL)
		c.write(c.HL(), c.decrement(c.readToChange(c.HL())))
	case 0x03, 0x13, 0x23, 0x33: // INC rr
		c.setPair(op, c.pair(op)+1)
		c.spend(2)
	case 0x0B, 0x1B, 0x2B, 0x3B: // DEC rr
		c.setPair(op, c.pair(op)-1)
		c.spend(2)
	case 0x09, 0x19, 0x29, 0x39: // ADD HL,rr
		c.setHL(c.addWords(c.HL(), c.pair(op)))
	case 0x07, 0x0F, 0x17, 0x1F: // RLCA, RRCA, RLA, RRA
		c.rotateAccumulator(c.shifted(op, r[A]))
	case 0x27: // DAA
		c.decimalAdjust()
	case 0x2F: // CPL
		r[A] = ^r[A]
		c.setFlags(r[F]&^flagsXY | r[A]&flagsXY | FlagH | FlagN)
	case 0x37: // SCF
		c.changeCarry(FlagC, lastQ)
	case 0x3F: // CCF
		c.changeCarry(c.carry()*FlagH|(c.carry()^FlagC), lastQ)

	// Jumps, calls and returns.
	case 0x18: // JR
		c.jumpRelative(true)
	case 0x20, 0x28, 0x30, 0x38: // JR cc
		c.jumpRelative(c.holds(op &^ 0x20))
	case 0x10: // DJNZ
		r[B]--
		c.spend(1)
		c.jumpRelative(r[B] != 0)
	case 0xC3: // JP
		c.jump(true)
	case 0xC2, 0xCA, 0xD2, 0xDA, 0xE2, 0xEA, 0xF2, 0xFA: // JP cc
		c.jump(c.holds(op))
	case 0xE9: // JP (HL)
		c.PC = c.HL()
	case 0xCD: // CALL
		c.call(true)
	case 0xC4, 0xCC, 0xD4, 0xDC, 0xE4, 0xEC, 0xF4, 0xFC: // CALL cc
		c.call(c.holds(op))
	case 0xC7, 0xCF, 0xD7, 0xDF, 0xE7, 0xEF, 0xF7, 0xFF: // RST
		c.push(c.PC)
		c.enter(cpu.Subroutine, uint16(op&0x38))
	case 0xC9: // RET
		c.ret()
	case 0xC0, 0xC8, 0xD0, 0xD8, 0xE0, 0xE8, 0xF0, 0xF8: // RET cc
		if c.spend(1); c.holds(op) {
			c.ret()
		}

	// Ports and control.
	case 0xDB: // IN A,(n)
		port := word(r[A], c.immediate())
		r[A], c.WZ = c.in(port), port+1
	case 0xD3: // OUT (n),A
		port := c.immediate()
		c.out(word(r[A], port), r[A])
		c.WZ = word(r[A], port+1)
	case 0xF3: // DI
		c.IFF1, c.IFF2 = false, false
	case 0xFB: // EI
		c.IFF1, c.IFF2, c.Last = true, true, afterEI
	case 0x76: // HALT
		c.Waiting = true

	case prefixBits:
		c.executeBits(c.opcode())
	case prefixExtended:
		c.executeExtended(c.opcode())
	case prefixIX:
		c.executeIndexed(&c.IX, lastQ)
	case prefixIY:
		c.executeIndexed(&c.IY, lastQ)
	}
}

func (c *CPU) loadAccumulator(addr uint16) { c.Reg[A], c.WZ = c.read(addr), addr+1 }

func (c *CPU) storeAccumulator(addr uint16) {
	c.WZ = word(c.Reg[A], byte(addr+1))
	c.write(addr, c.Reg[A])
}

// readToChange is a read with the T-state in which the value is worked on.
func (c *CPU) readToChange(addr uint16) byte {
	value := c.read(addr)
	c.spend(1)
	return value
}
