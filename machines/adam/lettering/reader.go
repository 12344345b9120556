// Package lettering reads the text on the screen of a TMS9928A.
//
// The chip has no character set: programs load their own patterns. Most put each
// at its ASCII code, and then the name table is the text. Others, SmartWriter
// among them, draw letters anywhere on a bitmap. Those are cut out at the blank
// columns between them, and compared with some fonts that are known and with any
// that the program has in memory.
package lettering

import (
	"slices"

	"rollcall/machines"
	"rollcall/machines/adam/chips"
)

// FontSize is the size of a font: eight lines for each character from the space to the tilde.
const FontSize = 8 * ('~' - ' ' + 1)

// Reader reads screens. It remembers the shapes that it has seen, which changes no result.
type Reader struct {
	known []specimen
	seen  map[shape]match
	own   map[shape]rune // from the fonts in memory, during one reading
}

// NewReader takes the fonts to compare with, the likeliest first.
func NewReader(fonts ...[]byte) *Reader {
	r := &Reader{seen: map[shape]match{}, own: map[shape]rune{}}
	for _, font := range fonts {
		for character := '!'; character <= '~'; character++ {
			if s := shapeIn(font, character); s != 0 {
				r.known = append(r.known, specimen{character, s, s.look()})
			}
		}
	}
	return r
}

// Read returns a row of cells for each row of tiles. The program's memories are searched for fonts.
func (r *Reader) Read(vdp *chips.VDP, memories ...[]byte) (screen machines.TextScreen) {
	clear(r.own)
	mode, _ := vdp.Mode()
	columns, width := vdp.Columns()
	shown := vdp.Visible() && (mode == chips.Graphics || mode == chips.Text)
	screen.Graphics = vdp.Visible() && (!shown || vdp.ShowsAnySprite())
	ascii := false
	for row := range chips.Rows {
		if row%8 == 0 { // each third of the screen may have its own patterns
			ascii = shown && r.holdsASCII(vdp, row)
		}
		tiles := make([]chips.Tile, 0, columns)
		for column := 0; shown && column < columns; column++ {
			tiles = append(tiles, vdp.Tile(row, column))
		}
		var cells []machines.Cell
		var whole bool
		if ascii {
			cells, whole = readNames(tiles, width)
		} else {
			for ; shown && len(memories) > 0; memories = memories[1:] {
				r.findFonts(memories[0])
			}
			cells, whole = r.readShapes(tiles, width)
			screen.Graphics = screen.Graphics || len(cells) > columns
		}
		for len(cells) < columns {
			cells = append(cells, machines.Cell{Rune: ' '})
		}
		screen.Rows, screen.Graphics = append(screen.Rows, cells), screen.Graphics || !whole
	}
	return screen
}

// holdsASCII reports whether the patterns are a font at its ASCII codes. If they
// look like none that is known, it is enough that the capitals are there and all differ.
func (r *Reader) holdsASCII(vdp *chips.VDP, row int) bool {
	const letters, enough = 26, 8
	var shapes []shape
	right, wrong := 0, 0
	for letter := 'A'; letter <= 'Z'; letter++ {
		s := shapeOf(columnsOf(vdp.Pattern(row, byte(letter))))
		if s != 0 && !slices.Contains(shapes, s) {
			shapes = append(shapes, s)
		}
		if found := r.identify(s).character; found == letter {
			right++
		} else if found != 0 {
			wrong++
		}
	}
	_, thirds := vdp.Mode()
	return right >= enough || !thirds && wrong < enough && len(shapes) == letters
}

// readNames takes names for characters, with the upper 128 as the usual inverse set.
func readNames(tiles []chips.Tile, width int) (cells []machines.Cell, whole bool) {
	whole = true
	for _, tile := range tiles {
		ink, inverse := inkOf(tile, width)
		cell := machines.Cell{Rune: rune(tile.Name & 0x7F), Inverse: inverse}
		if blank := ink == [8]byte{}; blank || cell.Rune <= ' ' || cell.Rune > '~' {
			cell.Rune, whole = ' ', whole && blank
		}
		cells = append(cells, cell)
	}
	return cells, whole
}

// inkOf returns the pixels that stand out from a tile's ground, and whether those are its 0 bits.
func inkOf(tile chips.Tile, width int) (ink [8]byte, inverse bool) {
	full, set := byte(0xFF)<<(8-width), 0
	for _, pattern := range tile.Pattern {
		set += ones(pattern & full)
	}
	inverse = set > 4*width && (tile.Pattern[0]&full == full || tile.Pattern[7]&full == full || set > 5*width)
	for line, pattern := range tile.Pattern {
		if inverse {
			pattern = ^pattern
		}
		if colours := tile.Colours[line]; colours>>4 != colours&0x0F {
			ink[line] = pattern & full
		}
	}
	return ink, inverse
}
