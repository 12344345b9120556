package state

import (
	"bufio"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"reflect"
)

// Hash returns a short text that covers every part that is not Derived.
func Hash(parts []Part) string {
	sum := sha256.New()
	h := hasher{bufio.NewWriter(sum)}
	for _, part := range parts {
		if !part.Derived {
			h.value(part.value())
		}
	}
	_ = h.out.Flush() // a hash takes all that it is given
	return hex.EncodeToString(sum.Sum(nil)[:12])
}

type hasher struct{ out *bufio.Writer }

func (h hasher) number(n uint64) {
	_, _ = h.out.Write(binary.LittleEndian.AppendUint64(h.out.AvailableBuffer(), n))
}

func (h hasher) bytes(b []byte) {
	h.number(uint64(len(b)))
	_, _ = h.out.Write(b)
}

func (h hasher) blob(b Blob) {
	if b.shared != nil {
		sum := b.shared.sum()
		h.bytes(sum[:])
	}
	h.number(uint64(b.Len()))
}

func (h hasher) value(v reflect.Value) {
	switch kind := v.Kind(); {
	case kind == reflect.Struct:
		h.structure(v)
	case kind == reflect.Bool && v.Bool():
		h.number(1)
	case kind == reflect.Bool:
		h.number(0)
	case v.CanInt():
		h.number(uint64(v.Int()))
	case v.CanUint():
		h.number(v.Uint())
	case kind == reflect.String:
		h.bytes([]byte(v.String()))
	case v.Type().Elem().Kind() == reflect.Uint8:
		h.bytes(v.Bytes())
	default:
		h.number(uint64(v.Len()))
		for i := range v.Len() {
			h.value(v.Index(i))
		}
	}
}

func (h hasher) structure(v reflect.Value) {
	switch bulk := v.Addr().Interface().(type) {
	case *Memory:
		h.bytes(bulk.Bytes)
	case *Blob:
		h.blob(*bulk)
	case *Image:
		h.blob(bulk.base)
		for _, patch := range bulk.patches() {
			h.number(uint64(patch.Offset))
			h.bytes(patch.Bytes)
		}
	default:
		for i := range v.NumField() {
			h.value(v.Field(i))
		}
	}
}
