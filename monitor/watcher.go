package monitor

import (
	"slices"

	"rollcall/machines"
)

// watcher observes the machine as it runs forward. In mid-instruction it only
// notes candidates; conditions are tested between instructions, when the
// machine is fit to be looked at.
type watcher struct {
	session     *Session
	breakpoints []*Breakpoint
	lastID      int

	// The enabled breakpoints, by trigger.
	code                         map[uint32][]*Breakpoint
	ranges, memory, ports, event []*Breakpoint
	stale                        bool // they must be sorted and resolved again

	candidates, hits []Hit

	journeys  int  // counts travels in time
	jumping   bool // the PC is being set by hand, which hits no breakpoint
	diverging bool // an input is being applied, so what was recorded ahead is void
}

func newWatcher(s *Session) *watcher { return &watcher{session: s, stale: true} }

// attach makes the watcher the tap's observer, and renews its marks, which
// another observer may have let lapse.
func (w *watcher) attach() {
	w.session.tap.Observe(w)
	w.session.Timeline.Applying = w.applying
	w.candidates, w.jumping = nil, false
	w.Moved()
	w.current()
}

func (w *watcher) applying(input machines.Input) { _, w.jumping = input.(machines.SetRegister) }

// current brings the breakpoints' addresses up to date.
func (w *watcher) current() []*Breakpoint {
	if w.stale {
		w.code, w.ranges, w.memory, w.ports, w.event = map[uint32][]*Breakpoint{}, nil, nil, nil, nil
		w.stale = false
		for _, b := range w.breakpoints {
			b.resolve(w.session)
			w.arm(b)
		}
	}
	return w.breakpoints
}

func (w *watcher) add(b *Breakpoint) {
	w.breakpoints = append(w.current(), b)
	w.arm(b)
}

func (w *watcher) arm(b *Breakpoint) {
	tap := w.session.tap
	switch {
	case b.Disabled:
	case b.Trigger.IsEvent():
		w.event = append(w.event, b)
	case !b.placed:
	case b.Port:
		w.ports = append(w.ports, b)
	case b.Trigger == OnCode && b.To == nil:
		w.code[b.span.First] = append(w.code[b.span.First], b)
		tap.MarkCode(b.span)
	case b.Trigger == OnCode:
		w.ranges = append(w.ranges, b)
		tap.MarkCode(b.span)
	default:
		w.memory = append(w.memory, b)
		if b.Trigger.wants(false) {
			tap.MarkReads(b.span)
		}
		if b.Trigger.wants(true) {
			tap.MarkWrites(b.span)
		}
	}
}

func (t Trigger) wants(write bool) bool { return t == OnAccess || write != (t == OnRead) }

func (w *watcher) Moved() {
	w.session.Symbols.Moved()
	w.stale = true
}

func (w *watcher) Output(name string, data []byte) {
	if !w.session.Timeline.Replaying() {
		w.session.outputs.write(name, data)
	}
}

func (w *watcher) shown(e *machines.Event) bool {
	return e.Kind != machines.KindProblem || !w.session.Silenced[e.Args.Text("rule")]
}

func (w *watcher) Began(e *machines.Event) {
	if w.diverging {
		w.session.Log.DropFuture(e.ID - 1)
	}
	w.session.Log.Begin(e, w.shown(e))
	w.noteEvent(e, false)
}

func (w *watcher) Ended(e *machines.Event) {
	if w.diverging {
		w.session.Log.DropFuture(w.session.tap.LastEvent())
	}
	w.session.Log.End(e)
	w.noteEvent(e, true)
}

func (w *watcher) noteEvent(e *machines.Event, ended bool) {
	for _, b := range w.event {
		atEnd := b.Trigger == AfterEvent || b.AtEnd[e.Kind]
		if atEnd == ended && e.Status != machines.Abandoned && b.pattern.Matches(e.Kind, e.Class) && w.shown(e) {
			w.candidates = append(w.candidates, Hit{Breakpoint: b, Event: new(e.Clone())})
		}
	}
}

func (w *watcher) Accessed(a machines.Access) (wanted bool) {
	watches := w.memory
	if a.Port {
		watches = w.ports
	}
	for _, b := range watches {
		if b.span.Has(a.Addr) && b.Trigger.wants(a.Write) {
			if wanted = true; a.Port || w.mappedIn(b, a.Addr) {
				w.noteAccess(b, a)
			}
		}
	}
	return wanted
}

// noteAccess takes an instruction's accesses to one byte as one: the 6502, for
// one, writes the old value back before the new.
func (w *watcher) noteAccess(b *Breakpoint, a machines.Access) {
	const recent = 8 // DMA can make thousands of candidates at once
	for i := max(len(w.candidates)-recent, 0); i < len(w.candidates); i++ {
		if c := &w.candidates[i]; c.Breakpoint == b && c.Access.Addr == a.Addr {
			c.Access.New, c.Access.Write = a.New, c.Access.Write || a.Write
			return
		}
	}
	w.candidates = append(w.candidates, Hit{Breakpoint: b, Access: a})
}

func (w *watcher) mappedIn(b *Breakpoint, addr uint32) bool {
	return b.bank == "" || w.session.Machine.Bank(addr) == b.bank
}

func (w *watcher) Settle(pc uint32, fresh bool) bool {
	s := w.session
	wanted := w.judge(pc, fresh && !w.jumping) || w.jumping
	if g := s.goal; g != nil {
		wanted = wanted || g.Only != nil && *g.Only == pc
		if g.ask(pc, fresh, s.Now()) {
			s.tap.Stop()
		}
	}
	if len(w.hits) > 0 || s.tap.Halt() != "" {
		s.tap.Stop()
	}
	return wanted
}

// judge turns candidates into hits. It reports whether a breakpoint is at the PC.
func (w *watcher) judge(pc uint32, arrived bool) (atPC bool) {
	w.current()
	if arrived {
		arrive := func(b *Breakpoint) {
			if atPC = true; w.mappedIn(b, pc) {
				w.candidates = append(w.candidates, Hit{Breakpoint: b})
			}
		}
		for _, b := range w.code[pc] {
			arrive(b)
		}
		for _, b := range w.ranges {
			if b.span.Has(pc) {
				arrive(b)
			}
		}
	}
	for i := range w.candidates {
		if hit := &w.candidates[i]; w.passes(hit) {
			w.hits = append(w.hits, *hit)
		}
	}
	w.candidates = w.candidates[:0]
	return atPC
}

func (w *watcher) passes(hit *Hit) bool {
	b := hit.Breakpoint
	hit.Cycle = w.session.Now()
	again := func(other Hit) bool { return other.Breakpoint == b && other.Cycle == hit.Cycle }
	if b.Trigger == OnChange && hit.Access.Old == hit.Access.New || b.Trigger.IsWatch() && slices.ContainsFunc(w.hits, again) {
		return false
	}
	hit.repeat = w.session.Timeline.Replaying() && b.past.covers(hit.Cycle)
	if b.Test == nil {
		return true
	}
	holds, err := b.Test(hit)
	if err != nil {
		hit.failure = err.Error()
	}
	return holds || hit.failure != ""
}
