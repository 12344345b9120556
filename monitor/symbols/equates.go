package symbols

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"rollcall/disasm"
)

var equateWords = []string{"equ", ".equ", "set", ".set", "defl", "gequ"}

func isEquateWord(word string) bool {
	return slices.ContainsFunc(equateWords, func(known string) bool { return strings.EqualFold(word, known) })
}

// equate reads "name = value", "name: equ value" and ".equ name, value".
func (l *labelList) equate(line string, words []string) (bool, error) {
	name, text, found := strings.Cut(line, "=")
	switch {
	case len(words) > 1 && isEquateWord(words[1]):
		name, text = words[0], withoutRemark(words[2:])
	case isEquateWord(words[0]) && strings.Contains(line, ","):
		name, text, _ = strings.Cut(line[len(words[0]):], ",")
	case !found:
		return false, nil
	}
	name = strings.TrimRight(strings.TrimSpace(name), ": \t")
	if !isName(name) {
		return false, nil
	}
	value, err := l.sum(text)
	if err != nil {
		return true, fmt.Errorf("%.40s: %w", name, err)
	}
	l.values[strings.ToLower(name)] = value
	l.add(disasm.Symbol{Name: name, Value: value})
	return true, nil
}

// withoutRemark drops the comment that older assemblers allow after a blank.
func withoutRemark(words []string) string {
	for i := 1; i < len(words); i++ {
		if !strings.ContainsAny(words[i][:1]+words[i-1][len(words[i-1])-1:], "+-*/<>&|^") {
			return strings.Join(words[:i], " ")
		}
	}
	return strings.Join(words, " ")
}

func isName(word string) bool {
	return word != "" && !unicode.IsDigit(rune(word[0])) && word[0] != '$' && !strings.ContainsFunc(word, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_.@?$:", r)
	})
}

// sum works out numbers and earlier names, joined by + and -.
func (l *labelList) sum(text string) (uint32, error) {
	total, sign := uint32(0), uint32(1)
	for first := true; ; first = false {
		end := strings.IndexAny(text, "+-")
		if end < 0 {
			end = len(text)
		}
		if word := strings.TrimSpace(text[:end]); word != "" || !first || end == len(text) {
			value, err := l.term(word)
			if err != nil {
				return 0, err
			}
			total += sign * value
		}
		if end == len(text) {
			return total, nil
		}
		if sign = 1; text[end] == '-' {
			sign = -sign
		}
		text = text[end+1:]
	}
}

// numberForms are the ways in which assemblers write numbers.
var numberForms = []struct {
	prefix, suffix string
	base           int
}{
	{"$", "", 16}, {"0x", "", 16}, {"&", "", 16}, {"#", "", 16}, {"", "h", 16},
	{"%", "", 2}, {"0b", "", 2}, {"", "b", 2}, {"", "", 10},
}

func (l *labelList) term(word string) (uint32, error) {
	lower := strings.ToLower(word)
	if value, known := l.values[lower]; known {
		return value, nil
	}
	if len(word) == len("'Z'") && word[0] == '\'' && word[2] == '\'' {
		return uint32(word[1]), nil
	}
	for _, form := range numberForms {
		digits, prefixed := strings.CutPrefix(lower, form.prefix)
		digits, suffixed := strings.CutSuffix(digits, form.suffix)
		if n, err := strconv.ParseUint(digits, form.base, 32); prefixed && suffixed && err == nil {
			return uint32(n), nil
		}
	}
	switch {
	case word == "":
		return 0, errors.New("the value is missing")
	case isHex(word) && len(word) <= 8:
		return 0, fmt.Errorf("%s is not a decimal number; write hex as $%[1]s", word)
	default:
		return 0, fmt.Errorf("%.40q is not a number of up to 32 bits, an earlier name, or a sum of those", word)
	}
}
