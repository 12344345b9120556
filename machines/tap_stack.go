package machines

import (
	"slices"

	"rollcall/machines/cpu"
)

// Frame is a routine that has been entered and has not yet returned.
//
// Guest code drops return addresses, pushes its own, and switches stacks. So
// frames are not matched to returns one for one: a frame lasts for as long as
// its return address is still on the stack. A 6502's stack that wraps round
// looks like one that was emptied, so the frames from before are lost.
type Frame struct {
	How    cpu.Entry
	Target uint32 // the routine
	Site   uint32 // the instruction that called it, or after which it was entered
	Link   uint32 // where it will return to
	Stack  cpu.Stack
	Cycle  Cycle
	// Imposed says that it was entered by a Call input, not by the guest.
	Imposed bool `json:",omitempty"`
}

const (
	// maxFrames bounds the call stack of code that never returns.
	maxFrames = 256
	// stackReach is how far a stack pointer can have risen past a frame and
	// still be taken for the same stack, not for another one in higher memory.
	stackReach = 256
	// maxPushed is the most that an entry pushes: the 68000's bus error frame.
	maxPushed = 14
)

// Stack returns the call stack, outermost first. It is valid until the machine runs.
func (t *Tap) Stack() []Frame { return t.saved.Stack }

// Called implements cpu.Tracker.
func (t *Tap) Called(how cpu.Entry, target, link uint32, stack cpu.Stack) {
	t.unwind(stack, 0)
	if (how == cpu.Interrupt || how == cpu.NMI) && t.auditing() {
		t.auditEntry(how, link)
	}
	if len(t.saved.Stack) >= maxFrames {
		t.saved.Stack = slices.Delete(t.saved.Stack, 0, maxFrames/2)
	}
	t.saved.Stack = append(t.saved.Stack, Frame{How: how, Target: target, Site: t.saved.PC, Link: link, Stack: stack, Cycle: *t.clock})
	if t.sentry != nil {
		t.sentry.Called(&t.saved.Stack[len(t.saved.Stack)-1])
	}
}

// Returned implements cpu.Tracker.
func (t *Tap) Returned(target uint32, stack cpu.Stack) {
	frames := t.saved.Stack
	for i := len(frames) - 1; i >= 0; i-- {
		// A return to where a frame said it would ends that frame, and all that
		// were entered after it, on whatever stacks.
		if f := &frames[i]; f.Link == target && (i == len(frames)-1 || risen(f.Stack, stack, 1, maxPushed)) {
			if t.saved.Stack = frames[:i]; t.auditing() {
				t.auditReturn(f)
			}
			if f.Imposed {
				t.resumed, t.alert = true, true
			}
			if f.How == cpu.Interrupt || f.How == cpu.NMI {
				t.saved.PC = f.Site // the interrupted instruction only now hands on control
			}
			return
		}
	}
	if t.lookout != nil {
		t.lookout.Strayed(target, stack)
	}
	t.unwind(stack, 1)
}

// unwind ends the innermost frames that the stack has risen at least so far above.
func (t *Tap) unwind(stack cpu.Stack, least uint32) {
	frames := t.saved.Stack
	for len(frames) > 0 && risen(frames[len(frames)-1].Stack, stack, least, stackReach) {
		frames = frames[:len(frames)-1]
	}
	t.saved.Stack = frames
}

func risen(from, to cpu.Stack, least, most uint32) bool {
	return from.Which == to.Which && to.Pointer-from.Pointer-least <= most-least
}
