package media

import "bytes"

// Tracks are numbered as a drive's head finds them: by quarters on a 5.25 disk, and
// on a 3.5 by the cylinder times two plus the side.
const (
	TrackNumbers  = 160
	QuarterTracks = 4
	Sides         = 2
)

// Track is one turn of a floppy. Bits has the first bit highest. Len is 0 where
// nothing has ever been recorded.
type Track struct {
	Bits []byte
	Len  int
}

// Bit returns the bit at a position.
func (t *Track) Bit(at int) byte { return t.Bits[at>>3] >> (7 - at&7) & 1 }

// SetBit changes the bit at a position.
func (t *Track) SetBit(at int, bit byte) {
	t.Bits[at>>3] = t.Bits[at>>3]&^(0x80>>(at&7)) | bit<<(7-at&7)
}

// Erase makes the track a length of zeros.
func (t *Track) Erase(length int) {
	t.Bits, t.Len = append(t.Bits[:0], make([]byte, (length+7)/8)...), length
}

func (t *Track) add(nibbles ...byte) {
	start, used := len(t.Bits), uint(t.Len)%8
	t.Bits, t.Len = append(t.Bits, nibbles...), t.Len+8*len(nibbles)
	if used == 0 {
		return
	}
	bits := t.Bits[start-1:]
	for i, nibble := range nibbles {
		bits[i] |= nibble >> used
		bits[i+1] = nibble << (8 - used)
	}
}

// addSync adds bytes of ten bits, after a few of which any reader is in step.
func (t *Track) addSync(count int) {
	for range count {
		t.add(0xFF)
		if t.Len += 2; len(t.Bits)*8 < t.Len {
			t.Bits = append(t.Bits, 0)
		}
	}
}

// nibbles returns what a controller reads in two turns, so that every field is in it whole.
func (t *Track) nibbles() []byte {
	nibbles := make([]byte, 0, t.Len/4)
	var shift byte
	for range 2 {
		for at := range t.Len {
			if shift = shift<<1 | t.Bit(at); shift&0x80 != 0 {
				nibbles, shift = append(nibbles, shift), 0
			}
		}
	}
	return nibbles
}

var (
	addressMark = []byte{0xD5, 0xAA, 0x96}
	dataMark    = []byte{0xD5, 0xAA, 0xAD}
	endMark     = []byte{0xDE, 0xAA}
)

// nibbleFor has the 64 bytes that stand for six bits on the disk: they start with a
// one, have two ones together after it, and two zeros together at most once.
var nibbleFor, valueOf = func() (nibbles []byte, values [256]byte) {
	for n := range 0x80 {
		zeros := ^n & ^(n >> 1) & 0x3F
		if n&(n>>1) != 0 && zeros&(zeros-1) == 0 {
			values[0x80|n], nibbles = byte(len(nibbles)), append(nibbles, byte(0x80|n))
		}
	}
	return nibbles, values
}()

func (t *Track) addSixes(values ...byte) {
	for _, value := range values {
		t.add(nibbleFor[value&0x3F])
	}
}

// sectors is the data of a track, by the numbers in its address fields.
type sectors struct {
	data    [sectors525][BlockSize]byte
	present uint16
}

func (s *sectors) has(sector int) bool { return s.present>>sector&1 != 0 }

func (d *Disk) sides() int {
	if d.Blocks == Blocks800K {
		return Sides
	}
	return 1
}

func (d *Disk) sectorCount(track int) int {
	if d.Is525() {
		return sectors525
	}
	return zoneOf(track).sectors
}

// TrackLength is the number of bits that a drive writes in one turn.
func (d *Disk) TrackLength(track int) int {
	if d.Is525() {
		return length525
	}
	return zoneOf(track).length()
}

// FirstBlock returns the first of the blocks on a track, and how many there are.
func (d *Disk) FirstBlock(track int) (block, count int) {
	if d.Is525() { // the head reads a track from a quarter to either side
		if cylinder := (track + 1) / QuarterTracks; track%QuarterTracks != 2 && cylinder < tracks525 {
			return cylinder * 8, 8
		}
		return 0, 0
	}
	if track%Sides >= d.sides() {
		return 0, 0
	}
	for before := 0; before < track; before += Sides / d.sides() {
		block += d.sectorCount(before)
	}
	return block, d.sectorCount(track)
}

// half finds one of a track's half blocks among its sectors.
func (d *Disk) half(s *sectors, i int) (sector int, data []byte) {
	if d.Is525() {
		return physicalSector[i], s.data[physicalSector[i]][:sectorSize]
	}
	return i / 2, s.data[i/2][i%2*sectorSize:][:sectorSize]
}

// ReadTrack fills in a track, reusing its memory.
func (d *Disk) ReadTrack(track int, t *Track) {
	t.Erase(0)
	switch first, count := d.FirstBlock(track); {
	case d.Order == Bits:
		d.readWOZ(track, t)
	case count == 0:
	case d.Order == Nibbles:
		t.Erase(8 * nibblesPerTrack)
		d.Image.Read(d.Offset+first/8*nibblesPerTrack, t.Bits)
	default:
		var s sectors
		for i := range 2 * count {
			_, data := d.half(&s, i)
			d.Image.Read(d.halves(first + i/2)[i%2], data)
		}
		d.encode(track, &s, t)
	}
}

// WriteTrack stores a track. A file of sectors keeps those that can be read from it.
func (d *Disk) WriteTrack(track int, t *Track) {
	if track == 0 && d.Is35() {
		d.followFormat(t)
	}
	switch first, count := d.FirstBlock(track); {
	case d.Order == Bits:
		d.writeWOZ(track, t)
	case count == 0:
	case d.Order == Nibbles:
		d.Image.Write(d.Offset+first/8*nibblesPerTrack, oneTurn(t.nibbles()))
	default:
		s := d.decode(t)
		var old [sectorSize]byte
		for i := range 2 * count {
			offset := d.halves(first + i/2)[i%2]
			sector, data := d.half(s, i)
			if d.Image.Read(offset, old[:]); s.has(sector) && !bytes.Equal(old[:], data) {
				d.Image.Write(offset, data)
			}
		}
	}
}

// oneTurn cuts two turns of nibbles to the fixed length of a nibble file's track, filling a gap with sync bytes.
func oneTurn(nibbles []byte) []byte {
	turn := bytes.Repeat([]byte{0xFF}, nibblesPerTrack)
	start := max(bytes.Index(nibbles[:len(nibbles)/2], addressMark), 0)
	copy(turn, nibbles[start:][:len(nibbles)/2])
	return turn
}

func (d *Disk) sectorsOn(track int) *sectors {
	var t Track
	d.ReadTrack(track, &t)
	return d.decode(&t)
}

func (d *Disk) encode(track int, s *sectors, t *Track) {
	if d.Is525() {
		t.encode525(s, d.Volume, byte((track+1)/QuarterTracks))
	} else {
		t.encode35(s, track, d.sides())
	}
}

// decode finds each data field that follows an address field closely, and whose checksums are right.
func (d *Disk) decode(t *Track) *sectors {
	const reach = 100 // nibbles from one mark to the other
	s, field := &sectors{}, decode35
	if d.Is525() {
		field = decode525
	}
	for nibbles := t.nibbles(); ; {
		_, nibbles, _ = bytes.Cut(nibbles, addressMark)
		if len(nibbles) < reach {
			return s
		}
		if at := bytes.Index(nibbles[:reach], dataMark); at >= 0 {
			var data [BlockSize]byte
			if sector, ok := field(nibbles, nibbles[at+len(dataMark):], &data); ok && sector < sectors525 {
				s.data[sector] = data
				s.present |= 1 << sector
			}
		}
	}
}

// Spoil damages the address field of a block on its track, so that the block cannot be found.
func (d *Disk) Spoil(block int, t *Track) {
	_, numbers := d.Locate(block)
	var field [3 + 6]byte // the mark, and enough to hold the sector's number
	var shift byte
	for at := range t.Len {
		if shift = shift<<1 | t.Bit(at); shift&0x80 == 0 {
			continue
		}
		copy(field[:], field[1:])
		field[len(field)-1], shift = shift, 0
		sector := valueOf[field[4]]
		if d.Is525() {
			sector = (field[7]<<1 | 1) & field[8]
		}
		if bytes.HasPrefix(field[:], addressMark) && int(sector) == numbers[0] && at >= 8*len(field) {
			t.SetBit(at-8*(len(field)-1), 0) // the last bit of the mark's $D5
		}
	}
}
