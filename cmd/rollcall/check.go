package main

import (
	"errors"
	"io"
	"os"
	"regexp"
	"strings"

	"golang.org/x/term"

	"rollcall/machines"
	"rollcall/monitor"
	"rollcall/monitor/check"
	"rollcall/monitor/command"
	"rollcall/monitor/host"
)

type checkCommand struct {
	Words           []string `arg:"" name:"machine-and-driver" help:"[MACHINE] [DISK...] DRIVER"`
	monitor.Request `embed:""`

	JSON  bool   `help:"Write one JSON object for each check."`
	JUnit string `name:"junit" placeholder:"FILE" help:"Write the results as JUnit XML too."`
	Open  string `placeholder:"CHECK" help:"Open the monitor at the moment when a check ended."`
}

func (c *checkCommand) Run() error {
	if err := c.Take(models, c.Words); err != nil {
		return err
	}
	in := newInterpreter(c.JSON)
	stopListening := interruptOnSignal(in.Session)
	report, err := check.Run(in.Session, check.Options{Request: c.Request, StopAfter: c.Open, Each: func(result check.Result) {
		if c.Open == "" {
			in.Out.Emit(c.record(result))
		}
	}})
	stopListening()
	switch {
	case err != nil:
		return errors.Join(err, in.Session.Close())
	case c.Open != "":
		return c.open(in, report.Results[len(report.Results)-1])
	}

	in.Out.Emit(command.CoverageRecord(report.Driver.Stem(), report.Coverage))
	in.Out.Emit(command.Record{Lines: []string{report.Summary()}})
	if err := errors.Join(c.writeJUnit(report), in.Session.Close()); err != nil {
		return err
	}
	if report.Count(check.Failed) > 0 {
		return &command.Quit{Status: command.StatusFailed}
	}
	return nil
}

func (c *checkCommand) record(result check.Result) command.Record {
	record := command.CheckRecord(result, c.howToReopen(result)...)
	if result.Verdict == check.Failed {
		record.Lines = append(record.Lines, "      to see it: "+c.reopen(result))
	}
	return record
}

// howToReopen is what a failure's JSON has besides.
func (c *checkCommand) howToReopen(result check.Result) machines.Fields {
	if result.Verdict != check.Failed {
		return nil
	}
	return machines.Fields{machines.Dec(result.Cycle).As("cycle"), machines.Text(c.reopen(result)).As("command")}
}

var shellSafe = regexp.MustCompile(`^[\w./,=:+-]+$`)

// reopen writes the command that opens the monitor at the end of a check.
func (c *checkCommand) reopen(result check.Result) string {
	words := append(append([]string{"rollcall", "check"}, c.Request.Words()...), "--open", result.Name)
	for i, word := range words {
		if !shellSafe.MatchString(word) {
			words[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(words, " ")
}

func (c *checkCommand) writeJUnit(report *check.Report) error {
	if c.JUnit == "" {
		return nil
	}
	text, err := report.JUnit(c.reopen)
	if err != nil {
		return err
	}
	return host.Write(c.JUnit, text)
}

// open hands the session over to the user; with no terminal, to standard input.
func (c *checkCommand) open(in *command.Interpreter, result check.Result) error {
	greet := func(in *command.Interpreter) error { return in.TakeOverCheck(result, c.howToReopen(result)...) }
	if !c.JSON && term.IsTerminal(int(os.Stdin.Fd())) && term.IsTerminal(int(os.Stdout.Fd())) {
		return showSession(in, greet)
	}
	return errors.Join(greet(in), guard(in, func(stdin io.Reader) error { return readCommands(in, stdin) }), in.Session.Close())
}
