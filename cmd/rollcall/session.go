package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/alecthomas/kong"

	"rollcall/monitor"
	"rollcall/monitor/command"
	"rollcall/monitor/host"
	"rollcall/monitor/lang"
	"rollcall/monitor/tui"
)

// sessionFlags are what the monitor and `run` share.
type sessionFlags struct {
	Words           []string `arg:"" optional:"" name:"machine-and-files" help:"[MACHINE] [FILE...]"`
	monitor.Request `embed:""`

	Commands []string `short:"c" name:"command" sep:"none" placeholder:"COMMANDS" help:"Run commands."`
	Scripts  []string `short:"x" name:"script" sep:"none" placeholder:"SCRIPT" help:"Run a script; with no screen, - is standard input."`
	Limit    *float64 `placeholder:"SECONDS" help:"Emulated time for which one command may run; with no screen, 600."`
	History  *int     `placeholder:"MB" help:"Memory for time travel and the trace; 256 unless set."`
	NoInit   bool     `help:"Do not run the start-up script, rollcall/init.mon in your configuration folder."`
	Write    bool     `help:"On leaving, save the disks that the guest has written to over their files."`
}

// newInterpreter makes a session that reports on the standard streams.
func newInterpreter(asJSON bool) *command.Interpreter {
	session := monitor.NewSession(models)
	session.Notice = func(text string) { complain(os.Stderr, text) }
	in := command.New(session, command.Printer{To: stdout, JSON: asJSON})
	in.JSON, in.Elsewhere = asJSON, tui.Commands().Commands
	return in
}

// open gives an interpreter the machine that the flags ask for, and sets it up.
func (f *sessionFlags) open(in *command.Interpreter) error {
	if err := f.openMachine(in); err != nil {
		return err
	}
	return f.setUp(in)
}

// startUpScript is the path of the start-up script, or "" if none is to be run.
func (f *sessionFlags) startUpScript() string {
	if path, err := command.StartUpPath(); err == nil && !f.NoInit && host.Exists(path) {
		return path
	}
	return ""
}

func (f *sessionFlags) openMachine(in *command.Interpreter) error {
	const longest = 1 << 30
	switch {
	case f.History != nil && (*f.History < 1 || *f.History > 1<<20):
		return fmt.Errorf("--history %d: give a number of megabytes from 1", *f.History)
	case f.Limit != nil && !(*f.Limit >= 0 && *f.Limit <= longest):
		return fmt.Errorf("--limit %v: give a number of seconds, or 0 for no limit", *f.Limit)
	}
	if err := f.Take(models, f.Words); err != nil {
		return err
	}
	if path := f.startUpScript(); path != "" {
		return in.Start(f.Request, path)
	}
	return in.Open(f.Request)
}

// setUp runs the start-up script, and then lets the flags win over its settings.
func (f *sessionFlags) setUp(in *command.Interpreter) (err error) {
	const megabyte = 1 << 20
	if path := f.startUpScript(); path != "" {
		err = in.RunStartUp(path)
	}
	if f.Limit != nil {
		in.Session.Limit = time.Duration(*f.Limit * float64(time.Second))
	}
	if f.History != nil {
		in.Session.SetBudget(*f.History * megabyte)
	}
	return err
}

// startUp runs -c and -x in the order in which they were given.
func (f *sessionFlags) startUp(in *command.Interpreter, context *kong.Context, stdin io.Reader) (err error) {
	commands, scripts := f.Commands, f.Scripts
	for _, element := range context.Path {
		switch {
		case element.Flag == nil:
		case element.Flag.Short == 'c':
			err, commands = in.Run(lang.Source{Name: "-c", Text: commands[0]}), commands[1:]
		case element.Flag.Short == 'x' && scripts[0] == "-":
			err, scripts = readCommands(in, stdin), scripts[1:]
		case element.Flag.Short == 'x':
			err, scripts = in.RunFile(scripts[0]), scripts[1:]
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// finish ends a session that has come to an end with an error, or with none.
func (f *sessionFlags) finish(session *monitor.Session, ended error) error {
	var err error
	for _, drive := range session.Unsaved() {
		if f.Write {
			_, failed := session.SaveDisk(drive.Name, "", false)
			err = errors.Join(err, failed)
		} else {
			complain(os.Stderr, fmt.Sprintf("%s in %s has writes that were not saved; `disk save %[2]s` or --write would keep them",
				drive.Medium, drive.Name))
		}
	}
	err = errors.Join(err, session.Close())
	if _, quit := errors.AsType[*command.Quit](ended); quit && err != nil {
		return err
	}
	return errors.Join(ended, err)
}
