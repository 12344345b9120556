package main

import (
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"rollcall/monitor/command"
	"rollcall/monitor/lang"
	"rollcall/monitor/tui"
	"rollcall/monitor/walk"
	"rollcall/scripts"
)

func TestEveryWalkthroughProvesItsClaims(t *testing.T) {
	lessons, err := walk.Course()
	if err != nil {
		t.Fatal(err)
	}
	for _, lesson := range lessons {
		t.Run(lesson.Name, func(t *testing.T) {
			t.Parallel()
			in, out := open(t, "6502")
			if err := walk.Test(in, lesson); err != nil {
				t.Fatalf("%v\n%s", err, out)
			}
			if !strings.Contains(mustRead(t, scripts.Walkthroughs, lesson.Name+".md"), "assert ") {
				t.Error("it asserts nothing")
			}
			panes := append(tui.Panes(), "")
			for _, step := range lesson.Steps {
				if _, isView := in.Session.View(step.Pane); !isView && !slices.Contains(panes, step.Pane) {
					t.Errorf("the step %q points at %q, which is no pane or view", step.Title, step.Pane)
				}
			}
		})
	}
}

// An example's first line is the command that runs it.
var exampleHeading = regexp.MustCompile(`^# rollcall run (.*) -x (\S+)\n`)

func TestEveryExampleScriptRuns(t *testing.T) {
	names, _ := fs.Glob(scripts.Examples, "*.mon")
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			match := exampleHeading.FindStringSubmatch(mustRead(t, scripts.Examples, name))
			if match == nil || match[2] != name {
				t.Fatal("its first line is not the command that runs it")
			}
			in, out := open(t, strings.Fields(match[1])...)
			if err := in.RunFile(name); err != nil || out.Len() == 0 {
				t.Fatalf("%v\n%s", err, out)
			}
		})
	}
}

func TestTheExampleOfEachCommandRuns(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, family := range command.Families() {
		for _, c := range family.Commands {
			in, out := open(t, "xl")
			// Examples may count on a handler that has loaded, and on more SIO and CIO to come.
			setUp := `wait rows(chain); save page6.bin 600 6ff; type "WRITE B:X\n"` + "\n"
			if err := in.Run(lang.Source{Text: setUp + c.Example}); err != nil {
				t.Errorf("%s: %v\n%s", c.Example, err, out)
			}
		}
	}
}

func TestTheCommandReferenceIsUpToDate(t *testing.T) {
	const path = "../../docs/commands.md"
	page := command.Reference(allFamilies())
	if *update {
		if err := os.WriteFile(path, []byte(page), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if mustRead(t, os.DirFS("../.."), "docs/commands.md") != page {
		t.Error("docs/commands.md has drifted from the command table; run go test ./cmd/rollcall -run Reference -update")
	}
}

func allFamilies() []command.Family { return append(command.Families(), tui.Commands()) }
