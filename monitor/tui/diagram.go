package tui

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"rollcall/machines"
	"rollcall/monitor/sequence"
	"rollcall/monitor/tui/paint"
)

// diagramPane draws the exchange that the trace's selected event is, or is a part of.
type diagramPane struct {
	base
	page
	id    machines.EventID
	drawn machines.Cycle
	lines []string
}

func (p *diagramPane) reset() { *p = diagramPane{base: p.base} }

func (p *diagramPane) caption() string {
	if p.id == 0 {
		return ""
	}
	return fmt.Sprint("event ", p.id)
}

// subject is the selected event if it holds others, or else the one that holds it.
func (p *diagramPane) subject() machines.EventID {
	t := &p.u.trace
	index, ok := t.cursor()
	if !ok || t.current() == nil {
		return 0
	}
	if e := t.current(); !t.holdsMore(index) && t.filter == "" && e.Parent >= p.u.session.Log.First() {
		return e.Parent
	}
	return t.outline.Line(index).ID
}

func (p *diagramPane) paint(area paint.Area) {
	s, id := p.u.session, p.subject()
	if id != p.id {
		p.top = 0
	}
	if id != p.id || s.Now() != p.drawn {
		p.id, p.drawn, p.lines = id, s.Now(), nil
		if d, err := sequence.Of(s.Machine, s.Log, id); err == nil {
			p.lines = d.Text()
		}
	}
	if p.lines == nil {
		explain(area, "The exchange that is selected in the trace is drawn here.")
		return
	}
	area.Lines([]paint.Line{paint.Accent.Line(p.lines[0])})
	var rows []paint.Line
	for _, line := range p.lines[1:] {
		words := strings.TrimLeft(line, " |-.<>*")
		rows = append(rows, paint.Line{paint.Cyan.Text(strings.TrimSuffix(line, words)), paint.Plain.Text(words)})
	}
	p.paintRows(p.base, area.Part(0, 1, area.Dx(), area.Dy()), rows)
}

func diagramKeys() []binding {
	return within(diagramName,
		binding{keys: "d Enter", hint: "trace", help: "go back to the trace", command: "pane trace"},
		binding{keys: "x", hint: "export", help: "write the diagram as Mermaid", command: "diagram EVENT FILE", act: func(u *ui) {
			id := cmp.Or(u.diagram.id, 1)
			u.edit("write to", "a file", func(file string) {
				u.command("diagram %d %s", id, strconv.Quote(file))
			}).input.SetText(fmt.Sprintf("event-%d.mmd", id))
		}},
	)
}
