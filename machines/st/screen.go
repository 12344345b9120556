package st

import (
	"image"
	"slices"

	"rollcall/machines"
	"rollcall/machines/st/chips"
	"rollcall/machines/st/lettering"
)

// Picture implements machines.Machine.
func (b *Board) Picture() *image.RGBA { return b.video.Picture((*videoBus)(b)) }

// textReader has the fonts of one ROM, and what it last read with them: a script may ask on every frame.
type textReader struct {
	rom    *byte
	fonts  lettering.Fonts
	bitmap lettering.Bitmap
	found  machines.TextScreen
}

// Text implements machines.Machine. The ST has no text mode, so this looks in the pixels for the ROM's fonts.
func (b *Board) Text() machines.TextScreen {
	rom := b.mapping.rom
	if len(rom) == 0 {
		return machines.TextScreen{}
	}
	if b.reader == nil || b.reader.rom != &rom[0] {
		b.reader = &textReader{rom: &rom[0], fonts: lettering.FindFonts(rom, b.mapping.romStart)}
	}
	r := b.reader
	if now := b.bitmap(); now.Planes != r.bitmap.Planes || !slices.Equal(now.Words, r.bitmap.Words) {
		r.bitmap, r.found = now, r.fonts.Read(now)
	}
	screen := machines.TextScreen{Graphics: r.found.Graphics}
	for _, row := range r.found.Rows {
		screen.Rows = append(screen.Rows, slices.Clone(row))
	}
	return screen
}

// bitmap is the screen that the next frame will show.
func (b *Board) bitmap() lettering.Bitmap {
	v := &b.video
	screen := lettering.Bitmap{Width: 640, Height: 200, Planes: v.Planes()}
	switch v.Mode {
	case chips.LowResolution:
		screen.Width = 320
	case chips.MediumResolution:
	default:
		screen.Height = 400
	}
	words := uint32(screen.Width / 16 * screen.Planes)
	screen.Words = make([]uint16, 0, int(words)*screen.Height)
	for y := range uint32(screen.Height) {
		for x := range words {
			screen.Words = append(screen.Words, (*videoBus)(b).ReadWord(v.Base+2*(y*(words+uint32(v.LineWidth))+x)))
		}
	}
	return screen
}

// Character implements machines.Charset.
func (b *Board) Character(code byte) machines.Cell {
	return machines.Cell{Rune: lettering.Rune(code)}
}
