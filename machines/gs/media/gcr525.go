package media

// The 16-sector format of a 5.25 disk.
const (
	tracks525       = 35
	sectors525      = 16
	sectorSize      = 256
	length525       = 51_020 // bits in a turn at 300 rpm
	nibblesPerTrack = 0x1A00 // in a nibble file

	pairs = 86 // nibbles that hold the low two bits of a sector's bytes
)

var (
	// physicalSector has the sector that holds each half block of a track.
	physicalSector = []int{0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15}
	// dosSector has DOS 3.3's number for each sector.
	dosSector = []int{0, 7, 14, 6, 13, 5, 12, 4, 11, 3, 10, 2, 9, 1, 8, 15}
)

func swapPair(b byte) byte { return b&1<<1 | b>>1&1 }

func (t *Track) encode525(s *sectors, volume, track byte) {
	const afterAddress, afterData, lastMark = 7, 20, 0xEB
	for sector := range byte(sectors525) {
		t.addSync(afterData)
		t.add(addressMark...)
		for _, value := range [...]byte{volume, track, sector, volume ^ track ^ sector} {
			t.add(value>>1|0xAA, value|0xAA)
		}
		t.add(endMark...)
		t.add(lastMark)
		t.addSync(afterAddress)
		t.add(dataMark...)
		var sixes [pairs + sectorSize + 1]byte
		for i, value := range s.data[sector][:sectorSize] {
			sixes[i%pairs] |= swapPair(value) << (i / pairs * 2)
			sixes[pairs+i] = value >> 2
		}
		var last byte
		for _, six := range sixes {
			t.addSixes(six ^ last)
			last = six
		}
		t.add(endMark...)
		t.add(lastMark)
	}
	t.addSync((length525 - t.Len) / 10)
}

func decode525(address, field []byte, data *[BlockSize]byte) (sector byte, ok bool) {
	var sixes [pairs + sectorSize + 1]byte
	if len(field) < len(sixes) {
		return 0, false
	}
	var header [4]byte // volume, track, sector, checksum
	for i := range header {
		header[i] = (address[2*i]<<1 | 1) & address[2*i+1]
	}
	var sum byte
	for i := range sixes {
		sum ^= valueOf[field[i]]
		sixes[i] = sum
	}
	for i := range sectorSize {
		data[i] = sixes[pairs+i]<<2 | swapPair(sixes[i%pairs]>>(i/pairs*2))
	}
	return header[2], sum == 0 && header[0]^header[1]^header[2] == header[3]
}
