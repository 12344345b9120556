package tui

import (
	"image"

	"rollcall/monitor/tui/paint"
)

// farthest is a move to the start or the end of anything.
const farthest = 1 << 30

func clamp(n, least, most int) int { return max(min(n, most), least) }

// list is a cursor on rows that may not all fit.
type list struct {
	cursor, top, length int
}

func (l *list) move(rows int) { l.cursor = clamp(l.cursor+rows, 0, l.length-1) }

func (l *list) click(at image.Point) { l.cursor = clamp(l.top+at.Y, 0, l.length-1) }

// fit scrolls the cursor into view, and returns the rows to show.
func (l *list) fit(length, height int) (first, end int) {
	l.length = length
	l.move(0)
	l.top = clamp(clamp(l.top, l.cursor-height+1, l.cursor), 0, length-height)
	return l.top, min(l.top+height, length)
}

// paintRows paints the rows that fit.
func (l *list) paintRows(b base, area paint.Area, rows []paint.Line) {
	first, end := l.fit(len(rows), area.Dy())
	if l.cursor < len(rows) {
		rows[l.cursor] = b.selected(rows[l.cursor], area.Dx())
	}
	area.Lines(rows[first:end])
	b.u.markMore(area, first > 0, end < len(rows))
}

// page is text that scrolls, with no cursor.
type page struct{ top int }

func (p *page) move(rows int) { p.top = max(p.top+rows, 0) }

func (p *page) paintRows(b base, area paint.Area, rows []paint.Line) {
	p.top = clamp(p.top, 0, len(rows)-area.Dy())
	area.Lines(rows[p.top:])
	b.u.markMore(area, p.top > 0, p.top+area.Dy() < len(rows))
}

// markMore shows on the border beside an area that it has rows out of sight.
func (u *ui) markMore(area paint.Area, above, below bool) {
	border := u.canvas.Area(area.Add(image.Pt(1, 0)))
	if above {
		border.Put(area.Dx()-1, 0, '▲', paint.Accent)
	}
	if below {
		border.Put(area.Dx()-1, area.Dy()-1, '▼', paint.Accent)
	}
}

// trail is the places that a pane has been taken from.
type trail []footprint

type footprint struct {
	addr  uint32
	focus string // the pane that led away from it, or the prompt
}

func (t *trail) leave(u *ui, addr uint32) {
	const longest = 100
	*t = append((*t)[max(len(*t)-longest, 0):], footprint{addr, u.desk.focus})
}

// back returns the latest place, and gives the focus back to the pane that led away from it.
func (t *trail) back(u *ui) (addr uint32, ok bool) {
	if len(*t) == 0 {
		return 0, false
	}
	last := (*t)[len(*t)-1]
	if *t = (*t)[:len(*t)-1]; u.hasPane(last.focus) && last.focus != lessonName {
		u.focus(last.focus)
	}
	return last.addr, true
}
