package machines

import (
	"cmp"
	"slices"

	"rollcall/machines/cpu"
)

// Probe is what the debugger knows of a machine's OS. It watches memory and
// the PC, never asks the firmware anything, and reports through the tap. The
// tap calls it between instructions only.
type Probe interface {
	// Kinds lists the kinds of event that the probe emits.
	Kinds() []EventKind
	// Reached is called when the PC arrives at a hook.
	Reached(Hook)
	// Touched is called after an instruction that accessed a guarded byte.
	Touched(Guard, Access)
	// Finished is called when a call begun with Tap.Enter returns. It sets the
	// event's Result, and may add Data and emit events inside the call.
	Finished(*OpenEvent)
}

// Sentry is a Probe that must see where code goes astray, which no hook can
// foresee. It is called in mid-instruction.
type Sentry interface {
	// Called is told of every routine that is entered, so it must be quick.
	Called(*Frame)
	// Halted is told why the CPU has stopped, and returns the reason to give.
	Halted(reason string) string
}

// Lookout is a Probe that wants to know of returns that end no call.
type Lookout interface {
	// Strayed is called in mid-instruction, with the arguments of cpu.Tracker.Returned.
	Strayed(target uint32, stack cpu.Stack)
}

// Follow is the input that asks for all the events of a kind that is OnRequest, or
// no longer. It is an input because a replay must number the events as before.
type Follow struct {
	Kind string
	On   bool
}

func (Follow) input() {}

// Follows reports whether a kind of event has been asked for.
func (t *Tap) Follows(kind string) bool { return slices.Contains(t.saved.Followed, kind) }

func (t *Tap) follow(in Follow) {
	if t.saved.Followed = slices.DeleteFunc(t.saved.Followed, func(kind string) bool { return kind == in.Kind }); in.On {
		t.saved.Followed = append(t.saved.Followed, in.Kind)
	}
}

type noProbe struct{}

func (noProbe) Kinds() []EventKind    { return nil }
func (noProbe) Reached(Hook)          {}
func (noProbe) Touched(Guard, Access) {}
func (noProbe) Finished(*OpenEvent)   {}

// Group is a probe's name for a set of hooks or guards that change together.
type Group string

// Hook is an address at which the probe wants to be called.
type Hook struct {
	Addr  uint32
	Group Group
	ID    uint32 `json:",omitempty"` // the probe's own
}

// HooksAt makes a hook for each address.
func HooksAt[A integer](addrs ...A) []Hook {
	hooks := make([]Hook, len(addrs))
	for i, addr := range addrs {
		hooks[i].Addr = uint32(addr)
	}
	return hooks
}

// Guard is memory whose writes, or reads, the probe wants to know of.
type Guard struct {
	Range
	Read  bool `json:",omitempty"`
	Group Group
	ID    uint32 `json:",omitempty"` // the probe's own
}

// nextGuard finds the first of some guards, from an index on, that covers an access, or returns -1.
func nextGuard(guards []Guard, from int, a *Access) int {
	addr, read := a.Addr, !a.Write
	for i := from; i < len(guards); i++ {
		if g := &guards[i]; g.Read == read && g.Has(addr) {
			return i
		}
	}
	return -1
}

// Kinds lists the kinds of event that the machine can emit.
func (t *Tap) Kinds() []EventKind { return slices.Concat(t.probe.Kinds(), commonKinds) }

// SetHooks replaces a group of hooks. Hooks are part of the tap's state, so a
// probe has nothing to do when the machine is restored.
func (t *Tap) SetHooks(group Group, hooks ...Hook) {
	// The tap may be walking the old list, so this is a new one.
	all := slices.DeleteFunc(slices.Clone(t.saved.Hooks), func(h Hook) bool { return h.Group == group })
	for _, hook := range hooks {
		hook.Group = group
		all = append(all, hook)
		t.code.add(Span(hook.Addr, 1))
	}
	slices.SortStableFunc(all, func(a, b Hook) int { return cmp.Compare(a.Addr, b.Addr) })
	t.saved.Hooks = all
}

// SetGuards replaces a group of guards.
func (t *Tap) SetGuards(group Group, guards ...Guard) {
	all := slices.DeleteFunc(slices.Clone(t.saved.Guards), func(g Guard) bool { return g.Group == group })
	for _, guard := range guards {
		guard.Group = group
		all = append(all, guard)
		t.markGuard(guard)
	}
	t.saved.Guards = all
}

func (t *Tap) markGuard(guard Guard) {
	if guard.Read {
		t.reads.add(guard.Range)
	} else {
		t.writes.add(guard.Range)
	}
}

func (t *Tap) findHook(pc uint32) (int, bool) {
	return slices.BinarySearchFunc(t.saved.Hooks, pc, func(h Hook, pc uint32) int { return cmp.Compare(h.Addr, pc) })
}

func (t *Tap) hooked(pc uint32) bool {
	_, found := t.findHook(pc)
	return found
}

func (t *Tap) callHooks(pc uint32) {
	hooks := t.saved.Hooks
	for i, _ := t.findHook(pc); i < len(hooks) && hooks[i].Addr == pc; i++ {
		t.probe.Reached(hooks[i])
	}
}

func (t *Tap) deliverAccesses() {
	for _, access := range t.accesses {
		guards := t.saved.Guards // the probe may set others meanwhile
		for i := nextGuard(guards, 0, &access); i >= 0; i = nextGuard(guards, i+1, &access) {
			t.probe.Touched(guards[i], access)
		}
	}
	t.accesses = t.accesses[:0]
}
