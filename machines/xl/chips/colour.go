package chips

import (
	"image/color"
	"math"
	"slices"
	"sync"
)

// The picture: the part of the frame that a television shows, two pixels to a colour clock.
const (
	PictureWidth  = 336
	PictureHeight = VBlankLine - FirstDisplayLine
	pictureLeft   = 0x2C
)

// Row is one line of the picture, as GTIA's colour numbers: hue, then luminance.
type Row [PictureWidth]byte

// The bits of PRIOR. The lowest four rank players against playfields.
const (
	priorFifthPlayer = 0x10
	priorMulticolour = 0x20
	priorMode        = 0xC0

	modeLuminances = 0x40 // GRAPHICS 9
	modeRegisters  = 0x80 // GRAPHICS 10
	modeHues       = 0xC0 // GRAPHICS 11
)

const (
	hueBits       = 0xF0
	luminanceBits = 0x0E // a colour register has no lowest bit

	playfield2 = 1 << 2
	playfield3 = 1 << 3
)

// pixel is what the playfield brings to one colour clock.
type pixel struct {
	playfields byte // a bit for the colour shown
	solid      byte // a bit for the colour that objects collide with
	players    byte // a bit for the player whose colour is borrowed
	lit        byte // high resolution: the two halves that take PF1's luminance
	nibble     byte // in GTIA's own modes
}

func (g *GTIA) pixel(p *picture, clock int) pixel {
	switch g.Registers[PRIOR] & priorMode {
	case modeLuminances, modeHues:
		return pixel{nibble: p.nibble(clock)}
	case modeRegisters:
		return registerPixel(p, clock-1)
	}
	code := p.code(clock)
	switch {
	case code == codeBackground:
		return pixel{}
	case !g.Hires:
		return pixel{playfields: 1 << (code & codeBits), solid: 1 << (code & codeBits)}
	case code&codeBits == 0:
		return pixel{playfields: playfield2}
	}
	return pixel{playfields: playfield2, solid: playfield2, lit: code & codeBits}
}

// registerPixel is a pixel of the mode in which a nibble picks a colour register.
func registerPixel(p *picture, clock int) pixel {
	nibble := p.nibble(clock)
	bit := byte(1) << (nibble & 3)
	switch {
	case nibble < 4:
		return pixel{players: bit}
	case nibble&4 != 0 && p.code(clock|1) != codeBackground:
		return pixel{playfields: bit, solid: bit}
	}
	return pixel{}
}

func (g *GTIA) paint(clocks interval, p *picture, present *[clocksPerLine]byte, row *Row) {
	clocks = clocks.clip(interval{pictureLeft, pictureLeft + PictureWidth/2})
	for clock := clocks.from; clock < clocks.to; clock++ {
		px := g.pixel(p, clock)
		colour := g.colour(px, present[clock])
		for half := range 2 {
			at := 2*(clock-pictureLeft) + half
			row[at] = colour
			if px.lit<<half&2 != 0 {
				row[at] = colour&hueBits | g.Registers[COLPF1]&luminanceBits
			}
		}
	}
}

// colour mixes the playfield with the objects present.
func (g *GTIA) colour(px pixel, present byte) (colour byte) {
	prior := g.Registers[PRIOR]
	players, missiles := present&0x0F|px.players, present>>4
	if prior&priorFifthPlayer == 0 {
		players |= missiles
	} else if missiles != 0 {
		px.playfields |= playfield3
	}
	if players|px.playfields == 0 {
		colour = g.Registers[COLBK]
	}
	for reg, shown := COLPM0, prioritise(prior, players, px.playfields); shown != 0; reg, shown = reg+1, shown>>1 {
		colour |= g.Registers[reg] & -(shown & 1)
	}
	colour &= hueBits | luminanceBits
	switch mode := prior & priorMode; {
	case players != 0:
		return colour
	case mode == modeLuminances:
		return colour | px.nibble
	case mode == modeHues && px.nibble == 0:
		return colour & hueBits
	case mode == modeHues:
		return colour | px.nibble<<4
	}
	return colour
}

// prioritise returns a bit for each colour register shown: players, then playfields.
// Each bit of PRIOR lets some layers hide others. With none set colours mix, and
// with several everything may be hidden, which is black.
func prioritise(prior, players, playfields byte) byte {
	const first, second = 0b0011, 0b1100 // the pairs that rank together
	hides := func(layers, pair, when byte) bool { return layers&pair != 0 && prior&when != 0 }
	shownPlayers, shownPlayfields := players, playfields
	if hides(playfields, first, 0b1100) || hides(playfields, second, 0b0100) {
		shownPlayers &^= first
	}
	if players&first != 0 || hides(playfields, second, 0b0110) || playfields&first != 0 && prior&0b0001 == 0 {
		shownPlayers &^= second
	}
	if prior&priorMulticolour == 0 {
		shownPlayers &^= players & 0b0101 << 1
	}
	if hides(players, second, 0b1001) || players&first != 0 && prior&0b0100 == 0 {
		shownPlayfields &^= second
	}
	if hides(players, second, 0b0001) || hides(players, first, 0b0011) {
		shownPlayfields &^= first
	}
	if shownPlayfields&playfield3 != 0 {
		shownPlayfields = playfield3
	}
	return shownPlayers | shownPlayfields<<4
}

// Palette returns GTIA's 256 colours. Hue 0 is grey; the others step round the
// colour wheel from gold.
func Palette() color.Palette { return slices.Clone(palette()) }

var palette = sync.OnceValue(func() color.Palette {
	const saturation, firstHue, hueStep = 0.19, -33.0, 25.7
	level := func(v float64) uint8 { return uint8(math.Round(255 * min(max(v, 0), 1))) }
	colours := make(color.Palette, 256)
	for n := range colours {
		y, i, q := float64(n&0x0F)/15, 0.0, 0.0
		if hue := n >> 4; hue != 0 {
			q, i = math.Sincos((firstHue + hueStep*float64(hue-1)) * math.Pi / 180)
			y, i, q = 0.06+0.94*y, i*saturation, q*saturation
		}
		colours[n] = color.RGBA{
			R: level(y + 0.956*i + 0.621*q), G: level(y - 0.272*i - 0.647*q), B: level(y - 1.106*i + 1.703*q), A: 255,
		}
	}
	return colours
})
