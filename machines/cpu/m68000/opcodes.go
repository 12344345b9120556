package m68000

import (
	"strings"
	"sync"
)

type instruction = func(c *CPU, op uint16)

// modeSet has a bit for each of the twelve addressing modes, in the order of their fields.
type modeSet uint16

// The manual's classes of addressing mode.
const (
	noOperand modeSet = 0

	dataRegister    modeSet = 1 << modeData
	addressRegister modeSet = 1 << modeAddress
	postincrement   modeSet = 1 << modePostincrement
	predecrement    modeSet = 1 << modePredecrement
	absolute        modeSet = 3 << modeOther
	relative        modeSet = 3 << (modeOther + 2)
	immediateData   modeSet = 1 << (modeOther + 4)

	controlAlterable = 1<<modeIndirect | 1<<modeDisplacement | 1<<modeIndex | absolute
	controlModes     = controlAlterable | relative
	memoryAlterable  = controlAlterable | postincrement | predecrement
	dataAlterable    = memoryAlterable | dataRegister
	dataModes        = dataAlterable | relative | immediateData
	allModes         = dataModes | addressRegister
)

func (s modeSet) allows(op uint16) bool {
	return s == noOperand || s>>(mode(op)+flagIf(mode(op) == modeOther, ry(op)))&1 != 0
}

// encoding gives the opcodes of an instruction. In its pattern ss is the size, which
// picks one of three functions, and any other letter is an operand. Where two
// patterns match, the first counts.
type encoding struct {
	pattern string
	modes   modeSet // that the low six bits may name
	run     []instruction
}

func does(pattern string, modes modeSet, run ...instruction) encoding {
	return encoding{strings.ReplaceAll(pattern, " ", ""), modes, run}
}

type (
	b = uint8
	w = uint16
	l = uint32
)

func encodings() []encoding {
	return []encoding{
		does("0000 00x0 00 111100", noOperand, logicToCCR),
		does("0000 1010 00 111100", noOperand, logicToCCR),
		does("0000 00x0 01 111100", noOperand, logicToSR),
		does("0000 1010 01 111100", noOperand, logicToSR),
		does("0000 0000 ss eeeeee", dataAlterable, ori[b], ori[w], ori[l]),
		does("0000 0010 ss eeeeee", dataAlterable, andi[b], andi[w], andi[l]),
		does("0000 0100 ss eeeeee", dataAlterable, subi[b], subi[w], subi[l]),
		does("0000 0110 ss eeeeee", dataAlterable, addi[b], addi[w], addi[l]),
		does("0000 1010 ss eeeeee", dataAlterable, eori[b], eori[w], eori[l]),
		does("0000 1100 ss eeeeee", dataAlterable, cmpi[b], cmpi[w], cmpi[l]),
		does("0000 1000 00 eeeeee", dataModes&^immediateData, bitByImmediate),
		does("0000 1000 kk eeeeee", dataAlterable, bitByImmediate),
		does("0000 xxx1 00 eeeeee", dataModes, bitByRegister),
		does("0000 xxx1 kk eeeeee", dataAlterable, bitByRegister),
		does("0000 xxx1 00 001yyy", noOperand, movepToRegister[w]),
		does("0000 xxx1 01 001yyy", noOperand, movepToRegister[l]),
		does("0000 xxx1 10 001yyy", noOperand, movepToMemory[w]),
		does("0000 xxx1 11 001yyy", noOperand, movepToMemory[l]),

		does("0001 xxx0 00 eeeeee", dataModes, moveToRegister[b]),
		does("0011 xxx0 00 eeeeee", allModes, moveToRegister[w]),
		does("0010 xxx0 00 eeeeee", allModes, moveToRegister[l]),
		does("0011 xxx0 01 eeeeee", allModes, movea[w]),
		does("0010 xxx0 01 eeeeee", allModes, movea[l]),
		does("0001 dddd dd eeeeee", dataModes, moveToMemory[b]),
		does("0011 dddd dd eeeeee", allModes, moveToMemory[w]),
		does("0010 dddd dd eeeeee", allModes, moveToMemory[l]),

		does("0100 0000 ss eeeeee", dataAlterable, negx[b], negx[w], negx[l]),
		does("0100 0010 ss eeeeee", dataAlterable, clr[b], clr[w], clr[l]),
		does("0100 0100 ss eeeeee", dataAlterable, neg[b], neg[w], neg[l]),
		does("0100 0110 ss eeeeee", dataAlterable, not[b], not[w], not[l]),
		does("0100 1010 ss eeeeee", dataAlterable, tst[b], tst[w], tst[l]),
		does("0100 0000 11 eeeeee", dataAlterable, moveFromSR),
		does("0100 0100 11 eeeeee", dataModes, moveToCCR),
		does("0100 0110 11 eeeeee", dataModes, moveToSR),
		does("0100 1010 11 eeeeee", dataAlterable, tas),
		does("0100 1000 00 eeeeee", dataAlterable, nbcd),
		does("0100 1000 01 000yyy", noOperand, swap),
		does("0100 1000 01 eeeeee", controlModes, pea),
		does("0100 1000 10 000yyy", noOperand, extWord),
		does("0100 1000 11 000yyy", noOperand, extLong),
		does("0100 1000 10 eeeeee", controlAlterable|predecrement, movemToMemory[w]),
		does("0100 1000 11 eeeeee", controlAlterable|predecrement, movemToMemory[l]),
		does("0100 1100 10 eeeeee", controlModes|postincrement, movemToRegisters[w]),
		does("0100 1100 11 eeeeee", controlModes|postincrement, movemToRegisters[l]),
		does("0100 1110 01 00vvvv", noOperand, trap),
		does("0100 1110 01 010yyy", noOperand, link),
		does("0100 1110 01 011yyy", noOperand, unlk),
		does("0100 1110 01 10dyyy", noOperand, moveUSP),
		does("0100 1110 01 110000", noOperand, reset),
		does("0100 1110 01 110001", noOperand, nop),
		does("0100 1110 01 110010", noOperand, stop),
		does("0100 1110 01 110011", noOperand, rte),
		does("0100 1110 01 110101", noOperand, rts),
		does("0100 1110 01 110110", noOperand, trapv),
		does("0100 1110 01 110111", noOperand, rtr),
		does("0100 1110 10 eeeeee", controlModes, jsr),
		does("0100 1110 11 eeeeee", controlModes, jmp),
		does("0100 xxx1 10 eeeeee", dataModes, chk),
		does("0100 xxx1 11 eeeeee", controlModes, lea),

		does("0101 qqq0 ss eeeeee", dataAlterable, addq[b], addq[w], addq[l]),
		does("0101 qqq1 ss eeeeee", dataAlterable, subq[b], subq[w], subq[l]),
		does("0101 qqq0 ss eeeeee", addressRegister, nil, addqAddress, addqAddress),
		does("0101 qqq1 ss eeeeee", addressRegister, nil, subqAddress, subqAddress),
		does("0101 cccc 11 001yyy", noOperand, dbcc),
		does("0101 cccc 11 eeeeee", dataAlterable, scc),
		does("0110 0001 dd dddddd", noOperand, bsr),
		does("0110 cccc dd dddddd", noOperand, bcc),
		does("0111 xxx0 dd dddddd", noOperand, moveq),

		does("1000 xxx0 ss eeeeee", dataModes, orToRegister[b], orToRegister[w], orToRegister[l]),
		does("1000 xxx1 ss eeeeee", memoryAlterable, orToMemory[b], orToMemory[w], orToMemory[l]),
		does("1000 xxx0 11 eeeeee", dataModes, divu),
		does("1000 xxx1 11 eeeeee", dataModes, divs),
		does("1000 xxx1 00 00myyy", noOperand, sbcd),

		does("1001 xxx0 ss eeeeee", allModes, subFromRegister[b], subFromRegister[w], subFromRegister[l]),
		does("1001 xxx1 ss eeeeee", memoryAlterable, subFromMemory[b], subFromMemory[w], subFromMemory[l]),
		does("1001 xxx1 ss 00myyy", noOperand, subx[b], subx[w], subx[l]),
		does("1001 xxx0 11 eeeeee", allModes, suba[w]),
		does("1001 xxx1 11 eeeeee", allModes, suba[l]),

		does("1011 xxx0 ss eeeeee", allModes, cmp[b], cmp[w], cmp[l]),
		does("1011 xxx1 ss eeeeee", dataAlterable, eor[b], eor[w], eor[l]),
		does("1011 xxx1 ss 001yyy", noOperand, cmpm[b], cmpm[w], cmpm[l]),
		does("1011 xxx0 11 eeeeee", allModes, cmpa[w]),
		does("1011 xxx1 11 eeeeee", allModes, cmpa[l]),

		does("1100 xxx0 ss eeeeee", dataModes, andToRegister[b], andToRegister[w], andToRegister[l]),
		does("1100 xxx1 ss eeeeee", memoryAlterable, andToMemory[b], andToMemory[w], andToMemory[l]),
		does("1100 xxx0 11 eeeeee", dataModes, mulu),
		does("1100 xxx1 11 eeeeee", dataModes, muls),
		does("1100 xxx1 00 00myyy", noOperand, abcd),
		does("1100 xxx1 01 00myyy", noOperand, exg),
		does("1100 xxx1 10 001yyy", noOperand, exg),

		does("1101 xxx0 ss eeeeee", allModes, addToRegister[b], addToRegister[w], addToRegister[l]),
		does("1101 xxx1 ss eeeeee", memoryAlterable, addToMemory[b], addToMemory[w], addToMemory[l]),
		does("1101 xxx1 ss 00myyy", noOperand, addx[b], addx[w], addx[l]),
		does("1101 xxx0 11 eeeeee", allModes, adda[w]),
		does("1101 xxx1 11 eeeeee", allModes, adda[l]),

		does("1110 xxxd ss rkkyyy", noOperand, shiftRegister[b], shiftRegister[w], shiftRegister[l]),
		does("1110 0kkd 11 eeeeee", memoryAlterable, shiftMemory),

		does("1010 xxxx xx xxxxxx", noOperand, emulatorTrap),
		does("1111 xxxx xx xxxxxx", noOperand, emulatorTrap),
	}
}

// instructions has the function for every opcode.
var instructions [1 << 16]instruction

var decodeOnce = sync.OnceFunc(func() {
	for _, e := range encodings() {
		e.enter()
	}
	for op, run := range instructions {
		if run == nil {
			instructions[op] = illegal
		}
	}
})

func (e encoding) enter() {
	var fixed, free uint16
	for _, letter := range e.pattern {
		fixed, free = fixed<<1|flagIf(letter == '1', 1), free<<1|flagIf(letter > '1', 1)
	}
	for operands := free; ; operands = (operands - 1) & free {
		if op := fixed | operands; instructions[op] == nil {
			instructions[op] = e.decode(op)
		}
		if operands == 0 {
			return
		}
	}
}

// decode returns the function for an opcode that fits the pattern, unless its operands are illegal.
func (e encoding) decode(op uint16) instruction {
	isMove, size := op>>14 == 0 && op>>12 != 0, int(op>>6&3)
	switch {
	case !e.modes.allows(op), isMove && e.pattern[4] == 'd' && !memoryAlterable.allows(destination(op)):
		return nil
	case len(e.run) == 1:
		return e.run[0]
	case size == len(e.run), size == 0 && e.modes != noOperand && mode(op) == modeAddress:
		return nil // an address register has no bytes
	}
	return e.run[size]
}
