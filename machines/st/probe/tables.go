package probe

import (
	"slices"

	"rollcall/machines"
)

// change is a change to the jar or the vectors that may not be complete.
//
// It takes several instructions to add a cookie or a hook, and between them the
// table may look like anything. So a change is reported when the routine that
// made it returns, and judged at the next OS call, or after longestChange.
type change struct {
	Jar, Vectors bool // waiting to be reported
	Unjudged     bool
	At           machines.Cycle
	Return       uint32 // of the routine that made it
	// The latest instructions to write to each.
	JarPC, VectorsPC uint32
	Poked            bool
}

// longestChange is about a millisecond.
const longestChange = 8000

func (p *Probe) tableWritten(group machines.Group, access machines.Access) {
	c := &p.known.Change
	if end := p.routineEnd(access.PC); end != c.Return {
		c.Return = end
		p.tap.SetHooks(groupSettle, machines.Hook{Addr: end})
	}
	c.At, c.Unjudged, c.Poked = p.tap.Now(), true, access.By == "poke"
	if group == groupJar {
		c.Jar, c.JarPC = true, access.PC
		if machines.Span(pCookies, 4).Has(access.Addr) {
			p.jarPointerWritten(access)
		}
	} else {
		c.Vectors, c.VectorsPC = true, access.PC
	}
	if c.Poked {
		p.settle()
	}
}

// jarPointerWritten follows the jar at once, so that its first cookies are not missed.
func (p *Probe) jarPointerWritten(access machines.Access) {
	h, j := &p.known.Jar, p.mem.jar()
	h.Inherited = false
	switch {
	case j.addr == 0 || access.By != "":
	case p.mem.inROM(access.PC):
		h.ByROM = true
	case h.Addr == 0:
		h.Maker = p.running()
	}
	p.watchJar(j)
}

// settle reports and judges any change.
func (p *Probe) settle() {
	if c := &p.known.Change; c.Unjudged {
		p.reportTables()
		if c.Unjudged = false; !p.known.Starting {
			p.checkTables()
		}
	}
}

func (p *Probe) reportTables() {
	c := &p.known.Change
	p.tap.SetHooks(groupSettle)
	if c.Jar {
		p.reportJar()
	}
	if c.Vectors {
		p.reportVectors()
	}
	c.Jar, c.Vectors, c.Return = false, false, 0
}

func (p *Probe) watchJar(j jar) {
	guards := []machines.Guard{guardLong(pCookies)}
	if j.addr != 0 && j.broken != ruleJarPointer {
		guards = append(guards, machines.Guard{Range: machines.Span(j.addr, cookieSize*max(min(j.slots, mostCookies), j.used()))})
	}
	p.tap.SetGuards(groupJar, guards...)
}

func (p *Probe) reportJar() {
	h, j := &p.known.Jar, p.mem.jar()
	p.watchJar(j)
	p.watchSearches(j)
	if h.Addr = j.addr; !j.readable() {
		return
	}
	var rows, place []machines.TableRow
	for _, c := range j.cookies {
		rows = append(rows, machines.TableRow{Name: fourLetters(c.name), Value: machines.Hex32(c.value)})
		if _, seen := h.origin(c.name); !seen && !h.Inherited && len(h.Origins) < mostCookies {
			h.Origins = append(h.Origins, p.originNow(c.name))
		}
	}
	if j.addr != 0 {
		place = []machines.TableRow{{Name: "address", Value: machines.Hex24(j.addr)}, {Name: "slots", Value: machines.Dec(j.slots)}}
	}
	p.tap.Table(viewJar, place)
	p.tap.Table(viewCookies, rows)
}

func (p *Probe) originNow(name uint32) origin {
	switch c := p.known.Change; {
	case c.Poked:
		return origin{Name: name, By: "poke"}
	case p.mem.inROM(c.JarPC):
		return origin{Name: name, By: ownerBIOS}
	case p.running() == 0:
		return origin{Name: name, By: "boot code"}
	}
	return origin{Name: name, By: p.nameOf(p.running()), Process: p.running()}
}

func (p *Probe) reportVectors() {
	var rows []machines.TableRow
	guards := []machines.Guard{guardLong(resvalid), {Range: machines.Span(nvbls, 6)}}
	guard := func(addr uint32) {
		if last := &guards[len(guards)-1]; last.Last+1 == addr {
			last.Last += 4
		} else {
			guards = append(guards, guardLong(addr))
		}
	}
	chains := p.mem.chains()
	for _, c := range chains {
		guard(c.addr)
		for _, l := range c.links {
			if l.id != "" {
				guard(l.addr - xbraNext)
			}
			// The ROM's own routines are no news, and nor is what a reset has left behind.
			if !p.mem.inROM(l.addr) && (!p.known.Starting || c.vector().way == asReset) {
				rows = append(rows, machines.TableRow{Name: c.String(), Value: machines.Hex24(l.addr)})
			}
		}
	}
	p.tap.SetGuards(groupVectors, guards...)
	p.hookHandlers(chains)
	p.tap.Table(viewVectors, rows)
}

// followResetHandlers keeps the order in which they were installed.
func (p *Probe) followResetHandlers() {
	k, now := &p.known, p.mem.resetHandler()
	switch i := slices.Index(k.ResetHandlers, now); {
	case now == 0:
		k.ResetHandlers = nil
	case i >= 0:
		k.ResetHandlers = k.ResetHandlers[:i+1]
	case len(k.ResetHandlers) < longestChain:
		k.ResetHandlers = append(k.ResetHandlers, now)
	}
}

// resetHandler is the routine that a reset would call first, or 0.
func (m memory) resetHandler() uint32 {
	if m.long(resvalid) != resMagic {
		return 0
	}
	return m.pointer(resvector)
}
