package command

import (
	"errors"
	"fmt"
	"math"

	"rollcall/machines"
	"rollcall/monitor"
	"rollcall/monitor/lang"
	"rollcall/monitor/symbols"
)

func runCommands() []*Command {
	return []*Command{
		{
			Name: "go", Aliases: []string{"g"}, Usage: []string{"[A]"}, Summary: "run until something stops the machine",
			Help: "With an address it sets the PC first. In a breakpoint's block it ends the block, and the machine does not " +
				"stop. With no screen it gives up after ten emulated minutes (`set limit`), which ends the script with status 3.",
			Example: "break on sio.command once; go", Moves: true, Parse: parseGo,
		},
		{
			Name: "step", Aliases: []string{"z"}, Usage: []string{"[N]", "line"}, Example: "step 3", Moves: true,
			Summary: "run instructions or a source line, into calls and interrupts", Parse: stepping(false),
		},
		{
			Name: "next", Aliases: []string{"n"}, Usage: []string{"[N]", "line"}, Example: "next", Moves: true,
			Summary: "run instructions or a source line, over calls and interrupts", Parse: stepping(true),
		},
		{
			Name: "finish", Aliases: []string{"ret"}, Summary: "run until the routine or interrupt returns", Moves: true,
			Example: "until SIOV; finish", Parse: simply(func(in *Interpreter) error { return in.Report(in.Session.Finish()) }),
		},
		{
			Name: "until", Aliases: []string{"un"}, Usage: []string{"A|FILE:LINE"}, Summary: "run until the PC comes to a place",
			Example: "until CIOV", Moves: true, Parse: parseUntil,
		},
		{
			Name: "wait", Usage: []string{"E"}, Summary: "run until a condition holds", Help: "It is tested twice a frame.",
			Example: `wait onscreen("READY")`, Moves: true, Parse: parseWait,
		},
		{
			Name: "frames", Usage: []string{"N"}, Summary: "run to the start of the Nth video frame from now",
			Example: "frames 60", Moves: true, Parse: parseFrames,
		},
		{
			Name: "call", Usage: []string{"A [REG=E...]"}, Summary: "run a subroutine, and show the registers that it leaves",
			Help:    "It returns to the present PC. If a breakpoint stops it first, a later `go` stops at its return.",
			Example: "poke 600 e8 60; call 600 x=4", Moves: true, Parse: parseCall,
		},
		{
			Name: "reset", Usage: []string{"[warm|cold]"}, Summary: "press the reset key, or turn the power off and on",
			Help:    "Source files are assembled again; if one has changed, the start is cold. Cycles, frames and history run on.",
			Example: "reset cold", Parse: parseReset, Completes: keywords("warm", "cold"),
		},
	}
}

// errResume is how `go` leaves a breakpoint's action.
var errResume = errors.New("go on")

func parseGo(p *Parser) Action {
	at := p.OptionalTerm("an address")
	p.bareGo = at == nil
	return func(in *Interpreter) error {
		if at != nil {
			if err := in.Session.Apply(machines.SetRegister{Name: "pc", Value: in.Address(at)}); err != nil {
				return err
			}
		}
		if in.acting > 0 {
			return errResume
		}
		return in.Report(in.Session.Go())
	}
}

func stepping(over bool) func(*Parser) Action {
	return func(p *Parser) Action {
		if p.Accept("line") {
			return func(in *Interpreter) error { return in.Report(in.Session.StepLine(over)) }
		}
		n := p.OptionalTerm("a count")
		return func(in *Interpreter) error {
			step := in.Session.Step
			if over {
				step = in.Session.Next
			}
			if times := in.Count(n, 1, 0, math.MaxInt64); times > 0 {
				return in.Report(step(times))
			}
			return in.Report(monitor.Stop{Reason: monitor.Stepped}, nil)
		}
	}
}

func parseUntil(p *Parser) Action {
	at := p.place("an address")
	return func(in *Interpreter) error { return in.Report(in.Session.Until(in.locate(at, false))) }
}

func parseWait(p *Parser) Action {
	condition := p.Expr("a condition")
	return func(in *Interpreter) error {
		test := condition.Compile(in.scope())
		return in.Report(in.Session.Wait(func() bool { return test().True() }))
	}
}

func parseFrames(p *Parser) Action {
	n := p.Expr("a count of frames")
	return func(in *Interpreter) error { return in.Report(in.Session.Frames(in.Count(n, 0, 0, math.MaxInt32))) }
}

func parseCall(p *Parser) Action {
	at, registers := p.Term("an address"), p.assignments()
	return func(in *Interpreter) error {
		addr := in.Address(at)
		if err := in.setRegisters(registers); err != nil {
			return err
		}
		stop, err := in.Session.Call(addr)
		if err != nil || stop.Reason != monitor.Returned {
			return in.Report(stop, err)
		}
		in.reportRegisters()
		return nil
	}
}

func parseReset(p *Parser) Action {
	cold := p.Choice("warm", "cold") == "cold"
	return func(in *Interpreter) error {
		in.nextCode = nil
		return in.Session.Reset(cold)
	}
}

type stopJSON struct {
	Stop       monitor.Reason   `json:"stop"`
	PC         uint32           `json:"pc"`
	Cycle      machines.Cycle   `json:"cycle"`
	Breakpoint int              `json:"breakpoint,omitempty"`
	Cause      machines.EventID `json:"cause,omitempty"`
	Text       string           `json:"text,omitempty"`
}

// Report tells of the end of a run. A limit or an interrupt ends the script.
func (in *Interpreter) Report(stop monitor.Stop, err error) error {
	if err != nil {
		return err
	}
	s := in.Session
	in.nextCode = nil
	record := stopJSON{Stop: stop.Reason, PC: s.PC(), Cycle: s.Now(), Text: in.Explain(stop)}
	if stop.Answer != nil {
		in.reportAnswer(stop)
		return nil
	}
	if stop.Reason == monitor.Returned {
		record.Stop = monitor.Stepped
		defer in.reportRegisters()
	}
	if hit := stop.Hit; hit != nil {
		if record.Breakpoint = hit.Breakpoint.ID; hit.Event != nil {
			record.Cause = hit.Event.ID
		}
	}
	code := s.Disassemble(s.PC())
	heading := fmt.Sprintf("at %s, cycle %d", in.where(code.Addr, s.Symbols.Near(code.Addr), code.Source), s.Now())
	if record.Text != "" {
		heading = record.Text + "; " + heading
	}
	in.Out.Emit(Record{Lines: []string{heading, in.markedCode(code)}, JSON: record, Stop: &stop})

	switch stop.Reason {
	case monitor.AtLimit:
		return fmt.Errorf("%w in %v of emulated time; `set limit SECONDS` or --limit allows more", ErrLimit, s.Limit)
	case monitor.Interrupted:
		return monitor.ErrInterrupted
	default:
		return nil
	}
}

var stopWords = map[monitor.Reason]string{
	monitor.AtLimit: "time is up", monitor.AtStart: "history starts here", monitor.Halted: "the CPU has halted",
	monitor.Interrupted: "interrupted", monitor.Returned: "the call has returned",
}

// Explain says why the machine stopped, unless it simply did as it was told.
func (in *Interpreter) Explain(stop monitor.Stop) string {
	text := stopWords[stop.Reason]
	if stop.Reason == monitor.Halted && in.Session.Machine.Tap().Resumable() {
		text = "the program has crashed"
	}
	if stop.Hit != nil {
		text = in.describeHit(stop.Hit)
	}
	if stop.Note != "" {
		text += ": " + stop.Note
	}
	return text
}

func (in *Interpreter) describeHit(hit *monitor.Hit) string {
	s, b, access := in.Session, hit.Breakpoint, hit.Access
	switch {
	case hit.Event != nil:
		what, outcome := machines.Describe(s.Machine, hit.Event)
		if outcome != "" && hit.Event.Status == machines.Done {
			what += ": " + outcome
		}
		return fmt.Sprintf("break %d: %s", b.ID, what)
	case b.Trigger.IsWatch():
		return fmt.Sprintf("watch %d: %s", b.ID, in.describeAccess(access, s.Symbols.Near(access.PC)))
	default:
		return fmt.Sprintf("break %d: %s", b.ID, b.From)
	}
}

func (in *Interpreter) describeAccess(a machines.Access, place string) string {
	s := in.Session
	target, name := "$"+s.CPU.Address(a.Addr), s.Symbols.Data(a.Addr)
	if a.Port {
		target, name = "port "+lang.Show(machines.Hex8(a.Addr)), s.Symbols.Port(a.Addr)
	} else if a.Write {
		name = s.Symbols.Stored(a.Addr)
	}
	if name != "" {
		target = name + " (" + target + ")"
	}
	who := a.By
	if who == "" {
		who = in.where(a.PC, place, symbols.Line{})
	}
	switch {
	case !a.Write:
		return fmt.Sprintf("%s read $%02X from %s", who, a.New, target)
	case a.Port:
		return fmt.Sprintf("%s wrote $%02X to %s", who, a.New, target)
	default:
		return fmt.Sprintf("%s wrote $%02X over $%02X at %s", who, a.New, a.Old, target)
	}
}
