package gs

import (
	"rollcall/disasm"
	"rollcall/machines"
	"rollcall/machines/chassis"
	"rollcall/machines/gs/firmware"
	"rollcall/machines/gs/media/omf"
	"rollcall/machines/gs/probe"
	"rollcall/machines/state"
)

// Machine is a board with what the debugger knows of the programs on it.
type Machine struct {
	*Board
	probe    *probe.Probe
	programs machines.Library
}

// watch puts a probe on a board.
func watch(board *Board) *Machine {
	m := &Machine{Board: board, probe: probe.New(board)}
	board.Connect(m.probe, m.probe.Drives())
	board.ListenToSCSI(m.probe)
	if m.learnFirmware(); m.Setup().Firmware == builtIn {
		for _, driver := range firmware.OS().Drivers {
			m.learn(driver)
		}
	}
	return m
}

// Programs implements machines.Machine.
func (m *Machine) Programs() []*disasm.Program {
	return append(m.firmwarePrograms(), m.programs...)
}

// Apply implements machines.Machine.
func (m *Machine) Apply(in machines.Input) error {
	err := m.Board.Apply(in)
	if err == nil {
		m.programs.Add(m.learn(chassis.FileIn(in)))
	}
	return err
}

// learn returns the debug information of a load file, which the probe will then place wherever it is loaded.
func (m *Machine) learn(file machines.File) *disasm.Program {
	if !omf.Recognise(file.Data) {
		return file.Program
	}
	parsed, err := omf.Parse(file.Data)
	if err != nil {
		return file.Program
	}
	program := file.Program
	if program == nil {
		program = parsed.Program(file.Stem())
	}
	m.probe.Learn(program.Name, parsed)
	return program
}

// Restored implements machines.Machine.
func (m *Machine) Restored() {
	m.Board.Restored()
	m.learnFirmware()
}

func (m *Machine) State() []state.Part                               { return append(m.Board.State(), m.probe.State()) }
func (m *Machine) OSCalls() []machines.OSCall                        { return m.probe.OSCalls() }
func (m *Machine) Views() []machines.View                            { return m.probe.Views() }
func (m *Machine) Describe(e *machines.Event) (what, outcome string) { return probe.Describe(e) }
