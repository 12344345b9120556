package w65816

import "rollcall/machines/cpu"

// opcodes holds what each opcode does once it and its operand have been fetched.
var opcodes = [256]func(*CPU){
	// Loads
	0xA9: func(c *CPU) { c.lda(c.immediate()) },
	0xA5: func(c *CPU) { c.lda(c.load(c.direct())) },
	0xB5: func(c *CPU) { c.lda(c.load(c.directX())) },
	0xAD: func(c *CPU) { c.lda(c.load(c.absolute())) },
	0xBD: func(c *CPU) { c.lda(c.load(c.absoluteX())) },
	0xB9: func(c *CPU) { c.lda(c.load(c.absoluteY())) },
	0xAF: func(c *CPU) { c.lda(c.load(c.absoluteLong())) },
	0xBF: func(c *CPU) { c.lda(c.load(c.absoluteLongX())) },
	0xB2: func(c *CPU) { c.lda(c.load(c.indirect())) },
	0xA1: func(c *CPU) { c.lda(c.load(c.indirectX())) },
	0xB1: func(c *CPU) { c.lda(c.load(c.indirectY())) },
	0xA7: func(c *CPU) { c.lda(c.load(c.indirectLong())) },
	0xB7: func(c *CPU) { c.lda(c.load(c.indirectLongY())) },
	0xA3: func(c *CPU) { c.lda(c.load(c.stackRelative())) },
	0xB3: func(c *CPU) { c.lda(c.load(c.stackIndirectY())) },
	0xA2: func(c *CPU) { c.ldx(c.immediateIndex()) },
	0xA6: func(c *CPU) { c.ldx(c.loadIndex(c.direct())) },
	0xB6: func(c *CPU) { c.ldx(c.loadIndex(c.directY())) },
	0xAE: func(c *CPU) { c.ldx(c.loadIndex(c.absolute())) },
	0xBE: func(c *CPU) { c.ldx(c.loadIndex(c.absoluteY())) },
	0xA0: func(c *CPU) { c.ldy(c.immediateIndex()) },
	0xA4: func(c *CPU) { c.ldy(c.loadIndex(c.direct())) },
	0xB4: func(c *CPU) { c.ldy(c.loadIndex(c.directX())) },
	0xAC: func(c *CPU) { c.ldy(c.loadIndex(c.absolute())) },
	0xBC: func(c *CPU) { c.ldy(c.loadIndex(c.absoluteX())) },

	// Stores
	0x85: func(c *CPU) { c.store(c.direct(), c.A) },
	0x95: func(c *CPU) { c.store(c.directX(), c.A) },
	0x8D: func(c *CPU) { c.store(c.absolute(), c.A) },
	0x9D: func(c *CPU) { c.store(c.absoluteXWrite(), c.A) },
	0x99: func(c *CPU) { c.store(c.absoluteYWrite(), c.A) },
	0x8F: func(c *CPU) { c.store(c.absoluteLong(), c.A) },
	0x9F: func(c *CPU) { c.store(c.absoluteLongX(), c.A) },
	0x92: func(c *CPU) { c.store(c.indirect(), c.A) },
	0x81: func(c *CPU) { c.store(c.indirectX(), c.A) },
	0x91: func(c *CPU) { c.store(c.indirectYWrite(), c.A) },
	0x87: func(c *CPU) { c.store(c.indirectLong(), c.A) },
	0x97: func(c *CPU) { c.store(c.indirectLongY(), c.A) },
	0x83: func(c *CPU) { c.store(c.stackRelative(), c.A) },
	0x93: func(c *CPU) { c.store(c.stackIndirectY(), c.A) },
	0x64: func(c *CPU) { c.store(c.direct(), 0) },
	0x74: func(c *CPU) { c.store(c.directX(), 0) },
	0x9C: func(c *CPU) { c.store(c.absolute(), 0) },
	0x9E: func(c *CPU) { c.store(c.absoluteXWrite(), 0) },
	0x86: func(c *CPU) { c.storeIndex(c.direct(), c.X) },
	0x96: func(c *CPU) { c.storeIndex(c.directY(), c.X) },
	0x8E: func(c *CPU) { c.storeIndex(c.absolute(), c.X) },
	0x84: func(c *CPU) { c.storeIndex(c.direct(), c.Y) },
	0x94: func(c *CPU) { c.storeIndex(c.directX(), c.Y) },
	0x8C: func(c *CPU) { c.storeIndex(c.absolute(), c.Y) },
	0x54: func(c *CPU) { c.move(1) },
	0x44: func(c *CPU) { c.move(0xFFFF) },

	// Logic
	0x09: func(c *CPU) { c.ora(c.immediate()) },
	0x05: func(c *CPU) { c.ora(c.load(c.direct())) },
	0x15: func(c *CPU) { c.ora(c.load(c.directX())) },
	0x0D: func(c *CPU) { c.ora(c.load(c.absolute())) },
	0x1D: func(c *CPU) { c.ora(c.load(c.absoluteX())) },
	0x19: func(c *CPU) { c.ora(c.load(c.absoluteY())) },
	0x0F: func(c *CPU) { c.ora(c.load(c.absoluteLong())) },
	0x1F: func(c *CPU) { c.ora(c.load(c.absoluteLongX())) },
	0x12: func(c *CPU) { c.ora(c.load(c.indirect())) },
	0x01: func(c *CPU) { c.ora(c.load(c.indirectX())) },
	0x11: func(c *CPU) { c.ora(c.load(c.indirectY())) },
	0x07: func(c *CPU) { c.ora(c.load(c.indirectLong())) },
	0x17: func(c *CPU) { c.ora(c.load(c.indirectLongY())) },
	0x03: func(c *CPU) { c.ora(c.load(c.stackRelative())) },
	0x13: func(c *CPU) { c.ora(c.load(c.stackIndirectY())) },
	0x29: func(c *CPU) { c.and(c.immediate()) },
	0x25: func(c *CPU) { c.and(c.load(c.direct())) },
	0x35: func(c *CPU) { c.and(c.load(c.directX())) },
	0x2D: func(c *CPU) { c.and(c.load(c.absolute())) },
	0x3D: func(c *CPU) { c.and(c.load(c.absoluteX())) },
	0x39: func(c *CPU) { c.and(c.load(c.absoluteY())) },
	0x2F: func(c *CPU) { c.and(c.load(c.absoluteLong())) },
	0x3F: func(c *CPU) { c.and(c.load(c.absoluteLongX())) },
	0x32: func(c *CPU) { c.and(c.load(c.indirect())) },
	0x21: func(c *CPU) { c.and(c.load(c.indirectX())) },
	0x31: func(c *CPU) { c.and(c.load(c.indirectY())) },
	0x27: func(c *CPU) { c.and(c.load(c.indirectLong())) },
	0x37: func(c *CPU) { c.and(c.load(c.indirectLongY())) },
	0x23: func(c *CPU) { c.and(c.load(c.stackRelative())) },
	0x33: func(c *CPU) { c.and(c.load(c.stackIndirectY())) },
	0x49: func(c *CPU) { c.eor(c.immediate()) },
	0x45: func(c *CPU) { c.eor(c.load(c.direct())) },
	0x55: func(c *CPU) { c.eor(c.load(c.directX())) },
	0x4D: func(c *CPU) { c.eor(c.load(c.absolute())) },
	0x5D: func(c *CPU) { c.eor(c.load(c.absoluteX())) },
	0x59: func(c *CPU) { c.eor(c.load(c.absoluteY())) },
	0x4F: func(c *CPU) { c.eor(c.load(c.absoluteLong())) },
	0x5F: func(c *CPU) { c.eor(c.load(c.absoluteLongX())) },
	0x52: func(c *CPU) { c.eor(c.load(c.indirect())) },
	0x41: func(c *CPU) { c.eor(c.load(c.indirectX())) },
	0x51: func(c *CPU) { c.eor(c.load(c.indirectY())) },
	0x47: func(c *CPU) { c.eor(c.load(c.indirectLong())) },
	0x57: func(c *CPU) { c.eor(c.load(c.indirectLongY())) },
	0x43: func(c *CPU) { c.eor(c.load(c.stackRelative())) },
	0x53: func(c *CPU) { c.eor(c.load(c.stackIndirectY())) },
	0x89: func(c *CPU) { c.test(c.immediate()) },
	0x24: func(c *CPU) { c.bit(c.load(c.direct())) },
	0x34: func(c *CPU) { c.bit(c.load(c.directX())) },
	0x2C: func(c *CPU) { c.bit(c.load(c.absolute())) },
	0x3C: func(c *CPU) { c.bit(c.load(c.absoluteX())) },

	// Arithmetic
	0x69: func(c *CPU) { c.adc(c.immediate()) },
	0x65: func(c *CPU) { c.adc(c.load(c.direct())) },
	0x75: func(c *CPU) { c.adc(c.load(c.directX())) },
	0x6D: func(c *CPU) { c.adc(c.load(c.absolute())) },
	0x7D: func(c *CPU) { c.adc(c.load(c.absoluteX())) },
	0x79: func(c *CPU) { c.adc(c.load(c.absoluteY())) },
	0x6F: func(c *CPU) { c.adc(c.load(c.absoluteLong())) },
	0x7F: func(c *CPU) { c.adc(c.load(c.absoluteLongX())) },
	0x72: func(c *CPU) { c.adc(c.load(c.indirect())) },
	0x61: func(c *CPU) { c.adc(c.load(c.indirectX())) },
	0x71: func(c *CPU) { c.adc(c.load(c.indirectY())) },
	0x67: func(c *CPU) { c.adc(c.load(c.indirectLong())) },
	0x77: func(c *CPU) { c.adc(c.load(c.indirectLongY())) },
	0x63: func(c *CPU) { c.adc(c.load(c.stackRelative())) },
	0x73: func(c *CPU) { c.adc(c.load(c.stackIndirectY())) },
	0xE9: func(c *CPU) { c.sbc(c.immediate()) },
	0xE5: func(c *CPU) { c.sbc(c.load(c.direct())) },
	0xF5: func(c *CPU) { c.sbc(c.load(c.directX())) },
	0xED: func(c *CPU) { c.sbc(c.load(c.absolute())) },
	0xFD: func(c *CPU) { c.sbc(c.load(c.absoluteX())) },
	0xF9: func(c *CPU) { c.sbc(c.load(c.absoluteY())) },
	0xEF: func(c *CPU) { c.sbc(c.load(c.absoluteLong())) },
	0xFF: func(c *CPU) { c.sbc(c.load(c.absoluteLongX())) },
	0xF2: func(c *CPU) { c.sbc(c.load(c.indirect())) },
	0xE1: func(c *CPU) { c.sbc(c.load(c.indirectX())) },
	0xF1: func(c *CPU) { c.sbc(c.load(c.indirectY())) },
	0xE7: func(c *CPU) { c.sbc(c.load(c.indirectLong())) },
	0xF7: func(c *CPU) { c.sbc(c.load(c.indirectLongY())) },
	0xE3: func(c *CPU) { c.sbc(c.load(c.stackRelative())) },
	0xF3: func(c *CPU) { c.sbc(c.load(c.stackIndirectY())) },
	0xC9: func(c *CPU) { c.cmp(c.immediate()) },
	0xC5: func(c *CPU) { c.cmp(c.load(c.direct())) },
	0xD5: func(c *CPU) { c.cmp(c.load(c.directX())) },
	0xCD: func(c *CPU) { c.cmp(c.load(c.absolute())) },
	0xDD: func(c *CPU) { c.cmp(c.load(c.absoluteX())) },
	0xD9: func(c *CPU) { c.cmp(c.load(c.absoluteY())) },
	0xCF: func(c *CPU) { c.cmp(c.load(c.absoluteLong())) },
	0xDF: func(c *CPU) { c.cmp(c.load(c.absoluteLongX())) },
	0xD2: func(c *CPU) { c.cmp(c.load(c.indirect())) },
	0xC1: func(c *CPU) { c.cmp(c.load(c.indirectX())) },
	0xD1: func(c *CPU) { c.cmp(c.load(c.indirectY())) },
	0xC7: func(c *CPU) { c.cmp(c.load(c.indirectLong())) },
	0xD7: func(c *CPU) { c.cmp(c.load(c.indirectLongY())) },
	0xC3: func(c *CPU) { c.cmp(c.load(c.stackRelative())) },
	0xD3: func(c *CPU) { c.cmp(c.load(c.stackIndirectY())) },
	0xE0: func(c *CPU) { c.cpx(c.immediateIndex()) },
	0xE4: func(c *CPU) { c.cpx(c.loadIndex(c.direct())) },
	0xEC: func(c *CPU) { c.cpx(c.loadIndex(c.absolute())) },
	0xC0: func(c *CPU) { c.cpy(c.immediateIndex()) },
	0xC4: func(c *CPU) { c.cpy(c.loadIndex(c.direct())) },
	0xCC: func(c *CPU) { c.cpy(c.loadIndex(c.absolute())) },

	// Read, modify, write
	0x0A: func(c *CPU) { c.Quiet++; c.setA(c.asl(c.accumulator())) },
	0x06: func(c *CPU) { c.modify(c.direct(), (*CPU).asl) },
	0x16: func(c *CPU) { c.modify(c.directX(), (*CPU).asl) },
	0x0E: func(c *CPU) { c.modify(c.absolute(), (*CPU).asl) },
	0x1E: func(c *CPU) { c.modify(c.absoluteXWrite(), (*CPU).asl) },
	0x2A: func(c *CPU) { c.Quiet++; c.setA(c.rol(c.accumulator())) },
	0x26: func(c *CPU) { c.modify(c.direct(), (*CPU).rol) },
	0x36: func(c *CPU) { c.modify(c.directX(), (*CPU).rol) },
	0x2E: func(c *CPU) { c.modify(c.absolute(), (*CPU).rol) },
	0x3E: func(c *CPU) { c.modify(c.absoluteXWrite(), (*CPU).rol) },
	0x4A: func(c *CPU) { c.Quiet++; c.setA(c.lsr(c.accumulator())) },
	0x46: func(c *CPU) { c.modify(c.direct(), (*CPU).lsr) },
	0x56: func(c *CPU) { c.modify(c.directX(), (*CPU).lsr) },
	0x4E: func(c *CPU) { c.modify(c.absolute(), (*CPU).lsr) },
	0x5E: func(c *CPU) { c.modify(c.absoluteXWrite(), (*CPU).lsr) },
	0x6A: func(c *CPU) { c.Quiet++; c.setA(c.ror(c.accumulator())) },
	0x66: func(c *CPU) { c.modify(c.direct(), (*CPU).ror) },
	0x76: func(c *CPU) { c.modify(c.directX(), (*CPU).ror) },
	0x6E: func(c *CPU) { c.modify(c.absolute(), (*CPU).ror) },
	0x7E: func(c *CPU) { c.modify(c.absoluteXWrite(), (*CPU).ror) },
	0x3A: func(c *CPU) { c.Quiet++; c.setA(c.dec(c.accumulator())) },
	0xC6: func(c *CPU) { c.modify(c.direct(), (*CPU).dec) },
	0xD6: func(c *CPU) { c.modify(c.directX(), (*CPU).dec) },
	0xCE: func(c *CPU) { c.modify(c.absolute(), (*CPU).dec) },
	0xDE: func(c *CPU) { c.modify(c.absoluteXWrite(), (*CPU).dec) },
	0x1A: func(c *CPU) { c.Quiet++; c.setA(c.inc(c.accumulator())) },
	0xE6: func(c *CPU) { c.modify(c.direct(), (*CPU).inc) },
	0xF6: func(c *CPU) { c.modify(c.directX(), (*CPU).inc) },
	0xEE: func(c *CPU) { c.modify(c.absolute(), (*CPU).inc) },
	0xFE: func(c *CPU) { c.modify(c.absoluteXWrite(), (*CPU).inc) },
	0x04: func(c *CPU) { c.modify(c.direct(), (*CPU).tsb) },
	0x0C: func(c *CPU) { c.modify(c.absolute(), (*CPU).tsb) },
	0x14: func(c *CPU) { c.modify(c.direct(), (*CPU).trb) },
	0x1C: func(c *CPU) { c.modify(c.absolute(), (*CPU).trb) },

	// Registers
	0xE8: func(c *CPU) { c.Quiet++; c.ldx(c.X + 1) },
	0xCA: func(c *CPU) { c.Quiet++; c.ldx(c.X - 1) },
	0xC8: func(c *CPU) { c.Quiet++; c.ldy(c.Y + 1) },
	0x88: func(c *CPU) { c.Quiet++; c.ldy(c.Y - 1) },
	0xAA: func(c *CPU) { c.Quiet++; c.ldx(c.A) },
	0xA8: func(c *CPU) { c.Quiet++; c.ldy(c.A) },
	0x8A: func(c *CPU) { c.Quiet++; c.lda(c.X) },
	0x98: func(c *CPU) { c.Quiet++; c.lda(c.Y) },
	0x9B: func(c *CPU) { c.Quiet++; c.ldy(c.X) },
	0xBB: func(c *CPU) { c.Quiet++; c.ldx(c.Y) },
	0xBA: func(c *CPU) { c.Quiet++; c.ldx(c.S) },
	0x9A: func(c *CPU) { c.Quiet++; c.setStack(c.X) },
	0x1B: func(c *CPU) { c.Quiet++; c.setStack(c.A) },
	0x3B: func(c *CPU) { c.Quiet++; c.A = c.nzWord(c.S) },
	0x5B: func(c *CPU) { c.Quiet++; c.D = c.nzWord(c.A) },
	0x7B: func(c *CPU) { c.Quiet++; c.A = c.nzWord(c.D) },
	0xEB: func(c *CPU) { c.xba() },

	// Flags
	0x18: func(c *CPU) { c.Quiet++; c.P &^= FlagC },
	0x38: func(c *CPU) { c.Quiet++; c.P |= FlagC },
	0x58: func(c *CPU) { c.Quiet++; c.P &^= FlagI },
	0x78: func(c *CPU) { c.Quiet++; c.P |= FlagI },
	0xD8: func(c *CPU) { c.Quiet++; c.P &^= FlagD },
	0xF8: func(c *CPU) { c.Quiet++; c.P |= FlagD },
	0xB8: func(c *CPU) { c.Quiet++; c.P &^= FlagV },
	0xC2: func(c *CPU) { c.Quiet++; c.setStatus(c.P &^ byte(c.operand)) },
	0xE2: func(c *CPU) { c.Quiet++; c.setStatus(c.P | byte(c.operand)) },
	0xFB: func(c *CPU) { c.xce() },

	// The stack
	0x48: func(c *CPU) { c.pushRegister(c.A, FlagM) },
	0xDA: func(c *CPU) { c.pushRegister(c.X, FlagX) },
	0x5A: func(c *CPU) { c.pushRegister(c.Y, FlagX) },
	0x08: func(c *CPU) { c.Quiet++; c.push(c.P) },
	0x8B: func(c *CPU) { c.Quiet++; c.push(c.DBR) },
	0x4B: func(c *CPU) { c.Quiet++; c.push(c.PBR) },
	0x0B: func(c *CPU) { c.Quiet++; c.pushWordFreely(c.D) },
	0xF4: func(c *CPU) { c.pushWordFreely(uint16(c.operand)) },
	0xD4: func(c *CPU) { c.pushWordFreely(c.readWord(c.direct())) },
	0x62: func(c *CPU) { c.Quiet++; c.pushWordFreely(c.PC + uint16(c.operand)) },
	0x68: func(c *CPU) { c.lda(c.pullRegister(FlagM)) },
	0xFA: func(c *CPU) { c.ldx(c.pullRegister(FlagX)) },
	0x7A: func(c *CPU) { c.ldy(c.pullRegister(FlagX)) },
	0x28: func(c *CPU) { c.Quiet += 2; c.setStatus(c.pull()) },
	0xAB: func(c *CPU) { c.plb() },
	0x2B: func(c *CPU) { c.pld() },

	// Branches
	0x10: func(c *CPU) { c.branch(c.P&FlagN == 0) },
	0x30: func(c *CPU) { c.branch(c.P&FlagN != 0) },
	0x50: func(c *CPU) { c.branch(c.P&FlagV == 0) },
	0x70: func(c *CPU) { c.branch(c.P&FlagV != 0) },
	0x90: func(c *CPU) { c.branch(c.P&FlagC == 0) },
	0xB0: func(c *CPU) { c.branch(c.P&FlagC != 0) },
	0xD0: func(c *CPU) { c.branch(c.P&FlagZ == 0) },
	0xF0: func(c *CPU) { c.branch(c.P&FlagZ != 0) },
	0x80: func(c *CPU) { c.branch(true) },
	0x82: func(c *CPU) { c.Quiet++; c.PC += uint16(c.operand) },

	// Jumps, calls and returns
	0x4C: func(c *CPU) { c.PC = uint16(c.operand) },
	0x6C: func(c *CPU) { c.PC = c.readWord(bankZero(uint16(c.operand))) },
	0x7C: func(c *CPU) { c.PC = c.tableEntry(uint16(c.operand)) },
	0x5C: func(c *CPU) { c.jumpLong(c.absoluteLong()) },
	0xDC: func(c *CPU) { c.jumpLong(c.longPointer(bankZero(uint16(c.operand)))) },
	0x20: func(c *CPU) { c.jsr() },
	0xFC: func(c *CPU) { c.jsrIndexed() },
	0x22: func(c *CPU) { c.jsl() },
	0x60: func(c *CPU) { c.rts() },
	0x6B: func(c *CPU) { c.rtl() },
	0x00: func(c *CPU) { c.interrupt(cpu.Trap, vectorBRK) },
	0x02: func(c *CPU) { c.interrupt(cpu.Trap, vectorCOP) },
	0x40: func(c *CPU) { c.rti() },

	// Doing nothing: NOP, WDM, WAI and STP
	0xEA: func(c *CPU) { c.Quiet++ },
	0x42: func(c *CPU) { c.Quiet++; c.PC++ },
	0xCB: func(c *CPU) { c.Quiet += 2; c.Waiting = true },
	0xDB: func(c *CPU) { c.stp() },
}

// fetched says how many bytes are fetched before each opcode does anything else,
// sixteen opcodes to a row. An m or an x is 2, or 3 while that flag is clear.
const fetched = "" +
	"222222221m113334" +
	"2222222213113334" +
	"323222221m113334" +
	"2222222213113334" +
	"121232221m113334" +
	"2222322213114334" +
	"123222221m113334" +
	"2222222213113334" +
	"223222221m113334" +
	"2222222213113334" +
	"x2x222221m113334" +
	"2222222213113334" +
	"x22222221m113334" +
	"2222222213113334" +
	"x22222221m113334" +
	"2222322213112334"

// lengths is fetched, worked out for each value of M and X.
var lengths = func() (table [4][256]byte) {
	for flags := range table {
		p := byte(flags) << 4
		for opcode, length := range []byte(fetched) {
			switch length {
			case 'm':
				length = '3' - bit(p&FlagM != 0)
			case 'x':
				length = '3' - bit(p&FlagX != 0)
			}
			table[flags][opcode] = length - '0'
		}
	}
	return table
}()
