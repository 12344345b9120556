package m6502

// Lane is a short cut past the Bus. Most cycles only read plain memory while
// nothing else is due, and a board that can see such a stretch coming lends it
// to the CPU, which then counts those cycles off by itself. The zero Lane is
// closed: every cycle is a call on the Bus.
type Lane struct {
	Cycles  int              // that are left. The Bus must count off any that come to it
	Pages   *[256]*[256]byte // nil for a page that only the Bus can read, which page 0 may not be
	Watched *[1024]uint64    // a bit for each address at which Bus.Read must be called
}

// fetch is a cycle of Bus.Fetch.
func (c *CPU) fetch(addr uint16) byte {
	if l := &c.Lane; l.Cycles > 0 {
		if page := l.Pages[addr>>8]; page != nil {
			l.Cycles--
			return page[byte(addr)]
		}
	}
	return c.bus.Fetch(addr)
}

// read is a cycle of Bus.Read.
func (c *CPU) read(addr uint16) byte {
	if l := &c.Lane; l.Cycles > 0 && l.Watched[addr/64]>>(addr%64)&1 == 0 {
		if page := l.Pages[addr>>8]; page != nil {
			l.Cycles--
			return page[byte(addr)]
		}
	}
	return c.bus.Read(addr)
}

func (c *CPU) write(addr uint16, value byte) { c.bus.Write(addr, value) }

// decodeInLane is decode in one go, for the commonest modes. It does nothing and
// returns nil unless all their cycles lie in the lane.
func (c *CPU) decodeInLane() (in *instruction, operand uint16) {
	const mostCycles, longest = 3, 3
	l, at := &c.Lane, byte(c.PC)
	if l.Cycles < mostCycles || at > 256-longest {
		return nil, 0
	}
	code := l.Pages[c.PC>>8]
	if code == nil {
		return nil, 0
	}
	in, low := &opcodes[code[at]], code[at+1]
	switch in.mode {
	case implied:
		c.PC, l.Cycles = c.PC+1, l.Cycles-2
		return in, uint16(low)
	case immediate, zeroPage:
		c.PC, l.Cycles = c.PC+2, l.Cycles-2
		return in, uint16(low)
	case zeroPageX:
		c.PC, l.Cycles = c.PC+2, l.Cycles-3
		return in, uint16(low + c.X)
	case absolute:
		c.PC, l.Cycles = c.PC+3, l.Cycles-3
		return in, word(low, code[at+2])
	default:
		c.PC, l.Cycles = c.PC+2, l.Cycles-2
		return in, c.address(in.mode, low)
	}
}
