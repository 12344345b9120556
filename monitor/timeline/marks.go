package timeline

import (
	"cmp"
	"slices"
	"unsafe"

	"rollcall/machines"
	"rollcall/machines/state"
)

const (
	// maxMarks keeps the garbage collector's work small, whatever the budget.
	maxMarks      = 2048
	footprintSize = int(unsafe.Sizeof(machines.Footprint{}))
)

func (t *Timeline) capture() *mark {
	snapshot := state.Capture(t.machine.State())
	m := &mark{cycle: t.tap.Now(), applied: t.applied, snapshot: snapshot, size: snapshot.Size + footprintSize}
	t.size, t.marked = t.size+m.size, t.tap.Steps()
	return m
}

// insertMark splits a stretch at the present. The machine has just run all of
// the first half, so the tap's footprint covers that.
func (t *Timeline) insertMark(i int) {
	m, before := t.capture(), t.marks[i-1]
	m.written, before.written = before.written, new(t.tap.TakeFootprint())
	t.marks = slices.Insert(t.marks, i, m)
	t.Thin()
}

// Mark takes a snapshot now, out of turn, unless there is one since a cycle.
func (t *Timeline) Mark(unlessSince machines.Cycle) {
	if i := t.markAt(t.tap.Now()); t.marks[i].cycle < min(unlessSince, t.tap.Now()) {
		t.insertMark(i + 1)
	}
}

// Thin drops snapshots until the rest fit the budget, so that the gaps between
// them grow with their distance from the present. The first is always kept:
// old moments get slower to reach, but never out of reach.
func (t *Timeline) Thin() {
	for t.size > t.Budget || len(t.marks) > maxMarks {
		if !t.dropCheapest(len(t.marks)/8 + 1) {
			return
		}
	}
}

// dropCheapest drops up to count marks, no two of them neighbours.
func (t *Timeline) dropCheapest(count int) bool {
	now, current := t.tap.Now(), t.markAt(t.tap.Now())
	loss := func(i int) float64 {
		distance := max(now-t.marks[i].cycle, t.marks[i].cycle-now)
		return float64(t.marks[i+1].cycle-t.marks[i-1].cycle) / float64(distance+t.interval())
	}
	var candidates []int
	for i := 1; i < len(t.marks)-1; i++ {
		if i != current {
			candidates = append(candidates, i)
		}
	}
	slices.SortFunc(candidates, func(a, b int) int { return cmp.Compare(loss(a), loss(b)) })
	for _, i := range candidates[:min(count, len(candidates))] {
		before, gone, after := t.marks[i-1], t.marks[i], t.marks[i+1]
		if before == nil || after == nil {
			continue
		}
		before.written.Merge(gone.written)
		t.size -= gone.size + after.size
		after.size = after.snapshot.SizeAfter(before.snapshot) + footprintSize
		t.size += after.size
		t.marks[i] = nil
	}
	t.marks = slices.DeleteFunc(t.marks, func(m *mark) bool { return m == nil })
	return len(candidates) > 0
}

// Stretch is the time after one snapshot, up to and including the next.
type Stretch struct {
	From, To machines.Cycle
	written  *machines.Footprint
}

// Before returns the stretch that ends at a cycle, unless history starts there.
func (t *Timeline) Before(cycle machines.Cycle) (Stretch, bool) {
	i := t.markAt(cycle - 1)
	m := t.marks[i]
	s := Stretch{m.cycle, cycle, m.written}
	if i+1 < len(t.marks) && t.marks[i+1].applied != m.applied {
		s.written = nil // inputs leave no footprint
	}
	return s, m.cycle < cycle
}

// MayHaveWritten is false if nothing wrote to an address during the stretch.
func (s Stretch) MayHaveWritten(addr uint32) bool { return s.written == nil || s.written.Has(addr) }

// Replay restores the start of a stretch, even if the machine is inside it.
func (t *Timeline) Replay(s Stretch) { t.restore(t.marks[t.markAt(s.From)]) }
