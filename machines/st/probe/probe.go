package probe

import (
	"rollcall/machines"
	"rollcall/machines/cpu"
	"rollcall/machines/cpu/m68000"
	"rollcall/machines/st/chips"
	"rollcall/machines/st/devices"
	"rollcall/machines/st/media"
	"rollcall/machines/state"
)

// Board is what the probe may look at. It changes none of it.
type Board interface {
	Tap() *machines.Tap
	Peek(addr uint32) byte
	Bank(addr uint32) string
	Chips() (*chips.Video, *chips.MFP, *chips.PSG)
	Peripherals() []devices.Status
	// FindProgram gives the name under which a program's symbols are known, and
	// its file if a disk has it.
	FindProgram(file string, textSize uint32) (name string, prg *media.PRG)
}

// Probe watches one machine. It implements machines.Probe, machines.Sentry and the board's Listener.
type Probe struct {
	board Board
	mem   memory
	tap   *machines.Tap
	cpu   *m68000.CPU
	known knowledge
	args  machines.Fields // reused from call to call
}

// knowledge is what the probe has learnt that memory alone would not tell it.
type knowledge struct {
	// Starting lasts from a reset to the first OS call. Meanwhile the tables hold
	// what the last session left, and the OS breaks no rule by rebuilding them.
	Starting bool
	Change   change

	Processes []process // the running one last
	Programs  []program // all that are in memory
	Blocks    []block

	Jar    jarHistory
	Search search
	// ResetHandlers are the values that resvector has had, oldest first: the
	// reverse of the order in which a reset should call them.
	ResetHandlers []uint32
	ResetLoops    bool
	Kept          []keptRegisters

	// Bombs has the OS's own handler for each fault, by vector.
	Bombs [m68000.VectorPrivilege + 1]uint32
	Loan  loan

	Standing []string // faults in the tables that have been reported, and have not been mended
}

// The groups of hooks and guards.
const (
	groupRestart  machines.Group = "restart"  // the ROM's first instruction
	groupRun      machines.Group = "run"      // the pointer to the running process
	groupVectors  machines.Group = "vectors"  // and the links of their chains
	groupHandlers machines.Group = "handlers" // where those lead
	groupJar      machines.Group = "jar"      // and its pointer
	groupSettle   machines.Group = "settle"   // where a change to either will be complete
	groupSearch   machines.Group = "search"   // reads of the jar, and where a search will be over
	groupBusError machines.Group = "buserror" // that vector
	groupChips    machines.Group = "chips"    // all of them, while it is on loan
)

// New makes the probe for a board and its CPU. Start must be called before the board is powered on.
func New(board Board, core *m68000.CPU) *Probe {
	return &Probe{board: board, mem: memory{board}, tap: board.Tap(), cpu: core}
}

// Start sets the hooks and guards that never move.
func (p *Probe) Start() {
	p.tap.SetHooks(groupRestart, machines.Hook{Addr: p.mem.pointer(resetPC)})
	p.tap.SetGuards(groupRun, guardLong(p.mem.runPointer()))
	p.tap.SetGuards(groupBusError, guardLong(vecBusError))
}

func guardLong(addr uint32) machines.Guard { return machines.Guard{Range: machines.Span(addr, 4)} }

// State is the probe's part of the machine's state.
func (p *Probe) State() state.Part { return state.Part{Name: "probe", Value: &p.known, Derived: true} }

// Called implements machines.Sentry.
func (p *Probe) Called(frame *machines.Frame) {
	switch frame.How {
	case cpu.Trap:
		p.trapped(frame)
	case cpu.Interrupt:
		if p.known.Change.Unjudged && p.tap.Now()-p.known.Change.At > longestChange {
			p.settle()
		}
	case cpu.Subroutine:
		if p.known.Change.Vectors { // this may be a call through the one that has changed
			p.known.Change.Vectors = false
			p.reportVectors()
		}
	default:
	}
}

// Halted implements machines.Sentry.
func (p *Probe) Halted(reason string) string { return reason + p.circumstances() }

// Reached implements machines.Probe.
func (p *Probe) Reached(hook machines.Hook) {
	switch hook.Group {
	case groupRestart:
		p.restart()
	case groupHandlers:
		p.reachHandler(hook)
	case groupSettle:
		p.reportTables()
	case groupSearch:
		p.endSearch()
	}
}

// Touched implements machines.Probe.
func (p *Probe) Touched(guard machines.Guard, access machines.Access) {
	switch guard.Group {
	case groupRun:
		p.followProcess()
	case groupVectors, groupJar:
		p.tableWritten(guard.Group, access)
	case groupSearch:
		p.jarRead(access)
	case groupBusError:
		p.busErrorVectorWritten()
	case groupChips:
		p.chipRead(access)
	}
}

// Finished implements machines.Probe.
func (p *Probe) Finished(call *machines.OpenEvent) {
	switch call.Kind {
	case kindVectorCall:
		p.finishVectorCall(call)
	case kindAES, kindVDI:
		p.finishGEMCall(call)
	default:
		p.settle()
		p.finishTrap(call)
	}
}

// restart forgets what was in progress. The reset button tells the tap, but a jump to the ROM does not.
func (p *Probe) restart() {
	p.tap.AbandonAll()
	k := &p.known
	// What the reset handlers may meet stays until they have run.
	*k = knowledge{Starting: true, Programs: k.Programs, ResetHandlers: k.ResetHandlers, Bombs: k.Bombs, Jar: jarHistory{Inherited: true}}
	// A power cycle empties memory without writing to it.
	k.Change = change{Jar: true, Vectors: true}
	p.reportTables()
}

// started is called at the first OS call after a reset.
func (p *Probe) started() {
	k := &p.known
	for _, old := range k.Programs {
		p.tap.Unplace(old.Name)
	}
	k.Starting, k.Programs, k.ResetHandlers = false, nil, nil
	k.Change.Jar, k.Change.Vectors, k.Change.Unjudged = true, true, true
	p.learnBombs()
}

// routineEnd is where the routine that holds the instruction at pc will return
// to. It is 0 for a program's outermost code, which the OS has jumped to.
func (p *Probe) routineEnd(pc uint32) uint32 {
	stack := p.tap.Stack()
	if n := len(stack); n > 0 && stack[n-1].How == cpu.Interrupt && stack[n-1].Site == pc {
		stack = stack[:n-1] // it came just after that instruction
	}
	if n := len(stack); n > 0 && (!p.mem.inROM(stack[n-1].Target) || p.mem.inROM(pc) || p.inSupexec()) {
		return stack[n-1].Link
	}
	return 0
}

func (p *Probe) inSupexec() bool {
	call := p.tap.InnermostCall()
	return call != nil && call.Kind == kindXBIOS
}
