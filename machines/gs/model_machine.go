package gs

import (
	"bytes"

	"rollcall/disasm"
	"rollcall/machines"
	"rollcall/machines/gs/firmware"
	"rollcall/machines/gs/probe"
)

// Machine is a board with what the debugger knows of the programs on it.
type Machine struct {
	*Board
	probe    *probe.Probe
	programs machines.Library
}

// Programs implements machines.Machine.
func (m *Machine) Programs() []*disasm.Program {
	return append(m.firmwarePrograms(), m.programs...)
}

// firmwarePrograms has the built-in ROM's symbols only if it is the very ROM that is
// fitted: a snapshot may hold another release's.
func (m *Machine) firmwarePrograms() []*disasm.Program {
	if setup := m.Setup(); setup.Firmware == builtIn {
		if rom, err := firmware.Build(); err == nil && bytes.Equal(rom.Image, setup.ROM) {
			programs := []*disasm.Program{rom.Program}
			for _, driver := range rom.Drivers {
				programs = append(programs, driver.Program)
			}
			return programs
		}
	}
	return []*disasm.Program{firmware.Symbols()}
}

// Apply implements machines.Machine.
func (m *Machine) Apply(in machines.Input) error {
	err := m.Board.Apply(in)
	if load, ok := in.(machines.Load); ok && err == nil {
		m.keep(load.File)
	}
	return err
}
