package tui

import (
	"image"
	"slices"
	"strconv"
	"strings"

	"rollcall/machines"
	"rollcall/monitor/trace"
	"rollcall/monitor/tui/paint"
)

// grouped writes a number with commas between its thousands.
func grouped(n int64) string {
	text := strconv.FormatInt(n, 10)
	for at := len(text) - 3; at > 0; at -= 3 {
		text = text[:at] + "," + text[at:]
	}
	return text
}

func badge(style paint.Style, word string) paint.Span {
	return style.With(paint.Selected).With(paint.Strong).Text(" " + word + " ")
}

// state is what the machine is doing, and more about that.
func (u *ui) state() (word paint.Span, detail string) {
	s := u.session
	past, stopped := s.Now() < s.Timeline.End(), strings.Trim(u.reason+"; "+u.pace.setting(), "; ")
	switch {
	case u.job != nil && u.menu == nil && u.pulsing:
		return badge(paint.Green, "RUNNING"), u.job.label + " (Esc interrupts)"
	case u.running && past:
		return badge(paint.Magenta, "REPLAYING"), u.pace.String()
	case u.running:
		return badge(paint.Green, "RUNNING"), u.pace.String()
	case past:
		return badge(paint.Magenta, "STOPPED in the past"), stopped
	default:
		return badge(paint.Yellow, "STOPPED"), stopped
	}
}

// paintStatus shows the top line. What there is no room for goes, the least needed first.
func (u *ui) paintStatus(row paint.Area) {
	s := u.session
	word, detail := u.state()
	var problems paint.Line
	if n := s.Log.Count(trace.OfClass(machines.ClassProblem)); n > 0 {
		problems = paint.Line{badge(paint.Red, plural(n, "problem")), paint.Gap(1)}
	}
	name, title := paint.Accent.Line(" rollcall "), paint.Plain.Line(" "+s.Machine.Title()+" ")
	state := paint.Line{paint.Gap(1), word, paint.Strong.Text(" " + detail + " ")}
	frame := paint.Line{paint.Faint.Text(" frame "), paint.Plain.Text(grouped(s.Machine.Frame()) + " ")}
	cycle := paint.Line{paint.Faint.Text(" cycle "), paint.Plain.Text(grouped(int64(s.Now())) + " ")}
	spare := func() int { return row.Dx() - slices.Concat(name, title, state, problems, frame, cycle).Width() }
	for _, part := range []struct {
		line    *paint.Line
		shorter paint.Line
	}{{&name, nil}, {&title, paint.Plain.Line(" " + s.Model.Title + " ")}, {&frame, nil}, {&title, nil}, {&cycle, nil}} {
		if spare() < 0 {
			*part.line = part.shorter
		}
	}
	state = state.Cut(state.Width() + spare())
	x := u.button(row, 0, slices.Concat(name, title), func() { u.command("menu") })
	x = u.button(row, x, state, u.runOrStop)
	x = u.button(row, x+spare(), problems, func() { u.command("filter problem; pane trace") })
	row.Print(x, 0, slices.Concat(frame, cycle))
}

func plural(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return grouped(int64(n)) + " " + thing + "s"
}

// withStatus is the screen as it was last painted, but busy. It leaves the machine alone.
func (u *ui) withStatus(doing string) *paint.Canvas {
	canvas := u.canvas.Clone()
	row := canvas.Area(image.Rect(0, 0, canvas.Size.X, 1))
	row.Fill(' ', paint.Plain)
	row.Lines([]paint.Line{{paint.Gap(1), badge(paint.Cyan, "BUSY"), paint.Faint.Text(" Esc interrupts  "), paint.Strong.Text(doing)}})
	return canvas
}

// classLook is how a class of event is shown.
type classLook struct {
	class machines.Class
	mark  rune // on the history strip
	style paint.Style
}

// classLooks has the most telling first.
var classLooks = []classLook{
	{machines.ClassProblem, '!', paint.Alarm},
	{machines.ClassLoad, 'L', paint.Green},
	{machines.ClassPoll, 'P', paint.Magenta},
	{machines.ClassCall, 'c', paint.Cyan},
	{machines.ClassBus, 'b', paint.Yellow},
}

func lookOf(matches func(machines.Class) bool) classLook {
	if i := slices.IndexFunc(classLooks, func(look classLook) bool { return matches(look.class) }); i >= 0 {
		return classLooks[i]
	}
	return classLook{mark: '─', style: paint.Faint}
}

// paintHistory shows all of history as a strip, with its events and the present marked.
func (u *ui) paintHistory(row paint.Area) {
	s := u.session
	start, end, clock := s.Timeline.Start(), s.Timeline.End(), s.Machine.Clock()
	label := paint.Line{paint.Plain.Textf(" %8.3fs", clock.Seconds(s.Now()))}
	if s.Now() < end {
		label = append(label, paint.Faint.Textf(" of %.3fs", clock.Seconds(end)))
	}
	const labelRoom = 22 // kept the same, so that the strip does not shift under a click
	row.Fill(' ', paint.Plain)
	left := row.Print(0, 0, paint.Faint.Line(" history "))
	strip := row.Part(left, 0, row.Dx()-left-labelRoom, 1)
	row.Print(left+strip.Dx(), 0, label)

	width := machines.Cycle(strip.Dx())
	for x, classes := range u.chart.Columns(end, strip.Dx()) {
		look := lookOf(classes.Has)
		strip.Put(x, 0, look.mark, look.style)
	}
	present := width - 1
	if s.Now() < end {
		present = (s.Now() - start) * width / (end - start + 1)
	}
	strip.Put(int(present), 0, '◆', paint.Strong)
	u.mouse.targets = append(u.mouse.targets, target{Rectangle: strip.Rectangle, click: func(at image.Point) {
		u.command("goto cycle %d", start+(end-start)*machines.Cycle(at.X)/(width-1))
	}})
}

// skip travels a twentieth of history backwards or forwards.
func (u *ui) skip(direction machines.Cycle) {
	start, end := u.session.Timeline.Start(), u.session.Timeline.End()
	u.command("goto cycle %d", max(min(u.session.Now()+direction*((end-start)/20+1), end), start))
}
