package xl

import (
	"encoding/binary"
	"maps"

	"rollcall/disasm"
	"rollcall/machines"
	"rollcall/machines/cpu/m6502"
	"rollcall/machines/state"
	"rollcall/machines/xl/firmware"
	"rollcall/machines/xl/probe"
)

// Machine is a board with what the debugger knows of it: the probe, and the
// debug information of the OS and of the programs that it was given.
type Machine struct {
	*Board
	probe    *probe.Probe
	os       *disasm.Program
	programs machines.Library
}

func watch(board *Board) *Machine {
	m := &Machine{Board: board, probe: probe.New(board, board.cpu)}
	board.Connect(m.probe, m.probe)
	m.learnFirmware()
	m.probe.Start(binary.LittleEndian.Uint16(board.Setup().OS[m6502.VectorReset-firmware.Base:]))
	return m
}

// Apply implements machines.Machine.
func (m *Machine) Apply(in machines.Input) error {
	var file machines.File
	variant := variantNamed(m.Setup().Firmware)
	switch given := in.(type) {
	case machines.Load:
		file = firmware.Reassemble(variant, given.File)
		in = machines.Load{File: file}
	case machines.Insert:
		given.File = firmware.Reassemble(variant, given.File)
		file, in = given.File, given
	case machines.Attach:
		if given.Device.Options.Has(handlerFile.Name) {
			setting := given.Device.Options[handlerFile.Name]
			file = firmware.Reassemble(variant, setting.File)
			setting.File = file
			given.Device.Options = maps.Clone(given.Device.Options)
			given.Device.Options[handlerFile.Name] = setting
			in = given
		}
	}
	err := m.Board.Apply(in)
	if err == nil {
		m.programs.Add(file.Program)
	}
	return err
}

// Restored implements machines.Machine.
func (m *Machine) Restored() {
	m.Board.Restored()
	m.learnFirmware()
}

func (m *Machine) State() []state.Part                               { return append(m.Board.State(), m.probe.State()) }
func (m *Machine) Programs() []*disasm.Program                       { return m.programs }
func (m *Machine) OSCalls() []machines.OSCall                        { return m.probe.OSCalls() }
func (m *Machine) Views() []machines.View                            { return m.probe.Views() }
func (m *Machine) Describe(e *machines.Event) (what, outcome string) { return probe.Describe(e) }
