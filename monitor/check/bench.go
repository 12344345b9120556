package check

import (
	"fmt"
	"slices"
	"time"

	"rollcall/disasm"
	"rollcall/machines"
	"rollcall/machines/cpu"
	"rollcall/monitor"
	"rollcall/monitor/trace"
)

// osCallLimit is longer than any OS's time-outs and retries together.
const osCallLimit = 90 * time.Second

// bench implements machines.Bench on a session.
type bench struct {
	session *monitor.Session
	options Options
	plan    monitor.Plan // what the user asked for, less the driver
	report  *Report

	started   bool
	since     machines.EventID // the check in progress has the events after this
	tolerated []string
	allowed   time.Duration // for a call of the OS
}

// These leave a check, or all of them, by panic, as testing.T does by Goexit.
type (
	outcome struct {
		verdict Verdict
		detail  string
	}
	abort struct{ err error }
)

func (b *bench) Driver() machines.File     { return b.report.Driver }
func (b *bench) Machine() machines.Machine { return b.session.Machine }
func (b *bench) Allow(limit time.Duration) { b.allowed = limit }
func (b *bench) Tolerate(rules ...string)  { b.tolerated = append(b.tolerated, rules...) }

func (b *bench) Failf(format string, args ...any) {
	panic(outcome{Failed, fmt.Sprintf(format, args...)})
}
func (b *bench) Skipf(format string, args ...any) {
	panic(outcome{Skipped, fmt.Sprintf(format, args...)})
}

func (b *bench) Must(err error) {
	if err != nil {
		b.Failf("%v", err)
	}
}

func (b *bench) Register(name string) uint32 {
	register, found := cpu.Find(b.Machine().CPU(), name)
	if !found {
		b.Failf("no register %s", name)
	}
	return register.Get()
}

func (b *bench) Bytes(addr uint32, count int) []byte {
	return b.session.PeekRange(machines.Span(addr, count))[:count]
}

func (b *bench) View(name string) []machines.Fields {
	view, found := machines.FindView(b.Machine(), name)
	if !found {
		b.Failf("no view %s", name)
	}
	return view.Fields(view.Read())
}

func (b *bench) Check(name, claim string, body func()) bool {
	if b.tolerated, b.allowed = nil, osCallLimit; b.started {
		b.since = b.session.Log.Last()
	}
	ended := b.try(body)
	result := Result{Name: name, Claim: claim, Verdict: ended.verdict, Detail: ended.detail}
	if b.started {
		result.Cycle = b.session.Now()
	}
	b.report.Results = append(b.report.Results, result)
	b.options.Each(result)
	if name == b.options.StopAfter {
		panic(abort{})
	}
	return result.Verdict == Passed
}

func (b *bench) try(body func()) (ended outcome) {
	defer func() {
		switch left := recover().(type) {
		case nil:
		case outcome:
			ended = left
		default:
			panic(left)
		}
	}()
	body()
	return ended
}

func (b *bench) Start(config machines.Config) {
	b.gatherCoverage()
	if err := b.session.Build(b.plan.With(config)); err != nil {
		panic(abort{err})
	}
	b.started, b.since, b.report.Title = true, 0, b.session.Machine.Title()
	problems := &monitor.Breakpoint{Trigger: monitor.OnEvent, Pattern: machines.KindProblem}
	problems.Test = func(hit *monitor.Hit) (bool, error) {
		return !slices.Contains(b.tolerated, hit.Event.Args.Text("rule")), nil
	}
	if err := b.session.Break(problems); err != nil {
		panic(abort{err})
	}
}

func (b *bench) Do(inputs ...machines.Input) {
	for _, input := range inputs {
		b.Must(b.session.Apply(input))
	}
}

// limited runs the machine for at most some emulated time, and fails the check
// for any stop that was not asked for.
func (b *bench) limited(what string, limit time.Duration, run func() (monitor.Stop, error)) monitor.Stop {
	s := b.session
	usual := s.Limit
	s.Limit = max(limit, 1)
	stop, err := run()
	s.Limit = usual
	switch {
	case err != nil:
		b.Failf("%v", err)
	case stop.Reason == monitor.Interrupted:
		panic(abort{monitor.ErrInterrupted})
	case stop.Reason == monitor.Halted:
		b.Failf("it crashes at %s: %s", b.place(s.PC()), stop.Note)
	case stop.Hit != nil:
		e := stop.Hit.Event
		b.Failf("%s, at %s (rule %s; %s)", e.Args.Text("detail"), b.place(e.PC), e.Args.Text("rule"), e.Args.Text("source"))
	case stop.Reason == monitor.AtLimit && what != "":
		b.Failf("waited %v for %s; the CPU is at %s", limit, what, b.place(s.PC()))
	}
	return stop
}

func (b *bench) place(addr uint32) string {
	s := b.session
	text := "$" + s.CPU.Address(addr)
	if near := s.Symbols.Near(addr); near != "" {
		text += " " + near
	}
	if line, ok := s.Symbols.Line(addr); ok {
		text += fmt.Sprintf(" in %s:%d", line.File, line.Number)
	}
	return text
}

func (b *bench) Await(what string, limit time.Duration, done func() bool) {
	b.limited(what, limit, func() (monitor.Stop, error) { return b.session.Wait(done) })
}

func (b *bench) Wait(d time.Duration) { b.Await("", d, func() bool { return false }) }

func (b *bench) Call(addr uint32, limit time.Duration) {
	b.limited(b.place(addr)+" to return", limit, func() (monitor.Stop, error) { return b.session.Call(addr) })
}

func (b *bench) OS(name string, args ...machines.Field) (machines.Fields, []byte) {
	stop := b.limited(name+" to return", b.allowed, func() (monitor.Stop, error) { return b.session.CallOS(name, args) })
	return stop.Answer.Results, stop.Answer.Data
}

func (b *bench) Events(kind string) (events []machines.Event) {
	log := b.session.Log
	for e := range log.Between(b.since, log.Last(), trace.Pattern{}) {
		if e.Kind == kind && e.ID > b.since {
			events = append(events, e.Clone())
		}
	}
	return events
}

func (b *bench) coverage() monitor.Coverage {
	coverage, _ := b.session.Coverage(b.report.Driver.Stem(), 0) // a driver that never loaded has none
	return coverage
}

func (b *bench) Executed() []disasm.Instruction { return b.coverage().Instructions }

// gatherCoverage adds what the present machine has run to the report.
func (b *bench) gatherCoverage() {
	if b.started && b.options.StopAfter == "" {
		b.report.Coverage.Merge(b.coverage())
	}
}
