package probe

import (
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/machines/gs/media/omf"
)

// image is enough of one of the user's load files to know it in memory, where its
// symbols must follow it. It goes by contents, since a disk may have it under any name.
type image struct {
	Program  string // the name of its debug information
	Main     int
	Sections []fingerprint
}

// fingerprint is a segment's length, and some of its bytes that no relocation changes.
type fingerprint struct {
	Name    string
	Length  uint32
	Offsets []uint32
	Bytes   []byte
}

const fingerprintSize = 64

func fingerprintOf(name string, s *omf.Segment) fingerprint {
	relocated := make([]bool, len(s.Image))
	for _, r := range s.Relocations {
		for i := int(r.Offset); i < min(int(r.Offset)+r.Size, len(relocated)); i++ {
			relocated[i] = true
		}
	}
	f := fingerprint{Name: name, Length: s.Length}
	for i := 0; i < len(s.Image); i += len(s.Image)/fingerprintSize + 1 {
		if !relocated[i] {
			f.Offsets, f.Bytes = append(f.Offsets, uint32(i)), append(f.Bytes, s.Image[i])
		}
	}
	return f
}

// matches lets a few bytes differ, for an initialisation segment may have run.
func (m memory) matches(b block, f fingerprint) bool {
	const tolerance = 16 // one byte in this many
	if b.size != f.Length || len(f.Offsets) != len(f.Bytes) {
		return false
	}
	differing := 0
	for i, offset := range f.Offsets {
		if m.byte(b.addr+offset) != f.Bytes[i] {
			differing++
		}
	}
	return differing <= len(f.Bytes)/tolerance
}

// Learn tells the probe of a load file, in place of any other of that name.
func (p *Probe) Learn(program string, file *omf.File) {
	learnt := image{Program: program, Main: slices.Index(file.Segments, file.Main())}
	for _, s := range file.Segments {
		learnt.Sections = append(learnt.Sections, fingerprintOf(file.SectionName(s), s))
	}
	p.known.Images = append(slices.DeleteFunc(p.known.Images, func(old image) bool { return old.Program == program }), learnt)
}

// recognise names the program whose main segment a block holds. Of two that are
// alike, it takes the one named as the file that was loaded.
func (p *Probe) recognise(main block, file string) (program string) {
	for _, i := range p.known.Images {
		if i.Main >= 0 && i.Main < len(i.Sections) && p.mem.matches(main, i.Sections[i.Main]) &&
			(program == "" || strings.EqualFold(file, i.Program)) {
			program = i.Program
		}
	}
	return program
}

// place gives a block to the first of a program's sections that fits it and has no other.
func (p *Probe) place(program string, b block) {
	i := slices.IndexFunc(p.known.Images, func(i image) bool { return i.Program == program })
	if i < 0 {
		return
	}
	for _, f := range p.known.Images[i].Sections {
		taken := slices.ContainsFunc(p.tap.Placements(), func(old machines.Placement) bool {
			return old.Program == program && old.Section == f.Name &&
				slices.ContainsFunc(p.known.Segments, func(s segment) bool { return s.Addr == old.Addr && s.Addr != b.addr })
		})
		if !taken && p.mem.matches(b, f) {
			p.tap.Place(machines.Placement{Program: program, Section: f.Name, Addr: b.addr, Size: f.Length})
			return
		}
	}
}
