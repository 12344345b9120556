package tui

import (
	"image"
	"slices"
	"strings"

	"github.com/rivo/tview"

	"rollcall/monitor/tui/paint"
)

// menu is a list to search and choose from, which lies over the panes.
type menu struct {
	list
	u        *ui
	title    string
	question string // for a short list of answers
	search   *tview.InputField
	items    []item
	matching []item
	height   int
}

// item is a row of a menu.
type item struct {
	group, name, about string
	detail             []string // shown below the list, and searched too
	choose             func()
}

func (u *ui) openMenu(title string, items []item) *menu {
	m := &menu{u: u, title: title, items: items, search: newInput(paint.Plain).SetPlaceholder("type to search")}
	m.search.SetChangedFunc(m.narrow)
	m.narrow("")
	u.menu, u.field = m, nil
	return m
}

// narrow keeps the items that have every word, those with them in their names first.
func (m *menu) narrow(text string) {
	words := strings.Fields(strings.ToLower(text))
	has := func(texts ...string) bool {
		all := strings.ToLower(strings.Join(texts, " "))
		return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(all, word) })
	}
	var ranks [4][]item
	for _, it := range m.items {
		starts := len(words) > 0 && strings.HasPrefix(strings.ToLower(it.name), strings.Join(words, " "))
		tests := []bool{starts, has(it.name), has(it.group, it.name, it.about), has(it.name, it.about, strings.Join(it.detail, " "))}
		if rank := slices.Index(tests, true); rank >= 0 {
			ranks[rank] = append(ranks[rank], it)
		}
	}
	m.matching = slices.Concat(ranks[:]...)
	m.list = list{length: len(m.matching)}
}

func (m *menu) choose() {
	if m.cursor < len(m.matching) && m.matching[m.cursor].choose != nil {
		m.u.menu = nil
		m.matching[m.cursor].choose()
	}
}

func (m *menu) paint(room paint.Area) {
	const widest, tallest, widestQuestion = 110, 40, 64
	u := m.u
	width, height := min(room.Dx(), widest), min(room.Dy(), tallest)
	var heading []paint.Line
	if m.question != "" {
		width = min(room.Dx(), widestQuestion)
		heading = paint.Strong.Line(m.question).Wrap(width-4, 0)
		height = len(heading) + len(m.items) + 4
	}
	frame := room.Part((room.Dx()-width)/2, max(room.Dy()-height, 0)/3, width, height)
	frame.Fill(' ', paint.Plain)
	inside := frame.Frame(paint.Cyan, true).Part(1, 0, width-4, height-2)
	frame.Print(1, 0, paint.Accent.With(paint.Selected).Line(" "+m.title+" "))
	inside.Lines(heading)
	if m.question == "" || m.search.GetText() != "" {
		inside.Part(2, len(heading), inside.Dx()-2, 1).Widget(m.search)
		inside.Print(0, len(heading), paint.Accent.Line("/"))
	}
	rows := inside.Part(0, len(heading)+2, inside.Dx(), inside.Dy()-len(heading)-2)
	if slices.ContainsFunc(m.items, func(it item) bool { return it.detail != nil }) {
		rows = m.paintDetail(rows)
	}
	m.paintItems(rows)
	u.mouse.targets = append(u.mouse.targets,
		target{Rectangle: image.Rectangle{Max: room.Max}, click: func(image.Point) { u.menu = nil }},
		target{Rectangle: frame.Rectangle, click: func(image.Point) {}},
		target{Rectangle: rows.Rectangle, scroll: m.move, click: func(at image.Point) {
			if m.click(at); m.top+at.Y == m.cursor {
				m.choose()
			}
		}})
}

// paintDetail tells more of the item at the cursor, and returns the room that is left above.
func (m *menu) paintDetail(area paint.Area) paint.Area {
	split := area.Dy() * 11 / 20
	area.Part(0, split, area.Dx(), 1).Fill('─', paint.Faint)
	if m.cursor < len(m.matching) {
		var lines []paint.Line
		for _, text := range m.matching[m.cursor].detail {
			lines = append(lines, paint.Inline(text, paint.Plain).Wrap(area.Dx(), 0)...)
		}
		area.Part(0, split+1, area.Dx(), area.Dy()).Lines(lines)
	}
	return area.Part(0, 0, area.Dx(), split)
}

func (m *menu) paintItems(area paint.Area) {
	if m.height = area.Dy(); len(m.matching) == 0 {
		explain(area, "Nothing matches.")
	}
	groupWidth, nameWidth := 0, 0
	for _, it := range m.items {
		groupWidth, nameWidth = max(groupWidth, paint.Width(it.group)), max(nameWidth, paint.Width(it.name))
	}
	if m.question == "" {
		nameWidth = min(nameWidth, area.Dx()*3/8)
	}
	first, end := m.fit(len(m.matching), area.Dy())
	for y, it := range m.matching[first:end] {
		line := slices.Concat(paint.Faint.Line(it.group).Fit(groupWidth+1), paint.Strong.Line(it.name).Fit(nameWidth), paint.Plain.Line("  "+it.about))
		if first+y == m.cursor {
			line = paint.Selected.Line(line.Fit(area.Dx()).String())
		}
		area.Print(0, y, line.Cut(area.Dx()))
	}
	m.u.markMore(m.u.canvas.Area(area.Add(image.Pt(1, 0))), first > 0, end < len(m.matching))
}

func menuKeys() []binding {
	return within(inMenu,
		binding{keys: "Enter", hint: "choose", help: "choose the row", act: func(u *ui) { u.menu.choose() }},
		binding{keys: "Up Ctrl-P Shift-Tab", act: func(u *ui) { u.menu.move(-1) }},
		binding{keys: "Down Ctrl-N Tab", hint: "move", act: func(u *ui) { u.menu.move(1) }},
		binding{keys: "PgUp", act: func(u *ui) { u.menu.move(-u.menu.height) }},
		binding{keys: "PgDn", act: func(u *ui) { u.menu.move(u.menu.height) }},
		binding{keys: "Esc Ctrl-C F1 F3", hint: "close", help: "close the menu", act: func(u *ui) { u.menu = nil }},
		binding{keys: "Ctrl-Q", act: func(u *ui) {
			if u.menu.question == "" {
				u.quit()
			}
		}},
	)
}
