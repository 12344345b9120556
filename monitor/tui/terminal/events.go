package terminal

import (
	"image"
	"strings"

	"github.com/gdamore/tcell/v2"
	"github.com/rivo/tview"
)

// Event is something that the user, or the terminal, has done.
type Event interface{ event() }

type (
	// Key is a key press.
	Key struct{ *tcell.EventKey }
	// Mouse is a click, a move or a turn of the wheel.
	Mouse struct {
		Action  tview.MouseAction
		At      image.Point
		Buttons tcell.ButtonMask
	}
	// Paste is text that came all at once.
	Paste string
	// Resize says that the terminal has so many columns and rows now.
	Resize image.Point
	// Lost says that there is no user any more, and why.
	Lost struct{ Cause error }
)

func (Key) event()    {}
func (Mouse) event()  {}
func (Paste) event()  {}
func (Resize) event() {}
func (Lost) event()   {}

// String names a key as the help does: "x", "Space", "F5", "Ctrl-Q", "Shift-Tab".
func (k Key) String() string {
	name, modifiers := tcell.KeyNames[k.Key()], k.Modifiers()
	switch letter, control := strings.CutPrefix(name, "Ctrl-"); {
	case control:
		name, modifiers = letter, modifiers|tcell.ModCtrl
	case k.Key() == tcell.KeyBacktab:
		name, modifiers = "Tab", modifiers|tcell.ModShift
	case k.Key() == tcell.KeyRune && k.Rune() == ' ':
		name = "Space"
	case k.Key() == tcell.KeyRune:
		name, modifiers = string(k.Rune()), modifiers&^tcell.ModShift
	}
	for _, modifier := range modifierNames {
		if modifiers&modifier.mask != 0 {
			name = modifier.prefix + name
		}
	}
	return name
}

var modifierNames = []struct {
	mask   tcell.ModMask
	prefix string
}{{tcell.ModShift, "Shift-"}, {tcell.ModAlt | tcell.ModMeta, "Alt-"}, {tcell.ModCtrl, "Ctrl-"}}

// root is the application's one primitive.
type root struct {
	*tview.Box
	t *Terminal
}

func (r *root) Draw(tcell.Screen) { r.t.draw() }

func (r *root) PasteHandler() func(string, func(tview.Primitive)) {
	return func(text string, _ func(tview.Primitive)) { r.t.send(Paste(text)) }
}

func (r *root) MouseHandler() func(tview.MouseAction, *tcell.EventMouse, func(tview.Primitive)) (bool, tview.Primitive) {
	return func(action tview.MouseAction, event *tcell.EventMouse, _ func(tview.Primitive)) (bool, tview.Primitive) {
		r.t.send(Mouse{action, image.Pt(event.Position()), event.Buttons()})
		return false, nil
	}
}
