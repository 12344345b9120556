package probe

import (
	"fmt"
	"time"

	"rollcall/machines"
	"rollcall/machines/cpu"
	"rollcall/machines/cpu/w65816"
	"rollcall/machines/gs/media/gsos"
)

// checkCaller tests who is making a GS/OS call.
func (p *Probe) checkCaller(number uint32, name string) {
	switch a := p.running(); {
	case a == nil || a.Kind == kindSignalCall || !a.Code.has(p.tap.From()):
	case a.Kind == kindInterruptCall:
		p.broke(ruleCallFromHandler, "%s calls %s", a.Who, name)
	case number|gsosClass != callBindInt && number|gsosClass != callUnbindInt:
		p.broke(ruleCallFromDriver, "%s calls %s", a.Who, name)
	}
}

func (p *Probe) checkSignal() {
	if len(p.known.Signals) >= signalQueueSize {
		p.broke(ruleSignalOverflow, "a signal is announced while %d are waiting", signalQueueSize)
	}
	if a := p.running(); a != nil && a.Kind == kindInterruptCall {
		if a.Signals++; a.Signals == 2 {
			p.broke(ruleTwoSignals, "%s announces a second signal", a.Who)
		}
	}
}

// hookEnables finds what could be a CLI, or a REP that does the same, in a handler's
// code. Most are parts of other instructions, at which the PC never arrives.
func (p *Probe) hookEnables(code segment) {
	const most = 256
	if code == p.known.Searched {
		return
	}
	var found []uint32
	for addr := code.Addr; code.has(addr) && addr-code.Addr < 1<<16 && len(found) < most; addr++ {
		if p.enables(addr) {
			found = append(found, addr)
		}
	}
	p.known.Searched = code
	p.tap.SetHooks(groupEnables, machines.HooksAt(found...)...)
}

func (p *Probe) enables(pc uint32) bool {
	opcode := p.mem.byte(pc)
	return opcode == opCLI || opcode == opREP && p.mem.byte(pc+1)&w65816.FlagI != 0
}

func (p *Probe) checkEnable(pc uint32) {
	if a := p.running(); a != nil && a.isHandler() && p.enables(pc) {
		p.reportEnabled(a, pc)
	}
}

func (p *Probe) reportEnabled(a *activation, pc uint32) {
	if !a.Enabled {
		a.Enabled = true
		p.brokeAt(pc, ruleEnables, "%s enables interrupts", a.Who)
	}
}

// checkInterruption is told of each interrupt and BRK while a driver or a handler runs.
func (p *Probe) checkInterruption(f *machines.Frame) {
	switch a := p.running(); {
	case a == nil:
	case f.How == cpu.Trap && p.board.Peek(f.Site) == opBRK:
		p.tap.Crashed(fmt.Sprintf("%s has crashed: a BRK at $%06X", a.Who, f.Site))
	case f.How == cpu.Interrupt && a.isHandler() && a.Code.has(f.Site):
		p.reportEnabled(a, f.Site)
	}
}

// patience is how long a driver call may take before it counts as hung.
func (p *Probe) patience(call, characteristics uint32) machines.Cycle {
	limit := 30 * time.Second
	switch {
	case characteristics&gsos.OfBlocks == 0 && call != driverStartup && call != driverStatus:
		return 0 // a character device may wait for its user, or for its printer
	case call == driverRead || call == driverWrite || call == driverControl:
		limit = 5 * time.Minute // a whole 5.25 disk, or a format
	}
	return p.board.Clock().Cycles(limit)
}

func (p *Probe) checkPatience() {
	a := p.running()
	if a == nil || a.Patience == 0 || p.tap.Now()-a.Began <= a.Patience {
		return
	}
	seconds := p.board.Clock().Seconds(a.Patience)
	if a.Patience = 0; a.isHandler() {
		p.brokeAt(p.tap.PC(), ruleSlowHandler, "%s has run for more than a quarter of a second", a.Who)
		return
	}
	what, _ := Describe(&p.tap.Find(a.Event).Event)
	p.tap.Crashed(fmt.Sprintf("%s has not returned in %.0f seconds", what, seconds))
}
