package media

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"

	"rollcall/machines/state"
)

// An .msa file is a header, then each track with its length. One that is
// shorter than a whole track has runs in it: a mark, a byte and a count.
const (
	msaMark    = "\x0E\x0F"
	msaRunMark = 0xE5
	msaRunSize = 4
)

type msaHeader struct{ Mark, Sectors, LastSide, FirstTrack, LastTrack uint16 }

func parseMSA(data []byte) (*Floppy, error) {
	var h msaHeader
	at, err := binary.Decode(data, binary.BigEndian, &h)
	if err != nil {
		return nil, errors.New("the file ends inside its MSA header")
	}
	g := Geometry{int(h.LastTrack) + 1, int(h.LastSide) + 1, int(h.Sectors)}
	if err := g.Check(); err != nil {
		return nil, fmt.Errorf("its MSA header gives %w", err)
	}
	if h.FirstTrack > h.LastTrack {
		return nil, fmt.Errorf("its MSA header starts at track %d and ends at track %d", h.FirstTrack, h.LastTrack)
	}
	image, size := make([]byte, g.Size()), g.Sectors*SectorSize
	for n := int(h.FirstTrack) * g.Sides; n < g.Tracks*g.Sides; n++ {
		used, err := unpackTrack(image[n*size:][:size], data[at:])
		if err != nil {
			return nil, fmt.Errorf("byte %d: track %d, side %d %w", at, n/g.Sides, n%g.Sides, err)
		}
		at += used
	}
	return &Floppy{Geometry: g, MSA: true, Image: state.NewImage(image)}, nil
}

func unpackTrack(track, data []byte) (used int, err error) {
	if len(data) < 2 || len(data) < 2+int(binary.BigEndian.Uint16(data)) {
		return 0, errors.New("is cut short by the end of the file")
	}
	used = 2 + int(binary.BigEndian.Uint16(data))
	packed, length := data[2:used], 0
	if len(packed) == len(track) {
		copy(track, packed)
		return used, nil
	}
	for len(packed) > 0 {
		value, count, size := packed[0], 1, 1
		if value == msaRunMark && len(packed) >= msaRunSize {
			value, count, size = packed[1], int(binary.BigEndian.Uint16(packed[2:])), msaRunSize
		}
		for i := length; i < min(length+count, len(track)); i++ {
			track[i] = value
		}
		packed, length = packed[size:], length+count
	}
	if length != len(track) {
		return 0, fmt.Errorf("unpacks to %d bytes, not %d", length, len(track))
	}
	return used, nil
}

func encodeMSA(g Geometry, image []byte) []byte {
	file := []byte(msaMark)
	for _, word := range []int{g.Sectors, g.Sides - 1, 0, g.Tracks - 1} {
		file = binary.BigEndian.AppendUint16(file, uint16(word))
	}
	for size := g.Sectors * SectorSize; len(image) >= size; image = image[size:] {
		packed := packTrack(image[:size])
		if len(packed) >= size {
			packed = image[:size]
		}
		file = append(binary.BigEndian.AppendUint16(file, uint16(len(packed))), packed...)
	}
	return file
}

func packTrack(track []byte) (packed []byte) {
	for len(track) > 0 {
		value, count := track[0], 1
		for count < len(track) && track[count] == value {
			count++
		}
		if count > msaRunSize || value == msaRunMark {
			packed = binary.BigEndian.AppendUint16(append(packed, msaRunMark, value), uint16(count))
		} else {
			packed = append(packed, bytes.Repeat(track[:1], count)...)
		}
		track = track[count:]
	}
	return packed
}
