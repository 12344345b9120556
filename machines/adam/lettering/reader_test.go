package lettering

import (
	"strings"
	"testing"

	"rollcall/machines/adam/chips"
)

// The few characters of a font, and of a smaller one.
var (
	large = map[byte]string{
		'H': "\x88\x88\x88\xF8\x88\x88\x88", 'E': "\xF8\x80\x80\xF0\x80\x80\xF8", 'L': "\x80\x80\x80\x80\x80\x80\xF8",
		'O': "\x70\x88\x88\x88\x88\x88\x70", ' ': "",
	}
	small = map[byte]string{
		'H': "\x00\x90\x90\xF0\x90\x90", 'E': "\x00\xF0\x80\xE0\x80\xF0", 'L': "\x00\x80\x80\x80\x80\xF0",
		'O': "\x00\x60\x90\x90\x90\x60", 'I': "\x00\x80\x80\x80\x80\x80",
	}
)

func newReader() *Reader {
	font := make([]byte, FontSize)
	for character, pattern := range large {
		copy(font[8*int(character-' '):], pattern)
	}
	return NewReader(font)
}

const names, colours = 0x1800, 0x2000

// bitmap is Graphics II with a pattern for every tile of the top third, white on black.
func bitmap() *chips.VDP {
	v := &chips.VDP{}
	v.PowerOn(0)
	v.Registers = [8]byte{0x02, 0x40, names >> 10, 0xFF, 0x03, 0x36, 0x07, 0x01}
	for i := range uint32(0x800) {
		v.VRAM.Set(names+i%256, byte(i))
		v.VRAM.Set(colours+i, 0xF1)
	}
	return v
}

func draw(v *chips.VDP, row, x, pitch int, font map[byte]string, text string) {
	for _, character := range []byte(text) {
		for line, pixels := range []byte(font[character]) {
			at := 256*row + x&^7 + line
			v.VRAM.Bytes[at] |= pixels >> (x % 8)
			v.VRAM.Bytes[at+8] |= pixels << (8 - x%8)
		}
		x += pitch
	}
}

func TestLettersOnABitmapAreReadAtAnyPitchAndInAnotherFont(t *testing.T) {
	v := bitmap()
	draw(v, 0, 8, 8, large, "HE  LO")
	draw(v, 1, 13, 6, large, "HELLO HOLE")
	draw(v, 2, 0, 5, small, "OIL HOLE")
	screen := newReader().Read(v)
	if got := strings.Join(screen.Lines()[:4], "|"); got != " HE  LO|  HELLO HOLE|OIL HOLE|" || !screen.Graphics {
		t.Errorf("got %q", got)
	}
}

func TestAProgramsOwnFontIsFoundInItsMemory(t *testing.T) {
	known, own := make([]byte, FontSize), map[byte]string{'!': "\x20\x20\x20\x00\x20", 'z': "\xA8\x50\xA8\x50\xA8"}
	for letter := byte('A'); letter <= 'Z'; letter++ {
		own[letter] = string([]byte{0xF8, letter << 3, 0x88, letter << 3, 0x88, ^letter << 3, 0xF8})
		copy(known[8*int(letter-' '):], own[letter])
	}
	memory, v := make([]byte, 0x1000), bitmap()
	for character, pattern := range own {
		copy(memory[0x123+8*int(character-' '):], pattern)
	}
	draw(v, 0, 0, 8, own, "Az!")
	if r := NewReader(known); !r.Read(v, memory).Shows("Az!") || r.Read(v).Shows("z") {
		t.Errorf("got %q", r.Read(v, memory).Lines()[0])
	}
}

func TestAnUnknownFontAtItsASCIICodesIsReadByName(t *testing.T) {
	v := bitmap()
	v.Registers[0], v.Registers[1], v.Registers[4], v.Registers[7] = 0, 0x50, 0, 0xF1
	v.VRAM.Write(names, make([]byte, 960))
	for character := uint32('!'); character <= '~'; character++ {
		pattern := []byte{byte(character << 2), byte(character) & 0xF0, 0x80, 0, 0, 0, 0, 0}
		v.VRAM.Write(8*character, pattern)
		for line, pixels := range pattern {
			v.VRAM.Set(8*(character+0x80)+uint32(line), ^pixels)
		}
	}
	v.VRAM.Write(names+40+37, []byte("ok\xA1"))
	screen := NewReader().Read(v)
	if row := screen.Rows[1]; !screen.Shows("ok!") || len(row) != 40 || row[38].Inverse || !row[39].Inverse || screen.Graphics {
		t.Errorf("got %+v", screen.Rows[1])
	}
	if v.Registers[1] = 0x10; NewReader().Read(v).Shows("ok") {
		t.Error("a blanked screen shows text")
	}
}
