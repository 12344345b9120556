package xl

import (
	"fmt"
	"strings"
	"unicode"

	"rollcall/machines"
	"rollcall/machines/xl/chips"
)

// stroke is a press of a key of the matrix, of BREAK, or of console keys.
type stroke struct {
	Code    byte `json:",omitempty"`
	Break   bool `json:",omitempty"`
	Console byte `json:",omitempty"`
}

func (s stroke) inMatrix() bool { return !s.Break && s.Console == 0 }

// The characters of the keyboard matrix, by key code, alone and with SHIFT. The
// computer starts with caps lock on, so a letter is its key whatever its case.
const (
	plainKeys   = "lj;\x00\x00k+*o\x00pu\x00i-=v\x00c\x00\x00bxz4\x0036\x00521, .n\x00m/\x00r\x00ey\x00twq9\x0007\x008<>fhd\x00\x00gsa"
	shiftedKeys = "LJ:\x00\x00K\\^O\x00PU\x00I_|V\x00C\x00\x00BXZ$\x00#&\x00%\"![\x00]N\x00M?\x00R\x00EY\x00TWQ(\x00)'\x00@\x00\x00FHD\x00\x00GSA"
)

const codeReturn = 0x0C

var namedKeys = map[string]stroke{
	"return": {Code: codeReturn}, "escape": {Code: 0x1C}, "tab": {Code: 0x2C}, "backspace": {Code: 0x34},
	"caps": {Code: 0x3C}, "inverse": {Code: 0x27}, "help": {Code: 0x11},
	"up": {Code: 0x0E | chips.KeyControl}, "down": {Code: 0x0F | chips.KeyControl},
	"left": {Code: 0x06 | chips.KeyControl}, "right": {Code: 0x07 | chips.KeyControl},
	"delete": {Code: 0x34 | chips.KeyControl}, "insert": {Code: 0x37 | chips.KeyControl},
	"clear": {Code: 0x36 | chips.KeyShift}, "home": {Code: 0x36 | chips.KeyShift},
	"f1": {Code: 0x03}, "f2": {Code: 0x04}, "f3": {Code: 0x13}, "f4": {Code: 0x14},
	"break": {Break: true},
	"start": {Console: chips.ConsoleStart}, "select": {Console: chips.ConsoleSelect},
	"option": {Console: chips.ConsoleOption},
}

// strokeFor finds a key on the XL's keyboard.
func strokeFor(key machines.Key) (stroke, error) {
	s, found := namedKeys[key.Name]
	if key.Name == "" && key.Rune > 0 {
		if i := strings.IndexRune(plainKeys, unicode.ToLower(key.Rune)); i >= 0 {
			s, found = stroke{Code: byte(i)}, true
		}
		if i := strings.IndexRune(shiftedKeys, key.Rune); i >= 0 && !found {
			s, found = stroke{Code: byte(i) | chips.KeyShift}, true
		}
		// With the lock off, a capital needs SHIFT; with it on, SHIFT does no harm.
		key.Shift = key.Shift || unicode.IsUpper(key.Rune) && !key.Ctrl
	}
	if !found || key.Alt {
		return s, fmt.Errorf("the XL has no key %q; its own are start, select, option, help, break, caps, inverse and clear",
			key.String())
	}
	if key.Shift {
		s.Code |= chips.KeyShift
	}
	if key.Ctrl {
		s.Code |= chips.KeyControl
	}
	return s, nil
}
