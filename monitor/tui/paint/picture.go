package paint

import (
	"image"
	"image/color"

	"github.com/gdamore/tcell/v2"
)

// Palette is what a terminal can make a picture of.
type Palette uint8

// The palettes, the richest first.
const (
	Pixels  Palette = iota // the picture itself, over half-blocks in colour
	Colours                // half-blocks, each in its own colour
	Blocks                 // half-blocks, lit or dark
	Letters                // characters of more or less ink
)

// Television is the largest part of the area that has a 4:3 screen's shape, given
// that a cell is twice as high as it is wide.
func (a Area) Television() Area {
	width := min(a.Dx(), a.Dy()*8/3)
	height := min(a.Dy(), (width*3+7)/8)
	return a.Part((a.Dx()-width)/2, (a.Dy()-height)/2, width, height)
}

// Picture stretches a picture over the area.
func (a Area) Picture(picture *image.RGBA, palette Palette) {
	const ramp = " .:-=+*#%@"
	grid := image.Pt(a.Dx(), 2*a.Dy())
	middle := brightness(average(picture, image.Point{}, image.Pt(1, 1)))
	for y := range a.Dy() {
		for x := range a.Dx() {
			upper, lower := average(picture, image.Pt(x, 2*y), grid), average(picture, image.Pt(x, 2*y+1), grid)
			switch palette {
			case Pixels, Colours:
				a.put(x, y, Cell{'▀', Style{Fg: terminalColour(upper), Bg: terminalColour(lower)}})
			case Blocks:
				halves := map[[2]bool]rune{{false, false}: ' ', {true, false}: '▀', {false, true}: '▄', {true, true}: '█'}
				a.put(x, y, Cell{Rune: halves[[2]bool{brightness(upper) > middle, brightness(lower) > middle}]})
			case Letters:
				a.put(x, y, Cell{Rune: rune(ramp[(brightness(upper)+brightness(lower))*len(ramp)/512])})
			}
		}
	}
}

// Pixels offers a picture to a terminal that can show it in the area.
func (a Area) Pixels(picture *image.RGBA) { a.canvas.Inset = &Inset{picture, a.Rectangle} }

// average is the colour of one square of a grid that is laid over a picture.
func average(picture *image.RGBA, square, grid image.Point) color.RGBA {
	size := picture.Rect.Size()
	left, top := square.X*size.X/grid.X, square.Y*size.Y/grid.Y
	right, bottom := max((square.X+1)*size.X/grid.X, left+1), max((square.Y+1)*size.Y/grid.Y, top+1)
	var r, g, b int
	for y := top; y < bottom; y++ {
		for row := picture.Pix[y*picture.Stride+4*left : y*picture.Stride+4*right]; len(row) >= 4; row = row[4:] {
			r, g, b = r+int(row[0]), g+int(row[1]), b+int(row[2])
		}
	}
	n := (right - left) * (bottom - top)
	return color.RGBA{uint8(r / n), uint8(g / n), uint8(b / n), 0xFF}
}

func brightness(c color.RGBA) int { return (77*int(c.R) + 150*int(c.G) + 29*int(c.B)) >> 8 }

// terminalColour keeps four bits of each primary, since tcell searches the
// terminal's palette for each colour that it has not met.
func terminalColour(c color.RGBA) tcell.Color {
	return tcell.NewRGBColor(int32(c.R>>4)*0x11, int32(c.G>>4)*0x11, int32(c.B>>4)*0x11)
}
