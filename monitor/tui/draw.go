package tui

import (
	"fmt"
	"image"
	"slices"
	"time"

	"rollcall/monitor/tui/layout"
	"rollcall/monitor/tui/paint"
)

const (
	// framePeriod is the least time between two paintings of a running machine.
	framePeriod = 50 * time.Millisecond
	// paintShare keeps the painting of a running machine to one part in so many of the time.
	paintShare = 25
)

// hurry has the screen painted as soon as it can be.
func (u *ui) hurry() { u.stale, u.redraw = true, time.Time{} }

// refresh paints the screen if that is due, and until then lets the trace catch up.
// Keys that are waiting come first.
func (u *ui) refresh() {
	if u.trace.behind() && u.inbox.empty() && time.Now().Before(u.redraw) {
		u.trace.update()
		u.stale = true
	}
	now := time.Now()
	idle := !u.running && !u.pulsing && !u.trace.behind()
	if !u.stale || now.Before(u.redraw) && !idle || !u.inbox.empty() && now.Sub(u.shown) < framePeriod {
		return
	}
	u.show()
	u.redraw = now.Add(max(framePeriod, paintShare*u.shown.Sub(now)))
	u.stale = u.trace.behind()
}

func (u *ui) show() {
	u.paint()
	u.display.Show(u.canvas)
	u.stale, u.shown = false, time.Now()
}

func (u *ui) tooSmall() bool { return u.size.X < leastSize.X || u.size.Y < leastSize.Y }

// paint makes a new canvas of the whole screen.
func (u *ui) paint() {
	size := u.size
	u.canvas, u.mouse.targets = paint.NewCanvas(size), nil
	whole := u.canvas.Area(image.Rectangle{Max: size})
	u.noticeMachine()
	if u.tooSmall() {
		whole.Lines(paint.Plain.Line(fmt.Sprintf(
			"This terminal is too small: it is %dx%d, and rollcall needs %dx%d. Enlarge it, or quit with Ctrl-Q and use `rollcall --plain`.",
			size.X, size.Y, leastSize.X, leastSize.Y)).Wrap(size.X, 0))
		if u.menu != nil {
			u.menu.paint(whole)
		}
		return
	}
	row := func(y int) paint.Area { return whole.Part(0, y, size.X, 1) }
	u.trace.update()
	for _, slot := range u.arrange().Slots() {
		u.paintSlot(slot)
	}
	u.paintStatus(row(0))
	u.paintHistory(row(size.Y - 3))
	u.prompt.paint(row(size.Y - 2))
	u.paintHints(row(size.Y - 1))
	u.console.paintDrawer(whole.Part(0, 1, size.X, size.Y-1-rowsBelowPanes))
	if u.field != nil {
		u.field.paint(u, row(size.Y-2))
	}
	if u.menu != nil {
		u.canvas.Cursor = nil
		u.menu.paint(whole.Part(0, 1, size.X, size.Y-2))
	}
}

func (u *ui) paintSlot(slot *layout.Node) {
	name, frame := slot.Shown, u.canvas.Area(u.frameOf(slot))
	if name != u.desk.focus && slices.Contains(slot.Panes, eventName) && u.trace.browsing() {
		name = eventName
	}
	border, focused := paint.Faint, name == u.desk.focus
	switch {
	case name == u.lesson.topic():
		border = paint.Magenta.With(paint.Strong)
	case focused:
		border = paint.Cyan
	}
	inside := frame.Frame(border, focused)
	frame.Join()
	u.mouse.targets = append(u.mouse.targets, target{Rectangle: inside.Rectangle, pane: name})
	if !inside.Empty() {
		u.all[name].paint(inside)
	}
	u.paintTabs(frame.Part(1, 0, frame.Dx()-2, 1), slot.Panes, name)
}

// tab is a title in a slot's top border.
type tab struct {
	label  paint.Line
	target string // for `pane`
}

func (u *ui) tabs(names []string, shown string) (tabs []tab, current int) {
	for _, name := range names {
		if name != shown {
			tabs = append(tabs, tab{paint.Faint.Line(" " + paneTitle(name) + " "), name})
			continue
		}
		own, front := []tab{{paint.Plain.Line(paneTitle(name)), name}}, 0
		if name == tablesName && len(u.tables.views) > 0 {
			own, front = u.tables.tabs()
		}
		style, title := paint.Strong, " "+own[front].label.String()+" "
		switch name {
		case u.desk.focus:
			style = paint.Accent.With(paint.Selected)
		case u.lesson.topic():
			style, title = paint.Magenta.With(paint.Selected), " ▶"+title
		}
		own[front].label = style.Line(title)
		tabs, current = append(tabs, own...), len(tabs)+front
	}
	return tabs, current
}

// paintTabs shows as many tabs as fit, round the one in front, and then its caption.
func (u *ui) paintTabs(row paint.Area, names []string, shown string) {
	tabs, current := u.tabs(names, shown)
	var caption paint.Line
	if text := u.all[shown].caption(); text != "" {
		caption = append(paint.Plain.Line(" "+text).Cut(row.Dx()-tabs[current].label.Width()-3), paint.Gap(1))
	}
	width := func(tabs []tab) (total int) {
		for _, t := range tabs {
			total += t.label.Width()
		}
		return total
	}
	room := row.Dx() - 2 - caption.Width()
	first, end := current, current+1
	for grown := true; grown; {
		before := end - first
		if end < len(tabs) && width(tabs[first:end+1]) <= room {
			end++
		}
		if first > 0 && width(tabs[first-1:end]) <= room {
			first--
		}
		grown = end-first > before
	}
	shownTabs := slices.Clone(tabs[first:end])
	if first > 0 {
		shownTabs = slices.Insert(shownTabs, 0, tab{paint.Accent.Line("‹"), tabs[first-1].target})
	}
	if end < len(tabs) {
		shownTabs = append(shownTabs, tab{paint.Accent.Line("›"), tabs[end].target})
	}
	x := 0
	for _, t := range shownTabs {
		x = u.button(row, x, t.label, func() { u.command("pane %s", t.target) })
	}
	row.Print(row.Dx()-caption.Width(), 0, caption)
}

// paintHints shows the keys of the pane with the focus, and then the common ones.
func (u *ui) paintHints(row paint.Area) {
	x := 0
	for _, h := range u.hints(row.Dx()) {
		x = u.button(row, x, h.line(), func() { h.do(u) })
	}
}
