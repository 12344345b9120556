package omf

import (
	"errors"
	"fmt"
)

// LibrarySymbol is an entry of a library's dictionary.
type LibrarySymbol struct {
	Name, File string // the second is the object file that it came from
	Private    bool
	Offset     uint32 // in the library, of the segment that defines it
}

// readLibrary reads the dictionary's three LCONST records: file names, symbols and their names.
func readLibrary(s *Segment) ([]LibrarySymbol, error) {
	if len(s.Records) < 3 {
		return nil, errors.New("a library dictionary needs three LCONST records")
	}
	files := map[uint16]string{}
	for c := (&cursor{data: s.Records[0].Data}); c.more(); {
		number := c.word()
		files[number] = c.counted()
	}
	symbols := []LibrarySymbol{}
	for c := (&cursor{data: s.Records[1].Data}); c.more(); {
		names := &cursor{data: s.Records[2].Data, at: int(c.long())}
		symbols = append(symbols, LibrarySymbol{names.counted(), files[c.word()], c.word() != 0, c.long()})
		if c.err != nil || names.err != nil {
			return nil, fmt.Errorf("%s: symbol %d is cut short, or its name is missing", s.Records[1].title(1), len(symbols))
		}
	}
	return symbols, nil
}

// Jump is an entry of a jump-table segment: the way into a dynamic segment.
type Jump struct {
	Offset        uint32 // of the JSL that callers are sent to
	File, Segment uint16
	Target        uint32
}

const (
	jumpTableLead = 8  // zeros before the first entry
	jumpCall      = 10 // an entry's JSL follows its user ID, file, segment and offset
	jumpSize      = 14
)

// Jumps lists the entries of a jump-table segment.
func (s *Segment) Jumps() (jumps []Jump) {
	for at := uint32(jumpTableLead); s.Kind.Type() == JumpTable && s.number(at+2, 2) != 0; at += jumpSize {
		jumps = append(jumps, Jump{at + jumpCall, uint16(s.number(at+2, 2)), uint16(s.number(at+4, 2)), s.number(at+6, 4)})
	}
	return jumps
}

// Pathname is an entry of a pathname segment: where to find a run-time library.
type Pathname struct {
	File uint16
	Path string
}

// Pathnames lists the entries of a pathname segment.
func (s *Segment) Pathnames() (paths []Pathname) {
	const dateAndTime = 8
	for c := (&cursor{data: s.Image}); s.Kind.Type() == Pathnames; {
		file := c.word()
		c.bytes(dateAndTime)
		path := c.counted()
		if file == 0 || c.err != nil {
			break
		}
		paths = append(paths, Pathname{file, path})
	}
	return paths
}

// ExpressLoad returns the present number of each segment that the file had before
// an ExpressLoad segment was put at its head. It is nil if the file has none.
func (f *File) ExpressLoad() (numbers []uint16) {
	const reserved, perSegment = 4, 8
	first := f.Segments[0]
	if first.Name != "~ExpressLoad" && first.Name != "ExpressLoad" {
		return nil
	}
	c := &cursor{data: first.Image, at: reserved}
	count := uint32(c.word()) + 1
	c.bytes(count * perSegment)
	for list := (&cursor{data: c.bytes(count * 2)}); list.more(); {
		numbers = append(numbers, list.word())
	}
	return numbers
}
