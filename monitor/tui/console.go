package tui

import (
	"errors"
	"image"
	"slices"
	"strings"

	"rollcall/monitor/command"
	"rollcall/monitor/lang"
	"rollcall/monitor/tui/paint"
)

const (
	scrollback = 10_000
	// tickerRows is how much the drawer keeps of what a running machine's breakpoints say.
	tickerRows = 3
)

// consolePane keeps all that commands have said. The latest answer also rises over
// the panes in a drawer, unless the console is in sight and has room for it.
type consolePane struct {
	base
	lines []paint.Line
	above int // lines scrolled back from the end

	drawer       []paint.Line
	drawerTop    int
	drawerHeight int
	aside        bool // the drawer has what is not among the lines
	newsworthy   bool // it has more than confirmations
	echo         string
}

// begin starts the answer to a command. A key's command is echoed only if it answers.
func (p *consolePane) begin(text string, typed bool) {
	if p.echo = text; typed {
		p.dismiss()
		p.print(nil, paint.Plain, false)
	}
}

func (p *consolePane) print(texts []string, style paint.Style, raise bool) {
	for line := range strings.Lines(p.echo) {
		p.lines = append(p.lines, paint.Accent.Line("> "+strings.TrimSuffix(line, "\n")))
	}
	if p.aside {
		p.dismiss()
	}
	for _, text := range texts {
		line := style.Line(paint.ExpandTabs(text))
		if p.lines = append(p.lines, line); raise {
			p.drawer = append(p.drawer, line)
		}
	}
	keep := scrollback
	if p.u.job == nil && p.u.running {
		keep = tickerRows
	}
	p.lines, p.drawer = p.lines[max(len(p.lines)-scrollback, 0):], p.drawer[max(len(p.drawer)-keep, 0):]
	p.echo, p.above, p.u.stale = "", 0, true
}

// answer takes a command's record. The status line tells of a stop, which also outdates mere confirmations.
func (p *consolePane) answer(record command.Record, shown bool) {
	p.print(record.Lines, paint.Plain, !shown && record.Stop == nil)
	if record.Stop == nil {
		p.newsworthy = p.newsworthy || record.JSON != nil
	} else if !p.newsworthy {
		p.dismiss()
	}
}

func (p *consolePane) notice(text string) {
	p.print(strings.Split(text, "\n"), paint.Yellow, true)
	p.newsworthy = true
}

func (p *consolePane) fail(err error) {
	p.print(strings.Split("! "+plainError(err).Error(), "\n"), paint.Alarm, true)
}

// plainError leaves out the place of a mistake that is in no file.
func plainError(err error) error {
	if placed, ok := errors.AsType[*lang.Error](err); ok && placed.Pos.Filename == "" {
		return placed.Err
	}
	return err
}

// tell shows something in the drawer that is not worth keeping.
func (p *consolePane) tell(text string) {
	p.drawer, p.drawerTop, p.aside = []paint.Line{paint.Plain.Line(text)}, 0, true
}

// dismiss closes the drawer, and reports whether it was open.
func (p *consolePane) dismiss() bool {
	open := len(p.drawer) > 0 && p.drawerHeight > 0
	p.drawer, p.drawerTop, p.drawerHeight, p.aside, p.newsworthy = nil, 0, 0, false, false
	return open
}

// leaf turns a page of the drawer. If that is closed, it opens on the earlier output.
func (p *consolePane) leaf(direction int) {
	if p.drawerHeight == 0 && direction < 0 {
		p.drawer, p.drawerTop, p.aside = slices.Clone(p.lines), farthest, true
	}
	p.drawerTop += direction * p.drawerHeight
}

func wrapAll(lines []paint.Line, width int) []paint.Line {
	var rows []paint.Line
	for _, line := range lines {
		rows = append(rows, line.Wrap(width, 2)...)
	}
	return rows
}

func (p *consolePane) paintDrawer(room paint.Area) {
	u, lines := p.u, p.drawer
	most := room.Dy()*3/4 - 1
	if u.pulsing { // the latest, while it is still coming
		lines = lines[max(len(lines)-most, 0):]
	}
	p.drawerHeight = 0
	if own := u.inside(consoleName); len(lines) == 0 || !p.aside && p.fits(own) {
		return
	}
	rows := wrapAll(lines, room.Dx()-2)
	p.drawerHeight = min(len(rows), most)
	p.drawerTop = clamp(p.drawerTop, 0, len(rows)-p.drawerHeight)
	area := room.Part(0, room.Dy()-p.drawerHeight-1, room.Dx(), p.drawerHeight+1)
	area.Fill(' ', paint.Plain)
	area.Part(0, 0, area.Dx(), 1).Fill('━', paint.Cyan)
	area.Part(1, 1, area.Dx()-1, p.drawerHeight).Lines(rows[p.drawerTop:])
	if len(rows) > p.drawerHeight {
		note := paint.Line{paint.Accent.Textf(" %d-%d of %d: PgUp, PgDn; Esc closes ", p.drawerTop+1, p.drawerTop+p.drawerHeight, len(rows))}
		area.Print(area.Dx()-note.Width()-1, 0, note)
	}
	u.mouse.targets = append(u.mouse.targets, target{
		Rectangle: area.Rectangle, click: func(image.Point) { p.dismiss() }, scroll: func(rows int) { p.drawerTop += rows },
	})
}

// fits reports whether the drawer's lines can be read as well in an area.
func (p *consolePane) fits(area image.Rectangle) bool {
	if len(p.drawer) == 1 {
		return len(p.drawer[0].Wrap(area.Dx(), 2)) < area.Dy()
	}
	return len(p.drawer) < area.Dy() && !slices.ContainsFunc(p.drawer, func(line paint.Line) bool { return line.Width() > area.Dx() })
}

func (p *consolePane) move(rows int) { p.above = max(p.above-rows, 0) }

func (p *consolePane) paint(area paint.Area) {
	if len(p.lines) == 0 {
		explain(area, "What commands say is kept here. `help` lists them.")
		return
	}
	p.above = clamp(p.above, 0, len(p.lines)-1)
	end := len(p.lines) - p.above
	rows := wrapAll(p.lines[max(end-area.Dy(), 0):end], area.Dx())
	for ; len(rows) < area.Dy() && p.above > 0; p.above-- { // scrolled past the start
		rows = append(rows, p.lines[len(p.lines)-p.above].Wrap(area.Dx(), 2)...)
	}
	area.Lines(rows[max(len(rows)-area.Dy(), 0):])
	p.u.markMore(area, len(p.lines)-p.above > area.Dy(), p.above > 0)
}
