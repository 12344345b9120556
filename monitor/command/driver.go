package command

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"rollcall/disasm/spell"
	"rollcall/machines"
	"rollcall/monitor"
	"rollcall/monitor/lang"
)

func driverCommands() []*Command {
	return []*Command{
		{
			Name: "os", Usage: []string{"", "NAME [E...] [PARAMETER=E...]"}, Summary: "call the OS by name, or list its calls",
			Help: "The call is made from where the machine stands, and afterwards the registers are put back. Breakpoints work " +
				"inside it; a later `go` then finishes it. `result(NAME)` gives what it returned.",
			Example: "os", Moves: true, Parse: parseOS, Completes: firstOf((*Interpreter).osNames),
		},
		{
			Name: "fault", Usage: []string{"", "DEVICE KIND [nth=N] [count=N] [frames=N] [command=E] [block=E]", "clear [DEVICE]"},
			Summary: "make a peripheral misbehave, or list what each can do",
			Help: "A fault lasts from now until it is cleared. `nth` makes it strike the Nth matching command only; `count` " +
				"says how often it strikes, and `frames` for how long. `command` and `block` narrow what matches. Faults are " +
				"inputs, so they replay.",
			Example: "fault handler1 checksum nth=2", Parse: parseFault, Completes: completeFault,
		},
		{
			Name: "rules", Usage: []string{"", "on|off RULE..."}, Summary: "list the rules that the monitor watches, or turn some on or off",
			Help: "A broken rule is a `problem` event; `break on problem` stops at it. The rules for any CPU are off at first, " +
				"since sound programs break them too.",
			Example: "rules off odd-handler-size", Parse: parseRules, Completes: completeRules,
		},
		checkCommand(),
	}
}

// labelled takes NAME=E, or just E with no name.
func (p *Parser) labelled() assignment {
	a := assignment{pos: p.Pos()}
	if p.AtAssignment() {
		a.name = p.Name("a name")
		p.Expect("=")
	}
	a.value = p.Term("a value")
	return a
}

func parseOS(p *Parser) Action {
	if !p.More() {
		return func(in *Interpreter) error {
			var t machines.Table
			for _, call := range in.Session.OSCalls() {
				t.Add(machines.Link{}, machines.Text(call.Usage()), machines.Text(call.Help))
			}
			in.table("calls", []string{"call", "does"}, t, "this machine has no OS to call")
			return nil
		}
	}
	name := p.Word("the name of a call")
	var list []assignment
	for p.More() {
		list = append(list, p.labelled())
	}
	return func(in *Interpreter) error {
		var args machines.Fields
		for _, a := range list {
			args = append(args, in.Value(a.value).As(a.name))
		}
		return in.Report(in.Session.CallOS(name, args))
	}
}

func (in *Interpreter) reportAnswer(stop monitor.Stop) {
	answer := stop.Answer
	data := make([]rune, len(answer.Data))
	for i, b := range answer.Data {
		data[i] = rune(b)
	}
	in.answer = append(slices.Clone(answer.Results), machines.Text(string(data)).As("data"))
	lines := wrap(append([]string{answer.Name + ":"}, strings.Fields(answer.Results.String())...), " ", pageWidth)
	lines = append(lines, dump(answer.Data, func(offset int) string { return fmt.Sprintf("  +%03X", offset) })...)
	in.Out.Emit(Record{Lines: lines, Stop: &stop, JSON: struct {
		OS     string `json:"os"`
		Result Object `json:"result"`
		Data   []int  `json:"data"`
	}{answer.Name, Object(answer.Results), numbers(answer.Data)}})
}

func compileResult(c callSite) lang.Eval {
	name := strings.ToLower(c.Args[0].Word(c.scope))
	return func() lang.Value {
		value, ok := c.in.answer.Lookup(name)
		if !ok && c.in.answer == nil {
			lang.Fail(c.Pos, "no `os` call has returned yet")
		} else if !ok {
			lang.Fail(c.Pos, "the latest `os` call has no result %s; it gave %s", name, c.in.answer[:len(c.in.answer)-1])
		}
		return value
	}
}

func (in *Interpreter) osNames() []string {
	var names []string
	for _, call := range in.Session.OSCalls() {
		names = append(names, call.Name)
	}
	return names
}

func (in *Interpreter) faultTargets() []machines.FaultTarget {
	if faulty, ok := in.Session.Machine.(machines.Faulty); ok {
		return faulty.FaultTargets()
	}
	return nil
}

var faultOptions = []string{"nth", "count", "frames", "command", "block"}

func parseFault(p *Parser) Action {
	if !p.More() {
		return listFaults
	}
	if p.Accept("clear") {
		var device string
		if p.More() {
			device = strings.ToLower(p.Word("a peripheral"))
		}
		return func(in *Interpreter) error { return in.Session.Apply(machines.Mend{Device: device}) }
	}
	device, kind := p.Text("a peripheral"), p.Text("a kind of fault")
	options := map[string]*lang.Expr{}
	for p.More() {
		name := strings.ToLower(strings.SplitN(p.PeekWord(), "=", 2)[0])
		if !slices.Contains(faultOptions, name) {
			p.Expected(strings.Join(faultOptions, "=, ") + "=")
		}
		p.Name("an option")
		p.Accept("=")
		options[name] = p.Term("a number")
	}
	return func(in *Interpreter) error {
		f := machines.Fault{Kind: strings.ToLower(in.Text(kind)), Until: machines.Never}
		f.Occasion = machines.Whenever(strings.ToLower(in.Text(device)))
		kind, err := in.findFault(f.Device, f.Kind)
		if err != nil {
			return err
		}
		if f.Skip = int(in.Count(options["nth"], 1, 1, math.MaxInt32)) - 1; options["nth"] != nil || kind.Once {
			f.Count = 1
		}
		f.Count = int(in.Count(options["count"], int64(f.Count), 1, math.MaxInt32))
		if frames := in.Count(options["frames"], 0, 1, math.MaxInt32); frames > 0 {
			f.Until = in.Session.Now() + machines.Cycle(frames)*in.Session.Machine.Clock().PerFrame
		}
		for name, field := range map[string]*int64{"command": &f.Command, "block": &f.Block} {
			if e := options[name]; e != nil {
				*field = in.number(e)
			}
		}
		return in.Session.Apply(f)
	}
}

func (in *Interpreter) findFault(device, kind string) (machines.FaultKind, error) {
	targets := in.faultTargets()
	if len(targets) == 0 {
		return machines.FaultKind{}, errors.New("no peripheral is attached that could fail")
	}
	devices, kinds := faultNames(targets, device)
	i, k := slices.Index(devices, device), slices.Index(kinds, kind)
	switch {
	case i < 0:
		return machines.FaultKind{}, fmt.Errorf("no peripheral %s%s (there are %s)",
			device, spell.Hint(device, slices.Values(devices)), strings.Join(devices, ", "))
	case k < 0:
		return machines.FaultKind{}, fmt.Errorf("%s has no fault %s%s (it has %s)",
			device, kind, spell.Hint(kind, slices.Values(kinds)), strings.Join(kinds, ", "))
	}
	return targets[i].Kinds[k], nil
}

// faultNames lists the peripherals, and the faults of one of them.
func faultNames(targets []machines.FaultTarget, device string) (devices, kinds []string) {
	for _, target := range targets {
		devices = append(devices, target.Device)
		for _, kind := range target.Kinds {
			if target.Device == device {
				kinds = append(kinds, kind.Name)
			}
		}
	}
	return devices, kinds
}

func listFaults(in *Interpreter) error {
	var t machines.Table
	armed := in.Session.Machine.Tap().Faults()
	for _, target := range in.faultTargets() {
		for _, kind := range target.Kinds {
			on := slices.ContainsFunc(armed, func(f machines.Fault) bool { return f.Device == target.Device && f.Kind == kind.Name })
			t.Add(machines.Link{}, machines.Text(target.Device), machines.Text(kind.Name), machines.Bool(on), machines.Text(kind.Help))
		}
	}
	in.table("faults", []string{"device", "fault", "armed", "meaning"}, t, "no peripheral is attached that could fail")
	return nil
}

func completeFault(in *Interpreter, before []string, _ string) []string {
	devices, kinds := faultNames(in.faultTargets(), strings.Join(before, " "))
	switch {
	case len(before) == 0:
		return append(devices, "clear")
	case before[0] == "clear":
		return devices
	case len(before) == 1:
		return kinds
	default:
		return faultOptions
	}
}

func parseRules(p *Parser) Action {
	if !p.More() {
		return func(in *Interpreter) error {
			var t machines.Table
			for _, rule := range in.Session.Rules() {
				t.Add(machines.Link{}, machines.Text(rule.Name), machines.Bool(in.Session.Watches(rule.Name)),
					machines.Text(rule.Text), machines.Text(rule.Source))
			}
			in.table("rules", []string{"rule", "on", "says", "source"}, t, "")
			return nil
		}
	}
	on := p.Expect("on", "off") == "on"
	names := []*lang.Expr{p.Text("a rule's name")}
	for p.More() {
		names = append(names, p.Text("a rule's name"))
	}
	return func(in *Interpreter) error {
		for _, name := range names {
			if err := in.Session.SetRule(strings.ToLower(in.Text(name)), on); err != nil {
				return placed(name.Pos, err)
			}
		}
		return nil
	}
}

func completeRules(in *Interpreter, before []string, _ string) []string {
	if len(before) == 0 {
		return []string{"on", "off"}
	}
	var names []string
	for _, rule := range in.Session.Rules() {
		names = append(names, rule.Name)
	}
	return names
}
