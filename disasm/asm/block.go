package asm

import "strings"

// A role is a statement's part in a block. Blocks are matched up before anything
// is parsed, since what they hold may be skipped, or mean nothing until expanded.
type role uint8

const (
	plain role = iota
	roleIf
	roleElseIf
	roleElse
	roleEndIf
	roleMacro
	roleEndMacro
	roleRepeat
	roleEndRepeat
)

// blockWords may be written with or without a dot.
var blockWords = map[string]role{
	"if": roleIf, "ifdef": roleIf, "ifndef": roleIf, "ifblank": roleIf, "ifnblank": roleIf,
	"elseif": roleElseIf, "else": roleElse, "endif": roleEndIf, "endc": roleEndIf,
	"macro": roleMacro, "endmacro": roleEndMacro, "endmac": roleEndMacro, "endm": roleEndMacro,
	"repeat": roleRepeat, "rept": roleRepeat,
	"endrepeat": roleEndRepeat, "endrep": roleEndRepeat, "endr": roleEndRepeat,
}

// blockShapes says how each kind of block starts and ends.
var blockShapes = [...]struct {
	opener      role
	first, last string
}{
	roleIf: {roleIf, ".if", ".endif"}, roleElseIf: {opener: roleIf}, roleElse: {opener: roleIf},
	roleEndIf: {opener: roleIf},
	roleMacro: {roleMacro, ".macro", ".endmacro"}, roleEndMacro: {opener: roleMacro},
	roleRepeat: {roleRepeat, ".repeat", ".endrepeat"}, roleEndRepeat: {opener: roleRepeat},
}

func blockWord(t Token) string { return strings.ToLower(strings.TrimPrefix(t.Text, ".")) }

func wordRole(t Token) role {
	if t.Kind != Name || !strings.ContainsRune(".iemrIEMR", rune(t.Text[0])) {
		return plain
	}
	return blockWords[blockWord(t)]
}

// findRole returns a line's role, and which of its tokens says so.
func findRole(tokens []Token) (role, int) {
	i := 0
	switch {
	case len(tokens) == 0, isAssignment(tokens):
		return plain, 0
	case hasColon(tokens):
		i = 2
	case len(tokens) > 1 && tokens[0].column == 1 && wordRole(tokens[0]) == plain && tokens[1].spaced:
		// Without a dot this could be "jmp repeat", so only a macro's name may come first.
		if r := wordRole(tokens[1]); r == roleMacro || tokens[1].Text[0] == '.' && r != plain {
			return r, 1
		}
	}
	if i >= len(tokens) {
		return plain, 0
	}
	return wordRole(tokens[i]), i
}

// roleWord is the token that gives a statement its role.
func (s *statement) roleWord() Token {
	tokens := tokensOf(s, new([]Token))
	_, word := findRole(tokens)
	return tokens[word]
}

// linkBlocks points each part of a block at the next one. A statement that is out
// of place becomes a plain one with an error.
func linkBlocks(list []statement) {
	type block struct{ first, latest int }
	var open []block
	misplace := func(s *statement, format string, args ...any) {
		s.role, s.parsed, s.fault = plain, true, faultf(s, s.column(), format, args...)
	}
	for i := range list {
		s := &list[i]
		opener, top := blockShapes[s.role].opener, len(open)-1
		switch {
		case s.role == plain:
		case s.role == opener:
			open = append(open, block{i, i})
		case top < 0 || list[open[top].first].role != opener:
			misplace(s, "%s has no %s to belong to", s.roleWord(), blockShapes[opener].first)
		case list[open[top].latest].role == roleElse && s.role != roleEndIf:
			misplace(s, "%s comes after .else", s.roleWord())
			first := &list[open[top].first] // which is run even if this branch is not
			first.parsed, first.fault = true, s.fault
		default:
			b := &open[top]
			list[b.latest].next, b.latest = int32(i-b.latest), i
			if s.role != roleElse && s.role != roleElseIf {
				list[b.first].end = int32(i - b.first)
				open = open[:top]
			}
		}
	}
	for _, b := range open {
		s := &list[b.first]
		shape := blockShapes[s.role]
		misplace(s, "%s has no %s", shape.first, shape.last)
		s.end = int32(len(list) - 1 - b.first)
	}
}

// runConditional runs the first branch whose condition holds. block reaches from .if to .endif.
func (a *assembler) runConditional(block []statement) {
	for i := int32(0); block[i].role != roleEndIf; i += block[i].next {
		a.condition = Value{}
		a.execute(&block[i])
		if !a.condition.Known {
			break
		}
		if a.condition.N != 0 {
			a.runNested(block[i+1 : i+block[i].next])
			break
		}
	}
}

// parseBlockLine parses a line that has a role.
func parseBlockLine(p *Parser, word string) Encoder {
	var condition *Expr
	switch word {
	case "if", "elseif":
		condition = p.Expr()
	case "ifdef", "ifndef":
		condition = p.node(opEqual, p.reference(opDefined), p.constant(truth(word == "ifdef")))
	case "ifblank", "ifnblank":
		condition = p.constant(truth(p.AtEnd() == (word == "ifblank")))
		p.next = len(p.tokens)
	case "else":
		condition = p.constant(1)
	case "macro":
		return parseMacro(p, p.name("the macro's name"))
	case "repeat", "rept":
		return parseRepeat(p)
	default:
		return nil
	}
	return func(e *Emitter) { e.a.condition = e.Absolute(condition) }
}
