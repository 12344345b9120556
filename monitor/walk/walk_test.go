package walk_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/bare"
	"rollcall/monitor"
	"rollcall/monitor/command"
	"rollcall/monitor/lang"
	"rollcall/monitor/walk"
)

const lesson = `# Counting
~~~machine
6502 count.s
~~~
The program:
~~~asm file=count.s
        .org $600
again:  inx
        jmp again
~~~

## Once
<!-- pane: CPU -->
~~~rollcall
step 2
print "once", x
~~~

## Twice
~~~rollcall
step 2
print "twice", x
assert x == 2
~~~
`

func start(t *testing.T, text string) (*walk.Player, *command.Interpreter, *strings.Builder) {
	t.Helper()
	parsed, err := walk.Parse("count.md", text)
	if err != nil {
		t.Fatal(err)
	}
	out := &strings.Builder{}
	in := command.New(monitor.NewSession([]machines.Model{bare.M6502}), command.Printer{To: out, JSON: true})
	player, err := walk.NewPlayer(in, parsed)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = player.Close() })
	return player, in, out
}

func TestALessonIsPickedUpWhereverTheUserHasWandered(t *testing.T) {
	player, in, out := start(t, lesson)
	err := errors.Join(player.Play(0), player.Play(1), in.Run(lang.Source{Text: "r x=77; break 600"}), player.Play(2), player.Play(1))
	if err != nil {
		t.Fatal(err)
	}
	if once, twice := strings.Count(out.String(), `["once",1]`), strings.Count(out.String(), `["twice",2]`); once != 2 || twice != 1 {
		t.Errorf("catching up is not silent, or a step went wrong:\n%s", out)
	}
	if steps := player.Lesson.Steps; len(steps) != 3 || steps[1].Pane != "cpu" || steps[0].Title != "Counting" {
		t.Errorf("the steps are %+v", steps)
	}
}

func TestAFalseClaimIsPlacedInTheLessonsFile(t *testing.T) {
	player, _, _ := start(t, strings.Replace(lesson, "x == 2", "x == 3", 1))
	if err := player.Play(2); !errors.Is(err, command.ErrAssertion) || !strings.HasPrefix(err.Error(), "count.md:23:1: ") {
		t.Errorf("got %v", err)
	}
}

const countByTwo = `
## By two
~~~diff edit=count.s
 again:  inx
+        inx
@@
+spare:  .byte 7
~~~
~~~rollcall
reset; r pc=again x=0
step 3
assert x == 2 && pc == again && byte(spare) == 7
~~~
`

func TestAnEditHoldsFromItsStepOnAndIsUndoneByGoingBack(t *testing.T) {
	player, _, _ := start(t, lesson+countByTwo)
	for _, step := range []int{3, 2, 3} {
		if err := player.Play(step); err != nil {
			t.Fatalf("step %d: %v", step, err)
		}
	}
}

func TestSavingGivesTheFilesOfTheLastStepAndSparesTheUsersOwn(t *testing.T) {
	player, in, _ := start(t, lesson+countByTwo)
	folder := filepath.Join(t.TempDir(), "new")
	path := filepath.Join(folder, "count.s")
	if err := errors.Join(player.Lesson.Save(folder, in.Out), player.Lesson.Save(folder, in.Out)); err != nil {
		t.Fatal(err)
	}
	const want = "        .org $600\nagain:  inx\n        inx\n        jmp again\nspare:  .byte 7\n"
	if got, _ := os.ReadFile(path); string(got) != want {
		t.Errorf("it wrote:\n%s", got)
	}
	if err := os.WriteFile(path, []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	err := player.Lesson.Save(folder, in.Out)
	if got, _ := os.ReadFile(path); err == nil || string(got) != "mine" {
		t.Errorf("the user's file is now %q, and the error %v", got, err)
	}
}

func TestAMalformedLessonIsRefusedWithTheReason(t *testing.T) {
	const file = "# Title\n```file=a.s\nnop\nnop\n```\n"
	for want, text := range map[string]string{
		"x.md: a walkthrough starts with its title":              "words",
		"x.md: a walkthrough needs commands":                     "# Title",
		"x.md:2:1: this fenced block is never":                   "# Title\n```rollcall\nr",
		`x.md:2:1: "../up.s" is no plain file name`:              "# Title\n```asm file=../up.s\n```",
		"x.md:2:1: no block before this one is file=a.s":         "# Title\n```edit=a.s\n```",
		`x.md:6:1: the hunk that starts with "nop" matches in 2`: file + "```edit=a.s\n-nop\n```",
		`x.md:6:1: the hunk that starts with "rts" matches in 0`: file + "```edit=a.s\n-rts\n```",
		`x.md:6:1: "nop" starts with none of`:                    file + "```edit=a.s\nnop\n```",
		"x.md:9:1: a.s has been edited":                          file + "```edit=a.s\n+rts\n```\n```file=a.s\n```",
	} {
		if _, err := walk.Parse("x.md", text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(lesson + countByTwo)
	f.Fuzz(func(t *testing.T, text string) {
		if parsed, err := walk.Parse("x.md", text); err == nil && (parsed.Title == "" || parsed.Machine() == "") {
			t.Errorf("it has no title or no machine: %+v", parsed)
		}
	})
}
