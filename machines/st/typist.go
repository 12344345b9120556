package st

import (
	"bytes"
	"encoding/binary"

	"rollcall/machines"
	"rollcall/machines/chassis"
	"rollcall/machines/st/chips"
	"rollcall/machines/st/devices"
)

// typist works the keys and the mouse, in the order asked for, a frame at a time.
// It lets the machine finish starting, and does not overfill TOS's buffer of keys.
type typist struct {
	Queue   []gesture
	Held    stroke // if its Code is not 0
	Pause   int    // frames before the next move
	Started bool   // the machine has been seen to settle since it was reset
	Calm    int    // frames for which it has seemed to
	Buttons byte   // as the last gesture in the queue leaves them
}

// gesture is a key stroke or, if that has no Code, a use of the mouse.
type gesture struct {
	Stroke  stroke
	DX, DY  int
	Buttons byte
}

// In frames.
const (
	keyHold    = 1
	buttonHold = 2
	settleTime = 20
	// deafTime is how long to wait for a program that takes no keyboard interrupts, and may be polling.
	deafTime = 300
)

func (t *typist) restart() { t.Started, t.Calm, t.Held = false, 0, stroke{} }

func (b *Board) queueKeys(keys machines.Keys) error {
	return chassis.QueueKeys(&b.typist.Queue, keys, func(key machines.Key) (gesture, error) {
		s, err := strokeFor(key)
		return gesture{Stroke: s}, err
	})
}

// queueMouse moves first, and then changes the buttons.
func (b *Board) queueMouse(in machines.Mouse) {
	in = chassis.Bounded(in)
	t, move := &b.typist, gesture{DX: in.DX, DY: in.DY}
	if b.video.Mode == chips.MediumResolution { // whose picture has each line twice
		move.DY /= 2
	}
	move.Buttons, t.Buttons = t.Buttons, 0
	if in.Left {
		t.Buttons |= devices.ButtonLeft
	}
	if in.Right {
		t.Buttons |= devices.ButtonRight
	}
	if move.DX != 0 || move.DY != 0 {
		t.Queue = append(t.Queue, move)
	}
	if t.Buttons != move.Buttons {
		t.Queue = append(t.Queue, gesture{Buttons: t.Buttons})
	}
}

// typeKeys is the typist's turn, once a frame.
func (b *Board) typeKeys() {
	t, now := &b.typist, b.now()
	switch {
	case !t.Started:
		b.awaitStart()
	case t.Pause > 0:
		t.Pause--
	case t.Held.Code != 0:
		b.strike(t.Held, devices.KeyReleased)
		t.Held = stroke{}
	case len(t.Queue) == 0 || !b.ikbd.Settled():
	case t.Queue[0].Stroke.Code != 0:
		if !b.keysPilingUp() {
			t.Held, t.Queue, t.Pause = t.Queue[0].Stroke, t.Queue[1:], keyHold
			b.strike(t.Held, 0)
		}
	case t.Queue[0].Buttons != b.ikbd.Pointer.Buttons:
		b.ikbd.PressButtons(now, t.Queue[0].Buttons)
		t.Pause = buttonHold
		fallthrough
	default:
		for ; len(t.Queue) > 0 && t.Queue[0].Stroke.Code == 0 && t.Queue[0].Buttons == b.ikbd.Pointer.Buttons; t.Queue = t.Queue[1:] {
			b.ikbd.MoveMouse(now, t.Queue[0].DX, t.Queue[0].DY)
		}
	}
}

// awaitStart counts the frames in which the keyboard is listened to and the disks are still.
func (b *Board) awaitStart() {
	t := &b.typist
	if t.Calm++; b.now()-max(b.disks.LastUsed, b.ikbd.ResetAt) < b.video.FrameLength() || !b.acias[keyboardACIA].Listening() {
		t.Calm = 0
	}
	t.Started = t.Calm >= deafTime || t.Calm >= settleTime && b.acias[keyboardACIA].Interrupts()
}

// strike presses a key and its modifiers, or with KeyReleased lets them go.
func (b *Board) strike(s stroke, action byte) {
	send := func(wanted bool, code byte) {
		if wanted {
			b.ikbd.Send(b.now(), code|action)
		}
	}
	send(action != 0, s.Code)
	send(s.Ctrl, codeControl)
	send(s.Alt, codeAlternate)
	send(s.Shift, codeShift)
	send(action == 0, s.Code)
}

// iorec is the record by which TOS keeps a ring of input.
type iorec struct {
	Buffer                      uint32
	Size, Head, Tail, Low, High uint16
}

// keysPilingUp looks among the system's variables for the keyboard's ring, which
// has a long for each key, and reports whether it is getting full.
func (b *Board) keysPilingUp() bool {
	const (
		variablesEnd = 0x10000
		marksAt      = 10
		size, plenty = 256, 32 * 4
	)
	variables := b.ram.Bytes[protectedEnd:variablesEnd]
	for {
		at := bytes.Index(variables[marksAt:], []byte{0, size / 4, 0, size * 3 / 4})
		if at < 0 {
			return false
		}
		var r iorec
		_, _ = binary.Decode(variables[at:], binary.BigEndian, &r) // it ends with the marks
		// The serial port's rings look the same, but the keyboard's has a scan code between zeros.
		newest := r.Buffer + uint32(r.Tail)
		if r.Size == size && (r.Tail-r.Head)%size >= plenty && r.Tail%4 == 0 && b.Peek(newest+1) != 0 && b.Peek(newest+2) == 0 {
			return true
		}
		variables = variables[at+1:]
	}
}
