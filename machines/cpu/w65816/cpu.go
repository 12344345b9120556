// Package w65816 is the WDC 65C816, in native and emulation mode, exact to the cycle.
//
// The chip tells the bus which of its cycles touch memory, and the core makes calls
// on its Bus for those alone. The others it only counts, in Quiet. So it does with
// the bytes of the program, where the bus lets it read them straight from a page.
//
// Step fetches an opcode with its operand. The instruction is then an addressing
// mode, which makes the cycles up to the data, handed to an operation; the table in
// opcodes.go pairs them.
package w65816

import (
	"encoding/binary"

	"rollcall/machines/cpu"
)

// Page is 256 bytes of memory, at an address that ends in $00.
type Page = [256]byte

// Bus is the world outside the chip. It counts a cycle for each byte that it moves.
type Bus interface {
	Read(addr uint32) byte
	Write(addr uint32, value byte)
	// ReadWord and WriteWord move two bytes of one page, the low one first.
	ReadWord(addr uint32) uint16
	WriteWord(addr uint32, value uint16)
	// Vector reads a byte of an interrupt vector, with the VPB line low.
	Vector(addr uint16) byte
	// Code returns the page in which an instruction starts, or nil if its bytes
	// must come through Fetch. The answer holds until Remapped is called.
	Code(addr uint32) *Page
	// Fetch reads a byte of the program.
	Fetch(addr uint32) byte
}

// The bits of the status register.
const (
	FlagC = 1 << iota
	FlagZ
	FlagI
	FlagD
	FlagX // the index registers have 8 bits; in emulation mode, B on the stack
	FlagM // the accumulator and memory have 8 bits
	FlagV
	FlagN
)

// The bits of DecodeMode. With none, the chip is in emulation mode.
const (
	ModeWideA = 1 << iota
	ModeWideIndex
	ModeNative
	ModeDataBankZero // and the program is in another bank
)

const (
	addressMask = 1<<24 - 1
	stackPage   = 0x100 // in emulation mode
	noPage      = addressMask
)

// State is all that the CPU remembers between instructions.
type State struct {
	A, X, Y, S, D, PC uint16
	DBR, PBR, P       byte
	E                 bool

	// IRQ is the level of the interrupt line. NMI is set for a pulse on the other
	// line, and the CPU clears it.
	IRQ, NMI bool

	Waiting bool // after WAI or STP
	Stopped bool // after STP
}

// CPU is a 65816 wired to a bus.
type CPU struct {
	State
	// Quiet counts the cycles that made no call on the Bus. The board takes them.
	Quiet int

	operand  uint32 // the bytes after the opcode, and then perhaps some others
	code     *Page
	codePage uint32
	modes    *[addressMask + 1]byte // how the instruction at each address last ran

	bus   Bus
	track cpu.Tracker
}

// New returns a CPU in emulation mode, with interrupts masked and an empty stack.
// Reset starts it at the reset vector.
func New(bus Bus, track cpu.Tracker) *CPU {
	return &CPU{State: PowerOn(), codePage: noPage, modes: new([addressMask + 1]byte), bus: bus, track: track}
}

// PowerOn is the state of a new CPU.
func PowerOn() State { return State{S: stackPage | 0xFF, P: FlagM | FlagX | FlagI, E: true} }

// Remapped tells the CPU that what Bus.Code has answered may no longer hold.
func (c *CPU) Remapped() { c.codePage = noPage }

// Step runs one instruction, and then enters an interrupt if one is due.
// A waiting CPU spends one cycle instead.
func (c *CPU) Step() {
	if c.Waiting {
		c.wait()
		return
	}
	pc := c.NextPC()
	if pc>>8 != c.codePage {
		c.code, c.codePage = c.bus.Code(pc), pc>>8
	}
	c.modes[pc] = c.widths()
	var opcode byte
	if offset := int(byte(pc)); offset <= 0xFC && c.code != nil {
		bytes := binary.LittleEndian.Uint32(c.code[offset:])
		opcode, c.operand = byte(bytes), bytes>>8
		length := lengths[c.P>>4&3][opcode]
		c.PC += uint16(length)
		c.Quiet += int(length)
	} else {
		opcode = c.fetchInstruction()
	}
	opcodes[opcode](c)
	if c.NMI || c.IRQ && c.P&FlagI == 0 {
		c.takeInterrupt()
	}
}

func (c *CPU) fetchInstruction() (opcode byte) {
	opcode, c.operand = c.fetch(), 0
	for i := range lengths[c.P>>4&3][opcode] - 1 {
		c.operand |= uint32(c.fetch()) << (8 * i)
	}
	return opcode
}

func (c *CPU) fetch() byte {
	value := c.bus.Fetch(c.NextPC())
	c.PC++
	return value
}

// The bits that widths adds to M and X.
const (
	hasRun      = 0x01
	ranEmulated = 0x02
)

// widths is the mode in the form that is quickest to record.
func (c *CPU) widths() byte {
	if c.E {
		return FlagM | FlagX | hasRun | ranEmulated
	}
	return c.P&(FlagM|FlagX) | hasRun
}

func decodeMode(widths byte) (mode uint8) {
	if widths&FlagM == 0 {
		mode |= ModeWideA
	}
	if widths&FlagX == 0 {
		mode |= ModeWideIndex
	}
	if widths&ranEmulated == 0 {
		mode |= ModeNative
	}
	return mode
}

// DecodeMode implements cpu.Core.
func (c *CPU) DecodeMode() uint8 {
	if c.DBR == 0 && c.PBR != 0 {
		return decodeMode(c.widths()) | ModeDataBankZero
	}
	return decodeMode(c.widths())
}

// ModeAt implements cpu.ModeRecorder.
func (c *CPU) ModeAt(addr uint32) (mode uint8, ran bool) {
	if widths := c.modes[addr&addressMask]; widths != 0 {
		return decodeMode(widths), true
	}
	return 0, false
}

// NextPC implements cpu.Core.
func (c *CPU) NextPC() uint32 { return long(c.PBR, c.PC) }

// Stack implements cpu.Core.
func (c *CPU) Stack() cpu.Stack { return cpu.Stack{Pointer: uint32(c.S)} }

// Registers implements cpu.Core. Each setter keeps the chip in a state that it can be in.
func (c *CPU) Registers() []cpu.Register {
	pc := cpu.Register{Name: "pc", Bits: 24, Get: c.NextPC, Set: c.goTo}
	a, s, p := cpu.Field("a", 16, &c.A), c.confined(cpu.Field("s", 16, &c.S)), c.confined(cpu.Field("p", 8, &c.P))
	p.Flags = "nvmxdizc"
	e := c.confined(cpu.Register{
		Name: "e", Bits: 1, Get: func() uint32 { return uint32(bit(c.E)) }, Set: func(value uint32) { c.E = value&1 != 0 },
	})
	return []cpu.Register{
		pc, a, c.confined(cpu.Field("x", 16, &c.X)), c.confined(cpu.Field("y", 16, &c.Y)), s,
		cpu.Field("d", 16, &c.D), cpu.Field("dbr", 8, &c.DBR), p, e,
		cpu.Field("pbr", 8, &c.PBR).Alias("pbr"), s.Alias("sp"),
	}
}

func (c *CPU) confined(r cpu.Register) cpu.Register {
	set := r.Set
	r.Set = func(value uint32) {
		set(value)
		c.setStatus(c.P)
		c.confineStack()
	}
	return r
}

func (c *CPU) goTo(addr uint32) {
	c.PBR, c.PC, c.Waiting, c.Stopped = byte(addr>>16), uint16(addr), false, false
}

// Call implements cpu.Core. It is a JSL, unless the CPU is in emulation mode and
// the routine is in the same bank: then it is a JSR.
func (c *CPU) Call(target uint32, poke func(addr uint32, value byte)) {
	link := c.NextPC()
	pushed := []byte{c.PBR, high(c.PC - 1), byte(c.PC - 1)}
	if c.E && byte(target>>16) == c.PBR {
		pushed = pushed[1:]
	}
	for _, value := range pushed {
		poke(uint32(c.S), value)
		c.S--
		c.confineStack()
	}
	c.goTo(target)
	c.track.Called(cpu.Subroutine, c.NextPC(), link, c.Stack())
}

func (c *CPU) setStatus(value byte) {
	if c.P = value; c.E {
		c.P |= FlagM | FlagX
	}
	if c.narrowIndex() {
		c.X, c.Y = c.X&0xFF, c.Y&0xFF
	}
}

func (c *CPU) narrow() bool      { return c.P&FlagM != 0 }
func (c *CPU) narrowIndex() bool { return c.P&FlagX != 0 }

func bit(on bool) byte {
	if on {
		return 1
	}
	return 0
}

func long(bank byte, offset uint16) uint32 { return uint32(bank)<<16 | uint32(offset) }
func word(low, high byte) uint16           { return uint16(high)<<8 | uint16(low) }
func high(value uint16) byte               { return byte(value >> 8) }
