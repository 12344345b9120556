package adam

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"rollcall/disasm/spell"
	"rollcall/machines"
	"rollcall/machines/adam/chips"
)

// keyCodes has what a named key sends: alone, with Shift and with Control.
type keyCodes struct{ plain, shifted, controlled byte }

func commandKey(code byte) keyCodes { return keyCodes{code, code + 8, code} }
func arrowKey(code byte) keyCodes   { return keyCodes{code, code, code + 4} }

// namedKeys has the smart keys I to VI as f1 to f6.
var namedKeys = map[string]keyCodes{
	"return": {0x0D, 0x0D, 0x0D}, "escape": {0x1B, 0x1B, 0x1B}, "home": {0x80, 0x80, 0x80},
	"backspace": {0x08, 0xB8, 0x08}, "tab": {0x09, 0xB9, 0x09}, "delete": {0x97, 0x9F, 0x7F},
	"f1": commandKey(0x81), "f2": commandKey(0x82), "f3": commandKey(0x83),
	"f4": commandKey(0x84), "f5": commandKey(0x85), "f6": commandKey(0x86),
	"wildcard": commandKey(0x90), "undo": commandKey(0x91), "move": commandKey(0x92), "get": commandKey(0x93),
	"insert": commandKey(0x94), "print": commandKey(0x95), "clear": commandKey(0x96),
	"copy": {0x9A, 0x9A, 0x9A}, "store": {0x9B, 0x9B, 0x9B}, // Move and Get, shifted
	"up": arrowKey(0xA0), "right": arrowKey(0xA1), "down": arrowKey(0xA2), "left": arrowKey(0xA3),
}

// The keys that are not on the keyboard.
const (
	keypadPrefix   = "pad" // pad0 to pad9, pad* and pad#; with Shift, on the second controller
	rightButton    = "fire2"
	cartridgeReset = "cartridge-reset"
	computerReset  = "computer-reset"
)

func keyCode(key machines.Key) (byte, error) {
	codes, named := namedKeys[key.Name]
	switch r := key.Rune; {
	case key.Alt:
		return 0, errors.New("the ADAM has no Alt key")
	case named && key.Ctrl:
		return codes.controlled, nil
	case named && key.Shift:
		return codes.shifted, nil
	case named:
		return codes.plain, nil
	case key.Name != "":
		names := slices.AppendSeq([]string{rightButton, cartridgeReset, computerReset, keypadPrefix + "1"}, maps.Keys(namedKeys))
		slices.Sort(names)
		return 0, fmt.Errorf("the ADAM has no key %s%s", key.Name, spell.Hint(key.Name, slices.Values(names)))
	case r < ' ' || r > '~':
		return 0, fmt.Errorf("the ADAM's keyboard has no %q", r)
	case key.Ctrl:
		return byte(r) & 0x1F, nil
	case key.Shift:
		return strings.ToUpper(string(r))[0], nil
	}
	return byte(key.Rune), nil
}

func keypadPress(key machines.Key) (press [2]byte, ok bool) {
	digit, onKeypad := strings.CutPrefix(key.Name, keypadPrefix)
	lines, ok := chips.KeypadLines[digit]
	if key.Name == rightButton {
		lines, ok, onKeypad = chips.Fire, true, true
	}
	if key.Shift {
		return [2]byte{1: lines}, ok && onKeypad
	}
	return [2]byte{0: lines}, ok && onKeypad
}
