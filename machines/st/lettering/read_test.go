package lettering

import (
	"encoding/binary"
	"math/rand/v2"
	"testing"
)

const romBase, formAt = 0xE00000, 0x100

// madeUp is a ROM with a font of random glyphs, and a blank space.
func madeUp() []byte {
	rom := make([]byte, formAt+8*256)
	_, _ = rand.NewChaCha8([32]byte{}).Read(rom[formAt:])
	for y := range 8 {
		rom[formAt+256*y+' '] = 0
	}
	_, _ = binary.Encode(rom[2:], binary.BigEndian, fontHeader{Last: 255, CellWidth: 8, Data: romBase + formAt, FormWidth: 256, FormHeight: 8})
	return rom
}

func draw(screen Bitmap, x, y int, text string, ink, paper uint16) {
	rom := madeUp()
	for i := range 8 * 8 * len(text) {
		dx, dy, colour := i/8, i%8, paper
		if rom[formAt+256*dy+int(text[dx/8])]<<(dx%8)&0x80 != 0 {
			colour = ink
		}
		for plane := range screen.Planes {
			screen.Words[((y+dy)*screen.Width+x+dx)/16*screen.Planes+plane] |= colour >> plane & 1 << (15 - (x+dx)%16)
		}
	}
}

func TestTextIsFoundOnTheGridAndOffIt(t *testing.T) {
	fonts, screen := FindFonts(madeUp(), romBase), Bitmap{320, 200, 4, make([]uint16, 16000)}
	draw(screen, 8, 0, "caf\x82", 15, 0)
	draw(screen, 0, 8, "inverse", 0, 15)
	draw(screen, 0, 16, "on green", 5, 6)
	got := fonts.Read(screen)
	if lines := got.Lines(); lines[0] != " café" || lines[1] != "inverse" || lines[2] != "on green" || got.Graphics ||
		got.Rows[0][1].Inverse || !got.Rows[1][0].Inverse {
		t.Errorf("read %q, graphics %v", lines[:3], got.Graphics)
	}
	draw(screen, 19, 83, "a menu", 15, 0)
	if got = fonts.Read(screen); got.Lines()[10] != "  a menu" || !got.Graphics {
		t.Errorf("read %q, graphics %v", got.Lines()[9:12], got.Graphics)
	}
}

func FuzzFindFonts(f *testing.F) {
	f.Add(madeUp())
	f.Fuzz(func(t *testing.T, rom []byte) {
		screen := Bitmap{320, 200, 4, make([]uint16, 16000)}
		screen.Words[0] = 1
		if rows := FindFonts(rom, romBase).Read(screen).Rows; len(rows) != 25 {
			t.Errorf("%d rows", len(rows))
		}
	})
}
