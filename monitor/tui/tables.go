package tui

import (
	"cmp"
	"fmt"
	"image"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/monitor/command"
	"rollcall/monitor/tui/paint"
)

// tablesPane shows one of the machine's views at a time.
type tablesPane struct {
	base
	list
	views   []machines.View
	current int
	left    int             // columns scrolled out of sight
	before  map[string]bool // the rows of all views, to mark changes against
	table   machines.Table  // as last painted
	heading int             // the rows above the table's own
}

func (p *tablesPane) reset() { *p = tablesPane{base: p.base, views: p.u.session.Machine.Views()} }

func rowKey(view machines.View, row machines.Row) string { return fmt.Sprint(view.Name, row.Cells) }

func (p *tablesPane) remember() {
	p.before = map[string]bool{}
	for _, view := range p.views {
		for _, row := range view.Read().Rows {
			p.before[rowKey(view, row)] = true
		}
	}
}

func (p *tablesPane) index(name string) int {
	return slices.IndexFunc(p.views, func(view machines.View) bool { return strings.EqualFold(view.Name, name) })
}

func (p *tablesPane) choose(name string) {
	if i := p.index(name); i >= 0 {
		p.turn(i - p.current)
	}
}

// point puts the cursor on the last of some rows, which brings those before it into sight too.
func (p *tablesPane) point(rows []machines.Row) {
	if len(rows) > 0 {
		view := p.views[p.current]
		last := rowKey(view, rows[len(rows)-1])
		p.list = list{cursor: slices.IndexFunc(view.Read().Rows, func(row machines.Row) bool { return rowKey(view, row) == last })}
	}
}

// turn goes to a neighbouring view, if there is one.
func (p *tablesPane) turn(step int) bool {
	if p.current+step < 0 || p.current+step >= len(p.views) {
		return false
	}
	if p.current += step; step != 0 {
		p.list, p.left = list{}, 0
	}
	return true
}

// enter goes to the first view or to the last, as suits the direction of a turn.
func (p *tablesPane) enter(step int) {
	for p.turn(-step) {
	}
}

func (p *tablesPane) tabs() (tabs []tab, current int) {
	for i, view := range p.views {
		label := cmp.Or(view.Title, view.Name)
		if i != p.current {
			label = " " + label + " "
		}
		tabs = append(tabs, tab{paint.Faint.Line(label), tablesName + " " + view.Name})
	}
	return tabs, p.current
}

func (p *tablesPane) click(at image.Point) { p.list.click(at.Sub(image.Pt(0, p.heading))) }

func (p *tablesPane) paint(area paint.Area) {
	if len(p.views) == 0 {
		explain(area, "This machine has no tables.")
		return
	}
	view := p.views[p.current]
	p.table = view.Read()
	var heading []paint.Line
	for _, problem := range p.table.Problems {
		heading = append(heading, paint.Alarm.Line("! "+problem).Wrap(area.Dx(), 2)...)
	}
	if len(p.table.Rows) == 0 {
		area.Lines(append(heading, paint.Faint.Line("Empty: "+view.Help).Wrap(area.Dx(), 0)...))
		return
	}
	const narrow = 60
	lines := command.Tabulate(view.Columns, p.table.Rows)
	if widest(lines) >= area.Dx() && area.Dx() < narrow {
		lines = command.TabulateWith(" ", view.Columns, p.table.Rows)
	}
	names, nameWidth := p.names(view), 0
	if p.left > 0 && widest(lines) >= area.Dx() { // the names stay in sight, to tell the rows by
		nameWidth = min(widest(names), area.Dx()/3) + 1
	}
	p.left = clamp(p.left, 0, widest(lines)+1+nameWidth-area.Dx())
	scrolled := func(mark paint.Span, style paint.Style, line int) paint.Line {
		_, rest := style.Line(lines[line]).Split(p.left)
		if nameWidth > 0 {
			rest = slices.Concat(style.Line(names[line]).Fit(nameWidth-1), paint.Faint.Line("│"), rest)
		}
		return append(paint.Line{mark}, rest...)
	}
	heading = append(heading[:min(len(heading), area.Dy()/2)], scrolled(paint.Gap(1), paint.Cyan, 0))
	area.Lines(heading)
	rows := make([]paint.Line, len(p.table.Rows))
	for i, row := range p.table.Rows {
		if rows[i] = scrolled(paint.Gap(1), paint.Plain, i+1); p.marking() && !p.before[rowKey(view, row)] {
			rows[i] = scrolled(paint.Alarm.Text("*"), paint.Strong, i+1)
		}
	}
	p.heading = len(heading)
	p.paintRows(p.base, area.Part(0, p.heading, area.Dx(), area.Dy()), rows)
}

// names returns the column of names, or else the first, with its heading.
func (p *tablesPane) names(view machines.View) []string {
	column := max(slices.Index(view.Columns, "name"), 0)
	names := []string{view.Columns[column]}
	for _, row := range p.table.Rows {
		names = append(names, row.Cells[column].String())
	}
	return names
}

func widest(lines []string) (width int) {
	for _, line := range lines {
		width = max(width, paint.Width(line))
	}
	return width
}

func tablesKeys() []binding {
	const columns = 12
	return within(tablesName,
		binding{keys: "Enter", hint: "show", help: "show the row's memory or code", command: "show memory|code A", act: func(u *ui) {
			if p := &u.tables; p.cursor < len(p.table.Rows) {
				u.visit(p.table.Rows[p.cursor].Link)
			}
		}},
		binding{keys: "]", hint: "table", help: "go to the next table", command: "pane tab"},
		binding{keys: "Right l", hint: "more", help: "scroll to the right", act: func(u *ui) { u.tables.left += columns }},
		binding{keys: "Left h", help: "scroll to the left", act: func(u *ui) { u.tables.left -= columns }},
	)
}
