package probe

import (
	"rollcall/machines"
	"rollcall/machines/cpu"
	"rollcall/machines/cpu/w65816"
	"rollcall/machines/gs/chips"
	"rollcall/machines/gs/devices"
	"rollcall/machines/state"
)

// Board is what the probe may look at. It changes none of it.
type Board interface {
	Tap() *machines.Tap
	Clock() machines.Clock
	Core() *w65816.CPU
	Peek(addr uint32) byte
	PeekRAM(addr uint32) byte
	Bank(addr uint32) string
	Switches() *chips.Switches
	Peripherals() []devices.Status
}

// Probe watches one machine.
type Probe struct {
	board Board
	mem   memory
	tap   *machines.Tap
	cpu   *w65816.CPU
	known knowledge

	firmware *firmware // nil unless the ROM is the built-in one
}

var _ interface {
	machines.Probe
	machines.Sentry
	machines.Lookout
} = (*Probe)(nil)

// knowledge is what the probe has learnt that memory alone would not tell it.
type knowledge struct {
	Images []image // these alone outlast a reset

	DirectPage uint16
	// Started is set by the first driver call since the machine booted, and Down by OSShutdown.
	Started, Down bool

	Devices     []device
	Supervisors []supervisor
	Entries     []entry      // of drivers and supervisors, all hooked
	Running     []activation // innermost last
	Guarding    bool         // the innermost is a loaded driver, whose memory accesses are watched
	Slots       [slotCount]uint16
	Formats     []formatOptions

	Files    []loadFile
	Purged   []loadFile
	Segments []segment
	// Older lists the handles that its user had before the load in progress.
	Older []uint32
	Scan  scan

	Bindings []binding
	Signals  []signal // that wait, the next to run first
	Searched segment  // for instructions that enable interrupts

	// Untraced is the latest tool call that was let pass, in case it turns out to be missing.
	Untraced untracedCall
	// Reported holds the instructions already blamed for a rule that they will go on breaking.
	Reported []uint32
}

// The groups of hooks, guards and labels.
const (
	groupCalls      machines.Group = "calls"
	groupTools      machines.Group = "tools"
	groupUntraced   machines.Group = "untraced" // where an untraced tool call returns
	groupServices   machines.Group = "services"
	groupEntries    machines.Group = "entries"
	groupSlots      machines.Group = "slots"
	groupBoot       machines.Group = "boot" // the start of each slot's ROM
	groupHandlers   machines.Group = "handlers"
	groupSignals    machines.Group = "signals"
	groupEnables    machines.Group = "enables" // instructions near a handler that would enable interrupts
	groupDirectPage machines.Group = "direct page"
	groupBuffer     machines.Group = "buffer" // the bytes just past one
	groupJumps      machines.Group = "jumps"  // jump-table entries
	groupDevices    machines.Group = "devices"
)

// New makes the probe for a board.
func New(board Board) *Probe {
	return &Probe{board: board, mem: memory{board}, tap: board.Tap(), cpu: board.Core()}
}

// Reset forgets the system that was running. The board calls it at power-on too.
func (p *Probe) Reset() {
	p.forgetSystem()
	p.tap.SetHooks(groupCalls, machines.HooksAt(gsosInline, gsosStack, prodosMLI)...)
	p.tap.SetHooks(groupTools, machines.HooksAt(toolDispatcher, toolGlue, userDispatcher, userGlue)...)
	p.hookServices()
	p.hookBootCode()
}

// forgetSystem is also for a restart that pulls no reset line.
func (p *Probe) forgetSystem() {
	p.tap.AbandonAll()
	for len(p.known.Files) > 0 {
		p.forgetFile(p.known.Files[0].User)
	}
	p.known = knowledge{Images: p.known.Images, DirectPage: usualDirectPage}
	for _, group := range []machines.Group{groupUntraced, groupEntries, groupSlots, groupHandlers, groupSignals, groupEnables} {
		p.tap.SetHooks(group)
	}
	for _, group := range []machines.Group{groupDirectPage, groupBuffer, groupJumps} {
		p.tap.SetGuards(group)
	}
	p.tap.Table(viewBindings, nil)
	p.publishTables()
}

// State is the probe's part of the machine's state.
func (p *Probe) State() state.Part { return state.Part{Name: "probe", Value: &p.known, Derived: true} }

// Reached implements machines.Probe.
func (p *Probe) Reached(hook machines.Hook) {
	switch pc := hook.Addr; hook.Group {
	case groupTools:
		p.reachTools(pc)
	case groupUntraced:
		p.finishUntraced(pc)
	case groupCalls:
		p.reachOS(pc)
	case groupServices:
		p.reachService(pc)
	case groupEntries:
		p.reachEntry(pc)
	case groupBoot:
		p.reachBootCode(pc)
	case groupSlots:
		p.reachSlot(pc)
	case groupHandlers:
		p.reachHandler(pc)
	case groupSignals:
		p.reachSignalHandler(pc)
	case groupEnables:
		p.checkEnable(pc)
	}
}

// Touched implements machines.Probe.
func (p *Probe) Touched(guard machines.Guard, access machines.Access) {
	switch guard.Group {
	case groupDirectPage:
		p.directPageTouched(access)
	case groupBuffer:
		p.bufferOverrun(access)
	case groupJumps:
		p.jumpPatched(access.Addr)
	}
}

// Finished implements machines.Probe.
func (p *Probe) Finished(call *machines.OpenEvent) {
	switch call.Kind {
	case kindOSCall, kindProDOSCall:
		p.finishOSCall(call)
	case kindToolCall:
		p.finishToolCall(call)
	case kindDispatcherCall:
		call.Result = machines.Fields{p.errorField()}
	case kindDriverCall:
		p.finishDriverCall(call)
	case kindSupervisorCall:
		p.finishSupervisorCall(call)
	case kindServiceCall:
		p.finishService(call)
	case kindSmartPort:
		p.finishSlotCall(call)
	case kindInterruptCall, kindSignalCall:
		p.finishHandler(call)
	}
}

// Called implements machines.Sentry.
func (p *Probe) Called(f *machines.Frame) {
	switch {
	case f.How == cpu.Subroutine:
		if p.cpu.D == p.known.DirectPage && p.cpu.A <= driverShutdown {
			p.expectDriver()
		}
	case len(p.known.Running) > 0:
		p.checkInterruption(f)
	}
}

// Halted implements machines.Sentry.
func (p *Probe) Halted(reason string) string {
	if a := p.running(); a != nil && p.cpu.Stopped {
		return reason + ", inside " + a.Who
	}
	return reason
}

// Tick is called once a frame, for what no instruction announces.
func (p *Probe) Tick() {
	p.findSlotEntries()
	if len(p.known.Running) > 0 {
		p.checkPatience()
	}
}

// within returns the latest open call of a kind, or nil.
func (p *Probe) within(kind string) *machines.OpenEvent {
	open := p.tap.OpenEvents()
	for i := len(open) - 1; i >= 0; i-- {
		if open[i].Kind == kind {
			return &open[i]
		}
	}
	return nil
}

// class gives a call the class of the poll that it is part of, if it is part of one.
func (p *Probe) class(otherwise machines.Class) machines.Class {
	if outer := p.tap.InnermostCall(); outer != nil && outer.Class == machines.ClassPoll {
		return machines.ClassPoll
	}
	return otherwise
}
