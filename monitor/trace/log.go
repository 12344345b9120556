// Package trace keeps a machine's events, and picks and folds them for reading.
//
// The log is packed into chunks that hold no pointers, so that a million events
// cost the garbage collector nothing. It always holds the whole recorded
// future; a reader sees it as of the moment that the machine is at.
package trace

import (
	"iter"
	"slices"

	"rollcall/machines"
)

const chunkLength = 4096

// Log is the events of one machine, by ID.
type Log struct {
	tap    *machines.Tap
	chunks []*chunk
	first  machines.EventID // of chunks[0]
	next   machines.EventID
	floor  machines.EventID // events up to here were cleared
	names  names

	forgotten tally // events above the floor that did not fit the budget
	// cuts has an entry for each time that events were taken out: the first of them.
	cuts []machines.EventID
}

// sort is what a pattern can tell of an event.
type sort struct {
	kind  uint16
	class machines.Class
}

// hidden is the kind of an event that is never shown or counted.
const hidden = 0

type tally map[sort]int

type chunk struct {
	headers []header
	fields  []byte
	tally   tally // made on demand, once the chunk is full
}

type header struct {
	cycle, end   machines.Cycle
	parent       machines.EventID
	pc           uint32
	args, result uint32 // offsets into fields; the data follows the result
	sort         sort
	status       machines.Status
}

// NewLog starts an empty log, whose first event will have the given ID.
func NewLog(tap *machines.Tap, first machines.EventID) *Log {
	return &Log{tap: tap, first: first, next: first, names: newNames(), forgotten: tally{}}
}

func (l *Log) find(id machines.EventID) (*chunk, *header) {
	if id < l.first || id >= l.next {
		return nil, nil
	}
	c := l.chunks[(id-l.first)/chunkLength]
	return c, &c.headers[(id-l.first)%chunkLength]
}

// Begin records an event, unless it is being replayed. One that is not shown
// only keeps its number.
func (l *Log) Begin(e *machines.Event, shown bool) {
	for l.next <= e.ID {
		if (l.next-l.first)%chunkLength == 0 {
			l.chunks = append(l.chunks, &chunk{headers: make([]header, 0, chunkLength)})
		}
		c := l.chunks[len(l.chunks)-1]
		h := header{cycle: e.Cycle, parent: e.Parent, pc: e.PC, args: uint32(len(c.fields))}
		if l.next == e.ID && shown {
			h.sort = sort{l.names.number(e.Kind), e.Class}
			c.fields = l.names.pack(c.fields, e.Args)
		}
		c.headers = append(c.headers, h)
		l.next++
	}
}

// End records how an event ended, unless that is known.
func (l *Log) End(e *machines.Event) {
	if c, h := l.find(e.ID); h != nil && h.status == machines.Running {
		h.status, h.end, h.result = e.Status, e.End, uint32(len(c.fields))
		c.fields = packBytes(l.names.pack(c.fields, e.Result), e.Data)
	}
}

// DropFuture forgets the events after last, and the ends of those that are open.
func (l *Log) DropFuture(last machines.EventID) {
	for _, open := range l.tap.OpenEvents() {
		if _, h := l.find(open.ID); h != nil {
			h.status = machines.Running
		}
	}
	if last+1 >= l.next {
		return
	}
	l.cuts = append(l.cuts, last+1)
	l.next, l.floor = last+1, min(l.floor, last)
	if l.next <= l.first {
		l.chunks, l.first, l.forgotten = nil, l.next, tally{}
		return
	}
	kept := int(l.next - l.first)
	clear(l.chunks[(kept+chunkLength-1)/chunkLength:])
	l.chunks = l.chunks[:(kept+chunkLength-1)/chunkLength]
	c := l.chunks[len(l.chunks)-1]
	c.headers, c.tally = c.headers[:(kept-1)%chunkLength+1], nil
}

// Clear hides the events so far.
func (l *Log) Clear() {
	l.floor, l.forgotten = l.Last(), tally{}
	l.cuts = append(l.cuts, 0)
}

// revision changes whenever events are taken out.
func (l *Log) revision() int { return len(l.cuts) }

// changedSince finds the first event that is not as it was at a revision, and says whether there is one.
func (l *Log) changedSince(revision int) (first machines.EventID, changed bool) {
	if revision == l.revision() {
		return l.next, false
	}
	return slices.Min(l.cuts[revision:]), true
}

// Size is the memory that the log takes, in bytes.
func (l *Log) Size() int {
	size := 0
	for _, c := range l.chunks {
		size += c.size()
	}
	return size
}

func (c *chunk) size() int {
	const headerSize = 48
	return chunkLength*headerSize + cap(c.fields)
}

// Trim forgets the oldest events until the log fits a budget. They still count.
func (l *Log) Trim(budget int) {
	for size := l.Size(); size > budget && len(l.chunks) > 1; {
		oldest := l.chunks[0]
		for _, h := range oldest.headers[min(max(l.floor+1-l.first, 0), chunkLength):] {
			l.forgotten[h.sort]++
		}
		size -= oldest.size()
		l.chunks[0], l.chunks, l.first = nil, l.chunks[1:], l.first+chunkLength
	}
}

// First is the oldest event that is listed.
func (l *Log) First() machines.EventID { return max(l.first, l.floor+1) }

// Last is the latest event to have begun by now.
func (l *Log) Last() machines.EventID { return min(l.next-1, l.tap.LastEvent()) }

// Recorded is the latest event of all, which after travelling back lies ahead.
func (l *Log) Recorded() machines.EventID { return l.next - 1 }

// Get reads an event into e, whose slices it reuses. One that has not ended by
// now is still running.
func (l *Log) Get(id machines.EventID, e *machines.Event) bool {
	c, h := l.find(id)
	if h == nil || h.sort.kind == hidden {
		return false
	}
	*e = machines.Event{
		ID: id, Parent: h.parent, Kind: l.names.list[h.sort.kind], Class: h.sort.class, Cycle: h.cycle, PC: h.pc,
		Args: e.Args[:0], Result: e.Result[:0], Data: e.Data[:0],
	}
	e.Args, _ = l.names.unpack(e.Args, c.fields[h.args:])
	if h.status != machines.Running && (h.end < l.tap.Now() || l.tap.Find(id) == nil) {
		var rest []byte
		e.Result, rest = l.names.unpack(e.Result, c.fields[h.result:])
		data, _ := unpackBytes(rest)
		e.Status, e.End, e.Data = h.status, h.end, append(e.Data, data...)
	}
	return true
}

// Depth counts the events that hold an event.
func (l *Log) Depth(e *machines.Event) int {
	depth := 0
	for id, parent := e.ID, e.Parent; parent > 0 && parent < id; depth++ {
		_, h := l.find(parent)
		if h == nil {
			break
		}
		id, parent = parent, h.parent
	}
	return depth
}

// Between visits the events that match, from one ID to another, which may be
// the lower. The event that it passes is overwritten by the next.
func (l *Log) Between(from, to machines.EventID, pattern Pattern) iter.Seq[*machines.Event] {
	step := machines.EventID(1)
	if to < from {
		step = -1
	}
	return func(yield func(*machines.Event) bool) {
		var e machines.Event
		matches := l.matcher(pattern)
		for id := from; id != to+step; id += step {
			if _, h := l.find(id); h != nil && id > l.floor && matches(h.sort) && l.Get(id, &e) && !yield(&e) {
				return
			}
		}
	}
}

// All visits the events so far that match, oldest first.
func (l *Log) All(pattern Pattern) iter.Seq[*machines.Event] {
	return l.Between(min(l.First()-1, l.Last()), l.Last(), pattern)
}

// Backward is All, newest first.
func (l *Log) Backward(pattern Pattern) iter.Seq[*machines.Event] {
	return l.Between(l.Last(), min(l.First()-1, l.Last()), pattern)
}

// Count counts the events so far that match, the forgotten ones too.
func (l *Log) Count(pattern Pattern) int {
	matches, count := l.matcher(pattern), 0
	add := func(t tally) {
		for s, n := range t {
			if matches(s) {
				count += n
			}
		}
	}
	add(l.forgotten)
	for id, last := l.First(), l.Last(); id <= last; id++ {
		switch c, h := l.find(id); {
		case (id-l.first)%chunkLength == 0 && id+chunkLength-1 <= last:
			add(c.counted())
			id += chunkLength - 1
		case matches(h.sort):
			count++
		}
	}
	return count
}

func (c *chunk) counted() tally {
	if c.tally == nil {
		c.tally = tally{}
		for i := range c.headers {
			c.tally[c.headers[i].sort]++
		}
	}
	return c.tally
}

func (l *Log) matcher(pattern Pattern) func(sort) bool {
	return func(s sort) bool { return s.kind != hidden && pattern.Matches(l.names.list[s.kind], s.class) }
}
