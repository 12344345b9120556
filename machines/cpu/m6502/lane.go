package m6502

// Lane is a short cut past the Bus. Most cycles only read plain memory while
// nothing else is due, and a board that can see such a stretch coming lends it
// to the CPU, which then runs on by itself. The zero Lane is closed: every cycle
// is a call on the Bus, and Step runs one instruction.
type Lane struct {
	Cycles int // that are left. The Bus must count off any that come to it

	// Step goes on to the next instruction unless it is at one of Stops or Alert
	// is set. It counts those in Passed, and leaves the latest's address in Began.
	Passed int
	Began  uint16
	Alert  *bool
	Stops  *Addresses

	Watched *Addresses      // at which Bus.Read must be called
	Pages   [256]*[256]byte // nil for a page that only the Bus can read, which page 0 may not be
}

// Addresses has a bit for each address.
type Addresses [0x10000 / 64]uint64

func (a *Addresses) has(addr uint16) bool { return a[uint(addr)/64]>>(addr%64)&1 != 0 }

// goesOn reports whether the CPU may run the next instruction without telling anyone.
func (c *CPU) goesOn() bool {
	l := &c.Lane
	if l.Cycles <= 0 || *l.Alert || l.Stops.has(c.PC) {
		return false
	}
	l.Began, l.Passed = c.PC, l.Passed+1
	return true
}

// fetch is a cycle of Bus.Fetch.
func (c *CPU) fetch(addr uint16) byte {
	if page := c.Lane.Pages[high(addr)]; page != nil && c.Lane.Cycles > 0 {
		c.Lane.Cycles--
		return page[byte(addr)]
	}
	return c.bus.Fetch(addr)
}

// read is a cycle of Bus.Read.
func (c *CPU) read(addr uint16) byte {
	if page := c.Lane.Pages[high(addr)]; page != nil && c.Lane.Cycles > 0 && !c.Lane.Watched.has(addr) {
		c.Lane.Cycles--
		return page[byte(addr)]
	}
	return c.bus.Read(addr)
}

func (c *CPU) write(addr uint16, value byte) { c.bus.Write(addr, value) }

// decodeInLane is decode in one go. It does nothing and returns nil unless the
// instruction's own bytes and first cycles all lie in the lane.
func (c *CPU) decodeInLane() (in *instruction, operand uint16) {
	const mostCycles, longest = 3, 3
	l, at := &c.Lane, uint(byte(c.PC))
	code := l.Pages[high(c.PC)]
	if code == nil || l.Cycles < mostCycles || at > 256-longest {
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
