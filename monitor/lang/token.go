package lang

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

// Every text can be cut into tokens, since file names and instructions may hold anything.
var tokenRules = lexer.MustSimple([]lexer.SimpleRule{
	{Name: "space", Pattern: `[ \t\r\x{A0}]+|//[^\n]*|\\\n`},
	{Name: "Word", Pattern: `[$#]?[\w.@]+(::\w+)*`},
	{Name: "End", Pattern: `[;\n]`},
	{Name: "Brace", Pattern: `[{}]`},
	{Name: "String", Pattern: `"(\\.|[^"\\\n])*"`},
	{Name: "Char", Pattern: `'(\\x\w\w|\\.|[^'\\\n])'`},
	{Name: "Operator", Pattern: `<<|>>|&&|\|\||[=!<>]=|[-+*/%&|^<>]`},
	{Name: "Other", Pattern: `.`},
})

var (
	wordToken   = tokenRules.Symbols()["Word"]
	endToken    = tokenRules.Symbols()["End"]
	stringToken = tokenRules.Symbols()["String"]
	charToken   = tokenRules.Symbols()["Char"]

	commentLine = regexp.MustCompile(`(?m)^[ \t]*#.*$`)
	bankedText  = regexp.MustCompile(`^\$?[[:xdigit:]]{1,2}/[[:xdigit:]]{4}$`)
)

// MaxNesting bounds blocks inside blocks, and parentheses inside parentheses.
const MaxNesting = 200

// OpenBlocks counts the blocks that a line opens, less those that it closes.
func OpenBlocks(line string) (open int) {
	if len(line) > MaxScript || !strings.ContainsAny(line, "{}") {
		return 0
	}
	tokens, _ := cut("", commentLine.ReplaceAllString(line, "")) // Parse will report any error
	for _, token := range tokens {
		open += nesting(token)
	}
	return open
}

func nesting(token lexer.Token) int {
	switch token.Value {
	case "{":
		return 1
	case "}":
		return -1
	default:
		return 0
	}
}

func cut(name, text string) ([]lexer.Token, error) {
	lex, err := tokenRules.LexString(name, text)
	if err != nil {
		return nil, err
	}
	return lexer.ConsumeAll(lex)
}

// scan cuts a script into tokens, and checks what needs no grammar.
func scan(source Source, text string) []lexer.Token {
	tokens, err := cut(source.Name, text)
	if err != nil {
		Fail(Position{Filename: source.Name, Line: source.SkippedLines + 1, Column: 1}, "%w", err)
	}
	var open []Position
	for i := range tokens {
		token := &tokens[i]
		token.Pos.Line += source.SkippedLines
		switch token.Value {
		case "{":
			if open = append(open, token.Pos); len(open) > MaxNesting {
				Fail(token.Pos, "blocks are nested more than %d deep", MaxNesting)
			}
		case "}":
			if len(open) == 0 {
				Fail(token.Pos, "this } closes nothing")
			}
			open = open[:len(open)-1]
		case `"`:
			Fail(token.Pos, "this string is never closed")
		case "“", "”", "„", "‘", "’":
			Fail(token.Pos, `%s is a typographic quote; use the plain " or '`, token.Value)
		}
	}
	if len(open) > 0 {
		Fail(open[len(open)-1], "this { is never closed")
	}
	return tokens[:len(tokens)-1]
}

// adjacent reports whether no space lies between two tokens.
func adjacent(a, b lexer.Token) bool { return a.Pos.Offset+len(a.Value) == b.Pos.Offset }

// tokenList is a lexer for tokens that have been scanned already.
type tokenList []lexer.Token

func (l *tokenList) Next() (lexer.Token, error) {
	if len(*l) == 0 {
		return lexer.EOFToken(Position{}), nil
	}
	token := (*l)[0]
	*l = (*l)[1:]
	return token, nil
}

func replay(tokens []lexer.Token) *lexer.PeekingLexer {
	peeker, _ := lexer.Upgrade((*tokenList)(&tokens)) // a list never fails
	return peeker
}

var escapes = map[byte]byte{'n': '\n', 'r': '\r', 't': '\t', 'b': '\b', 'e': 0x1B, '0': 0, '\\': '\\', '"': '"', '\'': '\''}

// unquote reads a string or character token. A backslash that starts no escape
// stands for itself, as it does in a guest's path.
func unquote(token string) string {
	var text strings.Builder
	for rest := token[1 : len(token)-1]; rest != ""; rest = rest[1:] {
		if rest[0] != '\\' || len(rest) == 1 {
			text.WriteByte(rest[0])
		} else if b, known := escapes[rest[1]]; known {
			text.WriteByte(b)
			rest = rest[1:]
		} else if code, ok := hexEscape(rest); ok {
			text.WriteRune(code)
			rest = rest[3:]
		} else {
			text.WriteByte('\\')
		}
	}
	return text.String()
}

func hexEscape(text string) (rune, bool) {
	if len(text) < 4 || text[1] != 'x' {
		return 0, false
	}
	code, err := strconv.ParseUint(text[2:4], 16, 8)
	return rune(code), err == nil
}
