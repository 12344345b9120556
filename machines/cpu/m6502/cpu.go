// Package m6502 is the NMOS 6502, exact to the bus cycle, with its decimal mode
// and its undocumented opcodes.
//
// The chip reads or writes memory on every cycle, so the core keeps no time of
// its own: it makes one call on its Bus for each cycle, and the bus counts them.
// A board that wants speed can spare it most of those calls with a Lane.
// An instruction is an addressing mode, which makes the cycles up to the
// operand, handed to an operation; the table in opcodes.go pairs them.
package m6502

import "rollcall/machines/cpu"

// Bus is the world outside the chip. Each call is one clock cycle.
type Bus interface {
	// Read reads an operand, a pointer, a vector or the stack.
	Read(addr uint16) byte
	Write(addr uint16, value byte)
	// Fetch reads a byte of the program, or one that the CPU throws away.
	// Hardware cannot tell it from Read, but no read watchpoint fires.
	Fetch(addr uint16) byte
}

// The bits of the status register.
const (
	FlagC = 1 << iota
	FlagZ
	FlagI
	FlagD
	FlagB // exists only in the copy on the stack
	FlagU // always reads as 1
	FlagV
	FlagN
)

const stackPage = 0x100

// State is all that the CPU remembers between instructions.
type State struct {
	PC         uint16
	A, X, Y, S byte
	P          byte

	// IRQ is the level of the interrupt line. NMI is set for a pulse on the other
	// line, and the CPU clears it. The chip samples both a cycle ahead, so a change
	// made during a call on the Bus counts as made just before that cycle.
	IRQ, NMI bool

	Jammed bool
}

// CPU is a 6502 wired to a bus.
type CPU struct {
	State
	poll  pollResult
	bus   Bus
	track cpu.Tracker
	Lane  Lane
}

// New returns a CPU with interrupts masked and an empty stack. Reset starts it
// at the reset vector.
func New(bus Bus, track cpu.Tracker) *CPU {
	return &CPU{State: State{S: 0xFF, P: FlagU | FlagI}, bus: bus, track: track}
}

// Step runs one instruction, and then enters an interrupt if one is due. In a Lane
// it goes on with the next. A jammed CPU spends one cycle instead.
func (c *CPU) Step() {
	if c.Jammed {
		c.fetch(0xFFFF)
		return
	}
	for more := true; more; more = c.goesOn() {
		in, operand := c.decodeInLane()
		if in == nil {
			in, operand = c.decode()
		}
		switch {
		case in.onValue == nil:
			in.onAddress(c, operand)
		case in.mode <= immediate:
			in.onValue(c, byte(operand))
		default:
			in.onValue(c, c.read(operand))
		}
		if c.IRQ || c.NMI || c.poll != pollAtEnd {
			if c.takeInterrupt(); c.Jammed {
				return
			}
		}
	}
}

// Registers implements cpu.Core.
func (c *CPU) Registers() []cpu.Register {
	pc := cpu.Field("pc", 16, &c.PC)
	pc.Set = func(value uint32) { c.PC, c.Jammed = uint16(value), false }
	p := cpu.Field("p", 8, &c.P)
	p.Flags = "nv-bdizc"
	p.Set = func(value uint32) { c.setStatus(byte(value)) }
	s := cpu.Field("s", 8, &c.S)
	return []cpu.Register{
		pc, cpu.Field("a", 8, &c.A), cpu.Field("x", 8, &c.X), cpu.Field("y", 8, &c.Y), s, p, s.Alias("sp"),
	}
}

// NextPC implements cpu.Core.
func (c *CPU) NextPC() uint32 { return uint32(c.PC) }

// Stack implements cpu.Core.
func (c *CPU) Stack() cpu.Stack { return cpu.Stack{Pointer: uint32(c.top())} }

// DecodeMode implements cpu.Core. The 6502 has only one.
func (c *CPU) DecodeMode() uint8 { return 0 }

// Call implements cpu.Core.
func (c *CPU) Call(target uint32, poke func(addr uint32, value byte)) {
	link := c.PC
	for _, value := range [...]byte{high(link - 1), byte(link - 1)} {
		poke(uint32(c.top()), value)
		c.S--
	}
	c.Jammed = false
	c.enter(cpu.Subroutine, uint16(target), link)
}

// enter goes to a routine whose return address is on the stack already.
func (c *CPU) enter(how cpu.Entry, target, link uint16) {
	c.PC = target
	c.track.Called(how, uint32(target), uint32(link), c.Stack())
}

func (c *CPU) top() uint16 { return stackPage | uint16(c.S) }

func (c *CPU) setStatus(value byte) { c.P = value&^FlagB | FlagU }

func word(low, high byte) uint16 { return uint16(high)<<8 | uint16(low) }
func high(value uint16) byte     { return byte(value >> 8) }
