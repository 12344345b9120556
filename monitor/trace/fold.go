package trace

import (
	"hash/maphash"

	"rollcall/machines"
)

// Line is a line of the trace: an event that stands for its repeats too.
type Line struct {
	ID      machines.EventID
	Depth   int32
	Repeats int32 // 1 for an event that happened once
	Up      int32 // the index of the line that holds it, or -1
	Spells  bool  // its repeats may each move another character
}

// Folder turns events, given in order, into lines. An event that is the same as
// the one before it at its depth, with the same events inside, is folded into it.
type Folder struct {
	Log *Log
	// Apart has the events whose repeats keep their own lines.
	Apart map[machines.EventID]bool
	// Spelling also folds events that differ only in the one character that they move.
	Spelling bool

	lines   lines
	open    []subtree // by depth: the latest event, whose inside may still grow
	seed    maphash.Seed
	lowest  int // the shortest that folding has made lines
	scratch machines.Event
}

type subtree struct {
	id       machines.EventID
	line     int
	own      uint64 // the event's shape; 0 if it was still running
	inside   uint64 // the shape of the finished events inside it
	previous sibling
}

// sibling is a finished subtree, which the next may repeat.
type sibling struct {
	line  int // or -1
	shape uint64
	apart bool
}

// depth places an event under the nearest of its ancestors that has a line.
func (f *Folder) depth(e *machines.Event) int {
	depth := len(f.open)
	for parent := e.Parent; depth > 0 && parent != f.open[depth-1].id; {
		if _, h := f.Log.find(parent); h != nil && parent > f.open[depth-1].id && h.parent < parent {
			parent = h.parent
		} else {
			depth--
		}
	}
	return depth
}

// Add takes the next event.
func (f *Folder) Add(e *machines.Event) {
	if f.seed == (maphash.Seed{}) {
		f.seed = maphash.MakeSeed()
	}
	depth, next, up := f.depth(e), subtree{id: e.ID, previous: sibling{line: -1}}, -1
	for len(f.open) > depth {
		next.previous = f.finish()
	}
	if depth > 0 {
		up = f.open[depth-1].line
	}
	if next.line = f.lines.length; e.Status != machines.Running {
		next.own = f.shapeOf(e)
	}
	f.open = append(f.open, next)
	_, spells := Character(e)
	f.lines.add(Line{e.ID, int32(depth), 1, int32(up), spells && f.Spelling})
}

// finish closes the innermost subtree, and returns the line that now stands for it.
func (f *Folder) finish() sibling {
	closed, folded := f.close(f.open)
	if folded {
		f.lines.length = f.open[len(f.open)-1].line
		f.lines.at(closed.line).Repeats++
		f.lowest = min(f.lowest, f.lines.length)
	}
	f.open = f.open[:len(f.open)-1]
	return closed
}

// close adds the last of some subtrees to its parent, and says whether it folds.
func (f *Folder) close(open []subtree) (closed sibling, folded bool) {
	last := len(open) - 1
	tree := open[last]
	if tree.own == 0 && f.Log.Get(tree.id, &f.scratch) {
		_, spells := Character(&f.scratch)
		tree.own, f.lines.at(tree.line).Spells = f.shapeOf(&f.scratch), spells && f.Spelling
	}
	shape := maphash.Comparable(f.seed, [2]uint64{tree.own, tree.inside})
	if last > 0 {
		open[last-1].inside = maphash.Comparable(f.seed, [2]uint64{open[last-1].inside, shape})
	}
	repeats := tree.previous.line >= 0 && tree.previous.shape == shape
	if repeats && !tree.previous.apart {
		return tree.previous, true
	}
	return sibling{tree.line, shape, repeats || f.Apart[tree.id]}, false
}

// Finish folds the latest events too. Nothing may be added afterwards.
func (f *Folder) Finish() []Line {
	for len(f.open) > 0 {
		f.finish()
	}
	return f.lines.from(0)
}

func (f *Folder) shapeOf(e *machines.Event) uint64 {
	var h maphash.Hash
	h.SetSeed(f.seed)
	maphash.WriteComparable(&h, e.Kind)
	maphash.WriteComparable(&h, e.Status)
	for _, fields := range []machines.Fields{e.Args, e.Result} {
		for _, field := range fields {
			if !f.Spelling || field.Name != characterField {
				maphash.WriteComparable(&h, field.Value)
			}
		}
	}
	if !f.Spelling || len(e.Data) != 1 || e.Class != machines.ClassCall {
		_, _ = h.Write(e.Data) // a hash takes all that it is given
	}
	return h.Sum64()
}

// characterField is what probes call the character that a call reads or writes.
const characterField = "char"

// Character returns the one byte that a call moves, if that is what it does.
func Character(e *machines.Event) (code byte, ok bool) {
	if value, ok := e.Field(characterField); ok {
		return byte(value.Int), true
	}
	if len(e.Data) == 1 && e.Class == machines.ClassCall {
		return e.Data[0], true
	}
	return 0, false
}
