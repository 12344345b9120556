package symbols

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rollcall/disasm"
	"rollcall/machines"
)

// How far past its label a routine is believed to go, by what else is known.
const (
	sectionReach = 0x2000 // its section ends it too
	listReach    = 0x400  // from a bare list of labels
	entryReach   = 0x100  // from an entry in one of the OS's tables
)

// At returns the label at exactly this address, or "".
func (t *Table) At(addr uint32) string {
	beyond := "" // a label at a section's end names what follows only if nothing else does
	for r, own := range t.around(addr) {
		if label := r.labels.covering(own); label != nil {
			if r.Name == "" || r.holds(own) {
				return label.item.Name
			}
			beyond = cmp.Or(beyond, label.item.Name)
		}
	}
	for _, label := range slices.Backward(t.machine.Tap().Labels()) {
		if label.Addr&t.mask == addr&t.mask {
			return label.Name
		}
	}
	return beyond
}

// Data is At, and also names the inside of a variable or table: "HATABS+3".
func (t *Table) Data(addr uint32) string {
	if name := t.At(addr); name != "" {
		return name
	}
	for r, own := range t.around(addr) {
		if variable := r.variables.covering(own); variable != nil {
			return plus(variable.item.Name, own-variable.addr)
		}
	}
	return ""
}

// Near names an address by its routine, as "init+1C", or returns "".
func (t *Table) Near(addr uint32) string {
	name, start, ok := t.Routine(addr)
	if line, known := t.Line(addr); known && !line.Data && ok && start != addr&t.mask {
		if exact := t.At(addr); exact != "" && !strings.Contains(exact, "@") {
			return exact // an equate, such as an entry of a jump table
		}
	}
	if !ok {
		return ""
	}
	return plus(name, addr&t.mask-start)
}

func plus(name string, offset uint32) string {
	if offset == 0 {
		return name
	}
	return fmt.Sprintf("%s+%X", name, offset)
}

// Routine returns the nearest label of code that an address can belong to.
func (t *Table) Routine(addr uint32) (name string, start uint32, ok bool) {
	addr &= t.mask
	for r, own := range t.around(addr) {
		if found := r.routine(own); found != nil && (!ok || r.base+found.addr > start) {
			name, start, ok = found.item.Name, r.base+found.addr, true
		}
		if r.fills(own) {
			if ok || len(r.labels) > 0 {
				return name, start, ok
			}
			break // whatever weaker programs had here has been overwritten
		}
	}
	for _, label := range slices.Backward(t.machine.Tap().Labels()) {
		if entry := label.Addr & t.mask; addr-entry < entryReach && (!ok || entry > start) && !t.endsBetween(entry, addr) {
			name, start, ok = label.Name, entry, true
		}
	}
	return name, start, ok
}

// fills reports whether the program has bytes at one of its own addresses.
// A section's bounds take in the gaps between origins, so lines know better.
func (r region) fills(own uint32) bool {
	if len(r.lines) > 0 {
		return r.lines.covering(own) != nil
	}
	return r.holds(own)
}

func (r region) routine(own uint32) *span[*disasm.Symbol] {
	before := r.routines.upTo(own)
	if len(before) == 0 {
		return nil
	}
	found, reach := &before[len(before)-1], uint32(0)
	if variable := r.variables.covering(own); variable != nil && variable.addr > found.addr {
		return nil
	}
	switch {
	case r.Name != "" && !r.holds(own):
		return nil
	case r.Name != "" && (r.fills(own) || r.lines.covering(found.addr) == nil):
		reach = sectionReach
	case len(r.program.Sections) == 0 && len(r.program.Sources) == 0:
		reach = listReach
	}
	// With no reach, it is an address outside the program, such as an OS's vector.
	if own-found.addr > reach {
		return nil
	}
	return found
}

// Port returns the name of an I/O port, or "".
func (t *Table) Port(port uint32) string {
	for _, x := range t.programs() {
		if x.sort(); x.ports[port] != "" {
			return x.ports[port]
		}
	}
	return ""
}

// Namer names the operands of a disassembly.
func (t *Table) Namer() disasm.Namer {
	return func(piece disasm.Piece) string {
		if piece.IsPort {
			return t.Port(piece.Addr)
		}
		if piece.Stored {
			return t.Stored(piece.Addr)
		}
		return t.Data(piece.Addr)
	}
}

// Stored is Data for an address that is written to. A chip often has one
// register for writes and another for reads at the same address. So of the names
// that a program has for an address outside itself, the first is taken for
// writes, and the last for reads.
func (t *Table) Stored(addr uint32) string {
	for r, own := range t.around(addr) {
		if r.labels.covering(own) == nil {
			continue
		}
		name := ""
		for _, label := range slices.Backward(r.routines.upTo(own)) {
			if r.Name != "" || label.addr != own {
				break
			}
			name = label.item.Name
		}
		return cmp.Or(name, t.Data(addr))
	}
	return t.Data(addr)
}

// endsBetween reports whether something that was loaded holds an entry point and ends before an address.
func (t *Table) endsBetween(entry, addr uint32) bool {
	return slices.ContainsFunc(t.machine.Tap().Placements(), func(p machines.Placement) bool {
		return entry-p.Addr < p.Size && addr-p.Addr >= p.Size
	})
}
