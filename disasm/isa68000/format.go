package isa68000

import (
	"encoding/binary"
	"fmt"
	"strconv"
	"strings"

	"rollcall/disasm"
)

// name is the mnemonic with its size.
func (d decoded) name() string {
	switch {
	case d.showSuffix:
		return d.mnemonic + "." + d.suffix
	case len(d.slots) != 1 || d.slots[0] != branch:
		return d.mnemonic
	case d.operands[0].place == branchBits:
		return d.mnemonic + ".s"
	}
	return d.mnemonic + ".w"
}

func (d decoded) pieces() (pieces []disasm.Piece) {
	for i, o := range d.operands {
		if i > 0 {
			pieces = append(pieces, disasm.Piece{Text: ","})
		}
		if o.mode == immediate {
			pieces = append(append(pieces, disasm.Piece{Text: "#"}), d.number(o))
			continue
		}
		if absolute.has(o.mode) || o.mode == pcDisplaced || o.mode == pcIndexed {
			piece := address(uint32(o.value))
			piece.Stored = i == len(d.operands)-1 && (d.mnemonic == "move" || d.mnemonic == "clr")
			pieces = append(pieces, piece)
		}
		if text := o.text(); text != "" {
			pieces = append(pieces, disasm.Piece{Text: text})
		}
	}
	return pieces
}

func address(addr uint32) disasm.Piece {
	digits := 6
	if addr <= 0xFFFF {
		digits = 4
	}
	return disasm.Piece{Text: hex(addr, digits), Addr: addr & addressMask, IsAddr: true}
}

// text is the operand, without the address that it starts with if it has one.
func (o operand) text() string {
	an := registerNames[firstAddressRegister+o.register]
	switch o.mode {
	case dataRegister:
		return registerNames[o.register]
	case addressRegister:
		return an
	case indirect, postincrement, predecrement:
		return strings.Replace(o.mode.String(), "an", an, 1)
	case displaced:
		return signed(o.value) + "(" + an + ")"
	case indexed:
		return signed(o.value) + "(" + an + "," + o.indexName() + ")"
	case pcDisplaced:
		return "(pc)"
	case pcIndexed:
		return "(pc," + o.indexName() + ")"
	case absoluteShort:
		return ".w"
	case absoluteLong:
		if !o.isBranch() && fitsShort(int64(o.value)) { // or the assembler would choose the short form
			return ".l"
		}
		return ""
	case registerList:
		return listText(uint16(o.value))
	}
	return o.mode.String()
}

func (o operand) indexName() string {
	if o.index&indexLong != 0 {
		return registerNames[o.index>>indexShift] + ".l"
	}
	return registerNames[o.index>>indexShift] + ".w"
}

// listText writes a register mask as ranges: d0-d2/a6.
func listText(mask uint16) string {
	if mask == 0 {
		return "#0"
	}
	var ranges []string
	for first := 0; first < len(registerNames); first++ {
		if mask>>first&1 == 0 {
			continue
		}
		last := first
		for last%8 != 7 && mask>>(last+1)&1 != 0 {
			last++
		}
		text := registerNames[first]
		if last > first {
			text += "-" + registerNames[last]
		}
		ranges, first = append(ranges, text), last
	}
	return strings.Join(ranges, "/")
}

// firstLikelyPointer is past the system variables, whose addresses are far more
// often meant as plain numbers.
const firstLikelyPointer = 0x800

// number writes an immediate operand in the way that says most about it.
func (d decoded) number(o operand) disasm.Piece {
	n := uint32(o.value)
	switch {
	case o.place == vectorBits, o.place == bitWord:
		return disasm.Piece{Text: strconv.Itoa(int(n))}
	case o.place != implied && o.place != addressBits, o.value < 0 && o.value >= -0x80:
		return disasm.Piece{Text: signed(o.value)}
	case d.size() < 4:
		return disasm.Piece{Text: signed(o.value & (1<<(8*d.size()) - 1))}
	}
	if tag := string(binary.BigEndian.AppendUint32(nil, n)); strings.Trim(tag, tagCharacters) == "" {
		return disasm.Piece{Text: "'" + tag + "'"}
	}
	moves := strings.HasPrefix(d.mnemonic, "move") || strings.HasPrefix(d.mnemonic, "cmp")
	if moves && n >= firstLikelyPointer && n <= addressMask {
		return address(n)
	}
	if o.value < 0 {
		return disasm.Piece{Text: hex(n, 8)}
	}
	return disasm.Piece{Text: signed(o.value)}
}

// tagCharacters make up the names of cookies and the like: '_MCH', 'XBRA'.
const tagCharacters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_"

func hex(n uint32, digits int) string { return fmt.Sprintf("$%0*X", digits, n) }

// signed writes a number in hex, unless it is a single digit.
func signed(n int32) string {
	switch {
	case n < 0:
		return "-" + signed(-n)
	case n < 10:
		return strconv.Itoa(int(n))
	}
	return hex(uint32(n), 2)
}
