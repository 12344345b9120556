package tui

import (
	"fmt"
	"image"
	"regexp"
	"slices"
	"strings"

	"github.com/rivo/tview"

	"rollcall/monitor/lang"
	"rollcall/monitor/tui/paint"
)

// prompt is the line at which commands are typed.
type prompt struct {
	u     *ui
	input *tview.InputField

	begun    string // the lines of a block that is still open
	latest   string // the line that was last entered in this run
	history  history
	recalled int    // the index of the history's line that is shown, or that after its last
	draft    string // what was typed before Up was pressed

	choices []string // the lines that Tab goes round
}

func (p *prompt) init(u *ui) {
	p.u, p.input = u, newInput(paint.Plain)
	if err := p.history.load(u.options.HistoryFile); err != nil {
		u.console.notice(notKept(err).Error())
	}
	p.clear()
}

func notKept(err error) error { return fmt.Errorf("the prompt's history is not kept: %w", err) }

func (p *prompt) paint(row paint.Area) {
	u, mark, advice := p.u, " > ", ""
	switch {
	case p.begun != "":
		mark = " . "
	case len(u.jobs) > 0 && u.job != nil:
		advice = plural(len(u.jobs), "command") + " waiting"
	case u.desk.focus == guestName:
		advice = "Keys go to the machine. Esc comes back here."
	case u.desk.focus != promptName:
	case u.lesson.playing():
		advice = "Try any command. Enter alone goes on with the lesson."
	case p.latest != "":
	case len(u.options.Recoveries) > 0:
		advice = "A session was cut off and saved. F3 can carry on from it."
	case len(u.tables.views) > 0 && u.running:
		advice = "New here? F3 has a tour. To see the OS find its drivers: filter poll load"
	default:
		advice = "Type a command here; F1 lists them. New here? F3 has a guided tour."
	}
	style, cursor := paint.Accent, u.canvas.Cursor
	row.Part(len(mark), 0, row.Dx()-len(mark), 1).Widget(p.input.SetPlaceholder(advice))
	if u.desk.focus != promptName {
		style, u.canvas.Cursor = paint.Faint, cursor
	}
	row.Print(0, 0, style.Line(mark))
	u.mouse.targets = append(u.mouse.targets, target{Rectangle: row.Rectangle, click: func(image.Point) { u.focus(promptName) }})
}

// repeatable are the commands that Enter alone does again.
var repeatable = regexp.MustCompile(`(?i)^(step|z|next|n|back)( \w+)?$`)

func (p *prompt) enter() {
	u, line := p.u, strings.TrimSpace(p.input.GetText())
	switch {
	case line != "":
		p.latest = line
		if err := p.history.add(line); err != nil { // after the line's own answer, which would hide it
			defer u.queue(job{do: func() error { return notKept(err) }})
		}
	case p.begun != "":
	case u.console.dismiss():
		return
	case u.lesson.playing():
		u.lesson.proceed()
		return
	case repeatable.MatchString(p.latest):
		line = p.latest
	default:
		return
	}
	p.take(line)
}

// take runs a line, unless it leaves a block open.
func (p *prompt) take(line string) {
	p.input.SetText("")
	p.recalled = len(p.history.lines)
	u, text, open := p.u, p.begun+line, 0
	for line := range strings.Lines(text) {
		open += lang.OpenBlocks(line)
	}
	if p.begun = ""; open > 0 || strings.HasSuffix(line, `\`) {
		p.begun = text + "\n"
		return
	}
	if u.job != nil && u.onlyArranges(text) {
		u.command("%s", text)
		return
	}
	u.queue(job{label: text, typed: true, do: func() error { return u.execute(lang.Source{Text: text}) }})
}

// clear empties the line, and reports whether there was anything on it.
func (p *prompt) clear() bool {
	had := p.input.GetText()+p.begun != ""
	p.input.SetText("")
	p.begun, p.recalled = "", len(p.history.lines)
	return had
}

// offer starts a line for the user to finish.
func (p *prompt) offer(text string) {
	p.u.desk.focus = promptName
	p.input.SetText(text)
}

// recall shows an earlier or a later line that starts with what has been typed.
func (p *prompt) recall(step int) {
	lines := p.history.lines
	if p.recalled == len(lines) {
		p.draft = p.input.GetText()
	}
	for i := p.recalled + step; i >= 0 && i <= len(lines); i += step {
		if line := append(slices.Clip(lines), p.draft)[i]; strings.HasPrefix(line, p.draft) {
			p.recalled = i
			p.input.SetText(line)
			return
		}
	}
}

// complete finishes the last word as far as is sure, and lists the choices. Pressed
// again, it goes round them.
func (p *prompt) complete() {
	u, line := p.u, p.input.GetText()
	switch {
	case line == "":
		u.command("pane next")
		return
	case slices.Contains(p.choices, line):
		p.input.SetText(neighbour(p.choices, line, 1))
		return
	}
	start, words := u.in.Complete(line)
	if p.choices = nil; len(words) == 0 {
		return
	}
	if len(words) == 1 {
		if u.console.dismiss(); !strings.ContainsAny(words[0][len(words[0])-1:], `(/\`) {
			words[0] += " "
		}
		p.input.SetText(line[:start] + words[0])
		return
	}
	shared := []rune(words[0])
	for _, word := range words {
		for !strings.HasPrefix(strings.ToLower(word), strings.ToLower(string(shared))) {
			shared = shared[:len(shared)-1]
		}
		p.choices = append(p.choices, line[:start]+word)
	}
	p.input.SetText(line[:start] + string(shared))
	p.choices = slices.Compact(slices.Insert(p.choices, 0, p.input.GetText()))
	u.console.tell(strings.Join(words, "  "))
}

func promptKeys() []binding {
	scrolling := func(direction int) func(*ui) {
		return func(u *ui) {
			if u.lesson.playing() && len(u.console.drawer) == 0 {
				u.lesson.move(direction * (u.inside(lessonName).Dy() - 1))
			} else {
				u.console.leaf(direction)
			}
		}
	}
	return within(promptName,
		binding{keys: "Enter", help: "run the line; alone, repeat a step, or go on with the lesson", act: func(u *ui) { u.prompt.enter() }},
		binding{keys: "Tab", help: "complete a word; on an empty line, go to the next pane", act: func(u *ui) { u.prompt.complete() }},
		binding{keys: "Up Ctrl-P", help: "recall an earlier line that starts the same way", act: func(u *ui) { u.prompt.recall(-1) }},
		binding{keys: "Down", help: "recall a later line", act: func(u *ui) { u.prompt.recall(1) }},
		binding{keys: "PgUp", help: "scroll the output, or the lesson, up", act: scrolling(-1)},
		binding{keys: "PgDn", help: "scroll the output, or the lesson, down", act: scrolling(1)},
	)
}
