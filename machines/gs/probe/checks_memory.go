package probe

import (
	"slices"

	"rollcall/machines"
)

// pageChange is a byte of the direct page that was written during a call, and by which instruction last.
type pageChange struct {
	Addr, PC uint32
	Old      byte
}

// guardDriver watches, while a loaded driver runs, the direct page and the end of the caller's buffer.
func (p *Probe) guardDriver() {
	var page, buffer []machines.Guard
	if a := p.running(); a != nil && !a.isHandler() && a.Code.Size > 0 {
		span := machines.Span(p.dp(0), dpSize)
		page = []machines.Guard{{Range: span}, {Range: span, Read: true}}
		if a.BufferEnd != 0 {
			buffer = []machines.Guard{{Range: machines.Span(a.BufferEnd, 1)}}
		}
	}
	if page != nil || p.known.Guarding {
		p.tap.SetGuards(groupDirectPage, page...)
		p.tap.SetGuards(groupBuffer, buffer...)
	}
	p.known.Guarding = page != nil
}

// isFree reports whether a driver may leave a byte of the direct page changed. The
// manual allows only the transfer count of the parameters, but Apple's own drivers,
// and the manual's samples, step the buffer, the request and the block as they go.
func isFree(offset uint32) bool {
	return offset >= dpBuffer && offset < dpDIB || offset >= dpDriverSpace && offset < dpWorkspaceEnd ||
		offset >= dpSIB && offset < dpSupervisorArgs+4
}

func (p *Probe) directPageTouched(access machines.Access) {
	if len(p.known.Running) == 0 {
		return
	}
	a := &p.known.Running[len(p.known.Running)-1]
	own := a.Code.has(access.PC) && access.By == ""
	if own && p.isAbsolute(access.PC) && !slices.Contains(p.known.Reported, access.PC) && len(p.known.Reported) < maxEntries {
		p.known.Reported = append(p.known.Reported, access.PC)
		p.brokeAt(access.PC, ruleAbsolute, "%s reaches offset $%02X of the direct page as $%06X", a.Who, access.Addr-p.dp(0), access.Addr)
	}
	if !access.Write || isFree(access.Addr-p.dp(0)) {
		return
	}
	// Others' writes count too, since a driver may be putting back what firmware has changed.
	i := slices.IndexFunc(a.Changes, func(c pageChange) bool { return c.Addr == access.Addr })
	if i < 0 {
		i, a.Changes = len(a.Changes), append(a.Changes, pageChange{Addr: access.Addr, Old: access.Old})
	}
	a.Changes[i].PC = access.PC
}

// isAbsolute reports whether an instruction's own operand is an address on the direct
// page. Those with absolute and long operands fill the last columns of the opcode matrix.
func (p *Probe) isAbsolute(pc uint32) bool {
	opcode := p.mem.byte(pc)
	absolute := opcode&0x0F >= 0x0C || opcode&0x1F == 0x19
	return absolute && p.mem.word(pc+1)-p.dp(0) < dpSize
}

func (p *Probe) checkDirectPage(a *activation) {
	for _, c := range a.Changes {
		if now := p.mem.byte(c.Addr); now != c.Old && a.Code.has(c.PC) {
			p.brokeAt(c.PC, ruleDirectPage, "%s has changed offset $%02X of the direct page from $%02X to $%02X", a.Who, c.Addr-p.dp(0), c.Old, now)
			return
		}
	}
}

// bufferOverrun blames the driver also for what MOVE_INFO does on its behalf.
func (p *Probe) bufferOverrun(access machines.Access) {
	a, inner := p.running(), p.tap.InnermostCall()
	if a == nil || a.BufferEnd != access.Addr || access.By == "poke" {
		return
	}
	pc := access.PC
	if inner.Kind == kindServiceCall && inner.Memo[0] == serviceMove {
		pc = inner.Return.PC - 4 // the JSL
	}
	if a.Code.has(pc) {
		request := p.tap.Find(a.Event).Args.Int("request")
		a.BufferEnd = 0
		p.brokeAt(pc, rulePastBuffer, "%s writes to $%06X, just past a buffer of %s", a.Who, access.Addr, plural(int(request), "byte"))
	}
}
