package media

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
)

func TestALoadFileHasSegmentsInitAndRun(t *testing.T) {
	x, err := ParseXEX(fromHex(t, `FF FF 00 06 01 06 EA 60   E2 02 E3 02 00 06
		FF FF E0 02 E3 02 01 06 00 06   00 20 01 20 00 00   00 00 00 00 00 1A 1A`))
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, s := range x.Segments {
		init, _ := s.Init()
		got = append(got, fmt.Sprintf("%d %04X-%04X %X", s.Offset, s.Addr, s.Last(), init))
	}
	const want = "2 0600-0601 0|8 02E2-02E3 600|16 02E0-02E3 600|24 2000-2001 0"
	if run, ok := x.Run(); strings.Join(got, "|") != want || run != 0x601 || !ok || x.Padding != 7 {
		t.Errorf("got %q, run $%04X, padding %d", got, run, x.Padding)
	}
}

func TestABrokenLoadFileIsRefusedWithItsPlaceAndCause(t *testing.T) {
	for file, want := range map[string]string{
		"96 02":                   "byte 0: not a binary load file",
		"FF FF":                   "byte 2: the file has no segment",
		"FF FF 00 06 00 06 60 E0": "byte 7: segment 2 is cut short after 1 of its header's 4 bytes",
		"FF FF 00 06 FF 05 60":    "byte 2: segment 1 ends at $05FF, before its start at $0600",
		"FF FF 00 06 09 06 60":    "byte 2: segment 1 ($0600-$0609) is cut short after 1 of its 10 bytes",
	} {
		if _, err := ParseXEX(fromHex(t, file)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", file, err, want)
		}
	}
}

func TestALoadFileKeepsTheSourcesOrderAndEndsWithItsRunAddress(t *testing.T) {
	got, err := EncodeXEX(assembleText(t, `
		.org $80
ptr:	.res 2
		.org $2000
first:	rts
		.org $2E2
		.word first
		.segment "second", overlay
		.org $2000
main:	lda ptr
		.end main`, false))
	want := fromHex(t, "FF FF  00 20 00 20 60  E2 02 E3 02 00 20  00 20 01 20 A5 80  E0 02 E1 02 00 20")
	if err != nil || !bytes.Equal(got, want) {
		t.Errorf("got % X, %v", got, err)
	}
}

func TestALoadFileNeedsAnAddress(t *testing.T) {
	for relocatable, want := range map[bool]string{false: "give it an .org", true: "is relocatable"} {
		if _, err := EncodeXEX(assembleText(t, "rts", relocatable)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func FuzzParseXEX(f *testing.F) {
	f.Add(fromHex(f, "FF FF 00 06 00 06 60 FF FF E0 02 E1 02 00 06 1A"))
	f.Fuzz(func(t *testing.T, data []byte) {
		x, err := ParseXEX(data)
		if err != nil {
			return
		}
		if last := x.Segments[len(x.Segments)-1]; last.Offset+xexHeader+len(last.Data)+x.Padding != len(data) {
			t.Error("the segments and padding do not add up to the file")
		}
	})
}
