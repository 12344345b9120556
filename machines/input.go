package machines

import (
	"fmt"
	"strings"
	"unicode"
)

// Input is something done to a machine from outside. The monitor logs each one
// with its cycle and applies it again on replay, so a machine must not change
// or keep the slices in it, except for the bytes of files.
type Input interface{ input() }

type (
	// Poke stores bytes through the CPU's current mapping, as the CPU's own
	// writes would, but takes no time and fires no watchpoint. A byte that
	// would land in ROM is an error.
	Poke struct {
		Addr  uint32
		Bytes []byte
	}
	// SetRegister changes a register of the CPU.
	SetRegister struct {
		Name  string
		Value uint32
	}
	// Call enters a subroutine that will return to the current PC.
	Call struct{ Addr uint32 }
	// Reset presses the reset key, or turns the power off and on.
	Reset struct{ Cold bool }

	// Keys queues key presses, which go in at a pace that the guest can take.
	Keys []Key
	// Mouse moves the mouse, in pixels of the picture, and sets its buttons.
	Mouse struct {
		DX, DY      int
		Left, Right bool
	}
	// Joystick holds a joystick in a position.
	Joystick struct {
		Port                        int // from 1
		Up, Down, Left, Right, Fire bool
	}

	// Load gives the machine a file as the command line would, in place of any
	// earlier one of the same name. The guest finds it when it next looks.
	Load struct{ File File }
	// Attach plugs in a peripheral.
	Attach struct{ Device Device }
	// Detach unplugs a peripheral, named as the machine's bus view names it.
	Detach struct{ Name string }
	// Insert puts a medium, or one built from a program or folder, in a drive.
	Insert struct {
		Drive string
		File  File
	}
	// Eject empties a drive.
	Eject struct{ Drive string }
	// Put writes a file into the file system of a drive's medium.
	Put struct {
		Drive, Name string
		Data        []byte
	}
)

func (Poke) input()        {}
func (SetRegister) input() {}
func (Call) input()        {}
func (Reset) input()       {}
func (Keys) input()        {}
func (Mouse) input()       {}
func (Joystick) input()    {}
func (Load) input()        {}
func (Attach) input()      {}
func (Detach) input()      {}
func (Insert) input()      {}
func (Eject) input()       {}
func (Put) input()         {}

// Unsupported is the error for an input that a machine has no hardware for.
func Unsupported(in Input) error {
	missing := "nowhere to plug that in"
	switch in.(type) {
	case Keys:
		missing = "no keyboard"
	case Mouse:
		missing = "no mouse"
	case Joystick:
		missing = "no joystick"
	case Insert, Eject, Put:
		missing = "no drives"
	}
	return fmt.Errorf("this machine has %s", missing)
}

// Key is one press and release of a key. It has a Rune or a Name.
type Key struct {
	Rune rune `json:",omitempty"` // a printable character
	// Name is in lower case: "return", "escape", "tab", "backspace", "delete",
	// "insert", "home", "up", "down", "left", "right", "f1" to "f12", or a key
	// of the machine's own such as "start" or "undo".
	Name             string `json:",omitempty"`
	Shift, Ctrl, Alt bool   `json:",omitempty"`
}

// controlKeys are the control characters that have keys of their own.
var controlKeys = map[rune]string{
	'\n': "return", '\r': "return", '\t': "tab", '\b': "backspace", 0x1B: "escape", 0x7F: "delete",
}

// KeysFor returns the key presses that type a text.
func KeysFor(text string) Keys {
	var keys Keys
	for _, r := range strings.ReplaceAll(text, "\r\n", "\n") {
		switch name, named := controlKeys[r]; {
		case named:
			keys = append(keys, Key{Name: name})
		case r < ' ':
			keys = append(keys, Key{Rune: unicode.ToLower('@' + r), Ctrl: true})
		default:
			keys = append(keys, Key{Rune: r})
		}
	}
	return keys
}

var keyAliases = map[string]string{"enter": "return", "esc": "escape", "del": "delete", "ins": "insert"}

// ParseKey reads a key's name, with any modifiers: "return", "ctrl-c", "shift+f1".
func ParseKey(text string) Key {
	var key Key
	modifiers := map[string]*bool{"shift": &key.Shift, "ctrl": &key.Ctrl, "control": &key.Ctrl, "alt": &key.Alt}
	for {
		i := strings.IndexAny(text, "-+")
		if i < 0 || i == len(text)-1 || modifiers[strings.ToLower(text[:i])] == nil {
			break
		}
		*modifiers[strings.ToLower(text[:i])] = true
		text = text[i+1:]
	}
	name := strings.ToLower(text)
	switch runes := []rune(text); {
	case len(runes) == 1 && key.Ctrl:
		key.Rune = []rune(name)[0]
	case len(runes) == 1:
		key.Rune = runes[0]
	case name == "space":
		key.Rune = ' '
	case keyAliases[name] != "":
		key.Name = keyAliases[name]
	default:
		key.Name = name
	}
	return key
}

func (k Key) String() string {
	name := k.Name
	if name == "" {
		name = string(k.Rune)
	}
	if k.Shift {
		name = "shift-" + name
	}
	if k.Alt {
		name = "alt-" + name
	}
	if k.Ctrl {
		name = "ctrl-" + name
	}
	return name
}
