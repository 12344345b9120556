package terminal

import (
	"github.com/gdamore/tcell/v2"

	"rollcall/monitor/tui/paint"
)

// midTones stand in for the first colours where there are 256. Each has a
// contrast of at least 3.3 with both black and white, whatever the user's theme.
var midTones = map[tcell.Color]tcell.Color{
	tcell.ColorMaroon: tcell.Color167, tcell.ColorGreen: tcell.Color28, tcell.ColorOlive: tcell.Color136,
	tcell.ColorPurple: tcell.Color133, tcell.ColorTeal: tcell.Color31,
}

// suit fits a style to a terminal with so many colours.
func suit(style paint.Style, colours int) paint.Style {
	switch tone, named := midTones[style.Fg]; {
	case colours == 0: // tcell would turn dark colours into reverse video
		style.Fg, style.Bg = tcell.ColorDefault, tcell.ColorDefault
	case named && colours >= 256:
		style.Fg = tone
	case named: // bold would brighten it, to nothing on white
		style.Attrs &^= tcell.AttrBold
	}
	return style
}
