package machines_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"rollcall/machines"
)

func TestNumbersAreDecimalUnlessMarkedAsHex(t *testing.T) {
	for text, want := range map[string]int64{
		"112": 112, "070": 70, "$70": 112, "0X70": 112, "$1b": 27, "512K": 512 << 10, "4MB": 4 << 20, "$10k": 16 << 10,
	} {
		if got, err := machines.ParseNumber(text); got != want || err != nil {
			t.Errorf("%s is %d, %v; want %d", text, got, err, want)
		}
	}
	for _, text := range []string{"", "$", "k", "-1", "1.5", "ff", "1b", "$0x10", "1mk", "4294967296"} {
		if got, err := machines.ParseNumber(text); err == nil {
			t.Errorf("%q is taken for %d", text, got)
		}
	}
}

func parseOptions(text string) (machines.Options, error) {
	return machines.ParseOptions([]machines.Option{
		{Name: "file", Help: "the handler", Type: machines.InputFile, Required: true},
		{Name: "slot", Help: "the try to answer", Type: machines.NumberOption, Max: 25},
		{Name: "video", Choices: []string{"pal", "ntsc"}},
	}, strings.Split(text, ","), func(path string) (machines.File, error) {
		if path == "gone" {
			return machines.File{}, errors.New("gone: no such file")
		}
		return machines.File{Name: path}, nil
	})
}

func TestOptionsAreReadByTheirTypes(t *testing.T) {
	options, err := parseOptions("FILE=a=Z.rel, slot=$10,video=PAL")
	if err != nil {
		t.Fatal(err)
	}
	expect(t, "file", options["file"].File.Name, "a=Z.rel")
	expect(t, "slot", options.Number("slot", 3), 16)
	expect(t, "video", options["video"].Text, "pal")
	expect(t, "a number that was not given", options.Number("addr", 0x70), 0x70)
}

func TestABadOptionIsRefusedWithTheWayOut(t *testing.T) {
	for text, want := range map[string]string{
		"slot=1":        "file= is missing: the handler",
		"file=gone":     "file: gone: no such file",
		"file=a,file=b": "file is given twice",
		"size=1":        `no option "size"; it takes file, slot, video`,
		"slot":          "slot needs a value, as in slot=...: the try to answer",
		"slot=26":       "slot: 26 is outside the range 0 to 25",
		"video=secam":   `video: "secam" is not one of pal, ntsc`,
	} {
		_, err := parseOptions(text)
		expect(t, text, fmt.Sprint(err), want)
	}
}
