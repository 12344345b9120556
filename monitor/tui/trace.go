package tui

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"time"

	"rollcall/machines"
	"rollcall/monitor/command"
	"rollcall/monitor/trace"
	"rollcall/monitor/tui/paint"
)

// foldPatience is how long the trace may fold before the screen is painted anyway.
const foldPatience = 3 * time.Millisecond

// tracePane shows the events so far as a tree. It keeps to the latest until the
// user picks a line, and never touches more lines than it shows.
type tracePane struct {
	base
	outline *trace.Outline
	done    float64 // the share of the log that has been folded
	filter  string
	sought  string

	chosen machines.EventID // 0 while it keeps to the latest
	row    int              // of the chosen line
	rows   []int            // the lines in the pane, as last painted

	shut  bool                      // lines hide what is inside them,
	told  map[machines.EventID]bool // but for these
	event machines.Event            // to read into
}

func (p *tracePane) reset() {
	*p = tracePane{base: p.base, outline: trace.NewOutline(p.u.session.Log, nil), done: 1, told: map[machines.EventID]bool{}}
}

// update folds the latest events, if anyone is looking.
func (p *tracePane) update() {
	p.done = 1
	if slices.ContainsFunc([]string{traceName, eventName, diagramName}, func(name string) bool { return !p.u.inside(name).Empty() }) {
		p.done = p.outline.Update(foldPatience)
	}
}

func (p *tracePane) behind() bool   { return p.done < 1 }
func (p *tracePane) followPresent() { p.chosen = 0 }

// browsing reports whether the user is going through the lines, and so wants their details.
func (p *tracePane) browsing() bool { return p.focused() && p.chosen != 0 }

// shown is the line that stands for one, which may be hidden inside it.
func (p *tracePane) shown(index int) int {
	first, _ := p.outline.Range()
	for up := int(p.outline.Line(index).Up); up >= first; up = int(p.outline.Line(up).Up) {
		if p.isShut(up) {
			index = up
		}
	}
	return index
}

// isShut reports whether a line hides what is inside it. One that spells a text
// does so unasked, since its inside tells only of the first character.
func (p *tracePane) isShut(index int) bool {
	line := p.outline.Line(index)
	if shut, told := p.told[line.ID]; told {
		return shut
	}
	return p.shut || line.Spells && line.Repeats > 1
}

func (p *tracePane) holdsMore(index int) bool {
	_, end := p.outline.Range()
	return index+1 < end && int(p.outline.Line(index+1).Up) == index
}

// step finds the line that is shown before or after one.
func (p *tracePane) step(index, direction int) (next int, ok bool) {
	first, end := p.outline.Range()
	if next = index + direction; direction > 0 && p.isShut(index) {
		next = p.outline.After(index)
	}
	if next < first || next >= end {
		return index, false
	}
	return p.shown(next), true
}

// cursor is the chosen line, or else the latest.
func (p *tracePane) cursor() (index int, ok bool) {
	first, end := p.outline.Range()
	if first >= end {
		return 0, false
	}
	if index = end - 1; p.chosen != 0 {
		index = max(p.outline.Index(p.chosen), first)
	}
	return p.shown(index), true
}

// current reads the event at the cursor, or returns nil.
func (p *tracePane) current() *machines.Event {
	if index, ok := p.cursor(); ok && p.u.session.Log.Get(p.outline.Line(index).ID, &p.event) {
		return &p.event
	}
	return nil
}

func (p *tracePane) choose(index int) {
	if row := slices.Index(p.rows, index); row >= 0 {
		p.row = row
	}
	p.chosen = p.outline.Line(index).ID
}

func (p *tracePane) move(rows int) {
	index, ok := p.cursor()
	switch first, _ := p.outline.Range(); {
	case !ok:
	case rows == -farthest:
		p.chosen, p.row = p.outline.Line(first).ID, 0
	case rows == farthest:
		p.followPresent()
	default:
		direction := clamp(rows, -1, 1)
		for range rows * direction {
			index, ok = p.step(index, direction)
		}
		p.row += rows
		if p.choose(index); !ok && rows > 0 {
			p.followPresent()
		}
	}
}

func (p *tracePane) click(at image.Point) {
	if at.Y < len(p.rows) {
		p.choose(p.rows[at.Y])
	}
}

func (p *tracePane) caption() string {
	var notes []string
	log := p.u.session.Log
	if p.filter != "" {
		notes = append(notes, "filter "+p.filter)
	}
	if p.behind() {
		notes = append(notes, fmt.Sprintf("reading, %.0f%%", 100*p.done))
	}
	notes = append(notes, plural(int(log.Last()-log.First()+1), "event"))
	if ahead := log.Recorded() - log.Last(); ahead > 0 {
		notes = append(notes, grouped(int64(ahead))+" ahead")
	}
	return strings.Join(notes, ", ")
}

func (p *tracePane) paint(area paint.Area) {
	cursor, ok := p.cursor()
	if p.rows = p.rows[:0]; !ok {
		if p.filter != "" {
			explain(area, "No event matches the filter. `filter` alone, or `0` in this pane, shows them all.")
		} else {
			explain(area, "Polls, loads and calls appear here as the machine runs.")
		}
		return
	}
	p.rows = append(p.rows, cursor)
	extend := func(direction, length int) (more bool) {
		for {
			at := max(direction, 0) * (len(p.rows) - 1)
			next, ok := p.step(p.rows[at], direction)
			if !ok || len(p.rows) >= length {
				return ok
			}
			p.rows = slices.Insert(p.rows, at+max(direction, 0), next)
		}
	}
	extend(-1, min(p.row+1, area.Dy()))
	below := extend(1, area.Dy())
	p.u.markMore(area, extend(-1, area.Dy()), below)
	p.row = slices.Index(p.rows, cursor)
	for y, index := range p.rows {
		line := p.line(index, area.Dx())
		if index == cursor {
			line = p.selected(line, area.Dx())
		}
		area.Print(0, y, line.Mark(p.sought, paint.Found))
	}
}

// line writes a line: when, what class, what, and how it ended.
func (p *tracePane) line(index, width int) paint.Line {
	const roomForIDs, deepest = 110, 12
	s, line, e := p.u.session, p.outline.Line(index), &p.event
	if !s.Log.Get(line.ID, e) {
		return nil
	}
	look := lookOf(func(class machines.Class) bool { return class == e.Class })
	var lead paint.Line
	if width >= roomForIDs {
		lead = paint.Line{paint.Faint.Textf("%*d ", len(fmt.Sprint(s.Log.Recorded())), e.ID)}
	}
	twig := "▾ "
	switch {
	case !p.holdsMore(index):
		twig = "  "
	case p.isShut(index):
		twig = "▸ "
	}
	clock := s.Machine.Clock()
	lead = append(lead,
		paint.Faint.Textf("%*.3fs ", len(fmt.Sprintf("%.3f", clock.Seconds(s.Now()))), clock.Seconds(e.Cycle)),
		look.style.Textf("%-4s ", command.ClassLabel(e.Class)), paint.Gap(2*min(int(line.Depth), deepest)), paint.Faint.Text(twig))

	what, outcome := command.Describe(s.Machine, e)
	words, result, repeats := paint.Plain.Line(what), look.style.Line(outcome), paint.Line{}
	switch {
	case e.Class == machines.ClassProblem:
		words = words.With(paint.Alarm)
	case line.Spells && line.Repeats > 1:
		result = look.style.Line(p.spell(line, width))
	case e.Status != machines.Done:
		result = paint.Stressed.Line(outcome)
	}
	if line.Repeats > 1 {
		repeats = paint.Strong.Line(" x" + grouped(int64(line.Repeats)))
	}
	// The outcomes stand in a column where both sides fit, and else share the room.
	room := width - lead.Width() - repeats.Width()
	result = result.Cut(max(room-words.Width()-2, room*2/5))
	left := slices.Concat(lead, words.Cut(room-result.Width()-min(result.Width(), 2)), repeats)
	column := clamp(min(width*3/5, 84), left.Width()+2, width-result.Width())
	return append(append(left, paint.Gap(column-left.Width())), result...)
}

// spell writes the text that a run of calls has moved, a character at a time.
func (p *tracePane) spell(line trace.Line, most int) string {
	var text []rune
	for _, code := range p.outline.Spelt(line, most) {
		cell := p.u.character(code)
		if code&0x7F < ' ' { // a control code, whatever picture it has
			cell.Rune = '·'
		}
		text = append(text, cell.Rune)
	}
	return `"` + string(text) + `"`
}
