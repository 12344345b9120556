package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"

	"github.com/alecthomas/kong"
	"golang.org/x/term"

	"rollcall/monitor"
	"rollcall/monitor/command"
	"rollcall/monitor/host"
	"rollcall/monitor/lang"
)

type runCommand struct {
	sessionFlags `embed:""`
	JSON         bool `help:"Write one JSON object a line, and nothing else, to standard output."`
}

func (c *runCommand) Run(context *kong.Context) error {
	in := newInterpreter(c.JSON)
	if err := c.open(in); err != nil {
		return err
	}
	defer interruptOnSignal(in.Session)()
	run := c.startUp(context)
	if run == nil {
		run = readCommands
	}
	return c.finish(in.Session, run(in))
}

// interruptOnSignal makes Ctrl-C interrupt the command in progress. If that has
// not taken effect, as while waiting for input, a second one ends the program.
func interruptOnSignal(session *monitor.Session) (stop func()) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt)
	go func() {
		for range signals {
			if session.Interrupted() {
				os.Exit(command.StatusInterrupted)
			}
			session.Interrupt()
		}
	}()
	return func() { signal.Stop(signals); close(signals) }
}

// readCommands runs standard input. A file is a script like any other. From a
// pipe or a terminal each line is run as it comes; at a terminal there is a
// prompt, and a mistake does not end the session.
func readCommands(in *command.Interpreter) error {
	if info, err := os.Stdin.Stat(); err == nil && info.Mode().IsRegular() {
		raw, err := io.ReadAll(io.LimitReader(os.Stdin, host.MaxText))
		if err == nil {
			raw, err = host.DecodeText(raw)
		}
		if err != nil {
			return fmt.Errorf("standard input %w", err)
		}
		return in.Run(lang.Source{Name: "stdin", Text: string(raw)})
	}
	reader := lineReader{Scanner: bufio.NewScanner(os.Stdin), prompts: term.IsTerminal(int(os.Stdin.Fd()))}
	reader.Buffer(nil, host.MaxText)
	if reader.prompts {
		in.Confirm = reader.confirm
	}
	for {
		source, err := reader.next()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if reader.prompts {
			in.Session.Resume()
		}
		if err == nil {
			err = in.Run(source)
		}
		if _, quit := errors.AsType[*command.Quit](err); quit || err != nil && !reader.prompts {
			return err
		} else if err != nil {
			complain(os.Stderr, err.Error())
		}
	}
}

type lineReader struct {
	*bufio.Scanner
	prompts bool
	lines   int
}

func (r *lineReader) read(prompt string) bool {
	if r.prompts {
		fmt.Fprint(os.Stderr, prompt)
	}
	r.lines++
	return r.Scan()
}

func (r *lineReader) confirm(question string) bool {
	return r.read(host.Printable(question)+" [y/N] ") && strings.HasPrefix(strings.ToLower(r.Text()), "y")
}

// next reads a line, or as many as it takes to close its blocks.
func (r *lineReader) next() (lang.Source, error) {
	source := lang.Source{Name: "stdin", SkippedLines: r.lines}
	if r.prompts {
		source.Name = ""
	}
	var text strings.Builder
	for prompt, open := "> ", 0; r.read(prompt); prompt = ". " {
		line, err := host.DecodeText(r.Bytes())
		if err != nil {
			return source, fmt.Errorf("line %d of standard input %w", r.lines, err)
		}
		text.WriteString(string(line) + "\n")
		if open += lang.OpenBlocks(string(line)); open <= 0 && !strings.HasSuffix(string(line), `\`) {
			break
		}
	}
	if source.Text = text.String(); r.Err() == nil && source.Text == "" {
		return source, io.EOF
	}
	return source, r.Err()
}
