package chips

import (
	"image"
	"image/color"
	"image/draw"
)

// The picture has square pixels: two rows to a scan line, and a border.
const (
	Width, Height = 640, 2 * LinesSuper
	BorderWidth   = 16

	widthII = 560
	Rows    = 24
	columns = 40
)

// Where things are in the Mega II's 128K.
const (
	auxiliary    = 0x10000
	textPage     = 0x0400
	hiresPage    = 0x2000
	superPixels  = 0x12000
	controlBytes = 0x19D00
	palettes     = 0x19E00
)

// The bits of a super hi-res line's control byte.
const (
	linePalette   = 0x0F
	lineFill      = 0x20
	lineInterrupt = 0x40
	line640       = 0x80
)

// colours are the sixteen of text, the border and lo-res, with four bits each of red, green and blue.
var colours = [16]uint16{
	0x000, 0xD03, 0x009, 0xD2D, 0x072, 0x555, 0x22F, 0x6AF, 0x850, 0xF60, 0xAAA, 0xF98, 0x1D0, 0xFF0, 0x4F9, 0xFFF,
}

const white = 15

func rgb(colour uint16) color.RGBA {
	return color.RGBA{byte(colour>>8&15) * 17, byte(colour>>4&15) * 17, byte(colour&15) * 17, 0xFF}
}

// Display is all that the picture is made of. It is drawn from them as they are at one moment.
type Display struct {
	Switches *Switches
	Video    *Video
	RAM      []byte // the Mega II's
	Frame    int64
}

// Picture draws the screen.
func (d Display) Picture() *image.RGBA {
	picture := image.NewRGBA(image.Rect(0, 0, Width+2*BorderWidth, Height+2*BorderWidth))
	draw.Draw(picture, picture.Bounds(), image.NewUniform(rgb(colours[d.Video.Border&15])), image.Point{}, draw.Src)
	width, lines, drawLine := widthII, LinesII, d.lineII
	if d.Switches.NewVideo&SuperHires != 0 {
		width, lines, drawLine = Width, LinesSuper, d.superLine
	}
	left, top := BorderWidth+(Width-width)/2, BorderWidth+LinesSuper-lines
	pixels := make([]uint16, width)
	for line := range lines {
		drawLine(line, pixels)
		for x, colour := range pixels {
			picture.SetRGBA(left+x, top+2*line, rgb(colour))
			picture.SetRGBA(left+x, top+2*line+1, rgb(colour))
		}
	}
	return picture
}

func (d Display) superLine(line int, pixels []uint16) {
	control := d.RAM[controlBytes+line]
	palette := d.RAM[palettes+32*int(control&linePalette):]
	var index byte
	for x := range pixels {
		value := d.RAM[superPixels+line*Width/4+x/4]
		if control&line640 != 0 { // each of a byte's four pixels has its own quarter of the palette
			index = byte((x+2)%4*4) | value>>(6-x%4*2)&3
		} else if next := value >> (4 - x&2*2) & 15; next != 0 || control&lineFill == 0 {
			index = next
		}
		pixels[x] = uint16(palette[2*index]) | uint16(palette[2*index+1])<<8
	}
}

// ShowsText reports whether a row of the screen is text.
func (d Display) ShowsText(row int) bool {
	const mixedFrom = 20
	s := d.Switches
	return s.NewVideo&SuperHires == 0 && (s.Text || s.Mixed && row >= mixedFrom)
}

// page is the address of the page on show, given that of the first.
func (d Display) page(first int) int {
	if d.Switches.Is(Page2) && !d.Switches.Store80 {
		return 2 * first
	}
	return first
}

// bytes returns a row's 40 bytes, or 80 with those of auxiliary memory before each.
func (d Display) bytes(base, row int, double bool) []byte {
	start := base + row%8*0x80 + row/8*columns
	if !double {
		return d.RAM[start:][:columns]
	}
	bytes := make([]byte, 0, 2*columns)
	for at := start; at < start+columns; at++ {
		bytes = append(bytes, d.RAM[auxiliary+at], d.RAM[at])
	}
	return bytes
}

// TextRow returns the codes of a row of the text page.
func (d Display) TextRow(row int) []byte { return d.bytes(d.page(textPage), row, d.Switches.Column80) }

func (d Display) lineII(line int, pixels []uint16) {
	s, row := d.Switches, line/8
	double := s.Column80 && s.Annunciators&annunciator3 == 0
	switch {
	case d.ShowsText(row):
		d.textLine(d.TextRow(row), line%8, pixels)
	case !s.Hires:
		loresLine(d.bytes(d.page(textPage), row, double), line%8/4, pixels)
	case double:
		doubleHiresLine(d.bytes(d.page(hiresPage)+line%8*0x400, row, true), s.NewVideo&Monochrome != 0, pixels)
	default:
		hiresLine(d.bytes(d.page(hiresPage)+line%8*0x400, row, false), pixels)
	}
}

func (d Display) textLine(codes []byte, line int, pixels []uint16) {
	scale := widthII / 7 / len(codes)
	for column, code := range codes {
		glyph, inverse := d.Character(code)
		dots := font()[glyph][line] ^ Flag(inverse, 0x7F)
		for x := range 7 * scale {
			pixels[column*7*scale+x] = colours[d.Video.TextColour>>(4*(dots>>(x/scale)&1))&15]
		}
	}
}

// rotate turns a colour by a quarter of the colour carrier: the bytes of auxiliary memory come that much early.
func rotate(colour byte) byte { return (colour<<1 | colour>>3) & 15 }

func loresLine(bytes []byte, half int, pixels []uint16) {
	for x := range pixels {
		column := x * len(bytes) / widthII
		colour := bytes[column] >> (4 * half) & 15
		if len(bytes) > columns && column%2 == 0 {
			colour = rotate(colour)
		}
		pixels[x] = colours[colour]
	}
}

// dot returns a bit of a hi-res line, which has seven in each byte.
func dot(bytes []byte, x int) byte {
	if x < 0 || x >= 7*len(bytes) {
		return 0
	}
	return bytes[x/7] >> (x % 7) & 1
}

// hiresLine shows dots that touch as white. A lone one has the colour of its column and of its byte's top bit.
func hiresLine(bytes []byte, pixels []uint16) {
	const purple, green, blue, orange = 3, 12, 6, 9
	for x := range widthII / 2 {
		hues := [2][2]byte{{purple, green}, {blue, orange}}[bytes[x/7]>>7]
		var colour byte
		switch before, after := dot(bytes, x-1), dot(bytes, x+1); {
		case dot(bytes, x) == 0:
			colour = Flag(before&after != 0 && dot(bytes, x-2)&dot(bytes, x+2) == 0, hues[1-x%2])
		case before|after != 0:
			colour = white
		default:
			colour = hues[x%2]
		}
		pixels[2*x], pixels[2*x+1] = colours[colour], colours[colour]
	}
}

func doubleHiresLine(bytes []byte, monochrome bool, pixels []uint16) {
	for x := range pixels {
		colour := white * dot(bytes, x)
		if first := x &^ 3; !monochrome {
			colour = rotate(dot(bytes, first) | dot(bytes, first+1)<<1 | dot(bytes, first+2)<<2 | dot(bytes, first+3)<<3)
		}
		pixels[x] = colours[colour]
	}
}
