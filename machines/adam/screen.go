package adam

import (
	"image"
	"image/draw"

	"rollcall/machines"
	"rollcall/machines/adam/chips"
)

// Picture implements machines.Machine.
func (b *Board) Picture() *image.RGBA {
	frame := b.vdp.Picture()
	picture := image.NewRGBA(frame.Bounds())
	draw.Draw(picture, frame.Bounds(), frame, image.Point{}, draw.Src)
	return picture
}

// Text implements machines.Machine.
func (b *Board) Text() (screen machines.TextScreen) {
	columns, _ := b.vdp.Columns()
	for row := range chips.Rows {
		cells := make([]machines.Cell, columns)
		for column := range cells {
			name := b.vdp.Tile(row, column).Name
			if cells[column] = (machines.Cell{Rune: rune(name & 0x7F), Inverse: name > 0x7F}); name&0x7F < ' ' || name&0x7F > '~' {
				cells[column].Rune = ' '
			}
		}
		screen.Rows = append(screen.Rows, cells)
	}
	return screen
}
