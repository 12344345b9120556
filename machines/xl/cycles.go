package xl

import (
	"rollcall/machines"
	"rollcall/machines/cpu"
	"rollcall/machines/xl/chips"
)

// timing is where the machine is in time.
type timing struct {
	Now       machines.Cycle // cycles that have passed, the bus's current one included
	LineStart machines.Cycle
	Frame     int64

	// The CPU cannot read from the one cycle until the other, after a write to WSYNC.
	HaltFrom, HaltUntil machines.Cycle
	POKEYDue            machines.Cycle // when POKEY must next be brought up to date
}

// window is the CPU's next cycles: those of this line that ANTIC leaves it, up to
// the first at which something else must happen. They are lent to the CPU as its
// Lane, so timing.Now lags until catchUp counts the ones that it has taken.
type window struct {
	cycles  chips.CycleSet
	count   int
	horizon machines.Cycle // no window goes past it, so that Run can look up in time
}

// catchUp brings timing.Now and the tap up to where the CPU has got by itself. It
// comes before anything that is not a plain access to memory.
func (b *Board) catchUp() {
	lane := &b.cpu.Lane
	if taken := b.window.count - lane.Cycles; taken > 0 {
		b.timing.Now = b.timing.LineStart + machines.Cycle(b.window.cycles.Nth(taken-1)) + 1
	}
	if lane.Passed > 0 {
		b.tap.PassMany(uint32(lane.Began), lane.Passed)
		lane.Passed = 0
	}
}

// cpuBus is the board as the CPU sees it.
type cpuBus Board

// Fetch implements m6502.Bus.
func (b *cpuBus) Fetch(addr uint16) byte { return (*Board)(b).slowRead(addr, false) }

// Read implements m6502.Bus.
func (b *cpuBus) Read(addr uint16) byte { return (*Board)(b).slowRead(addr, true) }

// Write implements m6502.Bus.
func (b *cpuBus) Write(addr uint16, value byte) {
	at, lane := b.pages.write[addr>>8], &b.cpu.Lane
	if b.tap.Writing(uint32(addr)) || at == notRAM || lane.Cycles == 0 {
		(*Board)(b).slowWrite(addr, value)
		return
	}
	lane.Cycles--
	b.ram.Set(at|uint32(byte(addr)), value)
}

// Called implements cpu.Tracker, as do the next two: the tap must see the true time and PC.
func (b *cpuBus) Called(how cpu.Entry, target, link uint32, stack cpu.Stack) {
	(*Board)(b).catchUp()
	b.tap.Called(how, target, link, stack)
}

func (b *cpuBus) Returned(target uint32, stack cpu.Stack) {
	(*Board)(b).catchUp()
	b.tap.Returned(target, stack)
}

func (b *cpuBus) Halted(reason string) {
	(*Board)(b).catchUp()
	b.tap.Halted(reason)
}

func (b *Board) slowRead(addr uint16, watched bool) (value byte) {
	b.tick(false)
	if page := b.pages.read[addr>>8]; page != nil {
		value = page[byte(addr)]
	} else {
		value = b.readIO(b.timing.Now-1, addr)
	}
	if b.overheard() {
		b.overhear(value)
	}
	if watched && b.tap.Reading(uint32(addr)) {
		b.tap.Read(uint32(addr), value)
	}
	return value
}

func (b *Board) slowWrite(addr uint16, value byte) {
	b.tick(true)
	if b.overheard() {
		b.overhear(value)
	}
	if b.tap.Writing(uint32(addr)) {
		b.tap.Write(uint32(addr), b.Peek(uint32(addr)), value)
	}
	b.store(b.timing.Now-1, addr, value)
}

// overheard reports whether the video chips want the byte of the current cycle.
func (b *Board) overheard() bool { return b.video.Overhears() < b.column(b.timing.Now) }

func (b *Board) overhear(value byte) {
	b.video.Overhear(&b.pages.antic, b.column(b.timing.Now-1), value)
	b.closeWindow()
}

// column is the number of a cycle within the current scan line.
func (b *Board) column(t machines.Cycle) int { return int(t - b.timing.LineStart) }

// tick moves on to the CPU's next cycle, and does all that falls due on the way.
func (b *Board) tick(writing bool) {
	if lane := &b.cpu.Lane; lane.Cycles > 0 {
		lane.Cycles--
		b.catchUp()
		return
	}
	b.catchUp()
	t := b.nextFree(b.timing.Now)
	if t >= b.timing.HaltFrom && t < b.timing.HaltUntil && !writing {
		t = b.nextFree(b.timing.HaltUntil)
	}
	b.timing.Now = t + 1
	if b.video.ANTIC.TakeNMI(b.column(t)) {
		b.cpu.NMI = true
	}
	if t >= b.timing.POKEYDue {
		b.servePOKEY(t)
	}
	b.openWindow()
}

// nextFree is the first cycle from t on that ANTIC does not take. It runs the beam that far.
func (b *Board) nextFree(t machines.Cycle) machines.Cycle {
	for {
		if x := b.video.ANTIC.Free.Next(max(b.column(t), 0)); x < chips.CyclesPerLine {
			return b.timing.LineStart + machines.Cycle(x)
		}
		b.nextLine()
	}
}

func (b *Board) nextLine() {
	if b.video.ANTIC.TakeNMI(chips.CyclesPerLine) {
		b.cpu.NMI = true
	}
	b.timing.LineStart += chips.CyclesPerLine
	b.video.NextLine(&b.pages.antic)
	if b.video.ANTIC.Line == chips.VBlankLine {
		b.timing.Frame++
		b.typeKeys(b.timing.LineStart)
	}
}

// openWindow plans the cycles from now on. Whatever changes the plan closes the window.
func (b *Board) openWindow() {
	t, antic := &b.timing, &b.video.ANTIC
	end := min(b.window.horizon, t.POKEYDue, t.LineStart+machines.Cycle(min(antic.NMIAt, b.video.Overhears())))
	if t.Now < t.HaltUntil {
		end = min(end, t.HaltFrom)
	}
	b.window.cycles = antic.Free.Between(b.column(t.Now), b.column(max(end, t.Now)))
	b.window.count = b.window.cycles.Count()
	b.cpu.Lane.Cycles = b.window.count
}

func (b *Board) closeWindow() { b.window.count, b.cpu.Lane.Cycles = 0, 0 }

// lookUpAt has the CPU's lane end by a certain time.
func (b *Board) lookUpAt(t machines.Cycle) {
	b.window.horizon = t
	b.closeWindow()
}

// waitForSync follows a write to WSYNC on cycle t. The CPU gets one more cycle
// before it stops, and a write too near the end of the wait misses it.
func (b *Board) waitForSync(t machines.Cycle) {
	const delay = 2
	until := b.timing.LineStart + chips.CycleWSYNC
	if t+delay > until {
		until += chips.CyclesPerLine
	}
	if until != b.timing.HaltUntil {
		b.timing.HaltFrom, b.timing.HaltUntil = t+delay, until
	}
}
