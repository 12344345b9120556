package tui

import (
	"fmt"

	"rollcall/machines"
	"rollcall/monitor/command"
	"rollcall/monitor/tui/paint"
)

// eventPane takes the trace's selected event apart.
type eventPane struct {
	base
	page
	id machines.EventID
}

func (p *eventPane) caption() string {
	if e := p.u.trace.current(); e != nil {
		return fmt.Sprintf("%d %s", e.ID, e.Kind)
	}
	return ""
}

func (p *eventPane) paint(area paint.Area) {
	s, e := p.u.session, p.u.trace.current()
	if e == nil {
		explain(area, "The event that is selected in the trace is shown here.")
		return
	}
	if e.ID != p.id {
		p.id, p.top = e.ID, 0
	}
	what, outcome := command.Describe(s.Machine, e)
	rows := paint.Strong.Line(what).Wrap(area.Dx(), 2)
	rows = append(rows, flowFields(e.Args, area.Dx())...)
	if outcome != "" {
		rows = append(rows, paint.Strong.Line("→ "+outcome).Wrap(area.Dx(), 2)...)
	}
	rows = append(rows, flowFields(e.Result, area.Dx())...)

	perRow := 4
	for perRow < 16 && len("+00 ")+2*perRow*4 <= area.Dx() {
		perRow *= 2
	}
	for offset := 0; offset < len(e.Data); offset += perRow {
		data := e.Data[offset:min(offset+perRow, len(e.Data))]
		row := paint.Line{paint.Faint.Textf("+%02X ", offset), paint.Plain.Textf("% -*X ", 3*perRow-1, data)}
		for _, code := range data {
			row = append(row, paint.Faint.Text(string(asciiLook(code))))
		}
		rows = append(rows, row)
	}
	facts := fmt.Sprintf("at %s %s, cycle %s", s.CPU.Address(e.PC), s.Symbols.Near(e.PC), grouped(int64(e.Cycle)))
	if e.End > e.Cycle {
		facts += "; took " + plural(int(e.End-e.Cycle), "cycle")
	}
	p.paintRows(p.base, area, append(rows, paint.Faint.Line(facts).Wrap(area.Dx(), 2)...))
}

func eventKeys() []binding {
	stepping := func(rows int) func(*ui) { return func(u *ui) { u.trace.move(rows) } }
	return within(eventName,
		binding{keys: "i Enter Backspace", hint: "trace", help: "go back to the trace", command: "pane trace"},
		binding{keys: "Left h", hint: "earlier", help: "take the trace's previous line", act: stepping(-1)},
		binding{keys: "Right l", hint: "later", help: "take the trace's next line", act: stepping(1)},
	)
}

// flowFields puts as many fields in a row as fit.
func flowFields(fields machines.Fields, width int) (rows []paint.Line) {
	for _, field := range fields {
		if field.Value == machines.Text("") {
			continue
		}
		pair := paint.Line{paint.Cyan.Text("  " + field.Name + " "), paint.Plain.Text(field.Value.String())}
		if last := len(rows) - 1; last >= 0 && rows[last].Width()+pair.Width() <= width {
			rows[last] = append(rows[last], pair...)
		} else {
			rows = append(rows, pair.Wrap(width, 4)...)
		}
	}
	return rows
}
