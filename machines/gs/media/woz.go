package media

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"

	"rollcall/machines/state"
)

// A WOZ file starts with three chunks at fixed places: INFO, TMAP, which has an
// index into TRKS for each track number, and TRKS.
const (
	wozCRC       = 8
	wozChunks    = 12
	wozInfo      = 20
	wozType      = wozInfo + 1
	wozLocked    = wozInfo + 2
	wozSides     = wozInfo + 37
	wozLargest   = wozInfo + 44
	wozFluxBlock = wozInfo + 46
	wozMap       = 88
	wozTracks    = 256

	wozNoTrack = 0xFF
	woz1Record = 6656 // the bits, and then their count among other things
	woz1Room   = 6646
	woz2Record = 8 // first block, blocks, count of bits

	longestTrack = 1 << 20 // bits
)

var little = binary.LittleEndian

func isWOZ(data []byte) bool {
	return len(data) >= 8 && (string(data[:8]) == "WOZ1\xFF\n\r\n" || string(data[:8]) == "WOZ2\xFF\n\r\n")
}

func parseWOZ(data []byte) (*Disk, error) {
	if len(data) < wozTracks {
		return nil, fmt.Errorf("the WOZ file ends after %d bytes, inside its header", len(data))
	}
	for i, start := range []int{wozInfo, wozMap, wozTracks} {
		if want := []string{"INFO", "TMAP", "TRKS"}[i]; string(data[start-8:start-4]) != want {
			return nil, fmt.Errorf("byte %d: the WOZ file's %s chunk is missing", start-8, want)
		}
	}
	if sum := little.Uint32(data[wozCRC:]); sum != 0 && sum != crc32.ChecksumIEEE(data[wozChunks:]) {
		return nil, errors.New("the WOZ file's checksum is wrong: it is damaged or cut short")
	}
	d := &Disk{Image: state.NewImage(data), Container: "WOZ", Order: Bits, Volume: defaultVolume, Locked: data[wozLocked] != 0}
	switch kind := data[wozType]; {
	case kind == 1:
		d.Blocks = Blocks140K
	case kind == 2 && data[wozSides] == 1:
		d.Blocks = Blocks400K
	case kind == 2:
		d.Blocks = Blocks800K
	default:
		return nil, fmt.Errorf("byte %d: disk type %d is neither 5.25 (1) nor 3.5 (2)", wozType, kind)
	}
	for track := range TrackNumbers {
		index, flux := d.wozIndex(track)
		if index == wozNoTrack {
			continue
		}
		if r := d.wozRecord(index); !r.fits(flux, len(data)) {
			return nil, fmt.Errorf("track record %d, of length %d at byte %d, does not fit the file", index, r.count, r.offset)
		}
		d.Locked = d.Locked || flux // bits cannot be put back as timings
	}
	return d, nil
}

// number reads up to four bytes of the file, the lowest first.
func (d *Disk) number(offset, size int) int {
	var bytes [4]byte
	d.Image.Read(offset, bytes[:size])
	return int(little.Uint32(bytes[:]))
}

func (d *Disk) isWOZ1() bool { return d.number(3, 1) == '1' }

// wozIndex finds a track's record, which holds either bits or the times between flux changes.
func (d *Disk) wozIndex(track int) (index int, flux bool) {
	const firstWithFlux = 3
	if block := d.number(wozFluxBlock, 2); block != 0 && d.number(wozInfo, 1) >= firstWithFlux {
		if index := d.number(block*BlockSize+8+track, 1); index != wozNoTrack {
			return index, true
		}
	}
	return d.number(wozMap+track, 1), false
}

type wozRecord struct{ offset, room, count int }

func (d *Disk) wozRecord(index int) wozRecord {
	if d.isWOZ1() {
		at := wozTracks + index*woz1Record
		return wozRecord{at, woz1Room, d.number(at+woz1Room+2, 2)}
	}
	at := wozTracks + index*woz2Record
	return wozRecord{d.number(at, 2) * BlockSize, d.number(at+2, 2) * BlockSize, d.number(at+4, 4)}
}

func (r wozRecord) fits(flux bool, fileSize int) bool {
	size := (r.count + 7) / 8
	if flux {
		size = r.count
	}
	return r.count <= longestTrack && size <= r.room && r.offset+size <= fileSize && (size == 0 || r.offset >= wozTracks)
}

func (d *Disk) readWOZ(track int, t *Track) {
	index, flux := d.wozIndex(track)
	switch r := d.wozRecord(index); {
	case index == wozNoTrack || !r.fits(flux, d.Image.Len()):
	case flux:
		times := make([]byte, r.count)
		d.Image.Read(r.offset, times)
		d.sampleFlux(times, t)
	default:
		t.Erase(r.count)
		d.Image.Read(r.offset, t.Bits)
	}
}

// sampleFlux turns the times between flux changes, in eighths of a microsecond, into bits.
func (d *Disk) sampleFlux(times []byte, t *Track) {
	cell, elapsed := 16, 0
	if d.Is525() {
		cell = 32
	}
	for _, time := range times {
		if elapsed += int(time); time == 0xFF { // the next byte adds to it
			continue
		}
		for t.Len += max((elapsed+cell/2)/cell, 1); len(t.Bits)*8 < t.Len; {
			t.Bits = append(t.Bits, 0)
		}
		t.SetBit(t.Len-1, 1)
		elapsed = 0
	}
}

func (d *Disk) writeWOZ(track int, t *Track) {
	index, flux := d.wozIndex(track)
	switch r := d.wozRecord(index); {
	case flux:
	case index == wozNoTrack || len(t.Bits) > r.room:
		d.growWOZ(track, t)
	case d.isWOZ1():
		d.Image.Write(r.offset, t.Bits)
		d.Image.Write(r.offset+woz1Room, woz1Counts(t))
	default:
		d.Image.Write(r.offset, t.Bits)
		d.Image.Write(wozTracks+index*woz2Record+4, little.AppendUint32(nil, uint32(t.Len)))
	}
}

func woz1Counts(t *Track) []byte {
	return little.AppendUint16(little.AppendUint16(nil, uint16(len(t.Bits))), uint16(t.Len))
}

// growWOZ gives a track a new record, at the end of TRKS.
func (d *Disk) growWOZ(track int, t *Track) {
	file := d.Image.Bytes()
	end := wozTracks + d.number(wozTracks-4, 4)
	if end > len(file) || !d.isWOZ1() && end < wozTracks+TrackNumbers*woz2Record {
		return // a damaged file
	}
	var index int
	var record []byte
	if d.isWOZ1() {
		index, record = (end-wozTracks)/woz1Record, make([]byte, woz1Record)
		copy(record[:woz1Room], t.Bits)
		copy(record[woz1Room:], woz1Counts(t))
	} else {
		for file[wozMap+track] = wozNoTrack; slices.Contains(file[wozMap:][:TrackNumbers], byte(index)); {
			index++
		}
		padding, blocks := -end&(BlockSize-1), (len(t.Bits)+BlockSize-1)/BlockSize
		record = make([]byte, padding+blocks*BlockSize)
		copy(record[padding:], t.Bits)
		entry := file[wozTracks+index*woz2Record:]
		little.PutUint16(entry, uint16((end+padding)/BlockSize))
		little.PutUint16(entry[2:], uint16(blocks))
		little.PutUint32(entry[4:], uint32(t.Len))
		little.PutUint16(file[wozLargest:], uint16(max(blocks, d.number(wozLargest, 2))))
	}
	little.PutUint32(file[wozTracks-4:], uint32(end+len(record)-wozTracks))
	file[wozMap+track] = byte(index)
	for _, beside := range []int{track - 1, track + 1} { // a 5.25 head is wider than a quarter track
		if d.Is525() && beside >= 0 && beside < TrackNumbers && file[wozMap+beside] == wozNoTrack {
			file[wozMap+beside] = byte(index)
		}
	}
	file = slices.Insert(file, end, record...)
	sealWOZ(file)
	d.Image = state.NewImage(file)
}

func sealWOZ(file []byte) {
	if len(file) >= wozChunks {
		little.PutUint32(file[wozCRC:], crc32.ChecksumIEEE(file[wozChunks:]))
	}
}
