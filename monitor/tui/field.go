package tui

import (
	"image"

	"github.com/gdamore/tcell/v2"
	"github.com/rivo/tview"

	"rollcall/monitor/tui/paint"
)

// newInput makes a line to type into, in the terminal's own colours.
func newInput(style paint.Style) *tview.InputField {
	input := tview.NewInputField().SetFieldStyle(style.Tcell()).SetPlaceholderStyle(style.With(paint.Faint).Tcell())
	input.SetBackgroundColor(tcell.ColorDefault)
	input.Focus(func(tview.Primitive) {})
	// It can place its cursor only once it has been drawn, and keys may come first.
	paint.NewCanvas(leastSize).Area(image.Rect(0, 0, leastSize.X, 1)).Widget(input)
	return input
}

// field is a question that a pane asks: a new value, an address, a filter.
type field struct {
	input *tview.InputField
	// A field with a label takes the prompt's place; any other lies over its pane's cursor.
	label  string
	place  image.Rectangle
	done   func(text string)
	cancel func()
}

// edit asks for a text. What it starts with is an example, unless it is kept.
func (u *ui) edit(label, example string, done func(text string)) *field {
	style := paint.Plain
	if label == "" {
		style = paint.Found
	}
	u.field = &field{input: newInput(style).SetPlaceholder(tview.Escape(example)), label: label, done: done}
	return u.field
}

// editingAt tells a field where its pane's cursor is.
func (b base) editingAt(area paint.Area) {
	if f := b.u.field; f != nil && b.focused() {
		f.place = area.Rectangle
	}
}

func (f *field) paint(u *ui, promptRow paint.Area) {
	area := u.canvas.Area(f.place)
	if f.label != "" || area.Empty() {
		promptRow.Fill(' ', paint.Plain)
		x := promptRow.Print(0, 0, paint.Accent.Line(" "+f.label+" "))
		area = promptRow.Part(x, 0, promptRow.Dx()-x, 1)
	}
	area.Widget(f.input)
}

func fieldKeys() []binding {
	return within(inField,
		binding{keys: "Enter", hint: "done", help: "take what has been typed", act: func(u *ui) {
			f := u.field
			if u.field = nil; f.input.GetText() != "" {
				f.done(f.input.GetText())
			}
		}},
		binding{keys: "Esc Ctrl-C", hint: "cancel", help: "leave things as they were", act: func(u *ui) {
			f := u.field
			if u.field = nil; f.cancel != nil {
				f.cancel()
			}
		}},
		binding{keys: "Ctrl-Q", act: (*ui).quit},
	)
}
