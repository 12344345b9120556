// Package spell suggests the name that a misspelt one was meant to be.
package spell

import (
	"cmp"
	"iter"
	"strings"
)

// longest bounds the words worth comparing, since the cost grows with the square.
const longest = 64

// Nearest returns the known name that is closest to word, or "" if none is
// close. Letter case does not count, and word itself is never offered. The
// result does not depend on the order of the names.
func Nearest(word string, known iter.Seq[string]) string {
	if len(word) > longest {
		return ""
	}
	lower := strings.ToLower(word)
	best, least := "", 1+len(word)/6
	for name := range known {
		if name == word || len(name) > len(word)+least || len(name) < len(word)-least {
			continue
		}
		d := editDistance(lower, strings.ToLower(name))
		if d < len(word) && (d < least || d == least && (best == "" || likelier(lower, name, best))) {
			best, least = name, d
		}
	}
	return best
}

// Hint returns the end of a message that offers the nearest name, or "".
func Hint(word string, known iter.Seq[string]) string {
	if name := Nearest(word, known); name != "" {
		return "; did you mean " + name + "?"
	}
	return ""
}

// likelier breaks a tie between two suggestions: people tend to get the letters
// right, if not their order, and to get the start of a word right.
func likelier(wrong, a, b string) bool {
	score := func(name string) (n int) {
		name = strings.ToLower(name)
		for n < len(name) && n < len(wrong) && name[n] == wrong[n] {
			n++
		}
		if strings.Trim(name, wrong) == "" && strings.Trim(wrong, name) == "" {
			n += len(wrong)
		}
		return n
	}
	return cmp.Or(score(b)-score(a), strings.Compare(a, b)) < 0
}

// editDistance counts the insertions, deletions, replacements and swaps from a to b.
func editDistance(a, b string) int {
	width := len(b) + 1
	cells := make([]int, 3*width)
	older, above, row := cells[:width], cells[width:2*width], cells[2*width:]
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		older, above, row = above, row, older
		row[0] = i + 1
		for j := range len(b) {
			row[j+1] = min(above[j], above[j+1], row[j]) + 1
			if a[i] == b[j] {
				row[j+1] = above[j]
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
