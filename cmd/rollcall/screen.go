package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strconv"
	"syscall"

	"github.com/alecthomas/kong"

	"rollcall/monitor/command"
	"rollcall/monitor/lang"
	"rollcall/monitor/tui"
	"rollcall/monitor/tui/terminal"
	"rollcall/monitor/walk"
)

type monitorCommand struct {
	sessionFlags `embed:""`
	Stopped      bool `help:"Start stopped at power-on."`
	Plain        bool `help:"Use a plain prompt and no screen, as for a screen reader."`
	JSON         bool `help:"Use no screen, and write JSON: the same as \"rollcall run --json\"."`
}

func (c *monitorCommand) Run(context *kong.Context) error {
	if c.JSON {
		return (&runCommand{sessionFlags: c.sessionFlags, JSON: true}).Run(context)
	}
	in := newInterpreter(false)
	if c.Plain {
		return c.runPlainly(in, context)
	}
	in.Session.Limit = 0
	if err := c.openMachine(in); err != nil {
		return err
	}
	options := tui.Options{SetUp: c.setUp, StartUp: c.sources(context), SavesDisks: c.Write}
	if len(options.StartUp) == 0 && !c.Stopped {
		options.StartUp = []lang.Source{{Text: "go"}}
	}
	return c.finish(in.Session, showScreen(in, options))
}

// runPlainly is `run`, except that the prompt follows -c and -x.
func (c *monitorCommand) runPlainly(in *command.Interpreter, context *kong.Context) error {
	if err := c.open(in); err != nil {
		return err
	}
	return c.finish(in.Session, guard(in, func(stdin io.Reader) error {
		if err := c.startUp(in, context, stdin); err != nil {
			return err
		}
		return readCommands(in, stdin)
	}))
}

// sources lists -c and -x as commands, in the order in which they were given.
func (c *monitorCommand) sources(context *kong.Context) (sources []lang.Source) {
	commands, scripts := c.Commands, c.Scripts
	for _, element := range context.Path {
		switch {
		case element.Flag == nil:
		case element.Flag.Short == 'c':
			sources, commands = append(sources, lang.Source{Name: "-c", Text: commands[0]}), commands[1:]
		case element.Flag.Short == 'x':
			sources, scripts = append(sources, lang.Source{Text: "source " + strconv.Quote(scripts[0])}), scripts[1:]
		}
	}
	return sources
}

func playOnScreen(in *command.Interpreter, lesson *walk.Lesson) error {
	in.Session.Limit = 0
	return (&sessionFlags{}).finish(in.Session, showScreen(in, tui.Options{Lesson: lesson}))
}

// showSession opens the monitor, stopped, on a session that has been set up, and runs first there.
func showSession(in *command.Interpreter, first func(*command.Interpreter) error) error {
	in.Session.Limit = 0
	return (&sessionFlags{}).finish(in.Session, showScreen(in, tui.Options{First: first}))
}

func showScreen(in *command.Interpreter, options tui.Options) error {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer signal.Stop(signals)
	screen, err := terminal.Find()
	if err != nil {
		return fmt.Errorf("the monitor cannot show its screen: %w\n"+
			"`rollcall run` takes the same commands with no screen, and `rollcall walk NAME --test` plays a walkthrough", err)
	}
	if options.Signals = signals; settingsFolder() != "" {
		options.LayoutFile, options.HistoryFile = filepath.Join(settingsFolder(), "layouts.json"), filepath.Join(settingsFolder(), "history")
		options.Recoveries = recoveries()
	}
	err = tui.Run(in, screen, options)
	if cutOff, ok := errors.AsType[*tui.CutOff](err); ok {
		return rescue(in, cutOff)
	}
	return err
}

// settingsFolder is where the start-up script is, or "" if the user has no such place.
func settingsFolder() string {
	path, err := command.StartUpPath()
	if err != nil {
		return ""
	}
	return filepath.Dir(path)
}
