package monitor

import (
	"slices"

	"rollcall/machines"
)

// hitRecord remembers when a breakpoint was acted on, so that running through
// the same past again stops at the same places but repeats no action.
type hitRecord struct {
	runs  []hitRun
	stops []machines.Cycle // sorted
}

// hitRun is the time from the first to the last hit of one unbroken run.
type hitRun struct {
	first, last machines.Cycle
	journey     int // how often the session had travelled by then
}

func (r *hitRecord) covers(cycle machines.Cycle) bool {
	return slices.ContainsFunc(r.runs, func(run hitRun) bool { return run.first <= cycle && cycle <= run.last })
}

func (r *hitRecord) record(cycle machines.Cycle, journey int) {
	if last := len(r.runs) - 1; last >= 0 && r.runs[last].journey == journey {
		r.runs[last].last = cycle
	} else {
		r.runs = append(r.runs, hitRun{cycle, cycle, journey})
	}
}

func (r *hitRecord) stoppedAt(cycle machines.Cycle) bool {
	_, found := slices.BinarySearch(r.stops, cycle)
	return found
}

func (r *hitRecord) recordStop(cycle machines.Cycle) {
	if i, found := slices.BinarySearch(r.stops, cycle); !found {
		r.stops = slices.Insert(r.stops, i, cycle)
	}
}

// dropAfter forgets a future that will not come.
func (r *hitRecord) dropAfter(cycle machines.Cycle) {
	r.runs = slices.DeleteFunc(r.runs, func(run hitRun) bool { return run.first > cycle })
	for i := range r.runs {
		r.runs[i].last = min(r.runs[i].last, cycle)
	}
	kept, _ := slices.BinarySearch(r.stops, cycle+1)
	r.stops = r.stops[:kept]
}
