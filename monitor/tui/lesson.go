package tui

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/monitor/command"
	"rollcall/monitor/lang"
	"rollcall/monitor/tui/paint"
	"rollcall/monitor/walk"
)

// lessonPane plays a walkthrough, and shows each block's output under it.
type lessonPane struct {
	base
	page
	player *walk.Player
	step   int
	line   int              // of the file, whose command spoke last
	output map[int][]string // by that line
	live   bool             // the step is being played
	failed error
	left   machines.Cycle // where the step left the machine
	more   bool           // there is text below, as last painted
}

var errNoLesson = errors.New("no walkthrough is being played; `walk` lists them")

func (p *lessonPane) playing() bool { return p.player != nil }

func (p *lessonPane) load(lesson *walk.Lesson) error {
	player, err := walk.NewPlayer(p.u.in, lesson)
	if err != nil {
		return err
	}
	p.close()
	p.player = player
	return nil
}

func (p *lessonPane) close() {
	if p.playing() {
		_ = p.player.Close() // what is left is in the folder for temporary files
	}
	*p = lessonPane{base: p.base}
}

// begin starts a lesson.
func (p *lessonPane) begin(lesson *walk.Lesson) error {
	if err := p.load(lesson); err != nil {
		return err
	}
	err := p.play(0)
	if p.player.Step < 0 { // it has no machine
		p.close()
	} else {
		p.u.desk.zoomed = ""
		p.u.focus(lessonName)
	}
	return err
}

// play plays a step, at full speed.
func (p *lessonPane) play(step int) error {
	u := p.u
	switch {
	case !p.playing():
		return errNoLesson
	case p.live:
		return errors.New("a walkthrough cannot turn its own pages")
	}
	u.running, u.unpaced = false, machines.Never
	if u.session.Machine != nil {
		u.remember()
	}
	p.step, p.top, p.output, p.failed, p.live = clamp(step, 0, p.last()), 0, map[int][]string{}, nil, true
	u.code.followPC()
	p.failed = p.player.Play(p.step)
	if p.live = false; u.session.Machine == nil {
		return p.failed
	}
	u.noticeMachine()
	p.left = u.session.Now()
	if p.topic() == tablesName {
		u.tables.choose(p.player.Lesson.Steps[p.step].Pane)
	}
	u.reveal(p.topic())
	return p.failed
}

// save writes the lesson's files into a folder.
func (p *lessonPane) save(folder string) error {
	if !p.playing() {
		return errNoLesson
	}
	return p.player.Lesson.Save(folder, p.u.in.Out)
}

func (p *lessonPane) last() int { return len(p.player.Lesson.Steps) - 1 }

// proceed shows the rest of the step, or the next one, or after the last the next lesson.
func (p *lessonPane) proceed() {
	switch {
	case p.more:
		p.move(max(p.u.inside(lessonName).Dy()-2, 1))
	case p.step < p.last():
		p.u.command("walk next")
	default:
		p.u.command("walk")
	}
}

// topic is the pane under discussion, or "".
func (p *lessonPane) topic() string {
	if !p.playing() {
		return ""
	}
	name := p.player.Lesson.Steps[p.step].Pane
	if p.u.all[name] == nil && p.u.tables.index(name) >= 0 {
		return tablesName
	}
	return name
}

// take keeps a record if it is the lesson's, and reports whether it was.
func (p *lessonPane) take(record command.Record) bool {
	if !p.live {
		return false
	}
	at := p.u.in.At()
	if slices.ContainsFunc(p.player.Lesson.Steps[p.step].Parts, func(part walk.Part) bool { return part.Name == at.Filename }) {
		p.line = at.Line
	}
	p.output[p.line] = append(p.output[p.line], record.Lines...)
	return true
}

func (p *lessonPane) caption() string {
	return fmt.Sprintf("%s, %d of %d", p.player.Lesson.Name, p.step+1, p.last()+1)
}

func (p *lessonPane) paint(area paint.Area) {
	area, step := area.Part(1, 0, area.Dx()-1, area.Dy()), p.player.Lesson.Steps[p.step]
	rows := paint.Inline(step.Title, paint.Magenta.With(paint.Strong)).Wrap(area.Dx(), 0)
	for _, part := range step.Parts {
		switch rows = append(rows, nil); part.Kind {
		case walk.Prose:
			rows = append(rows, paint.Markdown(part.Text, area.Dx()-1)...)
		case walk.Listing:
			for _, line := range fitSource(strings.Split(part.Text, "\n"), area.Dx()) {
				rows = append(rows, append(paint.Line{paint.Gap(2)}, highlight(line, false)...))
			}
		case walk.Edit:
			rows = append(rows, edited(part, area.Dx())...)
		case walk.Commands:
			rows = append(rows, p.block(part, area.Dx())...)
		}
	}
	if p.failed != nil {
		rows = append(rows, paint.Alarm.Line("! "+p.failed.Error()).Wrap(area.Dx(), 2)...)
	}
	body := area.Part(0, 0, area.Dx(), area.Dy()-1)
	p.paintRows(p.base, body, rows)
	p.more = p.top+body.Dy() < len(rows)
	p.u.button(area.Part(0, body.Dy(), area.Dx(), 1), 0, p.footer().Cut(area.Dx()), p.proceed)
}

// edited shows a change to a file, with its marks in the margin.
func edited(part walk.Part, width int) (rows []paint.Line) {
	for line := range strings.SplitSeq(part.Text, "\n") {
		code := fitSource([]string{line[min(len(line), 1):]}, width)[0]
		switch (line + " ")[0] {
		case '+':
			rows = append(rows, append(paint.Green.Line("+ "), highlight(code, false)...))
		case '-':
			rows = append(rows, paint.Alarm.Line("- "+code))
		case '@':
			rows = append(rows, paint.Faint.Line("  …"))
		default:
			rows = append(rows, paint.Faint.Line("  "+code))
		}
	}
	return rows
}

// block shows commands, each with its output. An assert that has held gets a tick.
func (p *lessonPane) block(part walk.Part, width int) (rows []paint.Line) {
	var said []string
	open := 0
	for i, line := range strings.Split(paint.ExpandTabs(part.Text), "\n") {
		row := paint.Line{paint.Faint.Text("> "), paint.Accent.Text(line)}
		switch {
		case open > 0 || strings.TrimSpace(line) == "":
			row[0] = paint.Gap(2)
		case strings.HasPrefix(line, "assert ") && !p.live && p.failed == nil:
			row = paint.Line{paint.Green.Text("✓ "), paint.Faint.Text(line)}
		}
		rows, said = append(rows, row.Wrap(width, 4)...), append(said, p.output[part.SkippedLines+i+1]...)
		if open += lang.OpenBlocks(line); open <= 0 && !strings.HasSuffix(line, `\`) {
			rows, said = append(rows, squeezed(said, width)...), nil
		}
	}
	return rows
}

// squeezed fits output into a width. A table's padding gives way first.
func squeezed(lines []string, width int) (rows []paint.Line) {
	tooWide := slices.ContainsFunc(lines, func(line string) bool { return paint.Width(line)+2 > width })
	for _, line := range lines {
		if tooWide {
			line = wideGap.ReplaceAllString(strings.TrimLeft(line, " "), "  ")
		}
		rows = append(rows, paint.Plain.Line("  "+line).Wrap(width, 6)...)
	}
	return rows
}

func (p *lessonPane) footer() paint.Line {
	key := paint.Accent.Line("Enter ")
	switch {
	case p.live:
		return paint.Faint.Line("Playing…")
	case p.u.session.Now() != p.left && !p.more:
		return slices.Concat(key, paint.Plain.Line("picks up where the lesson left the machine"))
	case p.more:
		return slices.Concat(key, paint.Plain.Line("shows more"))
	case p.step < p.last():
		return slices.Concat(key, paint.Plain.Line("goes on: "), paint.Inline(p.player.Lesson.Steps[p.step+1].Title, paint.Plain))
	default:
		return slices.Concat(paint.Plain.Line("The end. "), key, paint.Plain.Line("lists the walkthroughs"))
	}
}

func lessonKeys() []binding {
	return within(lessonName,
		binding{keys: "Enter Space", hint: "go on", help: "show the rest of the step, or play the next", act: func(u *ui) { u.lesson.proceed() }},
		binding{keys: "Right n", hint: "next step", help: "play the next step", command: "walk next"},
		binding{keys: "Left p", hint: "previous", help: "play the previous step", command: "walk previous"},
		binding{keys: "r", hint: "again", help: "play this step again, undoing your own changes", command: "walk again"},
		binding{keys: "x", hint: "leave", help: "leave the lesson, and keep its machine", command: "walk off"},
	)
}
