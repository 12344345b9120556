package isa68000

import "strings"

// A mode is a way to write an operand. The first twelve are the effective
// addresses, in the order of their encodings.
type mode uint8

const (
	dataRegister mode = iota
	addressRegister
	indirect
	postincrement
	predecrement
	displaced
	indexed
	absoluteShort
	absoluteLong
	pcDisplaced
	pcIndexed
	immediate
	registerList
	conditionCodes
	statusRegister
	userStack
	modeCount
)

// modeNames show each mode by example.
var modeNames = [modeCount]string{
	"dn", "an", "(an)", "(an)+", "-(an)", "d(an)", "d(an,xn)", "addr.w", "addr.l", "d(pc)", "d(pc,xn)", "#value",
	"a register list", "ccr", "sr", "usp",
}

func (m mode) String() string { return modeNames[m] }

// modes is a set of them.
type modes uint16

// The categories of effective address, as Motorola's manual names them.
const (
	anyAddress       modes = 1<<registerList - 1
	absolute         modes = 1<<absoluteShort | 1<<absoluteLong
	data                   = anyAddress &^ (1 << addressRegister)
	memory                 = data &^ (1 << dataRegister)
	alterable              = anyAddress &^ (1<<pcDisplaced | 1<<pcIndexed | 1<<immediate)
	control                = memory &^ (1<<postincrement | 1<<predecrement | 1<<immediate)
	dataAlterable          = data & alterable
	memoryAlterable        = memory & alterable
	controlAlterable       = control & alterable
)

func (s modes) has(m mode) bool { return s>>m&1 != 0 }

func (s modes) String() string {
	var names []string
	for m := range modeCount {
		if s.has(m) {
			names = append(names, m.String())
		}
	}
	return strings.Join(names, " | ")
}

// addressField returns the six bits of an effective address.
func addressField(m mode, register uint16) uint16 {
	if m >= absoluteShort {
		return 7<<3 | uint16(m-absoluteShort)
	}
	return uint16(m)<<3 | register
}

// splitField is the reverse of addressField. Spare encodings give modes that
// are no effective address.
func splitField(field uint16) (m mode, register uint16) {
	m, register = mode(field>>3&7), field&7
	if m == absoluteShort {
		return m + mode(register), 0
	}
	return m, register
}

// registerNames are numbered as in an index word or a register list.
var registerNames = [16]string{
	"d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7", "a0", "a1", "a2", "a3", "a4", "a5", "a6", "sp",
}

const firstAddressRegister = 8

// An index word holds the register in its top four bits, then its size; the low
// byte is the displacement.
const (
	indexShift = 12
	indexLong  = 1 << 11
)

// fitsShort reports whether an address is what its low word sign-extends to.
func fitsShort(addr int64) bool { return addr <= 0xFFFFFFFF && int32(addr) == int32(int16(addr)) }
