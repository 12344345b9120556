package xl

import (
	"image"

	"rollcall/machines"
	"rollcall/machines/chassis"
	"rollcall/machines/xl/chips"
	"rollcall/machines/xl/media"
)

// DisplayList returns the display list of the last whole frame.
func (b *Board) DisplayList() []chips.ModeLine { return b.video.DisplayList(&b.pages.antic) }

// Picture implements machines.Machine.
func (b *Board) Picture() *image.RGBA { return chassis.RGBA(b.video.Picture(&b.pages.antic)) }

// Text implements machines.Machine. It has a row for each line of the display
// list that is in a character mode, read as if the font were the standard one.
func (b *Board) Text() (screen machines.TextScreen) {
	for _, line := range b.DisplayList() {
		mode := chips.Modes[line.Instruction&chips.InstructionMode]
		if mode.Rate != 0 && (!mode.Text || !mode.Hires) {
			screen.Graphics = true
		}
		if !mode.Text || line.Bytes == 0 {
			continue
		}
		row := make([]machines.Cell, line.Bytes)
		for i, name := range line.Data(&b.pages.antic) {
			if mode.Depth == 1 { // the top two bits are a colour, and CHBASE picks half the font
				name = name&0x3F | b.video.Last.Start.ANTIC.CHBASE&0x02<<5
			}
			row[i] = machines.Cell{Rune: media.Rune(atascii(name)), Inverse: name&0x80 != 0}
		}
		screen.Rows = append(screen.Rows, row)
	}
	return screen
}

// Character implements machines.Charset.
func (b *Board) Character(code byte) machines.Cell {
	return machines.Cell{Rune: media.Rune(code), Inverse: code&0x80 != 0}
}

// atascii converts a character's place in the font to its code.
func atascii(name byte) byte {
	return [...]byte{0x20, 0x40, 0x00, 0x60}[name>>5&3] | name&0x1F
}
