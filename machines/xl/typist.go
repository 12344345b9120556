package xl

import (
	"slices"

	"rollcall/machines"
	"rollcall/machines/chassis"
	"rollcall/machines/cpu/m6502"
	"rollcall/machines/xl/chips"
)

// typist works the keyboard. The OS holds one key, in CH, so the typist waits for each
// to be taken before it presses the next: nothing typed during a boot or a long
// sum is lost. It knows that a key was taken when CH is emptied, or when a program
// looks at CH or at the keyboard itself.
type typist struct {
	Queue []stroke
	Last  stroke
	Code  byte // of the last key of the matrix
	Down  int  // frames until Last is let go
	Since int  // frames since it was, or since it was looked at or the serial bus was used
	// Looked is set when the guest reads CH, and Polled when a program reads POKEY's keyboard.
	Looked, Polled bool

	BootKeys   byte // console keys held down for the cold start
	BootFrames int
}

// The OS's variables that the typist watches.
const (
	addrKEYDEL = 0x02F1 // counts down the frames in which the same key is taken for a bounce
	addrCH     = 0x02FC
	noKey      = 0xFF
)

// In frames.
const (
	keyHold     = 3
	consoleHold = 10
	keyGap      = 1
	pollingGap  = 5   // for a program that reads the keyboard itself
	patience    = 30  // for one that reads CH and does not empty it
	giveUp      = 120 // after which BREAK or a console key goes ahead of a key that nobody takes
	bootHold    = 180 // unless the OS turns to the serial bus sooner
)

func (k *typist) noteRead(reg byte, from bank) {
	if reg &= 0x0F; from != bankOS && (reg == chips.KBCODE || reg == chips.SKSTAT) {
		k.Polled = true
	}
}

// watchCH sends reads of CH's page through readNearCH, for as long as that matters.
func (b *Board) watchCH() {
	b.pages.read[addrCH>>8] = b.ramPage(addrCH &^ 0xFF)
	if len(b.typist.Queue) > 0 && !b.typist.Looked {
		b.pages.read[addrCH>>8] = nil
	}
}

func (b *Board) readNearCH(addr uint16) byte {
	if addr == addrCH {
		b.typist.Looked, b.typist.Since = true, 0
		b.watchCH()
	}
	return b.ram.Bytes[addr]
}

func (b *Board) queueKeys(keys machines.Keys) error {
	err := chassis.QueueKeys(&b.typist.Queue, keys, strokeFor)
	b.watchCH()
	return err
}

// typeKeys is the typist's turn, once a frame.
func (b *Board) typeKeys(t machines.Cycle) {
	k := &b.typist
	if k.BootFrames = max(k.BootFrames-1, 0); k.BootFrames == 0 {
		k.BootKeys = 0
	}
	switch {
	case k.Down > 0:
		if k.Down--; k.Down == 0 {
			b.pokey.ReleaseKey()
		}
	case len(k.Queue) > 0 && b.readyFor(k.Queue[0]):
		k.Last, k.Queue = k.Queue[0], k.Queue[1:]
		b.press(t, k.Last)
	default:
		k.Since = min(k.Since+1, giveUp)
		if i := slices.IndexFunc(k.Queue, func(s stroke) bool { return !s.inMatrix() }); i > 0 && k.Since == giveUp {
			s := k.Queue[i]
			k.Queue = slices.Insert(slices.Delete(k.Queue, i, i+1), 0, s)
		}
	}
	b.senseConsole()
}

func (b *Board) readyFor(s stroke) bool {
	k, ram := &b.typist, b.ram.Bytes
	switch {
	case k.Since < keyGap:
		return false
	case s.Console != 0:
		return k.Since >= pollingGap
	case !b.pokey.Scanning():
		return false
	case s.Break:
		return true
	case k.Polled && k.Since >= pollingGap:
		return true
	case !b.pokey.AwaitsKey() || b.cpu.P&m6502.FlagI != 0:
		return false
	case ram[addrCH] == noKey:
		return s.Code != k.Code || ram[addrKEYDEL] == 0 || k.Looked && k.Since >= patience
	}
	return (k.Looked || ram[addrCH] != k.Code) && k.Since >= patience
}

func (b *Board) press(t machines.Cycle, s stroke) {
	k := &b.typist
	k.Down, k.Since = keyHold, 0
	switch {
	case s.inMatrix():
		k.Code, k.Looked, k.Polled = s.Code, false, false
		b.pokey.PressKey(s.Code)
	case s.Break:
		b.pokey.PressBreak()
	default:
		k.Down = consoleHold
	}
	b.watchIRQ(t)
	b.watchCH()
}

// holdBootKeys does what a user would at power-on: OPTION keeps BASIC out of a
// program's way, and START, then RETURN, boots a tape. A console key that was
// just asked for is held too.
func (b *Board) holdBootKeys() {
	k := &b.typist
	*k = typist{Queue: k.Queue, BootFrames: bootHold}
	for len(k.Queue) > 0 && k.Queue[0].Console != 0 && b.timing.Now > 0 {
		k.BootKeys, k.Queue = k.BootKeys|k.Queue[0].Console, k.Queue[1:]
	}
	d1 := &b.bus.Drives[0]
	tape := b.bus.Recorder.Boots && !d1.Loaded()
	if tape {
		k.BootKeys |= chips.ConsoleStart
		k.Queue = append([]stroke{{Code: codeReturn}}, k.Queue...)
	}
	if (tape || d1.Program) && b.fittings.BASIC.Len() != 0 {
		k.BootKeys |= chips.ConsoleOption
	}
	b.senseConsole()
}

// noteSerialUse tells the typist that the OS has looked at the console keys, and is busy.
func (b *Board) noteSerialUse() {
	b.typist.BootKeys, b.typist.BootFrames, b.typist.Since = 0, 0, 0
	b.senseConsole()
}

func (b *Board) senseConsole() {
	k := &b.typist
	if b.video.GTIA.Console = k.BootKeys; k.Down > 0 {
		b.video.GTIA.Console |= k.Last.Console
	}
}
