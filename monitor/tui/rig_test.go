package tui

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/gdamore/tcell/v2"

	"rollcall/machines"
	"rollcall/machines/adam"
	"rollcall/machines/bare"
	"rollcall/machines/gs"
	"rollcall/machines/st"
	"rollcall/machines/xl"
	"rollcall/monitor"
	"rollcall/monitor/command"
	"rollcall/monitor/tui/terminal"
)

var sizes = []image.Point{{80, 24}, {120, 40}, {200, 60}}

// These only end a test that would hang: patience by the wall's clock, and runLimit by the machine's.
const (
	patience = time.Minute
	runLimit = 20 * time.Second
)

// glass is tcell's simulation screen, made safe to read while it is drawn on.
type glass struct {
	tcell.SimulationScreen
	colours int

	lock     sync.Mutex
	cells    []tcell.SimCell
	width    int
	restored bool
}

func newGlass(t testing.TB, size image.Point, charset string) *glass {
	t.Helper()
	g := &glass{SimulationScreen: tcell.NewSimulationScreen(charset), colours: 256}
	if err := g.Init(); err != nil {
		t.Fatal(err)
	}
	g.SetSize(size.X, size.Y)
	return g
}

func (g *glass) Colors() int { return g.colours }

func (g *glass) Show() {
	g.lock.Lock()
	defer g.lock.Unlock()
	g.SimulationScreen.Show()
	g.cells, g.width, _ = g.GetContents()
}

func (g *glass) Fini() {
	g.lock.Lock()
	defer g.lock.Unlock()
	g.restored = true
	g.SimulationScreen.Fini()
}

func (g *glass) resize(size image.Point) {
	g.lock.Lock()
	g.SetSize(size.X, size.Y)
	g.lock.Unlock()
	_ = g.PostEvent(tcell.NewEventResize(size.X, size.Y)) // the queue is empty
}

// String is what went down the wire.
func (g *glass) String() string {
	g.lock.Lock()
	defer g.lock.Unlock()
	var text strings.Builder
	for row := range slices.Chunk(g.cells, max(g.width, 1)) {
		var line []byte
		for _, cell := range row {
			line = append(line, cell.Bytes...)
		}
		text.WriteString(strings.TrimRight(string(line), " ") + "\n")
	}
	return text.String()
}

func (g *glass) await(t testing.TB, what string, holds func(screen string) bool) string {
	t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(time.Millisecond) {
		if screen := g.String(); holds(screen) {
			return screen
		} else if time.Now().After(deadline) {
			t.Fatalf("the screen never showed %s:\n%s", what, screen)
		}
	}
}

func (g *glass) awaitText(t testing.TB, text string) string {
	t.Helper()
	return g.await(t, text, func(screen string) bool { return strings.Contains(screen, text) })
}

// keyNamed makes the key that the help calls so.
func keyNamed(name string) terminal.Key {
	var modifiers tcell.ModMask
	for prefix, mask := range map[string]tcell.ModMask{"Shift-": tcell.ModShift, "Alt-": tcell.ModAlt} {
		if rest, ok := strings.CutPrefix(name, prefix); ok {
			name, modifiers = rest, mask
		}
	}
	for key, known := range tcell.KeyNames {
		if known == name {
			return terminal.Key{EventKey: tcell.NewEventKey(key, 0, modifiers)}
		} else if "Ctrl-"+known == name && len(known) > 1 {
			return terminal.Key{EventKey: tcell.NewEventKey(key, 0, tcell.ModCtrl)}
		}
	}
	return terminal.Key{EventKey: tcell.NewEventKey(tcell.KeyRune, []rune(strings.Replace(name, "Space", " ", 1))[0], modifiers)}
}

func newInterpreter(t testing.TB, words ...string) *command.Interpreter {
	t.Helper()
	session := monitor.NewSession([]machines.Model{xl.Model, st.STE, gs.Model, adam.Model, bare.M6502, bare.Z80, bare.M68000, bare.W65816})
	session.Limit = 0
	in := command.New(session, command.Silence{})
	request, err := monitor.ParseRequest(session.Models, words)
	if err == nil {
		err = in.Open(request)
	}
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// rig is a screen whose loop the test turns by hand, so that nothing depends on timing.
type rig struct {
	*ui
	t     testing.TB
	glass *glass
}

func newRig(t testing.TB, size image.Point, options Options, words ...string) *rig {
	t.Helper()
	return newRigOn(t, newGlass(t, size, "UTF-8"), options, words...)
}

func newRigOn(t testing.TB, g *glass, options Options, words ...string) *rig {
	t.Helper()
	in := newInterpreter(t, words...)
	in.Session.Limit = runLimit
	box := newInbox(in.Session, nil)
	display := terminal.Open(g, box.send)
	r := &rig{newUI(in, display, box, options), t, g}
	r.connect()
	r.session.Pulse = func() {}
	t.Cleanup(func() { r.lesson.close(); box.close(); display.Close() })
	if err := r.start(); err != nil {
		t.Fatal(err)
	}
	r.work()
	return r
}

// started is an XL that has loaded its sample handler and waits at its prompt.
func started(t testing.TB, size image.Point) *rig {
	t.Helper()
	r := newRig(t, size, Options{}, "xl")
	r.enter(`wait onscreen("READY"); frames 5`)
	return r
}

func eachSize(t *testing.T, test func(t *testing.T, size image.Point)) {
	for _, size := range sizes {
		t.Run(fmt.Sprintf("%dx%d", size.X, size.Y), func(t *testing.T) {
			t.Parallel()
			test(t, size)
		})
	}
}

// keys presses keys, named with spaces between.
func (r *rig) keys(names string) {
	for name := range strings.FieldsSeq(names) {
		r.handle(keyNamed(name))
		r.work()
	}
}

func (r *rig) resize(size image.Point) {
	r.glass.resize(size)
	r.handle(r.inbox.next(patience))
}

func (r *rig) typeText(text string) {
	for _, letter := range text {
		r.handle(terminal.Key{EventKey: tcell.NewEventKey(tcell.KeyRune, letter, tcell.ModNone)})
	}
}

// enter types a line at the prompt.
func (r *rig) enter(line string) {
	r.focus(promptName)
	r.handle(terminal.Paste(line))
	r.keys("Enter")
}

// point sends the mouse through tview, which makes clicks of its buttons.
func (r *rig) point(at image.Point, buttons ...tcell.ButtonMask) {
	for _, held := range buttons {
		r.glass.InjectMouse(at.X, at.Y, held, tcell.ModNone)
	}
	r.glass.InjectKey(tcell.KeyF64, 0, tcell.ModNone)
	for event := r.inbox.next(patience); event != nil; event = r.inbox.next(patience) {
		if _, last := event.(terminal.Key); last {
			return
		}
		r.handle(event)
		r.work()
	}
}

func (r *rig) clickAt(at image.Point) { r.point(at, tcell.ButtonPrimary, tcell.ButtonNone) }

// screen returns what the terminal shows, once it has caught up.
func (r *rig) screen() string {
	r.t.Helper()
	for r.show(); r.trace.behind(); {
		r.show()
	}
	want := r.canvas.String()
	return r.glass.await(r.t, "the canvas\n"+want, func(screen string) bool { return screen == want })
}

// part is the text in a rectangle, with each run of spaces made one.
func (r *rig) part(area image.Rectangle) string {
	r.t.Helper()
	var rows []string
	for _, line := range strings.Split(r.screen(), "\n")[area.Min.Y:area.Max.Y] {
		row := []rune(line + strings.Repeat(" ", area.Max.X))[area.Min.X:area.Max.X]
		rows = append(rows, strings.Join(strings.Fields(string(row)), " "))
	}
	return strings.Join(rows, "\n")
}

// shows checks a pane, or with "" the whole screen. A text that starts with ! must not be there.
func (r *rig) shows(pane string, texts ...string) {
	r.t.Helper()
	area := image.Rectangle{Max: r.display.Size()}
	if pane != "" {
		r.console.dismiss()
		area = r.inside(pane)
	}
	got := r.part(area)
	for _, text := range texts {
		if text, unwanted := strings.CutPrefix(text, "!"); strings.Contains(got, text) == unwanted {
			r.t.Fatalf("%q is in pane %q: %v\n%s", text, pane, unwanted, r.screen())
		}
	}
}

// find is where a text first stands on the screen.
func (r *rig) find(text string) image.Point {
	r.t.Helper()
	for y, line := range strings.Split(r.screen(), "\n") {
		if before, _, found := strings.Cut(line, text); found {
			return image.Pt(len([]rune(before)), y)
		}
	}
	r.t.Fatalf("%q is not on the screen:\n%s", text, r.screen())
	return image.Point{}
}

func (r *rig) holds(condition string) {
	r.t.Helper()
	if value, err := r.in.Eval(condition); err != nil || !value.True() {
		r.t.Fatalf("%s does not hold (%v):\n%s", condition, err, r.screen())
	}
}
