package asm

import (
	"slices"
	"strconv"
	"strings"
)

// A template is the body of a macro or a .repeat.
type template struct {
	name    string
	params  []string
	body    []statement
	private map[privateName]bool // the labels that each expansion has its own copy of
	at      *statement
}

func (a *assembler) newTemplate(name string, params []string) *template {
	t := &template{name: name, params: params, body: a.body, private: map[privateName]bool{}, at: a.current}
	for i := range t.body {
		tokens := tokensOf(&t.body[i], new([]Token))
		t.body[i].tokens = tokens
		switch {
		case len(tokens) == 0:
		case a.hasLabel(tokens):
			t.private[privateName{tokens[0].Text, tokens[0].scope}] = true
		case tokens[0].Is(".local"):
			for _, name := range tokens[1:] {
				t.private[privateName{name.Text, name.scope}] = true
			}
		}
	}
	return t
}

// expand copies a template's body, with arguments in the place of its parameters.
func (a *assembler) expand(t *template, args [][]Token, caller *statement) []statement {
	a.expansions++
	list := make([]statement, len(t.body))
	for i := range t.body {
		from := &t.body[i]
		tokens := t.substitute(from.tokens, args, a.expansions)
		list[i] = statement{file: from.file, line: from.line, caller: caller, tokens: tokens}
		if !a.admit(&list[i], tokens) {
			return nil
		}
	}
	linkBlocks(list)
	return list
}

func (t *template) substitute(line []Token, args [][]Token, scope int32) []Token {
	differs := func(token Token) bool {
		return token.Kind == Name && (slices.Contains(t.params, token.Text) || t.private[privateName{token.Text, token.scope}])
	}
	if !slices.ContainsFunc(line, differs) {
		return line
	}
	tokens := make([]Token, 0, len(line))
	for _, token := range line {
		param := slices.Index(t.params, token.Text)
		switch {
		case len(tokens) > maxLineTokens:
			return tokens
		case param < 0:
			if token.Kind == Name && t.private[privateName{token.Text, token.scope}] {
				token.scope = scope
			}
			tokens = append(tokens, token)
		case param < len(args):
			for i, arg := range args[param] {
				arg.column = token.column // errors point into the body's line
				if i == 0 {
					arg.spaced = token.spaced
				}
				tokens = append(tokens, arg)
			}
		}
	}
	return tokens
}

func parseMacro(p *Parser, name Token) Encoder {
	const maxParams = 64
	var params []string
	for more := !p.AtEnd(); more; more = p.Accept(",") {
		params = append(params, p.name("a parameter's name").Text)
	}
	if len(params) > maxParams {
		p.ErrorAt(name, "a macro can have at most %d parameters", maxParams)
	}
	macro, key := p.a.newTemplate(name.Text, params), strings.ToLower(name.Text)
	return func(e *Emitter) {
		if earlier := e.a.macros[key]; earlier != nil {
			e.Errorf("the macro %s is already defined at %s", macro.name, earlier.at.where())
			return
		}
		e.a.macros[key] = macro
	}
}

func parseCall(p *Parser, key string) Encoder {
	args := p.arguments()
	var expanded *template
	var list []statement
	return func(e *Emitter) {
		a := e.a
		macro := a.macros[key]
		switch {
		case macro == nil:
			e.Errorf("the macro %s is not defined here", key)
			return
		case len(args) > len(macro.params):
			e.Errorf("too many arguments: %s takes %d", macro.name, len(macro.params))
			return
		case macro != expanded:
			expanded, list = macro, a.expand(macro, args, a.current)
		}
		a.runNested(list)
	}
}

// arguments splits the rest of the line at commas that no bracket encloses.
// Braces around an argument are dropped, so {(ptr),y} is one.
func (p *Parser) arguments() (args [][]Token) {
	p.tokens = slices.Clone(p.tokens) // since the arguments outlive the parse
	for more := !p.AtEnd(); more; more = p.Accept(",") {
		start := p.next
		for depth := 0; !p.AtEnd() && (depth > 0 || !p.Peek(0).Is(",")); {
			switch p.Next().Text {
			case "(", "[", "{":
				depth++
			case ")", "]", "}":
				depth--
			}
		}
		arg := p.tokens[start:p.next]
		if last := len(arg) - 1; last > 0 && arg[0].Is("{") && arg[last].Is("}") {
			arg = arg[1:last]
		}
		args = append(args, arg)
	}
	return args
}

func parseRepeat(p *Parser) Encoder {
	count := p.Expr()
	var params []string
	if p.Accept(",") {
		params = []string{p.name("the counter's name").Text}
	}
	body, caller := p.a.newTemplate("", params), p.a.current.caller
	var rounds [][]statement
	return func(e *Emitter) {
		a, at := e.a, e.a.current
		for i := range e.count(count, 0) {
			if a.current = at; int(i) == len(rounds) && a.spend(0, 4) { // even an empty round costs something
				counter := Token{Kind: Number, Text: "$" + strconv.FormatInt(i, 16)}
				rounds = append(rounds, a.expand(body, [][]Token{{counter}}, caller))
			}
			if a.aborted || a.ended {
				return
			}
			a.runNested(rounds[i])
		}
	}
}

// parseLocal has nothing left to do: newTemplate has read the names.
func parseLocal(p *Parser) Encoder {
	for more := true; more; more = p.Accept(",") {
		if name := p.name("a name"); name.scope == 0 {
			p.ErrorAt(name, ".local belongs in a macro or a .repeat")
		}
	}
	return nil
}
