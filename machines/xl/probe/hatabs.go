package probe

import (
	"fmt"

	"rollcall/machines"
)

const (
	slotCount  = 12
	slotLength = 3
)

// slot is an entry of HATABS that is in use.
type slot struct {
	index  int
	letter byte
	table  uint16
}

func (s slot) addr() uint16 { return hatabs + uint16(s.index*slotLength) }

func (m memory) slots() []slot {
	var slots []slot
	for index := range slotCount {
		s := slot{index: index}
		if s.letter, s.table = m.byte(s.addr()), m.word(s.addr()+1); s.letter != 0 {
			slots = append(slots, s)
		}
	}
	return slots
}

// slotOf finds the entry that points to a table.
func (m memory) slotOf(table uint16) (slot, bool) {
	for _, s := range m.slots() {
		if s.table == table {
			return s, true
		}
	}
	return slot{}, false
}

// slotFault says why CIO could not use an entry, or returns "".
func (m memory) slotFault(s slot) string {
	switch {
	case s.letter <= ' ' || s.letter > '~':
		return fmt.Sprintf("$%02X is no device's letter", s.letter)
	case s.table < stackPage+0x100 || m.bank(s.table) == "io":
		return fmt.Sprintf("no table can be at $%04X", s.table)
	}
	for e := range entryInit {
		// A handler may leave a vector that it does not use at 0, but not all of them.
		if routine := m.routine(s.table, e); routine > 1 && m.bank(routine) != "io" {
			return ""
		}
	}
	return fmt.Sprintf("no vector of the table at $%04X leads to code", s.table)
}

// residents are the ROM's own handlers, by their tables.
var residents = map[uint16]string{
	0xE400: "screen editor", 0xE410: "display", 0xE420: "keyboard", 0xE430: "printer", 0xE440: "cassette",
}

func (p *Probe) readHATABS() (t machines.Table) {
	slots := p.mem.slots()
	for i, s := range slots {
		note := residents[s.table]
		if h := p.handlerAt(s.table); h != nil {
			note = h.origin()
		}
		for _, later := range slots[i+1:] {
			if later.letter == s.letter { // CIO searches from the end
				note = fmt.Sprintf("hidden by slot %d", later.index)
			}
		}
		if fault := p.mem.slotFault(s); fault != "" {
			note = "broken"
			t.Problemf("slot %d at $%04X: %s", s.index, s.addr(), fault)
		}
		t.Add(machines.MemoryAt(s.table), machines.Dec(s.index), machines.Text(letterName(s.letter)),
			machines.Hex16(s.table), machines.Text(p.mem.bank(s.table)), machines.Text(note))
	}
	return t
}
