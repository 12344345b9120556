package gs

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"rollcall/machines"
	"rollcall/machines/gs/chips"
)

// hands work the keyboard, the mouse and the joystick, at a pace that the guest can take.
type hands struct {
	Keys    []keystroke
	Held    int // frames for which the last key is still down
	Awaited int // frames on end in which the guest has looked for a key

	Moves       []machines.Mouse
	Left, Right bool // the buttons as last reported
	Rest        int  // frames until the next report
	Stick       machines.Joystick
}

type keystroke struct{ ASCII, Modifiers byte }

const (
	keyFrames = 2
	// awaitFrames tells a program that waits for a key from one that glances at the keyboard on its way.
	awaitFrames = 3
	// clickFrames is long enough for a program to see a click, and short enough for two to make a double one.
	clickFrames = 4
)

var namedKeys = map[string]byte{
	"return": 0x0D, "escape": 0x1B, "tab": 0x09, "backspace": 0x7F, "delete": 0x7F, "clear": 0x18,
	"left": 0x08, "right": 0x15, "up": 0x0B, "down": 0x0A,
}

// strokeFor takes Alt for the Open Apple key.
func strokeFor(key machines.Key) (keystroke, error) {
	ascii, named := namedKeys[key.Name]
	r := key.Rune
	switch {
	case named:
	case r < ' ' || r > '~':
		return keystroke{}, fmt.Errorf("the IIGS has no key %q", key)
	case key.Ctrl && r >= '@':
		ascii = byte(r) & 0x1F
	case key.Shift:
		ascii = byte(unicode.ToUpper(r))
	default:
		ascii = byte(r)
	}
	shifted := key.Shift || unicode.IsUpper(r) || strings.ContainsRune(`~!@#$%^&*()_+{}|:"<>?`, r)
	return keystroke{ascii, chips.Flag(shifted, chips.Shift) | chips.Flag(key.Ctrl, chips.Control) | chips.Flag(key.Alt, chips.OpenApple)}, nil
}

func (h *hands) queueKeys(keys machines.Keys) error {
	strokes := h.Keys
	for _, key := range keys {
		stroke, err := strokeFor(key)
		if err != nil {
			return err
		}
		strokes = append(strokes, stroke)
	}
	h.Keys = strokes
	return nil
}

// queueMove adds to the last movement if the buttons are the same, so that the queue does not lag.
func (h *hands) queueMove(move machines.Mouse) {
	const farthest = 1 << 12
	move.DX, move.DY = min(max(move.DX, -farthest), farthest), min(max(move.DY, -farthest), farthest)
	if last := len(h.Moves) - 1; last > 0 && sameButtons(h.Moves[last], move) && sameButtons(h.Moves[last-1], move) {
		h.Moves[last].DX += move.DX
		h.Moves[last].DY += move.DY
		return
	}
	h.Moves = append(h.Moves, move)
}

func sameButtons(a, b machines.Mouse) bool { return a.Left == b.Left && a.Right == b.Right }

// work is called once a frame.
func (h *hands) work(adb *chips.ADB) {
	h.pressKeys(adb)
	if h.Rest = max(h.Rest-1, 0); h.Rest == 0 && len(h.Moves) > 0 {
		h.moveMouse(adb)
	}
}

func (h *hands) pressKeys(adb *chips.ADB) {
	if h.Awaited = min(h.Awaited+1, awaitFrames); !adb.Polled && !adb.KeyDown {
		h.Awaited = 0
	}
	switch adb.Polled = false; {
	case h.Held > 1:
		h.Held--
	case adb.KeyWaiting():
	case adb.KeyDown:
		adb.Release()
	case len(h.Keys) > 0 && (h.Awaited == awaitFrames || h.Keys[0].Modifiers&chips.Control != 0):
		adb.Press(h.Keys[0].ASCII, h.Keys[0].Modifiers)
		h.Keys, h.Held = h.Keys[1:], keyFrames
	}
}

// moveMouse reports part of the first movement, or when that is done, its buttons.
func (h *hands) moveMouse(adb *chips.ADB) {
	const rowsPerLine = 2
	move := &h.Moves[0]
	step := func(distance int) int { return min(max(distance, -chips.MostMovement), chips.MostMovement) }
	switch dx, dy := step(move.DX), step(move.DY/rowsPerLine); {
	case dx != 0 || dy != 0:
		if adb.Move(dx, dy, h.Left, h.Right) {
			move.DX, move.DY = move.DX-dx, move.DY-dy*rowsPerLine
		}
	case move.Left == h.Left && move.Right == h.Right:
		h.Moves = slices.Delete(h.Moves, 0, 1)
	case adb.Move(0, 0, move.Left, move.Right):
		h.Left, h.Right, h.Rest = move.Left, move.Right, clickFrames
	}
}

// paddleTime is how long a paddle's timer runs: eleven cycles for each step of its 255.
func (h *hands) paddleTime(paddle byte) machines.Cycle {
	less, more := [4]bool{h.Stick.Left, h.Stick.Up}[paddle], [4]bool{h.Stick.Right, h.Stick.Down}[paddle]
	return machines.Cycle(128-chips.Flag(less, 128)+chips.Flag(more, 127)) * 11 * chips.SlowCycle
}
