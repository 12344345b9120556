package monitor

import (
	"rollcall/machines"
	"rollcall/monitor/timeline"
)

// Writer is the latest write to an address, with the names that held at the time.
type Writer struct {
	machines.Access
	Cycle  machines.Cycle // once its instruction had ended
	Code   CodeLine
	Calls  []CallLine
	Inside machines.EventID // the innermost call in progress, or 0
}

// Who finds what last wrote to an address. It returns nil if history holds no write.
func (s *Session) Who(addr uint32) (*Writer, error) {
	var latest *Writer
	var stack []machines.Frame
	note := func(a machines.Access) {
		latest, stack = &Writer{Access: a}, append(stack[:0], s.tap.Stack()...)
		for _, open := range s.tap.OpenEvents() {
			if !open.Aside {
				latest.Inside = open.ID
			}
		}
	}
	settle := func(uint32, bool) bool {
		if latest != nil && latest.Cycle == 0 {
			latest.Cycle = s.Now()
		}
		return false
	}
	applying := func(input machines.Input) {
		if poke, ok := input.(machines.Poke); ok && addr-poke.Addr < uint32(len(poke.Bytes)) {
			note(machines.Access{Addr: addr, Old: s.Peek(addr), New: poke.Bytes[addr-poke.Addr], Write: true, By: "poke", PC: s.PC()})
			latest.Cycle = s.Now()
		}
	}
	accessed := func(a machines.Access) bool {
		if !a.Write || a.Port || a.Addr != addr {
			return false
		}
		if latest != nil && latest.Cycle == 0 { // a second write by one instruction
			a.Old = latest.Old
		}
		note(a)
		return true
	}

	err := s.inspect(func() error {
		err := s.backwards(s.Now(), func(stretch timeline.Stretch) (done bool, err error) {
			if stretch.MayHaveWritten(addr) {
				s.tap.MarkWrites(machines.Span(addr, 1))
				err = s.replay(stretch, spectator{settle: settle, accessed: accessed, applying: applying})
			}
			return latest != nil, err
		})
		if err == nil && latest == nil { // inputs at the very start belong to no stretch
			s.spectate(spectator{applying: applying})
			s.Timeline.Replay(timeline.Stretch{From: s.Timeline.Start()})
		}
		if err != nil || latest == nil {
			return err
		}
		err = s.seek(latest.Cycle, true)
		latest.Code, latest.Calls = s.Disassemble(latest.PC), s.nameCalls(latest.PC, stack)
		return err
	})
	return latest, err
}

// Executed is an instruction of the past, with the registers before it ran.
type Executed struct {
	Cycle     machines.Cycle
	Code      CodeLine
	Registers []uint32 // in the order of Session.Registers
}

// History returns the latest instructions, the oldest first.
func (s *Session) History(count int) (history []Executed, err error) {
	err = s.inspect(func() error {
		starts, err := s.instructionStarts(count)
		for i := 0; i < len(starts) && err == nil; i++ {
			err = s.seek(starts[i], true)
			executed := Executed{Cycle: starts[i], Code: s.Disassemble(s.PC())}
			for _, register := range s.registers {
				executed.Registers = append(executed.Registers, register.Get())
			}
			history = append(history, executed)
		}
		return err
	})
	return history, err
}
