package xl

import (
	"rollcall/machines"
	"rollcall/machines/cpu"
	"rollcall/machines/cpu/m6502"
	"rollcall/machines/xl/chips"
)

// Most of the time the CPU is in a short loop, waiting for an interrupt to change
// something. If a turn of the loop leaves the CPU and memory as they were, touches
// no chip and meets no breakpoint, then so will every turn until that interrupt, and
// only the beam needs to run. The machine ends in exactly the state that it would have.

// scout tries one turn of a loop on a copy of the CPU, changing nothing.
type scout struct {
	board *Board
	cpu   *m6502.CPU

	cycles  int
	bytes   [longestTurn]byte // on the bus in each
	spoiled bool

	next, interval machines.Cycle // of its tries, which grow rare while they fail
}

const (
	longestTurn     = 48
	longestInterval = 32 * chips.CyclesPerLine
)

// skipIdleTurns runs the beam through whole turns of a waiting loop, if the CPU is in one.
func (b *Board) skipIdleTurns(until machines.Cycle) {
	s, t := &b.scout, &b.timing
	quiet := min(until, t.POKEYDue, t.LineStart+machines.Cycle(b.video.ANTIC.QuietCycles()))
	if s.interval = min(2*s.interval+chips.CyclesPerLine, longestInterval); t.Now >= t.HaltUntil && s.findsLoop() {
		// Leave room to finish the last turn, however few cycles ANTIC spares.
		b.turnUntil(quiet - machines.Cycle(s.cycles/chips.LeastFreeCycles+3)*chips.CyclesPerLine)
		s.interval = 0
	}
	s.next = t.Now + max(s.interval, chips.CyclesPerLine)
}

// turnUntil spends the CPU's cycles up to a time, and on to the end of that turn.
func (b *Board) turnUntil(end machines.Cycle) {
	s, lane := &b.scout, &b.cpu.Lane
	b.lookUpAt(machines.Cycle(chips.Never))
	for spent := 0; b.timing.Now < end || spent%s.cycles != 0; {
		cycles := lane.Cycles
		if b.timing.Now >= end {
			cycles = min(cycles, s.cycles-spent%s.cycles)
		}
		if cycles > 0 {
			lane.Cycles, spent = lane.Cycles-cycles, spent+cycles
			b.catchUp()
			continue
		}
		if b.tick(false); b.overheard() {
			b.overhear(s.bytes[spent%s.cycles])
		}
		spent++
	}
}

func (s *scout) findsLoop() bool {
	b := s.board
	s.cpu.State, s.cycles, s.spoiled = b.cpu.State, 0, false
	for !s.spoiled {
		s.cpu.Step()
		if s.spoiled = s.spoiled || b.tap.Watched(uint32(s.cpu.PC)); s.cpu.State == b.cpu.State {
			break
		}
	}
	return !s.spoiled
}

func (s *scout) cycle(value byte, harmless bool) byte {
	if s.spoiled = s.spoiled || !harmless || s.cycles == longestTurn; !s.spoiled {
		s.bytes[s.cycles] = value
		s.cycles++
	}
	return value
}

// Fetch implements m6502.Bus.
func (s *scout) Fetch(addr uint16) byte {
	if page := s.board.pages.read[addr>>8]; page != nil {
		return s.cycle(page[byte(addr)], true)
	}
	return s.cycle(undriven, false)
}

// Read implements m6502.Bus.
func (s *scout) Read(addr uint16) byte {
	s.spoiled = s.spoiled || s.board.tap.Reading(uint32(addr))
	return s.Fetch(addr)
}

// Write implements m6502.Bus.
func (s *scout) Write(addr uint16, value byte) {
	b := s.board
	at := b.pages.write[addr>>8]
	s.cycle(value, at != notRAM && b.ram.Bytes[at|uint32(byte(addr))] == value && !b.tap.Writing(uint32(addr)))
}

// The call stack has to see every call, so a loop with one is run in full.
func (s *scout) Called(cpu.Entry, uint32, uint32, cpu.Stack) { s.spoiled = true }
func (s *scout) Returned(uint32, cpu.Stack)                  { s.spoiled = true }
func (s *scout) Halted(string)                               { s.spoiled = true }
