package probe

import (
	"slices"

	"rollcall/machines"
)

// checkFreed looks for what still points into part of a block that the instruction at pc gives back.
func (p *Probe) checkFreed(freed machines.Range, from block, pc uint32) {
	p.settle()
	who, j := p.nameOf(from.Owner), p.mem.jar()
	switch {
	case j.addr == 0 || j.broken == ruleJarPointer:
	case freed.Has(j.addr):
		p.brokeAt(pc, ruleJarFreed, "%s gives back the memory that holds the jar, at $%06X", who, j.addr)
	case from.memory().Has(j.addr) && overlap(freed, j.memory()):
		p.brokeAt(pc, ruleJarFreed, "the jar's %d slots reach to $%06X, but %s keeps memory only to $%06X", j.slots, j.memory().Last, who, freed.First-1)
	}
	// A value may be any number. It counts as a pointer if it leads into the
	// image, or an allocated block, of the program that added the cookie.
	g := p.programAt(from.Addr)
	for _, c := range j.cookies {
		if o, _ := p.known.Jar.origin(c.name); o.Process != 0 && o.Process == from.Owner && freed.Has(c.value) && (g == nil || c.value < g.End) {
			p.brokeAt(pc, ruleCookieFreed, "the cookie %s points to $%06X, which %s gives back", fourLetters(c.name), c.value, who)
		}
	}
	for _, c := range p.mem.chains() {
		for _, l := range c.links {
			if freed.Has(l.addr) {
				p.brokeAt(pc, ruleHookFreed, "%s still leads to $%06X, which %s gives back", c, l.addr, who)
			}
		}
	}
}

// checkTransient is for a process that ends without staying resident.
func (p *Probe) checkTransient(q process) {
	for _, o := range p.known.Jar.Origins {
		if o.Process == q.Basepage {
			p.brokeAt(q.EndPC, ruleTransientCookie, "%s leaves the cookie %s behind, but does not stay resident", o.By, fourLetters(o.Name))
		}
	}
}

// disown is for a process that has gone, since the next may have the same basepage.
func (h *jarHistory) disown(basepage uint32) {
	for i := range h.Origins {
		if h.Origins[i].Process == basepage {
			h.Origins[i].Process = 0
		}
	}
	if h.Maker == basepage {
		h.Maker = 0
	}
}

// checkNewJar is for a process that stays resident.
func (p *Probe) checkNewJar(q process) {
	its := func(handler uint32) bool { b := p.blockAt(handler); return b != nil && b.Owner == q.Basepage }
	if h := p.known.Jar; h.Maker == q.Basepage && !h.ByROM && h.Addr != 0 && !slices.ContainsFunc(p.known.ResetHandlers, its) {
		p.brokeAt(q.EndPC, ruleNoResetHandler, "%s has made a jar on a ROM that will not clear _p_cookies, and has no reset handler", p.nameOf(q.Basepage))
	}
}
