package monitor

import (
	"errors"
	"slices"

	"rollcall/machines"
)

// Reason says why the machine stopped. Scripts see these words.
type Reason string

// The reasons.
const (
	AtBreak     Reason = "break"
	AtWatch     Reason = "watch"
	Stepped     Reason = "step" // the command got where it was going
	AfterFrames Reason = "frames"
	AtLimit     Reason = "limit"
	AtStart     Reason = "start" // of history
	Halted      Reason = "halt"
	Interrupted Reason = "interrupt"
	Returned    Reason = "return" // from a subroutine that Call entered
)

// Stop is the end of a run.
type Stop struct {
	Reason Reason
	Hit    *Hit    // of the breakpoint that stopped it
	Answer *Answer // of an OS call that has returned
	Note   string  // why the CPU halted, or a condition could not be tested
}

// Goal is where a run ends, if no breakpoint ends it sooner.
type Goal struct {
	Until  machines.Cycle // ends the run AtLimit
	Reason Reason

	// Reached is asked before each instruction but the first; or with Only set,
	// before those at that address.
	Reached func(pc uint32) bool
	Only    *uint32
	// Waits says that Reached is also asked while the CPU waits for an interrupt.
	Waits bool
	// Poll is asked twice a frame, and before the run.
	Poll func() bool

	began, askedAt machines.Cycle
	reached        bool
}

// maxNesting bounds runs that breakpoints' actions start inside other runs.
const maxNesting = 32

// Run runs the machine forward.
func (s *Session) Run(goal Goal) (Stop, error) {
	if s.nesting == maxNesting {
		return Stop{}, errors.New("breakpoints' actions keep running into more breakpoints")
	}
	outer, tap := s.goal, s.tap
	goal.began, goal.askedAt = s.Now(), s.Now()
	s.nesting++
	defer func() { s.goal = outer; s.nesting--; tap.MarkEvery(false) }()

	for {
		s.goal = &goal
		stop, err := s.react()
		if stop.Reason == "" && err == nil {
			stop = s.otherStop(&goal)
		}
		if stop.Reason != "" || err != nil {
			return stop, errors.Join(err, s.tidy())
		}
		tap.MarkEvery(goal.Reached != nil && goal.Only == nil)
		if goal.Only != nil {
			tap.MarkCode(machines.Span(*goal.Only, 1))
		}
		s.advance(min(goal.Until, s.Now()+s.Machine.Clock().PerFrame/2))
		if err := s.tidy(); err != nil {
			return Stop{}, err
		}
		s.Pulse()
	}
}

// advance runs a slice, or some of it. While sound is recorded it goes from sample to sample.
func (s *Session) advance(until machines.Cycle) {
	for {
		r, from := s.recorder, s.Now()
		if r == nil {
			s.Timeline.Advance(until)
		} else if s.Timeline.Advance(min(until, from+r.due())); !s.Timeline.Replaying() {
			r.hear(s.Now() - from)
		}
		s.watcher.jumping = false
		if r == nil || s.Now() >= until || len(s.watcher.hits) > 0 || s.goal.reached || s.tap.Halt() != "" {
			return
		}
	}
}

func (s *Session) otherStop(goal *Goal) Stop {
	switch {
	case s.tap.Halt() != "" && (s.Now() > goal.began || !s.Timeline.InputIsDue() && !s.tap.Resumable()): // a logged reset gets it going again
		return Stop{Reason: Halted, Note: s.tap.Halt()}
	case goal.reached, goal.Poll != nil && goal.Poll():
		return Stop{Reason: goal.Reason}
	case s.Now() >= goal.Until:
		return Stop{Reason: AtLimit}
	case s.Interrupted():
		return Stop{Reason: Interrupted}
	default:
		return Stop{}
	}
}

// ask reports whether the goal is reached, between two instructions.
func (g *Goal) ask(pc uint32, fresh bool, now machines.Cycle) bool {
	if g.Reached != nil && now > g.askedAt && (fresh || g.Waits) && (g.Only == nil || *g.Only == pc) {
		g.askedAt, g.reached = now, g.Reached(pc)
	}
	return g.reached
}

// react acts on the hits that have been collected, and returns the first that stops.
func (s *Session) react() (stop Stop, err error) {
	hits := s.watcher.hits
	s.watcher.hits = nil
	for i := range hits {
		hit := &hits[i]
		b := hit.Breakpoint
		// A subroutine that returns to the breakpoint where it was called has not hit it again.
		returned := b.Trigger == OnCode && s.goal.reached && s.goal.Reason == Returned
		if b.Disabled || returned || !slices.Contains(s.watcher.breakpoints, b) {
			continue
		}
		stops, err := s.act(hit)
		if err != nil {
			return Stop{}, err
		}
		if stops && stop.Reason == "" {
			stop = hit.stop()
		}
	}
	return stop, nil
}

// act counts a hit and runs its action, unless both were done when this moment
// first came by.
func (s *Session) act(hit *Hit) (stops bool, err error) {
	b, now := hit.Breakpoint, hit.Cycle
	switch {
	case hit.failure != "":
		return true, nil
	case hit.repeat:
		return b.past.stoppedAt(now), nil
	}
	b.Hits++
	stops = b.Hits >= b.FirstHit
	if stops && b.Once {
		s.Delete(b)
	}
	b.past.record(now, s.watcher.journeys)
	if stops && b.Act != nil {
		stops, err = b.Act(hit)
	}
	if stops {
		b.past.recordStop(now)
	}
	return stops, err
}
