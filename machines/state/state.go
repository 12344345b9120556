// Package state copies, hashes and stores the state of a machine, so that no
// machine needs code of its own for any of that.
//
// State is plain values: booleans, integers, strings of valid UTF-8, and
// arrays, slices and structs of them, with every field exported. There are no
// pointers, maps, interfaces or functions. Bulk goes into three types that make
// a copy cost only what has changed: [Memory] for RAM, [Image] for media, and
// [Blob] for bytes that never change.
//
// Field names are the snapshot format. A new field must be right at its zero
// value; to rename or drop one takes a migration.
package state

import (
	"fmt"
	"reflect"
)

// Part is a named piece of a machine's state.
type Part struct {
	Name  string
	Value any // a pointer to plain values
	// Derived parts hold what observers have learnt, and cannot affect the
	// guest. They are saved like the rest but left out of the hash.
	Derived bool
}

func (p Part) value() reflect.Value { return reflect.ValueOf(p.Value).Elem() }

// Snapshot is a copy of a machine's parts.
type Snapshot struct {
	parts []reflect.Value
	// Size estimates the bytes that the snapshot does not share with the one before.
	Size int
	own  int // the part of that which is in no Memory or Image
}

// Capture copies the parts.
func Capture(parts []Part) *Snapshot {
	s := &Snapshot{parts: make([]reflect.Value, len(parts))}
	for i, part := range parts {
		live := part.value()
		walk(live, func(m *Image) {
			s.Size += unshared(m.overlay, m.counted)
			m.counted = m.overlay
		})
		s.parts[i] = reflect.New(live.Type()).Elem()
		s.parts[i].Set(live)
		s.own += int(live.Type().Size())
		detach(s.parts[i], live, &s.own, func(to, from *Memory) { *to = from.freeze(&s.Size) })
	}
	s.Size += s.own
	return s
}

// Restore overwrites the parts from which the snapshot was captured.
func (s *Snapshot) Restore(parts []Part) {
	for i, part := range parts {
		live := part.value()
		// A memory that is still there need only take the pages that differ.
		var memories []Memory
		walk(live, func(m *Memory) { memories = append(memories, *m) })
		live.Set(s.parts[i])
		var size int
		detach(live, s.parts[i], &size, func(to, from *Memory) {
			*to = Memory{}
			if len(memories) > 0 {
				*to, memories = memories[0], memories[1:]
			}
			to.thaw(from)
		})
	}
}

// SizeAfter estimates the bytes that s does not share with an earlier snapshot.
func (s *Snapshot) SizeAfter(earlier *Snapshot) int {
	size := s.own
	for i, part := range s.parts {
		before := pagesOf(earlier.parts[i])
		for _, now := range pagesOf(part) {
			var old []*shelf
			if len(before) > 0 {
				old, before = before[0], before[1:]
			}
			size += unshared(now, old)
		}
	}
	return size
}

// pagesOf lists the frozen pages of each Memory and Image in a snapshot's part.
func pagesOf(part reflect.Value) (all [][]*shelf) {
	walk(part, func(m *Memory) { all = append(all, m.saved) })
	walk(part, func(m *Image) { all = append(all, m.overlay) })
	return all
}

// detach makes to, a shallow copy of from, share nothing changeable with it.
func detach(to, from reflect.Value, size *int, memory func(to, from *Memory)) {
	switch shape := shapeOf(from.Type()); {
	case shape.flat:
	case from.Type() == memoryType:
		memory(to.Addr().Interface().(*Memory), from.Addr().Interface().(*Memory))
	case from.Kind() == reflect.Struct:
		for _, i := range shape.deepFields {
			detach(to.Field(i), from.Field(i), size, memory)
		}
	case from.Kind() == reflect.Slice && from.Len() == 0:
		to.SetZero()
	default:
		if from.Kind() == reflect.Slice {
			to.Set(reflect.MakeSlice(from.Type(), from.Len(), from.Len()))
			reflect.Copy(to, from)
			*size += from.Len() * int(from.Type().Elem().Size())
		}
		if !shapeOf(from.Type().Elem()).flat {
			for i := range from.Len() {
				detach(to.Index(i), from.Index(i), size, memory)
			}
		}
	}
}

// walk visits each Memory, or each Image, in a value.
func walk[T Memory | Image](v reflect.Value, visit func(*T)) {
	switch shape := shapeOf(v.Type()); {
	case !shape.paged:
	case v.Type() == reflect.TypeFor[T]():
		visit(v.Addr().Interface().(*T))
	case v.Kind() == reflect.Struct:
		for _, i := range shape.pagedFields {
			walk(v.Field(i), visit)
		}
	default:
		for i := range v.Len() {
			walk(v.Index(i), visit)
		}
	}
}

// Check reports the first thing in the parts that is not a plain value.
func Check(parts []Part) error {
	names := map[string]bool{}
	for _, part := range parts {
		if names[part.Name] {
			return fmt.Errorf("two parts are named %s", part.Name)
		}
		names[part.Name] = true
		if fault := shapeOf(part.value().Type()).fault; fault != "" {
			return fmt.Errorf("%s%s", part.Name, fault)
		}
	}
	return nil
}
