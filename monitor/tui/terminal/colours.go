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

// grey stands in for dim text, which some terminals do not dim and others all but hide.
const grey = tcell.Color244

// onLight stands in for those of the first colours that are too pale for a light background.
var onLight = map[tcell.Color]tcell.Color{
	tcell.ColorTeal: tcell.ColorNavy, tcell.ColorGreen: tcell.ColorDefault, tcell.ColorOlive: tcell.ColorDefault,
}

// suit fits a style to a terminal with so many colours.
func suit(style paint.Style, colours int, light bool) paint.Style {
	switch tone, named := midTones[style.Fg]; {
	case colours == 0: // tcell would turn dark colours into reverse video
		style.Fg, style.Bg = tcell.ColorDefault, tcell.ColorDefault
	case named && colours >= 256:
		style.Fg, style.Attrs = tone, style.Attrs&^tcell.AttrDim
	case colours >= 256 && style.Fg == tcell.ColorDefault && style.Has(tcell.AttrDim):
		style.Fg, style.Attrs = grey, style.Attrs&^tcell.AttrDim
	case named: // bold would brighten it, to nothing on white
		style.Attrs &^= tcell.AttrBold
		if darker, pale := onLight[style.Fg]; pale && light {
			style.Fg = darker
		}
	}
	return style
}
