package isa65816

import (
	"fmt"

	"rollcall/disasm"
)

// inlineCalls are the calls to an Apple II's operating systems that are followed
// by a call number and the address of a parameter block, and return past them.
var inlineCalls = []struct {
	length          int
	instruction     uint32 // its bytes, the first lowest
	number, pointer int    // their sizes
	bankZero        bool   // only code in bank 0 can make it
}{
	{4, 0xE100A8_22, 2, 4, false}, // jsl $E100A8: GS/OS and ProDOS 16
	{3, 0xBF00_20, 1, 2, true},    // jsr $BF00: ProDOS 8
}

var dataDirectives = [...]string{1: ".byte", 2: ".word", 4: ".dword"}

// inlineParameter decodes the data after such a call. It looks back for the
// call, so that a listing can start anywhere.
func inlineParameter(read disasm.Reader, addr uint32, mode disasm.Mode) (disasm.Instruction, bool) {
	for _, call := range inlineCalls {
		follows := func(gap int) bool {
			return number(read, inBank(addr, -gap-call.length), call.length) == call.instruction
		}
		var size int
		switch {
		case call.bankZero && addr&bankMask != 0:
			continue
		case follows(0):
			size = call.number
		case follows(call.number):
			size = call.pointer
		default:
			continue
		}
		value := number(read, addr, size)
		piece := disasm.Piece{Text: fmt.Sprintf("$%0*X", 2*size, value)}
		if size == call.pointer {
			piece.Addr, piece.IsAddr = value&addressMask, true
		}
		return disasm.Instruction{
			Addr: addr, Length: size, Mnemonic: dataDirectives[size], Operands: []disasm.Piece{piece},
			Flow: disasm.Data, After: mode,
		}, true
	}
	return disasm.Instruction{}, false
}
