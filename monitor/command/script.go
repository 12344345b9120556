package command

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"path/filepath"
	"regexp"
	"strings"

	"rollcall/machines"
	"rollcall/monitor/host"
	"rollcall/monitor/lang"
	"rollcall/scripts"
)

func scriptCommands() []*Command {
	return []*Command{
		{
			Name: "print", Aliases: []string{"p"}, Usage: []string{"E[, E...]"}, Summary: "show values", Pure: true,
			Help:    "A number is shown as it came: addresses and data in hex after a $, counts in decimal. See `dec()` and `hex()`.",
			Example: `print "MEMLO is", word(MEMLO)`, Parse: parsePrint,
		},
		{
			Name: "printf", Usage: []string{`"FORMAT"[, E...]`}, Summary: "show values in a format", Pure: true,
			Help:    "It takes `%d`, `%x`, `%X`, `%b`, `%c`, `%s` and `%%`, with widths as in C.",
			Example: `printf "%04X after %d cycles", pc, cycle`, Parse: parsePrintf,
		},
		{
			Name: "eval", Aliases: []string{"?"}, Usage: []string{"E"}, Summary: "show a number in hex, decimal and binary", Pure: true,
			Example: "? 2e7+#10", Parse: parseEval,
		},
		{
			Name: "assert", Usage: []string{`E[, "MESSAGE"]`}, Summary: "end the script with status 1, unless a condition holds",
			Example: `assert word(MEMLO) > 700, "no handler was loaded"`, Pure: true, Parse: parseAssert,
		},
		{
			Name: "let", Usage: []string{"NAME = E"}, Summary: "set a variable", Example: "let start = cycle", Pure: true, Parse: assigning(false),
			Help: "It is global, unless it is a parameter or a `local` of the definition that is running. A variable hides a " +
				"register of the same name, which is then written with a dot: `.x`.",
		},
		{
			Name: "local", Usage: []string{"NAME = E"}, Summary: "make a variable that lasts until its definition returns",
			Example: "def twice(n) { local sum = n + n; return sum }", Pure: true, Parse: assigning(true),
		},
		{
			Name: "source", Usage: []string{"FILE"}, Summary: "run a script", Host: true, Parse: parseSource, Completes: files,
			Help: "It looks beside the script that is running, then in the current folder, then among the built-in examples.",
		},
		{
			Name: "quit", Aliases: []string{"q", "exit"}, Usage: []string{"[STATUS]"}, Summary: "leave rollcall", Host: true, Parse: parseQuit,
		},
	}
}

// list takes expressions with commas between them.
func (p *Parser) list() []*lang.Expr {
	var list []*lang.Expr
	for more := p.More(); more; more = p.Accept(",") {
		list = append(list, p.Expr("a value"))
	}
	return list
}

func (in *Interpreter) values(list []*lang.Expr) []lang.Value {
	values := make([]lang.Value, len(list))
	for i, e := range list {
		values[i] = in.Value(e)
	}
	return values
}

func (in *Interpreter) print(text string, values ...lang.Value) {
	scalars := make([]*Scalar, len(values))
	for i, value := range values {
		if value.Format == machines.FormatBool {
			value.Format = machines.FormatDecimal
		}
		if value != lang.Absent {
			scalars[i] = new(Scalar(value))
		}
	}
	lines := strings.Split(strings.TrimSuffix(text, "\n"), "\n")
	in.Out.Emit(Record{Lines: lines, JSON: map[string][]*Scalar{"print": scalars}, Printed: true})
}

func parsePrint(p *Parser) Action {
	list := p.list()
	return func(in *Interpreter) error {
		values := in.values(list)
		words := make([]string, len(values))
		for i, value := range values {
			words[i] = lang.Show(value)
		}
		in.print(strings.Join(words, " "), values...)
		return nil
	}
}

func parsePrintf(p *Parser) Action {
	if !p.More() {
		p.Expected("a format")
	}
	list := p.list()
	return func(in *Interpreter) error {
		values := in.values(list)
		text := format(list[0].Pos, lang.Show(values[0]), values[1:])
		in.print(text, machines.Text(text))
		return nil
	}
}

var formatVerb = regexp.MustCompile(`%[-+0 ]?\d{0,3}.?`)

func format(pos lang.Position, layout string, values []lang.Value) string {
	text := formatVerb.ReplaceAllStringFunc(layout, func(verb string) string {
		letter := verb[len(verb)-1:]
		switch {
		case verb == "%%":
			return "%"
		case len(verb) == 1 || !strings.ContainsAny(letter, "dxXbcs"):
			lang.Fail(pos, "%s is no format; use %%d, %%x, %%X, %%b, %%c, %%s or %%%%", verb)
		case len(values) == 0:
			lang.Fail(pos, "there is no value left for %s", verb)
		}
		value := values[0]
		if values = values[1:]; letter == "s" {
			return fmt.Sprintf(verb, lang.Show(value))
		}
		return fmt.Sprintf(verb, lang.Number(pos, value))
	})
	if len(values) > 0 {
		lang.Fail(pos, "the format has no place for %s", count(len(values), "value"))
	}
	return text
}

func parseEval(p *Parser) Action {
	e := p.Expr("a value")
	return func(in *Interpreter) error {
		n := in.number(e)
		text := fmt.Sprintf("$%X  #%d  %%%08b", uint64(n), n, uint32(n))
		if n >= ' ' && n <= '~' {
			text += fmt.Sprintf("  '%c'", rune(n))
		}
		if n == n&int64(in.Session.CPU.Mask()) {
			text += "  " + in.Session.Symbols.Data(uint32(n))
		}
		in.print(strings.TrimSpace(text), machines.Dec(n))
		return nil
	}
}

func parseAssert(p *Parser) Action {
	condition := p.Expr("a condition")
	var message *lang.Expr
	if p.Accept(",") {
		message = p.Expr("a message")
	}
	return func(in *Interpreter) error {
		if in.Value(condition).True() {
			return nil
		}
		detail := condition.Text
		if left, right, ok := condition.Sides(); ok {
			detail += fmt.Sprintf(" (the left side is %s, the right %s)", quote(in.Value(left)), quote(in.Value(right)))
		}
		if message != nil {
			detail = lang.Show(in.Value(message)) + ": " + detail
		}
		return fmt.Errorf("%w: %s", ErrAssertion, detail)
	}
}

// quote writes a value as it would be typed, so that #10 is not taken for $10.
func quote(v lang.Value) string {
	switch {
	case v.IsText():
		return fmt.Sprintf("%q", v.Text)
	case v.Format == machines.FormatDecimal && v.Int > 9:
		return "#" + v.String()
	default:
		return lang.Show(v)
	}
}

func assigning(local bool) func(*Parser) Action {
	return func(p *Parser) Action {
		name := p.Name("a variable's name")
		p.Expect("=")
		e := p.Expr("a value")
		return func(in *Interpreter) error {
			value := in.Value(e)
			switch cell := (globalScope{in}).variable(name); {
			case local && in.locals != nil:
				in.locals[name] = &value
			case cell != nil:
				*cell = value
			default:
				in.globals[name] = &value
			}
			return nil
		}
	}
}

func parseSource(p *Parser) Action {
	file := p.Text("a file")
	return func(in *Interpreter) error {
		path := in.Text(file)
		if beside := filepath.Join(in.folder, path); !filepath.IsAbs(path) && host.Exists(beside) {
			path = beside
		}
		return in.RunFile(path)
	}
}

// RunFile runs a script from the host, or else one of the built-in examples.
func (in *Interpreter) RunFile(path string) error {
	text, err := host.ReadText(path)
	if errors.Is(err, fs.ErrNotExist) {
		if example, missing := fs.ReadFile(scripts.Examples, path); missing == nil {
			text, err = example, nil
		}
	}
	if err != nil {
		return err
	}
	folder := in.folder
	defer func() { in.folder = folder }()
	in.folder = filepath.Dir(path)
	return in.Run(lang.Source{Name: path, Text: string(text)})
}

func parseQuit(p *Parser) Action {
	status := p.OptionalTerm("a status")
	return func(in *Interpreter) error { return &Quit{int(in.Count(status, 0, 0, math.MaxUint8))} }
}
