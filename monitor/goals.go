package monitor

import (
	"errors"
	"slices"

	"rollcall/machines"
)

// limit is the cycle at which a command that starts now must give up.
func (s *Session) limit() machines.Cycle {
	if s.Limit == 0 {
		return machines.Never
	}
	return s.Now() + s.Machine.Clock().Cycles(s.Limit)
}

func (s *Session) runTo(reached func(pc uint32) bool) (Stop, error) {
	return s.Run(Goal{Until: s.limit(), Reason: Stepped, Reached: reached})
}

// Go runs until something stops the machine.
func (s *Session) Go() (Stop, error) { return s.GoUntil(s.limit()) }

// GoUntil is Go with a limit of its own, for a caller that runs in slices.
func (s *Session) GoUntil(until machines.Cycle) (Stop, error) {
	// A call that lies in the recorded future is still to come.
	s.calls = slices.DeleteFunc(s.calls, func(c pendingCall) bool { return !c.onStack(s) && c.frame.Cycle <= s.Now() })
	for _, call := range slices.Backward(s.calls) {
		if call.onStack(s) {
			return call.run(s, until)
		}
	}
	return s.Run(Goal{Until: until})
}

// Step runs some instructions, following calls and interrupts.
func (s *Session) Step(count int64) (Stop, error) {
	return s.runTo(func(uint32) bool { count--; return count <= 0 })
}

// Next runs some instructions, and whatever they call or are interrupted by.
func (s *Session) Next(count int64) (Stop, error) {
	since := s.Now()
	return s.runTo(func(uint32) bool {
		if s.enteredSince(since) {
			return false
		}
		since, count = s.Now(), count-1
		return count <= 0
	})
}

// StepLine runs to the start of another source line, and over calls if asked to.
func (s *Session) StepLine(over bool) (Stop, error) {
	from, known := s.Symbols.Line(s.PC())
	if !known {
		return Stop{}, errors.New("no source line is known for the PC")
	}
	since := s.Now()
	return s.runTo(func(pc uint32) bool {
		if over && s.enteredSince(since) {
			return false
		}
		line, known := s.Symbols.Line(pc)
		return known && line.Addr == pc && (line.Number != from.Number || line.File != from.File || pc == from.Addr)
	})
}

// enteredSince reports whether the CPU is inside a routine that began after a cycle.
func (s *Session) enteredSince(cycle machines.Cycle) bool {
	stack := s.tap.Stack()
	return len(stack) > 0 && stack[len(stack)-1].Cycle > cycle
}

// Finish runs until the innermost routine has returned.
func (s *Session) Finish() (Stop, error) {
	depth, since := len(s.tap.Stack()), s.Now()
	if depth == 0 {
		return Stop{}, errors.New("the CPU is in no subroutine or interrupt, so there is nothing to finish")
	}
	return s.runTo(func(uint32) bool { return len(s.tap.Stack()) < depth && !s.enteredSince(since) })
}

// Until runs until the PC comes to a place, whose program may be yet to load.
func (s *Session) Until(place Location) (Stop, error) {
	b := &Breakpoint{Trigger: OnCode, From: place}
	b.resolve(s)
	s.watcher.add(b)
	defer s.Delete(b)
	stop, err := s.Run(Goal{Until: s.limit()})
	if stop.Hit != nil && stop.Hit.Breakpoint == b {
		stop = Stop{Reason: Stepped}
	}
	return stop, err
}

// Wait runs until a condition holds, which is tested twice a frame.
func (s *Session) Wait(holds func() bool) (Stop, error) {
	return s.Run(Goal{Until: s.limit(), Reason: Stepped, Poll: holds})
}

// Frames runs to the first instruction of a later frame. So it comes to the same
// cycle whether it gets there in one go or in many.
func (s *Session) Frames(count int64) (Stop, error) {
	target := s.Machine.Frame() + count
	stop, err := s.Run(Goal{
		Until: machines.Never, Reason: AfterFrames, Poll: func() bool { return s.Machine.Frame() >= target-1 },
	})
	if err != nil || stop.Reason != AfterFrames || s.Machine.Frame() >= target {
		return stop, err
	}
	return s.Run(Goal{
		Until: machines.Never, Reason: AfterFrames, Waits: true,
		Reached: func(uint32) bool { return s.Machine.Frame() >= target },
	})
}
