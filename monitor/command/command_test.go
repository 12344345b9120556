package command_test

import (
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"rollcall/machines"
	"rollcall/machines/bare"
	"rollcall/monitor"
	"rollcall/monitor/command"
	"rollcall/monitor/lang"
)

func open(t testing.TB) *command.Interpreter {
	t.Helper()
	in := command.New(monitor.NewSession([]machines.Model{bare.M6502}), command.Printer{To: io.Discard})
	if err := in.Open(monitor.Request{}); err != nil {
		t.Fatal(err)
	}
	return in
}

func TestNoTwoCommandsShareAName(t *testing.T) {
	seen := map[string]bool{}
	for _, family := range command.Families() {
		for _, c := range family.Commands {
			for _, name := range append([]string{c.Name}, c.Aliases...) {
				if seen[name] {
					t.Errorf("%s is taken twice", name)
				}
				seen[name] = true
			}
		}
	}
}

func TestCompletionFollowsWhatTheCommandTakes(t *testing.T) {
	in := open(t)
	if err := in.Run(lang.Source{Text: "let speed = 1; def dump {}"}); err != nil {
		t.Fatal(err)
	}
	for line, want := range map[string][]string{
		"dis": {"disable", "disassemble", "disk"}, "r; du": {"dump"}, "reset c": {"cold"}, "break on ta": {"table.change"},
		"print 1+spe": {"speed"}, "if stateh": {"statehash("}, "source command_t": {"command_test.go"}, "rules on nes": {"nested-nmi"},
	} {
		start, words := in.Complete(line)
		if !slices.Equal(words, want) || !strings.HasPrefix(want[0], line[start:]) || start == len(line) {
			t.Errorf("%q completes from %d to %q, want %q", line, start, words, want)
		}
	}
}

func TestAnEmptyLoopCanBeInterrupted(t *testing.T) {
	in := open(t)
	defer time.AfterFunc(time.Millisecond, in.Session.Interrupt).Stop()
	if err := in.Run(lang.Source{Text: "while 1 {}"}); command.ExitStatus(err) != command.StatusInterrupted {
		t.Errorf("got %v", err)
	}
}

// FuzzScript runs anything that does not reach the host, for a short while.
func FuzzScript(f *testing.F) {
	for _, family := range command.Families() {
		for _, c := range family.Commands {
			f.Add(c.Example)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		in := open(t)
		script, err := in.Compile(lang.Source{Name: "fuzz", Text: text})
		if err == nil {
			defer time.AfterFunc(20*time.Millisecond, in.Session.Interrupt).Stop()
			err = in.ExecuteUntrusted(script)
		}
		if err != nil && !strings.HasPrefix(err.Error(), "fuzz:") && !strings.HasPrefix(err.Error(), "breakpoint") {
			t.Errorf("the error has no place: %v", err)
		}
	})
}
