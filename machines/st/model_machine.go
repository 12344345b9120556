package st

import (
	"rollcall/disasm"
	"rollcall/machines"
	"rollcall/machines/chassis"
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
	m.learnFirmware()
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
	err := m.Board.Apply(in)
	if err == nil {
		m.programs.Add(symbolsOf(chassis.FileIn(in)))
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
func (m *Machine) OSCalls() []machines.OSCall                        { return m.probe.OSCalls(m.fittings.BuiltIn) }
func (m *Machine) Views() []machines.View                            { return m.probe.Views() }
func (m *Machine) Describe(e *machines.Event) (what, outcome string) { return probe.Describe(e) }
