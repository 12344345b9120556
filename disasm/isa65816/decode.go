package isa65816

import (
	"fmt"

	"rollcall/disasm"
)

const (
	addressMask = 0xFFFFFF
	bankMask    = 0xFF0000
	offsetMask  = 0x00FFFF
)

// flows lists the instructions, other than conditional branches, that do not go on to the next.
var flows = map[string]disasm.Flow{
	"jmp": disasm.Jump, "jml": disasm.Jump, "bra": disasm.Jump, "brl": disasm.Jump,
	"jsr": disasm.Call, "jsl": disasm.Call, "brk": disasm.Call, "cop": disasm.Call,
	"rts": disasm.Return, "rtl": disasm.Return, "rti": disasm.Return,
}

var stores = map[string]bool{"sta": true, "stx": true, "sty": true, "stz": true}

// inBank adds to an address as the program counter does, without a carry into the bank.
func inBank(addr uint32, n int) uint32 { return addr&bankMask | (addr+uint32(n))&offsetMask }

// number reads size bytes that do not leave their bank.
func number(read disasm.Reader, addr uint32, size int) (n uint32) {
	for i := range size {
		n |= uint32(read(inBank(addr, i))) << (8 * i)
	}
	return n
}

// A fetched instruction has its operand as the bytes give it.
type fetched struct {
	opcode
	addr, operand uint32
	size          int // of the operand
	mode          disasm.Mode
}

func fetch(read disasm.Reader, addr uint32, mode disasm.Mode) fetched {
	op := opcodes[read(addr&addressMask)]
	size := op.form.size(mode)
	return fetched{op, addr & addressMask, number(read, inBank(addr, 1), size), size, mode}
}

func (cpu) Decode(read disasm.Reader, addr uint32, mode disasm.Mode) disasm.Instruction {
	if in, ok := inlineParameter(read, addr, mode); ok {
		return in
	}
	f := fetch(read, addr, mode)
	in := disasm.Instruction{
		Addr: addr, Length: 1 + f.size, Mnemonic: f.mnemonic, Operands: f.pieces(),
		Flow: flows[f.mnemonic], After: f.after(read),
	}
	if f.form == relative && in.Flow == disasm.Next {
		in.Flow = disasm.Branch
	}
	if f.hasTarget() {
		in.Target, in.HasTarget = f.address(), true
	}
	return in
}

// hasTarget reports whether the operand is where control goes, and not data.
func (f fetched) hasTarget() bool {
	return f.form == relative ||
		flows[f.mnemonic] != disasm.Next && (f.form == absolute || f.form == long || f.form == relativeLong)
}

// after returns the mode of the next instruction. An XCE is understood after
// the CLC or SEC that nearly always comes just before it.
func (f fetched) after(read disasm.Reader) disasm.Mode {
	switch f.mnemonic {
	case "rep", "sep":
		if f.mode&FullNative != 0 {
			return afterFlags(f.mode, f.mnemonic, f.operand) | Native
		}
	case "xce":
		switch opcodes[read(inBank(f.addr, -1))].mnemonic {
		case "clc":
			return f.mode | Native
		case "sec":
			return f.mode &^ FullNative
		}
	}
	return f.mode
}

// address is the best guess, without registers, at the place that the operand names.
func (f fetched) address() uint32 {
	const ioPages = 0xC // of the Apple II, which code reaches through whichever bank it can
	switch f.form {
	case relative:
		return inBank(f.addr, 2+int(int8(f.operand)))
	case relativeLong:
		return inBank(f.addr, 3+int(f.operand))
	case vectorX:
		return f.addr&bankMask | f.operand
	case absolute, absoluteX, absoluteY:
		if f.hasTarget() || f.mode&DataBankZero == 0 && f.operand>>12 != ioPages {
			return f.addr&bankMask | f.operand
		}
	}
	return f.operand
}

func (f fetched) pieces() (pieces []disasm.Piece) {
	value := disasm.Piece{Text: fmt.Sprintf("$%0*X", 2*f.size, f.operand)}
	switch f.form {
	case implied:
		return nil
	case accumulator:
		return []disasm.Piece{{Text: "a"}}
	case banks: // the source is written first, and stored last
		return []disasm.Piece{{Text: fmt.Sprintf("#$%02X,#$%02X", f.operand>>8, f.operand&0xFF)}}
	case relative, relativeLong:
		value = disasm.Piece{Text: fmt.Sprintf("$%04X", f.address()&offsetMask), Addr: f.address(), IsAddr: true}
	case immediateA, immediateX, immediate8, signature, stack, stackIndirectY:
	default:
		value.Addr, value.IsAddr = f.address(), f.mnemonic != "pea"
		value.Stored = stores[f.mnemonic]
	}
	if before := f.sizePrefix() + forms[f.form].before; before != "" {
		pieces = append(pieces, disasm.Piece{Text: before})
	}
	pieces = append(pieces, value)
	if after := forms[f.form].after; after != "" {
		pieces = append(pieces, disasm.Piece{Text: after})
	}
	return pieces
}

// sizePrefix is needed where the assembler would otherwise choose a shorter form.
func (f fetched) sizePrefix() string {
	has := byMnemonic[f.mnemonic]
	for _, family := range families {
		switch {
		case f.form == family[asAbsolute] && f.operand <= 0xFF && has.form(family[asDirect]):
			return "a:"
		case f.form == family[asLong] && f.form != implied && has.form(family[asAbsolute]) &&
			(f.operand <= offsetMask || f.operand&bankMask == f.addr&bankMask && f.mode&DataBankZero == 0):
			return "f:"
		}
	}
	return ""
}
