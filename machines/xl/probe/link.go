package probe

import (
	"slices"

	"rollcall/machines"
	"rollcall/machines/cpu/m6502"
)

// handler is one in the linkage chain whose initialisation the probe has seen.
type handler struct {
	Table  uint16
	Letter byte   // 0 if it is not known
	Offer  offer  // empty if it was not polled for
	Image  uint16 // the bytes that were loaded; 0 if it was not seen to load
	Size   uint16 // the memory that it occupies, as far as is known

	Initialised bool // it has been, at least once
	Sealed      bool // the OS has given its table a checksum, which still holds
	Overwritten bool
	Unlinked    bool // it has left the chain, in a call that has yet to return
}

func (h *handler) memory() machines.Range { return machines.Span(h.Table, max(h.Size, tableLength)) }

// onDemand reports that it was loaded into an application's memory, not at MEMLO.
func (h *handler) onDemand() bool { return h.Offer.Letter != 0 }

func (h *handler) String() string { return letterName(h.Letter) + ":" }

func (p *Probe) handlerAt(table uint16) *handler {
	if i := slices.IndexFunc(p.known.Handlers, func(h handler) bool { return h.Table == table }); i >= 0 {
		return &p.known.Handlers[i]
	}
	return nil
}

// prepareInit is called at the JMP in a linkage table. That is one instruction
// before the initialisation itself, in time for breakpoints to follow the handler there.
func (p *Probe) prepareInit(table uint16) {
	loading := p.known.Load.Event != 0 && p.known.Load.Table == table
	if loading {
		p.forgetHandlers(func(h handler) bool { return h.Table == table })
	}
	p.settle()
	h := p.handlerAt(table)
	if h == nil {
		p.known.Handlers = append(p.known.Handlers, handler{Table: table, Letter: p.rehearse()})
		h = p.handlerAt(table)
	}
	h.Sealed = false
	if loading {
		p.endLoad(h)
		h.Size = h.Image
		if h.Letter == 0 {
			h.Letter = h.Offer.Letter
		}
	}
	if !h.Initialised {
		p.checkTable(h)
	}
	p.watchHandlers()
	p.setLabels()
	if init := p.mem.routine(table, entryInit); init != table+tableInit {
		p.tap.SetHooks(groupInit, machines.Hook{Addr: uint32(init), ID: uint32(table)})
	} else {
		p.enterInit(table)
	}
}

func (p *Probe) enterInit(table uint16) {
	p.tap.SetHooks(groupInit)
	if h := p.handlerAt(table); h != nil {
		p.enter(machines.Event{Kind: kindHandlerCall, Args: machines.Fields{
			machines.Text(letterName(h.Letter)).As("name"), machines.Text(entryInit.String()).As("entry"),
			machines.Hex16(table).As("table"),
		}}, machines.Memo{memoTable: uint32(table), memoEntry: uint32(entryInit)})
	}
}

// finishInit turns the carry, which is all that an initialisation returns, into
// the status that an application would get for it.
func (p *Probe) finishInit(call *machines.OpenEvent, table uint16) {
	status := statusSuccess
	if p.cpu.P&m6502.FlagC != 0 {
		status = statusNoDevice
	}
	call.Result = machines.Fields{machines.Dec(status).As("status")}
	h := p.handlerAt(table)
	if h == nil || status != statusSuccess {
		return
	}
	if s, entered := p.mem.slotOf(table); entered {
		h.Letter = s.letter
	}
	if !h.Initialised {
		if size := p.mem.word(table + tableSize); !h.onDemand() && p.belowMEMTOP(table, size) {
			h.Size = max(h.Size, size)
		}
		p.checkSize(h)
	}
	p.checkEntered(h)
	h.Initialised = true
	p.watchHandlers()
}

func (p *Probe) belowMEMTOP(addr, size uint16) bool {
	return int(addr)+int(size) <= int(p.mem.word(memtop))
}

// watchHandlers guards the handlers' memory, and hooks whatever in it looks
// like a JMP through the last byte of a page. Data that does is never executed.
func (p *Probe) watchHandlers() {
	var guards []machines.Guard
	var jumps []uint16
	for _, h := range p.known.Handlers {
		guards = append(guards, machines.Guard{Range: h.memory()})
		for offset := range h.Size {
			if at := h.Table + offset; p.mem.byte(at) == opJMPIndirect && p.mem.byte(at+1) == 0xFF {
				jumps = append(jumps, at)
			}
		}
	}
	p.tap.SetGuards(groupHandlers, guards...)
	p.tap.SetHooks(groupJumps, machines.HooksAt(jumps...)...)
}

func (p *Probe) forgetHandlers(gone func(handler) bool) {
	if slices.ContainsFunc(p.known.Handlers, gone) {
		p.known.Handlers = slices.DeleteFunc(p.known.Handlers, gone)
		p.watchHandlers()
	}
}

// handlerWritten sorts a write to a handler's memory: the OS sealing its table,
// damage to the table, or a write to the rest.
func (p *Probe) handlerWritten(h *handler, a machines.Access) {
	offset, byOS := uint16(a.Addr)-h.Table, a.By == "" && p.mem.inOS(uint16(a.PC))
	switch {
	case byOS && offset == tableChecksum:
		sum := p.mem.tableSum(h.Table)
		if a.New == sum && sum != 0 {
			p.known.PlainSums = true
		}
		h.Sealed = p.checksumHolds(h.Table)
	case a.By == "" && a.Old == a.New, offset >= tableNext && offset < tableLength && byOS:
	case offset < tableNext && h.Sealed:
		p.checkSeal(h, a)
	case !byOS || offset >= tableLength:
		p.checkWriter(h, a)
	}
}
