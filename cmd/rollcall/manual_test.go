package main

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"rollcall/monitor/lang"
	"rollcall/monitor/walk"
	"rollcall/scripts"
)

var (
	fencedBlock = regexp.MustCompile("(?ms)^(`{4})(\\w*)( .*?)?\n(.*?)^`{4}$|^(`{3})(\\w*)( [^\n]*)?\n(.*?)^`{3}$")
	link        = regexp.MustCompile(`\]\(([^)#:]+)(#[^)]*)?\)`)
)

// example is a fenced block of the manual.
type example struct {
	page, language string
	words          []string // after the language
	text           string
}

func pages(t *testing.T) map[string]string {
	root, texts := os.DirFS("../.."), map[string]string{}
	names, _ := fs.Glob(root, "docs/*.md")
	for _, name := range append(names, "README.md") {
		texts[name] = mustRead(t, root, name)
	}
	return texts
}

func examples(t *testing.T, language string) (found []example) {
	for page, text := range pages(t) {
		for _, m := range fencedBlock.FindAllStringSubmatch(text, -1) {
			if e := (example{page, m[2] + m[6], strings.Fields(m[3] + m[7]), m[4] + m[8]}); e.language == language {
				found = append(found, e)
			}
		}
	}
	if len(found) == 0 {
		t.Fatalf("the manual has no %s blocks", language)
	}
	return found
}

// A block fenced "rollcall MACHINE [FILE...]" is a script for that machine.
func TestTheManualsScriptsRun(t *testing.T) {
	all := examples(t, "rollcall")
	t.Chdir(t.TempDir())
	if err := os.CopyFS("scripts/drivers", scripts.Drivers); err != nil {
		t.Fatal(err)
	}
	for _, e := range all {
		in, out := open(t, e.words...)
		if err := in.Run(lang.Source{Name: e.page, Text: e.text}); err != nil {
			t.Errorf("%v\n%s\n%s", err, e.text, out)
		}
	}
}

// In a block fenced "sh", each rollcall command that needs no screen must succeed at the top of the repository.
func TestTheManualsCommandLinesRun(t *testing.T) {
	headless := regexp.MustCompile(`(?m)^rollcall ((run|asm|dis|info|check|completion) .*|walk|walk .*--(test|save).*)$`)
	folder := t.TempDir()
	for i, e := range examples(t, "sh") {
		if lines := headless.FindAllString(e.text, -1); lines != nil {
			name := filepath.Join(folder, fmt.Sprintf("%s-%d.txtar", path.Base(e.page), i))
			if err := os.WriteFile(name, []byte(strings.Join(lines, "\n")+"\n"), 0o600); err != nil {
				t.Fatal(err)
			}
		}
	}
	testscript.Run(t, testscript.Params{
		Dir:   folder,
		Setup: func(env *testscript.Env) error { return os.CopyFS(env.WorkDir+"/scripts/drivers", scripts.Drivers) },
	})
}

func TestTheManualsLessonPlays(t *testing.T) {
	for _, e := range examples(t, "markdown") {
		lesson, err := walk.Parse(e.page, e.text)
		if err == nil {
			in, _ := open(t, "6502")
			err = walk.Test(in, lesson)
		}
		if err != nil {
			t.Error(err)
		}
	}
}

func TestTheManualsLinksLeadSomewhereAndTheREADMELeadsToEachPage(t *testing.T) {
	all := pages(t)
	for page, text := range all {
		for _, m := range link.FindAllStringSubmatch(text, -1) {
			if _, err := os.Stat(path.Join("../..", path.Dir(page), m[1])); err != nil {
				t.Errorf("%s links to %s, which is not there", page, m[1])
			}
		}
		if page != "README.md" && !strings.Contains(all["README.md"], "("+page+")") {
			t.Errorf("the README has no link to %s", page)
		}
	}
}
