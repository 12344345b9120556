package machines

import "encoding/binary"

// Access is a read or write of one byte.
type Access struct {
	Addr     uint32
	Old, New byte // the same, for a read
	Write    bool
	Port     bool   // Addr is an I/O port
	By       string // who did it, if not the CPU: "disk DMA", "blitter"
	PC       uint32 // of the instruction being run
}

// Reading reports whether anyone watches reads of an address. If so, the bus
// calls Read. Instruction fetches are not reported.
func (t *Tap) Reading(addr uint32) bool { return t.reads.has(addr) }

// ReadingWord is Reading for both bytes at an even address.
func (t *Tap) ReadingWord(addr uint32) bool { return t.reads[addr/64]>>(addr%64)&3 != 0 }

// Read reports a read, and the value that it got.
func (t *Tap) Read(addr uint32, value byte) {
	if t.reads.has(addr) && !t.access(Access{Addr: addr, Old: value, New: value}) {
		t.reads.remove(addr)
	}
}

// Writing must be called for every write, with the address as the CPU sees it.
// It reports whether anyone watches. If so, the bus calls Write.
func (t *Tap) Writing(addr uint32) bool {
	t.written[footprintSlot(addr)] = 1
	return t.writes.has(addr)
}

// WritingWord is Writing for both bytes at an even address.
func (t *Tap) WritingWord(addr uint32) bool {
	t.written[footprintSlot(addr)] = 1
	return t.writes[addr/64]>>(addr%64)&3 != 0
}

// Write reports a write by the CPU, and the value that it replaces.
func (t *Tap) Write(addr uint32, old, value byte) { t.WriteBy("", addr, old, value) }

// WriteBy reports a write by something other than the CPU. It needs no call of
// Writing before it.
func (t *Tap) WriteBy(by string, addr uint32, old, value byte) {
	if t.Writing(addr) && !t.access(Access{Addr: addr, Old: old, New: value, Write: true, By: by}) {
		t.writes.remove(addr)
	}
}

// Poked tells the probe's guards that a Poke input has changed memory.
func (t *Tap) Poked(r Range) {
	for addr := r.First; t.auditing() && addr <= r.Last; addr++ {
		t.noteWritten(addr)
	}
	for _, guard := range t.saved.Guards {
		if !guard.Read && guard.First <= r.Last && r.First <= guard.Last {
			t.probe.Touched(guard, Access{Addr: max(r.First, guard.First), Write: true, By: "poke", PC: t.saved.PC})
		}
	}
}

// Port reports an access to an I/O port. Call it for every one.
func (t *Tap) Port(port uint32, value byte, write bool) {
	if t.observer.Accessed(Access{Addr: port, Old: value, New: value, Write: write, Port: true, PC: t.saved.PC}) {
		t.alert = true
	}
}

// access passes an access on, and reports whether anyone wanted it.
func (t *Tap) access(a Access) bool {
	a.PC, t.alert = t.saved.PC, true
	wanted := t.observer.Accessed(a)
	if t.auditing() && t.auditAccess(a) {
		wanted = true
	}
	if nextGuard(t.saved.Guards, 0, &a) >= 0 {
		t.accesses = append(t.accesses, a)
		return true
	}
	return wanted
}

// TakeFootprint returns what has been written since it was last called.
func (t *Tap) TakeFootprint() Footprint {
	var footprint Footprint
	const gather = 0x0102040810204080 // moves the low bits of eight bytes into the top one
	for i := 0; i < footprintSize; i += 8 {
		if eight := binary.LittleEndian.Uint64(t.written[i:]); eight != 0 {
			footprint[i/64] |= eight * gather >> 56 << (i % 64)
		}
	}
	clear(t.written[:])
	return footprint
}
