package omf

import (
	"slices"

	"rollcall/machines/gs/media/gsos"
)

// The ProDOS file types of OMF files (Table B-1).
const (
	TypeObject      = 0xB1
	TypeLibrary     = 0xB2
	TypeApplication = 0xB3
	TypeDriver      = 0xBB
)

// A driver's auxiliary type; a device driver's has its count of devices added.
const (
	AuxDeviceDriver = 0x0100
	AuxSupervisor   = 0x0140
	maxDevices      = 0x3F
)

const sibSize = 0x10

// Driver is what a device driver says of itself before it is started. Offsets count from its segment's start.
type Driver struct {
	FirstDIB, Count uint16
	DIBs            []DIB
	Lists           []ConfigurationList
}

// DIB is a device information block, as it is in the file.
type DIB struct {
	Offset, Entry, Blocks                    uint32
	Name                                     string
	Characteristics, Slot, Unit, Version, ID uint16
}

// ConfigurationList is a device's settings, without their length words.
type ConfigurationList struct {
	Device           int // from 1, in the header's order
	Offset           uint16
	Current, Default []byte
}

// SIB is a supervisor information block, as it is in the file.
type SIB struct {
	Entry       uint32
	ID, Version uint16
}

// pointer returns what the loader will make a long pointer point to.
func (s *Segment) pointer(offset uint32) (Relocation, bool) {
	i := slices.IndexFunc(s.Relocations, func(r Relocation) bool { return r.Offset == offset && r.Size >= 2 && r.Shift == 0 })
	if i < 0 {
		return Relocation{}, false
	}
	return s.Relocations[i], true
}

func (s *Segment) slice(offset, size uint32) []byte {
	return (&cursor{data: s.Image, at: int(offset)}).bytes(size)
}

// dib reads a DIB, which is known by its entry pointer and a printable name.
func (s *Segment) dib(at uint32) (DIB, bool) {
	word := func(field uint32) uint16 { return uint16(s.number(at+field, 2)) }
	entry, relocated := s.pointer(at + gsos.DIBEntry)
	name := s.slice(at+gsos.DIBName+1, s.number(at+gsos.DIBName, 1))
	if !relocated || at+gsos.DIBSize > s.Length || len(name) == 0 || len(name) > gsos.LongestName ||
		slices.ContainsFunc(name, func(c byte) bool { return c < ' ' || c > '~' }) {
		return DIB{}, false
	}
	return DIB{
		at, entry.Target, s.number(at+gsos.DIBBlocks, 4), string(name),
		word(gsos.DIBCharacteristics), word(gsos.DIBSlot), word(gsos.DIBUnit), word(gsos.DIBVersion), word(gsos.DIBDeviceID),
	}, true
}

// Driver returns the header and the chain of DIBs, or nil if the file is no device driver.
func (f *File) Driver() *Driver {
	s := f.Main()
	if s == nil {
		return nil
	}
	d := &Driver{FirstDIB: uint16(s.number(0, 2)), Count: uint16(s.number(2, 2))}
	for at, linked := uint32(d.FirstDIB), true; linked && len(d.DIBs) < maxDevices; {
		dib, ok := s.dib(at)
		if !ok || slices.Contains(d.DIBs, dib) {
			break
		}
		d.DIBs = append(d.DIBs, dib)
		var link Relocation
		link, linked = s.pointer(at + gsos.DIBLink)
		at = link.Target
	}
	if len(d.DIBs) == 0 {
		return nil
	}
	for i := range uint32(min(d.Count, maxDevices)) {
		if at := s.number(4+2*i, 2); at != 0 && 4+2*i < uint32(d.FirstDIB) {
			size := s.number(at, 2)
			d.Lists = append(d.Lists, ConfigurationList{int(i) + 1, uint16(at), s.slice(at+2, size), s.slice(at+4+size, size)})
		}
	}
	return d
}

// Supervisor returns the SIB, or nil if the file is no supervisor. A SIB starts
// with one address, where a desk accessory starts with several.
func (f *File) Supervisor() *SIB {
	const sibID, sibVersion = 4, 6
	s := f.Main()
	if s == nil {
		return nil
	}
	entry, ok := s.pointer(0)
	if _, second := s.pointer(sibID); !ok || second {
		return nil
	}
	return &SIB{entry.Target, uint16(s.number(sibID, 2)), uint16(s.number(sibVersion, 2))}
}

// FileType tells from a file's contents which ProDOS file type and auxiliary type it should have.
func (f *File) FileType() (fileType byte, aux uint16) {
	switch driver := f.Driver(); {
	case f.Library != nil:
		return TypeLibrary, 0
	case !f.IsLoadFile():
		return TypeObject, 0
	case driver != nil:
		return TypeDriver, AuxDeviceDriver | min(max(driver.Count, uint16(len(driver.DIBs))), maxDevices)
	case f.Supervisor() != nil:
		return TypeDriver, AuxSupervisor
	}
	return TypeApplication, 0
}
