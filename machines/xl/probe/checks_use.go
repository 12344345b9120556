package probe

import (
	"slices"

	"rollcall/machines"
	"rollcall/machines/cpu"
)

// The rules that can be broken once a handler is in the system.

func writer(a machines.Access) string {
	if a.By != "" {
		return "a " + a.By
	}
	return "a write"
}

func (p *Probe) checkSeal(h *handler, a machines.Access) {
	if h.Sealed = p.checksumHolds(h.Table); !h.Sealed {
		p.brokeAt(a.PC, ruleTableAltered, "%s to $%04X, byte %d of the linkage table of %s, spoils its checksum: RESET will lose it",
			writer(a), a.Addr, a.Addr-uint32(h.Table), h)
	}
}

// checkWriter lets a handler write to itself, and have the OS do so for it.
func (p *Probe) checkWriter(h *handler, a machines.Access) {
	own := h.memory()
	if h.Overwritten || h.Unlinked || a.By == "" && (own.Has(a.PC) || p.isRunning(h) ||
		slices.ContainsFunc(p.tap.Stack(), func(f machines.Frame) bool { return f.How == cpu.Subroutine && own.Has(f.Site) })) {
		return
	}
	h.Overwritten = true
	p.brokeAt(a.PC, ruleOverwritten, "%s to $%04X lands in the handler of %s, which has $%04X-$%04X",
		writer(a), a.Addr, h, own.First, own.Last)
}

// checkChain reports a chain as it comes to have no end.
func (p *Probe) checkChain(fault string) {
	if fault != "" && !p.known.ChainEndless && !p.known.Starting {
		p.broke(ruleChainLoops, "%s", fault)
	}
	p.known.ChainEndless = fault != ""
}

// checkLastSlot reports the twelfth slot as it is filled.
func (p *Probe) checkLastSlot() {
	letter := p.mem.byte(slot{index: slotCount - 1}.addr())
	if letter != 0 && !p.known.LastSlotUsed && !p.known.Starting {
		p.broke(ruleLastSlot, "%s: is in the last slot of HATABS; on Atari's OS the next RESET will be a cold start", letterName(letter))
	}
	p.known.LastSlotUsed = letter != 0
}

// The loader's subroutines, in the order of their vectors.
const (
	enterVector = iota
	unlinkVector
	initialiseVector
)

// loaderVector is the address of one of them in this ROM. Where the manual has
// the last, a shipped OS has a table, which does not start with a JMP.
func (p *Probe) loaderVector(which uint16) uint16 {
	const last = phentv + 3*jumpLength
	if p.mem.byte(last) == opJMP && p.mem.word(last+1) >= romStart {
		which++
	}
	return phentv + which*jumpLength
}

func (p *Probe) checkLoaderCall(pc uint16) {
	if !p.mem.inOS(pc) {
		return
	}
	p.settle()
	table, caller := uint16(p.cpu.A)<<8|uint16(p.cpu.Y), p.tap.From()
	switch slots := p.mem.slots(); pc {
	case p.loaderVector(enterVector):
		if len(slots) == slotCount && !slices.ContainsFunc(slots, func(s slot) bool { return s.letter == p.cpu.X }) {
			p.brokeAt(caller, ruleHATABSFull, "HATABS has no slot left for %s:", letterName(p.cpu.X))
		}
	case p.loaderVector(unlinkVector):
		if p.awaitsChecksum(table) && pc == phentv+jumpLength {
			p.brokeAt(caller, ruleWrongVector, "an initialisation calls $%04X, the manual's PHENTV; in this OS that is PHUNLV", pc)
		} else if size := p.mem.word(table + tableSize); size != 0 && p.mem.byte(coldst) == 0 && p.isLinked(table) {
			p.brokeAt(caller, ruleUnlinkAtMEMLO, "PHUNLV is asked to unlink the handler at $%04X, whose %d bytes lie below MEMLO", table, size)
		}
	case p.loaderVector(initialiseVector):
	default:
		p.brokeAt(caller, ruleWrongVector, "$%04X is none of the loader's vectors in this OS, where PHENTV is $%04X",
			pc, p.loaderVector(enterVector))
	}
}

func (p *Probe) isLinked(table uint16) bool {
	links, _ := p.chain()
	return slices.ContainsFunc(links, func(l link) bool { return l.table == table })
}

// checkUnloaded looks at what a handler's CLOSE has left, if it has unlinked the handler.
func (p *Probe) checkUnloaded(table uint16) {
	h := p.handlerAt(table)
	if h == nil || !h.Unlinked {
		return
	}
	if s, entered := p.mem.slotOf(table); entered {
		p.broke(ruleLeftBehind, "%s has left the chain, but slot %d of HATABS still points to it", h, s.index)
	}
	for _, v := range vectors {
		if to := p.mem.word(v.addr); h.memory().Has(uint32(to)) {
			p.broke(ruleLeftBehind, "%s has left the chain, but %s still points into it, to $%04X", h, v.name, to)
		}
	}
	p.forgetHandlers(func(h handler) bool { return h.Table == table })
}

func (p *Probe) checkIndirectJump(pc uint16) {
	if pointer := p.mem.word(pc + 1); p.mem.byte(pc) == opJMPIndirect && byte(pointer) == 0xFF {
		wrong := uint16(p.mem.byte(pointer)) | uint16(p.mem.byte(pointer&0xFF00))<<8
		p.broke(ruleJumpAcrossPage, "JMP ($%04X) takes its high byte from $%04X, so it goes to $%04X and not to $%04X",
			pointer, pointer&0xFF00, wrong, p.mem.word(pointer))
	}
}
