package probe

import (
	"fmt"
	"slices"

	"rollcall/machines"
	"rollcall/machines/cpu/m6502"
)

// A 6502 changes a table one byte at a time. Hooks follow each byte at once, so
// that no call is missed. The change is reported only when it has settled: when
// the routine that made it returns, at the next call that is traced, or failing
// those at a vertical blank that is not in the midst of it.

const (
	settleAtReturn = iota
	settleAtNMI

	settleTime machines.Cycle = 4000 // longer than a vertical blank between two stores
)

func (p *Probe) tableWritten(a machines.Access) {
	if a.By == "" && a.Old == a.New {
		return
	}
	p.watchTables()
	first := !p.known.Unsettled
	p.known.Unsettled = true
	switch frames := p.tap.Stack(); {
	case a.By != "":
		p.settle()
	case first:
		p.known.ChangedAt = p.tap.Now()
		hooks := []machines.Hook{{Addr: uint32(p.mem.word(m6502.VectorNMI)), ID: settleAtNMI}}
		if len(frames) > 0 {
			hooks = append(hooks, machines.Hook{Addr: frames[len(frames)-1].Link, ID: settleAtReturn})
		}
		p.tap.SetHooks(groupSettle, hooks...)
	}
}

func (p *Probe) settleIfDue(hook machines.Hook) {
	if hook.ID == settleAtReturn || p.tap.Now()-p.known.ChangedAt > settleTime {
		p.settle()
	}
}

// watchTables puts guards on the tables, and hooks on the code that they point to.
func (p *Probe) watchTables() {
	guards := []machines.Guard{{Range: machines.Span(hatabs, slotCount*slotLength)}, {Range: machines.Span(chlink, 2)}}
	var routines, jumps []uint16
	p.known.Routines = p.known.Routines[:0]
	for _, s := range p.mem.slots() {
		if p.mem.slotFault(s) == "" {
			for e := range entryInit {
				r := routine{p.mem.routine(s.table, e), s.table, byte(s.index * slotLength), s.letter, e}
				p.known.Routines, routines = append(p.known.Routines, r), append(routines, r.Addr)
			}
		}
		if s.table >= stackPage+0x100 && p.mem.inRAM(s.table) {
			guards = append(guards, machines.Guard{Range: machines.Span(s.table, tableInit)})
		}
	}
	links, _ := p.chain()
	for _, l := range links {
		if l.table >= stackPage+0x100 {
			guards = append(guards, machines.Guard{Range: machines.Span(l.table, tableLength)})
			jumps = append(jumps, l.table+tableInit)
		}
	}
	if p.known.Load.Event != 0 {
		jumps = append(jumps, p.known.Load.Table+tableInit)
	}
	p.tap.SetGuards(groupTables, guards...)
	p.tap.SetHooks(groupRoutines, machines.HooksAt(distinct(routines)...)...)
	p.tap.SetHooks(groupLinkage, machines.HooksAt(distinct(jumps)...)...)
}

func distinct(addrs []uint16) []uint16 {
	slices.Sort(addrs)
	return slices.Compact(addrs)
}

// settle reports what has changed in the tables, if anything has.
func (p *Probe) settle() {
	if !p.known.Unsettled {
		return
	}
	p.known.Unsettled = false
	p.tap.SetHooks(groupSettle)

	var rows []machines.TableRow
	for _, s := range p.mem.slots() {
		rows = append(rows, machines.TableRow{Name: letterName(s.letter), Value: machines.Hex16(s.table)})
	}
	if p.tap.Table(viewHATABS, rows) {
		p.checkLastSlot()
	}

	links, fault := p.chain()
	rows = rows[:0]
	for _, l := range links {
		size := machines.Text(fmt.Sprintf("size %d", l.size))
		rows = append(rows, machines.TableRow{Name: machines.Hex16(l.table).String(), Value: size})
	}
	p.tap.Table(viewChain, rows)
	p.checkChain(fault)
	p.followUnlinking(links)
	p.setLabels()
}

// followUnlinking lets go of the handlers that have left the chain. One that
// is unloading itself is kept until its CLOSE returns, to see what it leaves behind.
func (p *Probe) followUnlinking(links []link) {
	for i := range p.known.Handlers {
		h := &p.known.Handlers[i]
		h.Unlinked = !slices.ContainsFunc(links, func(l link) bool { return l.table == h.Table })
		if h.Unlinked && p.known.Starting {
			p.unplace(h)
		}
	}
	p.forgetHandlers(func(h handler) bool { return h.Unlinked && !p.isRunning(&h) })
}

// unplace takes back the symbols of a handler that a cold start has wiped.
func (p *Probe) unplace(h *handler) {
	for _, placed := range p.tap.Placements() {
		if placed.Addr == uint32(h.Table) {
			p.tap.Unplace(placed.Program)
			return
		}
	}
}

// isRunning reports that a handler has been called and has not returned.
func (p *Probe) isRunning(h *handler) bool {
	return slices.ContainsFunc(p.tap.OpenEvents(), func(e machines.OpenEvent) bool {
		return e.Kind == kindHandlerCall && e.Memo[memoTable] == uint32(h.Table)
	})
}

// setLabels names each device's table and routines: "Z.table", "Z.get". A
// loaded handler keeps its names while RESET has it out of HATABS.
func (p *Probe) setLabels() {
	var tables [26]uint16 // by letter; later entries hide earlier ones
	note := func(letter byte, table uint16) {
		if letter >= 'A' && letter <= 'Z' {
			tables[letter-'A'] = table
		}
	}
	for _, s := range p.mem.slots() {
		note(s.letter, s.table)
	}
	for _, h := range p.known.Handlers {
		if _, entered := p.mem.slotOf(h.Table); !entered && !h.Unlinked {
			note(h.Letter, h.Table)
		}
	}
	var labels []machines.Label
	for i, table := range tables {
		if table == 0 {
			continue
		}
		prefix := letterName(byte('A'+i)) + "."
		labels = append(labels, machines.Label{Name: prefix + "table", Addr: uint32(table), Group: groupTables})
		for e := range entryInit + 1 {
			labels = append(labels, machines.Label{Name: prefix + e.String(), Addr: uint32(p.mem.routine(table, e)), Group: groupTables})
		}
	}
	if !slices.Equal(labels, p.tap.Labels()) {
		p.tap.SetLabels(groupTables, labels...)
	}
}
