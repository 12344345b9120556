package xl

import (
	"maps"
	"slices"

	"rollcall/disasm"
	"rollcall/machines"
	"rollcall/machines/xl/firmware"
)

// Machine is a board with what the debugger knows of it: the probe, and the
// debug information of the OS and of the programs that it was given.
type Machine struct {
	*Board
	programs []*disasm.Program
}

func watch(board *Board) *Machine {
	m := &Machine{Board: board}
	m.learn(m.osProgram())
	return m
}

// osProgram has the documented names, and for the built-in OS its source as well.
func (m *Machine) osProgram() *disasm.Program {
	if name := m.Setup().Firmware; name != "" {
		if _, program, err := firmware.Build(variantNamed(name)); err == nil {
			return program
		}
	}
	return firmware.Symbols()
}

func (m *Machine) learn(program *disasm.Program) {
	if program != nil && !slices.Contains(m.programs, program) {
		m.programs = append(m.programs, program)
	}
}

// Apply implements machines.Machine.
func (m *Machine) Apply(in machines.Input) error {
	var file machines.File
	variant := variantNamed(m.Setup().Firmware)
	switch given := in.(type) {
	case machines.Load:
		file = reassembleFor(variant, given.File)
		in = machines.Load{File: file}
	case machines.Attach:
		if given.Device.Options.Has(handlerFile.Name) {
			setting := given.Device.Options[handlerFile.Name]
			file = reassembleFor(variant, setting.File)
			setting.File = file
			given.Device.Options = maps.Clone(given.Device.Options)
			given.Device.Options[handlerFile.Name] = setting
			in = given
		}
	}
	err := m.Board.Apply(in)
	// A replay applies the same input again, and must not lengthen the list each time.
	if err == nil && file.Program != nil && !slices.ContainsFunc(m.programs, sameSource(file.Program)) {
		m.learn(file.Program)
	}
	return err
}

func sameSource(a *disasm.Program) func(*disasm.Program) bool {
	return func(b *disasm.Program) bool { return a.Name == b.Name && slices.Equal(a.Sources, b.Sources) }
}

// Restored implements machines.Machine.
func (m *Machine) Restored() {
	m.Board.Restored()
	m.learn(m.osProgram())
}

// Programs implements machines.Machine.
func (m *Machine) Programs() []*disasm.Program { return m.programs }
