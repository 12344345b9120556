package chips

import "math"

// Time counts machine cycles from power-on.
type Time int64

// Never is later than any time, with room to add a delay to it.
const Never Time = math.MaxInt64 / 2

// Pages is the address space as ANTIC sees it, 256 bytes at a time.
type Pages [256]*[256]byte

func (p *Pages) read(addr uint16) byte { return p[addr>>8][byte(addr)] }
