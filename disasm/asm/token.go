package asm

import (
	"strings"
	"unicode/utf8"
)

// TokenKind sorts tokens by their first character.
type TokenKind uint8

// The kinds of token.
const (
	End    TokenKind = iota // of the line
	Name                    // lda, loop, @next, .byte, .w, af'
	Number                  // 10, $FF, 0FFh; the % of a binary number is a token of its own
	String                  // in either kind of quotes, which Text includes
	Punct
	unclosed // a string that runs to the end of the line
)

// Token is a word, number, string or sign.
type Token struct {
	Text   string
	Kind   TokenKind
	spaced bool // white space comes before it
	column int32
	scope  int32 // the expansion to which a name is local, or 0
}

// Is reports whether the token is this sign, or this word in any letter case.
func (t Token) Is(text string) bool {
	return len(t.Text) == len(text) && (t.Text == text || t.Kind == Name && strings.EqualFold(t.Text, text))
}

// String describes the token for an error message.
func (t Token) String() string {
	switch t.Kind {
	case End:
		return "the end of the line"
	case Punct:
		if r, _ := utf8.DecodeRuneInString(t.Text); r < ' ' || r == 0x7F || r == utf8.RuneError {
			return "the byte " + hex(int64(t.Text[0]))
		}
		return `"` + t.Text + `"`
	case unclosed:
		return "a string with no closing quote"
	}
	return t.Text
}

// scan appends the tokens of one line. It cannot fail, since the line may be one
// that a conditional skips: the parser objects to what makes no sense.
func scan(tokens []Token, line string) []Token {
	if strings.HasPrefix(line, "*") && !strings.HasPrefix(strings.TrimLeft(line[1:], " \t"), "=") {
		return tokens // Motorola's comment
	}
	spaced := true
	for i := 0; i < len(line) && line[i] != ';'; {
		if c := line[i]; c == ' ' || c == '\t' || c == '\r' || c == '\f' {
			i++
			spaced = true
			continue
		}
		kind, length := nextToken(line[i:])
		tokens = append(tokens, Token{Text: line[i : i+length], Kind: kind, spaced: spaced, column: int32(i + 1)})
		i += length
		spaced = false
	}
	return tokens
}

func nextToken(text string) (kind TokenKind, length int) {
	c, more := text[0], len(text) > 1 && isWordByte(text[1])
	switch {
	case isDigit(c), c == '$' && more:
		return Number, wordEnd(text, 1)
	case isWordByte(c), c == '.' && more:
		return Name, nameEnd(text)
	case c == '"', c == '\'':
		return stringEnd(text)
	}
	if len(text) > 1 {
		switch text[:2] {
		case "<<", ">>", "<=", ">=", "==", "!=", "<>", "&&", "||", ":=":
			return Punct, 2
		}
	}
	_, length = utf8.DecodeRuneInString(text)
	return Punct, length
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isWordByte(c byte) bool {
	return 'a' <= c|0x20 && c|0x20 <= 'z' || isDigit(c) || c == '_' || c == '@'
}

func wordEnd(text string, i int) int {
	for i < len(text) && isWordByte(text[i]) {
		i++
	}
	return i
}

// nameEnd takes in the :: of a structure's field and the prime of the Z80's af'.
func nameEnd(text string) int {
	i := wordEnd(text, 1)
	if i+2 < len(text) && text[i:i+2] == "::" && isWordByte(text[i+2]) {
		return wordEnd(text, i+2)
	}
	if i == 2 && i < len(text) && text[i] == '\'' && strings.EqualFold(text[:i], "af") {
		return i + 1
	}
	return i
}

// stringEnd finds the closing quote. Double quotes have backslash escapes; in
// single quotes only a doubled quote is special.
func stringEnd(text string) (TokenKind, int) {
	if strings.HasPrefix(text, "'''") && !strings.HasPrefix(text, "''''") {
		return String, 3
	}
	quote := text[0]
	for i := 1; i < len(text); i++ {
		switch {
		case quote == '"' && text[i] == '\\', quote == '\'' && strings.HasPrefix(text[i:], "''"):
			i++
		case text[i] == quote:
			return String, i + 1
		}
	}
	return unclosed, len(text)
}
