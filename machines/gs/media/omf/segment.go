package omf

import (
	"errors"
	"fmt"
	"slices"

	"rollcall/machines"
)

const (
	headerSize     = 0x2C // up to tempORG
	loadNameLength = 10
	blockSize      = 512
	bankSize       = 0x10000
	addressSpace   = 1 << 24
)

// File is an object, library or load file.
type File struct {
	Segments []*Segment
	// Library lists the global symbols of a library file.
	Library []LibrarySymbol
}

// Segment is a header, in the manual's names, and what follows it.
type Segment struct {
	Offset                      int // in the file
	Version                     byte
	Number                      uint16
	Kind                        Kind
	Name, LoadName              string
	Length, Reserved            uint32 // in memory; the second is RESSPC, which the first includes
	BankSize, Org, Align, Entry uint32
	TempOrg                     uint32

	Records []Record
	// Image is the segment as it would be in memory, before relocation and without
	// the zeros at its end. An object file's expressions are zeros.
	Image []byte
	// Relocations is the dictionary, with each SUPER record spelt out.
	Relocations []Relocation
}

// Recognise reports whether data starts with what looks like a segment header.
func Recognise(data []byte) bool {
	if len(data) < headerSize {
		return false
	}
	s := new(Segment)
	h := s.readHeader(&cursor{data: data})
	return s.Version <= 2 && h.numberLength == numberLength && h.numberSex == 0 &&
		h.nameAt >= headerSize && h.nameAt < 0x100 && h.bodyAt > h.nameAt
}

// Parse reads a whole file. An error names the segment and the record.
func Parse(data []byte) (*File, error) {
	if len(data) == 0 {
		return nil, errors.New("the file is empty")
	}
	f, memory := new(File), 0
	for at := 0; at < len(data) && (at == 0 || !isPadding(data[at:])); {
		s := &Segment{Offset: at}
		size, err := s.parse(data[at:], f.Library != nil)
		if memory += int(s.Length); err == nil && memory > addressSpace {
			err = errors.New("the segments up to this one need more than 16 MB")
		}
		if err == nil && s.Kind.Type() == LibraryDictionary {
			f.Library, err = readLibrary(s)
		}
		if f.Segments = append(f.Segments, s); err != nil {
			return nil, fmt.Errorf("%s: %w", s.title(len(f.Segments)), err)
		}
		at += size
	}
	return f, f.checkLoadable()
}

// isPadding recognises what a transfer in blocks leaves after the last segment.
func isPadding(rest []byte) bool {
	const endOfFile = 0x1A
	return !slices.ContainsFunc(rest, func(b byte) bool { return b != 0 && b != endOfFile })
}

func (s *Segment) title(position int) string {
	if s.Name == "" {
		return fmt.Sprintf("segment %d", position)
	}
	return fmt.Sprintf("segment %d (%s)", position, machines.GuestText([]byte(s.Name)))
}

// layout is the part of a header that only says how to read the rest.
type layout struct {
	size                                 int64
	labelLength, numberLength, numberSex byte
	nameAt, bodyAt                       int
}

func (s *Segment) readHeader(c *cursor) (h layout) {
	h.size, s.Reserved, s.Length = int64(c.long()), c.long(), c.long()
	oldKind := c.byte()
	h.labelLength, h.numberLength, s.Version = c.byte(), c.byte(), c.byte()
	s.BankSize, s.Kind = c.long(), Kind(c.long())
	s.Org, s.Align = c.long(), c.long()
	h.numberSex = byte(c.word())
	s.Number, s.Entry = c.word(), c.long()
	h.nameAt, h.bodyAt = int(c.word()), int(c.word())
	if h.nameAt >= headerSize+numberLength {
		s.TempOrg = c.long()
	}
	if s.Version == 1 {
		s.Kind = kindOfVersion1(oldKind)
	}
	return h
}

// parse reads the segment at the start of data, and returns how many bytes it takes.
func (s *Segment) parse(data []byte, inLibrary bool) (int, error) {
	c := &cursor{data: data}
	h := s.readHeader(c)
	if s.Version == 1 && !inLibrary && s.Kind.Type() != LibraryDictionary {
		// A count of blocks, of which the file's last may be short.
		if h.size *= blockSize; h.size-blockSize < int64(len(data)) {
			h.size = min(h.size, int64(len(data)))
		}
	}
	switch {
	case c.err != nil:
		return 0, fmt.Errorf("the file ends %d bytes into its header", len(data))
	case s.Version != 1 && s.Version != 2:
		return 0, fmt.Errorf("its OMF version is %d, not 1 or 2", s.Version)
	case h.numberLength != numberLength || h.numberSex != 0:
		return 0, fmt.Errorf("it is foreign: NUMLEN is %d and NUMSEX %d, where a IIGS has 4 and 0", h.numberLength, h.numberSex)
	case h.size > int64(len(data)):
		return 0, fmt.Errorf("its header claims %d bytes, but the file has only %d more", h.size, len(data))
	case h.nameAt < headerSize || h.bodyAt < h.nameAt+loadNameLength || int64(h.bodyAt) >= h.size:
		return 0, fmt.Errorf("DISPNAME %d and DISPDATA %d do not fit its %d bytes", h.nameAt, h.bodyAt, h.size)
	case s.Length > addressSpace:
		return 0, fmt.Errorf("its LENGTH, %d, is more than 16 MB", s.Length)
	}
	c = &cursor{data: data[:h.size], at: h.nameAt, labelLength: int(h.labelLength)}
	s.LoadName, s.Name = c.padded(loadNameLength), c.label()
	if c.err != nil {
		return 0, fmt.Errorf("its name: %w", c.err)
	}
	c.at = h.bodyAt
	return int(h.size), s.readBody(c)
}

// IsLoadFile reports whether the file has only what the System Loader takes.
func (f *File) IsLoadFile() bool {
	return f.Library == nil && !slices.ContainsFunc(f.Segments, func(s *Segment) bool {
		return slices.ContainsFunc(s.Records, func(r Record) bool { return r.Op.forLinker() })
	})
}

// checkLoadable checks what holds between the segments of a load file.
func (f *File) checkLoadable() error {
	if !f.IsLoadFile() {
		return nil
	}
	for i, s := range f.Segments {
		for _, r := range s.Relocations {
			if r.File == 1 && (r.Segment == 0 || int(r.Segment) > len(f.Segments)) {
				return fmt.Errorf("%s: %s: it refers to segment %d, and the file has %d",
					s.title(i+1), s.Records[r.record].title(r.record), r.Segment, len(f.Segments))
			}
		}
	}
	return nil
}

// Main returns the segment that a program starts in, and that holds a driver's
// header: the first static one that is not for initialisation. It may be nil.
func (f *File) Main() *Segment {
	for _, s := range f.Segments {
		if s.Kind&(Dynamic|Skip) == 0 && (s.Kind.Type() == Code || s.Kind.Type() == Data) {
			return s
		}
	}
	return nil
}
