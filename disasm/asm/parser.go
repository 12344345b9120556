package asm

import (
	"strconv"
	"strings"
)

// Parser reads the tokens of one statement.
type Parser struct {
	a      *assembler
	tokens []Token
	next   int
	depth  int // of the expression being read
	fault  *fault
}

// Peek returns the token n places ahead, without taking it. The next one is 0.
func (p *Parser) Peek(n int) Token {
	if i := p.next + n; i < len(p.tokens) {
		return p.tokens[i]
	}
	last := p.tokens[len(p.tokens)-1]
	return Token{Kind: End, column: last.column + int32(len(last.Text))}
}

// Next takes a token.
func (p *Parser) Next() Token {
	t := p.Peek(0)
	if t.Kind != End {
		p.next++
	}
	return t
}

// AtEnd reports whether the statement has no more tokens.
func (p *Parser) AtEnd() bool { return p.next >= len(p.tokens) }

// Accept takes the next tokens if they are all as given, and otherwise takes none.
func (p *Parser) Accept(texts ...string) bool {
	if p.next+len(texts) > len(p.tokens) {
		return false
	}
	for i, text := range texts {
		if !p.tokens[p.next+i].Is(text) {
			return false
		}
	}
	p.next += len(texts)
	return true
}

// Expect takes the given tokens, or reports the first that is missing.
func (p *Parser) Expect(texts ...string) {
	for _, text := range texts {
		if !p.Accept(text) {
			p.Expected(strconv.Quote(text))
		}
	}
}

// Expected reports that the next token is not what it should be.
func (p *Parser) Expected(what string) { p.Errorf("expected %s, found %s", what, p.Peek(0)) }

// Errorf reports an error at the next token.
func (p *Parser) Errorf(format string, args ...any) { p.ErrorAt(p.Peek(0), format, args...) }

// ErrorAt reports an error at a token that has been seen.
func (p *Parser) ErrorAt(t Token, format string, args ...any) {
	if p.fault == nil {
		p.fault = faultf(p.a.current, t.column, format, args...)
	}
}

// Failed reports whether the statement has an error.
func (p *Parser) Failed() bool { return p.fault != nil }

// Try runs parse. If that returns false or reports an error, Try puts its tokens
// back, forgets the error and returns false.
func (p *Parser) Try(parse func() bool) bool {
	saved := *p
	if parse() && p.fault == saved.fault {
		return true
	}
	*p = saved
	return false
}

// Suffix takes a size such as the ".l" of "move.l" or "addr.l", and returns it
// in lower case without the dot. If none comes next it returns "".
func (p *Parser) Suffix() string {
	t := p.Peek(0)
	if t.Kind != Name || t.spaced || t.Text[0] != '.' {
		return ""
	}
	p.next++
	return strings.ToLower(t.Text[1:])
}

// Enclosed reports whether the next operand is wholly in parentheses, which mean
// indirection, as in (ptr),y and unlike (1+2)*3. It takes no token.
func (p *Parser) Enclosed() bool {
	if !p.Peek(0).Is("(") {
		return false
	}
	depth := 0
	for i, t := range p.tokens[p.next:] {
		if t.Is("(") {
			depth++
		} else if t.Is(")") {
			depth--
		}
		if depth == 0 {
			after := p.Peek(i + 1)
			return after.Kind == End || after.Is(",")
		}
	}
	return true // so that the missing ")" is what gets reported
}

// name takes a name; what describes it in the error.
func (p *Parser) name(what string) Token {
	if p.Peek(0).Kind != Name {
		p.Expected(what)
		return Token{Text: "?", Kind: Name}
	}
	return p.Next()
}

// verbatim takes a string without reading escapes in it, as suits a file name.
func (p *Parser) verbatim(what string) string {
	if p.Peek(0).Kind != String {
		p.Expected(what + " in quotes")
		return ""
	}
	text := p.Next().Text
	return text[1 : len(text)-1]
}

var escapes = map[byte]byte{'n': '\n', 'r': '\r', 't': '\t', 'e': 0x1B, '0': 0, '\\': '\\', '"': '"', '\'': '\''}

// text takes a string and returns the bytes that it stands for.
func (p *Parser) text(what string) string {
	t := p.Peek(0)
	rest := p.verbatim(what)
	if strings.HasPrefix(t.Text, "'") {
		return strings.ReplaceAll(rest, "''", "'")
	}
	var text strings.Builder
	for {
		before, after, found := strings.Cut(rest, `\`)
		text.WriteString(before)
		if !found {
			return text.String()
		}
		c, known := escapes[after[0]]
		rest = after[1:]
		if after[0] == 'x' && len(rest) >= 2 {
			n, err := strconv.ParseUint(rest[:2], 16, 8)
			c, known, rest = byte(n), err == nil, rest[2:]
		}
		if !known {
			p.ErrorAt(t, `unknown escape \%c; write \\ for a backslash, or use single quotes`, after[0])
		}
		text.WriteByte(c)
	}
}

// optional reads ", expression" if it is there, and otherwise returns nil.
func (p *Parser) optional() *Expr {
	if p.Accept(",") {
		return p.Expr()
	}
	return nil
}
