package chips

// ANTIC makes the display's timing and fetches its data.
//
// A frame is 262 scan lines (312 for PAL) of 114 cycles. On lines 8 to 247 ANTIC
// runs the display list: each instruction is a mode line of 1 to 16 rows of text,
// bitmap or nothing. It takes the cycles that it needs from the CPU:
//
//	0       missiles          6-7     the address of an LMS or a jump
//	1       the instruction   10-105  the playfield (see playfield.go)
//	2-5     players           25-57   nine refreshes, put off while the bus is busy
//
// It raises an NMI on cycle 8 of line 248, and of the last row of a mode line that
// asks for one. A whole line is planned when it begins, and planned again from
// the current cycle if a register changes.
type ANTIC struct {
	DMACTL, CHACTL, HSCROL, VSCROL, PMBASE, CHBASE, NMIEN, NMIST byte

	DList uint16 // the next byte of the display list
	Scan  uint16 // the next byte of the screen

	Line, Lines int

	IR           byte // the current instruction
	Row          byte
	FirstRow     bool
	LastRow      bool
	StartsScroll bool // the mode line starts at row VSCROL
	EndsScroll   bool // the mode line ends at row VSCROL
	Waiting      bool // a JVB has stopped the list until vertical blank

	Interrupt byte // the NMIST bit that this line is yet to set
	Cause     byte // the same, kept all through the line
	NMIAt     int  // the cycle on which the CPU will notice an NMI, or noNMI

	EarlyDMACTL byte     // DMACTL as it stood in time for the next missile fetch
	ListCycles  CycleSet // taken by the display list
	PMCycles    CycleSet // taken by players and missiles
	Free        CycleSet // left for the CPU

	Playfield Playfield
}

// The shape of a frame.
const (
	CyclesPerLine    = 114
	LinesNTSC        = 262
	LinesPAL         = 312
	FirstDisplayLine = 8
	VBlankLine       = 248
)

// ANTIC's registers, by their offset in its page.
const (
	DMACTL = 0x0
	CHACTL = 0x1
	DLISTL = 0x2
	DLISTH = 0x3
	HSCROL = 0x4
	VSCROL = 0x5
	PMBASE = 0x7
	CHBASE = 0x9
	WSYNC  = 0xA
	VCOUNT = 0xB
	PENH   = 0xC
	PENV   = 0xD
	NMIEN  = 0xE
	NMIRES = 0xF
	NMIST  = 0xF
)

// The bits of DMACTL.
const (
	dmaWidth       = 0x03 // none, narrow, normal, wide
	dmaMissiles    = 0x04
	dmaPlayers     = 0x08
	dmaSingleLine  = 0x10
	dmaDisplayList = 0x20
)

// The bits of NMIEN and NMIST.
const (
	nmiDLI        = 0x80
	nmiVBI        = 0x40
	nmistUndriven = 0x1F
)

// Cycles of the scan line. A write on a deadline is still in time.
const (
	cycleMissiles    = 0
	cycleInstruction = 1
	cyclePlayers     = 2
	cycleAddress     = 6
	cycleNMIST       = 7
	cycleNMI         = 9 // the line falls on 8; the CPU samples it a cycle behind
	cycleVCOUNT      = 111
	deadlineFirstRow = 0
	deadlineDLI      = 5
	deadlineLastRow  = 108
	noNMI            = CyclesPerLine
	writeDelay       = 2 // cycles before DMACTL, HSCROL and CHBASE take effect

	// CycleWSYNC is the cycle on which a CPU halted by WSYNC goes on.
	CycleWSYNC = 105
	// LeastFreeCycles is how many cycles the CPU gets on the busiest line.
	LeastFreeCycles = CyclesPerLine - cycleNoMoreDMA - 1
)

var (
	wholeLine     = span(0, CyclesPerLine)
	pastDMA       = span(cycleNoMoreDMA, CyclesPerLine)
	refreshCycles = every(4).later(1).and(span(25, 58))
)

func (a *ANTIC) displaying() bool { return a.Line >= FirstDisplayLine && a.Line < VBlankLine }

// beginLine moves on to the next scan line and plans it.
func (a *ANTIC) beginLine(mem *Pages) {
	a.latchStatus(CyclesPerLine)
	if a.Line++; a.Line == a.Lines {
		a.Line = 0
	}
	previous := a.IR
	a.ListCycles, a.PMCycles, a.Cause = CycleSet{}, CycleSet{}, 0
	switch {
	case a.displaying():
		a.runDisplayList(mem)
		a.PMCycles = pmCycles(a.EarlyDMACTL).and(single(cycleMissiles)).
			or(pmCycles(a.DMACTL).without(single(cycleMissiles)))
		a.planDLI()
	case a.Line == VBlankLine:
		a.Waiting, a.LastRow, a.Cause = false, true, nmiVBI
	}
	a.EarlyDMACTL = a.DMACTL
	a.planNMI()
	a.beginPlayfield(previous)
	a.planDMA()
}

// pmCycles is the player and missile DMA that DMACTL asks for. Players bring missiles with them.
func pmCycles(dmactl byte) CycleSet {
	switch {
	case dmactl&dmaPlayers != 0:
		return span(cyclePlayers, cyclePlayers+4).or(single(cycleMissiles))
	case dmactl&dmaMissiles != 0:
		return single(cycleMissiles)
	}
	return CycleSet{}
}

func (a *ANTIC) planDMA() {
	wanted := a.playfieldCycles()
	a.Playfield.Virtual = wanted.and(pastDMA)
	busy := wanted.and(a.Playfield.Enabled).or(a.ListCycles).or(a.PMCycles)
	a.Free = wholeLine.without(busy).without(refreshCycles.deferredBy(busy))
}

func (a *ANTIC) planDLI() {
	a.Cause = 0
	if a.LastRow && a.IR&InstructionDLI != 0 {
		a.Cause = nmiDLI
	}
}

func (a *ANTIC) planNMI() {
	a.Interrupt, a.NMIAt = a.Cause, noNMI
	if a.Cause&a.NMIEN != 0 {
		a.NMIAt = cycleNMI
	}
}

// latchStatus brings NMIST up to date. A DLI and a VBI each clear the other's bit.
func (a *ANTIC) latchStatus(x int) {
	if a.Interrupt != 0 && x >= cycleNMIST {
		a.NMIST, a.Interrupt = a.Interrupt, 0
	}
}

// TakeNMI reports whether an NMI has fallen due by cycle x. It does so only once.
func (a *ANTIC) TakeNMI(x int) bool {
	if a.NMIAt > x || a.NMIAt == noNMI {
		return false
	}
	a.NMIAt = noNMI
	return true
}

// QuietCycles is a number of cycles, from the start of this line, in which there
// will be no NMI and no new frame unless a register is written.
func (a *ANTIC) QuietCycles() int {
	next := VBlankLine
	if a.NMIEN&nmiDLI != 0 {
		next = FirstDisplayLine
	}
	if a.NMIAt != noNMI || next == FirstDisplayLine && a.displaying() {
		return 0
	}
	return ((next-a.Line-1+a.Lines)%a.Lines + 1) * CyclesPerLine
}

// objectData fetches this line's byte for player 0 to 3, or with -1 for the missiles.
func (a *ANTIC) objectData(mem *Pages, player int) byte {
	section := uint16(4 + player)
	if a.DMACTL&dmaSingleLine != 0 {
		return mem.read(uint16(a.PMBASE&0xF8)<<8 | section<<8 | uint16(a.Line))
	}
	return mem.read(uint16(a.PMBASE&0xFC)<<8 | section<<7 | uint16(a.Line/2))
}

// Read returns a register on cycle x of the line.
func (a *ANTIC) Read(x int, reg byte) byte {
	switch reg & 0x0F {
	case VCOUNT:
		return a.vcount(x)
	case NMIST:
		a.latchStatus(x)
		return a.NMIST | nmistUndriven
	case PENH:
		return 0
	}
	return 0xFF
}

// vcount steps ahead of the line, and takes one more cycle to notice the frame's end.
func (a *ANTIC) vcount(x int) byte {
	line := a.Line
	if x >= cycleVCOUNT {
		line++
	}
	if line == a.Lines && x > cycleVCOUNT {
		line = 0
	}
	return byte(line / 2)
}

func (a *ANTIC) write(x int, reg, value byte) {
	switch reg {
	case DMACTL:
		a.writeDMACTL(x, value)
	case CHACTL:
		a.CHACTL = value
	case DLISTL:
		a.DList = a.DList&0xFF00 | uint16(value)
	case DLISTH:
		a.DList = a.DList&0x00FF | uint16(value)<<8
	case HSCROL:
		a.HSCROL = value & 0x0F
		a.replanPlayfield(x + writeDelay)
	case VSCROL:
		a.writeVSCROL(x, value&0x0F)
	case PMBASE:
		a.PMBASE = value
	case CHBASE:
		a.CHBASE = value
	case NMIEN:
		a.writeNMIEN(x, value)
	case NMIRES:
		// A reset on the very cycle that sets the bit loses.
		a.latchStatus(x - 1)
		a.NMIST = 0
	}
}

func (a *ANTIC) writeDMACTL(x int, value byte) {
	a.DMACTL = value
	from := x + writeDelay
	if from <= CyclesPerLine {
		a.EarlyDMACTL = value
	}
	if a.displaying() {
		a.PMCycles = a.PMCycles.and(span(0, from)).or(pmCycles(value).without(span(0, from)))
	}
	a.replanPlayfield(from)
}

func (a *ANTIC) writeVSCROL(x int, value byte) {
	a.VSCROL = value
	if !a.displaying() || x > deadlineLastRow {
		return
	}
	if x <= deadlineFirstRow && a.FirstRow && a.StartsScroll {
		a.Row = value
	}
	a.LastRow = a.Row == a.lastRow()
	if x <= deadlineDLI {
		a.planDLI()
		a.planNMI()
	}
}

// writeNMIEN can cancel this line's NMI up to cycle 6. It can enable it on cycle 7
// too, but then the NMI is a cycle late.
func (a *ANTIC) writeNMIEN(x int, value byte) {
	switch a.NMIEN = value; {
	case x < cycleNMIST && a.Cause&value == 0:
		a.NMIAt = noNMI
	case x < cycleNMIST:
		a.NMIAt = cycleNMI
	case x == cycleNMIST && a.Cause&value != 0 && a.NMIAt == noNMI:
		a.NMIAt = cycleNMI + 1
	}
}
