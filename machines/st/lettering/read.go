package lettering

import (
	"unicode"

	"rollcall/machines"
)

// Bitmap is a screen as the shifter has it: a word of each plane in turn, for sixteen pixels.
type Bitmap struct {
	Width, Height, Planes int
	Words                 []uint16
}

const cellWidth = 8

// reader is a screen, with its planes laid apart, and the text that has been found on it.
type reader struct {
	Bitmap
	planes     [][]byte
	cellHeight int
	screen     machines.TextScreen
	explained  [][]bool // the cell holds a character of the grid, or nothing
}

// Read finds the text on a screen.
func (fonts Fonts) Read(bitmap Bitmap) machines.TextScreen {
	r := reader{Bitmap: bitmap, planes: make([][]byte, bitmap.Planes), cellHeight: bitmap.Height / 25}
	for i, word := range bitmap.Words {
		r.planes[i%r.Planes] = append(r.planes[i%r.Planes], byte(word>>8), byte(word))
	}
	console := font{width: cellWidth, height: r.cellHeight}
	for _, f := range fonts {
		if f.height == r.cellHeight {
			console = f
		}
	}
	if r.readGrid(console); r.screen.Graphics {
		for _, f := range fonts {
			if f.height <= r.cellHeight {
				r.findWords(f)
			}
		}
	}
	return r.screen
}

func (r *reader) readGrid(f font) {
	for y := 0; y < r.Height; y += f.height {
		cells, explained := make([]machines.Cell, r.Width/cellWidth), make([]bool, r.Width/cellWidth)
		for column := range cells {
			cells[column], explained[column] = r.match(f, column*cellWidth, y)
			r.screen.Graphics = r.screen.Graphics || !explained[column]
		}
		r.screen.Rows, r.explained = append(r.screen.Rows, cells), append(r.explained, explained)
	}
}

// match reads a character at a pixel. It is in two colours, so each plane has
// the glyph, or its negative, or is the same all over. A blank is a space.
func (r *reader) match(f font, x, y int) (cell machines.Cell, found bool) {
	var shape, negative, solid glyph
	for row := range f.height {
		solid[row] = f.solid()
	}
	cell.Rune = ' '
	paper, inverse, stride := 0, false, r.Width/8
	for i, plane := range r.planes {
		var g glyph
		for row := range f.height {
			g[row] = cut(plane[(y+row)*stride:][:stride], x, f.width)
		}
		switch {
		case g == glyph{}:
		case g == solid:
			paper |= 1 << i
		case shape == glyph{}:
			for row := range f.height {
				shape[row], negative[row] = g[row], g[row]^solid[row]
			}
		case g != shape && g != negative:
			return cell, false
		}
	}
	if shape == (glyph{}) {
		return machines.Cell{Rune: ' ', Inverse: paper == 1<<r.Planes-1}, true
	}
	character, found := f.runes[shape]
	if !found {
		character, inverse = f.runes[negative]
	}
	if found || inverse {
		cell = machines.Cell{Rune: character, Inverse: inverse}
	}
	return cell, found || inverse
}

// findWords tries a font at every pixel near a cell that is unexplained.
func (r *reader) findWords(f font) {
	for y := 0; y+f.height <= r.Height; y++ {
		above, below := r.explained[y/r.cellHeight], r.explained[(y+f.height-1)/r.cellHeight]
		for x := 0; x+f.width <= r.Width; x++ {
			left, right := x/cellWidth, (x+f.width-1)/cellWidth
			if above[left] && above[right] && below[left] && below[right] || !r.couldMatch(&f, x, y) {
				continue
			}
			if words := r.wordsAt(f, x, y); len(words) > 0 {
				r.place(words, (x+cellWidth/2)/cellWidth, (y+f.height/2)/r.cellHeight)
				x += len(words)*f.width - 1
			}
		}
	}
}

func (r *reader) couldMatch(f *font, x, y int) bool {
	stride := r.Width / 8
	for _, plane := range r.planes {
		rows := plane[(y+f.height/2-1)*stride:]
		if !f.waists[waist(cut(rows[:stride], x, f.width), cut(rows[stride:][:stride], x, f.width))] {
			return false
		}
	}
	return true
}

// wordsAt reads along from a pixel. Lines and dots look like punctuation and
// narrow letters, so it takes a letter or digit that is more than a stroke to count.
func (r *reader) wordsAt(f font, x, y int) (cells []machines.Cell) {
	length, convincing := 0, 0
	for ; x+f.width <= r.Width && len(cells)-length <= 1; x += f.width {
		cell, found := r.match(f, x, y)
		if !found || cell.Rune == ' ' && length == 0 {
			break
		}
		if cells = append(cells, cell); cell.Rune != ' ' {
			length = len(cells)
		}
		if unicode.In(cell.Rune, unicode.Letter, unicode.Digit) && cell.Rune < unicode.MaxASCII {
			convincing++
		}
	}
	// The small font's letters turn up by chance in icons.
	if convincing == 0 || convincing == 1 && f.width < cellWidth {
		return nil
	}
	return cells[:length]
}

// place writes words into a row. Those of the small font take more room there, so they may have to move along.
func (r *reader) place(words []machines.Cell, column, row int) {
	cells := r.screen.Rows[row]
	for column = max(min(column, len(cells)-len(words)), 0); column < len(cells); column++ {
		if cells[column].Rune == words[0].Rune || cells[column].Rune == ' ' && (column == 0 || cells[column-1].Rune == ' ' || len(words) == 1) {
			break
		}
	}
	copy(cells[column:], words)
}
