package lettering

import (
	"math"
	"slices"
	"unicode"

	"rollcall/machines"
	"rollcall/machines/adam/chips"
)

// letter is a character that has been found in a row of pixels.
type letter struct {
	match
	inverse     bool
	left, right int
}

// readShapes finds letters at any distance apart.
func (r *Reader) readShapes(tiles []chips.Tile, width int) (cells []machines.Cell, whole bool) {
	var columns []byte
	var inverse []bool
	for _, tile := range tiles {
		ink, inverted := inkOf(tile, width)
		columns, inverse = append(columns, columnsOf(ink)[:width]...), append(inverse, inverted)
	}
	var letters []letter
	whole = true
	for x := 0; x < len(columns); x++ {
		if columns[x] == 0 {
			continue
		}
		found, length := r.cut(columns[x:])
		if whole = whole && found.exact; found.character != 0 {
			letters = append(letters, letter{found, inverse[x/width], x, x + length})
		}
		x += length
	}
	if !whole && !readsAsText(letters) {
		return nil, false
	}
	evenCase(letters)
	return layOut(letters, width), whole
}

// readsAsText tells writing from the scraps of a drawing, which are few in kind.
func readsAsText(letters []letter) bool {
	const enoughKinds = 3
	kinds := map[rune]bool{}
	for _, l := range letters {
		if unicode.IsLetter(l.character) || unicode.IsDigit(l.character) {
			if kinds[l.character] = true; l.exact || len(kinds) == enoughKinds {
				return true
			}
		}
	}
	return false
}

// evenCase knows small capitals, which are as high as lower case, by the mixture that they come out as.
func evenCase(letters []letter) {
	for i := 1; i < len(letters); i++ {
		if a, b := letters[i-1], letters[i]; !a.exact && !b.exact && b.left-a.right <= 2 &&
			unicode.IsLower(a.character) && unicode.IsUpper(b.character) {
			for j, l := range letters {
				if !l.exact {
					letters[j].character = unicode.ToUpper(l.character)
				}
			}
			return
		}
	}
}

// cut identifies the shape at the start of some columns, and says how many it has.
func (r *Reader) cut(columns []byte) (found match, length int) {
	if length = slices.Index(columns, 0); length < 0 {
		length = len(columns)
	}
	if length > 8 {
		return found, length
	}
	s := shapeOf(columns[:length])
	if found = r.identify(s); r.own[s] != 0 {
		found = match{r.own[s], true}
	}
	// Only a quotation mark has a blank column in it.
	if end := 2*length + 1; found.character == '\'' && end <= len(columns) && slices.Equal(columns[:length], columns[length+1:end]) {
		return match{'"', found.exact}, end
	}
	return found, length
}

// layOut puts letters in cells as wide as they usually are apart in this row.
func layOut(letters []letter, tileWidth int) (cells []machines.Cell) {
	const narrowest = 5
	distance := func(i int) float64 {
		return float64(letters[i].left+letters[i].right-letters[i-1].left-letters[i-1].right) / 2
	}
	var distances []float64
	for i := 1; i < len(letters); i++ {
		if distance(i) <= 9 {
			distances = append(distances, distance(i))
		}
	}
	pitch := float64(tileWidth)
	if slices.Sort(distances); len(distances) > 0 {
		pitch = max(math.Round(distances[len(distances)/2]), narrowest)
	}
	for i, l := range letters {
		spaces := int(float64(l.left) / pitch)
		if i > 0 {
			spaces = int(math.Round(distance(i)/pitch)) - 1
		}
		cells = append(cells, slices.Repeat([]machines.Cell{{Rune: ' '}}, max(spaces, 0))...)
		cells = append(cells, machines.Cell{Rune: l.character, Inverse: l.inverse})
	}
	return cells
}
