package chips

// The parts of a display list instruction. Mode 0 is 1 to 8 blank lines, counted
// in bits 4 to 6; mode 1 is a jump, which with bit 6 waits for vertical blank.
const (
	InstructionMode    = 0x0F
	InstructionHScroll = 0x10
	InstructionVScroll = 0x20
	InstructionLMS     = 0x40
	InstructionDLI     = 0x80

	ModeBlank = 0
	ModeJump  = 1
)

// Mode describes one of ANTIC's display modes.
type Mode struct {
	Rows  byte // scan lines in a mode line
	Rate  int  // cycles between bytes; 0 where there is no playfield
	Depth uint // bits in a pixel, or in a pair of high-resolution ones
	Text  bool
	Hires bool
}

// Modes is indexed by the low four bits of an instruction.
var Modes = [16]Mode{
	0x0: {Rows: 1},
	0x1: {Rows: 1},
	0x2: {Rows: 8, Rate: 2, Depth: 2, Text: true, Hires: true},
	0x3: {Rows: 10, Rate: 2, Depth: 2, Text: true, Hires: true},
	0x4: {Rows: 8, Rate: 2, Depth: 2, Text: true},
	0x5: {Rows: 16, Rate: 2, Depth: 2, Text: true},
	0x6: {Rows: 8, Rate: 4, Depth: 1, Text: true},
	0x7: {Rows: 16, Rate: 4, Depth: 1, Text: true},
	0x8: {Rows: 8, Rate: 8, Depth: 2},
	0x9: {Rows: 4, Rate: 8, Depth: 1},
	0xA: {Rows: 4, Rate: 4, Depth: 2},
	0xB: {Rows: 2, Rate: 4, Depth: 1},
	0xC: {Rows: 1, Rate: 4, Depth: 1},
	0xD: {Rows: 2, Rate: 2, Depth: 2},
	0xE: {Rows: 1, Rate: 2, Depth: 2},
	0xF: {Rows: 1, Rate: 2, Depth: 2, Hires: true},
}

func modeOf(instruction byte) *Mode { return &Modes[instruction&InstructionMode] }

// hasOption tests a scroll or LMS bit, which means that only in a playfield mode.
func hasOption(instruction, option byte) bool {
	return instruction&InstructionMode > ModeJump && instruction&option != 0
}

// rowsOf is an instruction's height when it is not scrolled.
func rowsOf(instruction byte) byte {
	if instruction&InstructionMode == ModeBlank {
		return instruction>>4&7 + 1
	}
	return modeOf(instruction).Rows
}

// The display list counter has 10 bits and the screen counter 12: they wrap.
const (
	listCounter   = 0x03FF
	screenCounter = 0x0FFF
)

func advanced(addr uint16, by int, counter uint16) uint16 {
	return addr&^counter | (addr+uint16(by))&counter
}

// runDisplayList moves to the next row. With its DMA off the list still runs: it
// repeats the last instruction.
func (a *ANTIC) runDisplayList(mem *Pages) {
	fetching := a.DMACTL&dmaDisplayList != 0 && !a.Waiting
	a.Row = (a.Row + 1) & 0x0F
	if a.FirstRow = a.LastRow; a.FirstRow {
		a.beginModeLine(mem, fetching)
	}
	if fetching && a.IR&InstructionMode == ModeJump {
		a.DList = a.fetchAddress(mem)
		a.Waiting = a.IR&InstructionLMS != 0
	}
	a.LastRow = a.Row == a.lastRow()
}

func (a *ANTIC) beginModeLine(mem *Pages, fetching bool) {
	wasScrolled := hasOption(a.IR, InstructionVScroll)
	if fetching {
		a.IR = nextListByte(mem, &a.DList)
		a.ListCycles = single(cycleInstruction)
		if hasOption(a.IR, InstructionLMS) {
			a.Scan = a.fetchAddress(mem)
		}
	}
	scrolled := hasOption(a.IR, InstructionVScroll)
	a.StartsScroll, a.EndsScroll = scrolled && !wasScrolled, wasScrolled && !scrolled
	a.Row = 0
	if a.StartsScroll {
		a.Row = a.VSCROL
	}
}

func (a *ANTIC) lastRow() byte {
	if a.EndsScroll {
		return a.VSCROL
	}
	return rowsOf(a.IR) - 1
}

func (a *ANTIC) fetchAddress(mem *Pages) uint16 {
	a.ListCycles = a.ListCycles.or(span(cycleAddress, cycleAddress+2))
	return nextListWord(mem, &a.DList)
}

func nextListByte(mem *Pages, at *uint16) byte {
	value := mem.read(*at)
	*at = advanced(*at, 1, listCounter)
	return value
}

func nextListWord(mem *Pages, at *uint16) uint16 {
	low := nextListByte(mem, at)
	return uint16(nextListByte(mem, at))<<8 | uint16(low)
}

// ModeLine is one instruction of a display list, with what it shows.
type ModeLine struct {
	Addr        uint16
	Instruction byte
	Line, Rows  int    // the scan lines that it takes, vertical scrolling aside
	Target      uint16 // where a jump goes, or where a playfield's data starts
	Bytes       int    // of playfield data
}

// Data returns the line's playfield data.
func (l ModeLine) Data(mem *Pages) []byte {
	data := make([]byte, l.Bytes)
	for i := range data {
		data[i] = mem.read(advanced(l.Target, i, screenCounter))
	}
	return data
}

// WalkDisplayList lists the instructions of one frame, up to its JVB or the foot of the screen.
func WalkDisplayList(mem *Pages, at uint16, dmactl byte) []ModeLine {
	var lines []ModeLine
	var scan uint16
	for line := FirstDisplayLine; line < VBlankLine; {
		l := ModeLine{Addr: at, Line: line}
		l.Instruction = nextListByte(mem, &at)
		l.Rows = int(rowsOf(l.Instruction))
		jumps := l.Instruction&InstructionMode == ModeJump
		if hasOption(l.Instruction, InstructionLMS) {
			scan = nextListWord(mem, &at)
		}
		if jumps {
			at = nextListWord(mem, &at)
			l.Target = at
		} else if rate := modeOf(l.Instruction).Rate; rate != 0 {
			window := fetchWindows[fetchWidth(dmactl, l.Instruction)]
			l.Target, l.Bytes = scan, (window.to-window.from)/rate
			scan = advanced(scan, l.Bytes, screenCounter)
		}
		lines = append(lines, l)
		if jumps && l.Instruction&InstructionLMS != 0 {
			break
		}
		line += l.Rows
	}
	return lines
}
