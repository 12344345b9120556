package command

import (
	"fmt"
	"math"

	"rollcall/machines"
	"rollcall/monitor"
)

func measureCommands() []*Command {
	const replayed = "It is worked out by replaying the past, so nothing has to be turned on beforehand. It covers the time " +
		"from `profile start`, or else all of history."
	return []*Command{
		{
			Name: "profile", Usage: []string{"[N]", "start"}, Summary: "show the N routines that took the most cycles",
			Help:    replayed + " Inclusive cycles count a routine's calls and interrupts too; exclusive ones do not.",
			Example: "profile start; frames 5; profile 5", Parse: parseProfile, Completes: keywords("start"),
		},
		{
			Name: "coverage", Usage: []string{"PROGRAM"}, Summary: "show which lines of a driver or program have never run",
			Help:    replayed + " PROGRAM is the file's name without its extension. For one without source, it counts bytes.",
			Example: "coverage clock", Parse: parseCoverage, Completes: firstOf((*Interpreter).programNames),
		},
	}
}

func (in *Interpreter) measuredSince() machines.Cycle {
	return min(max(in.measureFrom, in.Session.Timeline.Start()), in.Session.Now())
}

func parseProfile(p *Parser) Action {
	if p.Accept("start") {
		return func(in *Interpreter) error {
			in.measureFrom = in.Session.Now()
			return nil
		}
	}
	n := p.OptionalTerm("a count")
	return func(in *Interpreter) error {
		since, shown := in.measuredSince(), int(in.Count(n, 20, 1, math.MaxInt32))
		routines, err := in.Session.Profile(since)
		if err != nil {
			return err
		}
		var t machines.Table
		for _, r := range routines[:min(shown, len(routines))] {
			share := fmt.Sprintf("%5.1f%%", 100*float64(r.Exclusive)/float64(max(in.Session.Now()-since, 1)))
			t.Add(machines.CodeAt(r.Addr), in.addressValue(r.Addr), machines.Text(r.Name), machines.Dec(r.Calls),
				machines.Dec(r.Inclusive), machines.Dec(r.Exclusive), machines.Text(share))
		}
		in.table("profile", []string{"address", "routine", "calls", "inclusive", "exclusive", "share"}, t, "no time has passed")
		return nil
	}
}

func parseCoverage(p *Parser) Action {
	program := p.Text("a program's name")
	return func(in *Interpreter) error {
		name := in.Text(program)
		coverage, err := in.Session.Coverage(name, in.measuredSince())
		if err == nil {
			in.Out.Emit(CoverageRecord(name, coverage))
		}
		return err
	}
}

// CoverageRecord reports a program's coverage, with each run of lines that never ran.
func CoverageRecord(program string, c monitor.Coverage) Record {
	type gap struct {
		File    string `json:"file"`
		First   int    `json:"first"`
		Last    int    `json:"last"`
		Routine string `json:"routine"`
	}
	gaps, ran := []gap{}, 0
	for i, line := range c.Lines {
		switch last := len(gaps) - 1; {
		case line.Ran:
			ran++
		case last >= 0 && !c.Lines[i-1].Ran && gaps[last].File == line.File && gaps[last].Routine == line.Routine:
			gaps[last].Last = line.Number
		default:
			gaps = append(gaps, gap{line.File, line.Number, line.Number, line.Routine})
		}
	}
	bytes, size := c.Bytes()
	summary := fmt.Sprintf("%s: %d of its %d bytes ran; it has no source, so the rest may be data", program, bytes, size)
	if len(c.Lines) > 0 {
		summary = fmt.Sprintf("%s: %d of %d lines ran (%d%%)", program, ran, len(c.Lines), 100*ran/len(c.Lines))
	}
	lines := []string{summary}
	for _, g := range gaps {
		span := fmt.Sprintf("%s:%d", g.File, g.First)
		if g.Last > g.First {
			span += fmt.Sprintf("-%d", g.Last)
		}
		lines = append(lines, fmt.Sprintf("  never ran: %-20s %s", span, g.Routine))
	}
	return Record{Lines: lines, JSON: struct {
		Coverage string `json:"coverage"`
		Lines    int    `json:"lines"`
		Ran      int    `json:"ran"`
		Bytes    int    `json:"bytes"`
		Size     int    `json:"size"`
		Gaps     []gap  `json:"gaps"`
	}{program, len(c.Lines), ran, bytes, size, gaps}}
}

func (in *Interpreter) programNames() []string {
	var names []string
	for _, program := range in.Session.Symbols.Programs() {
		names = append(names, program.Name)
	}
	return names
}
