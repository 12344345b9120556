package probe

import (
	"rollcall/disasm"
	"rollcall/machines"
)

// firmware is what the probe takes from the built-in firmware's symbols.
type firmware struct {
	cacheNewest    uint32 // the head of the cache's chain
	missingService uint32 // where the services that it lacks lead
}

// SetFirmware says whether the ROM is the built-in one, and gives what symbols there are for it.
func (p *Probe) SetFirmware(builtIn bool, program *disasm.Program) {
	if p.firmware = nil; !builtIn {
		return
	}
	p.firmware = &firmware{}
	p.firmware.cacheNewest, _ = program.Value("cache_newest")
	p.firmware.missingService, _ = program.Value("missing_service")
}

func (p *Probe) builtIn() bool { return p.firmware != nil }

// cachedBlock is an entry of either system's cache.
type cachedBlock struct{ device, volume, block, size, priority, data uint32 }

const (
	mostCached    = 1024
	deferredWrite = 0x8000
)

// builtInCache walks the CacheEntry chain of gs-tables.inc.
func (p *Probe) builtInCache() (blocks []cachedBlock) {
	const handle, device, volume, block, size, priority = 2, 6, 8, 10, 14, 16
	m := p.mem
	for e := m.word(p.firmware.cacheNewest); e != 0 && len(blocks) <= mostCached; e = m.word(e) {
		blocks = append(blocks, cachedBlock{
			m.word(e + device), m.word(e + volume), m.long(e + block), m.word(e + size), m.word(e + priority), m.pointer(m.pointer(e + handle)),
		})
	}
	return blocks
}

// applesCache walks the chain as it was observed in System 6.0.1, and reports whether
// every cell fits that layout. A cell is reached by a virtual pointer: an offset, and
// the place in a table of the handle that it is an offset into.
func (p *Probe) applesCache() (blocks []cachedBlock, fits bool) {
	const (
		newest, dpSegments, segmentHeader = 0x00A9B0, 0x4C, 0x0A

		older, newer, block, size, volume, device, priority, cellSize, data = 0x00, 0x04, 0x10, 0x14, 0x18, 0x1A, 0x1C, 0x1E, 0x24
	)
	m := p.mem
	for before, virtual := uint32(0), m.long(newest); virtual != 0 && len(blocks) <= mostCached; {
		cell := m.pointer(m.pointer(m.pointer(p.dp(dpSegments))+virtual>>16)) + virtual&0xFFFF + segmentHeader
		if m.long(cell+newer) != before || m.word(cell+cellSize) != m.word(cell+size)+data {
			return nil, false
		}
		blocks = append(blocks, cachedBlock{
			m.word(cell + device), m.word(cell + volume), m.long(cell + block), m.word(cell + size), m.word(cell + priority), cell + data,
		})
		before, virtual = virtual, m.long(cell+older)
	}
	return blocks, true
}

func (p *Probe) readCache(t *machines.Table) {
	var blocks []cachedBlock
	fits := true
	if p.builtIn() {
		blocks = p.builtInCache()
	} else {
		blocks, fits = p.applesCache()
	}
	switch {
	case !fits:
		t.Problemf("the cache is being changed, or is not laid out as System 6.0.1's is")
	case len(blocks) > mostCached:
		t.Problemf("the cache's chain does not end")
		return
	}
	for _, b := range blocks {
		note := ""
		if b.priority&deferredWrite != 0 {
			note = "deferred: newer than the disk"
		}
		t.Add(machines.MemoryAt(b.data), machines.Dec(b.device), machines.Text(p.nameOf(b.device)), machines.Dec(b.block),
			machines.Dec(b.size), machines.Hex16(b.priority), machines.Hex16(b.volume), machines.Hex24(b.data), machines.Text(note))
	}
}
