// Package chips holds the XL's custom chips: ANTIC and GTIA, which together are
// Video, POKEY, and the PIA.
//
// A chip is a plain value with no pointers; what it is wired to is passed to its
// methods. None runs cycle by cycle. Each works out when it next needs attention,
// and otherwise catches up when the CPU touches it. To peek at a register, read
// it from a copy of the chip.
//
// Timings follow Avery Lee's Altirra Hardware Reference Manual, and so does the
// numbering of the cycles of a scan line, 0 to 113.
package chips

import "math"

// Time counts machine cycles from power-on.
type Time int64

// Never is later than any time, with room to add a delay to it.
const Never Time = math.MaxInt64 / 2

// Pages is the address space as ANTIC sees it, 256 bytes at a time.
type Pages [256]*[256]byte

func (p *Pages) read(addr uint16) byte { return p[addr>>8][byte(addr)] }
