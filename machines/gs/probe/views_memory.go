package probe

import (
	"fmt"
	"strings"

	"rollcall/machines"
)

func (p *Probe) readSegments(t *machines.Table) {
	for _, s := range p.known.Segments {
		file := p.fileOf(s.User)
		if file == nil || !p.mem.present(s) {
			continue
		}
		name := ""
		if p.mem.isJumpTable(s) {
			name = "jump table"
		}
		for _, placed := range p.tap.Placements() {
			if placed.Addr == s.Addr && placed.Program == file.Program {
				name = placed.Section
			}
		}
		t.Add(machines.CodeAt(s.Addr), machines.Text(file.Name), machines.Text(name), machines.Hex24(s.Addr), machines.Dec(s.Size),
			machines.Hex16(s.User), machines.Hex24(s.Handle))
	}
}

var attributeBits = []bitName{
	{0x8000, "locked"}, {0x4000, "fixed"}, {0x0010, "in-one-bank"}, {0x0008, "not-special"}, {0x0004, "page-aligned"},
	{0x0002, "fixed-address"}, {0x0001, "fixed-bank"},
}

// userTypes goes by the top digit of a user ID.
var userTypes = []string{
	"Memory Manager", "application", "control program", "GS/OS", "tool set", "desk accessory", "run-time library",
	"System Loader", "firmware", "Tool Locator", "setup file",
}

func (p *Probe) readHandles(t *machines.Table) {
	all, broken := p.mem.blocks()
	for _, b := range all {
		owner := nameIn(userTypes, 0, b.user>>12, "type $%X")
		if file := p.fileOf(b.user); file != nil && file.Name != "" {
			owner = file.Name
		}
		meaning := bitWords(b.attributes, attributeBits)
		if level := b.attributes >> 8 & 3; level != 0 {
			meaning = append(meaning, fmt.Sprintf("purge-%d", level))
		}
		t.Add(machines.MemoryAt(b.addr), machines.Hex24(b.handle), machines.Hex24(b.addr), machines.Dec(b.size), machines.Hex16(b.user),
			machines.Text(owner), machines.Hex16(b.attributes), machines.Text(strings.Join(meaning, " ")))
	}
	if broken != 0 {
		t.Problemf("the list of handles is broken at $%06X: its block is out of order", broken)
	} else if len(all) == 0 {
		t.Problemf("the Memory Manager has not started")
	}
}
