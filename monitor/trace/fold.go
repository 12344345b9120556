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
}

// Folder turns events, given in order, into lines. An event that is the same as
// the one before it at its depth, with the same events inside, is folded into it.
type Folder struct {
	Log   *Log
	Lines []Line
	open  []subtree // by depth: the latest event, whose inside may still grow
	seed  maphash.Seed
}

type subtree struct {
	id       machines.EventID
	line     int
	shape    uint64 // of the event and of the finished events inside it
	previous int    // the line of the event before it, or -1
	before   uint64 // that event's shape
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
	depth, next := f.depth(e), subtree{id: e.ID, previous: -1}
	for len(f.open) > depth {
		next.previous, next.before = f.finish()
	}
	next.line, next.shape = len(f.Lines), f.shapeOf(e)
	f.open = append(f.open, next)
	f.Lines = append(f.Lines, Line{e.ID, int32(depth), 1})
}

// finish closes the innermost subtree, and returns the line that now stands for it.
func (f *Folder) finish() (line int, shape uint64) {
	last := len(f.open) - 1
	tree := f.open[last]
	f.open = f.open[:last]
	if last > 0 {
		f.open[last-1].shape = maphash.Comparable(f.seed, [2]uint64{f.open[last-1].shape, tree.shape})
	}
	if tree.previous < 0 || tree.before != tree.shape {
		return tree.line, tree.shape
	}
	f.Lines = f.Lines[:tree.line]
	f.Lines[tree.previous].Repeats++
	return tree.previous, tree.shape
}

// Finish folds the latest events too. Nothing may be added afterwards.
func (f *Folder) Finish() []Line {
	for len(f.open) > 0 {
		f.finish()
	}
	return f.Lines
}

func (f *Folder) shapeOf(e *machines.Event) uint64 {
	if f.seed == (maphash.Seed{}) {
		f.seed = maphash.MakeSeed()
	}
	var h maphash.Hash
	h.SetSeed(f.seed)
	maphash.WriteComparable(&h, e.Kind)
	maphash.WriteComparable(&h, e.Status)
	for _, fields := range []machines.Fields{e.Args, e.Result} {
		for _, field := range fields {
			maphash.WriteComparable(&h, field.Value)
		}
	}
	_, _ = h.Write(e.Data) // a hash takes all that it is given
	return h.Sum64()
}
