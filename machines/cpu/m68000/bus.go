package m68000

// Bus is the world outside the chip. Each access adds its time to the CPU's
// Cycles: four, and any waits. Addresses have all 32 bits, of which the chip has
// pins for 24; a word's is even. An access that nothing answers calls BusError.
type Bus interface {
	Read8(addr uint32) uint8
	Read16(addr uint32) uint16
	Write8(addr uint32, value uint8)
	Write16(addr uint32, value uint16)
	// Fetch reads a word of the program. It may call MapCode to be spared the next.
	Fetch(addr uint32) uint16
	// Peek reads a word in no time and with no side effect.
	Peek(addr uint32) uint16

	// Acknowledge is the cycle that asks for an interrupt's vector.
	Acknowledge(level uint8) (vector uint8)
	// Alarm is called between instructions, once the cycle given to SetAlarm has come.
	Alarm()
	// ResetDevices is the pulse of the RESET instruction.
	ResetDevices()
}

// BusCycle is the length of an access with no waits.
const BusCycle = 4

// code is plain memory from which the CPU fetches without calling the bus.
type code struct {
	base  uint32
	bytes []byte
	slot  int64 // a fetch starts on a cycle that has none of these bits
}

// MapCode lets the CPU fetch from plain memory at base, until UnmapCode. Each
// fetch waits for a multiple of every cycles, a power of two.
func (c *CPU) MapCode(base uint32, bytes []byte, every int64) { c.code = code{base, bytes, every - 1} }

// UnmapCode sends fetches to the bus again.
func (c *CPU) UnmapCode() { c.code.bytes = nil }

func (c *CPU) idle(cycles int) { c.Cycles += int64(cycles) }

// next takes the word in IRC, and fetches the one after it.
func (c *CPU) next() uint16 {
	word := c.IRC
	c.PC += 2
	if at, bytes := uint(c.PC+2-c.code.base), c.code.bytes; at+1 < uint(len(bytes)) {
		c.Cycles = (c.Cycles+c.code.slot)&^c.code.slot + BusCycle
		c.IRC = uint16(bytes[at])<<8 | uint16(bytes[at+1])
	} else {
		c.IRC = c.bus.Fetch((c.PC + 2) &^ 1)
	}
	return word
}

func (c *CPU) nextLong() uint32 { return uint32(c.next())<<16 | uint32(c.next()) }

// longFromQueue is nextLong, but leaves the second word in IRC.
func (c *CPU) longFromQueue() uint32 {
	high := c.next()
	return uint32(high)<<16 | uint32(c.IRC)
}

// prefetch moves the next instruction into IR. Every instruction does it once.
func (c *CPU) prefetch() { c.IR = c.next() }

// aim is the first half of a jump: it fetches the target's first word into IRC.
func (c *CPU) aim(target uint32) {
	c.aligned(target, Fetch)
	c.PC = target - 4
	c.next()
}

// jump is aim and prefetch in one.
func (c *CPU) jump(target uint32) {
	c.aligned(target, Fetch)
	c.PC = target - 4
	c.next()
	c.prefetch()
}

// aligned is where a word at an odd address faults.
func (c *CPU) aligned(addr uint32, access Access) {
	if addr&1 != 0 {
		c.addressError(addr, access)
	}
}

func (c *CPU) push(value uint32) {
	c.R[SP] -= 4
	write(c, c.R[SP], value)
}

func (c *CPU) pop() uint32 {
	value := read[uint32](c, c.R[SP])
	c.R[SP] += 4
	return value
}

func read[T size](c *CPU, addr uint32) T {
	if isByte[T]() {
		return T(c.bus.Read8(addr))
	}
	if c.aligned(addr, Read); isLong[T]() {
		return T(uint32(c.bus.Read16(addr))<<16 | uint32(c.bus.Read16(addr+2)))
	}
	return T(c.bus.Read16(addr))
}

func write[T size](c *CPU, addr uint32, value T) {
	if isByte[T]() {
		c.bus.Write8(addr, uint8(value))
		return
	}
	if c.aligned(addr, Write); isLong[T]() {
		c.bus.Write16(addr, uint16(uint32(value)>>16))
		addr += 2
	}
	c.bus.Write16(addr, uint16(value))
}

// writeDown is write, but a long goes low word first.
func writeDown[T size](c *CPU, addr uint32, value T) {
	if !isLong[T]() {
		write(c, addr, value)
		return
	}
	c.aligned(addr+2, Write)
	c.bus.Write16(addr+2, uint16(value))
	c.bus.Write16(addr, uint16(uint32(value)>>16))
}

// deadBus is what an instruction runs out against after a fault.
type deadBus struct{}

func (deadBus) Read8(uint32) uint8      { return 0 }
func (deadBus) Read16(uint32) uint16    { return 0 }
func (deadBus) Write8(uint32, uint8)    {}
func (deadBus) Write16(uint32, uint16)  {}
func (deadBus) Fetch(uint32) uint16     { return 0 }
func (deadBus) Peek(uint32) uint16      { return 0 }
func (deadBus) Acknowledge(uint8) uint8 { return 0 }
func (deadBus) Alarm()                  {}
func (deadBus) ResetDevices()           {}
