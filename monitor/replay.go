package monitor

import (
	"rollcall/machines"
	"rollcall/monitor/timeline"
)

// spectator observes a replay. Each of its functions may be nil.
type spectator struct {
	machines.Unobserved
	session  *Session
	settle   func(pc uint32, fresh bool) bool
	accessed func(machines.Access) bool
	moved    func()
	applying func(machines.Input)
	every    bool // settle wants every instruction
}

func (o *spectator) Settle(pc uint32, fresh bool) bool { return o.settle != nil && o.settle(pc, fresh) }
func (o *spectator) Accessed(a machines.Access) bool   { return o.accessed != nil && o.accessed(a) }

func (o *spectator) Moved() {
	if o.session.Symbols.Moved(); o.moved != nil {
		o.moved()
	}
}

func (s *Session) spectate(o spectator) {
	o.session = s
	s.tap.Observe(&o)
	s.tap.MarkEvery(o.every)
	s.Timeline.Applying = o.applying
}

// replayTo runs on through the past, under whatever observer is set.
func (s *Session) replayTo(cycle machines.Cycle, interruptible bool) error {
	from := s.Now()
	for s.Now() < cycle {
		if interruptible && s.Interrupted() {
			return ErrInterrupted
		}
		s.Timeline.Advance(cycle)
		s.Progress(min(float64(s.Now()-from)/float64(cycle-from), 1))
	}
	return nil
}

// seek goes to a moment of the past or the recorded future, unobserved.
func (s *Session) seek(cycle machines.Cycle, interruptible bool) error {
	cycle = min(cycle, s.Timeline.End())
	s.spectate(spectator{})
	s.Timeline.Rewind(cycle)
	return s.replayTo(cycle, interruptible)
}

// travel lets search move the machine about, then leaves it at the moment that
// search returns; or where it was, if search fails.
func (s *Session) travel(search func() (machines.Cycle, error)) error {
	origin, pending := s.Now(), s.watcher.hits
	target, err := search()
	if err == nil {
		err = s.seek(target, target != origin)
	}
	if err != nil {
		_ = s.seek(origin, false) // only an interrupt fails a seek
	}
	if s.watcher.hits = pending; s.Now() != origin {
		s.watcher.hits = nil
		s.watcher.journeys++
	}
	s.watcher.attach()
	return err
}

// inspect is travel that comes back.
func (s *Session) inspect(search func() error) error {
	origin := s.Now()
	return s.travel(func() (machines.Cycle, error) { return origin, search() })
}

// backwards offers visit the stretches before a cycle, the latest first, until it is done.
func (s *Session) backwards(end machines.Cycle, visit func(timeline.Stretch) (done bool, err error)) error {
	progress, origin, whole := s.Progress, end, float64(end-s.Timeline.Start())
	defer func() { s.Progress = progress }()
	for {
		stretch, ok := s.Timeline.Before(end)
		if !ok {
			return nil
		}
		s.Progress = func(done float64) { progress((float64(origin-end) + done*float64(end-stretch.From)) / whole) }
		if done, err := visit(stretch); done || err != nil {
			return err
		}
		end = stretch.From
	}
}

// replay runs through a stretch under a spectator.
func (s *Session) replay(stretch timeline.Stretch, o spectator) error {
	s.spectate(spectator{})
	s.Timeline.Replay(stretch)
	s.spectate(o)
	return s.replayTo(stretch.To, true)
}
