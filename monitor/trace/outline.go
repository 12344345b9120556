package trace

import (
	"slices"
	"time"

	"rollcall/machines"
)

const (
	// eventsPerBookmark is the most that a step back has to fold again.
	eventsPerBookmark = 2048
	// bookmarkTail is how many lines a bookmark keeps, since folding may take them back.
	bookmarkTail = 64
)

// Outline is the folded lines of a log as of the moment that the machine is at.
// It takes up new events as they come, and after travel into the past it goes
// back to a bookmark, so its cost does not grow with the log.
type Outline struct {
	folder    Folder
	keep      func(*machines.Event) bool
	start     machines.EventID
	next      machines.EventID
	revision  int
	bookmarks []bookmark
	undecided []machines.EventID // left out while they ran; their results may yet be wanted

	// The lines as they are if the latest events are folded too.
	first, end int
	repeated   []int
}

// bookmark is what it takes to carry on folding from an event.
type bookmark struct {
	next    machines.EventID
	open    []subtree
	repeats []int32 // of each open subtree's previous line
	kept    int     // the lines before the tail
	tail    []Line
}

// NewOutline outlines the events that keep picks, or with nil all of them.
func NewOutline(log *Log, keep func(*machines.Event) bool) *Outline {
	o := &Outline{folder: Folder{Log: log, Apart: map[machines.EventID]bool{}, Spelling: true}, keep: keep}
	o.restart()
	return o
}

func (o *Outline) restart() {
	f := &o.folder
	f.lines.length, f.open, o.bookmarks, o.undecided = 0, nil, nil, nil
	o.start, o.next, o.revision = f.Log.First(), f.Log.First(), f.Log.revision()
}

// Update folds for about so long at most, and returns the share that is done.
func (o *Outline) Update(patience time.Duration) (done float64) {
	f, deadline := &o.folder, time.Now().Add(patience)
	last := f.Log.Last()
	changed, revised := f.Log.changedSince(o.revision)
	switch mostlyTrimmed := f.Log.First()-o.start > max(last-f.Log.First(), eventsPerBookmark); {
	// A filter may have judged an event that is open again by a result that is gone.
	case mostlyTrimmed, revised && (o.keep != nil || changed <= o.start):
		o.restart()
	case o.next > min(changed, last+1):
		o.rewind(min(changed, last+1))
	}
	o.revision = f.Log.revision()
	o.decide()
	for o.next <= last {
		const batch = 128
		to := min((o.next/batch+1)*batch-1, last)
		for e := range f.Log.Between(o.next, to, Pattern{}) {
			if o.keep == nil || o.keep(e) {
				f.Add(e)
			} else if e.Status == machines.Running {
				o.undecided = append(o.undecided, e.ID)
			}
		}
		if o.next = to + 1; o.next%eventsPerBookmark == 0 {
			o.mark()
		}
		if time.Now().After(deadline) {
			break
		}
	}
	o.settle()
	if o.next > last {
		return 1
	}
	return float64(o.next-o.start) / float64(last+1-o.start)
}

// decide goes back for the first event that was left out and whose result is wanted.
func (o *Outline) decide() {
	var e machines.Event
	wanted := o.next
	o.undecided = slices.DeleteFunc(o.undecided, func(id machines.EventID) bool {
		known := o.folder.Log.Get(id, &e)
		if known && o.keep(&e) {
			wanted = min(wanted, id)
		}
		return !known || e.Status != machines.Running
	})
	if wanted < o.next {
		o.rewind(wanted)
	}
}

// dropBroken forgets the bookmarks some of whose lines have been folded away.
func (o *Outline) dropBroken() {
	for len(o.bookmarks) > 0 && o.bookmarks[len(o.bookmarks)-1].kept > o.folder.lowest {
		o.bookmarks = o.bookmarks[:len(o.bookmarks)-1]
	}
	o.folder.lowest = o.folder.lines.length
}

func (o *Outline) mark() {
	o.dropBroken()
	f := &o.folder
	b := bookmark{next: o.next, open: slices.Clone(f.open), kept: max(f.lines.length-bookmarkTail, 0)}
	b.tail = f.lines.from(b.kept)
	for _, tree := range f.open {
		b.repeats = append(b.repeats, f.lines.at(max(tree.previous.line, 0)).Repeats)
	}
	o.bookmarks = append(o.bookmarks, b)
}

// rewind makes sure that an event has yet to be folded.
func (o *Outline) rewind(id machines.EventID) {
	o.dropBroken()
	o.bookmarks = slices.DeleteFunc(o.bookmarks, func(b bookmark) bool { return b.next > id })
	if len(o.bookmarks) == 0 {
		o.restart()
		return
	}
	f, b := &o.folder, o.bookmarks[len(o.bookmarks)-1]
	f.lines.length, f.open, o.next = b.kept, slices.Clone(b.open), b.next
	f.lines.add(b.tail...)
	for i, tree := range f.open {
		f.lines.at(max(tree.previous.line, 0)).Repeats, f.lines.at(tree.line).Repeats = b.repeats[i], 1
		f.open[i].own = 0 // it may yet end in another way
	}
	o.undecided = slices.DeleteFunc(o.undecided, func(id machines.EventID) bool { return id >= b.next })
}

// settle works out what finishing would do to the lines, and leaves them as they are.
func (o *Outline) settle() {
	f := &o.folder
	o.end, o.repeated = f.lines.length, o.repeated[:0]
	for open := slices.Clone(f.open); len(open) > 0; open = open[:len(open)-1] {
		if closed, folded := f.close(open); folded {
			o.end, o.repeated = open[len(open)-1].line, append(o.repeated, closed.line)
		}
	}
	o.first = o.Index(f.Log.First()-1) + 1
}

// Range returns the index of the first line, and that after the last.
func (o *Outline) Range() (first, end int) { return o.first, o.end }

// Line returns a line by its index.
func (o *Outline) Line(index int) Line {
	line := *o.folder.lines.at(index)
	if slices.Contains(o.repeated, index) {
		line.Repeats++
	}
	return line
}

// After finds the first line after one that is not inside it, or else the end.
func (o *Outline) After(index int) int {
	lines := &o.folder.lines
	return lines.search(index+1, o.end, func(l *Line) bool {
		for int(l.Up) > index {
			l = lines.at(int(l.Up))
		}
		return int(l.Up) != index
	})
}

// Index finds the last line whose event is not after the given one, or returns -1.
func (o *Outline) Index(id machines.EventID) int {
	return o.folder.lines.search(0, o.end, func(l *Line) bool { return l.ID > id }) - 1
}

// Spelt returns the first characters that a line's repeats have moved.
func (o *Outline) Spelt(line Line, most int) (codes []byte) {
	const eventsPerRepeat = 32 // a bound on the search
	var first machines.Event
	log, most := o.folder.Log, min(most, int(line.Repeats))
	log.Get(line.ID, &first)
	for e := range log.Between(line.ID, min(log.Last(), line.ID+machines.EventID(most*eventsPerRepeat)), Pattern{kinds: []string{first.Kind}, text: first.Kind}) {
		if len(codes) >= most {
			break
		}
		if code, ok := Character(e); ok && o.folder.shapeOf(e) == o.folder.shapeOf(&first) {
			codes = append(codes, code)
		}
	}
	return codes
}

// Apart reports whether an event's repeats have lines of their own.
func (o *Outline) Apart(id machines.EventID) bool { return o.folder.Apart[id] }

// SetApart gives an event's repeats their own lines, or folds them again.
func (o *Outline) SetApart(id machines.EventID, apart bool) {
	o.folder.Apart[id] = apart
	o.rewind(id)
	o.settle()
}
