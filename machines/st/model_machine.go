package st

import (
	"rollcall/disasm"
	"rollcall/machines"
	"rollcall/machines/st/media"
	"rollcall/machines/st/probe"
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
	m := &Machine{Board: board}
	m.probe = probe.New(m, &board.cpu)
	board.Connect(m.probe, m.probe)
	m.probe.Start()
	m.programs.Add(m.osProgram())
	return m
}

// symbolsOf returns a file's debug information, if it is a program that has any.
func symbolsOf(file machines.File) *disasm.Program {
	if file.Program != nil {
		return file.Program
	}
	if prg, err := media.ParsePRG(file.Data); err == nil {
		if program, err := prg.Program(file.Stem()); err == nil { // a program runs without them
			return program
		}
	}
	return nil
}

// Apply implements machines.Machine.
func (m *Machine) Apply(in machines.Input) error {
	if err := m.Board.Apply(in); err != nil {
		return err
	}
	switch in := in.(type) {
	case machines.Load:
		m.programs.Add(symbolsOf(in.File))
	case machines.Insert:
		m.programs.Add(symbolsOf(in.File))
	case machines.Attach:
		m.programs.Add(symbolsOf(in.Device.Options["file"].File))
	}
	return nil
}

// Restored implements machines.Machine.
func (m *Machine) Restored() {
	m.Board.Restored()
	m.programs.Add(m.osProgram())
}

func (m *Machine) State() []state.Part                               { return append(m.Board.State(), m.probe.State()) }
func (m *Machine) Programs() []*disasm.Program                       { return m.programs }
func (m *Machine) OSCalls() []machines.OSCall                        { return m.probe.OSCalls(m.fittings.BuiltIn) }
func (m *Machine) Views() []machines.View                            { return append(m.probe.Views(), m.hardwareViews()...) }
func (m *Machine) Describe(e *machines.Event) (what, outcome string) { return probe.Describe(e) }
