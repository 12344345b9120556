package lang

import (
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// MaxScript bounds the bytes of one script.
const MaxScript = 4 << 20

// Source is the text of a script, and where it came from.
type Source struct {
	Name         string // for errors; "" leaves the place out of them
	Text         string
	SkippedLines int // before Text, in its file
}

// Block is a script, or the part of one between braces.
type Block struct {
	Statements []*Statement
	Text       string
}

// Statement is a command's name and what follows it.
type Statement struct {
	Pos    Position
	Name   string // in lower case
	items  []item
	script string
}

// item is a token or, under its opening brace, a block.
type item struct {
	lexer.Token
	block *Block
	end   int // the offset after it
}

type (
	scriptNode struct {
		Statements []*statementNode `parser:"(@@ | End)*"`
	}
	statementNode struct {
		Items []*itemNode `parser:"@@+"`
	}
	itemNode struct {
		Token lexer.Token `parser:"@(Word | Operator | String | Char | Other)"`
		Block *blockNode  `parser:"| @@"`
	}
	blockNode struct {
		Open       lexer.Token      `parser:"@'{'"`
		Statements []*statementNode `parser:"(@@ | End)*"`
		Close      lexer.Token      `parser:"@'}'"`
	}
)

var scriptGrammar = participle.MustBuild[scriptNode](participle.Lexer(tokenRules))

// Parse cuts a script into statements.
func Parse(source Source) (script *Block, err error) {
	err = Try(func() {
		if len(source.Text) > MaxScript {
			Fail(Position{Filename: source.Name, Line: source.SkippedLines + 1, Column: 1},
				"the script is over the limit of %d MB; split it, and `source` the parts", MaxScript>>20)
		}
		script = &Block{Text: commentLine.ReplaceAllString(source.Text, "")}
		// A statement at a time, since the grammar's tree is many times the size of what is kept.
		for tokens := joinElse(scan(source, script.Text)); len(tokens) > 0; {
			n := statementLength(tokens)
			node, err := scriptGrammar.ParseFromLexer(replay(tokens[:n]))
			if err != nil {
				Fail(tokens[0].Pos, "%w", err)
			}
			script.Statements, tokens = append(script.Statements, statements(node.Statements, script.Text)...), tokens[n:]
		}
	})
	return script, err
}

// statementLength counts the tokens of the first statement, with its end.
func statementLength(tokens []lexer.Token) int {
	depth := 0
	for i, token := range tokens {
		if depth += nesting(token); depth == 0 && token.Type == endToken {
			return i + 1
		}
	}
	return len(tokens)
}

// joinElse lets "else" stand on the line after its closing brace.
func joinElse(tokens []lexer.Token) []lexer.Token {
	kept := tokens[:0]
	for _, token := range tokens {
		for strings.EqualFold(token.Value, "else") && len(kept) > 0 && kept[len(kept)-1].Type == endToken {
			kept = kept[:len(kept)-1]
		}
		kept = append(kept, token)
	}
	return kept
}

func statements(nodes []*statementNode, script string) []*Statement {
	list := make([]*Statement, len(nodes))
	for i, node := range nodes {
		items := make([]item, len(node.Items))
		for j, it := range node.Items {
			if b := it.Block; b != nil {
				inside := strings.TrimSpace(script[b.Open.Pos.Offset+1 : b.Close.Pos.Offset])
				items[j] = item{b.Open, &Block{statements(b.Statements, script), inside}, b.Close.Pos.Offset + 1}
			} else {
				items[j] = item{Token: it.Token, end: it.Token.Pos.Offset + len(it.Token.Value)}
			}
		}
		list[i] = &Statement{items[0].Pos, strings.ToLower(items[0].Value), items, script}
	}
	return list
}

// Text is the statement as it was written.
func (s *Statement) Text() string { return s.script[s.Pos.Offset:s.items[len(s.items)-1].end] }

// Walk visits every statement of a block, those of inner blocks too, unless
// visit returns false for the statement that holds them.
func (b *Block) Walk(visit func(*Statement) bool) {
	for _, statement := range b.Statements {
		if !visit(statement) {
			continue
		}
		for _, it := range statement.items {
			if it.block != nil {
				it.block.Walk(visit)
			}
		}
	}
}
