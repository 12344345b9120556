package command

import (
	"slices"
	"strings"

	"rollcall/disasm/spell"
	"rollcall/machines"
	"rollcall/monitor/lang"
	"rollcall/monitor/trace"
)

// eventFacts are what every event has, beside its own fields, which come first.
var eventFacts = map[string]func(*machines.Event) lang.Value{
	"event":  func(e *machines.Event) lang.Value { return machines.Dec(e.ID) },
	"parent": func(e *machines.Event) lang.Value { return machines.Dec(e.Parent) },
	"kind":   func(e *machines.Event) lang.Value { return machines.Text(e.Kind) },
	"class":  func(e *machines.Event) lang.Value { return machines.Text(e.Class.String()) },
	"cycle":  func(e *machines.Event) lang.Value { return machines.Dec(e.Cycle) },
	"pc":     func(e *machines.Event) lang.Value { return machines.Hex16(e.PC) },
	"took": func(e *machines.Event) lang.Value {
		if e.Status == machines.Running {
			return lang.Absent
		}
		return machines.Dec(e.End - e.Cycle)
	},
}

// Filter picks events by a pattern and a condition.
type Filter struct {
	Pattern trace.Pattern
	in      *Interpreter
	fields  *fieldScope
	test    lang.Eval
	event   *machines.Event // that the fields are read from
}

// filter compiles a pattern and a condition, either of which may be nil.
func (in *Interpreter) filter(outer lang.Scope, pattern, condition *lang.Expr) *Filter {
	if pattern == nil {
		return in.filterOf(outer, trace.Pattern{}, condition)
	}
	parsed, err := trace.ParsePattern(pattern.Word(outer), in.Session.Machine.Tap().Kinds())
	if err != nil {
		lang.Fail(pattern.Pos, "%w", err)
	}
	return in.filterOf(outer, parsed, condition)
}

func (in *Interpreter) filterOf(outer lang.Scope, pattern trace.Pattern, condition *lang.Expr) *Filter {
	f := &Filter{Pattern: pattern, in: in}
	f.fields = &fieldScope{Scope: outer, get: func(name string) (lang.Value, bool) {
		if value, ok := f.event.Field(name); ok || eventFacts[name] == nil {
			return value, ok
		}
		return eventFacts[name](f.event), true
	}}
	for name := range eventFacts {
		f.fields.names = append(f.fields.names, name)
	}
	slices.Sort(f.fields.names)
	for _, kind := range in.Session.Machine.Tap().Kinds() {
		if pattern.Admits(kind.Name) {
			f.fields.names = slices.Concat(f.fields.names, kind.Args, kind.Results)
		}
	}
	if condition != nil {
		f.test = condition.Compile(f.fields)
	}
	return f
}

func (f *Filter) holds(e *machines.Event) bool {
	f.event = e
	return f.test == nil || f.test().True()
}

// ParseFilter reads "[PATTERN] [if E]", as `trace` does.
func (in *Interpreter) ParseFilter(text string) (filter *Filter, err error) {
	block, err := lang.Parse(lang.Source{Text: "trace " + text})
	if err != nil {
		return nil, err
	}
	err = lang.Try(func() {
		p := &Parser{Args: block.Statements[0].Args()}
		p.Banked = in.Session.CPU.Banked
		pattern, condition := p.optionalPattern(), p.Condition()
		p.End()
		filter = in.filter(globalScope{in}, pattern, condition)
	})
	return filter, err
}

// Matches reports whether the filter picks an event. One for which the
// condition cannot be worked out is not picked.
func (f *Filter) Matches(e *machines.Event) (matches bool) {
	_ = f.in.glance(func() { matches = f.Pattern.Matches(e.Kind, e.Class) && f.holds(e) })
	return matches
}

func (p *Parser) optionalPattern(keywords ...string) *lang.Expr {
	if !p.More() || p.At("if") || p.At(keywords...) {
		return nil
	}
	return p.Text("a pattern of events")
}

// rowFilter picks rows of a view by a condition.
type rowFilter struct {
	view   machines.View
	fields *fieldScope
	test   lang.Eval
	row    machines.Row // that the fields are read from
}

func (in *Interpreter) rowFilter(outer lang.Scope, name, condition *lang.Expr) *rowFilter {
	view, ok := in.Session.View(name.Word(outer))
	if names := in.viewNames(); !ok && len(names) == 0 {
		lang.Fail(name.Pos, "this machine has no views")
	} else if !ok {
		lang.Fail(name.Pos, "no view %s%s (there are %s)",
			name.Word(outer), spell.Hint(name.Word(outer), slices.Values(names)), strings.Join(names, ", "))
	}
	f := &rowFilter{view: view}
	f.fields = &fieldScope{Scope: outer, names: view.Columns, get: func(name string) (lang.Value, bool) {
		return named(view.Columns, f.row).Lookup(name)
	}}
	if condition != nil {
		f.test = condition.Compile(f.fields)
	}
	return f
}

func (f *rowFilter) read() machines.Table {
	table := f.view.Read()
	table.Rows = slices.DeleteFunc(table.Rows, func(row machines.Row) bool {
		f.row = row
		return f.test != nil && !f.test().True()
	})
	return table
}

func (in *Interpreter) viewNames() []string {
	var names []string
	for _, view := range in.Session.Machine.Views() {
		names = append(names, view.Name)
	}
	return names
}
