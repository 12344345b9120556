package gs

import (
	"slices"

	"rollcall/machines"
	"rollcall/machines/chassis"
	"rollcall/machines/gs/chips"
)

// typist works the keyboard, the mouse and the joystick, at a pace that the guest can take.
type typist struct {
	Keys    []stroke
	Held    int // frames for which the last key is still down
	Awaited int // frames on end in which the guest has looked for a key

	Moves       []machines.Mouse
	Left, Right bool // the buttons as last reported
	Rest        int  // frames until the next report
	Stick       machines.Joystick
}

const (
	keyFrames = 2
	// awaitFrames tells a program that waits for a key from one that glances at the keyboard on its way.
	awaitFrames = 3
	// clickFrames is long enough for a program to see a click, and short enough for two to make a double one.
	clickFrames = 4
)

func (t *typist) queueKeys(keys machines.Keys) error {
	return chassis.QueueKeys(&t.Keys, keys, strokeFor)
}

// queueMouse adds to the last movement if the buttons are the same, so that the queue does not lag.
func (t *typist) queueMouse(move machines.Mouse) {
	move = chassis.Bounded(move)
	if last := len(t.Moves) - 1; last > 0 && sameButtons(t.Moves[last], move) && sameButtons(t.Moves[last-1], move) {
		t.Moves[last].DX += move.DX
		t.Moves[last].DY += move.DY
		return
	}
	t.Moves = append(t.Moves, move)
}

func sameButtons(a, b machines.Mouse) bool { return a.Left == b.Left && a.Right == b.Right }

func (t *typist) nextFrame(adb *chips.ADB) {
	t.pressKeys(adb)
	if t.Rest = max(t.Rest-1, 0); t.Rest == 0 && len(t.Moves) > 0 {
		t.moveMouse(adb)
	}
}

func (t *typist) pressKeys(adb *chips.ADB) {
	if t.Awaited = min(t.Awaited+1, awaitFrames); !adb.Polled && !adb.KeyDown {
		t.Awaited = 0
	}
	switch adb.Polled = false; {
	case t.Held > 1:
		t.Held--
	case adb.KeyWaiting():
	case adb.KeyDown:
		adb.Release()
	case len(t.Keys) > 0 && (t.Awaited == awaitFrames || t.Keys[0].Modifiers&chips.Control != 0):
		adb.Press(t.Keys[0].ASCII, t.Keys[0].Modifiers)
		t.Keys, t.Held = t.Keys[1:], keyFrames
	}
}

// moveMouse reports part of the first movement, or when that is done, its buttons.
func (t *typist) moveMouse(adb *chips.ADB) {
	const rowsPerLine = 2
	move := &t.Moves[0]
	step := func(distance int) int { return min(max(distance, -chips.MostMovement), chips.MostMovement) }
	switch dx, dy := step(move.DX), step(move.DY/rowsPerLine); {
	case dx != 0 || dy != 0:
		if adb.Move(dx, dy, t.Left, t.Right) {
			move.DX, move.DY = move.DX-dx, move.DY-dy*rowsPerLine
		}
	case move.Left == t.Left && move.Right == t.Right:
		t.Moves = slices.Delete(t.Moves, 0, 1)
	case adb.Move(0, 0, move.Left, move.Right):
		t.Left, t.Right, t.Rest = move.Left, move.Right, clickFrames
	}
}

// paddleTime is how long a paddle's timer runs: eleven cycles for each step of its 255.
func (t *typist) paddleTime(paddle byte) machines.Cycle {
	less, more := [4]bool{t.Stick.Left, t.Stick.Up}[paddle], [4]bool{t.Stick.Right, t.Stick.Down}[paddle]
	return machines.Cycle(128-chips.Flag(less, 128)+chips.Flag(more, 127)) * 11 * chips.SlowCycle
}
