package media

import (
	"bytes"
	"slices"
	"strings"
	"testing"
)

// atr is a header that states a length, and a body.
func atr(stated, sectorSize int, body ...[]byte) []byte {
	paragraphs := stated / 16
	header := []byte{0x96, 2, byte(paragraphs), byte(paragraphs >> 8), byte(sectorSize), byte(sectorSize >> 8), byte(paragraphs >> 16)}
	return slices.Concat(header, make([]byte, 9), slices.Concat(body...))
}

// numbered is sectors filled with their numbers' low bytes, each followed by some zeros.
func numbered(first, last, size, padding int) (body []byte) {
	for n := first; n <= last; n++ {
		body = append(append(body, bytes.Repeat([]byte{byte(n)}, size)...), make([]byte, padding)...)
	}
	return body
}

func TestDiskImagesOpenAsPeopleHaveThem(t *testing.T) {
	single, boot, rest := numbered(1, 720, 128, 0), numbered(1, 3, 128, 0), numbered(4, 720, 256, 0)
	for name, test := range map[string]struct {
		file []byte
		want Geometry
	}{
		"single density":                  {atr(92160, 128, single), SingleDensity},
		"enhanced density":                {atr(133120, 128, numbered(1, 1040, 128, 0)), EnhancedDensity},
		"short boot sectors":              {atr(183936, 256, boot, rest), DoubleDensity},
		"each boot sector padded":         {atr(184320, 256, numbered(1, 3, 128, 128), rest), DoubleDensity},
		"padding after the boot sectors":  {atr(184320, 256, boot, make([]byte, 384), rest), DoubleDensity},
		"a header that counts padding":    {atr(184320, 256, boot, rest), DoubleDensity},
		"a header that forgets padding":   {atr(183936, 256, numbered(1, 3, 128, 128), rest), DoubleDensity},
		"512-byte sectors":                {atr(512*100, 512, numbered(1, 100, 512, 0)), Geometry{512, 100}},
		"no size in the header":           {atr(0, 128, single), SingleDensity},
		"a header that counts itself":     {atr(92176, 128, single), SingleDensity},
		"unused sectors dropped":          {atr(92160, 128, single[:1280]), SingleDensity},
		"unused double sectors dropped":   {atr(183936, 256, boot, rest[:2560]), DoubleDensity},
		"junk at the end":                 {atr(92160, 128, single, make([]byte, 112)), SingleDensity},
		"XFD":                             {single, SingleDensity},
		"double-density XFD":              {slices.Concat(numbered(1, 3, 128, 128), rest), DoubleDensity},
		"XFD with its boot sectors short": {slices.Concat(boot, rest), DoubleDensity},
	} {
		d, err := ParseDisk(test.file)
		if err != nil || d.Geometry != test.want {
			t.Errorf("%s: %v, %v", name, d, err)
			continue
		}
		for n := 1; n <= 10; n++ {
			if !bytes.Equal(d.Sector(n), numbered(n, n, d.SizeOf(n), 0)) {
				t.Errorf("%s: sector %d is wrong", name, n)
			}
		}
		if d.SetSector(d.Sectors, []byte{0xAB}); d.Sector(d.Sectors)[0] != 0xAB {
			t.Errorf("%s: the last sector cannot be written", name)
		}
	}
}

func expectError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestABrokenDiskImageIsRefusedWithItsCause(t *testing.T) {
	for want, file := range map[string][]byte{
		"byte 5: the ATR is cut short in its 16-byte header":        atr(0, 128)[:5],
		"byte 4: the ATR has sectors of 100 bytes":                  atr(0, 100),
		"byte 1016: the ATR is cut short in the middle of a sector": atr(92160, 128, make([]byte, 1000)),
		"not a disk image": make([]byte, 1000),
	} {
		_, err := ParseDisk(file)
		expectError(t, err, want)
	}
}

func FuzzParseDisk(f *testing.F) {
	f.Add(atr(92160, 128, numbered(1, 3, 128, 0)))
	f.Add(atr(1024, 256, numbered(1, 4, 256, 0)))
	f.Fuzz(func(t *testing.T, file []byte) {
		if d, err := ParseDisk(file); err == nil {
			if d.SetSector(d.Sectors, []byte{1}); d.Sector(d.Sectors)[0] != 1 {
				t.Errorf("the last of %v is not in the image", d.Geometry)
			}
		}
	})
}
