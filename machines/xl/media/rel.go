package media

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
)

// RecordType is the first byte of a record in the relocatable format.
//
// The format is a stream of records with no header: a type, a length and that
// many bytes. A text record holds an address and data. The fix-up records after
// it hold offsets into that data, at which the loader adds the load address of
// the main section (LOADAD) or of the zero-page section (ZLOADA). Each fix-up has
// a second type, one higher, for use after zero-page text; it does the same.
type RecordType byte

// The record types.
const (
	RecordText         RecordType = 0x00
	RecordZeroPageText RecordType = 0x01
	RecordLowBytes     RecordType = 0x02 // add the low byte of LOADAD
	RecordZeroPageRefs RecordType = 0x04 // add the low byte of ZLOADA
	RecordWords        RecordType = 0x06 // add LOADAD
	RecordHighBytes    RecordType = 0x08 // each offset comes with a low byte, for the carry
	RecordAbsoluteText RecordType = 0x0A
	RecordEnd          RecordType = 0x0B // always a flag and a word, with no length

	inZeroPageText RecordType = 1
)

const (
	relHeader     = 2 // type and length
	relAddress    = 2 // leads a text record's payload
	relEndLength  = 4
	relMaxPayload = 255
)

// IsText reports whether records of this type hold bytes to store.
func (t RecordType) IsText() bool { return t <= RecordZeroPageText || t == RecordAbsoluteText }

// fixUp returns the even type of a fix-up's pair.
func (t RecordType) fixUp() RecordType { return t &^ inZeroPageText }

func (t RecordType) String() string {
	names := [...]string{
		"text", "zero-page text", "low bytes", "low bytes in zero page",
		"zero-page references", "zero-page references in zero page", "words", "words in zero page",
		"high bytes", "high bytes in zero page", "absolute text", "end",
	}
	if int(t) < len(names) {
		return names[t]
	}
	return fmt.Sprintf("type $%02X", byte(t))
}

// Record is one record of a relocatable file.
type Record struct {
	Type   RecordType
	Offset int     // in the file
	Addr   uint16  // of text, or the run address in End
	Data   []byte  // of text
	FixUps []FixUp // of the other records but End
	Flag   byte    // of End: 0 no run address, 1 absolute, more relocatable
}

// FixUp is a place in the latest text record that depends on a load address.
type FixUp struct {
	Offset byte
	Low    byte // for a high byte: the low byte of the address that it is half of
}

// String describes the record for a listing.
func (r Record) String() string {
	switch {
	case r.Type.IsText():
		return fmt.Sprintf("%s at $%04X, length %d", r.Type, r.Addr, len(r.Data))
	case r.Type != RecordEnd:
		text := r.Type.String() + " at"
		for _, f := range r.FixUps {
			text += fmt.Sprintf(" +$%02X", f.Offset)
		}
		return text
	case r.Flag == 0:
		return "end"
	case r.Flag == 1:
		return fmt.Sprintf("end, run address $%04X", r.Addr)
	}
	return fmt.Sprintf("end, run address LOADAD+$%04X", r.Addr)
}

// Rel is a relocatable file.
type Rel struct {
	Records      []Record // the last is End
	Size         int      // of the main section's image
	ZeroPageSize int
	Trailing     int // bytes after End, which a loader never looks at
}

// ParseRel reads and checks a relocatable file. Its records share data's memory.
func ParseRel(data []byte) (*Rel, error) {
	rel := &Rel{}
	var text *Record
	for at := 0; at < len(data); {
		r, length, err := parseRecord(data[at:])
		if err != nil {
			return nil, fmt.Errorf("byte %d: %w", at, err)
		}
		r.Offset = at
		if r.Type.IsText() && length > relHeader {
			text = &r
		}
		if err := errors.Join(rel.measure(r), checkFixUps(r, text)); err != nil {
			return nil, err
		}
		rel.Records = append(rel.Records, r)
		if at += length; r.Type == RecordEnd {
			rel.Trailing = len(data) - at
			return rel, nil
		}
	}
	return nil, fmt.Errorf("byte %d: the file ends without an End record", len(data))
}

func parseRecord(data []byte) (r Record, length int, err error) {
	r.Type, length = RecordType(data[0]), relHeader
	switch {
	case r.Type > RecordEnd:
		return r, 0, fmt.Errorf("$%02X is no record type: they run from $00 to $0B", data[0])
	case r.Type == RecordEnd:
		length = relEndLength
	case len(data) >= relHeader:
		length += int(data[1])
	}
	if length > len(data) {
		return r, 0, fmt.Errorf("the %s record is cut short after %d of its %d bytes", r.Type, len(data), length)
	}
	switch payload := data[relHeader:length:length]; {
	case r.Type == RecordEnd:
		r.Flag, r.Addr = data[1], binary.LittleEndian.Uint16(payload)
	case len(payload) == 0: // the OS passes over it
	case r.Type.IsText() && len(payload) < relAddress:
		err = fmt.Errorf("the %s record is too short to hold its address", r.Type)
	case r.Type.IsText():
		r.Addr, r.Data = binary.LittleEndian.Uint16(payload), payload[relAddress:]
	case len(payload)%r.Type.fixUpLength() != 0:
		err = fmt.Errorf("the %s record holds pairs, but its length is %d", r.Type, len(payload))
	default:
		for entry := range slices.Chunk(payload, r.Type.fixUpLength()) {
			f := FixUp{Offset: entry[0]}
			if len(entry) > 1 {
				f.Low = entry[1]
			}
			r.FixUps = append(r.FixUps, f)
		}
	}
	return r, length, err
}

// fixUpLength returns how many bytes of a record each fix-up takes.
func (t RecordType) fixUpLength() int {
	if t.fixUp() == RecordHighBytes {
		return 2
	}
	return 1
}

// measure grows the sections to take in a text record.
func (rel *Rel) measure(r Record) error {
	end, limit, space := int(r.Addr)+len(r.Data), 0x10000, "memory"
	switch {
	case len(r.Data) == 0:
		return nil
	case r.Type == RecordText:
		rel.Size = max(rel.Size, end)
	case r.Type == RecordZeroPageText:
		rel.ZeroPageSize, limit, space = max(rel.ZeroPageSize, end), 0x100, "the zero page"
	}
	if end > limit {
		return fmt.Errorf("byte %d: the %s record at $%04X runs past the end of %s", r.Offset, r.Type, r.Addr, space)
	}
	return nil
}

func checkFixUps(r Record, text *Record) error {
	for i, f := range r.FixUps {
		at := r.Offset + relHeader + i*r.Type.fixUpLength()
		switch {
		case text == nil:
			return fmt.Errorf("byte %d: the %s record comes before any text record", r.Offset, r.Type)
		case int(f.Offset) >= len(text.Data):
			return fmt.Errorf("byte %d: fix-up offset %d lies outside its %d-byte text record",
				at, f.Offset, len(text.Data))
		case r.Type.fixUp() == RecordWords && int(f.Offset) == len(text.Data)-1:
			return fmt.Errorf("byte %d: half of the word at fix-up offset %d lies outside its %d-byte text record",
				at, f.Offset, len(text.Data))
		}
	}
	return nil
}

// Relocate returns the Size bytes that a load leaves at base, with zeros where it stores nothing.
func (rel *Rel) Relocate(base, zeroPageBase uint16) []byte {
	image := make([]byte, rel.Size)
	rel.load(base, zeroPageBase, func(t RecordType, s Segment) {
		if t == RecordText {
			copy(image[s.Addr-base:], s.Data)
		}
	})
	return image
}

// Segments returns all that a load stores, zero-page and absolute text included, in order.
func (rel *Rel) Segments(base, zeroPageBase uint16) (segments []Segment) {
	rel.load(base, zeroPageBase, func(_ RecordType, s Segment) { segments = append(segments, s) })
	return segments
}

// load hands over each text record with its fix-ups applied.
func (rel *Rel) load(base, zeroPageBase uint16, store func(RecordType, Segment)) {
	bases := map[RecordType]uint16{RecordText: base, RecordZeroPageText: zeroPageBase}
	for i, text := range rel.Records {
		if len(text.Data) == 0 {
			continue
		}
		data := slices.Clone(text.Data)
		for _, r := range rel.Records[i+1:] {
			if len(r.Data) > 0 {
				break
			}
			for _, f := range r.FixUps {
				f.apply(r.Type, data[f.Offset:], base, zeroPageBase)
			}
		}
		store(text.Type, Segment{Addr: bases[text.Type] + text.Addr, Data: data, Offset: text.Offset})
	}
}

func (f FixUp) apply(t RecordType, place []byte, base, zeroPageBase uint16) {
	switch t.fixUp() {
	case RecordLowBytes:
		place[0] += byte(base)
	case RecordZeroPageRefs:
		place[0] += byte(zeroPageBase)
	case RecordWords:
		binary.LittleEndian.PutUint16(place, binary.LittleEndian.Uint16(place)+base)
	case RecordHighBytes:
		place[0] = byte((uint16(place[0])<<8 + uint16(f.Low) + base) >> 8)
	}
}
