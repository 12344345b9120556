package media

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
)

// PRG is a TOS program: a .PRG, .TOS, .TTP, .APP or .ACC file.
type PRG struct {
	Text, Data []byte
	BSS        uint32
	Flags      uint32
	// Relocations are the offsets, from the start of Text, of the longs to which
	// a loader adds the address of Text.
	Relocations []uint32

	tag     uint32 // in the header's reserved long
	symbols []byte
	file    []byte
}

// PRGHeaderSize is where the text starts in the file.
const PRGHeaderSize = 28

type prgHeader struct {
	Magic                    uint16
	Text, Data, BSS, Symbols uint32
	Tag, Flags               uint32
	Absolute                 uint16 // not 0: no relocations follow
}

const (
	prgMagic = 0x601A // a branch over the header
	// In the relocations, a byte is the distance to the next long, except for these.
	endOfRelocations, farRelocation = 0, 1
	farDistance                     = 254
	addressSpace                    = 1 << 24
)

// ParsePRG reads a program. The result shares the file's bytes.
func ParsePRG(data []byte) (*PRG, error) {
	var h prgHeader
	if _, err := binary.Decode(data, binary.BigEndian, &h); err != nil {
		return nil, fmt.Errorf("has %d bytes, too few for a program's %d-byte header", len(data), PRGHeaderSize)
	}
	if h.Magic != prgMagic {
		return nil, fmt.Errorf("starts with $%04X; a TOS program starts with $%04X", h.Magic, prgMagic)
	}
	p, rest := &PRG{BSS: h.BSS, Flags: h.Flags, tag: h.Tag, file: data}, data[PRGHeaderSize:]
	for _, part := range []struct {
		name string
		size uint32
		into *[]byte
	}{{"text", h.Text, &p.Text}, {"data", h.Data, &p.Data}, {"symbols", h.Symbols, &p.symbols}} {
		if int64(part.size) > int64(len(rest)) {
			return nil, fmt.Errorf("its header promises %d bytes of %s from byte %d, but only %d are left",
				part.size, part.name, len(data)-len(rest), len(rest))
		}
		*part.into, rest = rest[:part.size], rest[part.size:]
	}
	if h.BSS > addressSpace {
		return nil, fmt.Errorf("its header asks for %d bytes of BSS, more than a 68000 can address", h.BSS)
	}
	if h.Absolute != 0 {
		return p, nil
	}
	return p, p.readRelocations(len(data) - len(rest))
}

// readRelocations lets the end of the file end the list, as TOS does.
func (p *PRG) readRelocations(at int) error {
	if at+4 > len(p.file) {
		return nil
	}
	offset, size := binary.BigEndian.Uint32(p.file[at:]), len(p.Text)+len(p.Data)
	for next := at + 4; offset != 0; at, next = next, next+1 {
		if offset%2 != 0 {
			return fmt.Errorf("byte %d: a relocation is at the odd offset $%X", at, offset)
		}
		if int64(offset)+4 > int64(size) {
			return fmt.Errorf("byte %d: the relocation at offset $%X lies outside the %d bytes of text and data", at, offset, size)
		}
		p.Relocations = append(p.Relocations, offset)
		for ; next < len(p.file) && p.file[next] == farRelocation; next++ {
			offset += farDistance
		}
		if next == len(p.file) || p.file[next] == endOfRelocations {
			break
		}
		offset += uint32(p.file[next])
	}
	return nil
}

// Relocate returns the text and data as they would be when loaded at base.
func (p *PRG) Relocate(base uint32) []byte {
	image := slices.Concat(p.Text, p.Data)
	for _, offset := range p.Relocations {
		binary.BigEndian.PutUint32(image[offset:], binary.BigEndian.Uint32(image[offset:])+base)
	}
	return image
}

// Bytes returns the program as a file.
func (p *PRG) Bytes() []byte {
	header, _ := binary.Append(nil, binary.BigEndian, prgHeader{
		Magic: prgMagic, Text: uint32(len(p.Text)), Data: uint32(len(p.Data)), BSS: p.BSS,
		Symbols: uint32(len(p.symbols)), Tag: p.tag, Flags: p.Flags,
	})
	file := slices.Concat(header, p.Text, p.Data, p.symbols)
	if len(p.Relocations) == 0 {
		return binary.BigEndian.AppendUint32(file, 0)
	}
	file = binary.BigEndian.AppendUint32(file, p.Relocations[0])
	for i, offset := range p.Relocations[1:] {
		distance := int(offset - p.Relocations[i])
		far := max(distance-1, 0) / farDistance
		file = append(append(file, bytes.Repeat([]byte{farRelocation}, far)...), byte(distance-far*farDistance))
	}
	return append(file, endOfRelocations)
}
