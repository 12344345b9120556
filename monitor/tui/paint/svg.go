package paint

import (
	"cmp"
	"fmt"
	"html"
	"strings"

	"github.com/gdamore/tcell/v2"
)

// An SVG is of a dark terminal, whose cells are so many units across and down.
const (
	svgCellWidth, svgCellHeight = 9, 18
	svgPaper, svgInk            = "#16181d", "#d5d8de"
)

var svgColours = map[tcell.Color]string{
	tcell.ColorMaroon: "#ef6b73", tcell.ColorGreen: "#8fc878", tcell.ColorOlive: "#e2bf72",
	tcell.ColorPurple: "#c792ea", tcell.ColorTeal: "#5fc4d3",
}

// svgRules has the arms of the characters that borders are made of: left, right,
// up, down. They are drawn as lines, since fonts leave gaps between them.
var svgRules = map[rune]string{
	'─': "lr", '│': "ud", '┌': "rd", '┐': "ld", '└': "ru", '┘': "lu", '├': "rud", '┤': "lud",
	'━': "LR", '═': "LR", '║': "UD", '╔': "RD", '╗': "LD", '╚': "RU", '╝': "LU", '╠': "RUD", '╣': "LUD",
}

func svgColour(c tcell.Color, otherwise string) string {
	if c == tcell.ColorDefault {
		return otherwise
	}
	return cmp.Or(svgColours[c], fmt.Sprintf("#%06x", c.Hex()))
}

// SVG is the canvas as a drawing.
func (c *Canvas) SVG() string {
	var svg strings.Builder
	width, height := (c.Size.X+2)*svgCellWidth, (c.Size.Y+1)*svgCellHeight
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" width="%[1]d" height="%[2]d" font-size="15" `+
		`font-family="DejaVu Sans Mono, Menlo, Consolas, monospace">`+"\n", width, height)
	fmt.Fprintf(&svg, `<rect width="%d" height="%d" rx="6" fill="%s"/>`+"\n", width, height, svgPaper)
	for y := range c.Size.Y {
		for x, row := 0, c.Row(y); len(row) > 0; {
			n := 1
			for n < len(row) && sameRun(row[0], row[n]) {
				n++
			}
			svgRun(&svg, (x+1)*svgCellWidth, y*svgCellHeight+svgCellHeight/2, row[:n])
			x, row = x+n, row[n:]
		}
		svg.WriteByte('\n')
	}
	return svg.String() + "</svg>\n"
}

func sameRun(a, b Cell) bool {
	if a.Rune == b.Rune && strings.ContainsRune(" ▀─═━", a.Rune) {
		return a.Style == b.Style
	}
	isLetter := func(r rune) bool { return r != ' ' && r != '▀' && svgRules[r] == "" }
	return a.Style == b.Style && isLetter(a.Rune) && isLetter(b.Rune)
}

func svgRun(svg *strings.Builder, x, y int, run []Cell) {
	first, width := run[0], len(run)*svgCellWidth
	ink, paper := svgColour(first.Fg, svgInk), svgColour(first.Bg, svgPaper)
	if first.Has(tcell.AttrReverse) {
		ink, paper = paper, ink
	}
	rect := func(height int, fill string) {
		fmt.Fprintf(svg, `<rect x="%d" y="%d" width="%d" height="%d" fill="%s" shape-rendering="crispEdges"/>`, x, y, width, height, fill)
	}
	if paper != svgPaper {
		rect(svgCellHeight, paper)
	}
	switch {
	case first.Rune == ' ':
	case first.Rune == '▀':
		rect(svgCellHeight/2, ink)
	case svgRules[first.Rune] != "":
		fmt.Fprintf(svg, `<path %s stroke="%s"%s/>`, svgRule(x, y, width, svgRules[first.Rune]), ink, svgAttributes(first.Style))
	default:
		fmt.Fprintf(svg, `<text x="%d" y="%d" textLength="%d" fill="%s"%s>%s</text>`,
			x, y+svgCellHeight*3/4, width, ink, svgAttributes(first.Style), html.EscapeString(cellText(run)))
	}
}

func svgRule(x, y, width int, arms string) string {
	thickness, path := 1, ""
	if arms != strings.ToLower(arms) {
		thickness = 2
	}
	for _, arm := range strings.ToLower(arms) {
		stroke := map[rune]string{
			'l': fmt.Sprintf("H%d", x), 'r': fmt.Sprintf("H%d", x+width), 'u': fmt.Sprintf("V%d", y), 'd': fmt.Sprintf("V%d", y+svgCellHeight),
		}
		path += fmt.Sprintf("M%d.5 %d.5%s", x+svgCellWidth/2, y+svgCellHeight/2, stroke[arm])
	}
	return fmt.Sprintf(`d="%s" stroke-width="%d"`, path, thickness)
}

func svgAttributes(style Style) (text string) {
	for _, attribute := range []struct {
		mask tcell.AttrMask
		text string
	}{
		{tcell.AttrBold, ` font-weight="bold"`}, {tcell.AttrDim, ` opacity=".55"`},
		{tcell.AttrItalic, ` font-style="italic"`}, {tcell.AttrUnderline, ` text-decoration="underline"`},
	} {
		if style.Has(attribute.mask) {
			text += attribute.text
		}
	}
	return text
}
