package probe

import (
	"rollcall/machines"
	"rollcall/machines/cpu"
	"rollcall/machines/cpu/m6502"
	"rollcall/machines/state"
	"rollcall/machines/xl/chips"
	"rollcall/machines/xl/devices"
)

// Board is what the probe may look at. It changes none of it.
type Board interface {
	Tap() *machines.Tap
	Peek(addr uint32) byte
	Bank(addr uint32) string
	Bus() *devices.Bus
	Chips() (*chips.Video, *chips.POKEY, *chips.PIA)
	DisplayList() []chips.ModeLine
	Cartridge() (name, kind string)
}

// Probe watches one machine. It implements machines.Probe, machines.Sentry and devices.Listener.
type Probe struct {
	board Board
	mem   memory
	tap   *machines.Tap
	cpu   *m6502.CPU
	known knowledge
	// entrances has a bit for each address at which the built-in OS can be
	// entered. It is nil on any other ROM.
	entrances *romAddresses
}

// knowledge is what the probe has learnt that memory alone would not tell it.
type knowledge struct {
	// Starting lasts from a reset to the first call of CIO or SIO. Meanwhile
	// the OS is wiping memory, and breaks no rule by it.
	Starting bool
	// Unsettled is set while a change to a table waits to be reported.
	Unsettled bool
	ChangedAt machines.Cycle

	Routines []routine // of the handlers in HATABS
	Offers   []offer   // the latest answer to a poll from each address
	Load     load
	Handlers []handler // those that the OS has linked and initialised
	// PlainSums is set once the ROM is seen to store a linkage table's checksum
	// without complementing it, as AltirraOS does.
	PlainSums bool

	// What has been reported, and should not be again while it lasts.
	ChainEndless, LastSlotUsed bool
	Strays                     []uint16 // undocumented addresses
}

// The groups of hooks and guards.
const (
	groupOS       machines.Group = "os"       // documented entry points
	groupRestart  machines.Group = "restart"  // the ways into a cold or warm start
	groupLoader   machines.Group = "loader"   // PHENTV and its neighbours
	groupInternal machines.Group = "internal" // routines that only Atari's ROMs have
	groupTables   machines.Group = "tables"   // HATABS, the chain and what they point to
	groupSettle   machines.Group = "settle"   // where a change to them will be complete
	groupRoutines machines.Group = "routines" // handlers' routines
	groupLinkage  machines.Group = "linkage"  // the JMP in each linkage table
	groupInit     machines.Group = "init"     // where that JMP has just led
	groupHandlers machines.Group = "handlers" // loaded handlers' memory
	groupJumps    machines.Group = "jumps"    // indirect JMPs in it that may misfire
)

// New makes the probe for a board and its CPU. Start must be called before the board is powered on.
func New(board Board, core *m6502.CPU) *Probe {
	return &Probe{board: board, mem: memory{board}, tap: board.Tap(), cpu: core}
}

// Start sets the hooks that never move. reset is the address in the OS ROM's reset vector.
func (p *Probe) Start(reset uint16) {
	p.tap.SetHooks(groupOS, machines.HooksAt(ciov, siov)...)
	p.tap.SetHooks(groupRestart, machines.HooksAt(reset, warmsv, coldsv)...)
	p.tap.SetHooks(groupLoader, machines.HooksAt(phentv, phentv+jumpLength, phentv+2*jumpLength, phentv+3*jumpLength)...)
	p.watchInternalRoutines()
}

// State is the probe's part of the machine's state.
func (p *Probe) State() state.Part { return state.Part{Name: "probe", Value: &p.known, Derived: true} }

// Reached implements machines.Probe.
func (p *Probe) Reached(hook machines.Hook) {
	switch pc := uint16(hook.Addr); hook.Group {
	case groupOS:
		p.enterOS(pc)
	case groupRestart:
		if p.mem.inOS(pc) {
			p.restart()
		}
	case groupLoader:
		p.checkLoaderCall(pc)
	case groupInternal:
		p.reachInternalRoutine(pc)
	case groupSettle:
		p.settleIfDue(hook)
	case groupRoutines:
		p.reachRoutine(pc)
	case groupLinkage:
		p.prepareInit(pc - tableInit)
	case groupInit:
		p.enterInit(uint16(hook.ID))
	case groupJumps:
		p.checkIndirectJump(pc)
	}
}

// Touched implements machines.Probe.
func (p *Probe) Touched(guard machines.Guard, access machines.Access) {
	switch guard.Group {
	case groupTables:
		p.tableWritten(access)
	case groupHandlers:
		if h := p.handlerAt(uint16(guard.First)); h != nil && !p.known.Starting {
			p.handlerWritten(h, access)
		}
	}
}

// Finished implements machines.Probe.
func (p *Probe) Finished(call *machines.OpenEvent) {
	p.settle()
	switch call.Kind {
	case kindSIOCall:
		p.finishSIO(call)
	case kindCIOCall:
		p.finishCIO(call)
	case kindHandlerCall:
		p.finishHandlerCall(call)
	}
}

func (p *Probe) enterOS(pc uint16) {
	if p.mem.byte(pc) != opJMP {
		return // the ROM is switched out, and something else is here
	}
	p.settle()
	p.known.Starting = false
	if pc == ciov {
		p.enterCIO()
	} else {
		p.enterSIO()
	}
}

// restart forgets what was in progress. The RESET key tells the tap, but a jump to COLDSV does not.
func (p *Probe) restart() {
	p.tap.AbandonAll()
	p.known.Starting, p.known.Load, p.known.Offers, p.known.Strays = true, load{}, nil, nil
	p.tap.SetHooks(groupInit)
	// A power cycle empties memory without writing to it.
	p.watchTables()
	p.known.Unsettled = true
	p.settle()
}

// enter begins a call whose return address is on top of the stack.
func (p *Probe) enter(e machines.Event, memo machines.Memo) { p.tap.Enter(e, p.returnPoint(), memo) }

func (p *Probe) returnPoint() machines.ReturnPoint {
	s := p.cpu.S
	link := uint16(p.mem.byte(stackPage|uint16(s+1))) | uint16(p.mem.byte(stackPage|uint16(s+2)))<<8
	return machines.ReturnPoint{PC: uint32(link + 1), Stack: cpu.Stack{Pointer: stackPage | uint32(s+2)}}
}

// within returns the innermost call if it is of a kind, and otherwise nil.
func (p *Probe) within(kind string) *machines.OpenEvent {
	if call := p.tap.InnermostCall(); call != nil && call.Kind == kind {
		return call
	}
	return nil
}
