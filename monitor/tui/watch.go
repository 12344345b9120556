package tui

import (
	"image"

	"rollcall/monitor/lang"
	"rollcall/monitor/tui/paint"
)

// watchPane shows expressions, with their values now.
type watchPane struct {
	base
	list
	watched []watched
}

type watched struct {
	expr   *lang.Expr
	before lang.Value
}

func (p *watchPane) click(at image.Point) { p.list.click(at) }

func (p *watchPane) remember() {
	for i, w := range p.watched {
		p.watched[i].before, _ = p.u.in.Glance(w.expr) // an error is shown when it is painted
	}
}

func (p *watchPane) paint(area paint.Area) {
	rows := make([]paint.Line, len(p.watched))
	for i, w := range p.watched {
		value, err := p.u.in.Glance(w.expr)
		shown := paint.Plain.Line(lang.Show(value))
		switch {
		case err != nil:
			shown = paint.Red.Line(plainError(err).Error())
		case value != w.before && p.marking():
			shown = append(shown.With(paint.Changed), paint.Alarm.Text("*"))
		}
		name := paint.Line{paint.Faint.Textf("%d ", i+1), paint.Cyan.Text(w.expr.Text)}.Cut(max(area.Dx()-shown.Width()-1, area.Dx()/2))
		rows[i] = append(append(name, paint.Gap(1)), shown...)
	}
	if p.paintRows(p.base, area, rows); len(rows) == 0 {
		explain(area, "`display E` shows an expression's value here.")
	}
}

func watchKeys() []binding {
	return within(watchName,
		binding{keys: "a Enter", hint: "add", help: "add an expression", command: "display E", act: func(u *ui) {
			u.edit("display", "an expression", func(text string) { u.command("display %s", text) })
		}},
		binding{keys: "d Delete", hint: "delete", help: "delete it", command: "undisplay N", act: func(u *ui) {
			if len(u.watch.watched) > 0 {
				u.command("undisplay %d", u.watch.cursor+1)
			}
		}},
	)
}
