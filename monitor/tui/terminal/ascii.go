package terminal

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// likenesses lists, for an ASCII character, those that it can stand in for.
var likenesses = map[rune]string{
	'-': "─–—╌", '=': "═━", '|': "│║┃", '+': "┌┐└┘├┤┬┴┼╔╗╚╝╠╣▸✓", '#': "█▀▄▌▐", '*': "●•◆", 'o': "○",
	'>': "▶›→", '<': "◀‹←", '^': "↑▲", 'v': "↓▼▾", '.': "·", '~': "…", '\'': "‘’", '"': "“”", 'x': "×",
}

func toASCII(r rune) rune {
	if r <= unicode.MaxASCII {
		return r
	}
	for likeness, originals := range likenesses {
		if strings.ContainsRune(originals, r) {
			return likeness
		}
	}
	if base := norm.NFD.String(string(r))[0]; base <= unicode.MaxASCII { // a letter with an accent
		return rune(base)
	}
	return '?'
}
