package probe

import "rollcall/machines"

// The calls that every supervisor takes. Higher numbers are its own.
const (
	supervisorStartup  = 0
	supervisorShutdown = 1
)

func (p *Probe) hookSupervisors() {
	entries, _ := p.supervisorList() // the view says what is wrong with it
	for _, entry := range entries {
		p.hookEntry(p.mem.pointer(p.mem.pointer(entry) + sibEntry))
	}
}

func (p *Probe) enterSupervisor(pc, sib uint32) {
	call, id := uint32(p.cpu.X), p.mem.word(sib+sibID)
	e := machines.Event{Kind: kindSupervisorCall, Class: p.class(machines.ClassCall), Args: machines.Fields{
		machines.Dec(p.cpu.A).As("supervisor"), machines.Dec(call).As("call"), machines.Hex16(id).As("id"),
		machines.Text(supervisorName(id)).As("name"),
	}}
	a := activation{Who: supervisorName(id), Code: p.codeAt(pc, call == supervisorStartup)}
	if call == supervisorStartup {
		e.Class, a.Patience = machines.ClassPoll, p.patience(driverStartup, 0)
	}
	p.activate(e, machines.Memo{sib, p.mem.long(p.dp(dpTransfer))}, a)
}

func (p *Probe) finishSupervisorCall(call *machines.OpenEvent) {
	sib, before := call.Memo[0], call.Memo[1]
	// A supervisor has no count of its own, but may add to that of the driver that called it.
	after := max(p.mem.long(p.dp(dpTransfer)), before)
	call.Result = machines.Fields{p.errorField(), machines.Dec(after - before).As("transferred")}
	a := p.deactivate(call)
	p.checkCarry(&a)
	switch call.Args.Int("call") {
	case supervisorStartup:
		p.noteStartup(sib, p.failure())
		p.setSupervisor(sib, p.carryClear())
	case supervisorShutdown:
		p.checkUnbound(a.Code, a.Who+" has shut down")
		p.setSupervisor(sib, false)
	}
}
