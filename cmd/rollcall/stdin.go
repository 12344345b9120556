package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"

	"golang.org/x/term"

	"rollcall/monitor/command"
	"rollcall/monitor/host"
	"rollcall/monitor/lang"
)

// readCommands runs standard input. A file is a script like any other. From a
// pipe or a terminal each line is run as it comes; at a terminal there is a
// prompt, and a mistake does not end the session.
func readCommands(in *command.Interpreter, stdin io.Reader) error {
	if info, err := os.Stdin.Stat(); err == nil && info.Mode().IsRegular() {
		if info.Size() > host.MaxText {
			return fmt.Errorf("standard input is over the limit of %d MB", host.MaxText>>20)
		}
		raw, err := io.ReadAll(stdin)
		if err == nil {
			raw, err = host.DecodeText(raw)
		}
		if err != nil {
			return fmt.Errorf("standard input %w", err)
		}
		return in.Run(lang.Source{Name: "stdin", Text: string(raw)})
	}
	reader := &lineReader{Scanner: bufio.NewScanner(host.Narrow(stdin)), prompts: term.IsTerminal(int(os.Stdin.Fd()))}
	reader.Buffer(nil, host.MaxText)
	reader.Split(reader.split)
	if reader.prompts {
		in.Confirm = reader.confirm
	}
	for {
		source, err := reader.next()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil && reader.Err() != nil {
			return err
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
	ahead   []byte // what has come already, after the latest line
}

func (r *lineReader) split(data []byte, atEOF bool) (advance int, line []byte, err error) {
	advance, line, err = bufio.ScanLines(data, atEOF)
	r.ahead = data[advance:]
	return advance, line, err
}

// goesOn matches the lines that belong to an `if` before them.
var goesOn = regexp.MustCompile(`(?i)\A\s*else\b`)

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
		if open += lang.OpenBlocks(string(line)); open <= 0 && !strings.HasSuffix(string(line), `\`) && !goesOn.Match(r.ahead) {
			break
		}
	}
	if source.Text = text.String(); r.Err() == nil && source.Text == "" {
		return source, io.EOF
	}
	if errors.Is(r.Err(), bufio.ErrTooLong) {
		return source, fmt.Errorf("line %d of standard input is over the limit of %d MB", r.lines, host.MaxText>>20)
	}
	return source, r.Err()
}
