package probe

import (
	"cmp"
	"slices"

	"rollcall/machines"
)

// block is memory that GEMDOS has been seen to give out. Its own lists are no
// use, since no two ROMs keep them in the same place.
type block struct {
	Addr, Size uint32
	Owner      uint32 // a basepage
	Resident   bool
}

func (b block) memory() machines.Range { return machines.Span(b.Addr, b.Size) }

func overlap(a, b machines.Range) bool { return a.First <= b.Last && b.First <= a.Last }

// maxBlocks bounds what the probe keeps.
const maxBlocks = 1024

// ownerOS owns all that no program does.
const ownerOS = "OS"

// blockAt finds the block that holds an address.
func (p *Probe) blockAt(addr uint32) *block {
	if i := slices.IndexFunc(p.known.Blocks, func(b block) bool { return b.memory().Has(addr) }); i >= 0 {
		return &p.known.Blocks[i]
	}
	return nil
}

// ownerOf names the program that an address belongs to, or returns "".
func (p *Probe) ownerOf(addr uint32) string {
	for _, g := range p.known.Programs {
		if addr >= g.Basepage && addr < g.End {
			return g.File
		}
	}
	switch b := p.blockAt(addr); {
	case b != nil:
		return p.nameOf(b.Owner)
	case p.mem.inROM(addr):
		return "ROM"
	}
	return ""
}

// followMemory takes note of a GEMDOS call that has succeeded.
func (p *Probe) followMemory(fn uint16, call *machines.OpenEvent, result uint32) {
	size, b := call.Args.Int("size"), p.blockAt(uint32(call.Args.Int("block")))
	switch {
	case (fn == fnMalloc || fn == fnMxalloc) && size > 0 && result != 0:
		p.allocated(result, uint32(size))
	case fn == fnMfree && b != nil:
		p.shrink(*b, 0, call.PC)
	case fn == fnMshrink && b != nil:
		p.shrink(*b, uint32(size), call.PC)
	}
}

func (p *Probe) allocated(addr, size uint32) {
	k, fresh := &p.known, block{Addr: addr, Size: size, Owner: p.running()}
	k.Blocks = slices.DeleteFunc(k.Blocks, func(old block) bool { return overlap(old.memory(), fresh.memory()) })
	if len(k.Blocks) < maxBlocks {
		k.Blocks = append(k.Blocks, fresh)
		slices.SortFunc(k.Blocks, func(a, b block) int { return cmp.Compare(a.Addr, b.Addr) })
	}
}

// shrink gives back all of a block but its first bytes, as the instruction at pc asked.
func (p *Probe) shrink(b block, keep, pc uint32) {
	if keep >= b.Size {
		return
	}
	p.checkFreed(machines.Span(b.Addr+keep, b.Size-keep), b, pc)
	if i := slices.Index(p.known.Blocks, b); keep == 0 && i >= 0 {
		p.known.Blocks = slices.Delete(p.known.Blocks, i, i+1)
	} else if i >= 0 {
		p.known.Blocks[i].Size = keep
	}
	switch g := p.programAt(b.Addr); {
	case g == nil:
	case keep == 0:
		p.unloaded(*g)
	case g.End > b.Addr+keep:
		g.End = b.Addr + keep
		p.placeSymbols(*g)
	}
}

func (p *Probe) freeMemory(q process) {
	for _, b := range slices.Clone(p.known.Blocks) {
		if b.Owner == q.Basepage && !b.Resident {
			p.shrink(b, 0, q.EndPC)
		}
	}
}

// keepMemory follows Ptermres, which cuts the program's own block short and keeps all its others.
func (p *Probe) keepMemory(q process) {
	if g := p.programAt(q.Basepage); g != nil {
		g.Resident = true
	}
	if b := p.blockAt(q.Basepage); b != nil {
		b.Owner = q.Basepage
		p.shrink(*b, q.Keep, q.EndPC)
	}
	for i := range p.known.Blocks {
		if b := &p.known.Blocks[i]; b.Owner == q.Basepage {
			b.Resident = true
		}
	}
}

func (p *Probe) readBlocks() (t machines.Table) {
	for _, b := range p.known.Blocks {
		use := "allocated"
		if p.programAt(b.Addr) != nil {
			use = "program"
		}
		t.Add(machines.MemoryAt(b.Addr), machines.Hex24(b.Addr), machines.Dec(b.Size),
			machines.Text(p.nameOf(b.Owner)), machines.Text(use), machines.Bool(b.Resident))
	}
	return t
}
