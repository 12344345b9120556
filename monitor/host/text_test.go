package host

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"
)

func TestTextIsTheSameHoweverItWasSaved(t *testing.T) {
	for name, c := range map[string]struct{ raw, want string }{
		"empty":                {"", ""},
		"UTF-8":                {"é›\tx\n", "é›\tx\n"},
		"a byte-order mark":    {"\xEF\xBB\xBFé\n", "é\n"},
		"UTF-16LE":             {"\xFF\xFE\xE9\x00\r\x00\n\x00", "é\n"},
		"UTF-16BE":             {"\xFE\xFF\x00\xE9\x00\n", "é\n"},
		"UTF-16LE, unmarked":   {"g\x00o\x00\n\x00", "go\n"},
		"UTF-16BE, unmarked":   {"\x00g\x00o\x00\n", "go\n"},
		"UTF-32":               {"\xFF\xFE\x00\x00\xE9\x00\x00\x00", "é"},
		"Windows-1252":         {"\x93\xE9\x94\x9B\r\n", "“é”›\n"},
		"line ends, mixed":     {"a\r\nb\rc\nd\r\r\ne", "a\nb\nc\nd\ne"},
		"ATASCII":              {"a\x7Fb\x9B\xC8i\x9B", "a\tb\nHi\n"},
		"Apple II":             {"\xC8\xE9\x8D", "Hi\n"},
		"padding":              {"a\r\n\x1A\x1A\x00\x00", "a\n"},
		"a form feed and bell": {"a\f\a\n", "a\f\a\n"},
	} {
		if got, err := DecodeText([]byte(c.raw)); string(got) != c.want || err != nil {
			t.Errorf("%s: got %q, %v; want %q", name, got, err, c.want)
		}
	}
}

func TestBinaryDataIsNoText(t *testing.T) {
	noise := make([]byte, 300)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	for name, raw := range map[string][]byte{
		"zeros":              make([]byte, 128),
		"an ATR":             []byte("\x96\x02\x80\x16\x80\x00\x00\x00\x01"),
		"a XEX":              []byte("\xFF\xFF\x00\x20\x02\x20\xA9\x00\x60"),
		"noise with no zero": bytes.ReplaceAll(noise, []byte{0}, nil),
	} {
		if _, err := DecodeText(raw); !errors.Is(err, ErrBinary) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestReadTextUnpacksDecodesAndNamesTheFile(t *testing.T) {
	inFolder(t, "a.gz", gzipped(t, "go\r\n"), "rom", "\x00\x01", "two.zip", zipped(t, "a.s", "", "b.s", ""))
	if text, err := ReadText("a.gz"); string(text) != "go\n" || err != nil {
		t.Errorf("got %q, %v", text, err)
	}
	for path, want := range map[string]string{
		"rom":     "is binary data, not text",
		".":       "is a folder, not a file",
		"two.zip": "holds several files; name one, as in two.zip/a.s",
	} {
		_, err := ReadText(path)
		expectError(t, err, path+": "+want)
	}
}

func TestPrintableLetsNoControlThrough(t *testing.T) {
	for raw, want := range map[string]string{
		"été ♥ [red] \uFFFD": "été ♥ [red] \uFFFD",
		"\x1B]0;x\a":         `\x1B]0;x\x07`,
		"a\tb\r\n\x7F":       `a b\x0D\x0A\x7F`,
		"\x9B2J \u009B2J":    `\x9B2J \u009B2J`,
		"a\u202Eb":           `a\u202Eb`,
	} {
		if got := Printable(raw); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func FuzzText(f *testing.F) {
	for _, seed := range []string{"a\r\n", "\xFF\xFEa\x00", "a\x9B", "\xE9\x1B", "\xEF\xBB\xBF\xFF"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, raw string) {
		if text, err := DecodeText([]byte(raw)); err == nil && (!utf8.Valid(text) || bytes.ContainsAny(text, "\r\x00")) {
			t.Errorf("it decodes to %q", text)
		}
		if safe := Printable(raw); !utf8.ValidString(safe) || strings.ContainsFunc(safe, unicode.IsControl) {
			t.Errorf("it is printed as %q", safe)
		}
	})
}
