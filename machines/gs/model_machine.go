package gs

import (
	"slices"

	"rollcall/disasm"
	"rollcall/machines"
)

// Machine is a board with what the debugger knows of the programs on it.
type Machine struct {
	*Board
	programs []*disasm.Program
}

// Programs implements machines.Machine.
func (m *Machine) Programs() []*disasm.Program { return m.programs }

// Apply implements machines.Machine.
func (m *Machine) Apply(in machines.Input) error {
	err := m.Board.Apply(in)
	if load, ok := in.(machines.Load); ok && err == nil && load.File.Program != nil && !slices.Contains(m.programs, load.File.Program) {
		m.programs = append(m.programs, load.File.Program)
	}
	return err
}
