package probe

import (
	"rollcall/machines"
	"rollcall/machines/cpu"
)

// routine is a place that a vector of a handler in HATABS leads to.
type routine struct {
	Addr, Table uint16
	Slot        byte // as an offset into HATABS, like ICHID
	Letter      byte
	Entry       entry
}

// The memo of a handler.call.
const (
	memoTable = iota
	memoEntry
)

// reachRoutine decides whether an arrival at a handler's routine is a call of it.
// Most are not: routines share their code, run into each other and loop.
func (p *Probe) reachRoutine(pc uint16) {
	op := p.mem.byte(uint16(p.tap.From()))
	direct := p.calledDirectly(pc)
	if op != opRTS && op != opJMPIndirect && !direct {
		return
	}
	// Vectors hold an address less 1 because callers push them and execute RTS.
	// An RTS to just after a JSR is more likely the end of that JSR.
	r, asked := p.likeliestRoutine(pc)
	dispatched := asked || op == opRTS && p.mem.byte(pc-jumpLength) != opJSR
	if r == nil || !direct && !dispatched {
		return
	}
	args := machines.Fields{
		machines.Text(letterName(r.Letter)).As("name"), machines.Text(r.Entry.String()).As("entry"),
		machines.Hex16(r.Table).As("table"), machines.Hex8(p.cpu.A).As("char"),
	}
	if r.Entry != entryPut {
		args = args[:len(args)-1]
	}
	memo := machines.Memo{memoTable: uint32(r.Table), memoEntry: uint32(r.Entry)}
	p.settle()
	p.enter(machines.Event{Kind: kindHandlerCall, Args: args}, memo)
}

// likeliestRoutine chooses among the vectors that lead to an address, and
// reports whether it is the very one that CIO is being asked for.
func (p *Probe) likeliestRoutine(pc uint16) (best *routine, asked bool) {
	const rightEntry, rightSlot = 1, 2
	slot, wanted, inCIO := p.mem.byte(ichidz), entryFor(p.mem.byte(iccomz)), p.within(kindCIOCall) != nil
	if !inCIO { // BASIC writes through ICPTL, with the IOCB in X
		slot, wanted = p.mem.byte(iocb0+uint16(p.cpu.X)), entryPut
	}
	top := -1
	for i := range p.known.Routines {
		r, score := &p.known.Routines[i], 0
		if r.Slot == slot {
			score += rightSlot
		}
		if r.Entry == wanted {
			score += rightEntry
		}
		if r.Addr == pc && score > top {
			best, top = r, score
		}
	}
	return best, inCIO && top == rightSlot+rightEntry
}

// calledDirectly reports a JSR to a loaded handler's routine from outside any
// handler. Other JSRs are to a subroutine that a vector happens to share.
func (p *Probe) calledDirectly(pc uint16) bool {
	frames := p.tap.Stack()
	if len(frames) == 0 {
		return false
	}
	top := &frames[len(frames)-1]
	return top.Target == uint32(pc) && top.Site == p.tap.From() && top.How == cpu.Subroutine &&
		p.mem.inRAM(pc) && p.within(kindHandlerCall) == nil
}

func (p *Probe) finishHandlerCall(call *machines.OpenEvent) {
	table, e := uint16(call.Memo[memoTable]), entry(call.Memo[memoEntry])
	if e == entryInit {
		p.finishInit(call, table)
		return
	}
	call.Result = append(call.Result, machines.Dec(p.cpu.Y).As("status"))
	if e == entryGet {
		call.Result = append(call.Result, machines.Hex8(p.cpu.A).As("char"))
	}
	if e == entryClose {
		p.checkUnloaded(table)
	}
}
