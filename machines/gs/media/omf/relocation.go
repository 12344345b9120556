package omf

import (
	"fmt"
	"slices"
)

// Relocation asks for the address of a place in a segment, shifted, to be stored in Size bytes at Offset.
type Relocation struct {
	Offset uint32
	Size   int
	Shift  int8 // to the left; negative is to the right
	// File is 0 for the segment that has the record, 1 for another of the same
	// file, and higher for a run-time library.
	File, Segment uint16
	Target        uint32

	record int // its index in Records
}

func (r Relocation) String() string {
	target := fmt.Sprintf("$%04X", r.Target)
	if r.File > 0 {
		target = fmt.Sprintf("segment %d + %s", r.Segment, target)
	}
	if r.File > 1 {
		target = fmt.Sprintf("file %d, %s", r.File, target)
	}
	if r.Shift != 0 {
		target += fmt.Sprintf(", shifted by %d", r.Shift)
	}
	return fmt.Sprintf("%d bytes at $%04X: %s", r.Size, r.Offset, target)
}

// value is what goes in the field, if the target's segment starts at base.
func (r Relocation) value(base uint32) uint32 {
	if r.Shift < 0 {
		return (base + r.Target) >> -int(r.Shift)
	}
	return (base + r.Target) << r.Shift
}

func (s *Segment) add(c *cursor, r Relocation) {
	if r.Size < 1 || r.Size > numberLength {
		c.fail("it patches %d bytes, where 1 to 4 are possible", r.Size)
	} else if int64(r.Offset)+int64(r.Size) > int64(s.Length) {
		c.fail("offset $%04X lies outside the segment's %d bytes", r.Offset, s.Length)
	}
	r.record = len(s.Records)
	s.Relocations = append(s.Relocations, r)
}

func (s *Segment) readRelocation(c *cursor, record *Record) {
	width := uint32(numberLength)
	if record.Op == OpCReloc || record.Op == OpCInterseg {
		width = 2
	}
	r := Relocation{Size: int(c.byte()), Shift: int8(c.byte()), Offset: c.number(width)}
	switch record.Op {
	case OpInterseg:
		r.File, r.Segment = c.word(), c.word()
	case OpCInterseg:
		r.File, r.Segment = 1, uint16(c.byte())
	}
	r.Target = c.number(width)
	s.add(c, r)
	record.detail = r.String()
}

// The types of SUPER record. Each of the last three is the first of twelve.
const (
	superReloc2 = iota
	superReloc3
	superFile                      // three bytes, for files 1 to 12; the third names the segment
	superOffset = superFile + 12   // two bytes, for segments 1 to 12
	superBank   = superOffset + 12 // the same, shifted right by 16
	superTypes  = superBank + 12

	superSkip = 0x80 // in a subrecord's first byte: the rest is a count of pages with no patch
	pageSize  = 0x100
)

// superPattern is what all the patches of a SUPER record have in common.
func superPattern(kind byte) Relocation {
	switch {
	case kind < superFile:
		return Relocation{Size: 2 + int(kind)}
	case kind < superOffset:
		return Relocation{Size: 3, File: uint16(kind-superFile) + 1}
	case kind < superBank:
		return Relocation{Size: 2, File: 1, Segment: uint16(kind-superOffset) + 1}
	}
	return Relocation{Size: 2, Shift: -16, File: 1, Segment: uint16(kind-superBank) + 1}
}

func (s *Segment) readSuper(outer *cursor, record *Record) {
	c := &cursor{data: outer.bytes(outer.long())}
	kind, before := c.byte(), len(s.Relocations)
	if kind >= superTypes {
		c.fail("its type is %d, and the last is %d", kind, superTypes-1)
	}
	for page := uint32(0); c.more(); {
		count := c.byte()
		if count&superSkip != 0 {
			page += uint32(count &^ superSkip)
			continue
		}
		for _, low := range c.bytes(uint32(count) + 1) {
			r := superPattern(kind)
			r.Offset = page*pageSize + uint32(low)
			if r.Target = s.number(r.Offset, 2); r.File != 0 && r.Segment == 0 {
				r.Segment = uint16(s.number(r.Offset+2, 1))
			}
			s.add(c, r)
		}
		page++
	}
	if c.err != nil {
		outer.fail("%w", c.err)
	}
	name := fmt.Sprintf("INTERSEG%d", kind-superFile+1)
	if kind < superFile {
		name = fmt.Sprintf("RELOC%d", kind+2)
	}
	record.detail = fmt.Sprintf("%s, %d patches", name, len(s.Relocations)-before)
}

// number reads from the image, which goes on as zeros.
func (s *Segment) number(offset uint32, size int) (n uint32) {
	for i := range size {
		if at := int64(offset) + int64(i); at < int64(len(s.Image)) {
			n |= uint32(s.Image[at]) << (8 * i)
		}
	}
	return n
}

// Relocated returns a segment as the System Loader leaves it in memory, without
// the zeros at its end. base gives the address of each segment of the file.
// References to other files are left as they are.
func (f *File) Relocated(s *Segment, base func(*Segment) uint32) []byte {
	image := slices.Clone(s.Image)
	for _, r := range s.Relocations {
		if target := f.target(s, r); target != nil {
			image = patch(image, r.Offset, r.Size, r.value(base(target)))
		}
	}
	return image
}

func (f *File) target(s *Segment, r Relocation) *Segment {
	switch {
	case r.File == 0:
		return s
	case r.File == 1 && r.Segment >= 1 && int(r.Segment) <= len(f.Segments):
		return f.Segments[r.Segment-1]
	}
	return nil
}

func patch(image []byte, offset uint32, size int, value uint32) []byte {
	end := int(offset) + size
	image = append(image, make([]byte, max(end-len(image), 0))...)
	store(image[offset:end], value)
	return image
}
