package adam

import (
	"rollcall/disasm"
	"rollcall/machines"
	"rollcall/machines/adam/probe"
	"rollcall/machines/chassis"
	"rollcall/machines/state"
)

// Machine is a board with what the debugger knows of it: the probe, and the
// debug information of the OS and of the programs that it was given.
type Machine struct {
	*Board
	probe    *probe.Probe
	programs machines.Library
}

func watch(board *Board) *Machine {
	m := &Machine{Board: board, probe: probe.New(board)}
	board.Connect(m.probe, m.probe)
	board.WatchPorts(m.probe.Port)
	m.learnFirmware()
	return m
}

// Restored implements machines.Machine. A snapshot may bring other ROMs.
func (m *Machine) Restored() {
	m.Board.Restored()
	m.learnFirmware()
}

// Apply implements machines.Machine.
func (m *Machine) Apply(in machines.Input) error {
	if load, ok := in.(machines.Load); ok && isOverlay(load.File) {
		if err := m.loadOverlay(load.File); err != nil {
			return load.File.Blame(err)
		}
	} else if err := m.Board.Apply(in); err != nil {
		return err
	}
	m.programs.Add(chassis.FileIn(in).Program)
	return nil
}

func (m *Machine) State() []state.Part                               { return append(m.Board.State(), m.probe.State()) }
func (m *Machine) OSCalls() []machines.OSCall                        { return m.probe.OSCalls() }
func (m *Machine) Views() []machines.View                            { return m.probe.Views() }
func (m *Machine) Describe(e *machines.Event) (what, outcome string) { return probe.Describe(e) }
func (m *Machine) Programs() []*disasm.Program                       { return m.programs }
