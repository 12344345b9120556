package gs

import (
	"fmt"
	"strings"
	"unicode"

	"rollcall/machines"
	"rollcall/machines/gs/chips"
)

type stroke struct{ ASCII, Modifiers byte }

var namedKeys = map[string]byte{
	"return": 0x0D, "escape": 0x1B, "tab": 0x09, "backspace": 0x7F, "delete": 0x7F, "clear": 0x18,
	"left": 0x08, "right": 0x15, "up": 0x0B, "down": 0x0A,
}

// strokeFor takes Alt for the Open Apple key.
func strokeFor(key machines.Key) (stroke, error) {
	ascii, named := namedKeys[key.Name]
	r := key.Rune
	switch {
	case named:
	case r < ' ' || r > '~':
		return stroke{}, fmt.Errorf("the IIGS has no key %q", key)
	case key.Ctrl && r >= '@':
		ascii = byte(r) & 0x1F
	case key.Shift:
		ascii = byte(unicode.ToUpper(r))
	default:
		ascii = byte(r)
	}
	shifted := key.Shift || unicode.IsUpper(r) || strings.ContainsRune(`~!@#$%^&*()_+{}|:"<>?`, r)
	return stroke{ascii, chips.Flag(shifted, chips.Shift) | chips.Flag(key.Ctrl, chips.Control) | chips.Flag(key.Alt, chips.OpenApple)}, nil
}
