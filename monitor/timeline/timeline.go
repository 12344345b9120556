// Package timeline gives a machine a past: snapshots now and then, and a log of
// its inputs. Since machines are deterministic, any moment can be had again by
// restoring the snapshot before it and replaying.
//
// A moment is a cycle between two instructions, with every input of that cycle
// applied. An input that takes time, as a reset may, counts as an instruction.
package timeline

import (
	"cmp"
	"slices"

	"rollcall/machines"
	"rollcall/machines/state"
)

// These trade the cost of snapshots against that of getting to a moment. A machine
// that mostly waits is quick to replay, so it gets fewer.
const (
	framesPerMark     = 30
	idleFramesPerMark = 150
	idleSteps         = 100_000 // since the last mark, at most
)

// Timeline runs a machine and remembers the way.
type Timeline struct {
	// Budget bounds the memory of the snapshots, in bytes.
	Budget int
	// Applying, if set, is told of each logged input just before it is replayed.
	Applying func(machines.Input)

	machine   machines.Machine
	tap       *machines.Tap
	marks     []*mark
	size      int
	inputs    []loggedInput
	applied   int            // how many of the inputs are in the machine's past
	frontier  machines.Cycle // the furthest that the machine has run
	replaying bool
	marked    int64 // the tap's steps at the latest mark to be made or restored
}

// mark is a snapshot, and the start of a stretch that ends at the next.
type mark struct {
	cycle    machines.Cycle
	applied  int
	snapshot *state.Snapshot
	size     int
	written  *machines.Footprint // during the stretch; nil for the last
}

type loggedInput struct {
	cycle     machines.Cycle
	input     machines.Input
	takesTime bool
}

// New starts a machine's history at its present state.
func New(machine machines.Machine, budget int) *Timeline {
	t := &Timeline{Budget: budget, machine: machine, tap: machine.Tap(), frontier: machine.Tap().Now()}
	t.marks = []*mark{t.capture()}
	return t
}

// Start is the earliest moment that can be reached.
func (t *Timeline) Start() machines.Cycle { return t.marks[0].cycle }

// End is the latest moment that has been reached.
func (t *Timeline) End() machines.Cycle { return t.frontier }

// Size returns the number of snapshots, and the bytes that they take.
func (t *Timeline) Size() (snapshots, bytes int) { return len(t.marks), t.size }

// Replaying reports whether what the machine is doing has happened before.
func (t *Timeline) Replaying() bool { return t.replaying }

// Apply changes the machine. If it was in its past, the recorded future is gone.
func (t *Timeline) Apply(input machines.Input) error {
	t.replaying = false
	began := t.tap.Now()
	if err := t.machine.Apply(input); err != nil {
		return err
	}
	t.frontier = t.tap.Now()
	kept := t.markAt(began) + 1
	for _, m := range t.marks[kept:] {
		t.size -= m.size
	}
	t.marks = slices.Delete(t.marks, kept, len(t.marks))
	t.marks[kept-1].written = nil
	t.inputs = append(t.inputs[:t.applied], loggedInput{began, input, t.frontier > began})
	t.applied++
	return nil
}

// Advance runs the machine towards a cycle. It may return sooner: for a
// snapshot, a logged input, or because the tap was told to stop.
func (t *Timeline) Advance(until machines.Cycle) {
	now := t.tap.Now()
	until = min(until, now+t.interval()) // so as to notice when a waiting machine has got busy
	if t.replaying = now < t.frontier; t.replaying {
		until = min(until, t.frontier)
	}
	if t.applied < len(t.inputs) {
		until = min(until, t.inputs[t.applied].cycle)
	}
	i, interval := t.markAt(now), t.interval()
	if t.tap.Steps()-t.marked < idleSteps {
		interval = idleFramesPerMark * t.machine.Clock().PerFrame
	}
	due := t.marks[i].cycle + interval
	if i+1 < len(t.marks) && t.marks[i+1].cycle < due+interval {
		due = t.marks[i+1].cycle
	}
	if t.InputIsDue() {
		t.replayInput()
	} else {
		t.machine.Run(min(until, max(due, now+1)))
	}

	now = t.tap.Now()
	t.frontier = max(t.frontier, now)
	t.replayInputs()
	if now >= due && t.markAt(now) == i {
		t.insertMark(i + 1)
	}
}

func (t *Timeline) interval() machines.Cycle { return framesPerMark * t.machine.Clock().PerFrame }

// InputIsDue reports whether the next thing to happen is a logged input.
func (t *Timeline) InputIsDue() bool {
	return t.applied < len(t.inputs) && t.inputs[t.applied].cycle <= t.tap.Now()
}

// replayInputs completes a moment.
func (t *Timeline) replayInputs() {
	for t.InputIsDue() && !t.inputs[t.applied].takesTime {
		t.replayInput()
	}
}

func (t *Timeline) replayInput() {
	input := t.inputs[t.applied].input
	if t.applied++; t.Applying != nil {
		t.Applying(input)
	}
	_ = t.machine.Apply(input) // it succeeded in this very state before
}

// markAt finds the latest mark that is not after a cycle, or else the first.
func (t *Timeline) markAt(cycle machines.Cycle) int {
	i, _ := slices.BinarySearchFunc(t.marks, cycle+1, func(m *mark, c machines.Cycle) int { return cmp.Compare(m.cycle, c) })
	return max(i-1, 0)
}

// Rewind gets ready to Advance to a cycle: it restores the snapshot before
// that, unless the machine is on the way there already.
func (t *Timeline) Rewind(cycle machines.Cycle) {
	if m, now := t.marks[t.markAt(cycle)], t.tap.Now(); now > cycle || now < m.cycle {
		t.restore(m)
	}
}

func (t *Timeline) restore(m *mark) {
	m.snapshot.Restore(t.machine.State())
	t.machine.Restored()
	t.tap.TakeFootprint()
	t.applied, t.replaying, t.marked = m.applied, true, t.tap.Steps()
	t.replayInputs()
}
