package symbols

import (
	"iter"
	"slices"
	"strings"

	"rollcall/disasm"
	"rollcall/machines"
)

// Table knows the names and source lines of all that is in one machine. Like
// the machine, it belongs to one goroutine.
type Table struct {
	machine machines.Machine
	mask    uint32
	added   []*disasm.Program

	own     int      // how many programs the machine had when indexes was made
	indexes []*index // the one that wins is first
	regions []region // in the same order
	stale   bool     // regions must be made again
}

// region is a part of a program, where it is now.
type region struct {
	*part
	program *index
	base    uint32 // what to add to the program's own addresses
	size    uint32
}

// holds reports whether one of the program's own addresses is inside the section.
func (r region) holds(own uint32) bool {
	if r.Relocatable {
		return own < r.size
	}
	return own-r.Addr < r.size
}

// NewTable makes the table for a machine. It indexes nothing yet.
func NewTable(m machines.Machine, cpu disasm.Info) *Table {
	return &Table{machine: m, mask: cpu.Mask(), own: -1}
}

// Add gives the table a program of the user's, in place of any with its name.
func (t *Table) Add(program *disasm.Program) {
	t.added = append(slices.DeleteFunc(slices.Clone(t.added), func(p *disasm.Program) bool {
		return strings.EqualFold(p.Name, program.Name)
	}), program)
	t.own = -1
}

// Added lists the user's programs, oldest first.
func (t *Table) Added() []*disasm.Program { return t.added }

// Moved tells the table that the tap's placements have changed.
func (t *Table) Moved() { t.stale = true }

// Programs lists the programs that count, the one that wins first.
func (t *Table) Programs() []*disasm.Program {
	var programs []*disasm.Program
	for _, x := range t.programs() {
		programs = append(programs, x.Program)
	}
	return programs
}

func (t *Table) programs() []*index {
	own := t.machine.Programs()
	if len(own) == t.own {
		return t.indexes
	}
	old := t.indexes
	t.own, t.indexes, t.stale = len(own), nil, true
	for _, program := range slices.Backward(slices.Concat(own, t.added)) {
		if program == nil || slices.ContainsFunc(t.indexes, isNamed(program.Name)) {
			continue
		}
		if i := slices.IndexFunc(old, func(x *index) bool { return x.Program == program }); i >= 0 {
			t.indexes = append(t.indexes, old[i])
		} else {
			t.indexes = append(t.indexes, newIndex(program, t.mask))
		}
	}
	return t.indexes
}

func isNamed(name string) func(*index) bool {
	return func(x *index) bool { return strings.EqualFold(x.Name, name) }
}

func (t *Table) program(name string) *index {
	if i := slices.IndexFunc(t.programs(), isNamed(name)); i >= 0 {
		return t.indexes[i]
	}
	return nil
}

// place finds a part of a program. It fails if no loader has placed it.
func (t *Table) place(x *index, p *part) (region, bool) {
	r := region{part: p, program: x, size: p.Size}
	if !p.Relocatable {
		return r, true
	}
	for _, placed := range slices.Backward(t.machine.Tap().Placements()) {
		if strings.EqualFold(placed.Program, x.Name) && strings.EqualFold(placed.Section, p.Name) {
			if r.base = placed.Addr; r.size == 0 {
				r.size = placed.Size
			}
			return r, true
		}
	}
	return r, false
}

func (t *Table) placed() []region {
	if programs := t.programs(); t.stale {
		t.regions, t.stale = nil, false
		for _, x := range programs {
			for _, p := range x.parts {
				if r, ok := t.place(x, p); ok {
					t.regions = append(t.regions, r)
				}
			}
		}
	}
	return t.regions
}

// around yields the regions that could know an address, with what each calls it.
func (t *Table) around(addr uint32) iter.Seq2[region, uint32] {
	return func(yield func(region, uint32) bool) {
		addr &= t.mask
		for _, r := range t.placed() {
			if addr < r.base || r.Bank != "" && r.Bank != t.machine.Bank(addr) {
				continue
			}
			if r.program.sort(); !yield(r, addr-r.base) {
				return
			}
		}
	}
}
