package gs

import (
	"image"

	"rollcall/machines"
	"rollcall/machines/gs/chips"
)

func (b *Board) display() chips.Display {
	return chips.Display{Switches: &b.switches, Video: &b.video, RAM: b.ram.Bytes[:slowSize], Frame: b.Frame()}
}

// Picture implements machines.Machine.
func (b *Board) Picture() *image.RGBA { return b.display().Picture() }

// Text implements machines.Machine. It has the rows that are in text mode.
func (b *Board) Text() (screen machines.TextScreen) {
	display := b.display()
	for row := range chips.Rows {
		if !display.ShowsText(row) {
			screen.Graphics = true
			continue
		}
		var cells []machines.Cell
		for _, code := range display.TextRow(row) {
			glyph, inverse := display.Character(code)
			cells = append(cells, machines.Cell{Rune: glyph.Rune(), Inverse: inverse})
		}
		screen.Rows = append(screen.Rows, cells)
	}
	return screen
}

// Character implements machines.Charset. Texts are ASCII, with the top bit set or not.
func (b *Board) Character(code byte) machines.Cell {
	if code &= 0x7F; code < ' ' || code > '~' {
		return machines.Cell{}
	}
	return machines.Cell{Rune: rune(code)}
}
