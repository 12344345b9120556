package media

import (
	"math/bits"
	"slices"
)

// zone is sixteen cylinders of a 3.5 disk. The drive turns more slowly in the outer ones, which hold more.
type zone struct{ sectors, rpm int }

var zones = [...]zone{{12, 394}, {11, 429}, {10, 472}, {9, 525}, {8, 590}}

func zoneOf(track int) zone { return zones[min(track/Sides/16, len(zones)-1)] }

func (z zone) length() int {
	const bitsPerMinute = 60 * 500_000
	return bitsPerMinute / z.rpm
}

const (
	tagSize    = 12 // bytes before the block in each sector, which the Apple II leaves zero
	taggedSize = tagSize + BlockSize
	interleave = 2
	secondSide = 0x20 // in an address field's side, and in its format if the disk has two
	// fieldSize35 counts the sector's number, its data and its checksum.
	fieldSize35 = 1 + (taggedSize*4+2)/3 + 4
)

// checksum35 is three running sums. Each byte is added to one, and scrambled with another.
type checksum35 struct {
	sums  [3]byte
	carry byte
}

// key returns what byte i is scrambled with.
func (c *checksum35) key(i int) byte {
	if i%3 == 0 {
		c.carry, c.sums[2] = c.sums[2]>>7, bits.RotateLeft8(c.sums[2], 1)
	}
	return c.sums[(i+2)%3]
}

func (c *checksum35) add(i int, value byte) {
	sum := int(c.sums[i%3]) + int(value) + int(c.carry)
	c.sums[i%3], c.carry = byte(sum), byte(sum>>8)
}

// addGroups adds bytes in threes: their top bits together, and then the rest of each.
func (t *Track) addGroups(bytes []byte) {
	nibbles := make([]byte, 0, fieldSize35)
	for group := range slices.Chunk(bytes, 3) {
		first, tops := len(nibbles), byte(0)
		nibbles = append(nibbles, 0)
		for i, value := range group {
			nibbles, tops = append(nibbles, nibbleFor[value&0x3F]), tops|value>>6<<(4-2*uint(i))
		}
		nibbles[first] = nibbleFor[tops]
	}
	t.add(nibbles...)
}

// grouped returns byte i of those that addGroups has made nibbles of.
func grouped(nibbles []byte, i int) byte {
	group := nibbles[i/3*4:]
	return valueOf[group[0]]<<(2+i%3*2)&0xC0 | valueOf[group[1+i%3]]
}

func (t *Track) encode35(s *sectors, track, sides int) {
	const afterAddress, afterData = 5, 50
	z := zoneOf(track)
	cylinder, format := byte(track/Sides), byte((sides-1)*secondSide|interleave)
	side := byte(track%Sides*secondSide) | cylinder>>6
	for place := range z.sectors {
		sector := byte(place/interleave + place%interleave*((z.sectors+1)/interleave))
		t.addSync(afterData)
		t.add(addressMark...)
		t.addSixes(cylinder, sector, side, format, cylinder^sector^side^format)
		t.add(endMark...)
		t.add(0xFF)
		t.addSync(afterAddress)
		t.add(dataMark...)
		t.addSixes(sector)
		var tagged [taggedSize]byte
		var c checksum35
		copy(tagged[tagSize:], s.data[sector][:])
		for i, value := range tagged {
			tagged[i] ^= c.key(i)
			c.add(i, value)
		}
		t.addGroups(tagged[:])
		t.addGroups(c.sums[:])
		t.add(endMark...)
		t.add(0xFF)
	}
	t.addSync((z.length() - t.Len) / 10)
}

func decode35(address, field []byte, data *[BlockSize]byte) (sector byte, ok bool) {
	if len(field) < fieldSize35 {
		return 0, false
	}
	var sum byte
	for _, nibble := range address[:5] {
		sum ^= valueOf[nibble]
	}
	var c checksum35
	for i := range taggedSize {
		value := grouped(field[1:], i) ^ c.key(i)
		if c.add(i, value); i >= tagSize {
			data[i-tagSize] = value
		}
	}
	tail := field[fieldSize35-4:]
	return valueOf[address[1]], sum == 0 && c.sums == [3]byte{grouped(tail, 0), grouped(tail, 1), grouped(tail, 2)}
}
