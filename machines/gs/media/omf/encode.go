package omf

import (
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"slices"

	"rollcall/disasm/asm"
)

const opcodeJSL = 0x22

var le = binary.LittleEndian

// Encode writes a load file in version 2, with a segment for each of a program
// that was assembled as relocatable. As a linker would, it sends each long
// reference to a dynamic segment through a jump table, which it adds.
func Encode(o *asm.Object) ([]byte, error) {
	if len(o.Sections) == 0 {
		return nil, errors.New("the program has no bytes")
	}
	l := linker{object: o}
	var file File
	for i := range o.Sections {
		s, err := l.segment(i)
		if err != nil {
			return nil, err
		}
		file.Segments = append(file.Segments, s)
	}
	if len(l.jumps) > 0 {
		file.Segments = append(file.Segments, l.jumpTable())
	}
	if err := setEntry(file.Main(), o.Entry); err != nil {
		return nil, err
	}
	var data []byte
	for _, s := range file.Segments {
		data = s.appendTo(data)
	}
	return data, nil
}

func setEntry(main *Segment, entry *asm.Location) error {
	switch {
	case entry == nil:
	case main != nil && entry.Section == main.Name:
		main.Entry = entry.Addr
	case main != nil && entry.Section == "" && main.Org != 0 && entry.Addr-main.Org < main.Length:
		main.Entry = entry.Addr - main.Org
	default:
		return errors.New("the entry point must be in the first static segment, where the System Loader starts a program")
	}
	return nil
}

type linker struct {
	object *asm.Object
	jumps  []Jump
}

func (l *linker) segment(index int) (*Segment, error) {
	from := &l.object.Sections[index]
	s := &Segment{
		Number: uint16(index + 1), Name: from.Name, Kind: Kind(from.Kind),
		Length: from.Size, BankSize: bankSize, Image: from.Bytes(),
	}
	switch {
	case !from.Relocatable:
		s.Org = from.Addr
	case from.Align > pageSize:
		s.Align = bankSize
	case from.Align > 1:
		s.Align = pageSize
	}
	switch {
	case s.Length > bankSize && s.Kind.Type() != Data:
		return nil, fmt.Errorf("segment %q has %d bytes, and only a data segment can be larger than a bank", s.Name, s.Length)
	case s.Length > bankSize:
		s.BankSize = 0
	case !from.Relocatable && s.Org == 0:
		return nil, fmt.Errorf("segment %q is at address 0, which OMF takes to mean anywhere", s.Name)
	}
	for _, r := range from.Relocations {
		r.Addr -= from.Addr
		relocation, err := l.relocation(s, r)
		if err != nil {
			return nil, asm.Error{Position: r.Position, Message: err.Error()}
		}
		s.Relocations = append(s.Relocations, relocation)
	}
	return s, nil
}

func (l *linker) relocation(s *Segment, from asm.Relocation) (Relocation, error) {
	r := Relocation{Offset: from.Addr, Size: from.Size, Shift: -int8(from.Shift), Target: uint32(from.Addend)}
	if from.Target == s.Name {
		return r, nil
	}
	index := slices.IndexFunc(l.object.Sections, func(s asm.Section) bool { return s.Name == from.Target })
	if index < 0 {
		return r, fmt.Errorf("segment %q is empty, so it has no address", from.Target)
	}
	if r.File, r.Segment = 1, uint16(index+1); Kind(l.object.Sections[index].Kind)&Dynamic == 0 {
		return r, nil
	}
	if r.Size < 3 || r.Shift != 0 {
		return r, fmt.Errorf("segment %q is dynamic, so only a long call can reach it", from.Target)
	}
	entry := slices.IndexFunc(l.jumps, func(j Jump) bool { return j.Segment == r.Segment && j.Target == r.Target })
	if entry < 0 {
		entry = len(l.jumps)
		l.jumps = append(l.jumps, Jump{uint32(jumpTableLead + entry*jumpSize + jumpCall), 1, r.Segment, r.Target})
	}
	r.Segment, r.Target = uint16(len(l.object.Sections)+1), l.jumps[entry].Offset
	return r, nil
}

// jumpTable leaves each entry's user ID, and the address after its JSL, to the loader.
func (l *linker) jumpTable() *Segment {
	image := make([]byte, jumpTableLead)
	for _, j := range l.jumps {
		image = le.AppendUint16(le.AppendUint16(append(image, 0, 0), j.File), j.Segment)
		image = append(le.AppendUint32(image, j.Target), opcodeJSL, 0, 0, 0)
	}
	image = append(image, 0, 0, 0, 0) // file 0 ends the table
	return &Segment{
		Number: uint16(len(l.object.Sections) + 1), Name: "~JumpTable", Kind: JumpTable,
		Length: uint32(len(image)), BankSize: bankSize, Image: image,
	}
}

func (s *Segment) appendTo(file []byte) []byte {
	dictionary := s.dictionary() // which puts targets in the image
	body := append(le.AppendUint32([]byte{byte(OpLConst)}, uint32(len(s.Image))), s.Image...)
	if zeros := s.Length - uint32(len(s.Image)); zeros > 0 {
		body = le.AppendUint32(append(body, byte(OpDS)), zeros)
	}
	body = append(append(body, dictionary...), byte(OpEnd))

	name := s.Name[:min(len(s.Name), 0xFF)]
	names := fmt.Appendf(nil, "%*s", loadNameLength, "")
	names = append(append(names, byte(len(name))), name...)
	bodyAt := headerSize + len(names)
	for _, long := range []uint32{
		uint32(bodyAt + len(body)), 0, s.Length, numberLength<<16 | 2<<24, s.BankSize, uint32(s.Kind),
		s.Org, s.Align, uint32(s.Number) << 16, s.Entry, headerSize | uint32(bodyAt)<<16,
	} {
		file = le.AppendUint32(file, long)
	}
	return slices.Concat(file, names, body)
}

// dictionary gives each relocation the shortest record that can hold it.
func (s *Segment) dictionary() (records []byte) {
	supers := map[byte][]uint32{}
	for _, r := range s.Relocations {
		short := r.Offset < bankSize && r.Target < bankSize && r.Segment < 0x100
		if kind, ok := superType(r); ok && short {
			supers[kind] = append(supers[kind], r.Offset)
			store(s.Image[r.Offset:][:r.Size], r.Target|uint32(r.Segment)<<16)
			continue
		}
		records = r.appendTo(records, short)
	}
	for _, kind := range slices.Sorted(maps.Keys(supers)) {
		records = appendSuper(records, kind, supers[kind])
	}
	return records
}

func (r Relocation) appendTo(records []byte, short bool) []byte {
	op, width, segment := OpReloc, numberLength, []byte(nil)
	switch {
	case short && r.File == 0:
		op, width = OpCReloc, 2
	case short:
		op, width, segment = OpCInterseg, 2, []byte{byte(r.Segment)}
	case r.File != 0:
		op, segment = OpInterseg, le.AppendUint16(le.AppendUint16(nil, r.File), r.Segment)
	}
	return slices.Concat(records, []byte{byte(op), byte(r.Size), byte(r.Shift)},
		le.AppendUint32(nil, r.Offset)[:width], segment, le.AppendUint32(nil, r.Target)[:width])
}

func superType(r Relocation) (byte, bool) {
	if r.File == 1 && r.Size == 3 && r.Shift == 0 {
		return superFile, true
	}
	shape := Relocation{Size: r.Size, Shift: r.Shift, File: r.File, Segment: r.Segment}
	for kind := range byte(superTypes) {
		if superPattern(kind) == shape {
			return kind, true
		}
	}
	return 0, false
}

func appendSuper(records []byte, kind byte, offsets []uint32) []byte {
	slices.Sort(offsets)
	body, page := []byte{kind}, uint32(0)
	for len(offsets) > 0 {
		if gap := min(offsets[0]/pageSize-page, superSkip-1); gap > 0 {
			body, page = append(body, superSkip|byte(gap)), page+gap
			continue
		}
		page++
		count, _ := slices.BinarySearch(offsets, page*pageSize)
		body = append(body, byte(count-1))
		for _, offset := range offsets[:count] {
			body = append(body, byte(offset))
		}
		offsets = offsets[count:]
	}
	return append(le.AppendUint32(append(records, byte(OpSuper)), uint32(len(body))), body...)
}
