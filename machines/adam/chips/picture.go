package chips

import (
	"image"
	"image/color"
)

// Rows is the number of rows of tiles in every mode.
const Rows = Height / 8

// Palette has the colours that the data sheet's luminance and colour difference levels give.
var Palette = color.Palette{
	rgb(0x000000), rgb(0x000000), rgb(0x21C842), rgb(0x5EDC78), rgb(0x5455ED), rgb(0x7D76FC), rgb(0xD4524D), rgb(0x42EBF5),
	rgb(0xFC5554), rgb(0xFF7978), rgb(0xD4C154), rgb(0xE6CE80), rgb(0x21B03B), rgb(0xC95BBA), rgb(0xCCCCCC), rgb(0xFFFFFF),
}

func rgb(value uint32) color.RGBA {
	return color.RGBA{byte(value >> 16), byte(value >> 8), byte(value), 0xFF}
}

// Tile is one cell of the name table, as it is shown.
type Tile struct {
	Name    byte
	Pattern [8]byte // a byte for each line, the leftmost pixel highest
	Colours [8]byte // for each line, that of the 1 bits and, in the low nibble, of the 0 bits
}

// Columns returns the number of tiles in a row, and their width.
func (v *VDP) Columns() (count, width int) {
	if v.Registers[1]&controlM1 != 0 {
		return 40, 6
	}
	return 32, 8
}

// Tile returns a cell. A multicolour one is two blocks wide and two high.
func (v *VDP) Tile(row, column int) Tile {
	columns, _ := v.Columns()
	tile := Tile{Name: v.at(int(v.Registers[2])<<10 + row*columns + column)}
	mode, thirds := v.Mode()
	patterns, colours := v.tables(row, tile.Name)
	for line := range 8 {
		pattern, colour := v.at(patterns+line), v.Registers[7]
		switch {
		case mode == Multicolor:
			pattern, colour = 0xF0, v.at(patterns+row%4*2+line/4)
		case mode == Bars:
			pattern = 0xF0
		case mode == Graphics && thirds:
			colour = v.at(colours + line)
		case mode == Graphics:
			colour = v.at(colours)
		}
		tile.Pattern[line], tile.Colours[line] = pattern, v.opaque(colour>>4)<<4|v.opaque(colour&0x0F)
	}
	return tile
}

// Pattern returns what the pattern table holds for a name, on a row of the screen.
func (v *VDP) Pattern(row int, name byte) [8]byte {
	patterns, _ := v.tables(row, name)
	return [8]byte(v.VRAM.Bytes[patterns%VRAMSize:])
}

// tables returns where a name's pattern and colours are. With M3 the registers' low
// bits mask the address, which lets the thirds of the screen share a table.
func (v *VDP) tables(row int, name byte) (patterns, colours int) {
	colourBase, patternBase := int(v.Registers[3])<<6, int(v.Registers[4])<<11
	if _, thirds := v.Mode(); !thirds {
		return patternBase + 8*int(name), colourBase + int(name)/8
	}
	const upperHalf = 0x2000
	offset := upperHalf | row/8<<11 | 8*int(name)
	return offset & (patternBase | 0x7FF), offset & (colourBase | 0x3F)
}

// opaque lets the backdrop show through colour 0.
func (v *VDP) opaque(colour byte) byte {
	if colour == 0 {
		return v.Registers[7] & 0x0F
	}
	return colour
}

// Picture draws the whole frame from the VRAM and the registers as they are now.
func (v *VDP) Picture() *image.Paletted {
	picture := image.NewPaletted(image.Rect(0, 0, Width, Height), Palette)
	for i := range picture.Pix {
		picture.Pix[i] = v.opaque(0)
	}
	if v.Visible() {
		v.drawTiles(picture)
	}
	v.eachSpriteRow(func(line int, row spriteRow) {
		for i := range 32 {
			if row.pixels<<i>>31 != 0 {
				picture.SetColorIndex(row.x+i, line, row.colour)
			}
		}
	})
	return picture
}

func (v *VDP) drawTiles(picture *image.Paletted) {
	columns, width := v.Columns()
	margin := (Width - columns*width) / 2
	for cell := range Rows * columns {
		row, column := cell/columns, cell%columns
		tile := v.Tile(row, column)
		for line, pattern := range tile.Pattern {
			pixels := picture.Pix[picture.PixOffset(margin+column*width, 8*row+line):][:width]
			for x := range pixels {
				pixels[x] = tile.Colours[line] >> (pattern << x >> 7 * 4) & 0x0F
			}
		}
	}
}
