package probe

import (
	"slices"

	"rollcall/machines"
	"rollcall/machines/gs/media/gsos"
)

// entry is where a driver or a supervisor is called.
type entry struct {
	Addr uint32
	// Code is the memory block around it. It is empty for code that is the system's own.
	Code segment
}

const maxEntries = 128

// activation is a call of a driver, a supervisor or a handler that has not returned.
type activation struct {
	Event machines.EventID
	Kind  string
	Who   string  // as a problem names it
	Code  segment // the instructions that are its own
	Began machines.Cycle
	// Patience is how long it may take, or 0 for as long as it likes.
	Patience machines.Cycle

	// What it was given, and must give back.
	S, D   uint16
	DBR, P byte

	BufferEnd uint32       // the first byte that is not the caller's, or 0
	Changes   []pageChange // to the direct page
	Announced bool         // it has called SET_DISKSW
	Signals   int          // that it has announced
	Enabled   bool         // a handler that has been reported for enabling interrupts
}

// running returns the innermost activation, or nil.
func (p *Probe) running() *activation {
	for n := len(p.known.Running); n > 0; n-- {
		if a := &p.known.Running[n-1]; p.tap.Find(a.Event) != nil {
			return a
		}
		p.known.Running = p.known.Running[:n-1] // it was abandoned
	}
	return nil
}

// activate begins a call that was made with a JSL.
func (p *Probe) activate(e machines.Event, memo machines.Memo, a activation) {
	ret := p.farReturn(0, 0)
	ret.AnyStack = true // so that a wrong one is seen
	a.Event, a.Kind, a.Began = p.tap.Enter(e, ret, memo), e.Kind, p.tap.Now()
	a.S, a.D, a.DBR, a.P = p.cpu.S, p.cpu.D, p.cpu.DBR, p.cpu.P
	p.running()
	p.known.Running = append(p.known.Running, a)
	p.guardDriver()
}

// deactivate ends it, and tests what all such calls have in common.
func (p *Probe) deactivate(call *machines.OpenEvent) (a activation) {
	if last := p.running(); last != nil && last.Event == call.ID {
		a, p.known.Running = *last, p.known.Running[:len(p.known.Running)-1]
		p.checkEnvironment(&a)
		p.checkDirectPage(&a)
	}
	p.guardDriver()
	return a
}

func (p *Probe) enterDispatcher() {
	if page := uint32(p.cpu.D); p.cpu.D != p.known.DirectPage {
		if entries, err := p.mem.list("device", page+dpDeviceList); err == nil && len(entries) > 0 &&
			p.mem.nameFlaw(p.mem.pointer(entries[0])) == "" {
			p.known.DirectPage = p.cpu.D
		}
	}
	number, call := p.mem.word(p.dp(dpDevice)), p.mem.word(p.dp(dpCall))
	if call == driverStartup && number != 0 && p.known.Down {
		p.forgetSystem()
	}
	p.known.Started = true
	class := p.class(machines.ClassCall)
	if call == driverStartup && number != 0 {
		class = machines.ClassPoll
	}
	p.tap.Enter(machines.Event{Kind: kindDispatcherCall, Class: class, Args: machines.Fields{
		machines.Dec(number).As("device"), machines.Dec(call).As("call"),
	}}, p.farReturn(0, 0), machines.Memo{})
}

// expectDriver hooks the entry of the DIB on the direct page, if the dispatcher may
// be about to call it. A DIB on trial is in no list, so this is the only way to find it.
func (p *Probe) expectDriver() {
	if uint32(p.cpu.A) != p.mem.word(p.dp(dpCall)) {
		return
	}
	if dib := p.mem.pointer(p.dp(dpDIB)); dib != 0 {
		p.hookEntry(p.mem.pointer(dib + gsos.DIBEntry))
	}
}

func (p *Probe) findEntry(addr uint32) int {
	return slices.IndexFunc(p.known.Entries, func(e entry) bool { return e.Addr == addr })
}

func (p *Probe) hookEntry(addr uint32) {
	if p.findEntry(addr) >= 0 {
		return
	}
	if p.known.Entries = append(p.known.Entries, entry{Addr: addr}); len(p.known.Entries) > maxEntries {
		p.known.Entries = slices.Delete(p.known.Entries, 0, 1)
	}
	hooks := make([]machines.Hook, len(p.known.Entries))
	for i, e := range p.known.Entries {
		hooks[i].Addr = e.Addr
	}
	p.tap.SetHooks(groupEntries, hooks...)
}

// codeAt returns the memory of the driver that starts at an address. It looks
// again when the driver starts, since another may have been there before.
func (p *Probe) codeAt(addr uint32, starting bool) segment {
	i := p.findEntry(addr)
	if i < 0 {
		return segment{}
	}
	if e := &p.known.Entries[i]; starting || e.Code.Size == 0 {
		e.Code = p.segmentAround(addr)
	}
	return p.known.Entries[i].Code
}

func (p *Probe) reachEntry(pc uint32) {
	if a := p.running(); p.cpu.E || p.cpu.D != p.known.DirectPage || a != nil && a.S == p.cpu.S || !p.hasServices() {
		return // not a call by GS/OS, or a driver's jump to its own start
	}
	dib, sib := p.mem.pointer(p.dp(dpDIB)), p.mem.pointer(p.dp(dpSIB))
	switch {
	case p.mem.pointer(dib+gsos.DIBEntry) == pc && p.cpu.A <= driverShutdown:
		p.enterDriver(pc, dib)
	case p.mem.pointer(sib+sibEntry) == pc:
		p.enterSupervisor(pc, sib)
	}
}

func (p *Probe) enterDriver(pc, dib uint32) {
	call, name := uint32(p.cpu.A), p.mem.deviceName(dib)
	characteristics := p.mem.word(dib + gsos.DIBCharacteristics)
	buffer, request, code := p.mem.pointer(p.dp(dpBuffer)), p.mem.long(p.dp(dpRequest)), uint32(0)
	if call == driverStatus || call == driverControl {
		code = p.mem.word(p.dp(dpCode))
	}
	e := machines.Event{Kind: kindDriverCall, Class: p.class(machines.ClassCall), Args: machines.Fields{
		machines.Dec(p.mem.word(p.dp(dpDevice))).As("device"), machines.Text(name).As("name"), machines.Dec(call).As("call"),
		machines.Hex16(code).As("code"), machines.Text(requestName(call, code, p.mem.word(dib+gsos.DIBDeviceID))).As("what"),
		machines.Hex16(characteristics).As("characteristics"),
	}}
	a := activation{Who: name, Patience: p.patience(call, characteristics)}
	if characteristics&gsos.Generated == 0 {
		a.Code = p.codeAt(pc, call == driverStartup)
	}
	switch call {
	case driverStartup:
		e.Class = machines.ClassPoll
		p.publishLabels(p.mem.device(dib))
	case driverRead, driverWrite, driverStatus, driverControl:
		e.Args = append(e.Args, machines.Hex24(buffer).As("buffer"), machines.Dec(request).As("request"))
		if call == driverWrite || call == driverControl {
			e.Data = p.sample(int64(buffer), int64(request))
		} else if request > 0 && !a.Code.has(buffer) {
			a.BufferEnd = (buffer + request) & addressMask
		}
	}
	if (call == driverRead || call == driverWrite) && characteristics&gsos.OfBlocks != 0 {
		e.Args = append(e.Args, machines.Dec(p.mem.long(p.dp(dpBlock))).As("block"),
			machines.Dec(p.mem.word(p.dp(dpBlockSize))).As("blocksize"), machines.Hex16(p.mem.word(p.dp(dpCachePriority))).As("priority"))
	}
	p.activate(e, machines.Memo{dib}, a)
}

func (p *Probe) finishDriverCall(call *machines.OpenEvent) {
	dib, number, failure := call.Memo[0], call.Args.Int("call"), p.failure()
	var transferred int64
	if _, moves := call.Args.Lookup("request"); moves {
		transferred = int64(p.mem.long(p.dp(dpTransfer)))
	}
	call.Result = machines.Fields{p.errorField(), machines.Dec(transferred).As("transferred")}
	if number == driverRead || number == driverStatus {
		call.Data = p.sample(call.Args.Int("buffer"), transferred)
	}
	a := p.deactivate(call)
	p.checkAnswer(&a, call)
	switch number {
	case driverStartup:
		if p.noteStartup(dib, failure); p.carryClear() {
			p.checkDIB(p.mem.dib(dib))
		}
		p.setDevice(dib, p.carryClear())
	case driverStatus:
		if failure == 0 && call.Args.Int("code") == getFormatOptions {
			p.noteFormats(dib, call.Data)
		}
	case driverShutdown:
		if p.carryClear() { // which lets the driver's memory go
			p.checkUnbound(a.Code, a.Who+" has shut down")
		}
		p.setDevice(dib, false)
	}
}
