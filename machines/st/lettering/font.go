// Package lettering reads the text on an ST's screen, which is only pixels, by
// matching them against the system fonts that it finds in the ROM.
//
// The console puts characters on a grid of cells, and those are tried first. GEM
// puts them anywhere, so whatever the grid leaves unexplained is searched for
// words, which then go into the nearest cells.
package lettering

import (
	"bytes"
	"encoding/binary"
	"slices"

	"golang.org/x/text/encoding/charmap"
)

// glyph is a character's rows of pixels, the leftmost in the top bit.
type glyph [16]byte

type font struct {
	width, height int
	runes         map[glyph]rune
	// waists has the middle two rows of every glyph and of its negative. Few places on a screen pass that test.
	waists *[1 << 16]bool
}

func waist(upper, lower byte) uint16 { return uint16(upper)<<8 | uint16(lower) }

// solid is a row with every pixel set.
func (f *font) solid() byte { return ^byte(0xFF >> f.width) }

// Fonts are the fixed-width fonts of a ROM.
type Fonts []font

// fontHeader is GEM's.
type fontHeader struct {
	ID, Points                  uint16
	Name                        [32]byte
	First, Last                 uint16
	_                           [6]uint16
	CellWidth                   uint16
	_                           [7]uint16
	_, Offsets, Data            uint32
	FormWidth, FormHeight, _, _ uint16
}

// systemSizes has the width and height of the three system fonts.
var systemSizes = [][2]byte{{6, 6}, {8, 8}, {8, 16}}

// FindFonts looks through a ROM that lies at base.
func FindFonts(rom []byte, base uint32) (fonts Fonts) {
	const cellWidthAt, formHeightAt = 52, 82
	for at := 0; at+binary.Size(fontHeader{}) <= len(rom); at += 2 {
		if size := [2]byte{rom[at+cellWidthAt+1], rom[at+formHeightAt+1]}; !slices.Contains(systemSizes, size) {
			continue
		}
		var h fontHeader
		_, _ = binary.Decode(rom[at:], binary.BigEndian, &h) // there is room
		count, start := int64(h.Last)-int64(h.First)+1, int64(h.Data)-int64(base)
		if h.First <= ' ' && h.Last >= '~' && h.Last <= 0xFF && h.CellWidth <= 8 && h.FormHeight <= 16 &&
			count*int64(h.CellWidth) <= 8*int64(h.FormWidth) && start >= 0 && start+int64(h.FormWidth)*int64(h.FormHeight) <= int64(len(rom)) {
			fonts = append(fonts, h.read(rom[start:]))
		}
	}
	return fonts
}

// read cuts up the form, which is one picture of all the characters side by side.
func (h *fontHeader) read(form []byte) font {
	f := font{int(h.CellWidth), int(h.FormHeight), map[glyph]rune{}, new([1 << 16]bool)}
	// Where two characters look alike, the one that comes first from the space onwards counts.
	for i := range 256 {
		code := byte(' ' + i)
		if uint16(code) < h.First || uint16(code) > h.Last {
			continue
		}
		var g glyph
		for y := range f.height {
			g[y] = cut(form[y*int(h.FormWidth):][:h.FormWidth], (int(code)-int(h.First))*f.width, f.width)
		}
		if _, taken := f.runes[g]; !taken && Rune(code) != 0 {
			f.runes[g] = Rune(code)
			middle := waist(g[f.height/2-1], g[f.height/2])
			f.waists[middle], f.waists[middle^waist(f.solid(), f.solid())] = true, true
		}
	}
	return f
}

// cut returns up to eight pixels of a row, from x on.
func cut(row []byte, x, width int) byte {
	pair := uint16(row[x/8]) << 8
	if x/8+1 < len(row) {
		pair |= uint16(row[x/8+1])
	}
	return byte(pair<<(x%8)>>8) &^ (0xFF >> width)
}

// The ST's own characters, where it leaves the PC's, that a terminal can show.
var (
	ownCodes = []byte("\x01\x02\x03\x04\x08\x9E\xB0\xB1\xB2\xB3\xB4\xB5\xB6\xB7\xB8\xBB\xBC\xBD\xBE\xBF\xDD")
	ownRunes = []rune("↑↓→←✓ßãõØøœŒÀÃÕ†¶©®™§")
)

// Rune returns the character for one of the ST's codes, or 0 if it is a picture.
func Rune(code byte) rune {
	if i := bytes.IndexByte(ownCodes, code); i >= 0 {
		return ownRunes[i]
	}
	if code < ' ' || code == 0x7F || code >= 0xB0 && code < 0xE0 || code >= 0xFE {
		return 0
	}
	return charmap.CodePage437.DecodeByte(code)
}
