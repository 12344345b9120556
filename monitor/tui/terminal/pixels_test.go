package terminal

import (
	"encoding/base64"
	"image"
	"image/color"
	"image/png"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
)

// A sixel is $3F plus six pixels, the top one in the lowest bit.
func TestSixelsAreBandsOfSixRowsInEachColour(t *testing.T) {
	picture := image.NewRGBA(image.Rect(0, 0, 1, 2))
	picture.SetRGBA(0, 0, color.RGBA{0xFF, 0, 0, 0xFF})
	picture.SetRGBA(0, 1, color.RGBA{0, 0, 0xFF, 0xFF})
	const want = "\x1bP0;1q\"1;1;5;6#0;2;100;0;0#1;2;0;0;100#0!5F$#1!5w$\x1b\\"
	if got := sixel(picture, image.Pt(5, 8)); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestKittyGetsAPNGInChunksOfWhichTheLastSaysSo(t *testing.T) {
	picture := image.NewRGBA(image.Rect(0, 0, 64, 64))
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 64 * 64 {
		picture.Set(i%64, i/64, color.Gray{uint8(random.Uint32())})
	}
	var data, more string
	for _, chunk := range regexp.MustCompile("\x1b_G[^;]*m=(.);([^\x1b]*)\x1b\\\\").FindAllStringSubmatch(kitty(picture, image.Pt(8, 4)), -1) {
		more, data = more+chunk[1], data+chunk[2]
	}
	decoded, err := png.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(data)))
	if err != nil || decoded.At(63, 63) != picture.At(63, 63) || strings.TrimLeft(more, "1") != "0" || len(more) < 2 {
		t.Errorf("the chunks have m=%s, and decoding gives %v", more, err)
	}
}

func TestPixelsAreUsedOnlyWhereTheyAreKnownToWork(t *testing.T) {
	for term, want := range map[string]string{"xterm-kitty": "kitty", "foot": "sixel", "xterm-256color": "none", "tmux-256color": "none"} {
		if got := protocol(func(name string) string { return map[string]string{"TERM": term}[name] }); got != want {
			t.Errorf("%s gets %s, want %s", term, got, want)
		}
	}
}
