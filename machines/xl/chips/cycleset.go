package chips

import "math/bits"

// CycleSet is a set of the cycles of a scan line, and of the last few of the line
// before, which have negative numbers. A whole line's DMA is planned with a
// handful of operations on such sets.
type CycleSet struct{ Low, High uint64 }

// lookBack is how many cycles of the previous line a CycleSet can hold.
const lookBack = 8

// before holds, for each cycle from -lookBack, the set of the earlier ones.
var before = func() (sets [129]CycleSet) {
	for n := range sets {
		sets[n] = CycleSet{1<<n - 1, 1<<max(n-64, 0) - 1}
	}
	return sets
}()

// span is the cycles from the first up to, not including, the second.
func span(from, to int) CycleSet { return before[to+lookBack].without(before[from+lookBack]) }

func single(cycle int) CycleSet { return span(cycle, cycle+1) }

// every is the cycles that are a multiple of a step.
func every(step int) CycleSet {
	pattern := ^uint64(0) / (1<<step - 1)
	return CycleSet{pattern, pattern}
}

func (s CycleSet) or(t CycleSet) CycleSet      { return CycleSet{s.Low | t.Low, s.High | t.High} }
func (s CycleSet) and(t CycleSet) CycleSet     { return CycleSet{s.Low & t.Low, s.High & t.High} }
func (s CycleSet) without(t CycleSet) CycleSet { return CycleSet{s.Low &^ t.Low, s.High &^ t.High} }
func (s CycleSet) empty() bool                 { return s.Low|s.High == 0 }
func (s CycleSet) has(cycle int) bool          { return !s.and(single(cycle)).empty() }

// later moves every member on by fewer than 64 cycles.
func (s CycleSet) later(n uint) CycleSet { return CycleSet{s.Low << n, s.High<<n | s.Low>>(64-n)} }

// nextLine renumbers the set for the following scan line.
func (s CycleSet) nextLine() CycleSet { return CycleSet{Low: s.High >> (CyclesPerLine - 64)} }

// first is the earliest member, or a cycle past the end of the line if there is none.
func (s CycleSet) first() int {
	if s.Low != 0 {
		return bits.TrailingZeros64(s.Low) - lookBack
	}
	return bits.TrailingZeros64(s.High) + 64 - lookBack
}

// rest is the set without its first member.
func (s CycleSet) rest() CycleSet {
	if s.Low != 0 {
		return CycleSet{s.Low & (s.Low - 1), s.High}
	}
	return CycleSet{0, s.High & (s.High - 1)}
}

// deferredBy moves each member that is busy to the next cycle that is not. Adding
// a bit to a run of ones carries it to the end of the run.
func (s CycleSet) deferredBy(busy CycleSet) CycleSet {
	low, carry := bits.Add64(busy.Low, s.Low&busy.Low, 0)
	high, _ := bits.Add64(busy.High, s.High&busy.High, carry)
	return CycleSet{low, high}.or(s).without(busy)
}

// Between is the members from one cycle up to, not including, another.
func (s CycleSet) Between(from, to int) CycleSet { return s.and(span(from, to)) }

// Count is the number of members.
func (s CycleSet) Count() int { return bits.OnesCount64(s.Low) + bits.OnesCount64(s.High) }

// Next is the first member from a cycle on, or a cycle past the end of the line.
func (s CycleSet) Next(from int) int {
	return s.without(before[min(from, CyclesPerLine)+lookBack]).first()
}

// Nth is the member that has n others before it.
func (s CycleSet) Nth(n int) int {
	switch low := bits.OnesCount64(s.Low); {
	case n < low:
		return nthBit(s.Low, n) - lookBack
	case n == low+bits.OnesCount64(s.High)-1: // the last, which is the one most often wanted
		return bits.Len64(s.High) - 1 + 64 - lookBack
	default:
		return nthBit(s.High, n-low) + 64 - lookBack
	}
}

// nthBit finds a set bit by its rank, without a loop: first its byte, from the
// running totals of all eight at once, and then its place in that byte.
func nthBit(word uint64, n int) int {
	const ones, tops = 0x0101010101010101, 0x8080808080808080
	counts := word - word>>1&(0x55*ones)
	counts = counts&(0x33*ones) + counts>>2&(0x33*ones)
	totals := (counts + counts>>4) & (0x0F * ones) * ones
	shift := bits.TrailingZeros64(((totals|tops)-uint64(n+1)*ones)&tops) & 56
	return shift + int(nthBitOfByte[byte(word>>shift)][(n-int(byte(totals<<8>>shift)))&7])
}

var nthBitOfByte = func() (places [256][8]byte) {
	for value := range places {
		for n, rest := 0, uint(value); rest != 0; n, rest = n+1, rest&(rest-1) {
			places[value][n] = byte(bits.TrailingZeros(rest))
		}
	}
	return places
}()
