package chips

import "rollcall/machines"

// Cycle is a tick of the CPU's clock.
type Cycle = machines.Cycle

// Rate is the CPU's cycles in a second, as on a European machine.
const Rate = 8_021_248

// Millisecond is close enough for mechanical things.
const Millisecond = Rate / 1000

const (
	never = machines.Never
	// Undriven is read from a register that answers and puts nothing on the bus.
	Undriven = 0xFF
	// ramMask covers the even addresses that the MMU's counters can hold.
	ramMask = 1<<22 - 2
)

// Memory is the bus as a chip that masters it sees it.
type Memory interface {
	ReadWord(addr uint32) uint16
	WriteWord(addr uint32, value uint16)
}

// An address that is spread over three registers has its high byte in the first.
func addressByte(addr uint32, index byte) byte { return byte(addr >> (16 - 8*index)) }

func withAddressByte(addr uint32, index, value byte) uint32 {
	shift := 16 - 8*index
	return (addr&^(0xFF<<shift) | uint32(value)<<shift) & ramMask
}

// half is the byte of a word that lies at an even or an odd register.
func half(word uint16, reg byte) byte { return byte(word >> (^reg & 1 * 8)) }

func setHalf(word *uint16, reg, value byte) {
	shift := ^reg & 1 * 8
	*word = *word&^(0xFF<<shift) | uint16(value)<<shift
}

func bitIf(condition bool, bit byte) byte {
	if condition {
		return bit
	}
	return 0
}
