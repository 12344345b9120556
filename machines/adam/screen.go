package adam

import (
	"encoding/binary"
	"image"

	"rollcall/machines"
	"rollcall/machines/adam/lettering"
	"rollcall/machines/chassis"
)

// Picture implements machines.Machine.
func (b *Board) Picture() *image.RGBA { return chassis.RGBA(b.vdp.Picture()) }

// Text implements machines.Machine. The VDP has no character set, so the text is
// read from the shapes on the screen, with the fonts of the machine's ROMs for a guide.
func (b *Board) Text() machines.TextScreen {
	if b.reader == nil {
		b.reader = lettering.NewReader(b.fonts()...)
	}
	return b.reader.Read(&b.vdp, b.ram.Bytes[:addressSpace], b.fittings.Cartridge.ROM.Bytes())
}

// fonts follows the pointers by which programs find the fonts in the ROMs.
func (b *Board) fonts() (fonts [][]byte) {
	const writerPointer, os7Pointer = 0x0102, 0x006A // to the shapes of NUL and of A
	follow := func(rom []byte, pointer, character int) {
		if len(rom) >= pointer+2 {
			if at := int(binary.LittleEndian.Uint16(rom[pointer:])) + 8*(' '-character); at >= 0 && at+lettering.FontSize <= len(rom) {
				fonts = append(fonts, rom[at:][:lettering.FontSize])
			}
		}
	}
	follow(b.fittings.WP.Bytes(), writerPointer, 0)
	follow(b.fittings.OS7.Bytes(), os7Pointer, 'A')
	return fonts
}
