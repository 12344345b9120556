package monitor

import (
	"fmt"
	"slices"

	"rollcall/machines"
	"rollcall/monitor/timeline"
)

// MaxBack bounds the instructions of one step back, whose cycles are all noted.
const MaxBack = 10_000_000

// GoToCycle travels to the first moment at or after a cycle.
func (s *Session) GoToCycle(cycle machines.Cycle) error {
	// Power-on itself may take a few cycles.
	if start, end := s.Timeline.Start(), s.Timeline.End(); cycle < start && start > s.Machine.Clock().PerFrame || cycle > end {
		return fmt.Errorf("cycle %d is outside history, which runs from %d to %d", cycle, start, end)
	}
	return s.travel(func() (machines.Cycle, error) { return cycle, nil })
}

// GoToEvent travels to the moment at which an event has just begun.
func (s *Session) GoToEvent(id machines.EventID) error {
	var e machines.Event
	switch {
	case id < 1 || id > s.Log.Recorded():
		return fmt.Errorf("there is no event %d; the latest is %d", id, s.Log.Recorded())
	case !s.Log.Get(id, &e):
		return fmt.Errorf("event %d is no longer in the trace", id)
	case e.Cycle < s.Timeline.Start():
		return fmt.Errorf("event %d came before the snapshot at which history starts", id)
	}
	return s.travel(func() (machines.Cycle, error) {
		err := s.seek(e.Cycle, true)
		// One that began inside an instruction is there once that has ended.
		for err == nil && s.tap.LastEvent() < id && s.Now() < s.Timeline.End() {
			err = s.replayTo(s.Now()+1, true)
		}
		return s.Now(), err
	})
}

// Back undoes some instructions, or as many as history holds.
func (s *Session) Back(count int) (Stop, error) {
	stop := Stop{Reason: Stepped}
	err := s.travel(func() (machines.Cycle, error) {
		starts, err := s.instructionStarts(count)
		if len(starts) < count {
			stop.Reason = AtStart
			return s.Timeline.Start(), err
		}
		return starts[0], err
	})
	return stop, err
}

// instructionStarts returns the cycles at which the latest instructions began.
func (s *Session) instructionStarts(count int) (starts []machines.Cycle, err error) {
	// Watching each instruction is slow, so a snapshot is put just before them;
	// the next steps back will use it too.
	origin, frame := s.Now(), s.Machine.Clock().PerFrame
	if stretch, ok := s.Timeline.Before(origin); ok && origin-stretch.From > 2*frame {
		if err := s.seek(origin-frame, true); err != nil {
			return nil, err
		}
		s.Timeline.Mark(origin - 2*frame)
	}
	err = s.backwards(origin, func(stretch timeline.Stretch) (bool, error) {
		var found []machines.Cycle
		if stretch.From == s.Timeline.Start() {
			found = append(found, stretch.From)
		}
		err := s.replay(stretch, spectator{every: true, settle: func(_ uint32, fresh bool) bool {
			if now := s.Now(); fresh && now < origin && (len(found) == 0 || now > found[len(found)-1]) {
				if len(found) > 2*count+1024 {
					found = slices.Delete(found, 0, len(found)-count)
				}
				found = append(found, now)
			}
			return false
		}})
		starts = append(found, starts...)
		return len(starts) >= count, err
	})
	return starts[max(len(starts)-count, 0):], err
}

// Reverse runs backwards to the latest moment at which a breakpoint would have
// stopped the machine, or else to the start of history. It runs no actions.
func (s *Session) Reverse() (Stop, error) {
	search := &reverseWatcher{watcher: s.watcher, before: s.Now()}
	wanted := slices.ContainsFunc(s.watcher.breakpoints, func(b *Breakpoint) bool { return !b.Disabled && !b.Passes })
	err := s.travel(func() (machines.Cycle, error) {
		err := s.backwards(s.Now(), func(stretch timeline.Stretch) (bool, error) {
			if !wanted {
				return true, nil
			}
			s.spectate(spectator{})
			s.Timeline.Replay(stretch)
			s.watcher.attach()
			s.watcher.hits = nil
			s.tap.Observe(search)
			err := s.replayTo(stretch.To, true)
			return search.latest != nil, err
		})
		if search.latest == nil {
			return s.Timeline.Start(), err
		}
		return search.latest.Cycle, err
	})
	if search.latest == nil {
		return Stop{Reason: AtStart}, err
	}
	return search.latest.stop(), err
}

// reverseWatcher notes the latest hit, instead of stopping at the first.
type reverseWatcher struct {
	*watcher
	before machines.Cycle
	latest *Hit
}

func (r *reverseWatcher) Settle(pc uint32, fresh bool) bool {
	wanted := r.judge(pc, fresh && !r.jumping) || r.jumping
	for _, hit := range r.hits {
		b := hit.Breakpoint
		if hit.Cycle < r.before && (hit.repeat && b.past.stoppedAt(hit.Cycle) || !hit.repeat && !b.Passes) {
			r.latest = &hit
			break
		}
	}
	r.hits, r.jumping = r.hits[:0], false
	return wanted
}
