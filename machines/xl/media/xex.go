package media

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"rollcall/disasm/asm"
)

// A binary load file is the mark $FFFF and then segments, each a first address,
// a last address and the bytes between. The mark may come again before any
// segment. A segment that sets INITAD is called through it at once, and the
// program starts through RUNAD when the whole file is in.
const (
	xexMark   = "\xFF\xFF"
	xexHeader = 4
	xexRunAd  = 0x02E0
	xexInitAd = 0x02E2
)

// Segment is bytes to be stored at an address.
type Segment struct {
	Addr   uint16
	Data   []byte
	Offset int // in the file, of the header or record that it came from
}

// Last returns the address of the segment's last byte.
func (s Segment) Last() uint16 { return s.Addr + uint16(len(s.Data)) - 1 }

// Init returns the routine that a loader calls straight after this segment, if it sets one.
func (s Segment) Init() (addr uint16, ok bool) { return s.wordAt(xexInitAd) }

// Run returns the address at which the program starts, if this segment sets one.
func (s Segment) Run() (addr uint16, ok bool) { return s.wordAt(xexRunAd) }

func (s Segment) wordAt(addr int) (uint16, bool) {
	i := addr - int(s.Addr)
	if i < 0 || i+2 > len(s.Data) {
		return 0, false
	}
	return binary.LittleEndian.Uint16(s.Data[i:]), true
}

// XEX is a binary load file.
type XEX struct {
	Segments []Segment // at least one
	Padding  int       // bytes after the last segment, as file transfers leave
}

// Run returns the address at which the program starts: the last that it sets.
func (x *XEX) Run() (addr uint16, ok bool) {
	for _, s := range slices.Backward(x.Segments) {
		if addr, ok := s.Run(); ok {
			return addr, true
		}
	}
	return 0, false
}

// ParseXEX reads a binary load file. Its segments share data's memory.
func ParseXEX(data []byte) (*XEX, error) {
	if !bytes.HasPrefix(data, []byte(xexMark)) {
		return nil, errors.New("byte 0: not a binary load file, which starts with $FF $FF")
	}
	x := &XEX{}
	padded := len(bytes.TrimRight(data, "\x00\x1A")) // nothing but padding lies beyond
	for at := 0; at < padded; {
		if bytes.HasPrefix(data[at:], []byte(xexMark)) {
			at += len(xexMark)
			continue
		}
		s, err := parseXEXSegment(data[at:])
		if err != nil {
			return nil, fmt.Errorf("byte %d: segment %d %w", at, len(x.Segments)+1, err)
		}
		s.Offset = at
		at += xexHeader + len(s.Data)
		x.Segments, x.Padding = append(x.Segments, s), len(data)-at
	}
	if len(x.Segments) == 0 {
		return nil, fmt.Errorf("byte %d: the file has no segment", padded)
	}
	return x, nil
}

func parseXEXSegment(data []byte) (Segment, error) {
	if len(data) < xexHeader {
		return Segment{}, fmt.Errorf("is cut short after %d of its header's %d bytes", len(data), xexHeader)
	}
	first, last := binary.LittleEndian.Uint16(data), binary.LittleEndian.Uint16(data[2:])
	size, data := int(last)-int(first)+1, data[xexHeader:]
	switch {
	case last < first:
		return Segment{}, fmt.Errorf("ends at $%04X, before its start at $%04X", last, first)
	case size > len(data):
		return Segment{}, fmt.Errorf("($%04X-$%04X) is cut short after %d of its %d bytes", first, last, len(data), size)
	}
	return Segment{Addr: first, Data: data[:size:size]}, nil
}

// EncodeXEX writes a segment for each run of the program, and then its entry point.
func EncodeXEX(o *asm.Object) ([]byte, error) {
	file := []byte(xexMark)
	for _, s := range o.Sections {
		for _, r := range s.Runs {
			switch {
			case s.Relocatable:
				return nil, fmt.Errorf("segment %q is relocatable, which a binary load file cannot be", s.Name)
			case len(r.Bytes) == 0:
			case r.Addr == 0:
				return nil, fmt.Errorf("segment %q would load at $0000, over the OS's variables; give it an .org", s.Name)
			case r.Addr >= 0xFFFF:
				return nil, fmt.Errorf("segment %q has a run at $%04X, where a binary load file cannot start one",
					s.Name, r.Addr)
			default:
				file = appendXEXSegment(file, Segment{Addr: uint16(r.Addr), Data: r.Bytes})
			}
		}
	}
	if len(file) == len(xexMark) {
		return nil, errors.New("the program has no bytes")
	}
	if o.Entry != nil {
		entry := binary.LittleEndian.AppendUint16(nil, uint16(o.Entry.Addr))
		file = appendXEXSegment(file, Segment{Addr: xexRunAd, Data: entry})
	}
	return file, nil
}

func appendXEXSegment(file []byte, s Segment) []byte {
	file = binary.LittleEndian.AppendUint16(file, s.Addr)
	file = binary.LittleEndian.AppendUint16(file, s.Last())
	return append(file, s.Data...)
}
