package state

import (
	"reflect"
	"sync"
)

var (
	memoryType = reflect.TypeFor[Memory]()
	imageType  = reflect.TypeFor[Image]()
	blobType   = reflect.TypeFor[Blob]()
)

// shape is what copying needs to know about a type.
type shape struct {
	flat       bool  // assignment makes a whole copy
	hasMemory  bool  // there is a Memory somewhere inside
	deepFields []int // of a struct: those that are not flat
	fault      string
}

var shapes sync.Map // of reflect.Type to *shape

func shapeOf(t reflect.Type) *shape {
	if known, ok := shapes.Load(t); ok {
		return known.(*shape)
	}
	s := measure(t)
	shapes.Store(t, s)
	return s
}

func measure(t reflect.Type) *shape {
	switch kind := t.Kind(); {
	case t == memoryType:
		return &shape{hasMemory: true}
	case t == imageType, t == blobType, kind == reflect.String, kind >= reflect.Bool && kind <= reflect.Uint64:
		return &shape{flat: true}
	case kind == reflect.Array, kind == reflect.Slice:
		element := shapeOf(t.Elem())
		return &shape{flat: element.flat && kind == reflect.Array, hasMemory: element.hasMemory, fault: element.fault}
	case kind == reflect.Struct:
		return measureStruct(t)
	default:
		return &shape{flat: true, fault: " is a " + kind.String() + ", not a plain value"}
	}
}

func measureStruct(t reflect.Type) *shape {
	s := &shape{}
	for i := range t.NumField() {
		field := t.Field(i)
		if !field.IsExported() {
			s.fault = "." + field.Name + " is not exported"
			continue
		}
		inner := shapeOf(field.Type)
		if inner.fault != "" {
			s.fault = "." + field.Name + inner.fault
		}
		if !inner.flat {
			s.deepFields = append(s.deepFields, i)
		}
		s.hasMemory = s.hasMemory || inner.hasMemory
	}
	s.flat = len(s.deepFields) == 0
	return s
}
