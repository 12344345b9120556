package isa68000

import (
	"slices"
	"strings"
	"sync"
)

// A place is where an instruction keeps an operand.
type place uint8

const (
	implied      place = iota // nowhere, or wholly in extension words
	addressBits               // an effective address in bits 5-0
	moveBits                  // one in bits 11-6, with its halves exchanged
	lowRegister               // bits 2-0
	highRegister              // bits 11-9
	quickBits                 // 1 to 8, in bits 11-9
	byteBits                  // a signed byte
	vectorBits                // 0 to 15
	lineBits                  // all but the top four bits
	bitWord                   // a bit number in an extension word
	signedWord                // a displacement in one
	listWord                  // a register mask in the first one
	branchBits                // a displacement byte, or 0 and then a word
	branchWord                // a displacement word
)

var placeMasks = [branchWord + 1]uint16{
	addressBits: 0x003F, moveBits: 0x0FC0, lowRegister: 0x0007, highRegister: 0x0E00, quickBits: 0x0E00,
	byteBits: 0x00FF, vectorBits: 0x000F, lineBits: 0x0FFF, branchBits: 0x00FF,
}

// A slot is one operand of a form.
type slot struct {
	place place
	modes modes
}

func ea(allowed modes) slot { return slot{addressBits, allowed} }

// The slots that recur. As in the manual, x is the register in bits 11-9 and y that in bits 2-0.
var (
	dx, dy         = slot{highRegister, 1 << dataRegister}, slot{lowRegister, 1 << dataRegister}
	ax, ay         = slot{highRegister, 1 << addressRegister}, slot{lowRegister, 1 << addressRegister}
	preX, preY     = slot{highRegister, 1 << predecrement}, slot{lowRegister, 1 << predecrement}
	postX, postY   = slot{highRegister, 1 << postincrement}, slot{lowRegister, 1 << postincrement}
	displacedY     = slot{lowRegister, 1 << displaced}
	moveTarget     = slot{moveBits, dataAlterable}
	value, quick   = slot{implied, 1 << immediate}, slot{quickBits, 1 << immediate}
	bitNumber      = slot{bitWord, 1 << immediate}
	list           = slot{listWord, 1<<registerList | 1<<dataRegister | 1<<addressRegister | 1<<immediate}
	branch, counts = slot{branchBits, absolute}, slot{branchWord, absolute}
	ccr, sr, usp   = slot{implied, 1 << conditionCodes}, slot{implied, 1 << statusRegister}, slot{implied, 1 << userStack}
)

// A row of the table stands for one form of an instruction in each of its sizes.
type row struct {
	mnemonic string // "cc" at its end stands for each condition, in bits 11-8
	opcode   uint16
	sizes    string // "bwl" are 0-2 in bits 7-6; a single size in capitals is not shown
	slots    []slot
}

func op(mnemonic string, opcode uint16, sizes string, slots ...slot) row {
	return row{mnemonic, opcode, sizes, slots}
}

var table = slices.Concat(
	[]row{
		op("move", 0x1000, "b", ea(anyAddress), moveTarget),
		op("move", 0x3000, "w", ea(anyAddress), moveTarget),
		op("move", 0x2000, "l", ea(anyAddress), moveTarget),
		op("move", 0x40C0, "W", sr, ea(dataAlterable)),
		op("move", 0x44C0, "W", ea(data), ccr),
		op("move", 0x46C0, "W", ea(data), sr),
		op("move", 0x4E60, "L", ay, usp),
		op("move", 0x4E68, "L", usp, ay),
		op("movea", 0x3040, "w", ea(anyAddress), ax),
		op("movea", 0x2040, "l", ea(anyAddress), ax),
		op("moveq", 0x7000, "L", slot{byteBits, 1 << immediate}, dx),
		op("movem", 0x4880, "w", list, ea(controlAlterable|1<<predecrement)),
		op("movem", 0x48C0, "l", list, ea(controlAlterable|1<<predecrement)),
		op("movem", 0x4C80, "w", ea(control|1<<postincrement), list),
		op("movem", 0x4CC0, "l", ea(control|1<<postincrement), list),
		op("movep", 0x0108, "w", displacedY, dx),
		op("movep", 0x0148, "l", displacedY, dx),
		op("movep", 0x0188, "w", dx, displacedY),
		op("movep", 0x01C8, "l", dx, displacedY),
		op("lea", 0x41C0, "L", ea(control), ax),
		op("pea", 0x4840, "L", ea(control)),
		op("exg", 0xC140, "L", dx, dy),
		op("exg", 0xC148, "L", ax, ay),
		op("exg", 0xC188, "L", dx, ay),
		op("swap", 0x4840, "W", dy),
		op("ext", 0x4880, "w", dy),
		op("ext", 0x48C0, "l", dy),
		op("link", 0x4E50, "W", ay, slot{signedWord, 1 << immediate}),
		op("unlk", 0x4E58, "", ay),

		op("cmp", 0xB000, "bwl", ea(anyAddress), dx),
		op("cmpa", 0xB0C0, "w", ea(anyAddress), ax),
		op("cmpa", 0xB1C0, "l", ea(anyAddress), ax),
		op("cmpi", 0x0C00, "bwl", value, ea(dataAlterable)),
		op("cmpm", 0xB108, "bwl", postY, postX),
		op("mulu", 0xC0C0, "W", ea(data), dx),
		op("muls", 0xC1C0, "W", ea(data), dx),
		op("divu", 0x80C0, "W", ea(data), dx),
		op("divs", 0x81C0, "W", ea(data), dx),
		op("abcd", 0xC100, "B", dy, dx),
		op("abcd", 0xC108, "B", preY, preX),
		op("sbcd", 0x8100, "B", dy, dx),
		op("sbcd", 0x8108, "B", preY, preX),
		op("nbcd", 0x4800, "B", ea(dataAlterable)),
		op("negx", 0x4000, "bwl", ea(dataAlterable)),
		op("clr", 0x4200, "bwl", ea(dataAlterable)),
		op("neg", 0x4400, "bwl", ea(dataAlterable)),
		op("not", 0x4600, "bwl", ea(dataAlterable)),
		op("tst", 0x4A00, "bwl", ea(dataAlterable)),
		op("tas", 0x4AC0, "B", ea(dataAlterable)),
		op("and", 0xC000, "bwl", ea(data), dx),
		op("and", 0xC100, "bwl", dx, ea(memoryAlterable)),
		op("or", 0x8000, "bwl", ea(data), dx),
		op("or", 0x8100, "bwl", dx, ea(memoryAlterable)),
		op("eor", 0xB100, "bwl", dx, ea(dataAlterable)),

		op("bcc", 0x6000, "", branch),
		op("dbcc", 0x50C8, "W", dy, counts),
		op("scc", 0x50C0, "B", ea(dataAlterable)),
		op("jsr", 0x4E80, "", ea(control)),
		op("jmp", 0x4EC0, "", ea(control)),
		op("trap", 0x4E40, "", slot{vectorBits, 1 << immediate}),
		op("linea", 0xA000, "", slot{lineBits, 1 << immediate}),
		op("chk", 0x4180, "W", ea(data), dx),
		op("illegal", 0x4AFC, ""),
		op("reset", 0x4E70, ""),
		op("nop", 0x4E71, ""),
		op("stop", 0x4E72, "W", value),
		op("rte", 0x4E73, ""),
		op("rts", 0x4E75, ""),
		op("trapv", 0x4E76, ""),
		op("rtr", 0x4E77, ""),
	},
	arithmetic("add", 0xD000, 0x0600, 0x5000), arithmetic("sub", 0x9000, 0x0400, 0x5100),
	logic("ori", 0x0000), logic("andi", 0x0200), logic("eori", 0x0A00),
	bitOperation("btst", 0, memory), bitOperation("bchg", 1, memoryAlterable),
	bitOperation("bclr", 2, memoryAlterable), bitOperation("bset", 3, memoryAlterable),
	shift("asr", 0, 0), shift("lsr", 1, 0), shift("roxr", 2, 0), shift("ror", 3, 0),
	shift("asl", 0, 1), shift("lsl", 1, 1), shift("roxl", 2, 1), shift("rol", 3, 1),
)

func arithmetic(name string, opcode, withValue, withQuick uint16) []row {
	return []row{
		op(name, opcode, "bwl", ea(anyAddress), dx),
		op(name, opcode|0x100, "bwl", dx, ea(memoryAlterable)),
		op(name+"a", opcode|0x0C0, "w", ea(anyAddress), ax),
		op(name+"a", opcode|0x1C0, "l", ea(anyAddress), ax),
		op(name+"x", opcode|0x100, "bwl", dy, dx),
		op(name+"x", opcode|0x108, "bwl", preY, preX),
		op(name+"i", withValue, "bwl", value, ea(dataAlterable)),
		op(name+"q", withQuick, "bwl", quick, ea(alterable)),
	}
}

func logic(name string, opcode uint16) []row {
	return []row{
		op(name, opcode, "bwl", value, ea(dataAlterable)),
		op(name, opcode|0x3C, "B", value, ccr),
		op(name, opcode|0x7C, "W", value, sr),
	}
}

func bitOperation(name string, kind uint16, inMemory modes) []row {
	return []row{
		op(name, 0x0100|kind<<6, "L", dx, dy),
		op(name, 0x0100|kind<<6, "B", dx, ea(inMemory)),
		op(name, 0x0800|kind<<6, "L", bitNumber, dy),
		op(name, 0x0800|kind<<6, "B", bitNumber, ea(inMemory&^(1<<immediate))),
	}
}

func shift(name string, kind, left uint16) []row {
	return []row{
		op(name, 0xE000|left<<8|kind<<3, "bwl", quick, dy),
		op(name, 0xE020|left<<8|kind<<3, "bwl", dx, dy),
		op(name, 0xE0C0|left<<8|kind<<9, "w", ea(memoryAlterable)),
	}
}

var conditions = [16]string{"t", "f", "hi", "ls", "cc", "cs", "ne", "eq", "vc", "vs", "pl", "mi", "ge", "lt", "gt", "le"}

// renamed are the conditional instructions that go by another name.
var renamed = map[string]string{"bt": "bra", "bf": "bsr", "dbf": "dbra"}

// alternatives are what else the assembler tries for a mnemonic, in order.
var alternatives = map[string][]string{
	"move": {"movea"}, "add": {"adda", "addi"}, "sub": {"suba", "subi"}, "cmp": {"cmpa", "cmpi", "cmpm"},
	"and": {"andi"}, "or": {"ori"}, "eor": {"eori"}, "dbf": {"dbra"},
	"bhs": {"bcc"}, "blo": {"bcs"}, "shs": {"scc"}, "slo": {"scs"}, "dbhs": {"dbcc"}, "dblo": {"dbcs"},
}

// A form is an instruction in one size, with one arrangement of operands.
type form struct {
	mnemonic     string
	opcode, mask uint16 // mask has the bits that no operand owns
	suffix       string // "b", "w", "l", or "" if it has no size
	showSuffix   bool
	slots        []slot
}

// size is that of the operands in bytes, or 0.
func (f *form) size() int { return sizeInBytes[f.suffix] }

var sizeInBytes = map[string]int{"b": 1, "w": 2, "l": 4}

// forms is the table written out, and sorted for each direction.
type forms struct {
	byLine     [16][]*form // by the opcode's top four bits
	byMnemonic map[string][]*form
}

var index = sync.OnceValue(func() *forms {
	all := &forms{byMnemonic: map[string][]*form{}}
	for _, r := range table {
		stem, conditional := strings.CutSuffix(r.mnemonic, "cc")
		if !conditional {
			all.addSizes(r)
			continue
		}
		for code, condition := range conditions {
			name := stem + condition
			if other, found := renamed[name]; found {
				name = other
			}
			all.addSizes(row{name, r.opcode | uint16(code)<<8, r.sizes, r.slots})
		}
	}
	for name, others := range alternatives {
		for _, other := range others {
			all.byMnemonic[name] = append(all.byMnemonic[name], all.byMnemonic[other]...)
		}
	}
	return all
})

func (all *forms) addSizes(r row) {
	for i := range max(len(r.sizes), 1) {
		written := r.sizes[i:min(i+1, len(r.sizes))]
		f := &form{
			mnemonic: r.mnemonic, opcode: r.opcode | uint16(i)<<6, mask: 0xFFFF,
			suffix: strings.ToLower(written), showSuffix: sizeInBytes[written] != 0, slots: slices.Clone(r.slots),
		}
		for n, s := range f.slots {
			f.mask &^= placeMasks[s.place]
			if f.suffix == "b" { // an address register has no low byte of its own
				f.slots[n].modes &^= 1 << addressRegister
			}
		}
		all.byLine[f.opcode>>12] = append(all.byLine[f.opcode>>12], f)
		all.byMnemonic[f.mnemonic] = append(all.byMnemonic[f.mnemonic], f)
	}
}
