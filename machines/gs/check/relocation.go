package check

import (
	_ "embed" // for filler.s
	"fmt"
	"slices"

	"rollcall/disasm"
	"rollcall/machines"
	"rollcall/machines/gs/firmware"
	"rollcall/machines/toolchain"
)

//go:embed filler/filler.s
var fillerSource string

// filler makes a supervisor that leaves no memory free below an address.
func (r *rig) filler(addr uint32) machines.File {
	source := fmt.Sprintf("FIRST_FREE_BANK = %d\nSKIP = %d\n%s", addr>>16, addr&0xFFFF, fillerSource)
	file, err := firmware.Assemble("a.filler.s", "", toolchain.Text("a.filler.s", source))
	r.Must(err)
	return file
}

// otherAddresses differ from each other, and from the usual one, in all three bytes.
var otherAddresses = []uint32{0x0440F1, 0x05912C}

func (r *rig) relocates() {
	usual, home := r.exerciseAll(), r.segments()[0]
	for _, addr := range otherAddresses {
		if r.start(r.filler(addr)); len(r.own()) == 0 {
			r.Failf("it is installed at $%06X, but not higher in memory", home.Addr)
		}
		answers, segments := r.exerciseAll(), r.segments()
		for _, in := range r.Executed() {
			if to, stale := r.staleOperand(in, segments, home); stale {
				r.Failf("loaded at $%06X, `%s` at $%06X refers to $%04X, which has not moved with it; is a relocation missing?",
					segments[0].Addr, in, in.Addr, to)
			}
		}
		if !slices.Equal(answers, usual) {
			r.Failf("its calls return %02X at $%06X, but %02X at $%06X", usual, home.Addr, answers, segments[0].Addr)
		}
	}
}

// staleOperand finds an address that would be in the driver if that were where it was
// linked, at 0, or where it is usually loaded. With an index, a low one may be an offset.
func (r *rig) staleOperand(in disasm.Instruction, segments []machines.Placement, home machines.Placement) (addr uint32, stale bool) {
	const bankMask, opJSR = 0xFFFF, 0x20
	peek := r.Machine().Peek
	opcode := peek(in.Addr)
	if absolute := opcode&0x1F >= 0x0C && opcode&0x1F <= 0x0E || opcode == opJSR; !absolute {
		return 0, false
	}
	addr = uint32(peek(in.Addr+1)) | uint32(peek(in.Addr+2))<<8
	inside := func(p machines.Placement) bool { return (addr-p.Addr)&bankMask < p.Size }
	return addr, !slices.ContainsFunc(segments, inside) && (addr < home.Size || inside(home))
}
