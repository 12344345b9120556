package state

import (
	"reflect"
	"slices"
	"sync"
)

var (
	memoryType = reflect.TypeFor[Memory]()
	imageType  = reflect.TypeFor[Image]()
	blobType   = reflect.TypeFor[Blob]()
)

// shape is what copying needs to know about a type.
type shape struct {
	flat        bool  // assignment makes a whole copy
	paged       bool  // there is a Memory or an Image somewhere inside
	deepFields  []int // of a struct: those that are not flat
	pagedFields []int // and those that are paged
	fault       string
}

var shapes sync.Map // of reflect.Type to *shape

// shapeOf measures a type, which is part of those in outer.
func shapeOf(t reflect.Type, outer ...reflect.Type) *shape {
	if known, ok := shapes.Load(t); ok {
		return known.(*shape)
	}
	if slices.Contains(outer, t) {
		return &shape{flat: true, fault: " holds its own type, endlessly"}
	}
	s := measure(t, append(outer, t))
	shapes.Store(t, s)
	return s
}

func measure(t reflect.Type, outer []reflect.Type) *shape {
	switch kind := t.Kind(); {
	case t == memoryType:
		return &shape{paged: true}
	case t == imageType:
		return &shape{flat: true, paged: true}
	case t == blobType, kind == reflect.String, kind >= reflect.Bool && kind <= reflect.Uint64:
		return &shape{flat: true}
	case kind == reflect.Array, kind == reflect.Slice:
		element := shapeOf(t.Elem(), outer...)
		return &shape{flat: element.flat && kind == reflect.Array, paged: element.paged, fault: element.fault}
	case kind == reflect.Struct:
		return measureStruct(t, outer)
	default:
		return &shape{flat: true, fault: " is a " + kind.String() + ", not a plain value"}
	}
}

func measureStruct(t reflect.Type, outer []reflect.Type) *shape {
	s := &shape{}
	for i := range t.NumField() {
		field := t.Field(i)
		if !field.IsExported() {
			s.fault = "." + field.Name + " is not exported"
			continue
		}
		inner := shapeOf(field.Type, outer...)
		if inner.fault != "" {
			s.fault = "." + field.Name + inner.fault
		}
		if !inner.flat {
			s.deepFields = append(s.deepFields, i)
		}
		if inner.paged {
			s.paged, s.pagedFields = true, append(s.pagedFields, i)
		}
	}
	s.flat = len(s.deepFields) == 0
	return s
}
