package tui

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/monitor"
	"rollcall/monitor/command"
	"rollcall/monitor/trace"
)

// mentions reports whether an event's words have a text, which is in lower case.
func (p *tracePane) mentions(e *machines.Event, text string) bool {
	what, outcome := command.Describe(p.u.session.Machine, e)
	return strings.Contains(strings.ToLower(what+" "+outcome+" "+e.Kind), text)
}

func (p *tracePane) lineMentions(line trace.Line, text string) bool {
	const longestText = 256
	return p.u.session.Log.Get(line.ID, &p.event) && p.mentions(&p.event, text) ||
		line.Spells && line.Repeats > 1 && strings.Contains(strings.ToLower(p.spell(line, longestText)), text)
}

// setFilter takes "[PATTERN] [if E]", as `trace` does, or several patterns; or else words that a line must have.
func (p *tracePane) setFilter(text string) error {
	var keep func(*machines.Event) bool
	text = strings.TrimSpace(text)
	filter, err := p.u.in.ParseFilter(text)
	if either, wrong := p.u.in.ParseFilter(strings.Join(strings.Fields(text), "|")); err != nil && wrong == nil {
		filter, err = either, nil
	}
	switch {
	case text == "":
	case err == nil:
		keep = filter.Matches
	case slices.Contains(strings.Fields(text), "if"):
		return err
	default:
		lower := strings.ToLower(text)
		keep = func(e *machines.Event) bool { return p.mentions(e, lower) }
	}
	p.filter, p.outline, p.rows = text, trace.NewOutline(p.u.session.Log, keep), nil
	return nil
}

func (p *tracePane) editFilter() {
	old := p.filter
	f := p.u.edit("filter", "words; any of poll load call bus problem; or PATTERN if E", func(text string) { p.u.report(p.setFilter(text)) })
	// A condition that is half typed leaves the filter as it was.
	f.input.SetText(old).SetChangedFunc(func(text string) { _ = p.setFilter(text) })
	f.cancel = func() { p.u.report(p.setFilter(old)) }
}

// catchUp folds all that is left, for a command that needs every line.
func (p *tracePane) catchUp() error {
	for done := 0.0; done < 1; done = p.outline.Update(foldPatience) {
		if p.u.progress(done); p.u.session.Interrupted() {
			return monitor.ErrInterrupted
		}
	}
	return nil
}

// find chooses the nearest line with the text that is sought, going round at the ends.
func (p *tracePane) find(direction int) error {
	if p.sought == "" {
		return errors.New("nothing has been looked for yet; give a text")
	}
	if err := p.catchUp(); err != nil {
		return err
	}
	first, end := p.outline.Range()
	from, _ := p.cursor()
	if p.chosen == 0 {
		from = end
	}
	text, count := strings.ToLower(p.sought), end-first
	for n := 1; n <= count; n++ {
		index := first + (from-first+n*direction+count)%count
		if p.lineMentions(p.outline.Line(index), text) {
			for p.shown(index) != index {
				p.setShut(p.shown(index), false)
			}
			p.choose(index)
			return nil
		}
		if p.u.progress(float64(n) / float64(count)); p.u.session.Interrupted() {
			return monitor.ErrInterrupted
		}
	}
	return fmt.Errorf("no line of the trace has %q", p.sought)
}

func (p *tracePane) setShut(index int, shut bool) {
	p.told[p.outline.Line(index).ID] = shut
}

func (p *tracePane) shutAll(shut bool) {
	p.shut = shut
	clear(p.told)
}

// unfold shows what is inside a line, and after that each of its repeats.
func (p *tracePane) unfold(index int) {
	switch line := p.outline.Line(index); {
	case p.holdsMore(index) && p.isShut(index) && (!line.Spells || line.Repeats == 1):
		p.setShut(index, false)
	case line.Repeats > 1:
		p.outline.SetApart(line.ID, true)
	}
}

// fold undoes unfold; and where there is nothing to undo, goes to the line that holds this one.
func (p *tracePane) fold(index int) {
	switch first, _ := p.outline.Range(); {
	case p.outline.Apart(p.outline.Line(index).ID):
		p.outline.SetApart(p.outline.Line(index).ID, false)
	case p.holdsMore(index) && !p.isShut(index):
		p.setShut(index, true)
	case int(p.outline.Line(index).Up) >= first:
		p.choose(int(p.outline.Line(index).Up))
	}
}

// atCursor makes a key's act of what is done to a line.
func atCursor(act func(p *tracePane, index int)) func(*ui) {
	return func(u *ui) {
		if index, ok := u.trace.cursor(); ok {
			u.trace.choose(index)
			act(&u.trace, index)
		}
	}
}

// withEvent makes a key's act of what is done with the event at the cursor.
func withEvent(act func(u *ui, e *machines.Event)) func(*ui) {
	return func(u *ui) {
		if e := u.trace.current(); e != nil {
			act(u, e)
		}
	}
}

func traceKeys() []binding {
	return within(traceName,
		binding{keys: "Enter", hint: "travel", help: "travel to the event", command: "goto EVENT", act: withEvent(func(u *ui, e *machines.Event) {
			u.command("goto %d", e.ID)
		})},
		binding{keys: "Space", hint: "fold", help: "hide or show what is inside the line", command: "fold EVENT", act: atCursor(func(p *tracePane, i int) {
			p.setShut(i, !p.isShut(i))
		})},
		binding{keys: "Right l", help: "unfold the line, and then its repeats", command: "unfold EVENT", act: atCursor((*tracePane).unfold)},
		binding{keys: "Left h", help: "fold the line, or go to the one that holds it", command: "fold EVENT", act: atCursor((*tracePane).fold)},
		binding{keys: "-", help: "fold every line", command: "fold"},
		binding{keys: "+ =", help: "unfold every line", command: "unfold"},
		binding{keys: "f", hint: "filter", help: "filter as you type", command: "filter TEXT", act: func(u *ui) { u.trace.editFilter() }},
		binding{keys: "1", help: "show only the polls", command: "filter poll"},
		binding{keys: "2", help: "show only the loads", command: "filter load"},
		binding{keys: "3", help: "show only the calls", command: "filter call"},
		binding{keys: "4", help: "show only other bus traffic", command: "filter bus"},
		binding{keys: "5 !", help: "show only the problems", command: "filter problem"},
		binding{keys: "0", help: "show every event", command: "filter"},
		binding{keys: "/", hint: "find", help: "look backwards for a text", command: "find TEXT", act: func(u *ui) {
			f := u.edit("find", "words in a line of the trace", func(string) { u.command("find") })
			f.input.SetChangedFunc(func(text string) { u.trace.sought = text })
			f.cancel, u.trace.sought = func() { u.trace.sought = "" }, ""
		}},
		binding{keys: "n", help: "find an earlier line with the text", command: "find"},
		binding{keys: "N", help: "find a later line with the text", command: "find later"},
		binding{keys: "d", hint: "diagram", help: "draw the exchange as a sequence diagram", command: "pane diagram"},
		binding{keys: "i", help: "go to the event's fields and bytes", command: "pane event"},
		binding{keys: "c", help: "show the code where it happened", command: "show code A", act: withEvent(func(u *ui, e *machines.Event) {
			u.visit(machines.CodeAt(e.PC))
		})},
		binding{keys: "b", help: "stop at events of its kind", command: "break on KIND", act: withEvent(func(u *ui, e *machines.Event) {
			if plainPlace.MatchString(e.Kind) { // a snapshot may call a kind anything
				u.command("break on %s", e.Kind)
			}
		})},
		binding{keys: ".", help: "travel on to the next event", command: "goto EVENT", act: func(u *ui) {
			log := u.session.Log
			for e := range log.Between(log.Last(), log.Recorded(), trace.Pattern{}) {
				if e.ID > log.Last() {
					u.command("goto %d", e.ID)
					return
				}
			}
		}},
		binding{keys: ",", help: "travel back to the previous event", command: "reverse *"},
		binding{keys: "e", help: "travel to the end of history", command: "goto end"},
	)
}
