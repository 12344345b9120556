package paint

import "github.com/gdamore/tcell/v2"

// Style is a tcell.Style without its pointers, of which a canvas has thousands.
type Style struct {
	Fg, Bg tcell.Color
	Attrs  tcell.AttrMask
}

// The styles leave the terminal its own background and text colour, and use only
// five of its first eight colours, which package terminal keeps legible.
// Whatever must be noticed has an attribute too, for terminals with no colour.
var (
	Plain    = Style{}
	Faint    = Style{Attrs: tcell.AttrDim}
	Strong   = Style{Attrs: tcell.AttrBold}
	Stressed = Style{Attrs: tcell.AttrItalic}
	Selected = Style{Attrs: tcell.AttrReverse}

	Cyan    = Style{Fg: tcell.ColorTeal}
	Green   = Style{Fg: tcell.ColorGreen}
	Magenta = Style{Fg: tcell.ColorPurple}
	Yellow  = Style{Fg: tcell.ColorOlive}
	Red     = Style{Fg: tcell.ColorMaroon}

	Accent  = Cyan.With(Strong)
	Alarm   = Red.With(Strong)
	Changed = Style{Fg: tcell.ColorMaroon, Attrs: tcell.AttrBold | tcell.AttrUnderline}
	Found   = Yellow.With(Selected)
)

// With lays another style over this one.
func (s Style) With(over Style) Style {
	if over.Fg != tcell.ColorDefault {
		s.Fg = over.Fg
	}
	s.Attrs |= over.Attrs
	return s
}

// Has reports whether the style has an attribute.
func (s Style) Has(attribute tcell.AttrMask) bool { return s.Attrs&attribute != 0 }

// Tcell converts the style.
func (s Style) Tcell() tcell.Style {
	return tcell.StyleDefault.Foreground(s.Fg).Background(s.Bg).Attributes(s.Attrs).Underline(s.Has(tcell.AttrUnderline))
}

// StyleOf converts a tcell.Style.
func StyleOf(style tcell.Style) Style {
	fg, bg, attrs := style.Decompose()
	return Style{fg, bg, attrs}
}
