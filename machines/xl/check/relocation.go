package check

import (
	"slices"
	"strings"

	"rollcall/disasm"
	"rollcall/machines"
)

// otherAddresses differ from the usual one in both bytes. At the first, the
// handler crosses a page at once, so that its high bytes need their carries.
var otherAddresses = []uint16{0x1FE0, 0x4356}

func (r *rig) relocates() {
	r.start(scene{memlo: usualAddress})
	usual := r.exercise()
	for _, addr := range otherAddresses {
		r.start(scene{memlo: addr})
		statuses := r.exercise()
		for _, in := range r.Executed() {
			if to, stale := r.staleOperand(in); stale {
				r.Failf("loaded at $%04X, `%s` at offset $%04X refers to $%04X, which has not moved with it; is a relocation missing?",
					addr, in, in.Addr-uint32(addr), to)
			}
		}
		if !slices.Equal(statuses, usual) {
			r.Failf("its calls return %v at $%04X, but %v at $%04X", usual, usualAddress, statuses, addr)
		}
	}
}

// osPages is the part of low memory that a handler has reason to address with two bytes.
var osPages = machines.Range{First: 0x0200, Last: 0x05FF}

// staleOperand finds an address that would be in the handler if that were
// where it was assembled, at 0, or where it is usually loaded.
func (r *rig) staleOperand(in disasm.Instruction) (addr uint32, stale bool) {
	i := slices.IndexFunc(in.Operands, func(p disasm.Piece) bool { return p.IsAddr })
	if in.Length != 3 || i < 0 {
		return 0, false
	}
	addr, operands := in.Operands[i].Addr, in.String()
	switch {
	case machines.Span(usualAddress, r.size).Has(addr):
		return addr, true
	case int(addr) >= r.size:
		return addr, false
	case in.HasTarget:
		return addr, true
	case addr < 0x100: // these two have no zero-page form
		return addr, !strings.HasSuffix(operands, ",y") && in.Flow != disasm.Jump
	case addr < 0x110: // the stack, indexed from S
		return addr, !strings.HasSuffix(operands, ",x")
	}
	return addr, !osPages.Has(addr)
}
