// Package sequence draws an event and all that it holds as a sequence diagram,
// in characters or in Mermaid's language.
//
// It knows no machine, only how kinds of event are named. "sio.call" is a call
// of someone named sio; "sio.command" goes over a bus to the device that its
// first argument names; an event of any other kind is a note.
package sequence

import (
	"fmt"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/monitor/trace"
)

// The most that a diagram holds.
const (
	maxEvents = 20_000
	maxSteps  = 400
)

// Diagram is who said what to whom.
type Diagram struct {
	Parties []string
	Steps   []Step
}

// Step is an arrow from one party to another, or a note beside one.
type Step struct {
	Kind     StepKind
	From, To int
	Text     string
}

// StepKind says what a step is.
type StepKind uint8

// The kinds of step.
const (
	Call StepKind = iota
	Reply
	Note
)

// Of makes the diagram of an event, as far as it has come by now.
func Of(m machines.Machine, log *trace.Log, id machines.EventID) (Diagram, error) {
	var e machines.Event
	if id > log.Last() || id < log.First() || !log.Get(id, &e) {
		return Diagram{}, fmt.Errorf("there is no event %d in the trace", id)
	}
	lines, whole := inside(log, &e)
	d := Diagram{Parties: []string{"caller"}}
	var open []Step // by depth: what ends each event that has begun
	closeTo := func(depth int) {
		for ; len(open) > depth; open = open[:len(open)-1] {
			if end := open[len(open)-1]; end.Text != "" {
				d.Steps = append(d.Steps, end)
			}
		}
	}
	for _, line := range lines {
		if closeTo(int(line.Depth)); len(d.Steps) >= maxSteps {
			whole = false
			break
		}
		caller := 0
		if len(open) > 0 {
			caller = open[len(open)-1].From
		}
		log.Get(line.ID, &e)
		open = append(open, d.begin(m, &e, caller, int(line.Repeats)))
	}
	if !whole {
		d.Steps = append(d.Steps, Step{Kind: Note, Text: "(the rest is left out)"})
	}
	closeTo(0)
	return d, nil
}

// inside folds an event and its descendants.
func inside(log *trace.Log, root *machines.Event) (lines []trace.Line, whole bool) {
	folder, family := trace.Folder{Log: log}, map[machines.EventID]bool{}
	for e := range log.Between(root.ID, log.Last(), trace.Pattern{}) {
		switch {
		case root.Status != machines.Running && e.Cycle > root.End && !family[e.Parent]:
			return folder.Finish(), true
		case e.ID > root.ID+maxEvents:
			return folder.Finish(), false
		case e.ID == root.ID || family[e.Parent]:
			family[e.ID] = true
			folder.Add(e)
		}
	}
	return folder.Finish(), true
}

// begin adds an event's first step, and returns its last.
func (d *Diagram) begin(m machines.Machine, e *machines.Event, caller, repeats int) Step {
	what, outcome := machines.Describe(m, e)
	if repeats > 1 {
		what += fmt.Sprintf(" (%d times)", repeats)
	}
	switch e.Status {
	case machines.Running:
		outcome = ""
	case machines.Abandoned:
		outcome = "never returned"
	}
	callee := caller
	if name := party(e); name != "" {
		if !slices.Contains(d.Parties, name) {
			d.Parties = append(d.Parties, name)
		}
		callee = slices.Index(d.Parties, name)
	}
	if callee == caller {
		d.Steps = append(d.Steps, Step{Note, caller, caller, strings.TrimSuffix(what+": "+outcome, ": ")})
		return Step{From: caller}
	}
	if outcome == "" && e.Status == machines.Done {
		outcome = "done"
	}
	d.Steps = append(d.Steps, Step{Call, caller, callee, what})
	return Step{Reply, callee, caller, outcome}
}

func party(e *machines.Event) string {
	switch system, verb, _ := strings.Cut(e.Kind, "."); {
	case verb == "command" && len(e.Args) > 0:
		return e.Args[0].Name + " " + e.Args[0].Value.String()
	case verb == "call" || verb == "command":
		return system
	default:
		return ""
	}
}
