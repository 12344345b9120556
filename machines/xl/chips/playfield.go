package chips

// Playfield is the part of ANTIC that fetches a line of the picture.
//
// Its clock is a ring of 2, 4 or 8 stages. A bit is put in at the playfield's left
// edge and taken out at its right, and each time it comes round ANTIC handles one
// byte: a character's name at once, bitmap data two cycles later, a character's
// shape after three. Names and bitmaps are fetched on a mode line's first row
// only, and replayed from a buffer. A program that moves the right edge out of
// step with the ring leaves the bit going round into the next line.
type Playfield struct {
	Clock   CycleSet // when the bit comes round
	Enabled CycleSet // when DMACTL lets the playfield have the bus
	Rate    int      // of this line's mode
	OldRate int      // of the last line's, which holds for the first cycles
	Done    int      // the clock has been served up to this cycle

	// Fetches after the last cycle of DMA take whatever the CPU has on the bus.
	Virtual   CycleSet // those that are yet to come
	Overheard [CyclesPerLine - cycleNoMoreDMA]byte

	Buffer [bufferSize]byte
	Cursor int
}

const (
	bufferSize      = 48
	bufferAddresses = 63 // the last 15 reach nothing

	bitmapDelay    = 2
	shapeDelay     = 3
	cycleNewRate   = 3   // the instruction fetched on cycle 1 takes over the ring
	cycleNoMoreDMA = 106 // later fetches take whatever is on the bus

	widthWide = 3
)

// The bits of CHACTL.
const (
	charBlank   = 0x01
	charInverse = 0x02
	charReflect = 0x04
)

type interval struct{ from, to int }

// By width: the cycles on which the clock starts and stops, and the colour clocks shown.
var (
	fetchWindows   = [4]interval{{}, {26, 90}, {18, 98}, {10, 106}}
	displayWindows = [4]interval{{}, {0x40, 0xC0}, {0x30, 0xD0}, {0x2C, 0xE0}}
)

// clockPatterns holds a free-running clock for each rate.
var clockPatterns = [9]CycleSet{2: every(2), 4: every(4), 8: every(8)}

// fetchWidth is one step wider than the display on a line that scrolls sideways.
func fetchWidth(dmactl, instruction byte) byte {
	width := dmactl & dmaWidth
	if width != 0 && width != widthWide && instruction&InstructionHScroll != 0 {
		width++
	}
	return width
}

// scroll is how many colour clocks to the right the line is moved.
func (a *ANTIC) scroll() int {
	if a.IR&InstructionHScroll == 0 {
		return 0
	}
	return int(a.HSCROL)
}

func (a *ANTIC) beginPlayfield(previous byte) {
	p := &a.Playfield
	p.Clock, p.Enabled, p.Done, p.Cursor = p.Clock.nextLine(), CycleSet{}, 0, 0
	p.OldRate, p.Rate = modeOf(previous).Rate, modeOf(a.IR).Rate
	if p.Rate == 0 || !a.displaying() {
		p.Clock, p.Rate = CycleSet{}, 0
		return
	}
	if p.Rate != p.OldRate && !p.Clock.empty() || !p.Clock.and(span(-p.Rate, 0)).empty() {
		a.runClock(0)
		return
	}
	if width := fetchWidth(a.DMACTL, a.IR); width != 0 {
		window, delay := fetchWindows[width], a.scroll()/2
		start := window.from + delay
		p.Clock = p.Clock.or(clockPatterns[p.Rate].later(uint(start)).and(span(start, window.to+delay)))
		p.Enabled = span(0, cycleNoMoreDMA)
	}
}

// replanPlayfield follows a change to DMACTL or HSCROL that takes effect on a cycle.
func (a *ANTIC) replanPlayfield(from int) {
	if a.Playfield.Rate != 0 && from < CyclesPerLine {
		a.runClock(from)
	}
	a.planDMA()
}

// runClock turns the ring cycle by cycle to the end of the line.
func (a *ANTIC) runClock(from int) {
	p := &a.Playfield
	width, delay := fetchWidth(a.DMACTL, a.IR), a.scroll()/2
	start, stop, lastStop := -1, -1, fetchWindows[widthWide].to+delay
	p.Clock, p.Enabled = p.Clock.and(span(-lookBack, from)), p.Enabled.and(span(0, from))
	if width != 0 {
		start, stop = fetchWindows[width].from+delay, fetchWindows[width].to+delay
		p.Enabled = p.Enabled.or(span(from, cycleNoMoreDMA))
	}
	for x := from; x < CyclesPerLine; x++ {
		rate := p.Rate
		if x < cycleNewRate {
			rate = p.OldRate
		}
		if x == start || p.Clock.has(x-rate) && x != stop && x != lastStop {
			p.Clock = p.Clock.or(single(x))
		}
	}
}

// playfieldCycles is the cycles on which the playfield wants data.
func (a *ANTIC) playfieldCycles() CycleSet {
	p := &a.Playfield
	var cycles CycleSet
	switch text := modeOf(a.IR).Text; {
	case text && a.FirstRow:
		cycles = p.Clock.or(p.Clock.later(shapeDelay))
	case text:
		cycles = p.Clock.later(shapeDelay)
	case a.FirstRow:
		cycles = p.Clock.later(bitmapDelay)
	}
	return cycles
}

// skipPlayfield serves the rest of the clock when nobody needs the pixels.
func (a *ANTIC) skipPlayfield(mem *Pages) {
	p := &a.Playfield
	if !a.FirstRow || p.Rate == 0 {
		return
	}
	count := p.Clock.Between(p.Done, CyclesPerLine).Count()
	if p.Done != 0 || count > bufferSize {
		a.fetchPlayfield(mem, CyclesPerLine, new(signal))
		return
	}
	for rest := p.Buffer[:count]; len(rest) > 0; {
		n := copy(rest, mem[a.Scan>>8][byte(a.Scan):])
		rest, a.Scan = rest[n:], advanced(a.Scan, n, screenCounter)
	}
}

// fetchPlayfield serves the clock up to a cycle, and turns the bytes into pixels.
func (a *ANTIC) fetchPlayfield(mem *Pages, to int, out *signal) {
	p := &a.Playfield
	if to <= p.Done {
		return
	}
	mode, lead := modeOf(a.IR), pixelLead+a.scroll()&1
	for due := p.Clock.and(span(p.Done, to)); !due.empty(); due = due.rest() {
		x := due.first()
		data, colours := a.nextByte(mem), &bitmapColours
		if mode.Text {
			data, colours = a.shape(mem, data)
		} else if mode.Hires {
			colours = &hiresColours
		}
		if late := x + mode.dataDelay() - cycleNoMoreDMA; late >= 0 && (mode.Text || a.FirstRow) {
			data = p.Overheard[late%len(p.Overheard)]
		}
		shiftOut(out[2*x+lead:][:2*mode.Rate], data, mode.Depth, colours)
	}
	p.Done = to
}

// dataDelay is the time from the clock to the fetch of the bits that are shown.
func (m *Mode) dataDelay() int {
	if m.Text {
		return shapeDelay
	}
	return bitmapDelay
}

// nextByte returns the next name or bitmap byte, by way of the buffer.
func (a *ANTIC) nextByte(mem *Pages) byte {
	p := &a.Playfield
	cursor := p.Cursor
	p.Cursor = (cursor + 1) % bufferAddresses
	if a.FirstRow {
		if cursor < bufferSize {
			p.Buffer[cursor] = mem.read(a.Scan)
		}
		a.Scan = advanced(a.Scan, 1, screenCounter)
	}
	if cursor >= bufferSize {
		return 0xFF
	}
	return p.Buffer[cursor]
}

// shape returns this row of a character, and the colours to draw it in.
func (a *ANTIC) shape(mem *Pages, name byte) (byte, *pixelColours) {
	mode := modeOf(a.IR)
	row := a.Row
	if mode.Rows == 16 {
		row /= 2
	}
	if a.CHACTL&charReflect != 0 {
		row = ^row
	}
	if mode.Depth == 1 {
		data := mem.read(uint16(a.CHBASE&0xFE)<<8 | uint16(name&0x3F)<<3 | uint16(row&7))
		return data, &wideTextColours[name>>6]
	}
	data := mem.read(uint16(a.CHBASE&0xFC)<<8 | uint16(name&0x7F)<<3 | uint16(row&7))
	if mode.Hires {
		return a.hiresShape(name, data), &hiresColours
	}
	return data, &colourTextColours[name>>7]
}

// hiresShape applies descenders, blinking and inverse video.
func (a *ANTIC) hiresShape(name, data byte) byte {
	const descenders, special = 0x60, 0x80
	if name&descenders != descenders {
		if a.Row == 8 || a.Row == 9 {
			data = 0
		}
	} else if a.Row < 2 && modeOf(a.IR).Rows == 10 {
		data = 0
	}
	if name&special != 0 && a.CHACTL&charBlank != 0 {
		data = 0
	}
	if name&special != 0 && a.CHACTL&charInverse != 0 {
		data = ^data
	}
	return data
}
