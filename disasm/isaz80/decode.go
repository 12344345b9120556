package isaz80

import (
	"fmt"
	"slices"
	"strings"

	"rollcall/disasm"
)

const addressMask = 0xFFFF

// flows lists the instructions that need not go on to the next.
var flows = map[string]disasm.Flow{
	"jp": disasm.Jump, "jr": disasm.Jump, "djnz": disasm.Branch, "call": disasm.Call, "rst": disasm.Call,
	"ret": disasm.Return, "reti": disasm.Return, "retn": disasm.Return,
}

// fetched is an instruction as it stands in memory.
type fetched struct {
	*form
	length       int
	displacement int8
	value        uint32 // for a relative jump, its target
}

func fetch(read disasm.Reader, addr uint32) (in fetched) {
	next := func() byte {
		in.length++
		return read((addr + uint32(in.length) - 1) & addressMask)
	}
	pages := table().byPrefix
	prefix, code := []byte{}, next()
	for pages[string(append(prefix, code))] != nil {
		if prefix = append(prefix, code); len(prefix) == 2 {
			in.displacement = int8(next())
			code = next()
			in.form = &pages[string(prefix)][code]
			return in
		}
		code = next()
	}
	in.form = &pages[string(prefix)][code]
	for i := range in.operands {
		switch in.kind(i) {
		case atIX, atIY:
			in.displacement = int8(next())
		case byteValue, port:
			in.value = uint32(next())
		case wordValue, memory:
			in.value = uint32(next())
			in.value |= uint32(next()) << 8
		case relative:
			in.value = (addr + 2 + uint32(int8(next()))) & addressMask
		}
	}
	return in
}

func (cpu) Decode(read disasm.Reader, addr uint32, _ disasm.Mode) disasm.Instruction {
	f := fetch(read, addr)
	if f.name == "" {
		return f.asData(addr)
	}
	in := disasm.Instruction{Addr: addr, Length: f.length, Mnemonic: f.name + f.suffix, Flow: flows[f.name]}
	for i := range f.operands {
		if i > 0 {
			in.Operands = append(in.Operands, disasm.Piece{Text: ","})
		}
		in.Operands = append(in.Operands, f.pieces(i)...)
	}
	switch {
	case f.name == "rst":
		in.Target, in.HasTarget = uint32(f.code&0x38), true
	case in.Flow != disasm.Next && f.length > len(f.prefix)+1:
		in.Target, in.HasTarget = f.value, true
	}
	if in.Flow == disasm.Jump && len(f.operands) == 2 {
		in.Flow = disasm.Branch
	}
	return in
}

// asData shows an opcode that does nothing. After an index prefix the CPU runs
// the next byte as usual, so that is left to be an instruction.
func (f fetched) asData(addr uint32) disasm.Instruction {
	text, length := fmt.Sprintf("$%02X", f.prefix[0]), 1
	if f.prefix[0] == prefixExtended {
		text, length = fmt.Sprintf("%s,$%02X", text, f.code), 2
	}
	return disasm.Instruction{Addr: addr, Length: length, Mnemonic: "db", Operands: []disasm.Piece{{Text: text}}, Flow: disasm.Data}
}

func (f fetched) pieces(i int) []disasm.Piece {
	number := disasm.Piece{Text: fmt.Sprintf("$%04X", f.value), Addr: f.value}
	enclosed := func() []disasm.Piece {
		number.Stored = i == 0
		return []disasm.Piece{{Text: "("}, number, {Text: ")"}}
	}
	switch f.kind(i) {
	case atIX, atIY:
		sign, distance := "+", int(f.displacement)
		if distance < 0 {
			sign, distance = "-", -distance
		}
		return []disasm.Piece{{Text: fmt.Sprintf("%s%s$%02X)", f.operands[i][:3], sign, distance)}}
	case byteValue:
		return []disasm.Piece{{Text: fmt.Sprintf("$%02X", f.value)}}
	case port:
		number.Text, number.IsPort = fmt.Sprintf("$%02X", f.value), true
		return enclosed()
	case memory:
		number.IsAddr = true
		return enclosed()
	case wordValue, relative:
		// A small number, or one for BC, is far more often a count than an address.
		number.IsAddr = f.name != "ld" || f.value > 0xFF && f.operands[0] != "bc"
		return []disasm.Piece{number}
	}
	return []disasm.Piece{{Text: f.operands[i]}}
}

// throughHL lists the instructions that use (hl) without saying so.
var throughHL = strings.Fields("rld rrd ldi ldd ldir lddr cpi cpd cpir cpdr ini ind inir indr outi outd otir otdr")

// Effective gives the memory that an instruction reads or writes; of a block move,
// the source. Jumps, ports and the pushing and popping of the stack have none.
func (cpu) Effective(read disasm.Reader, addr uint32, _ disasm.Mode, regs disasm.Registers) (disasm.Reference, bool) {
	f := fetch(read, addr)
	if slices.Contains(throughHL, f.name) {
		return disasm.Reference{Addr: regs("hl"), Size: 1}, true
	}
	for i, operand := range f.operands {
		at := disasm.Reference{Size: 1}
		switch operand {
		case "(bc)", "(de)", "(hl)", "(sp)", atIX, atIY:
			at.Addr = (regs(operand[1:3]) + uint32(f.displacement)) & addressMask
		case memory:
			at.Addr = f.value
		default:
			continue
		}
		if operand == "(sp)" || operand == memory && f.operands[1-i] != "a" {
			at.Size = 2
		}
		return at, f.name != "jp"
	}
	return disasm.Reference{}, false
}
