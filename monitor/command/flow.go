package command

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"rollcall/monitor"
	"rollcall/monitor/lang"
)

func flowCommands() []*Command {
	return []*Command{
		{
			Name: "if", Usage: []string{"E { ... } [else if E { ... }] [else { ... }]"}, Summary: "run a block if a condition holds",
			Example: `if a == 0 { print "zero" } else { print a }`, Pure: true, Parse: parseIf,
		},
		{
			Name: "while", Usage: []string{"E { ... }"}, Summary: "run a block for as long as a condition holds",
			Example: "while depth() > 1 { finish }", Pure: true, Parse: parseWhile,
		},
		{
			Name: "repeat", Usage: []string{"N { ... }"}, Summary: "run a block N times", Example: "repeat 3 { step; r }",
			Pure: true, Parse: parseRepeat,
		},
		{
			Name: "each", Usage: []string{"VIEW [if E] { ... }", "on PATTERN [if E] { ... }"}, Pure: true,
			Summary: "run a block for each row of a view, or each event so far", Help: "In the block, its fields are variables.",
			Example: "each hatabs { print name, table }", Parse: parseEach, Completes: firstOf((*Interpreter).viewNames),
		},
		{
			Name: "quietly", Usage: []string{"{ ... }"}, Summary: "run a block, and show only what it prints",
			Example: "quietly { step 100; print pc }", Moves: true, Parse: parseQuietly,
		},
		{
			Name: "def", Usage: []string{"NAME[(PARAMETER, ...)] { ... }"}, Summary: "define a command, which is a function too",
			Help:    "Call it as `NAME 1, 2`, or in an expression as `NAME(1, 2)`.",
			Example: "def low(n) { return n & ff }; print low(1234)", Parse: parseDef,
		},
		{Name: "return", Usage: []string{"[E]"}, Summary: "leave a definition or a script", Pure: true, Parse: parseReturn},
	}
}

func parseIf(p *Parser) Action {
	condition, then := p.Expr("a condition"), p.Body()
	otherwise := func(*Interpreter) error { return nil }
	if p.Accept("else") {
		if p.Accept("if") {
			otherwise = parseIf(p)
		} else {
			body := p.Body()
			otherwise = func(in *Interpreter) error { return in.run(body) }
		}
	}
	return func(in *Interpreter) error {
		if in.Value(condition).True() {
			return in.run(then)
		}
		return otherwise(in)
	}
}

// loop runs a block for as long as more says so. Even an empty one can be interrupted.
func (in *Interpreter) loop(body *Script, more func() bool) error {
	for more() {
		if in.Session.Interrupted() {
			return monitor.ErrInterrupted
		}
		if err := in.run(body); err != nil {
			return err
		}
	}
	return nil
}

func parseWhile(p *Parser) Action {
	condition, body := p.Expr("a condition"), p.Body()
	return func(in *Interpreter) error { return in.loop(body, func() bool { return in.Value(condition).True() }) }
}

func parseRepeat(p *Parser) Action {
	n, body := p.Expr("a count"), p.Body()
	return func(in *Interpreter) error {
		left := in.Count(n, 0, 0, math.MaxInt64)
		return in.loop(body, func() bool { left--; return left >= 0 })
	}
}

func parseEach(p *Parser) Action {
	events := p.Accept("on")
	name, condition, body := p.Text("a view or a pattern"), p.Condition(), p.Body()
	return func(in *Interpreter) error {
		if events {
			filter := in.filter(in.scope(), name, condition)
			for e := range in.Session.Log.All(filter.Pattern) {
				if !filter.holds(e) {
					continue
				}
				if err := in.runWith(filter.fields, body); err != nil {
					return err
				}
			}
			return nil
		}
		filter := in.rowFilter(in.scope(), name, condition)
		for _, filter.row = range filter.read().Rows {
			if err := in.runWith(filter.fields, body); err != nil {
				return err
			}
		}
		return nil
	}
}

// printsOnly passes on what a script prints, and nothing else.
type printsOnly struct{ Output }

func (o printsOnly) Emit(r Record) {
	if r.Printed {
		o.Output.Emit(r)
	}
}

func parseQuietly(p *Parser) Action {
	body := p.Body()
	return func(in *Interpreter) error {
		out := in.Out
		defer func() { in.Out = out }()
		in.Out = printsOnly{out}
		return in.run(body)
	}
}

// definition is a command of the user's own.
type definition struct {
	name       string
	parameters []string
	body       *Script
	text       string
	untrusted  bool
}

func parseDefinition(p *Parser) definition {
	pos := p.Pos()
	d := definition{name: p.Name("the definition's name"), text: p.Statement.Text()}
	if reserved(d.name) {
		lang.Fail(pos, "%s is part of the language, and cannot be defined", d.name)
	}
	enclosed := p.Accept("(")
	for p.More() && !p.At("{", ")") {
		d.parameters = append(d.parameters, p.Name("a parameter's name"))
		p.Accept(",")
	}
	if enclosed {
		p.Expect(")")
	}
	d.body = p.Body()
	return d
}

// reserved reports whether a name cannot be defined. That of any other command
// can, so that a script keeps working when a later release adds one by its name.
func reserved(name string) bool {
	return slices.Contains([]string{"def", "return", "if", "else", "while", "repeat", "let", "go"}, name)
}

func parseDef(p *Parser) Action {
	d := parseDefinition(p)
	return func(in *Interpreter) error {
		d.untrusted = in.untrusted
		in.definitions[d.name] = new(d)
		return nil
	}
}

// parseInvocation reads a command that is not built in, which a `def` may yet supply.
func parseInvocation(p *Parser) Action {
	statement := p.Statement
	if p.At("=") {
		p.in.noCommand(statement)
	}
	var args []*lang.Expr
	if p.Enclosed() {
		for p.Expect("("); !p.Accept(")"); p.Accept(",") {
			args = append(args, p.Expr("a value"))
		}
	} else if p.More() {
		args = p.terms("a value")
	}
	return func(in *Interpreter) error {
		d := in.definitions[statement.Name]
		if d == nil {
			in.noCommand(statement)
		}
		_, err := in.invoke(d, in.values(args))
		return err
	}
}

func (in *Interpreter) invoke(d *definition, args []lang.Value) (lang.Value, error) {
	if len(args) != len(d.parameters) {
		return lang.Value{}, fmt.Errorf("%s(%s) is given %s", d.name, strings.Join(d.parameters, ", "), count(len(args), "argument"))
	}
	locals, untrusted, fields := in.locals, in.untrusted, in.fields
	defer func() { in.locals, in.untrusted, in.fields = locals, untrusted, fields }()
	in.locals, in.untrusted, in.fields = map[string]*lang.Value{}, untrusted || d.untrusted, nil
	for i, name := range d.parameters {
		in.locals[name] = &args[i]
	}
	return in.returning(d.body)
}

// returned is how `return` leaves the blocks around it.
type returned struct{ value lang.Value }

func (*returned) Error() string { return "return is outside any definition or script" }

func (in *Interpreter) returning(script *Script) (lang.Value, error) {
	if in.depth == maxDepth {
		return lang.Value{}, fmt.Errorf("runaway recursion: definitions and scripts are nested more than %d deep", maxDepth)
	}
	in.depth++
	defer func() { in.depth-- }()
	err := in.run(script)
	if r, ok := errors.AsType[*returned](err); ok {
		return r.value, nil
	}
	return lang.Value{}, err
}

func parseReturn(p *Parser) Action {
	if !p.More() {
		return func(*Interpreter) error { return &returned{} }
	}
	e := p.Expr("a value")
	return func(in *Interpreter) error { return &returned{in.Value(e)} }
}
