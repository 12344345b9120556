package host

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ErrBinary is the cause when a text was expected and the bytes are none.
var ErrBinary = errors.New("is binary data, not text")

// ReadText reads a text file, which may be packed, and decodes it.
func ReadText(path string) ([]byte, error) {
	if isFolder(path) {
		return nil, failure(path, errIsFolder)
	}
	file, err := newReader(MaxText).read(path)
	if err == nil && file.Folder {
		err = errors.New("holds several files; name one, as in " + path + "/" + file.Entries[0].Name)
	}
	if err != nil {
		return nil, failure(path, err)
	}
	text, err := DecodeText(file.Data)
	return text, failure(path, err)
}

// DecodeText returns a text as UTF-8 with "\n" line ends. It takes UTF-8, -16
// and -32, Windows-1252, ATASCII and Apple II text, and line ends of any kind.
func DecodeText(raw []byte) ([]byte, error) {
	text, err := toUTF8(raw)
	if err != nil {
		return nil, ErrBinary
	}
	// CP/M and transfers in blocks pad a file with ^Z or zeros.
	text = bytes.TrimLeft(bytes.TrimRight(text, "\x1A\x00"), "\uFEFF")
	if looksBinary(text) || len(text) == 0 && bytes.HasPrefix(raw, []byte{0}) {
		return nil, ErrBinary
	}
	if bytes.IndexByte(text, '\r') >= 0 {
		text = []byte(lineEnds.Replace(string(text)))
	}
	return text, nil
}

// The first of these is what CRLF becomes when it is converted twice.
var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// markedEncodings has the byte-order marks, longest first.
var markedEncodings = []struct {
	mark     string
	encoding encoding.Encoding
}{
	{"\xFF\xFE\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xFE\xFF", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xEF\xBB\xBF", utf16.UTF8},
	{"\xFF\xFE", utf16LE},
	{"\xFE\xFF", utf16BE},
}

var (
	utf16LE = utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM)
	utf16BE = utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)
)

const (
	atasciiEOL = 0x9B
	atasciiTab = 0x7F
	appleEOL   = '\r' | 0x80
)

func toUTF8(raw []byte) ([]byte, error) {
	count := func(b byte) int { return bytes.Count(raw, []byte{b}) }
	switch wide := wideEncoding(raw); {
	case wide != nil:
		return wide.NewDecoder().Bytes(raw)
	case utf8.Valid(raw):
		return raw, nil
	case count(atasciiEOL) > count('\n')+count('\r'):
		return sevenBits(raw, map[byte]byte{atasciiEOL: '\n', atasciiTab: '\t'}), nil
	case count(appleEOL) > count('\n')+count('\r'):
		return sevenBits(raw, nil), nil
	default:
		return charmap.Windows1252.NewDecoder().Bytes(raw)
	}
}

// Narrow turns a stream of UTF-16 or -32 into UTF-8, so that it can be cut into
// lines for DecodeText. It judges by the first bytes to come, and waits for no more.
func Narrow(stream io.Reader) io.Reader {
	buffered := bufio.NewReader(stream)
	_, _ = buffered.Peek(1) // an error comes again with the next read
	start, _ := buffered.Peek(buffered.Buffered())
	if wide := wideEncoding(start); wide != nil && wide != utf16.UTF8 {
		return wide.NewDecoder().Reader(buffered)
	}
	return buffered
}

// wideEncoding is that of a text which has a byte-order mark or is UTF-16, or else nil.
func wideEncoding(raw []byte) encoding.Encoding {
	for _, marked := range markedEncodings {
		if bytes.HasPrefix(raw, []byte(marked.mark)) {
			return marked.encoding
		}
	}
	switch {
	case highBytesAreZero(raw, 1):
		return utf16LE
	case highBytesAreZero(raw, 0):
		return utf16BE
	default:
		return nil
	}
}

// highBytesAreZero tells UTF-16 with no mark, by its being mostly ASCII.
func highBytesAreZero(raw []byte, high int) bool {
	sample, ascii := raw[:min(len(raw), 1024)], 0
	for i := 0; i+1 < len(sample); i += 2 {
		if low := sample[i+1-high]; sample[i+high] == 0 && low >= '\t' && low < utf8.RuneSelf {
			ascii++
		}
	}
	return len(raw)%2 == 0 && ascii*2 > len(sample)*3/4
}

// sevenBits drops the top bit, which is inverse video or is always set.
func sevenBits(raw []byte, special map[byte]byte) []byte {
	text := make([]byte, len(raw))
	for i, b := range raw {
		if text[i] = special[b]; text[i] == 0 {
			text[i] = b & 0x7F
		}
	}
	return text
}

// looksBinary allows a text the odd control character, but no zero.
func looksBinary(text []byte) bool {
	odd := 0
	for _, r := range string(text) {
		if r == 0 {
			return true
		}
		if r == utf8.RuneError || unicode.IsControl(r) && !unicode.IsSpace(r) {
			odd++
		}
	}
	return odd > 1 && odd*20 > len(text)
}

// Printable makes one line that is safe to send to a terminal. A tab becomes a
// space. Other control characters, those that reorder text, and bytes that are
// not UTF-8 are written as escapes: \x1B, \u202E.
func Printable(s string) string {
	if !strings.ContainsFunc(s, unsafeRune) {
		return s
	}
	var safe strings.Builder
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case r == '\t':
			safe.WriteByte(' ')
		case !unsafeRune(r), r == utf8.RuneError && size > 1:
			safe.WriteRune(r)
		case size == 1:
			fmt.Fprintf(&safe, `\x%02X`, s[0])
		default:
			fmt.Fprintf(&safe, `\u%04X`, r)
		}
		s = s[size:]
	}
	return safe.String()
}

func unsafeRune(r rune) bool {
	return unicode.IsControl(r) ||
		r > unicode.MaxLatin1 && (r == utf8.RuneError || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp))
}
