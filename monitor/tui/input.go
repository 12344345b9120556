package tui

import (
	"image"
	"strings"

	"github.com/gdamore/tcell/v2"
	"github.com/rivo/tview"

	"rollcall/machines"
	"rollcall/monitor/tui/terminal"
)

// handle acts on an event, which may be nil.
func (u *ui) handle(event terminal.Event) {
	switch event := event.(type) {
	case nil:
		return
	case terminal.Key:
		u.press(event)
	case terminal.Paste:
		u.paste(string(event))
	case terminal.Mouse:
		if !u.point(event) {
			return
		}
	case terminal.Resize:
		u.size = image.Point(event)
	case terminal.Lost:
		u.lose(event)
	}
	u.hurry()
}

// scopes lists where a key is looked for, in order.
func (u *ui) scopes() []string {
	u.arrange()
	switch focus := u.desk.focus; {
	case u.menu != nil:
		return []string{inMenu}
	case u.field != nil:
		return []string{inField}
	case focus == promptName, focus == guestName:
		return []string{focus, anywhere}
	case u.tooSmall() || u.inside(focus).Empty(): // it has not been painted, and so has no cursor
		return []string{anywhere}
	default:
		return []string{focus, inPanes, anywhere}
	}
}

// editingKeys mean what they do in a shell, once a line has been begun.
var editingKeys = map[string]tcell.Key{"Ctrl-B": tcell.KeyLeft, "Ctrl-F": tcell.KeyRight, "Ctrl-N": tcell.KeyDown}

func (u *ui) press(key terminal.Key) {
	name, toGuest := key.String(), u.desk.focus == guestName && u.menu == nil
	b := u.bindingOf(name)
	if toGuest && (u.quoted || b == nil || b.where == anywhere && guestWants(name)) {
		u.quoted = false
		u.guest.press(key)
		return
	}
	if u.typingInto() == u.prompt.input && u.prompt.input.GetText() != "" && editingKeys[name] != 0 {
		u.press(terminal.Key{EventKey: tcell.NewEventKey(editingKeys[name], 0, tcell.ModNone)})
		return
	}
	switch {
	case b != nil:
		if u.desk.focus != promptName {
			u.console.dismiss()
		}
		if u.stale { // a pane's cursor is on what was last painted
			u.paint()
		}
		b.do(u)
	case key.Key() == tcell.KeyRune && key.Modifiers() == tcell.ModAlt:
		// A terminal sends Esc and a quick letter just as it sends Alt with that letter.
		u.press(terminal.Key{EventKey: tcell.NewEventKey(tcell.KeyEsc, 0, tcell.ModNone)})
		u.press(terminal.Key{EventKey: tcell.NewEventKey(tcell.KeyRune, key.Rune(), tcell.ModNone)})
	case u.typingInto() != nil:
		u.typingInto().InputHandler()(key.EventKey, func(tview.Primitive) {})
	}
}

// typingInto is the line of text that takes the keys, if one does.
func (u *ui) typingInto() *tview.InputField {
	switch {
	case u.menu != nil:
		return u.menu.search
	case u.field != nil:
		return u.field.input
	case u.desk.focus == promptName:
		return u.prompt.input
	default:
		return nil
	}
}

func (u *ui) paste(text string) {
	if u.menu == nil && u.desk.focus == guestName {
		u.guest.give(machines.KeysFor(text))
		return
	}
	if u.typingInto() == nil {
		u.focus(promptName)
	}
	text, input := strings.ReplaceAll(text, "\t", " "), u.typingInto()
	if end := strings.LastIndexByte(text, '\n'); end >= 0 && input == u.prompt.input {
		// Whole lines are one script, so a `go` among them is waited for.
		u.prompt.take(input.GetText() + text[:end])
		text = text[end+1:]
	}
	input.PasteHandler()(strings.ReplaceAll(text, "\n", " "), func(tview.Primitive) {})
}
