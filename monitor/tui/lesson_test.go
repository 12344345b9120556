package tui

import (
	"image"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

var smallTerminal = image.Pt(80, 24)

// playing starts a lesson whose blocks are fenced with tildes.
func playing(t *testing.T, text string) *rig {
	t.Helper()
	path := filepath.Join(t.TempDir(), "lesson.md")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	r := newRig(t, smallTerminal, Options{}, "z80")
	r.enter("walk " + strconv.Quote(path))
	return r
}

func TestTheEndOfALessonLeadsToTheNextWhichNamesIt(t *testing.T) {
	r := newRig(t, image.Pt(200, 60), Options{}, "z80")
	r.enter("walk first-breakpoint; walk 99")
	r.shows(lessonName, "The end. Enter moves on to the Atari 800XL")
	r.keys("Enter")
	r.shows(lessonName, "Lesson 1 of", `It follows "Your first breakpoint"`)
}

func TestAStepsListingIsLeftToThePaneThatShowsItWhole(t *testing.T) {
	r := playing(t, `# Lists
## Trace
<!-- pane: trace -->
~~~rollcall
wait onscreen("READY")
trace handler.load
~~~
## Table
<!-- pane: vectors -->
~~~rollcall
view vectors if name == "DOSVEC"
~~~
## Neither
<!-- pane: trace -->
~~~rollcall
view hatabs if name == "Z"
~~~
`)
	r.keys("n")
	r.shows(traceName, "handler from $70", "!GET RECORD")
	r.shows(lessonName, "in the pane marked", "!handler from $70", "!keyboard_get")
	r.keys("n")
	r.shows(tablesName, "the program to run")
	r.shows(lessonName, "!the program to run")
	r.keys("n")
	r.shows(traceName, "GET RECORD")
	r.shows(lessonName, "Type 3, from $70")
}

func TestALongIntroductionFillsASmallTerminalAndTurnsByWholePages(t *testing.T) {
	var lines []string
	for n := 1; n <= 25; n++ {
		lines = append(lines, "line "+strconv.Itoa(n)+".")
	}
	r := playing(t, "# Long\n~~~machine\n6502\n~~~\n~~~\n"+strings.Join(lines, "\n")+"\n~~~\n## Next\n~~~rollcall\nstep\n~~~\n")
	r.shows(lessonName, "line 16.", "!line 17.", "shows more")
	r.keys("Enter")
	r.shows(lessonName, "!line 16.", "line 17.", "line 25.", "goes on: Next")
	r.keys("Enter")
	r.shows("", "Trace")
}

func TestALessonsEditIsShownAndItsFilesCanBeSaved(t *testing.T) {
	r := playing(t, "# Edit\n~~~machine\n6502\n~~~\n~~~file=a.s\n inx\n~~~\n## Mend\n~~~diff edit=a.s\n- inx\n+ iny\n~~~\n~~~rollcall\nstep\n~~~\n")
	r.keys("n")
	r.shows(lessonName, "- inx\n+ iny")
	folder := t.TempDir()
	r.enter("walk save " + strconv.Quote(folder))
	if text, err := os.ReadFile(filepath.Join(folder, "a.s")); string(text) != " iny\n" {
		t.Errorf("it saved %q: %v", text, err)
	}
}

func TestTheMachineOfALessonThatWasLeftCanBeReset(t *testing.T) {
	r := playing(t, "# Left\n~~~machine\n6502 a.s\n~~~\n~~~file=a.s\n .org $600\n inx\n~~~\n~~~rollcall\npoke 600 0\n~~~\n")
	r.enter("walk off; reset; r y=42")
	r.holds("y == 42")
}

func TestALongLineOfAListingIsWrapped(t *testing.T) {
	r := playing(t, "# Wide\n~~~machine\n6502\n~~~\n~~~\n .byte "+strings.Repeat("100, ", 20)+"255\n~~~\n~~~rollcall\n~~~\n")
	r.shows(lessonName, "255")
}
