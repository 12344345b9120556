package probe

import (
	"rollcall/machines"
	"rollcall/machines/adam/chips"
	"rollcall/machines/adam/devices"
	"rollcall/machines/cpu"
	"rollcall/machines/cpu/z80"
	"rollcall/machines/state"
)

// Board is what the probe may look at. It changes none of it.
type Board interface {
	Tap() *machines.Tap
	Core() *z80.CPU
	Peek(addr uint32) byte
	PeekRAM(addr uint32) byte
	Bank(addr uint32) string
	Latches() (bankMap, control, expansion byte)
	Net() *devices.Net
	Cards() *devices.Cards
	Chips() (*chips.VDP, *chips.Sound, *chips.Controllers)
	Peripherals() []devices.Status
}

// Probe watches one machine. It implements machines.Probe, machines.Sentry and devices.Listener.
type Probe struct {
	board Board
	mem   memory
	tap   *machines.Tap
	cpu   *z80.CPU
	vdp   *chips.VDP
	known knowledge
}

// knowledge is what the probe has learnt that memory alone would not tell it.
type knowledge struct {
	EOS      resident
	Net      traffic
	Dummy    machines.EventID // the command in a dummy DCB that is being served
	Runs     []portRun
	VRAM     interruption
	Writer   uint32   // the instruction that last changed the overlay's jumps
	Reported []report // and not to be again until EOS restarts
}

// The groups of hooks and guards.
const (
	groupReset   machines.Group = "reset"
	groupCalls   machines.Group = "calls"   // the jump tables
	groupOverlay machines.Group = "overlay" // the hard-disk overlay's jumps, and the byte after it
	groupBoot    machines.Group = "boot"    // the boot block, once it has been read
	groupEOS     machines.Group = "eos"     // its code
	groupPCB     machines.Group = "pcb"     // the count of DCBs, and their commands
	groupDummies machines.Group = "dummies"
	groupMap     machines.Group = "map"
)

// New makes the probe for a board that has not been powered on.
func New(board Board) *Probe {
	p := &Probe{board: board, mem: memory{board}, tap: board.Tap(), cpu: board.Core()}
	p.vdp, _, _ = board.Chips()
	p.tap.SetHooks(groupReset, machines.Hook{Addr: 0})
	hooks := make([]machines.Hook, len(calls))
	for i := range calls {
		hooks[i] = machines.Hook{Addr: uint32(calls[i].entry), ID: uint32(i)}
	}
	p.tap.SetHooks(groupCalls, hooks...)
	return p
}

// State is the probe's part of the machine's state.
func (p *Probe) State() state.Part { return state.Part{Name: "probe", Value: &p.known, Derived: true} }

// Reached implements machines.Probe.
func (p *Probe) Reached(hook machines.Hook) {
	switch inRAM := p.mem.inRAM(uint16(hook.Addr)); {
	case hook.Group == groupReset && !inRAM && !p.board.Net().Master.Serving:
		p.restart()
	case !inRAM:
	case hook.Group == groupCalls && int(hook.ID) < len(calls):
		p.reachCall(hook.ID)
	case hook.Group == groupOverlay && p.isEOS8():
		p.enterOverlay(uint16(hook.Addr))
	case hook.Group == groupBoot:
		p.enterBootBlock()
	}
}

// Touched implements machines.Probe.
func (p *Probe) Touched(guard machines.Guard, access machines.Access) {
	if !p.mem.inRAM(uint16(access.Addr)) {
		return
	}
	switch guard.Group {
	case groupEOS:
		p.eosWritten(access)
	case groupPCB:
		p.pcbWritten(access)
	case groupDummies:
		p.dummyWritten(uint16(guard.First), access)
	case groupMap:
		p.mapWritten(access)
	case groupOverlay:
		p.overlayWritten(access)
	}
}

// Finished implements machines.Probe.
func (p *Probe) Finished(call *machines.OpenEvent) {
	p.endRunsIn(call.ID)
	if call.Kind == kindOverlayCall {
		p.finishOverlay(call)
	} else if int(call.Memo[0]) < len(calls) {
		p.finishCall(call)
	}
}

// Called implements machines.Sentry.
func (p *Probe) Called(frame *machines.Frame) {
	if frame.How == cpu.NMI {
		p.noteNMI()
	}
}

// Halted implements machines.Sentry.
func (p *Probe) Halted(reason string) string { return reason }

// restart forgets all that was learnt.
func (p *Probe) restart() {
	p.abandonAll()
	p.known = knowledge{}
	for _, group := range [...]machines.Group{groupEOS, groupPCB, groupDummies, groupMap, groupOverlay} {
		p.tap.SetGuards(group)
	}
	p.tap.SetHooks(groupBoot)
	p.tap.Table(viewDCBs, nil)
	p.tap.Table(viewMap, nil)
}

// abandonAll ends what is in progress, for code that never comes back.
func (p *Probe) abandonAll() {
	p.endRuns()
	p.tap.AbandonAll()
}

// returnPoint is that of a call whose return address is on top of the stack.
func (p *Probe) returnPoint() machines.ReturnPoint {
	sp := p.cpu.SP
	link := uint32(p.board.Peek(uint32(sp+1)))<<8 | uint32(p.board.Peek(uint32(sp)))
	return machines.ReturnPoint{PC: link, Stack: cpu.Stack{Pointer: uint32(sp + 2)}}
}

// innermost is the latest event that holds those that follow, or nil.
func (p *Probe) innermost() *machines.OpenEvent {
	open := p.tap.OpenEvents()
	for i := len(open) - 1; i >= 0; i-- {
		if !open[i].Aside {
			return &open[i]
		}
	}
	return nil
}

func (p *Probe) innermostID() machines.EventID {
	if open := p.innermost(); open != nil {
		return open.ID
	}
	return machines.NoParent
}
