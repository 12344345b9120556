package st

import (
	"fmt"
	"strings"

	"rollcall/machines"
)

// stroke is a key, with the modifiers that are held round it.
type stroke struct {
	Code             byte
	Shift, Ctrl, Alt bool
}

const (
	codeControl   = 0x1D
	codeShift     = 0x2A
	codeAlternate = 0x38
	codeF1        = 0x3B
)

// keyRows is the US keyboard: runs of keys with consecutive codes.
var keyRows = []struct {
	first          byte
	plain, shifted string
}{
	{0x02, "1234567890-=", "!@#$%^&*()_+"},
	{0x10, "qwertyuiop[]", "QWERTYUIOP{}"},
	{0x1E, "asdfghjkl;'`", `ASDFGHJKL:"~`},
	{0x2B, `\zxcvbnm,./`, "|ZXCVBNM<>?"},
	{0x39, " ", ""},
}

var namedKeys = map[string]byte{
	"escape": 0x01, "backspace": 0x0E, "tab": 0x0F, "return": 0x1C, "caps": 0x3A, "home": 0x47, "up": 0x48, "left": 0x4B,
	"right": 0x4D, "down": 0x50, "insert": 0x52, "delete": 0x53, "undo": 0x61, "help": 0x62, "f11": 0x62, "f12": 0x61,
	"f1": codeF1, "f2": codeF1 + 1, "f3": codeF1 + 2, "f4": codeF1 + 3, "f5": codeF1 + 4,
	"f6": codeF1 + 5, "f7": codeF1 + 6, "f8": codeF1 + 7, "f9": codeF1 + 8, "f10": codeF1 + 9,
}

func strokeFor(key machines.Key) (stroke, error) {
	s := stroke{namedKeys[key.Name], key.Shift, key.Ctrl, key.Alt}
	for _, row := range keyRows {
		if i := strings.IndexRune(row.plain, key.Rune); i >= 0 {
			s.Code = row.first + byte(i)
		} else if i := strings.IndexRune(row.shifted, key.Rune); i >= 0 {
			s.Code, s.Shift = row.first+byte(i), true
		}
	}
	if s.Code == 0 {
		return s, fmt.Errorf("the ST has no key %q", key)
	}
	return s, nil
}
