package tui

import (
	"cmp"
	"image"
	"slices"
	"strings"

	"github.com/gdamore/tcell/v2"

	"rollcall/machines"
	"rollcall/monitor/tui/paint"
	"rollcall/monitor/tui/terminal"
)

// The ways to show the machine's screen.
const (
	asNeeded     = "auto"
	asCharacters = "characters"
	asPicture    = "picture"
)

var guestForms = []string{asNeeded, asCharacters, asPicture}

// guestPane is the machine's own screen, keyboard and mouse.
type guestPane struct {
	base
	form string

	text   machines.TextScreen // as last painted
	spot   image.Point         // where the text last changed, which a small pane keeps in sight
	corner image.Point

	frame   image.Rectangle // the cells that the picture covers; empty if there is none
	pixels  image.Point     // its own size
	pointer *image.Point
}

func (p *guestPane) reset() { *p = guestPane{base: p.base, form: cmp.Or(p.form, asNeeded)} }

func (p *guestPane) caption() string {
	switch {
	case p.u.quoted:
		return "the next key goes in as it is"
	case !p.focused() && p.frame.Empty() && p.text.Graphics && p.form == asNeeded:
		return "F12, F10: the picture"
	case !p.focused() && len(p.text.Rows) > 0:
		return "F12 types here"
	case p.focused() && !p.u.running && !p.u.pulsing:
		return "keys wait for F5"
	default:
		return ""
	}
}

func (p *guestPane) move(rows int) {
	p.corner.Y = clamp(p.corner.Y+rows, 0, len(p.text.Rows))
	p.spot.Y = p.corner.Y
}

func (p *guestPane) paint(area paint.Area) {
	machine := p.u.session.Machine
	text := machine.Text()
	p.frame = image.Rectangle{}
	if p.form == asPicture || p.form != asCharacters && text.Graphics && !p.betterAsText(text, area) {
		if picture := machine.Picture(); picture != nil && !picture.Rect.Empty() {
			frame := area.Television()
			frame.Picture(picture, p.u.display.Palette())
			frame.Pixels(picture)
			p.frame, p.pixels = frame.Rectangle, picture.Rect.Size()
			return
		}
	}
	if len(text.Rows) == 0 {
		explain(area, "The machine shows no text.")
		return
	}
	if text.Graphics { // a desktop's few words lie far apart
		lines := text.Lines()
		for y := len(lines) - 1; y >= 0 && len(text.Rows) > area.Dy(); y-- {
			if !hasWords(lines[y]) {
				text.Rows = slices.Concat(text.Rows[:y], text.Rows[y+1:])
			}
		}
	}
	p.track(text)
	width := 0
	for _, row := range text.Rows {
		width = max(width, len(row))
	}
	p.corner.Y = clamp(clamp(p.corner.Y, p.spot.Y-area.Dy()+1, p.spot.Y), 0, len(text.Rows)-area.Dy())
	p.corner.X = clamp(p.spot.X+2-area.Dx(), 0, width-area.Dx())
	inside := area.Part(max(area.Dx()-width, 0)/2, 0, width, area.Dy())
	for y, row := range text.Rows[p.corner.Y:] {
		for x, cell := range row {
			style := paint.Plain
			if cell.Inverse {
				style = paint.Selected
			}
			inside.Put(x-p.corner.X, y, cell.Rune, style)
		}
	}
	p.u.markMore(area, p.corner.Y > 0, slices.ContainsFunc(text.Lines()[min(p.corner.Y+area.Dy(), len(text.Rows)):], hasWords))
}

func hasWords(line string) bool { return line != "" }

// betterAsText reports whether a screen of text and graphics would be a mere smudge as a picture.
func (p *guestPane) betterAsText(text machines.TextScreen, area paint.Area) bool {
	const legibleRows = 16
	return area.Dy() < legibleRows && p.u.display.Palette() != paint.Pixels && slices.ContainsFunc(text.Lines(), hasWords)
}

// track finds the last cell that has something new in it.
func (p *guestPane) track(text machines.TextScreen) {
	fresh := false
	for y, row := range text.Rows {
		for x, cell := range row {
			old := machines.Cell{Rune: ' '}
			if y < len(p.text.Rows) && x < len(p.text.Rows[y]) {
				old = p.text.Rows[y][x]
			}
			if cell != old && cell != (machines.Cell{Rune: ' '}) {
				p.spot, fresh = image.Pt(x, y), true
			}
		}
	}
	if p.text = text; fresh { // with as much of what led up to it as fits
		p.corner.Y = 0
	}
}

// guestWants reports whether a key of the monitor's is the guest's while that has the focus.
func guestWants(key string) bool {
	return len(key) == len("Ctrl-A") && strings.HasPrefix(key, "Ctrl-") && key != "Ctrl-C" && key != "Ctrl-Q"
}

func (p *guestPane) press(key terminal.Key) { p.give(machines.Keys{machines.ParseKey(key.String())}) }

func (p *guestPane) give(input machines.Input) { p.u.report(p.u.session.Apply(input)) }

// point moves the machine's mouse as the terminal's moves over the picture.
func (p *guestPane) point(event terminal.Mouse) {
	if !event.At.In(p.frame) || !p.u.running || p.u.session.Now() < p.u.session.Timeline.End() {
		p.pointer = nil
		return
	}
	cell := event.At.Sub(p.frame.Min)
	at, from := image.Pt(cell.X*p.pixels.X/p.frame.Dx(), cell.Y*p.pixels.Y/p.frame.Dy()), p.pointer
	if p.pointer = &at; from == nil {
		from = &at
	}
	_ = p.u.session.Apply(machines.Mouse{ // most machines have none, which is no news
		DX: at.X - from.X, DY: at.Y - from.Y, Left: event.Buttons&tcell.ButtonPrimary != 0, Right: event.Buttons&tcell.ButtonSecondary != 0,
	})
}

func guestKeys() []binding {
	return within(guestName,
		binding{keys: "Ctrl-V", hint: "any key", help: "send the next key to the machine, even Esc, Tab or F1", command: "key NAME", act: func(u *ui) {
			u.quoted = true
		}},
		binding{keys: "Alt-v", hint: "form", help: "switch between characters and a picture", command: "show " + strings.Join(guestForms, "|"), act: func(u *ui) {
			u.command("show %s", neighbour(guestForms, u.guest.form, 1))
		}},
		binding{keys: "Tab", help: "go to the next pane", command: "pane next"},
	)
}
