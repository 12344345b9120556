package tui

import (
	"image"
	"slices"

	"github.com/gdamore/tcell/v2"
	"github.com/rivo/tview"

	"rollcall/monitor/tui/layout"
	"rollcall/monitor/tui/paint"
	"rollcall/monitor/tui/terminal"
)

// mouse is what the mouse can reach, and what it is doing.
type mouse struct {
	targets []target // as last painted; the later ones lie on top
	pressed [2]image.Point

	edge     *layout.Edge // that is being dragged
	dragFrom image.Point
	dragged  bool
}

// target is a pane, or a place that answers a click.
type target struct {
	image.Rectangle
	pane   string
	click  func(at image.Point)
	scroll func(rows int)
}

// button paints a text that can be clicked, and returns the column after it.
func (u *ui) button(row paint.Area, x int, label paint.Line, click func()) int {
	end := row.Print(x, 0, label)
	u.mouse.targets = append(u.mouse.targets, target{Rectangle: row.Part(x, 0, end-x, 1).Rectangle, click: func(image.Point) { click() }})
	return end
}

func (m *mouse) targetAt(at image.Point) target {
	for _, t := range slices.Backward(m.targets) {
		if at.In(t.Rectangle) {
			return t
		}
	}
	return target{}
}

// point acts on the mouse, and reports whether that may have changed anything.
func (u *ui) point(event terminal.Mouse) bool {
	const wheelRows = 3
	m := &u.mouse
	if u.stale && event.Action != tview.MouseMove {
		u.paint()
	}
	t := m.targetAt(event.At)
	if t.pane == guestName && u.desk.focus == guestName && m.edge == nil {
		u.guest.point(event)
	}
	switch event.Action {
	case tview.MouseLeftDown:
		m.pressed = [2]image.Point{m.pressed[1], event.At}
		u.click(t, event.At)
	case tview.MouseLeftDoubleClick:
		if m.pressed[0] == m.pressed[1] {
			u.doubleClick(t, event.At)
		}
	case tview.MouseScrollUp:
		u.scroll(t, -wheelRows)
	case tview.MouseScrollDown:
		u.scroll(t, wheelRows)
	case tview.MouseMove:
		if m.edge == nil || event.Buttons&tcell.ButtonPrimary == 0 {
			return false
		}
		m.dragged = m.edge.Drag(event.At.Sub(m.dragFrom)) || m.dragged
		m.dragFrom = event.At
	case tview.MouseLeftUp:
		if m.dragged {
			u.report(u.rearranged(u.desk.root))
		}
		m.edge, m.dragged = nil, false
	default:
		return false
	}
	return true
}

func (u *ui) click(t target, at image.Point) {
	switch {
	case t.click != nil:
		t.click(at.Sub(t.Min))
	case t.pane != "":
		u.focus(t.pane)
		u.all[t.pane].click(at.Sub(t.Min))
	default:
		if edge, ok := u.arrange().EdgeAt(at); ok {
			u.mouse.edge, u.mouse.dragFrom = &edge, at
		}
	}
}

// doubleClick in a pane is its Enter; on its top border, it zooms.
func (u *ui) doubleClick(t target, at image.Point) {
	if u.menu != nil {
		return
	}
	for _, slot := range u.arrange().Slots() {
		if at.In(slot.Rect) && at.Y == slot.Rect.Min.Y {
			u.command("pane %s; zoom", slot.Shown)
		}
	}
	if b := u.bindingOf("Enter"); b != nil && b.where == t.pane {
		b.do(u)
	}
}

func (u *ui) scroll(t target, rows int) {
	if t.scroll != nil {
		t.scroll(rows)
	} else if t.pane != "" {
		u.all[t.pane].move(rows)
	}
}
