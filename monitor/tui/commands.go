package tui

import (
	"errors"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"rollcall/monitor/command"
	"rollcall/monitor/host"
	"rollcall/monitor/lang"
	"rollcall/monitor/walk"
)

// Commands is the family of the screen's own commands, for the manual. They work only inside [Run].
func Commands() command.Family { return (*ui)(nil).commands() }

func (u *ui) commands() command.Family {
	return command.Family{Name: "panes", Title: "The screen", Commands: []*command.Command{
		{Name: "stop", Summary: "stop a machine that `go` has left running", Parse: u.parseStop, Help: "On screen, a `go` at " +
			"the end of a line lets the machine run while you type further commands."},
		{
			Name: "speed", Usage: []string{"[real|full|PERCENT]"}, Summary: "set how fast the machine runs; alone, switch between real and full",
			Help:  "A command that waits for the machine, such as `next` or `frames`, gets its first ten emulated seconds at full speed.",
			Parse: u.parseSpeed, Completes: words("real", "full"),
		},
		{
			Name: "pane", Usage: []string{"PANE|prompt", "[tables] TABLE", "next|previous", "tab [previous]"}, Summary: "give a pane the keys",
			Help: "The panes are " + strings.Join(Panes(), ", ") + ".", Parse: u.parsePane,
			Completes: func(*command.Interpreter, []string, string) []string { return u.paneWords() },
		},
		{Name: "zoom", Usage: []string{"[PANE|TABLE]"}, Summary: "fill the screen with a pane, or stop doing so", Parse: u.parseZoom, Completes: words(Panes()...)},
		{
			Name: "layout", Usage: []string{"[PANE] wider|narrower|taller|shorter [N]", "[PANE] with|beside|below OTHER", "reset"},
			Summary: "resize or move a pane", Help: "`with` makes it a tab of the other's. Layouts are remembered, one for each size of terminal.",
			Host: true, Parse: u.parseLayout, Completes: words(slices.Concat(Panes(), layoutVerbs)...),
		},
		{
			Name: "show", Summary: "turn the code, memory or screen pane to a place or a form", Parse: u.parseShow, Completes: completeShow,
			Usage: []string{"code A", "memory [SPACE] A", "source|disassembly", strings.Join(memoryForms, "|"), strings.Join(guestForms, "|")},
		},
		{Name: "display", Usage: []string{"E"}, Summary: "keep an expression's value in the watch pane", Parse: u.parseDisplay},
		{Name: "undisplay", Usage: []string{"[N]"}, Summary: "take an expression out of the watch pane; alone, all", Parse: u.parseUndisplay},
		{
			Name: "filter", Usage: []string{"[PATTERN] [if E]", "WORDS"}, Summary: "show only some events in the trace pane; alone, all",
			Parse: u.parseFilter, Completes: completeFilter,
		},
		{Name: "find", Usage: []string{"[later] [WORDS]"}, Summary: "select the previous line of the trace that has some words", Parse: u.parseFind},
		{Name: "fold", Usage: []string{"[EVENT]"}, Summary: "hide what is inside a line of the trace; alone, every line", Parse: u.folding(true)},
		{Name: "unfold", Usage: []string{"[EVENT]"}, Summary: "show what is inside a line, and then its repeats", Parse: u.folding(false)},
		{
			Name: "walk", Usage: []string{"[NAME|FILE]", "next|previous|again|off", "STEP", "save FOLDER"}, Summary: "play a walkthrough, or turn its pages",
			Help: "`save` writes its own files into a folder, as they stand at its end.",
			Host: true, Moves: true, Parse: u.parseWalk, Completes: completeWalk,
		},
		{
			Name: "menu", Usage: []string{"[help|files [FOLDER]]"}, Summary: "pick a walkthrough, a machine, a file or a pane; or search the help",
			Host: true, Parse: u.parseMenu, Completes: words("help", "files"),
		},
		{
			Name: "capture", Usage: []string{"FILE"}, Summary: "write a picture of the whole monitor, as SVG or else as text",
			Host: true, Parse: u.parseCapture,
		},
	}}
}

// arranging are the commands that leave the machine alone, and so need not wait for one that runs it.
var arranging = []string{"speed", "pane", "zoom", "layout", "show", "display", "undisplay", "filter", "fold", "unfold", "menu"}

func (u *ui) onlyArranges(text string) bool {
	block, err := lang.Parse(lang.Source{Text: text})
	return err == nil && !slices.ContainsFunc(block.Statements, func(s *lang.Statement) bool { return !slices.Contains(arranging, s.Name) })
}

func words(list ...string) command.Completer {
	return func(*command.Interpreter, []string, string) []string { return list }
}

// does makes an action that cannot fail.
func does(work func()) command.Action {
	return func(*command.Interpreter) error {
		work()
		return nil
	}
}

func (u *ui) parseStop(*command.Parser) command.Action {
	return func(*command.Interpreter) error { return u.pause() }
}

func (u *ui) parseSpeed(p *command.Parser) command.Action {
	const fastest = 100_000
	word, percent := p.Choice("real", "full"), p.OptionalTerm("a percentage")
	return does(func() {
		if word == "full" || word == "" && percent == nil && u.pace.percent == realSpeed {
			u.pace.percent = fullSpeed
		} else {
			u.pace.percent = int(u.in.Count(percent, realSpeed, 1, fastest))
		}
		u.pace.restart(u.reading())
	})
}

func (u *ui) parseMenu(p *command.Parser) command.Action {
	switch p.Choice("help", "files") {
	case "help":
		return does(u.openHelp)
	case "files":
		folder := "."
		if p.More() {
			folder = p.Word("a folder")
		}
		return func(*command.Interpreter) error { return u.openFileMenu(folder) }
	default:
		return func(*command.Interpreter) error { return u.openMainMenu() }
	}
}

func (u *ui) parseCapture(p *command.Parser) command.Action {
	file := p.Text("a file")
	return func(in *command.Interpreter) error {
		if err := u.trace.catchUp(); err != nil {
			return err
		}
		u.paint()
		path, picture := in.Text(file), u.canvas.String()
		if strings.EqualFold(filepath.Ext(path), ".svg") {
			picture = u.canvas.SVG()
		}
		return host.Write(path, []byte(picture))
	}
}

func (u *ui) parseWalk(p *command.Parser) command.Action {
	if !p.More() {
		return func(*command.Interpreter) error { return u.openCourse() }
	}
	word, lesson := p.Word("a walkthrough"), &u.lesson
	if word == "save" && p.More() {
		folder := p.Text("a folder")
		return func(in *command.Interpreter) error { return lesson.save(in.Text(folder)) }
	}
	return func(in *command.Interpreter) error {
		if step, err := strconv.Atoi(word); err == nil {
			return lesson.play(step - 1)
		}
		if turn, ok := map[string]int{"next": 1, "previous": -1, "again": 0}[word]; ok {
			return lesson.play(lesson.step + turn)
		}
		if lesson.live {
			return errors.New("a walkthrough cannot end itself or start another")
		}
		if word == "off" {
			lesson.leave()
			return nil
		}
		found, err := walk.Find(word)
		if err == nil && !lesson.undisturbed() {
			err = in.MayLeave()
		}
		if err != nil {
			return err
		}
		return lesson.begin(found)
	}
}

func completeWalk(*command.Interpreter, []string, string) []string {
	names := []string{"next", "previous", "again", "off", "save"}
	lessons, _ := walk.Course() // `walk` tells of an error
	for _, lesson := range lessons {
		names = append(names, lesson.Name)
	}
	return names
}
