package tui

import (
	"errors"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/gdamore/tcell/v2"
	"github.com/rivo/tview"
	"pgregory.net/rapid"

	"rollcall/machines/machinetest"
	"rollcall/monitor/command"
	"rollcall/monitor/lang"
	"rollcall/monitor/tui/terminal"
)

func TestThePromptRecallsCompletesAndTakesBlocks(t *testing.T) {
	r := withProgram(t, sizes[0])
	r.typeText("regi")
	r.keys("Tab")
	r.typeText("x=7")
	r.keys("Enter")
	r.holds("x == 7")
	r.enter("repeat 3 {")
	r.enter("r x=x+1 }")
	r.holds("x == #10")
	r.typeText("reg")
	r.keys("Up Enter")
	r.holds("x == 7")
	r.enter("step")
	r.keys("Enter Enter")
	r.holds("pc == 60B")
	r.handle(terminal.Paste("break 608\ngo\nr x=pc>>8\nr y=1"))
	r.keys("Ctrl-B")
	r.typeText("4")
	r.keys("Enter")
	r.holds("pc == 608 && x == 6 && y == 41")
	r.typeText("dis")
	r.keys("Tab")
	r.shows("", "disable disassemble disk display")
	r.keys("Tab Tab")
	r.shows("", "> disassemble")
}

func TestThePromptsHistoryLastsFromRunToRun(t *testing.T) {
	options := Options{HistoryFile: filepath.Join(t.TempDir(), "new", "history")}
	one, other := newRig(t, sizes[0], options, "6502"), newRig(t, sizes[0], options, "6502")
	one.enter("r x=7")
	other.enter("r y=8")
	one.enter("step")

	r := newRig(t, sizes[0], options, "6502")
	r.keys("Enter")
	r.holds("cycle == 0") // a step of an earlier run is not repeated
	r.keys("Up Up Enter")
	r.typeText("r x")
	r.keys("Up Enter")
	r.holds("x == 7 && y == 8")
	if text, err := os.ReadFile(options.HistoryFile); string(text) != "r x=7\nr y=8\nstep\nr y=8\nr x=7\n" {
		t.Errorf("the file holds %q (%v)", text, err)
	}

	r = newRig(t, sizes[0], Options{HistoryFile: t.TempDir()}, "6502")
	r.shows("", "history is not kept")
}

func TestALongHistoryIsCutToItsLatestLines(t *testing.T) {
	path, text := filepath.Join(t.TempDir(), "history"), ""
	for i := range 3 * linesKept {
		text += fmt.Sprintf("print %d\r\n", i)
	}
	var h history
	err := errors.Join(os.WriteFile(path, []byte(text), 0o600), h.load(path))
	if kept, _ := os.ReadFile(path); err != nil || !strings.HasPrefix(string(kept), "print 2000\n") || h.lines[len(h.lines)-1] != "print 2999" {
		t.Errorf("the file starts %.20q (%v)", kept, err)
	}
}

func TestWhatTheStartUpScriptDoesToTheLayoutDoesNotAddUp(t *testing.T) {
	options := Options{LayoutFile: filepath.Join(t.TempDir(), "layouts.json")}
	plain := newRig(t, sizes[1], options, "6502").inside(codeName).Dx()
	options.SetUp = func(in *command.Interpreter) error { return in.Run(lang.Source{Text: "layout code narrower 5"}) }
	for range 2 {
		if got := newRig(t, sizes[1], options, "6502").inside(codeName).Dx(); got != plain-5 {
			t.Errorf("the code pane has %d columns, want %d", got, plain-5)
		}
	}
}

func TestARunThatMissesItsStopEndsTheRigsCommand(t *testing.T) {
	r := newRig(t, sizes[0], Options{}, "6502")
	r.enter("until 600")
	r.shows("", "nothing stopped the machine")
}

func TestHelpIsSearchedAndTheHintsFollowTheFocus(t *testing.T) {
	eachSize(t, func(t *testing.T, size image.Point) {
		r := withProgram(t, size)
		r.shows("", "F1 help", "Ctrl-Q quit", "!b break")
		r.keys("F6")
		r.shows("", "b break", "F1 help", "Esc prompt")
		r.keys("Alt-1")
		r.typeText("mermaid")
		r.shows("", "write the diagram as Mermaid", "draw an event", "!step into")
	})
}

func TestMachinesAndFilesArePickedFromInside(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("[red] é.mon", []byte("r a=42"), 0o600); err != nil {
		t.Fatal(err)
	}
	r := newRig(t, sizes[0], Options{}, "6502")
	r.keys("F3")
	r.typeText("bare z80")
	r.keys("Enter F5 F3")
	r.typeText("browse")
	r.keys("Enter")
	r.clickAt(r.find("[red] é.mon"))
	r.holds("a == 42 && ix >= 0")
}

func TestEachKeyMeansOneThingAndEachFunctionKeyHasAnAlternative(t *testing.T) {
	seen := map[string]bool{}
	for _, b := range keyTable() {
		keys := strings.Fields(b.keys)
		for _, key := range keys {
			if name := keyNamed(key).String(); name != key || seen[b.where+key] {
				t.Errorf("%s in %s is pressed as %s; taken already: %v", key, b.where, name, seen[b.where+key])
			}
			seen[b.where+key] = true
		}
		if !slices.ContainsFunc(keys, func(key string) bool { return !strings.ContainsAny(key[len(key)-1:], "0123456789") || key[0] == 'A' }) && len(keys[0]) > 1 {
			t.Errorf("%s has no alternative", b.keys)
		}
	}
}

func TestALayoutIsRememberedForItsSizeOfTerminal(t *testing.T) {
	options := Options{LayoutFile: filepath.Join(t.TempDir(), "new", "layouts.json")}
	r := newRig(t, sizes[1], options, "6502")
	before := r.inside(codeName)
	r.screen()
	edge := image.Pt(before.Max.X, before.Min.Y+1)
	r.point(edge, tcell.ButtonPrimary)
	r.point(edge.Sub(image.Pt(7, 0)), tcell.ButtonPrimary, tcell.ButtonNone)
	r.enter("layout code taller 2; layout console beside trace")

	again := newRig(t, sizes[1], options, "6502")
	if got := again.inside(codeName).Size().Sub(before.Size()); got != image.Pt(-7, 2) || again.inside(consoleName).Empty() {
		t.Errorf("the code pane has grown by %v:\n%s", got, again.screen())
	}
	if small := newRig(t, sizes[0], options, "6502"); !small.inside(consoleName).Empty() {
		t.Errorf("the layout has spread:\n%s", small.screen())
	}
	again.enter("layout reset")
	if got := newRig(t, sizes[1], options, "6502").inside(codeName); got != before {
		t.Errorf("after a reset the code pane is %v, not %v", got, before)
	}
}

func TestLayoutsOfEveryVersionOpenAndNewerOnesAreLeftAlone(t *testing.T) {
	r := newRig(t, sizes[0], Options{LayoutFile: "testdata/layouts-1.json"}, "6502")
	if memory, trace := r.inside(memoryName), r.inside(traceName); memory.Dx() != 18 || trace.Dx() != 58 {
		t.Errorf("a quarter and three quarters of 80 columns came out as %v and %v", memory, trace)
	}
	r.enter("pane cpu") // which the file does not mention
	r.shows(cpuName, "PC")

	const newer = `{"version": 2, "layouts": "in another form"}`
	path := filepath.Join(t.TempDir(), "layouts.json")
	if err := os.WriteFile(path, []byte(newer), 0o600); err != nil {
		t.Fatal(err)
	}
	r = newRig(t, sizes[2], Options{LayoutFile: path}, "6502")
	r.shows("", "version 2")
	r.enter("layout code wider")
	if text, err := os.ReadFile(path); err != nil || string(text) != newer {
		t.Errorf("the file now holds %s (%v)", text, err)
	}
}

func TestATerminalThatIsTooSmallIsToldSoUntilItGrows(t *testing.T) {
	r := withProgram(t, image.Pt(40, 10))
	r.shows("", "too small", "40x10")
	r.resize(sizes[0])
	r.shows(codeName, "ldx #$02")
}

func TestAnASCIITerminalWithNoColourStillShowsEverything(t *testing.T) {
	g := newGlass(t, sizes[1], "US-ASCII")
	g.colours = 0
	r := newRigOn(t, g, Options{}, "xl")
	r.enter(`wait onscreen("READY"); break pc; show picture; pane code`)
	r.show()
	screen := g.awaitText(t, "|*>")
	if strings.ContainsFunc(screen, func(r rune) bool { return r > unicode.MaxASCII || r == '?' }) || !strings.Contains(screen, "+ Code ====") {
		t.Errorf("the screen is\n%s", screen)
	}
	g.lock.Lock()
	defer g.lock.Unlock()
	for _, cell := range g.cells {
		if fg, bg, _ := cell.Style.Decompose(); fg != tcell.ColorDefault || bg != tcell.ColorDefault {
			t.Fatalf("%s is in %v on %v", cell.Bytes, fg, bg)
		}
	}
}

func TestGuestTextStaysText(t *testing.T) {
	const nasty = `"[red]\x1b[2J"`
	r := newRig(t, sizes[2], Options{}, "6502")
	r.enter("poke 600 " + nasty + "; show memory 600; display " + nasty + "; print " + nasty)
	r.shows(memoryName, "[red].[2J")
	r.shows(consoleName, `[red]\x1B[2J`)
	r.shows(watchName, `[red]\x1B[2J`)
	if strings.Contains(r.screen(), "\x1b") {
		t.Error("an escape has reached the terminal")
	}
}

// The keys that are left out would write a file, leave, or run without end.
func TestNoRunOfKeysClicksAndResizesBreaksTheScreen(t *testing.T) {
	t.Chdir(t.TempDir())
	keys := []string{"5", "x"}
	for _, b := range keyTable() {
		if key, _, _ := strings.Cut(b.keys, " "); !slices.Contains([]string{"quit", "menu", "finish", "until A", "next"}, b.command) && key != "Ctrl-Q" {
			keys = append(keys, key)
		}
	}
	r := started(t, sizes[0])
	r.enter("set limit 1")
	lines := []string{"open 68000", "open 65816", "open xl; frames 30", "fill 200 4ff 1b ff 5b", "walk first-breakpoint", "walk off", "layout cpu below code", "show fields"}
	for _, name := range Panes() {
		lines = append(lines, "pane "+name)
	}
	machinetest.Property(t, func(t *rapid.T) {
		for range 12 {
			size := r.display.Size()
			switch kind := rapid.IntRange(0, 19).Draw(t, "kind"); {
			case kind == 0:
				r.resize(image.Pt(rapid.IntRange(1, 180).Draw(t, "width"), rapid.IntRange(1, 50).Draw(t, "height")))
			case kind < 4:
				r.command("%s", lines[rapid.Uint().Draw(t, "line")%uint(len(lines))])
			case kind < 7:
				at := image.Pt(rapid.IntRange(0, size.X-1).Draw(t, "x"), rapid.IntRange(0, size.Y-1).Draw(t, "y"))
				actions := []tview.MouseAction{tview.MouseLeftDown, tview.MouseMove, tview.MouseScrollUp, tview.MouseLeftDoubleClick}
				r.handle(terminal.Mouse{Action: rapid.SampledFrom(actions).Draw(t, "action"), At: at, Buttons: tcell.ButtonPrimary})
			default:
				r.handle(keyNamed(rapid.Permutation(keys).Draw(t, "keys")[0]))
			}
			r.work()
		}
		if r.paint(); r.canvas.Size.X >= leastSize.X && r.canvas.Size.Y >= leastSize.Y && !strings.ContainsAny(r.canvas.String(), "┌╔") {
			t.Fatalf("no pane is left:\n%s", r.canvas)
		}
		r.ended = nil
	})
}

// BenchmarkKey is the time from a key to its picture.
func BenchmarkKey(b *testing.B) {
	// CIO is asked for the status of a channel that is closed, with another length each time.
	const chatter = "a 600 inc $378 : lda #$0d : sta $372 : ldx #$30 : jsr CIOV : jmp $600; r pc=600"
	for _, events := range []int{1000, 1_000_000} {
		r := started(b, sizes[2])
		r.enter(fmt.Sprintf("set limit 0; %s; wait count(cio.call) > #%d; pane trace", chatter, events))
		r.screen()
		for _, key := range []string{"Up", "F7", "F2"} {
			b.Run(fmt.Sprintf("%d events/%s", events, key), func(b *testing.B) {
				for b.Loop() {
					r.keys(key)
					r.paint()
				}
			})
		}
	}
}
