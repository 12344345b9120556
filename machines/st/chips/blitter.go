package chips

// The blitter's registers, at $FF8A00, as indexes into its words.
const (
	blitHalftone = 0        // sixteen
	blitSource   = 0x20 / 2 // a walk
	blitEndMask  = 0x28 / 2 // for the first word of a line, the middle ones and the last
	blitTarget   = 0x2E / 2 // a walk
	blitXCount   = 0x36 / 2
	blitYCount   = 0x38 / 2
	blitLogic    = 0x3A / 2
	blitControl  = 0x3C / 2

	// A walk is the step along a line, the step to the next, and an address of two words.
	walkX, walkY, walkHigh, walkLow = 0, 1, 2, 3
)

const (
	logicOperation = 0x000F
	logicHalftone  = 0x0100
	logicSource    = 0x0200

	controlSkew   = 0x000F
	controlNFSR   = 0x0040 // no final source read
	controlFXSR   = 0x0080 // force an extra source read
	controlLine   = 0x0F00
	controlSmudge = 0x2000
	controlHog    = 0x4000
	controlBusy   = 0x8000
)

// The blitter shares the bus turn about with the CPU, unless it is told to hog it.
const (
	blitterTurn = 64 // bus cycles
	// hogTurn keeps the emulator's steps short. Whole screens take a small part of it.
	hogTurn     = 1 << 18
	busCycle    = 4
	arbitration = 8 // cycles to take the bus and give it back
)

// blitterMasks has the bits of each register that do not exist.
var blitterMasks = [32]uint16{
	blitSource + walkX: 1, blitSource + walkY: 1, blitSource + walkHigh: 0xFF00, blitSource + walkLow: 1,
	blitTarget + walkX: 1, blitTarget + walkY: 1, blitTarget + walkHigh: 0xFF00, blitTarget + walkLow: 1,
	blitLogic: 0xFCF0, blitControl: 0x1030, blitControl + 1: 0xFFFF,
}

// Blitter copies and combines rectangles of words.
type Blitter struct {
	Words   [32]uint16
	Width   uint16 // what the X count goes back to
	Buffer  uint32 // the last two source words
	LastBus uint16
	Running bool // it has the bus, or waits for it. Clearing the busy bit pauses it.
	Resume  Cycle
}

// Busy reports whether a copy has been started and is not over.
func (b *Blitter) Busy() bool { return b.Words[blitControl]&controlBusy != 0 }

// Due is when the blitter next takes the bus.
func (b *Blitter) Due() Cycle {
	if b.Running {
		return b.Resume
	}
	return never
}

// Read returns a register.
func (b *Blitter) Read(reg byte) byte { return half(b.Words[reg/2&31], reg) }

// Write changes a register.
func (b *Blitter) Write(now Cycle, reg, value byte) {
	n, busy := reg/2&31, b.Busy()
	setHalf(&b.Words[n], reg, value)
	b.Words[n] &^= blitterMasks[n]
	switch {
	case n == blitXCount:
		b.Width = b.Words[n]
	case n == blitControl && reg&1 == 0:
		b.Running, b.Resume = b.Busy() && b.Words[blitYCount] != 0, now
		if b.Words[n] &^= controlBusy; b.Running || busy {
			b.Words[n] |= controlBusy
		}
	}
}

// Run takes a turn on the bus, and returns when it is given back.
func (b *Blitter) Run(now Cycle, memory Memory) Cycle {
	turn, used := blitterTurn, 0
	if b.Words[blitControl]&controlHog != 0 {
		turn = hogTurn
	}
	for b.Running && used < turn {
		used += b.word(memory)
	}
	now += Cycle(used)*busCycle + arbitration
	b.Resume = now + blitterTurn*busCycle
	return now
}

func (b *Blitter) address(walk int) uint32 {
	return uint32(b.Words[walk+walkHigh])<<16 | uint32(b.Words[walk+walkLow])
}

func (b *Blitter) advance(walk int, endOfLine bool) {
	addr := b.address(walk) + uint32(int16(b.Words[walk+int(bitIf(endOfLine, walkY))]))
	b.Words[walk+walkHigh], b.Words[walk+walkLow] = uint16(addr>>16&0xFF), uint16(addr)
}

// shiftIn takes whatever was last on the bus into the buffer, at the end that the walk is heading for.
func (b *Blitter) shiftIn() {
	if int16(b.Words[blitSource+walkX]) < 0 {
		b.Buffer = b.Buffer>>16 | uint32(b.LastBus)<<16
	} else {
		b.Buffer = b.Buffer<<16 | uint32(b.LastBus)
	}
}

func (b *Blitter) readSource(memory Memory, endOfLine bool) {
	b.LastBus = memory.ReadWord(b.address(blitSource))
	b.shiftIn()
	b.advance(blitSource, endOfLine)
}

// word does one word of the target, and returns the bus cycles that it took.
func (b *Blitter) word(memory Memory) (used int) {
	logic, control, left := b.Words[blitLogic], b.Words[blitControl], b.Words[blitXCount]
	operation, first, last, nfsr := logic&logicOperation, left == b.Width, left == 1, control&controlNFSR != 0
	// The operation is a truth table, which shows whether each input matters.
	if operation>>2 != operation&3 && (logic&logicSource != 0 || logic&logicHalftone != 0 && control&controlSmudge != 0) {
		if first && control&controlFXSR != 0 {
			b.readSource(memory, false)
			used++
		}
		if first || !last || !nfsr {
			b.readSource(memory, last || left == 2 && nfsr)
			used++
		}
	}
	mask, target := b.endMask(first, last), uint16(0)
	if operation>>1&5 != operation&5 || mask != 0xFFFF {
		target = memory.ReadWord(b.address(blitTarget))
		b.LastBus = target
		used++
	}
	if last && nfsr { // the buffer shifts even so
		b.shiftIn()
	}
	b.LastBus = combine(operation, b.pattern(), target)&mask | target&^mask
	if memory.WriteWord(b.address(blitTarget), b.LastBus); last && nfsr {
		b.shiftIn()
	}
	b.advance(blitTarget, last)
	if b.Words[blitXCount]--; last {
		b.nextLine()
	}
	return used + 1
}

func (b *Blitter) endMask(first, last bool) uint16 {
	switch {
	case first:
		return b.Words[blitEndMask]
	case last:
		return b.Words[blitEndMask+2]
	}
	return b.Words[blitEndMask+1]
}

// pattern is the source as the halftone operation leaves it.
func (b *Blitter) pattern() uint16 {
	logic, control := b.Words[blitLogic], b.Words[blitControl]
	source, line, pattern := uint16(b.Buffer>>(control&controlSkew)), control>>8, uint16(0xFFFF)
	if control&controlSmudge != 0 {
		line = source
	}
	if logic&logicHalftone != 0 {
		pattern = b.Words[blitHalftone+line&15]
	}
	if logic&logicSource != 0 {
		pattern &= source
	}
	return pattern
}

func combine(operation, source, target uint16) uint16 {
	row := func(bit uint16) uint16 { return -(operation >> bit & 1) }
	return source&target&row(0) | source&^target&row(1) | target&^source&row(2) | ^(source|target)&row(3)
}

func (b *Blitter) nextLine() {
	control, step := &b.Words[blitControl], uint16(0x0100)
	if int16(b.Words[blitTarget+walkY]) < 0 {
		step = -step
	}
	*control = *control&^controlLine | (*control+step)&controlLine
	b.Words[blitXCount] = b.Width
	if b.Words[blitYCount]--; b.Words[blitYCount] == 0 {
		*control, b.Running = *control&^(controlBusy|controlHog), false
	}
}
