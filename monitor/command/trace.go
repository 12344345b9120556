package command

import (
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/monitor"
	"rollcall/monitor/host"
	"rollcall/monitor/lang"
	"rollcall/monitor/sequence"
	"rollcall/monitor/symbols"
	"rollcall/monitor/trace"
)

func traceCommands() []*Command {
	return []*Command{
		{
			Name: "trace", Usage: []string{"[PATTERN] [if E] [last N]", "clear", "log FILE|off", "on|off KIND"}, Summary: "list the events so far",
			Help: "A PATTERN is a kind, a glob such as `sio.*`, or a class: `poll`, `load`, `call`, `bus`, `problem`. Join several " +
				"with `|`. In the condition an event's fields are variables (`help events`). As text, repeats fold into one line.\n\n" +
				"`clear` forgets the events so far. `log` writes them to a file and goes on writing there; as JSON lines under " +
				"--json, or if the file is named .json or .jsonl.\n\n" +
				"`on` asks for a kind that is too frequent to record otherwise, such as the IIGS's `tool.call`. A breakpoint on " +
				"the kind does the same.",
			Example: `trace sio.command if reply == "ack" last 5`, Parse: parseTrace, Completes: completeTrace,
		},
		{
			Name: "event", Usage: []string{"EVENT"}, Summary: "show an event's fields and bytes", Example: "event 1", Parse: parseEvent,
		},
		{
			Name: "diagram", Usage: []string{"EVENT [FILE]"}, Summary: "draw an event and those inside it as a sequence diagram",
			Help: "With a file, it writes the diagram there in Mermaid's language.", Example: "diagram 1", Host: true, Parse: parseDiagram,
		},
	}
}

// EventJSON is an event in JSON.
type EventJSON struct {
	Event  machines.EventID `json:"event"`
	Kind   string           `json:"kind"`
	Class  string           `json:"class"`
	Parent machines.EventID `json:"parent"`
	Cycle  machines.Cycle   `json:"cycle"`
	PC     uint32           `json:"pc"`
	Args   Object           `json:"args"`
	Result Object           `json:"result"`
	Text   string           `json:"text"`
	State  string           `json:"state"`
	End    machines.Cycle   `json:"end,omitempty"`
	Data   []int            `json:"data,omitempty"`
}

var stateNames = map[machines.Status]string{machines.Running: "running", machines.Done: "done", machines.Abandoned: "abandoned"}

// Describe puts an event into words, and says so if it has no result.
func Describe(m machines.Machine, e *machines.Event) (what, outcome string) {
	what, outcome = machines.Describe(m, e)
	if e.Status != machines.Done {
		outcome = stateNames[e.Status]
	}
	return what, outcome
}

func (in *Interpreter) seconds(cycle machines.Cycle) string {
	return fmt.Sprintf("%8.3fs", in.Session.Machine.Clock().Seconds(cycle))
}

func (in *Interpreter) eventRecord(e *machines.Event, line trace.Line) Record {
	what, outcome := Describe(in.Session.Machine, e)
	text := what
	if outcome != "" {
		text += ": " + outcome
	}
	what = strings.Repeat("  ", int(line.Depth)) + what
	if line.Repeats > 1 {
		what += fmt.Sprintf("  x%d", line.Repeats)
	}
	row := fmt.Sprintf("%6d %s  %-4s  %-52s  %s", e.ID, in.seconds(e.Cycle), ClassLabel(e.Class), what, outcome)
	return Record{Lines: []string{strings.TrimRight(row, " ")}, JSON: EventJSON{
		e.ID, e.Kind, e.Class.String(), e.Parent, e.Cycle, e.PC, Object(slices.Clone(e.Args)), Object(slices.Clone(e.Result)),
		text, stateNames[e.Status], e.End, numbers(e.Data),
	}}
}

// ClassLabel is a class in at most four letters, for the trace's margin.
func ClassLabel(class machines.Class) string {
	if class == machines.ClassProblem {
		return "RULE"
	}
	return strings.ToUpper(class.String())
}

func parseTrace(p *Parser) Action {
	switch choice := p.Choice("clear", "log", "on", "off"); choice {
	case "on", "off":
		kind := p.Text("a kind of event")
		return func(in *Interpreter) error { return in.Session.Request(in.Text(kind), choice == "on") }
	case "clear":
		return func(in *Interpreter) error {
			in.Session.Log.Clear()
			return nil
		}
	case "log":
		if p.Accept("off") {
			return func(in *Interpreter) error { return in.Session.Unfollow() }
		}
		file := p.Text("a file")
		return func(in *Interpreter) error { return in.logTrace(in.Text(file)) }
	}
	pattern, condition := p.optionalPattern("last"), p.Condition()
	var last *lang.Expr
	if p.Accept("last") {
		last = p.Expr("a count")
	}
	return func(in *Interpreter) error {
		return in.listTrace(in.filter(in.scope(), pattern, condition), int(in.Count(last, math.MaxInt32, 0, math.MaxInt32)))
	}
}

func (in *Interpreter) listTrace(filter *Filter, last int) error {
	s := in.Session
	folder := trace.Folder{Log: s.Log}
	var lines []trace.Line
	for e := range s.Log.All(filter.Pattern) {
		switch {
		case s.Interrupted():
			return monitor.ErrInterrupted
		case !filter.holds(e):
		case in.JSON:
			lines = append(lines, trace.Line{ID: e.ID})
		default:
			folder.Add(e)
		}
	}
	if lines = append(lines, folder.Finish()...); len(lines) == 0 {
		in.say("no such events")
	}
	var e machines.Event
	for _, line := range lines[max(len(lines)-last, 0):] {
		if s.Interrupted() {
			return monitor.ErrInterrupted
		}
		s.Log.Get(line.ID, &e)
		in.Out.Emit(in.eventRecord(&e, line))
	}
	return nil
}

func (in *Interpreter) logTrace(path string) error {
	if in.untrusted {
		return errUntrusted("trace log")
	}
	asJSON := in.JSON || slices.Contains([]string{".json", ".jsonl"}, strings.ToLower(filepath.Ext(path)))
	return in.Session.Follow(path, func(w io.Writer, e *machines.Event) {
		Printer{w, asJSON}.Emit(in.eventRecord(e, trace.Line{Depth: int32(in.Session.Log.Depth(e))}))
	})
}

func parseEvent(p *Parser) Action {
	id := p.Expr("an event's number")
	return func(in *Interpreter) error {
		s, n := in.Session, machines.EventID(in.Count(id, 0, 0, math.MaxInt64))
		var e machines.Event
		if n > s.Log.Last() || !s.Log.Get(n, &e) {
			return fmt.Errorf("there is no event %d in the trace", n)
		}
		record := in.eventRecord(&e, trace.Line{})
		record.Lines = append(record.Lines, in.EventDetail(&e)...)
		in.Out.Emit(record)
		return nil
	}
}

func parseDiagram(p *Parser) Action {
	id := p.Term("an event's number")
	var file *lang.Expr
	if p.More() {
		file = p.Text("a file")
	}
	return func(in *Interpreter) error {
		d, err := sequence.Of(in.Session.Machine, in.Session.Log, machines.EventID(in.Count(id, 0, 0, math.MaxInt64)))
		switch {
		case err != nil:
			return err
		case file == nil:
			in.Out.Emit(Record{Lines: d.Text(), JSON: map[string]string{"diagram": d.Mermaid()}})
			return nil
		}
		if err = host.Write(in.Text(file), []byte(d.Mermaid())); err == nil {
			in.say("wrote the diagram to %s", in.Text(file))
		}
		return err
	}
}

// EventDetail lists all that is known of an event.
func (in *Interpreter) EventDetail(e *machines.Event) []string {
	s := in.Session
	heading := fmt.Sprintf("%s at cycle %d, PC %s", e.Kind, e.Cycle, in.where(e.PC, s.Symbols.Near(e.PC), symbols.Line{}))
	if e.Parent != 0 {
		heading += fmt.Sprintf(", inside event %d", e.Parent)
	}
	if e.End > e.Cycle {
		heading += fmt.Sprintf("; took %d cycles", e.End-e.Cycle)
	}
	lines := []string{heading}
	for _, field := range e.Args {
		lines = append(lines, fmt.Sprintf("     %-12s %s", field.Name, field.Value))
	}
	for _, field := range e.Result {
		lines = append(lines, fmt.Sprintf("  -> %-12s %s", field.Name, field.Value))
	}
	return append(lines, dump(e.Data, func(offset int) string { return fmt.Sprintf("  +%03X", offset) })...)
}
