package probe

import (
	"fmt"
	"slices"

	"rollcall/machines"
	"rollcall/machines/xl/devices"
)

// maxLinks bounds the walk of a chain through garbage.
const maxLinks = 64

// link is a linkage table in the chain that RESET walks.
type link struct {
	table, size, next uint16
	valid             bool // its checksum holds
}

// tableSum adds up the bytes that a table's checksum covers, as SIO does a frame.
func (m memory) tableSum(table uint16) byte {
	bytes := m.bytes(table, tableNext)
	bytes[tableChecksum] = 0
	return devices.Checksum(bytes)
}

func (p *Probe) wantedChecksum(table uint16) byte {
	if p.known.PlainSums {
		return p.mem.tableSum(table)
	}
	return ^p.mem.tableSum(table)
}

func (p *Probe) checksumHolds(table uint16) bool {
	if p.known.PlainSums {
		return p.mem.byte(table+tableChecksum) == p.wantedChecksum(table)
	}
	return devices.Checksum(p.mem.bytes(table, tableNext)) == 0xFF
}

// chain follows the links from CHLINK, and says why if they have no proper end.
// It goes past a damaged table only if that is known to have been a handler's.
func (p *Probe) chain() (links []link, fault string) {
	for table := p.mem.word(chlink); table != 0; table = links[len(links)-1].next {
		switch {
		case slices.ContainsFunc(links, func(l link) bool { return l.table == table }):
			return links, fmt.Sprintf("the chain loops: $%04X links back to $%04X", links[len(links)-1].table, table)
		case len(links) == maxLinks:
			return links, fmt.Sprintf("the chain has no end within %d tables", maxLinks)
		}
		l := link{table, p.mem.word(table + tableSize), p.mem.word(table + tableNext), p.checksumHolds(table)}
		if links = append(links, l); !l.valid && p.handlerAt(table) == nil {
			break
		}
	}
	return links, ""
}

// awaitsChecksum reports that the OS is still linking a table, which it seals last of all.
func (p *Probe) awaitsChecksum(table uint16) bool {
	return p.known.Load.Event != 0 && p.known.Load.Table == table ||
		slices.ContainsFunc(p.tap.OpenEvents(), func(e machines.OpenEvent) bool {
			return e.Kind == kindHandlerCall && e.Memo == machines.Memo{memoTable: uint32(table), memoEntry: uint32(entryInit)}
		})
}

// origin says how a handler came.
func (h *handler) origin() string {
	switch {
	case h.onDemand():
		return fmt.Sprintf("Type 4, from $%02X", h.Offer.Device)
	case h.Offer != offer{}:
		return fmt.Sprintf("Type 3, from $%02X", h.Offer.Device)
	}
	return "linked by a program"
}

func (p *Probe) readChain() (t machines.Table) {
	links, fault := p.chain()
	for _, l := range links {
		s, _ := p.mem.slotOf(l.table)
		letter, note := s.letter, ""
		if h := p.handlerAt(l.table); h != nil {
			letter, note = h.Letter, h.origin()
		}
		switch {
		case l.valid:
		case p.awaitsChecksum(l.table):
			note = "being linked"
		default:
			t.Problemf("the table at $%04X has the checksum $%02X, not $%02X: RESET will stop there",
				l.table, p.mem.byte(l.table+tableChecksum), p.wantedChecksum(l.table))
		}
		t.Add(machines.MemoryAt(l.table), machines.Hex16(l.table), machines.Text(letterName(letter)), machines.Dec(l.size),
			machines.Bool(l.valid), machines.Hex16(l.next), machines.Text(note))
	}
	if fault != "" {
		t.Problemf("%s", fault)
	}
	return t
}
