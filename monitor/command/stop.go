package command

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/monitor"
	"rollcall/monitor/lang"
)

const breakOptions = "[OPTION...] [if E] [do { ... }]"

const breakOptionsHelp = "The options are `once` (delete it when it has stopped), `hit N` (only count the hits before the Nth), " +
	"`log` (report each hit and go on), `in BANK` (only while that bank is mapped in; see `bank(A)`) and `later` (the " +
	"symbol is not known yet). The `do` block runs at each hit; if it comes to a `go`, the machine does not stop."

func stopCommands() []*Command {
	return []*Command{
		{
			Name: "break", Aliases: []string{"b", "bk"}, Summary: "stop at an address, or on an event",
			Usage: []string{"A [END] " + breakOptions, "FILE:LINE ...", "on PATTERN ...", "after PATTERN ..."},
			Help: "A breakpoint on a symbol, a source line or a driver's entry (`Z.get`) waits until its program is loaded, and " +
				"follows it wherever it goes.\n\n`on` stops as an event begins, and `after` as it ends. In the condition and the " +
				"block its fields are variables (`help events`); a condition that uses a result is tested at the end.\n\n" +
				breakOptionsHelp,
			Example: `break on handler.call if name == "Z" do { print entry; go }`, Parse: parseBreak, Completes: completeBreak,
		},
		{
			Name: "watch", Aliases: []string{"w"}, Summary: "stop after an access to memory or to an I/O port",
			Usage: []string{"[read|write|access|change] [port] A [END] " + breakOptions},
			Help: "The default is `write`, and for a port `access`. `change` is a write of a different value. DMA counts too. In " +
				"the condition and the block, `addr`, `old` and `new` (or `value`) are variables.\n\n" + breakOptionsHelp,
			Example: "watch change MEMLO MEMLO+1 log", Parse: parseWatch,
		},
		{Name: "breaks", Summary: "list the breakpoints and watchpoints", Example: "breaks", Parse: simply(listBreaks)},
		{
			Name: "delete", Aliases: []string{"del"}, Usage: []string{"[ID...]"}, Summary: "delete breakpoints; with no ID, all",
			Example: "delete", Parse: forBreakpoints((*monitor.Session).Delete),
		},
		{
			Name: "disable", Usage: []string{"[ID...]"}, Summary: "turn breakpoints off", Example: "disable",
			Parse: forBreakpoints(func(s *monitor.Session, b *monitor.Breakpoint) { s.Enable(b, false) }),
		},
		{
			Name: "enable", Usage: []string{"[ID...]"}, Summary: "turn breakpoints on again", Example: "enable",
			Parse: forBreakpoints(func(s *monitor.Session, b *monitor.Breakpoint) { s.Enable(b, true) }),
		},
	}
}

// breakRequest is a breakpoint as it was written.
type breakRequest struct {
	template       monitor.Breakpoint
	from, to       *place
	pattern        *lang.Expr
	hit, condition *lang.Expr
	action         *Script
	symbolIsToCome bool
}

var optionWords = []string{"if", "do", "once", "hit", "log", "in", "later", "{"}

func parseBreak(p *Parser) Action {
	if !p.More() {
		return listBreaks
	}
	r := &breakRequest{template: monitor.Breakpoint{Trigger: monitor.OnCode}}
	if when := p.Choice("on", "after"); when != "" {
		r.template.Trigger, r.pattern = monitor.Trigger(when), p.Text("a pattern of events")
	} else {
		r.parsePlaces(p)
	}
	return r.parseOptions(p)
}

func parseWatch(p *Parser) Action {
	r := &breakRequest{}
	b := &r.template
	b.Port = p.Accept("port")
	b.Trigger = monitor.Trigger(p.Choice("read", "write", "access", "change"))
	b.Port = b.Port || p.Accept("port")
	switch {
	case b.Port && b.Trigger == monitor.OnChange:
		lang.Fail(p.Pos(), "a port keeps no value that could change; watch its writes")
	case b.Port && b.Trigger == "":
		b.Trigger = monitor.OnAccess
	case b.Trigger == "":
		b.Trigger = monitor.OnWrite
	}
	r.parsePlaces(p)
	return r.parseOptions(p)
}

func (r *breakRequest) parsePlaces(p *Parser) {
	if p.At("if", "do", "{") {
		p.Expected("an address")
	}
	if r.from = new(p.place("an address")); p.More() && !p.At(optionWords...) {
		r.to = new(p.place("the last address"))
	}
}

func (r *breakRequest) parseOptions(p *Parser) Action {
	for b := &r.template; p.At(optionWords...); {
		if p.At("{") || p.Accept("do") {
			r.action = p.Body()
			b.Action = r.action.text
			continue
		}
		switch p.Choice(optionWords...) {
		case "if":
			r.condition = p.Expr("a condition")
			b.Condition = r.condition.Text
		case "once":
			b.Once = true
		case "hit":
			r.hit = p.Term("a count")
		case "log":
			b.Log = true
		case "in":
			b.Bank = p.Name("a bank")
		case "later":
			r.symbolIsToCome = true
		}
	}
	return r.set
}

func (r *breakRequest) set(in *Interpreter) error {
	b := new(r.template)
	b.FirstHit = int(in.Count(r.hit, 0, 1, math.MaxInt32))
	if r.pattern != nil {
		b.Pattern = in.filter(in.scope(), r.pattern, nil).Pattern.String()
	} else {
		b.From = in.locate(*r.from, r.symbolIsToCome)
	}
	if r.to != nil {
		b.To = new(in.locate(*r.to, r.symbolIsToCome))
	}
	in.bindParsed(b, r.condition, r.action)
	if err := in.Session.Break(b); err != nil {
		return err
	}
	in.say("%d: %s%s", b.ID, strings.Join(strings.Fields(b.Command()), " "), in.breakState(b))
	return nil
}

// breakState says where a breakpoint is, if the command that set it does not.
func (in *Interpreter) breakState(b *monitor.Breakpoint) string {
	span, placed := b.Span()
	switch {
	case b.Trigger.IsEvent() || b.From.Symbol+b.From.File == "":
		return ""
	case placed:
		return "  (at " + in.Session.CPU.Address(span.First) + ")"
	default:
		return "  (waiting for it to be loaded)"
	}
}

func listBreaks(in *Interpreter) error {
	var lines []string
	objects := []Object{}
	for _, b := range in.Session.Breakpoints() {
		span, placed := b.Span()
		object := Object{
			machines.Dec(b.ID).As("id"), machines.Text(b.Command()).As("command"), machines.Bool(!b.Disabled).As("enabled"),
			machines.Dec(b.Hits).As("hits"), machines.Bool(!placed && !b.Trigger.IsEvent()).As("waiting"),
		}
		if placed {
			object = append(object, machines.Dec(span.First).As("address"))
		}
		state := "on "
		if b.Disabled {
			state = "off"
		}
		objects = append(objects, object)
		lines = append(lines, fmt.Sprintf("%3d  %s  %8s  %s%s",
			b.ID, state, count(b.Hits, "hit"), strings.Join(strings.Fields(b.Command()), " "), in.breakState(b)))
	}
	if len(lines) == 0 {
		lines = []string{"no breakpoints"}
	}
	in.Out.Emit(Record{Lines: lines, JSON: map[string][]Object{"breaks": objects}})
	return nil
}

func forBreakpoints(change func(*monitor.Session, *monitor.Breakpoint)) func(*Parser) Action {
	return func(p *Parser) Action {
		var ids []*lang.Expr
		if !p.Accept("all") && p.More() {
			ids = p.terms("a breakpoint's ID")
		}
		return func(in *Interpreter) error {
			all := in.Session.Breakpoints()
			chosen := all
			if ids != nil {
				chosen = nil
			}
			for _, e := range ids {
				id := in.Count(e, 0, 0, math.MaxInt32)
				i := slices.IndexFunc(all, func(b *monitor.Breakpoint) bool { return int64(b.ID) == id })
				if i < 0 {
					lang.Fail(e.Pos, "no breakpoint %d; `breaks` lists them", id)
				}
				chosen = append(chosen, all[i])
			}
			for _, b := range chosen {
				change(in.Session, b)
			}
			return nil
		}
	}
}
