package lettering

import "encoding/binary"

// findFonts learns every font in a memory. One starts with a blank and something
// as narrow as an exclamation mark, and many of its capitals can be made out.
func (r *Reader) findFonts(memory []byte) {
	const enough = 8
	// Backwards, since a font also passes for one that starts a line or two early.
	for at := len(memory) - FontSize; at >= 0; at-- {
		font := memory[at:][:FontSize]
		if binary.LittleEndian.Uint64(font) != 0 || !isNarrow(binary.LittleEndian.Uint64(font[8:])) {
			continue
		}
		right := 0
		for letter := 'A'; letter <= 'Z' && right+int('Z'-letter) >= enough-1; letter++ {
			if r.identify(shapeIn(font, letter)).character == letter {
				right++
			}
		}
		if right >= enough {
			r.learn(font)
		}
	}
}

func isNarrow(pattern uint64) bool {
	if pattern == 0 {
		return false
	}
	columns := pattern | pattern>>32
	columns |= columns >> 16
	return ones(byte(columns|columns>>8)) <= 4
}

// learn lets the first of two characters that look the same stand for both.
func (r *Reader) learn(font []byte) {
	for character := '!'; character <= '~'; character++ {
		if s := shapeIn(font, character); s != 0 && r.own[s] == 0 {
			r.own[s] = character
		}
	}
}

func shapeIn(font []byte, character rune) shape {
	return shapeOf(columnsOf([8]byte(font[8*(character-' '):])))
}
