package chips

import (
	_ "embed" // the font
	"strings"
	"sync"
)

// Glyph is a character of the font: MouseText below $20, and then ASCII.
type Glyph byte

// mouseText has a stand-in for each of MouseText's pictures.
var mouseText = []rune("●○↖⧖✓✔◄►←…↓↑▔↵█⇤⇥⤓⤒─└→▒▓⊏⊐▕◆═╬⊡▏")

// Rune is the glyph as a terminal can show it.
func (g Glyph) Rune() rune {
	const rubout = 0x7F
	switch {
	case g < ' ':
		return mouseText[g]
	case g >= rubout:
		return '▒'
	}
	return rune(g)
}

// Character says what a code of the text page shows just now.
func (d Display) Character(code byte) (glyph Glyph, inverse bool) {
	const flashFrames = 16
	glyph, inverse = Glyph(code&0x7F), code < 0x80
	if upper := code >= 0x40 && code < 0x80; upper && !d.Switches.AltCharset {
		glyph, inverse = glyph&0x3F, d.Frame/flashFrames%2 == 0
	} else if upper && code < 0x60 {
		return glyph & 0x1F, false
	}
	if glyph < ' ' {
		glyph += '@'
	}
	return glyph, inverse
}

// fontSheet draws the glyphs sixteen abreast, each seven dots by eight, with a space after it and a line below.
//
//go:embed font.txt
var fontSheet string

// font has a byte for each line of each glyph, with its leftmost dot lowest.
var font = sync.OnceValue(func() *[128][8]byte {
	var glyphs [128][8]byte
	for y, line := range strings.Split(fontSheet, "\n") {
		for x, mark := range line {
			if mark == '#' {
				glyphs[y/9*16+x/8][y%9] |= 1 << (x % 8)
			}
		}
	}
	return &glyphs
})
