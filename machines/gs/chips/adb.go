package chips

import "slices"

// ADB is the microcontroller that runs the Apple Desktop Bus, with a keyboard and a
// mouse on it, and the GLU through which the CPU reaches it.
type ADB struct {
	Later bool // the version on ROM 03 boards

	Key       byte // $C000, with the strobe in bit 7
	Modifiers byte // $C025
	KeyDown   bool
	Polled    bool // $C000 has been read while it had no key

	Mouse      [2]byte // $C024: X, and then Y
	MouseBytes int     // how many of them are still to be read

	Enables   byte   // the interrupt enables of $C027
	Command   []byte // so far
	Reply     []byte // for $C026
	Modes     byte
	Config    [3]byte
	RAM       [256]byte
	PullReset bool // it has been told to reset the computer
}

// The bits of Modifiers.
const (
	Shift     = 0x01
	Control   = 0x02
	Keypad    = 0x10
	Option    = 0x40
	OpenApple = 0x80
)

// The bits of $C027.
const (
	adbMouseY      = 0x02
	adbKeyEnable   = 0x04
	adbKeyFull     = 0x08
	adbDataEnable  = 0x10
	adbDataFull    = 0x20
	adbMouseEnable = 0x40
	adbMouseFull   = 0x80
)

const (
	strobe         = 0x80
	escape         = 0x1B
	deskManager    = 0x20 // in $C026: Control, Open Apple and Escape were pressed
	modeNoKeyboard = 0x01
	modeNoMouse    = 0x02

	// MostMovement is the farthest that the mouse moves in one report.
	MostMovement = 63
)

// Reset is the computer's reset line, which leaves the microcontroller running.
func (a *ADB) Reset() {
	a.Enables, a.Command, a.Reply, a.MouseBytes, a.PullReset = 0, a.Command[:0], a.Reply[:0], 0, false
}

// Status is $C027.
func (a *ADB) Status() byte {
	return a.Enables | Flag(a.MouseBytes > 0, adbMouseFull) | Flag(a.MouseBytes == 1, adbMouseY) |
		Flag(len(a.Reply) > 0, adbDataFull) | Flag(a.KeyWaiting(), adbKeyFull)
}

// SetStatus is a write to $C027.
func (a *ADB) SetStatus(value byte) {
	a.Enables = value & (adbKeyEnable | adbDataEnable | adbMouseEnable)
}

// IRQ is the interrupt line. Each full bit is one place above its enable; the keyboard's never interrupts.
func (a *ADB) IRQ() bool { return a.Status()>>1&a.Enables&^adbKeyEnable != 0 }

// KeyWaiting reports whether the last key has still to be taken.
func (a *ADB) KeyWaiting() bool { return a.Key&strobe != 0 }

// ReadKey is $C000.
func (a *ADB) ReadKey() byte {
	a.Polled = a.Polled || !a.KeyWaiting()
	return a.Key
}

// ClearStrobe is $C010.
func (a *ADB) ClearStrobe() byte {
	a.Key &^= strobe
	return a.Key | Flag(a.KeyDown, strobe)
}

// Press puts a key down, until Release.
func (a *ADB) Press(ascii, modifiers byte) {
	a.Modifiers, a.KeyDown = modifiers, true
	switch {
	case a.Modes&modeNoKeyboard != 0:
	case ascii == escape && modifiers&(Control|OpenApple) == Control|OpenApple:
		a.Reply = append(a.Reply, deskManager)
	default:
		a.Key = ascii | strobe
	}
}

// Release lets all keys up.
func (a *ADB) Release() { a.Modifiers, a.KeyDown = 0, false }

// Move reports the mouse's movement and its buttons, unless the last report has not been read.
func (a *ADB) Move(dx, dy int, first, second bool) (reported bool) {
	const up = 0x80
	if a.MouseBytes > 0 || a.Modes&modeNoMouse != 0 {
		return false
	}
	a.Mouse, a.MouseBytes = [2]byte{byte(dx)&^up | Flag(!second, up), byte(dy)&^up | Flag(!first, up)}, 2
	return true
}

// PeekMouse is $C024.
func (a *ADB) PeekMouse() byte {
	if a.MouseBytes <= 0 {
		return a.Mouse[1] & 0x80
	}
	return a.Mouse[a.MouseBytes&1]
}

// TakeMouse follows a read of $C024.
func (a *ADB) TakeMouse() { a.MouseBytes = max(a.MouseBytes-1, 0) }

// PeekData is $C026.
func (a *ADB) PeekData() byte {
	if len(a.Reply) == 0 {
		return 0
	}
	return a.Reply[0]
}

// TakeData follows a read of $C026.
func (a *ADB) TakeData() { a.Reply = slices.Delete(a.Reply, 0, min(len(a.Reply), 1)) }
