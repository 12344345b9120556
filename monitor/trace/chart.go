package trace

import "rollcall/machines"

// Classes is a set of classes, with a bit for each.
type Classes uint8

// Has reports whether a class is in the set.
func (c Classes) Has(class machines.Class) bool { return c&(1<<class) != 0 }

// Chart knows roughly when the events of each class came, in the recorded future
// too. Its bins double in length as history grows, so its size stays the same.
type Chart struct {
	log      *Log
	bins     [4096]Classes
	shift    int // a bin is 1<<shift cycles long
	origin   machines.Cycle
	next     machines.EventID
	revision int
}

// NewChart charts a log from a cycle on.
func NewChart(log *Log, origin machines.Cycle) *Chart { return &Chart{log: log, origin: origin} }

func (c *Chart) update() {
	if c.revision != c.log.revision() {
		*c = Chart{log: c.log, origin: c.origin, revision: c.log.revision()}
	}
	for c.next = max(c.next, c.log.First()); c.next <= c.log.Recorded(); c.next++ {
		_, h := c.log.find(c.next)
		if h.sort.kind == hidden || h.cycle < c.origin {
			continue
		}
		for ; int((h.cycle-c.origin)>>c.shift) >= len(c.bins); c.shift++ {
			half := len(c.bins) / 2
			for i := range half {
				c.bins[i] = c.bins[2*i] | c.bins[2*i+1]
			}
			clear(c.bins[half:])
		}
		c.bins[(h.cycle-c.origin)>>c.shift] |= 1 << h.sort.class
	}
}

// Columns cuts the time up to a cycle into equal parts, and says what came in each.
func (c *Chart) Columns(end machines.Cycle, count int) []Classes {
	c.update()
	columns := make([]Classes, count)
	for i, classes := range c.bins {
		if classes != 0 && count > 0 {
			columns[min(int(machines.Cycle(i)<<c.shift*machines.Cycle(count)/(end-c.origin+1)), count-1)] |= classes
		}
	}
	return columns
}
