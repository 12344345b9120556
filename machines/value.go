package machines

import (
	"fmt"
	"strconv"
	"strings"
)

// Format says what a Value is and how people want to read it.
type Format uint8

// The formats. All but FormatText and FormatBool are numbers in JSON.
const (
	FormatDecimal Format = iota
	FormatHex8
	FormatHex16
	FormatHex24
	FormatHex32
	FormatBool
	FormatText
)

// Value is a number, a truth value or a text: a field of an event, a cell of a
// view, or the result of an expression.
type Value struct {
	Format Format `json:",omitempty"`
	Int    int64  `json:",omitempty"`
	Text   string `json:",omitempty"`
}

type integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64
}

// Dec is a number that is read in decimal.
func Dec[T integer](n T) Value { return Value{Int: int64(n)} }

// Hex8 is a byte.
func Hex8[T integer](n T) Value { return Value{Format: FormatHex8, Int: int64(n)} }

// Hex16 is a word or a 16-bit address.
func Hex16[T integer](n T) Value { return Value{Format: FormatHex16, Int: int64(n)} }

// Hex24 is a 24-bit address.
func Hex24[T integer](n T) Value { return Value{Format: FormatHex24, Int: int64(n)} }

// Hex32 is a long word.
func Hex32[T integer](n T) Value { return Value{Format: FormatHex32, Int: int64(n)} }

// Bool is a truth value, which counts as 1 or 0.
func Bool(b bool) Value {
	if b {
		return Value{Format: FormatBool, Int: 1}
	}
	return Value{Format: FormatBool}
}

// Text is a text of our own. For one out of guest memory, see [GuestText].
func Text(s string) Value { return Value{Format: FormatText, Text: s} }

// GuestText makes bytes from the guest safe to show: all but printable ASCII
// is written as \xNN.
func GuestText(raw []byte) string {
	var text strings.Builder
	for _, b := range raw {
		if b >= ' ' && b <= '~' {
			text.WriteByte(b)
		} else {
			fmt.Fprintf(&text, `\x%02X`, b)
		}
	}
	return text.String()
}

// Bytes returns a text's characters as bytes, so that "\x9B" is one byte.
func (v Value) Bytes() []byte {
	var data []byte
	for _, r := range v.Text {
		data = append(data, byte(r))
	}
	return data
}

// ByteText is the text whose [Value.Bytes] are these.
func ByteText(data []byte) Value {
	runes := make([]rune, len(data))
	for i, b := range data {
		runes[i] = rune(b)
	}
	return Text(string(runes))
}

// IsText reports whether the value is a text.
func (v Value) IsText() bool { return v.Format == FormatText }

// True reports whether the value is a number other than 0, or a text other than "".
func (v Value) True() bool { return v.Int != 0 || v.Text != "" }

func (v Value) String() string {
	switch {
	case v.Format == FormatText:
		return v.Text
	case v.Format == FormatBool && v.True():
		return "yes"
	case v.Format == FormatBool:
		return "no"
	case v.Format == FormatDecimal || v.Int < 0:
		return strconv.FormatInt(v.Int, 10)
	default:
		return fmt.Sprintf("$%0*X", 2*int(v.Format), v.Int)
	}
}

// Field is a named value.
type Field struct {
	Name  string
	Value Value
}

// As gives a value a name, which is in lower case.
func (v Value) As(name string) Field { return Field{name, v} }

// Fields are the arguments or results of an event.
type Fields []Field

// Lookup finds a field by name.
func (f Fields) Lookup(name string) (Value, bool) {
	for i := range f {
		if f[i].Name == name {
			return f[i].Value, true
		}
	}
	return Value{}, false
}

// Int returns a field's number, or 0.
func (f Fields) Int(name string) int64 {
	value, _ := f.Lookup(name)
	return value.Int
}

// Text returns a field's text, or "".
func (f Fields) Text(name string) string {
	value, _ := f.Lookup(name)
	return value.Text
}

func (f Fields) String() string {
	pairs := make([]string, len(f))
	for i, field := range f {
		pairs[i] = field.Name + "=" + field.Value.String()
	}
	return strings.Join(pairs, " ")
}
