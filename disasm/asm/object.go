package asm

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"rollcall/disasm"
)

// Object is an assembled program, ready for a file format's encoder.
type Object struct {
	Sections []Section // in order of first use; none is empty
	Entry    *Location // from .entry or .end; nil if the source names none
	Program  *disasm.Program
}

// Location is an address, which counts from a section's start if one is named.
type Location struct {
	Section string
	Addr    uint32
}

// Section is what the source put in one segment.
type Section struct {
	Name        string
	Relocatable bool
	// Addr and Size span all its runs, reserved space included. A relocatable
	// section starts at 0, or where the one that it is joined to ends.
	Addr, Size  uint32
	Align       uint32 // what a relocatable section's address must be a multiple of
	Kind        uint16 // the number after the segment's name, whose meaning is the file format's
	Runs        []Run  // in the order of the source
	Relocations []Relocation
}

// Run is a stretch of memory with no .org in it.
type Run struct {
	Addr     uint32
	Bytes    []byte
	Reserved uint32 // space after Bytes that has no contents
}

func (r Run) end() int64 { return int64(r.Addr) + int64(len(r.Bytes)) + int64(r.Reserved) }

// Relocation asks a loader to store (address of Target + Addend) >> Shift in the
// Size bytes at Addr. They already hold what is right for a Target at 0.
type Relocation struct {
	Addr     uint32 // counted like a Run's
	Size     int
	Shift    int
	Target   string
	Addend   int64
	Position Position // of the expression, for a format that cannot express it
}

// Section returns the section with this name, or nil.
func (o *Object) Section(name string) *Section {
	for i := range o.Sections {
		if o.Sections[i].Name == name {
			return &o.Sections[i]
		}
	}
	return nil
}

// Bytes returns the section from Addr to its last stored byte, with zeros in the gaps.
func (s *Section) Bytes() []byte {
	var bytes []byte
	for _, r := range s.Runs {
		if len(r.Bytes) > 0 {
			start := int(r.Addr - s.Addr)
			bytes = append(bytes, make([]byte, max(start+len(r.Bytes)-len(bytes), 0))...)
			copy(bytes[start:], r.Bytes)
		}
	}
	return bytes
}

// Image returns size bytes of memory from base, as for a ROM, with fill where
// the program has nothing. All of the program's bytes must lie inside.
func (o *Object) Image(base, size uint32, fill byte) ([]byte, error) {
	image, used := slices.Repeat([]byte{fill}, int(size)), make([]bool, size)
	for _, s := range o.Sections {
		if s.Relocatable {
			return nil, fmt.Errorf("segment %q is relocatable, so it has no place in a memory image", s.Name)
		}
		for _, r := range s.Runs {
			if len(r.Bytes) == 0 {
				continue
			}
			start, end := int64(r.Addr)-int64(base), int64(r.Addr)-int64(base)+int64(len(r.Bytes))
			if start < 0 || end > int64(size) {
				return nil, fmt.Errorf("segment %q has bytes at $%04X-$%04X, outside the image at $%04X-$%04X",
					s.Name, r.Addr, int(r.Addr)+len(r.Bytes)-1, base, base+size-1)
			}
			if slices.Contains(used[start:end], true) {
				return nil, fmt.Errorf("segment %q overlays another, which one memory image cannot hold", s.Name)
			}
			for i, b := range r.Bytes {
				image[start+int64(i)], used[start+int64(i)] = b, true
			}
		}
	}
	return image, nil
}

// Raw returns the program from its lowest stored byte to its highest, with zeros
// in the gaps, and the address of the first.
func (o *Object) Raw() (data []byte, addr uint32, err error) {
	low, high := uint32(math.MaxUint32), uint32(0)
	for _, s := range o.Sections {
		for _, r := range s.Runs {
			if len(r.Bytes) > 0 {
				low, high = min(low, r.Addr), max(high, r.Addr+uint32(len(r.Bytes)))
			}
		}
	}
	if low > high {
		return nil, 0, errors.New("the program has no bytes")
	}
	data, err = o.Image(low, high-low, 0)
	return data, low, err
}
