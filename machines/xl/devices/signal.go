package devices

import (
	"slices"
	"sort"

	"rollcall/machines/state"
	"rollcall/machines/xl/chips"
)

// Peripherals keep their own time. It is counted here in the cycles of an NTSC
// machine; those of a PAL one are 1% longer, which no peripheral minds.
const (
	second      chips.Time = 1_789_773
	millisecond            = second / 1000

	bitsPerByte = 10 // a low start bit, the data from its lowest bit, a high stop bit
)

// Burst is bytes sent one straight after another.
type Burst struct {
	Start, BitTime chips.Time
	Data           state.Blob
}

func (b Burst) end() chips.Time { return b.Start + chips.Time(b.Data.Len())*bitsPerByte*b.BitTime }

// nextLow is the first time from t on at which the burst holds the line low.
func (b Burst) nextLow(t chips.Time) chips.Time {
	data := b.Data.Bytes()
	for n := max(t-b.Start, 0) / max(b.BitTime, 1); n < chips.Time(len(data))*bitsPerByte; n++ {
		if framed := 1<<(bitsPerByte-1) | int(data[n/bitsPerByte])<<1; framed>>(n%bitsPerByte)&1 == 0 {
			return max(t, b.Start+n*b.BitTime)
		}
	}
	return chips.Never
}

// Signal is the level of a line through time: high, but for bursts in order of their start.
type Signal []Burst

func (s Signal) nextLow(t chips.Time) chips.Time {
	begun := sort.Search(len(s), func(i int) bool { return s[i].Start > t })
	for _, burst := range s[max(begun-1, 0):] {
		if low := burst.nextLow(t); low != chips.Never {
			return low
		}
	}
	return chips.Never
}

func (s Signal) valid() bool {
	return !slices.ContainsFunc(s, func(b Burst) bool {
		return b.Start < 0 || b.Start > chips.Never/2 || b.BitTime < 0 || b.BitTime > second
	})
}
