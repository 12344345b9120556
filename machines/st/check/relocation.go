package check

import (
	"fmt"
	"slices"
	"strings"

	"rollcall/disasm"
	"rollcall/machines"
)

// shift moves the TSR so that every byte of its address changes, and past the reach of a 16-bit one.
const shift = 0x2468A

func (r *rig) relocates() {
	r.installed()
	usual, before := machines.Span(r.address, r.size), r.footprint()
	r.start()
	r.allocate(shift + int64(r.size))
	r.install()
	if after := r.footprint(); !slices.Equal(before, after) {
		r.Failf("at $%06X it leaves %v, but at $%06X %v; is a relocation missing?", usual.First, before, r.address, after)
	}
	r.exercise()
	for _, in := range r.Executed() {
		for _, operand := range in.Operands {
			if r.stale(in, operand) {
				r.Failf("loaded at $%06X, `%s` at offset $%X refers to $%06X, which has not moved with it; is a relocation missing?",
					r.address, in, in.Addr-r.address, operand.Addr)
			}
		}
	}
}

// footprint lists what the TSR has left, counted from its own address.
func (r *rig) footprint() []string {
	marks := []string{fmt.Sprint(r.kept, " bytes")}
	for _, hook := range r.hooks() {
		if hook.Text("program") != "ROM" {
			marks = append(marks, fmt.Sprintf("%s at offset %d", hook.Text("vector"), hook.Int("address")-int64(r.address)))
		}
	}
	return marks
}

// The parts of low memory that a TSR has reason to address.
var (
	exceptionVectors = machines.Range{First: 0x008, Last: 0x13F}
	systemVariables  = machines.Range{First: 0x380, Last: 0x5B3}
)

// stale reports an address that would be in the TSR if that were where it was assembled, at 0.
// An immediate operand may be any number, so only its effects can give it away.
func (r *rig) stale(in disasm.Instruction, operand disasm.Piece) bool {
	addr := operand.Addr
	if !operand.IsAddr || addr >= r.size || addr >= r.address || strings.Contains(in.String(), "#"+operand.Text) {
		return false
	}
	return in.HasTarget || !systemVariables.Has(addr) && (!exceptionVectors.Has(addr) || addr%4 != 0)
}
