package lettering

import (
	"math"
	"math/bits"
)

// A shape is up to eight columns of eight pixels, a byte each, with the first
// that is not blank lowest. In a column the top pixel is bit 0.
type shape uint64

func ones(b byte) int { return bits.OnesCount8(b) }

// columnsOf turns a pattern's lines into columns.
func columnsOf(pattern [8]byte) []byte {
	columns := make([]byte, 8)
	for y, line := range pattern {
		for ; line != 0; line &= line - 1 {
			columns[7-bits.TrailingZeros8(line)] |= 1 << y
		}
	}
	return columns
}

func shapeOf(columns []byte) (s shape) {
	for x, column := range columns {
		s |= shape(column) << (8 * x)
	}
	return s >> (bits.TrailingZeros64(uint64(s)) &^ 7)
}

// The grid that shapes are stretched over, to be compared.
const gridWidth, gridHeight = 5, 7

// A look is what is left of a shape when its font's size and weight are set aside.
type look struct {
	ink                [gridWidth][gridHeight]float64
	width, top, bottom float64
}

func (s shape) look() (l look) {
	var lines byte
	width := (bits.Len64(uint64(s)) + 7) / 8
	for x := range width {
		lines |= byte(s >> (8 * x))
	}
	top, bottom := bits.TrailingZeros8(lines), bits.Len8(lines)
	l.width, l.top, l.bottom = float64(width), float64(top), float64(bottom)
	for column := range gridWidth {
		for line := range gridHeight {
			x, y := float64(column*(width-1))/(gridWidth-1), l.top+float64(line*(bottom-top-1))/(gridHeight-1)
			l.ink[column][line] = s.inkAt(x, y)
		}
	}
	return l
}

// inkAt blends the four pixels around a point.
func (s shape) inkAt(x, y float64) (ink float64) {
	for _, column := range [...]float64{math.Floor(x), math.Floor(x) + 1} {
		for _, line := range [...]float64{math.Floor(y), math.Floor(y) + 1} {
			if line < 8 && s>>(8*int(column)+int(line))&1 != 0 {
				ink += (1 - math.Abs(x-column)) * (1 - math.Abs(y-line))
			}
		}
	}
	return ink
}

// distance is roughly the number of pixels in which two looks differ.
func (l *look) distance(other *look) float64 {
	square := func(x float64) float64 { return x * x }
	sum := square((l.bottom-l.top)-(other.bottom-other.top))/2 + square(l.bottom-other.bottom)/4 +
		square(min(l.width, 4)-min(other.width, 4))
	for column := range gridWidth {
		for line := range gridHeight {
			sum += square(l.ink[column][line] - other.ink[column][line])
		}
	}
	return sum
}

// specimen is a character of a known font.
type specimen struct {
	character rune
	shape     shape
	look      look
}

// A match is the character that a shape is most like, or 0 if it is like none.
type match struct {
	character rune
	exact     bool
}

func (r *Reader) identify(s shape) match {
	const mostRemembered = 1 << 14
	found, seen := r.seen[s]
	if !seen && s != 0 {
		if len(r.seen) >= mostRemembered {
			clear(r.seen)
		}
		found = r.compare(s)
		r.seen[s] = found
	}
	return found
}

func (r *Reader) compare(s shape) (found match) {
	const tolerance, shortestCapital = 6.5, 5
	l, best := s.look(), tolerance
	if height := ones(byte(s)); l.width == 1 && height >= shortestCapital && float64(height) == l.bottom-l.top {
		found.character, best = 'I', 0 // as a narrow font has it
	}
	for i := range r.known {
		k := &r.known[i]
		if k.shape == s {
			return match{k.character, true}
		}
		distance := l.distance(&k.look)
		if k.character < 'A' || k.character > 'Z' {
			distance++ // small fonts are mostly capitals, and drawings are seldom punctuation
		}
		if distance < best {
			found.character, best = k.character, distance
		}
	}
	return found
}
