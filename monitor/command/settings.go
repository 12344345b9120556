package command

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"rollcall/machines"
	"rollcall/monitor"
)

func monitorCommands() []*Command {
	return []*Command{
		{
			Name: "help", Usage: []string{"[COMMAND|FAMILY|TOPIC]"}, Summary: "explain the commands", Example: "help break",
			Help: "The topics are `expressions`, `events`, `views` and `devices`.", Parse: parseHelp, Completes: firstOf((*Interpreter).helpNames),
		},
		{
			Name: "open", Usage: []string{"[MACHINE] [FILE...] [FLAG...]"}, Summary: "start another machine, as the command line would",
			Help: "Its breakpoints and history start afresh; variables and definitions stay.", Example: "open xl --firmware spec",
			Host: true, Parse: parseOpen, Completes: completeOpen,
		},
		{
			Name: "default", Usage: []string{"MACHINE FLAG..."}, Summary: "say how a machine is to be opened, unless told otherwise",
			Help: "It belongs in the start-up script. Its ROMs are used if neither --rom nor --firmware is given. Walkthroughs " +
				"and `rollcall check` take no defaults.",
			Example: "default xl --set video=pal", Host: true, Parse: parseDefault, Completes: completeOpen,
		},
		{
			Name: "set", Usage: []string{"[NAME N]"}, Summary: "show the monitor's settings, or change one", Example: "set limit 30",
			Help: "`limit` is the emulated seconds for which one command may run, or 0 for no limit. `history` is the megabytes " +
				"that time travel and the trace may take.",
			Parse: parseSet, Completes: keywords(settingNames()...),
		},
	}
}

func parseOpen(p *Parser) Action {
	words := p.commandLine()
	return func(in *Interpreter) error {
		request, err := in.request(words)
		if err != nil {
			return err
		}
		if err := in.MayLeave(); err != nil {
			return err
		}
		return in.Open(request)
	}
}

// request reads a machine's command line.
func (in *Interpreter) request(words []string) (monitor.Request, error) {
	request, err := monitor.ParseRequest(in.Session.Models, words, in.Lesson.Folders...)
	request.Scratch = in.Lesson.Scratch
	return request, err
}

// MayLeave is asked before the machine is replaced. Where there is a user to
// ask, it fails unless they agree to lose the guest's unsaved writes.
func (in *Interpreter) MayLeave() error {
	if in.acting > 0 {
		return errors.New("a breakpoint's block cannot replace the machine that it stopped")
	}
	if in.Lesson.Scratch != "" { // a lesson's own writes come back when it is played again
		return nil
	}
	for _, drive := range in.Session.Unsaved() {
		text := fmt.Sprintf("%s in %s has writes that were not saved", drive.Medium, drive.Name)
		if in.Confirm == nil {
			in.Session.Notice(text)
		} else if !in.Confirm(text + ". Lose them?") {
			return fmt.Errorf("%s; `disk save %s` keeps them", text, drive.Name)
		}
	}
	return nil
}

func completeOpen(in *Interpreter, before []string, word string) []string {
	words := files(in, before, word)
	for _, model := range in.Session.Models {
		if len(before) == 0 {
			words = append(words, model.Name)
		}
	}
	return words
}

type setting struct {
	name, help  string
	least, most int64
	get         func(*monitor.Session) int64
	set         func(*monitor.Session, int64)
}

var settings = []setting{
	{
		"limit", "emulated seconds for which one command may run; 0 for no limit", 0, math.MaxInt32,
		func(s *monitor.Session) int64 { return int64(s.Limit / time.Second) },
		func(s *monitor.Session, n int64) { s.Limit = time.Duration(n) * time.Second },
	},
	{
		"history", "megabytes for time travel and the trace", 1, 1 << 20,
		func(s *monitor.Session) int64 { return int64(s.Budget() / megabyte) },
		func(s *monitor.Session, n int64) { s.SetBudget(int(n) * megabyte) },
	},
}

func settingNames() []string {
	var names []string
	for _, s := range settings {
		names = append(names, s.name)
	}
	return names
}

func parseSet(p *Parser) Action {
	if !p.More() {
		return func(in *Interpreter) error {
			var t machines.Table
			for _, s := range settings {
				t.Add(machines.Link{}, machines.Text(s.name), machines.Dec(s.get(in.Session)), machines.Text(s.help))
			}
			in.table("settings", []string{"name", "value", "meaning"}, t, "")
			return nil
		}
	}
	s := settings[slices.Index(settingNames(), p.Expect(settingNames()...))]
	p.Accept("=")
	n := p.Expr("a number")
	return func(in *Interpreter) error {
		s.set(in.Session, in.Count(n, 0, s.least, s.most))
		return nil
	}
}
