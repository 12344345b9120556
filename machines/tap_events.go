package machines

import (
	"slices"

	"rollcall/machines/cpu"
)

// ReturnPoint is where a call will have returned: the PC, and the stack once
// the return address is off it.
type ReturnPoint struct {
	PC    uint32
	Stack cpu.Stack
	// AnyStack is for a call that moves or switches the stack: the PC is enough.
	AnyStack bool `json:",omitempty"`
	// Slack is how far above Stack the call may take the stack pointer while it runs.
	Slack uint32 `json:",omitempty"`
}

// Memo is the probe's own: what it needs to read a call's results.
type Memo [4]uint32

// OpenEvent is an event that has not ended.
type OpenEvent struct {
	Event
	Return ReturnPoint
	Memo   Memo
	Manual bool `json:",omitempty"` // it ends by Tap.Close, not at Return
	Aside  bool `json:",omitempty"` // later events do not become its children
}

// maxOpen bounds the calls in progress, for code that never returns from them.
const maxOpen = 64

// Emit reports an event that is over as it begins. Like the other ways to
// begin an event, it copies the fields and data.
func (t *Tap) Emit(e Event) EventID {
	t.scratch = t.stamp(e, t.scratch)
	t.scratch.Status, t.scratch.End = Done, t.scratch.Cycle
	t.observer.Began(&t.scratch)
	t.observer.Ended(&t.scratch)
	return t.scratch.ID
}

// Enter reports a call, whose first instruction the PC has reached. It holds
// the events that follow until it returns; then Probe.Finished is called.
func (t *Tap) Enter(e Event, ret ReturnPoint, memo Memo) EventID {
	// Calls that were further down this stack can no longer return.
	for i := range t.saved.Open {
		if open := &t.saved.Open[i]; !open.Manual && !open.Return.AnyStack &&
			risen(open.Return.Stack, ret.Stack, 1+open.Return.Slack, stackReach) {
			t.abandonCallsFrom(i)
			break
		}
	}
	t.code.add(Span(ret.PC, 1))
	return t.begin(e, OpenEvent{Return: ret, Memo: memo})
}

// Open reports an event that holds those that follow, until Close.
func (t *Tap) Open(e Event) EventID { return t.begin(e, OpenEvent{Manual: true}) }

// OpenAside reports an event that goes on beside the program until Close, such
// as a command to a drive. It holds only events that name it as their Parent.
func (t *Tap) OpenAside(e Event) EventID { return t.begin(e, OpenEvent{Manual: true, Aside: true}) }

// Close ends an open event. It does nothing if the event was abandoned.
func (t *Tap) Close(id EventID, result ...Field) {
	if open := t.Find(id); open != nil {
		open.Result = append(open.Result, result...)
		t.end(id, Done)
	}
}

// Abandon ends an open event that will never finish.
func (t *Tap) Abandon(id EventID) { t.end(id, Abandoned) }

// AbandonAll abandons every open event, for a restart that pulls no reset line.
func (t *Tap) AbandonAll() { t.abandonFrom(0) }

// InnermostCall returns the latest call that has not returned, or nil.
func (t *Tap) InnermostCall() *OpenEvent {
	for i := len(t.saved.Open) - 1; i >= 0; i-- {
		if !t.saved.Open[i].Manual {
			return &t.saved.Open[i]
		}
	}
	return nil
}

// Find returns an open event, or nil. Its Data and Result may be added to,
// until another event begins or ends.
func (t *Tap) Find(id EventID) *OpenEvent {
	if i := t.indexOf(id); i >= 0 {
		return &t.saved.Open[i]
	}
	return nil
}

// OpenEvents lists the events that have not ended, oldest first.
func (t *Tap) OpenEvents() []OpenEvent { return t.saved.Open }

// LastEvent is the ID of the latest event to begin.
func (t *Tap) LastEvent() EventID { return t.saved.Events }

// Problem reports that the instruction at pc broke a rule.
func (t *Tap) Problem(rule Rule, pc uint32, detail string) {
	t.saved.PC, pc = pc, t.saved.PC
	t.Emit(Event{Kind: KindProblem, Class: ClassProblem, Args: Fields{
		Text(rule.Name).As("rule"), Text(detail).As("detail"), Text(rule.Source).As("source"),
	}})
	t.saved.PC = pc
}

// stamp numbers an event and copies it, into the slices of spare.
func (t *Tap) stamp(e, spare Event) Event {
	t.saved.Events++
	t.alert = true
	parent := e.Parent
	for i := len(t.saved.Open) - 1; i >= 0 && parent == 0; i-- {
		if !t.saved.Open[i].Aside {
			parent = t.saved.Open[i].ID
		}
	}
	return Event{
		ID: t.saved.Events, Parent: max(parent, 0), Kind: e.Kind, Class: e.Class, Cycle: *t.clock, PC: t.saved.PC,
		Args:   append(spare.Args[:0], e.Args...),
		Result: append(spare.Result[:0], e.Result...),
		Data:   append(spare.Data[:0], e.Data...),
	}
}

func (t *Tap) begin(e Event, open OpenEvent) EventID {
	if len(t.saved.Open) >= maxOpen {
		t.Abandon(t.saved.Open[0].ID)
	}
	open.Event = t.stamp(e, Event{})
	t.saved.Open = append(t.saved.Open, open)
	t.observer.Began(&t.saved.Open[len(t.saved.Open)-1].Event)
	return open.ID
}

func (t *Tap) indexOf(id EventID) int {
	for i := len(t.saved.Open) - 1; i >= 0; i-- {
		if t.saved.Open[i].ID == id {
			return i
		}
	}
	return -1
}

func (t *Tap) end(id EventID, status Status) {
	i := t.indexOf(id)
	if i < 0 {
		return
	}
	e := &t.saved.Open[i].Event
	e.Status, e.End, t.alert = status, *t.clock, true
	t.observer.Ended(e)
	t.saved.Open = slices.Delete(t.saved.Open, i, i+1)
}

// abandonFrom abandons the open event at an index and all after it.
func (t *Tap) abandonFrom(index int) {
	for i := len(t.saved.Open) - 1; i >= index; i-- {
		t.Abandon(t.saved.Open[i].ID)
	}
}

// abandonCallsFrom is abandonFrom for calls only: the probe closes the others.
func (t *Tap) abandonCallsFrom(index int) {
	for i := len(t.saved.Open) - 1; i >= index; i-- {
		if !t.saved.Open[i].Manual {
			t.Abandon(t.saved.Open[i].ID)
		}
	}
}

func (t *Tap) awaited(pc uint32) bool {
	for i := range t.saved.Open {
		if open := &t.saved.Open[i]; !open.Manual && open.Return.PC == pc {
			return true
		}
	}
	return false
}

// finishCalls ends the calls that return here: several, if one jumped to the next.
func (t *Tap) finishCalls(pc uint32) {
	for i := len(t.saved.Open) - 1; i >= 0; i = min(i, len(t.saved.Open)) - 1 {
		open := &t.saved.Open[i]
		if open.Manual || open.Return.PC != pc || !open.Return.AnyStack && open.Return.Stack != t.core.Stack() {
			continue
		}
		t.abandonCallsFrom(i + 1)
		call := t.saved.Open[i] // a copy, since the probe may open and close others
		t.probe.Finished(&call)
		if open := t.Find(call.ID); open != nil {
			*open = call
			t.end(call.ID, Done)
		}
		if call.Return.AnyStack {
			return
		}
	}
}
