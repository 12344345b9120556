package terminal

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"strings"
)

// sixel writes a picture in DEC's format, at a size in pixels: bands of six rows,
// each painted once for every colour in it.
func sixel(picture *image.RGBA, size image.Point) string {
	const band, blank = 6, '?'
	size.Y -= size.Y % band // so as not to spill into the row below
	indexed := index(picture)
	var out strings.Builder
	fmt.Fprintf(&out, "\x1bP0;1q\"1;1;%d;%d", size.X, size.Y)
	for i, c := range indexed.Palette {
		r, g, b, _ := c.RGBA()
		percent := func(level uint32) uint32 { return (level*100 + 0x7FFF) / 0xFFFF }
		fmt.Fprintf(&out, "#%d;2;%d;%d;%d", i, percent(r), percent(g), percent(b))
	}
	for top := 0; top < size.Y; top += band {
		layers := make([][]byte, len(indexed.Palette))
		for bit := range band {
			row := indexed.Pix[(top+bit)*indexed.Rect.Dy()/size.Y*indexed.Stride:]
			for x := range size.X {
				colour := row[x*indexed.Rect.Dx()/size.X]
				if layers[colour] == nil {
					layers[colour] = bytes.Repeat([]byte{blank}, size.X)
				}
				layers[colour][x] += 1 << bit
			}
		}
		for colour, layer := range layers {
			if layer != nil {
				fmt.Fprintf(&out, "#%d%s$", colour, runs(bytes.TrimRight(layer, string(blank))))
			}
		}
		if top+band < size.Y {
			out.WriteByte('-')
		}
	}
	return out.String() + "\x1b\\"
}

func runs(sixels []byte) (packed []byte) {
	for len(sixels) > 0 {
		n := len(sixels) - len(bytes.TrimLeft(sixels, string(sixels[0])))
		if n > 3 {
			packed = fmt.Appendf(packed, "!%d%c", n, sixels[0])
		} else {
			packed = append(packed, sixels[:n]...)
		}
		sixels = sixels[n:]
	}
	return packed
}

// index gives a picture's first 256 colours a register each, and any others the nearest.
func index(picture *image.RGBA) *image.Paletted {
	indexed := image.NewPaletted(image.Rectangle{Max: picture.Rect.Size()}, nil)
	registers := map[color.RGBA]uint8{}
	var last color.RGBA
	var register uint8
	for i := range indexed.Pix {
		c := picture.RGBAAt(picture.Rect.Min.X+i%indexed.Stride, picture.Rect.Min.Y+i/indexed.Stride)
		if i == 0 || c != last {
			if _, known := registers[c]; !known {
				if len(indexed.Palette) < 256 {
					indexed.Palette = append(indexed.Palette, c)
				}
				registers[c] = uint8(indexed.Palette.Index(c))
			}
			last, register = c, registers[c]
		}
		indexed.Pix[i] = register
	}
	return indexed
}
