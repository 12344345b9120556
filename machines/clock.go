package machines

import (
	"math"
	"time"
)

// Cycle is a moment or a span of emulated time, in ticks of a machine's clock.
// The count starts at 0 and runs on through resets.
type Cycle int64

// Never is later than any moment that a machine reaches.
const Never Cycle = math.MaxInt64

// Clock relates cycles to real time.
type Clock struct {
	Rate     Cycle // cycles in a second
	PerFrame Cycle // cycles in a video frame, in the current mode
}

// Seconds converts cycles to emulated seconds.
func (c Clock) Seconds(cycles Cycle) float64 { return float64(cycles) / float64(c.Rate) }

// Cycles converts emulated time to cycles.
func (c Clock) Cycles(d time.Duration) Cycle {
	return Cycle(d/time.Second)*c.Rate + Cycle(d%time.Second)*c.Rate/Cycle(time.Second)
}
