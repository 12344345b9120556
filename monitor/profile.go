package monitor

import (
	"cmp"
	"maps"
	"slices"

	"rollcall/machines"
)

// Routine is a row of a profile.
type Routine struct {
	Addr  uint32
	Name  string
	Calls int
	// Inclusive counts the cycles of what it called, and of interrupts, too.
	Inclusive, Exclusive machines.Cycle

	active int // its frames on the stack
}

// Profile replays the time since a cycle, and returns the routines that ran,
// the costliest first.
func (s *Session) Profile(since machines.Cycle) ([]*Routine, error) {
	end := s.Now()
	p := profiler{session: s, routines: map[uint32]*Routine{}, outside: Routine{Name: "(in no call)"}}
	err := s.inspect(func() error {
		if err := s.seek(since, true); err != nil {
			return err
		}
		p.start, p.last = s.Now(), s.Now()
		p.follow(s.tap.Stack())
		s.spectate(spectator{every: true, settle: func(uint32, bool) bool {
			if stack := s.tap.Stack(); len(stack) != len(p.open) || len(stack) > 0 && !p.same(stack, len(stack)-1) {
				p.follow(stack)
			}
			return false
		}})
		err := s.replayTo(end, true)
		p.follow(nil)
		return err
	})
	routines := slices.Collect(maps.Values(p.routines))
	if p.outside.Inclusive = end - p.start; p.outside.Exclusive > 0 {
		routines = append(routines, &p.outside)
	}
	slices.SortFunc(routines, func(a, b *Routine) int {
		return cmp.Or(cmp.Compare(b.Exclusive, a.Exclusive), cmp.Compare(a.Addr, b.Addr))
	})
	return routines, err
}

// profiler keeps a copy of the call stack, and does its sums whenever the two differ.
type profiler struct {
	session     *Session
	routines    map[uint32]*Routine
	outside     Routine
	open        []activation
	start, last machines.Cycle
}

type activation struct {
	routine *Routine
	entered machines.Cycle
}

func (p *profiler) same(stack []machines.Frame, i int) bool {
	return stack[i].Cycle == p.open[i].entered
}

func (p *profiler) follow(stack []machines.Frame) {
	now, running := p.session.Now(), &p.outside
	if len(p.open) > 0 {
		running = p.open[len(p.open)-1].routine
	}
	running.Exclusive, p.last = running.Exclusive+now-p.last, now

	for top := len(p.open) - 1; top >= 0 && (top >= len(stack) || !p.same(stack, top)); top-- {
		ended := p.open[top]
		if ended.routine.active--; ended.routine.active == 0 { // recursion counts once
			ended.routine.Inclusive += now - max(ended.entered, p.start)
		}
		p.open = p.open[:top]
	}
	for _, frame := range stack[len(p.open):] {
		routine := p.routines[frame.Target]
		if routine == nil {
			routine = &Routine{Addr: frame.Target, Name: p.session.Symbols.Near(frame.Target)}
			p.routines[frame.Target] = routine
		}
		if routine.active++; frame.Cycle > p.start {
			routine.Calls++
		}
		p.open = append(p.open, activation{routine, frame.Cycle})
	}
}
