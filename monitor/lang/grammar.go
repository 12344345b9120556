package lang

import (
	"errors"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// The grammar leaves binary operators in a flat list; tree sorts out their precedence.
type (
	exprSyntax struct {
		First *operandSyntax     `parser:"@@"`
		Rest  []*operationSyntax `parser:"@@*"`
		Then  *exprSyntax        `parser:"('?' @@"`
		Else  *exprSyntax        `parser:" ':' @@)?"`
	}
	operationSyntax struct {
		Operator lexer.Token    `parser:"@Operator"`
		Operand  *operandSyntax `parser:"@@"`
	}
	operandSyntax struct {
		Pos      Position
		Prefixes []string      `parser:"@('-' | '+' | '~' | '!' | '<' | '>')*"`
		Group    *exprSyntax   `parser:"( '(' @@ ')'"`
		Binary   lexer.Token   `parser:"| '%' @Word"`
		Quoted   lexer.Token   `parser:"| @(String | Char)"`
		Word     lexer.Token   `parser:"| @Word"`
		Called   bool          `parser:"  (@'('"`
		Args     []*exprSyntax `parser:"   (@@ ((',' | 'if') @@)*)? ')')? )"`
	}
)

var exprGrammar = participle.MustBuild[exprSyntax](participle.Lexer(tokenRules), participle.UseLookahead(0))

// maxExprTokens bounds the depth of an expression's tree.
const maxExprTokens = 10000

// parseExpression parses all of the tokens. end is the place after them.
func parseExpression(tokens []lexer.Token, end Position) node {
	if len(tokens) == 1 && tokens[0].Type == wordToken { // as most are, and the grammar is slow
		return &nameNode{tokens[0].Pos, tokens[0].Value}
	}
	checkSize(tokens)
	syntax, err := exprGrammar.ParseFromLexer(replay(tokens))
	if unexpected, ok := errors.AsType[*participle.UnexpectedTokenError](err); ok && !unexpected.Unexpected.EOF() {
		Fail(unexpected.Unexpected.Pos, "unexpected %s in an expression", unexpected.Unexpected.Value)
	} else if err != nil {
		Fail(end, "the expression is unfinished after %s", tokens[len(tokens)-1].Value)
	}
	return syntax.tree()
}

func checkSize(tokens []lexer.Token) {
	if len(tokens) > maxExprTokens {
		Fail(tokens[0].Pos, "the expression has more than %d parts", maxExprTokens)
	}
	var open []Position
	for _, token := range tokens {
		if token.Value == "(" {
			open = append(open, token.Pos)
		} else if token.Value == ")" && len(open) > 0 {
			open = open[:len(open)-1]
		}
		if len(open) > MaxNesting {
			Fail(token.Pos, "parentheses are nested more than %d deep", MaxNesting)
		}
	}
	if len(open) > 0 {
		Fail(open[len(open)-1], "this ( is never closed")
	}
}

// patternFunctions take an event pattern, such as sio.*, as their first argument.
var patternFunctions = []string{"count", "first", "last"}

// joinWords makes single words of what the scanner cannot know to belong
// together: a pattern, a banked address, program:symbol, and the Z80's af'.
func joinWords(tokens []lexer.Token, banked bool) []lexer.Token {
	choosing := slices.ContainsFunc(tokens, func(t lexer.Token) bool { return t.Value == "?" })
	var joined []lexer.Token
	for i := 0; i < len(tokens); {
		run := tokens[i:]
		touching := func(n int) bool { return n < len(run) && adjacent(run[n-1], run[n]) }
		n, pattern := 1, false
		switch {
		case i >= 2 && tokens[i-1].Value == "(" && run[0].Type != stringToken && run[0].Value != ")" &&
			slices.Contains(patternFunctions, strings.ToLower(tokens[i-2].Value)):
			for pattern = true; touching(n) && run[n].Value != ")" && run[n].Value != ","; {
				n++
			}
		case run[0].Type != wordToken || !touching(1):
		case run[1].Value == "'":
			n = 2
		case !touching(2) || run[2].Type != wordToken:
		case run[1].Value == ":" && !choosing, banked && bankedText.MatchString(run[0].Value+run[1].Value+run[2].Value):
			n = 3
		}
		word := run[0]
		for _, part := range run[1:n] {
			word.Value += part.Value
		}
		if pattern {
			word.Type = wordToken
		}
		joined, i = append(joined, word), i+n
	}
	return joined
}

func (s *exprSyntax) tree() node {
	rest := s.Rest
	var climb func(left node, floor int) node
	climb = func(left node, floor int) node {
		for len(rest) > 0 && precedence(rest[0].Operator.Value) >= floor {
			operator, right := rest[0].Operator, rest[0].Operand.tree()
			rest = rest[1:]
			left = &binaryNode{operator.Pos, operator.Value, left, climb(right, precedence(operator.Value)+1)}
		}
		return left
	}
	tree := climb(s.First.tree(), 0)
	if s.Then != nil {
		return &choiceNode{tree, s.Then.tree(), s.Else.tree()}
	}
	return tree
}

func (s *operandSyntax) tree() node {
	var tree node
	switch {
	case s.Group != nil:
		tree = s.Group.tree()
	case s.Binary.Value != "":
		tree = &nameNode{s.Pos, "%" + s.Binary.Value}
	case s.Quoted.Value != "":
		tree = quoted(s.Quoted)
	case s.Called:
		call := &Call{Pos: s.Word.Pos, Name: strings.ToLower(s.Word.Value)}
		for _, arg := range s.Args {
			call.Args = append(call.Args, &Expr{Pos: arg.First.Pos, root: arg.tree()})
		}
		tree = call
	default:
		tree = &nameNode{s.Word.Pos, s.Word.Value}
	}
	for _, prefix := range slices.Backward(s.Prefixes) {
		tree = &unaryNode{s.Pos, prefix, tree}
	}
	return tree
}
