package command

import (
	"errors"
	"fmt"
	"slices"

	"rollcall/machines"
	"rollcall/monitor"
	"rollcall/monitor/lang"
	"rollcall/monitor/trace"
)

// bind compiles a breakpoint that was stored as text.
func (in *Interpreter) bind(b *monitor.Breakpoint) (err error) {
	var condition *lang.Expr
	var action *Script
	if b.Condition != "" {
		if condition, err = lang.ParseExpr(b.Condition, in.Session.CPU.Banked); err != nil {
			return err
		}
	}
	if b.Action != "" {
		if action, err = in.Compile(lang.Source{Name: fmt.Sprintf("breakpoint %d", b.ID), Text: b.Action}); err != nil {
			return err
		}
	}
	return lang.Try(func() { in.bindParsed(b, condition, action) })
}

// bindParsed gives a breakpoint its closures. They keep the variables, and the
// trust, of the place where it was set.
func (in *Interpreter) bindParsed(b *monitor.Breakpoint, condition *lang.Expr, action *Script) {
	fields, focus := in.hitFields(b)
	locals, untrusted := in.locals, in.untrusted
	within := func(hit *monitor.Hit, work func() error) error {
		outerLocals, outerTrust := in.locals, in.untrusted
		defer func() { in.locals, in.untrusted = outerLocals, outerTrust }()
		in.locals, in.untrusted = locals, untrusted
		focus(hit)
		return work()
	}
	if condition != nil {
		test := condition.Compile(fields)
		b.Test = func(hit *monitor.Hit) (holds bool, err error) {
			in.testing = true
			err = within(hit, func() error { return lang.Try(func() { holds = test().True() }) })
			in.testing = false
			return holds, err
		}
		b.AtEnd = in.kindsNeedingResults(fields.used)
	}
	if action == nil && !b.Log {
		return
	}
	b.Passes = b.Log || action.endsInGo()
	b.Act = func(hit *monitor.Hit) (stops bool, err error) {
		if b.Log {
			in.logHit(hit)
		}
		if action == nil {
			return false, nil
		}
		in.acting++
		defer func() { in.acting-- }()
		err = within(hit, func() error { return in.runWith(fields, action) })
		if errors.Is(err, errResume) {
			return false, nil
		}
		return !b.Log, err
	}
}

// hitFields makes the scope of a breakpoint, and the function that points it at a hit.
func (in *Interpreter) hitFields(b *monitor.Breakpoint) (*fieldScope, func(*monitor.Hit)) {
	outer := globalScope{in}
	if b.Trigger.IsEvent() {
		pattern, err := trace.ParsePattern(b.Pattern, in.Session.Machine.Tap().Kinds())
		if err != nil {
			lang.Fail(lang.Position{}, "%w", err)
		}
		filter := in.filterOf(outer, pattern, nil)
		// At a hit, the PC and the time are the machine's own.
		filter.fields.names = slices.DeleteFunc(filter.fields.names, func(name string) bool { return name == "pc" || name == "cycle" })
		return filter.fields, func(hit *monitor.Hit) { filter.event = hit.Event }
	}
	var access machines.Access
	fields := &fieldScope{Scope: outer, get: func(name string) (lang.Value, bool) {
		switch name {
		case "addr":
			return in.addressValue(access.Addr), true
		case "old":
			return machines.Hex8(access.Old), true
		default:
			return machines.Hex8(access.New), true
		}
	}}
	if b.Trigger.IsWatch() {
		fields.names = []string{"addr", "old", "new", "value"}
	}
	return fields, func(hit *monitor.Hit) { access = hit.Access }
}

func (in *Interpreter) kindsNeedingResults(used []string) map[string]bool {
	kinds := map[string]bool{}
	for _, kind := range in.Session.Machine.Tap().Kinds() {
		kinds[kind.Name] = slices.ContainsFunc(used, func(name string) bool {
			return name == "took" || slices.Contains(kind.Results, name) && !slices.Contains(kind.Args, name)
		})
	}
	return kinds
}

func (in *Interpreter) logHit(hit *monitor.Hit) {
	s, text := in.Session, in.describeHit(hit)
	in.Out.Emit(Record{Lines: []string{fmt.Sprintf("%s  %s", in.seconds(hit.Cycle), text)}, JSON: struct {
		Hit   int            `json:"hit"`
		PC    uint32         `json:"pc"`
		Cycle machines.Cycle `json:"cycle"`
		Text  string         `json:"text"`
	}{hit.Breakpoint.ID, s.PC(), hit.Cycle, text}})
}
