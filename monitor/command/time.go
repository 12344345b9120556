package command

import (
	"fmt"
	"math"
	"strings"

	"rollcall/machines"
	"rollcall/monitor"
)

func timeCommands() []*Command {
	return []*Command{
		{
			Name: "back", Usage: []string{"[N]"}, Summary: "undo instructions", Example: "back 10", Moves: true, Parse: parseBack,
			Help: "Running on from the past replays what was typed and poked, but repeats no breakpoint's block and no " +
				"printer's output. Changing anything there starts a new future.",
		},
		{
			Name: "reverse", Aliases: []string{"rg"}, Usage: []string{"[PATTERN [if E]]"}, Example: "watch MEMLO; reverse",
			Summary: "run backwards to the previous breakpoint, or to an event", Moves: true, Parse: parseReverse, Completes: patterns,
			Help: "If there is none, it stops at the start of history.",
		},
		{
			Name: "goto", Usage: []string{"EVENT", "cycle N", "start|end"}, Summary: "travel to an event of the trace, or to a moment",
			Example: "goto first(sio.command, event)", Moves: true, Parse: parseGoto, Completes: keywords("cycle", "start", "end"),
		},
		{
			Name: "who", Usage: []string{"A"}, Summary: "say what last wrote to an address, when, and inside which calls",
			Example: "who MEMLO", Parse: parseWho,
		},
		{
			Name: "history", Usage: []string{"[N]"}, Summary: "show the latest instructions, and how far history reaches",
			Example: "history 5", Parse: parseHistory,
		},
		{
			Name: "snapshot", Usage: []string{"save|load FILE"}, Summary: "keep the whole session in a file, or carry on from one",
			Help: "It holds the firmware, the media, the symbols, the breakpoints with their variables and the latest " +
				"20,000 events. History starts again where it is loaded.",
			Example: "snapshot save bug.snap", Host: true, Parse: parseSnapshot, Completes: keywordsThenFiles("save", "load"),
		},
	}
}

// arrive reports the end of a journey.
func (in *Interpreter) arrive(err error) error {
	return in.Report(monitor.Stop{Reason: monitor.Stepped}, err)
}

func parseBack(p *Parser) Action {
	n := p.OptionalTerm("a count")
	return func(in *Interpreter) error {
		if times := in.Count(n, 1, 0, monitor.MaxBack); times > 0 {
			return in.Report(in.Session.Back(int(times)))
		}
		return in.arrive(nil)
	}
}

func parseReverse(p *Parser) Action {
	if !p.More() {
		return func(in *Interpreter) error { return in.Report(in.Session.Reverse()) }
	}
	p.Accept("on")
	pattern, condition := p.optionalPattern(), p.Condition()
	return func(in *Interpreter) error {
		s, filter := in.Session, in.filter(in.scope(), pattern, condition)
		origin := s.Now()
		for e := range s.Log.Backward(filter.Pattern) {
			if e.Cycle < s.Timeline.Start() || !filter.holds(e) {
				continue
			}
			// An event that has only just begun is the present, not the past.
			if err := s.GoToEvent(e.ID); err != nil || s.Now() < origin {
				return in.arrive(err)
			}
		}
		return in.Report(monitor.Stop{Reason: monitor.AtStart}, s.GoToCycle(s.Timeline.Start()))
	}
}

func parseGoto(p *Parser) Action {
	switch p.Choice("start", "end", "cycle") {
	case "start":
		return func(in *Interpreter) error {
			return in.Report(monitor.Stop{Reason: monitor.AtStart}, in.Session.GoToCycle(in.Session.Timeline.Start()))
		}
	case "end":
		return func(in *Interpreter) error { return in.arrive(in.Session.GoToCycle(in.Session.Timeline.End())) }
	case "cycle":
		n := p.Expr("a cycle")
		return func(in *Interpreter) error {
			return in.arrive(in.Session.GoToCycle(machines.Cycle(in.Count(n, 0, 0, math.MaxInt64))))
		}
	default:
		id := p.Expr("an event's number")
		return func(in *Interpreter) error {
			return in.arrive(in.Session.GoToEvent(machines.EventID(in.Count(id, 0, 0, math.MaxInt64))))
		}
	}
}

func parseWho(p *Parser) Action {
	at := p.Expr("an address")
	return func(in *Interpreter) error {
		s, addr := in.Session, in.Address(at)
		w, err := s.Who(addr)
		if err != nil {
			return err
		}
		if w == nil {
			text := fmt.Sprintf("nothing has written to %s since cycle %d", s.CPU.Address(addr), s.Timeline.Start())
			in.Out.Emit(Record{Lines: []string{text}, JSON: Object{machines.Dec(addr).As("who"), machines.Text(text).As("text")}})
			return nil
		}
		text := in.describeAccess(w.Access, w.Calls[0].Place)
		lines := []string{fmt.Sprintf("%s, at cycle %d (%s)", text, w.Cycle, strings.TrimSpace(in.seconds(w.Cycle)))}
		if w.By == "" {
			lines = append(lines, "  "+in.codeText(w.Code))
		}
		var inside machines.Event
		if s.Log.Get(w.Inside, &inside) {
			what, _ := machines.Describe(s.Machine, &inside)
			lines = append(lines, fmt.Sprintf("inside event %d, %s", inside.ID, what))
		}
		callLines, calls := in.describeCalls(w.Calls)
		in.Out.Emit(Record{Lines: append(lines, callLines...), Link: machines.CodeAt(w.PC), JSON: struct {
			Who    uint32           `json:"who"`
			PC     uint32           `json:"pc"`
			Cycle  machines.Cycle   `json:"cycle"`
			Old    byte             `json:"old"`
			New    byte             `json:"new"`
			By     string           `json:"by,omitempty"`
			Inside machines.EventID `json:"inside,omitempty"`
			Calls  []callJSON       `json:"calls"`
			Text   string           `json:"text"`
		}{addr, w.PC, w.Cycle, w.Old, w.New, w.By, w.Inside, calls, text}})
		return nil
	}
}

func parseHistory(p *Parser) Action {
	n := p.OptionalTerm("a count")
	type executedJSON struct {
		Cycle machines.Cycle `json:"cycle"`
		PC    uint32         `json:"pc"`
		Text  string         `json:"text"`
	}
	return func(in *Interpreter) error {
		s := in.Session
		history, err := s.History(int(in.Count(n, 16, 0, 100_000)))
		if err != nil {
			return err
		}
		var lines []string
		objects := []executedJSON{}
		for i, executed := range history {
			// Each line shows the registers that its instruction changed.
			var changes []string
			for r, register := range s.Registers() {
				after := register.Get()
				if i+1 < len(history) {
					after = history[i+1].Registers[r]
				}
				if !register.Hidden && register.Name != "pc" && after != executed.Registers[r] {
					changes = append(changes, strings.ToUpper(register.Name)+"="+RegisterText(register, after))
				}
			}
			line := fmt.Sprintf("%11d  %-42s %s", executed.Cycle, in.codeText(executed.Code), strings.Join(changes, " "))
			lines = append(lines, strings.TrimRight(line, " "))
			objects = append(objects, executedJSON{executed.Cycle, executed.Code.Addr, executed.Code.Text})
		}
		_, size := s.Timeline.Size()
		size += s.Log.Size()
		start, end, clock := s.Timeline.Start(), s.Timeline.End(), s.Machine.Clock()
		lines = append(lines, fmt.Sprintf("history reaches %.3fs back, to cycle %d, and %.3fs ahead; it takes %.1f of %d MB",
			clock.Seconds(s.Now()-start), start, clock.Seconds(end-s.Now()), float64(size)/megabyte, s.Budget()/megabyte))
		in.Out.Emit(Record{Lines: lines, JSON: struct {
			History []executedJSON `json:"history"`
			Start   machines.Cycle `json:"start"`
			End     machines.Cycle `json:"end"`
			Bytes   int            `json:"bytes"`
			Budget  int            `json:"budget"`
		}{objects, start, end, size, s.Budget()}})
		return nil
	}
}

const megabyte = 1 << 20

func parseSnapshot(p *Parser) Action {
	saving, file := p.Expect("save", "load") == "save", p.Text("a file")
	return func(in *Interpreter) error {
		if saving {
			return in.SaveSnapshot(in.Text(file))
		}
		if err := in.MayLeave(); err != nil {
			return err
		}
		return in.LoadSnapshot(in.Text(file))
	}
}
