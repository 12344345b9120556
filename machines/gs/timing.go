package gs

import (
	"rollcall/machines"
	"rollcall/machines/gs/chips"
	"rollcall/machines/gs/devices"
)

// timing is the time, and when the board must next attend to something.
type timing struct {
	Now      machines.Cycle
	Due      machines.Cycle // the sooner of the next two
	NextLine machines.Cycle // the start of a scan line
	ChipsDue machines.Cycle // the sound chip's, the serial ports' or a card's next event
	CardIRQ  bool
}

// refreshedCycle is a fast cycle with its share of the refresh that RAM needs and
// ROM does not. It brings 2.86 MHz down to 2.6.
const refreshedCycle = chips.FastCycle + 1

// setSpeed works out how long a cycle is.
func (b *Board) setSpeed() {
	speed := b.switches.Speed
	switch {
	case speed&chips.Fast == 0, speed&chips.DetectSlot6 != 0 && b.port.IWM.Switches&chips.Enable != 0:
		b.period = chips.SlowCycle
	case b.codeInRAM:
		b.period = refreshedCycle
	default:
		b.period = chips.FastCycle
	}
}

// slowCycle waits for the Mega II's next cycle, and takes it.
func (b *Board) slowCycle() {
	now := b.timing.Now + machines.Cycle(b.cpu.Quiet)*b.period
	b.timing.Now, b.cpu.Quiet = (now+2*chips.SlowCycle-1)/chips.SlowCycle*chips.SlowCycle, 0
}

// serve attends to what has come due.
func (b *Board) serve() {
	t := &b.timing
	for ; t.NextLine <= t.Now; t.NextLine += chips.LineTime {
		line := chips.Line(t.NextLine)
		if b.switches.NewVideo&chips.SuperHires != 0 && b.video.StartLine(line, b.ram.Bytes) {
			b.senseIRQ()
		}
		if line == chips.LinesII {
			b.blank(t.NextLine)
		}
	}
	if t.Now >= t.ChipsDue {
		b.catchUp()
	}
	t.Due = min(t.NextLine, t.ChipsDue)
}

// blank is the start of vertical blanking, when all that happens once a frame is done.
func (b *Board) blank(at machines.Cycle) {
	b.video.Blank(int64(at / chips.FrameTime))
	if at > chips.Second && at%chips.Second < chips.FrameTime {
		b.video.Tick()
	}
	if b.watcher != nil {
		b.watcher.Tick()
	}
	b.typist.nextFrame(&b.adb)
	b.port.CatchUp(b.host(), b.timing.Now)
	if b.timing.ChipsDue = 0; b.adb.PullReset {
		b.reset(false)
	}
}

// catchUp brings the chips and cards that work in their own time up to the present.
func (b *Board) catchUp() {
	t := &b.timing
	b.doc.CatchUp(t.Now, b.soundRAM.Bytes)
	t.ChipsDue, t.CardIRQ = min(b.doc.Due(), b.scc.CatchUp(t.Now, &b.cables)), false
	for _, card := range b.cards {
		if card, ok := card.(devices.Interrupter); ok {
			irq, due := card.CatchUp(b.host())
			t.ChipsDue, t.CardIRQ = min(t.ChipsDue, due), t.CardIRQ || irq
		}
	}
	t.Due = min(t.NextLine, t.ChipsDue)
	b.senseIRQ()
}

func (b *Board) senseIRQ() {
	b.cpu.IRQ = b.video.IRQ() || b.adb.IRQ() || b.doc.IRQ() || b.scc.IRQ() || b.timing.CardIRQ
}
