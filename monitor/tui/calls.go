package tui

import (
	"cmp"
	"image"

	"rollcall/machines"
	"rollcall/machines/cpu"
	"rollcall/monitor"
	"rollcall/monitor/command"
	"rollcall/monitor/tui/paint"
)

// callsPane shows the call stack, the innermost routine first.
type callsPane struct {
	base
	list
	calls []monitor.CallLine
}

func (p *callsPane) click(at image.Point) { p.list.click(at) }
func (p *callsPane) remember()            { p.cursor = 0 }

func (p *callsPane) paint(area paint.Area) {
	const roomForAddresses, roomForSource = 26, 48
	s := p.u.session
	p.calls = s.Backtrace()
	rows := make([]paint.Line, len(p.calls))
	for i, call := range p.calls {
		if area.Dx() >= roomForAddresses && call.Place != "" {
			rows[i] = paint.Faint.Line(s.CPU.Address(call.PC) + " ")
		}
		rows[i] = append(rows[i], paint.Plain.Text(cmp.Or(call.Place, s.CPU.Address(call.PC))))
		if call.Frame != nil && call.Frame.How != cpu.Subroutine {
			rows[i] = append(rows[i], paint.Magenta.Text(" ←"+command.EntryName(call)))
		}
		if area.Dx() >= roomForSource && call.Source.Number != 0 {
			rows[i] = append(rows[i], paint.Faint.Textf("  %s:%d", call.Source.File, call.Source.Number))
		}
	}
	p.paintRows(p.base, area, rows)
}

func callsKeys() []binding {
	return within(callsName,
		binding{keys: "Enter", hint: "code", help: "show the place in the code pane", command: "show code A", act: func(u *ui) {
			u.visit(machines.CodeAt(u.calls.calls[u.calls.cursor].PC))
		}},
		binding{keys: "t", hint: "travel", help: "travel to when the routine was entered", command: "goto cycle N", act: func(u *ui) {
			if frame := u.calls.calls[u.calls.cursor].Frame; frame != nil {
				u.command("goto cycle %d", frame.Cycle)
			}
		}},
	)
}
