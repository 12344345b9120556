package machines

// Range is the addresses from First to Last, both included.
type Range struct{ First, Last uint32 }

// Span returns the range of size bytes, at least one, that starts at addr.
func Span[A, S integer](addr A, size S) Range {
	return Range{uint32(addr), uint32(addr) + max(uint32(size), 1) - 1}
}

// Has reports whether an address is in the range.
func (r Range) Has(addr uint32) bool { return addr >= r.First && addr <= r.Last }

// addressSet has a bit for each address of a CPU.
type addressSet []uint64

func newAddressSet(bits int) addressSet { return make(addressSet, 1<<bits/64) }

func (s addressSet) has(addr uint32) bool { return s[addr/64]>>(addr%64)&1 != 0 }
func (s addressSet) remove(addr uint32)   { s[addr/64] &^= 1 << (addr % 64) }

// add ignores addresses that the CPU does not have, since they often come out
// of tables in guest memory.
func (s addressSet) add(r Range) {
	last := min(r.Last, uint32(len(s))*64-1)
	for addr := r.First; addr <= last; addr++ {
		s[addr/64] |= 1 << (addr % 64)
	}
}

const footprintSize = 1 << 15

// footprintSlot folds the addresses of any CPU into a footprint's slots, one
// for both bytes of a word.
func footprintSlot(addr uint32) uint32 { return (addr>>1 ^ addr>>16) % footprintSize }

// Footprint records which addresses may have been written during some stretch
// of time. It never misses one, so a search for a write can skip the stretch.
type Footprint [footprintSize / 64]uint64

// Has reports whether an address may have been written.
func (f *Footprint) Has(addr uint32) bool { return addressSet(f[:]).has(footprintSlot(addr)) }

// Merge adds another footprint's addresses.
func (f *Footprint) Merge(other *Footprint) {
	for i, word := range other {
		f[i] |= word
	}
}
