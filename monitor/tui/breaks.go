package tui

import (
	"image"
	"strings"

	"rollcall/machines"
	"rollcall/monitor"
	"rollcall/monitor/tui/paint"
)

// breaksPane lists the breakpoints and watchpoints.
type breaksPane struct {
	base
	list
}

func (p *breaksPane) click(at image.Point) {
	if p.list.click(at); at.X < marginWidth && p.top+at.Y == p.cursor {
		withBreakpoint(switchBreakpoint)(p.u)
	}
}

func (p *breaksPane) paint(area paint.Area) {
	var rows []paint.Line
	for _, b := range p.u.session.Breakpoints() {
		mark, style := paint.Alarm.Text("● "), paint.Plain
		if b.Disabled {
			mark, style = paint.Red.Text("○ "), paint.Faint
		}
		state := "  " + plural(b.Hits, "hit")
		if _, placed := b.Span(); !placed && !b.Trigger.IsEvent() {
			state = "  waiting"
		}
		text := style.Line(strings.Join(strings.Fields(strings.TrimPrefix(b.Command(), "break ")), " "))
		rows = append(rows, append(append(paint.Line{mark, paint.Cyan.Textf("%d ", b.ID)}, text...), paint.Faint.Text(state)))
	}
	if p.paintRows(p.base, area, rows); len(rows) == 0 {
		explain(area, "No breakpoints. F9 sets one in the code; `break on PATTERN` stops at an event.")
	}
}

func withBreakpoint(act func(*ui, *monitor.Breakpoint)) func(*ui) {
	return func(u *ui) {
		if all := u.session.Breakpoints(); u.breaks.cursor < len(all) {
			act(u, all[u.breaks.cursor])
		}
	}
}

func switchBreakpoint(u *ui, b *monitor.Breakpoint) {
	if b.Disabled {
		u.command("enable %d", b.ID)
	} else {
		u.command("disable %d", b.ID)
	}
}

func showBreakpoint(u *ui, b *monitor.Breakpoint) {
	switch span, placed := b.Span(); {
	case !placed || b.Port:
	case b.Trigger.IsWatch():
		u.visit(machines.MemoryAt(span.First))
	default:
		u.visit(machines.CodeAt(span.First))
	}
}

func breaksKeys() []binding {
	return within(breaksName,
		binding{keys: "Enter", hint: "show", help: "show its place", command: "show code|memory A", act: withBreakpoint(showBreakpoint)},
		binding{keys: "Space", hint: "on/off", help: "turn it off or on", command: "disable ID, enable ID", act: withBreakpoint(switchBreakpoint)},
		binding{keys: "a", hint: "add", help: "add one", command: "break", act: func(u *ui) { u.prompt.offer("break ") }},
		binding{keys: "d Delete", hint: "delete", help: "delete it", command: "delete ID", act: withBreakpoint(func(u *ui, b *monitor.Breakpoint) {
			u.command("delete %d", b.ID)
		})},
	)
}
