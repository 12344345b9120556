package st

import (
	"image"

	"rollcall/machines"
	"rollcall/machines/st/chips"
	"rollcall/machines/st/text"
)

// Picture implements machines.Machine.
func (b *Board) Picture() *image.RGBA { return b.video.Picture((*videoBus)(b)) }

// textReader has the fonts of one ROM.
type textReader struct {
	rom   *byte
	fonts text.Fonts
}

// Text implements machines.Machine. The ST has no text mode, so this looks in the pixels for the ROM's fonts.
func (b *Board) Text() machines.TextScreen {
	rom := b.mapping.rom
	if len(rom) == 0 {
		return machines.TextScreen{}
	}
	if b.reader == nil || b.reader.rom != &rom[0] {
		b.reader = &textReader{&rom[0], text.FindFonts(rom, b.mapping.romStart)}
	}
	v := &b.video
	screen := text.Bitmap{Width: 640, Height: 200, Planes: v.Planes()}
	switch v.Mode {
	case chips.LowResolution:
		screen.Width = 320
	case chips.MediumResolution:
	default:
		screen.Height = 400
	}
	words := uint32(screen.Width / 16 * screen.Planes)
	for y := range uint32(screen.Height) {
		for x := range words {
			screen.Words = append(screen.Words, (*videoBus)(b).ReadWord(v.Base+2*(y*(words+uint32(v.LineWidth))+x)))
		}
	}
	return b.reader.fonts.Read(screen)
}
