package paint

import (
	"image"
	"slices"
	"strings"
	"unicode"

	"github.com/gdamore/tcell/v2"
	"github.com/rivo/tview"
)

// Cell is a character on a canvas. The one to the right of a wide character is 0.
type Cell struct {
	Rune rune
	Style
}

// Canvas is a picture of the whole terminal.
type Canvas struct {
	Size   image.Point
	Cells  []Cell
	Cursor *image.Point
	// Inset is a picture that a terminal with pixels shows over some of the cells.
	Inset *Inset
}

// Inset is a picture, and the cells that it is stretched over.
type Inset struct {
	Picture *image.RGBA
	Over    image.Rectangle
}

// NewCanvas makes a blank canvas.
func NewCanvas(size image.Point) *Canvas {
	return &Canvas{Size: size, Cells: slices.Repeat([]Cell{{Rune: ' '}}, size.X*size.Y)}
}

// Clone copies the canvas.
func (c *Canvas) Clone() *Canvas {
	clone := *c
	clone.Cells = slices.Clone(c.Cells)
	return &clone
}

// Row returns the cells of a row.
func (c *Canvas) Row(y int) []Cell { return c.Cells[y*c.Size.X : (y+1)*c.Size.X] }

// String is the canvas as plain text.
func (c *Canvas) String() string {
	var text strings.Builder
	for y := range c.Size.Y {
		text.WriteString(strings.TrimRight(cellText(c.Row(y)), " ") + "\n")
	}
	return text.String()
}

func cellText(cells []Cell) string {
	var text strings.Builder
	for _, cell := range cells {
		if cell.Rune != 0 {
			text.WriteRune(cell.Rune)
		}
	}
	return text.String()
}

// Area is a part of a canvas. Places in it count from its own corner, and what
// falls outside is left out.
type Area struct {
	canvas *Canvas
	image.Rectangle
}

// Area returns a part of the canvas.
func (c *Canvas) Area(r image.Rectangle) Area {
	return Area{c, r.Intersect(image.Rectangle{Max: c.Size})}
}

// Part returns a part of the area.
func (a Area) Part(x, y, width, height int) Area {
	part := image.Rectangle{image.Pt(x, y), image.Pt(x+width, y+height)}
	return Area{a.canvas, part.Add(a.Min).Intersect(a.Rectangle)}
}

func (a Area) cell(x, y int) *Cell {
	if p := a.Min.Add(image.Pt(x, y)); p.In(a.Rectangle) {
		return &a.canvas.Cells[p.Y*a.canvas.Size.X+p.X]
	}
	return &Cell{}
}

// Put paints one narrow character. Any other becomes a dot.
func (a Area) Put(x, y int, r rune, style Style) {
	if !unicode.IsGraphic(r) || runeWidth(r) != 1 {
		r = '·'
	}
	a.put(x, y, Cell{r, style})
}

func (a Area) put(x, y int, cell Cell) {
	if p := a.Min.Add(image.Pt(x, y)); p.In(a.Rectangle) {
		a.canvas.Cells[p.Y*a.canvas.Size.X+p.X] = cell
	}
}

// Print paints a line, and returns the column after it.
func (a Area) Print(x, y int, line Line) int {
	for _, span := range line {
		for _, r := range span.text {
			width := runeWidth(r)
			if x+width > a.Dx() {
				return a.Dx()
			}
			if width > 0 {
				a.put(x, y, Cell{r, span.style})
			}
			for i := 1; i < width; i++ {
				a.put(x+i, y, Cell{0, span.style})
			}
			x += width
		}
	}
	return x
}

// Lines paints a line in each row.
func (a Area) Lines(lines []Line) {
	for y, line := range lines[:min(len(lines), a.Dy())] {
		a.Print(0, y, line.Cut(a.Dx()))
	}
}

// Fill paints every cell alike, over any inset too.
func (a Area) Fill(r rune, style Style) {
	if inset := a.canvas.Inset; inset != nil && inset.Over.Overlaps(a.Rectangle) {
		a.canvas.Inset = nil
	}
	for y := range a.Dy() {
		for x := range a.Dx() {
			a.put(x, y, Cell{r, style})
		}
	}
}

// Restyle gives every cell a style, and keeps its character.
func (a Area) Restyle(style Style) {
	for y := range a.Dy() {
		for x := range a.Dx() {
			a.cell(x, y).Style = style
		}
	}
}

// Frame draws a border, doubled if it has the focus, and returns the inside.
func (a Area) Frame(style Style, focused bool) Area {
	box := tview.NewBox().SetBorder(true).SetBackgroundColor(tcell.ColorDefault).SetBorderStyle(style.Tcell())
	if focused {
		box.Focus(nil)
	}
	a.Widget(box)
	return a.Part(1, 1, a.Dx()-2, a.Dy()-2)
}

// Join turns a frame's top corners into tees where the sides of another come down to them.
func (a Area) Join() {
	tees := map[rune]rune{'┌': '├', '┐': '┤', '╔': '╠', '╗': '╣'}
	above := a.canvas.Area(a.Sub(image.Pt(0, 1)))
	for _, x := range []int{0, a.Dx() - 1} {
		if corner := a.cell(x, 0); a.Min.Y > 0 && strings.ContainsRune("│║▼", above.cell(x, 0).Rune) && tees[corner.Rune] != 0 {
			corner.Rune = tees[corner.Rune]
		}
	}
}

// Widget lets a tview primitive draw itself in the area.
func (a Area) Widget(widget tview.Primitive) {
	widget.SetRect(0, 0, a.Dx(), a.Dy())
	widget.Draw(widgetScreen{area: a})
}

// widgetScreen is as much of a tcell.Screen as primitives draw with.
type widgetScreen struct {
	tcell.Screen
	area Area
}

func (w widgetScreen) Size() (width, height int) { return w.area.Dx(), w.area.Dy() }
func (w widgetScreen) HideCursor()               {}

func (w widgetScreen) ShowCursor(x, y int) {
	w.area.canvas.Cursor = new(w.area.Min.Add(image.Pt(x, y)))
}

func (w widgetScreen) SetContent(x, y int, r rune, _ []rune, style tcell.Style) {
	if r != ' ' && !unicode.IsGraphic(r) {
		r = ' '
	}
	w.area.put(x, y, Cell{r, StyleOf(style)})
}

func (w widgetScreen) GetContent(x, y int) (r rune, combining []rune, style tcell.Style, width int) {
	cell := w.area.cell(x, y)
	return cell.Rune, nil, cell.Tcell(), 1
}
