package lang

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

// Args reads what follows a command's name. Its methods fail at a mistake.
type Args struct {
	// Banked makes E1/00A8 an address, not a division.
	Banked bool
	// Usage is added to the message for an argument that is missing or left over.
	Usage string

	statement *Statement
	rest      []item
}

// Args starts to read the statement's arguments.
func (s *Statement) Args() *Args { return &Args{statement: s, rest: s.items[1:]} }

// More reports whether anything is left.
func (a *Args) More() bool { return len(a.rest) > 0 }

// Pos is the place of the next argument, or of the statement's end.
func (a *Args) Pos() Position {
	if a.More() {
		return a.rest[0].Pos
	}
	last := a.statement.items[len(a.statement.items)-1]
	last.Pos.Advance(a.statement.script[last.Pos.Offset:last.end])
	return last.Pos
}

// Expected fails, because the next argument is not what it should be.
func (a *Args) Expected(what string) {
	if a.More() {
		Fail(a.Pos(), "expected %s, not %s%s", what, a.PeekWord(), a.usage())
	}
	Fail(a.Pos(), "expected %s%s", what, a.usage())
}

func (a *Args) usage() string {
	if a.Usage == "" {
		return ""
	}
	return "; usage: " + a.Usage
}

// End fails if anything is left.
func (a *Args) End() {
	if a.More() {
		Fail(a.Pos(), "unexpected %s%s", a.PeekWord(), a.usage())
	}
}

// At reports whether one of some keywords or signs comes next.
func (a *Args) At(words ...string) bool {
	// A keyword that goes on, as in "log/today", is the start of a file's name.
	return a.More() && slices.Contains(words, strings.ToLower(a.rest[0].Value)) &&
		(a.rest[0].Type != wordToken || a.wordLength() == 1 || a.rest[1].Value == "(")
}

// Accept takes a keyword or sign, if it comes next.
func (a *Args) Accept(word string) bool { return a.Choice(word) != "" }

// Choice takes and returns one of some keywords, or returns "".
func (a *Args) Choice(words ...string) string {
	if !a.At(words...) {
		return ""
	}
	return strings.ToLower(a.take(1))
}

// Expect takes one of some keywords or signs.
func (a *Args) Expect(words ...string) string {
	if !a.At(words...) {
		a.Expected(strings.Join(words, " or "))
	}
	return a.Choice(words...)
}

// AtAssignment reports whether NAME= comes next.
func (a *Args) AtAssignment() bool {
	return len(a.rest) > 1 && a.rest[0].Type == wordToken && a.rest[1].Value == "="
}

// Enclosed reports whether all that is left is in one pair of parentheses.
func (a *Args) Enclosed() bool {
	depth := 0
	for i, it := range a.rest {
		switch it.Value {
		case "(":
			depth++
		case ")":
			depth--
		}
		if depth == 0 {
			return i > 0 && i == len(a.rest)-1
		}
	}
	return false
}

// Name takes a name, such as a variable's, and returns it in lower case.
func (a *Args) Name(what string) string {
	if !a.More() || a.rest[0].Type != wordToken || strings.ContainsAny(a.rest[0].Value[:1], "$#0123456789") {
		a.Expected(what)
	}
	name := a.take(1)
	if a.More() && a.rest[0].Value == "'" { // the Z80's other registers
		name += a.take(1)
	}
	return strings.ToLower(name)
}

// wordLength counts the tokens up to the next space or block.
func (a *Args) wordLength() int {
	n := min(len(a.rest), 1)
	for n < len(a.rest) && a.rest[n].block == nil && adjacent(a.rest[n-1].Token, a.rest[n].Token) {
		n++
	}
	return n
}

// PeekWord returns the text up to the next space, without taking it.
func (a *Args) PeekWord() string {
	if a.At("{") {
		return "{"
	}
	return a.text(a.wordLength())
}

// Word takes the text up to the next space, with any strings in it unquoted.
func (a *Args) Word(what string) string {
	if !a.More() || a.At("{") {
		a.Expected(what)
	}
	var word strings.Builder
	n := a.wordLength()
	for _, it := range a.rest[:n] {
		if it.Type == stringToken {
			it.Value = unquote(it.Value)
		}
		word.WriteString(it.Value)
	}
	a.take(n)
	return word.String()
}

// Text takes a name of a file or the like: a bare word, or an expression that
// starts with a string, a parenthesis or a function. See [Expr.Word].
func (a *Args) Text(what string) *Expr {
	if a.More() && (a.rest[0].Type == stringToken || a.At("(") || a.At("format") && a.wordLength() > 1) {
		return a.Term(what)
	}
	pos, word := a.Pos(), a.Word(what)
	return &Expr{Pos: pos, Text: word, root: &nameNode{pos, word}}
}

// Rest takes all that is left, as it was written.
func (a *Args) Rest() string { return a.take(len(a.rest)) }

// Block takes a block in braces.
func (a *Args) Block() *Block {
	if !a.At("{") {
		a.Expected("a block in { }")
	}
	block := a.rest[0].block
	a.take(1)
	return block
}

// Expr takes the longest expression that comes next.
func (a *Args) Expr(what string) *Expr { return a.expression(what, false) }

// Term takes one of several expressions that only spaces separate. A sign that
// leans on what follows it starts the next one: "1 -1" is two, "1 - 1" is one.
func (a *Args) Term(what string) *Expr { return a.expression(what, true) }

// Byte is Term in a list where a ? is an item, not the start of a choice.
func (a *Args) Byte(what string) *Expr {
	all := a.rest
	n := slices.IndexFunc(all, func(it item) bool { return it.Value == "?" })
	if n < 0 {
		return a.Term(what)
	}
	a.rest = all[:n]
	e := a.Term(what)
	a.rest = all[n-len(a.rest):]
	return e
}

// OptionalTerm is Term, or nil if the statement ends or one of some keywords comes next.
func (a *Args) OptionalTerm(what string, keywords ...string) *Expr {
	if !a.More() || a.At(keywords...) {
		return nil
	}
	return a.Term(what)
}

func (a *Args) expression(what string, listed bool) *Expr {
	n := a.extent(listed)
	if n == 0 {
		a.Expected(what)
	}
	tokens := make([]lexer.Token, n)
	for i := range tokens {
		tokens[i] = a.rest[i].Token
	}
	e := &Expr{Pos: a.Pos(), Text: a.take(n)}
	e.root = parseExpression(joinWords(tokens, a.Banked), a.Pos())
	if listed {
		a.Accept(",")
	}
	return e
}

// extent counts the tokens of the expression that comes next.
func (a *Args) extent(listed bool) int {
	depth, afterValue := 0, false
	for i, it := range a.rest {
		opens := it.Value == "("
		value := it.Type == wordToken || it.Type == stringToken || it.Type == charToken
		spaced := i > 0 && !adjacent(a.rest[i-1].Token, it.Token)
		leans := spaced && i+1 < len(a.rest) && adjacent(it.Token, a.rest[i+1].Token)
		switch {
		case it.block != nil:
			return i
		case depth > 0:
		case it.Value == "," || it.Value == "=" || it.Value == ")",
			afterValue && (value || it.Value == "~" || it.Value == "!"),
			afterValue && listed && (opens && spaced || leans && (it.Value == "-" || it.Value == "%")):
			return i
		}
		if opens {
			depth++
		} else if it.Value == ")" {
			depth--
		}
		afterValue = value || it.Value == ")" || it.Value == "'"
	}
	return len(a.rest)
}

func (a *Args) text(n int) string {
	if n == 0 {
		return ""
	}
	return a.statement.script[a.rest[0].Pos.Offset:a.rest[n-1].end]
}

func (a *Args) take(n int) string {
	text := a.text(n)
	a.rest = a.rest[n:]
	return text
}
