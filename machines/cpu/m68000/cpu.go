package m68000

import (
	"math"
	"strconv"

	"rollcall/machines/cpu"
)

// The bits of the status register.
const (
	FlagC = 1 << iota
	FlagV
	FlagZ
	FlagN
	FlagX
	InterruptMask = 0x0700
	FlagS         = 0x2000
	FlagT         = 0x8000

	conditionCodes = FlagX | FlagN | FlagZ | FlagV | FlagC
	statusBits     = FlagT | FlagS | InterruptMask | conditionCodes
)

// Indexes into State.R.
const (
	A0 = 8
	SP = 15
)

// AddressMask has a bit for each address line.
const AddressMask = 1<<24 - 1

// State is all that the CPU remembers between instructions.
type State struct {
	Cycles  int64      // the clock, which the bus advances too
	R       [16]uint32 // D0 to D7, then A0 to A7
	OtherSP uint32     // the stack pointer of the mode that the CPU is not in
	// PC is the address of the word in IR. Both move on in mid-instruction.
	PC      uint32
	IR, IRC uint16 // the prefetch queue
	SR      uint16

	IPL     uint8 // the level on the interrupt lines
	NMI     bool  // they have risen to 7, which no mask keeps out
	Waiting bool  // in a STOP, or halted
	Halted  bool  // by a double fault
}

// CPU is a 68000 wired to a bus.
type CPU struct {
	State
	code code

	// Step looks up from its work only when the clock reaches attention. That is
	// the bus's alarm, or 0 while an exception may be due.
	attention, alarm int64

	opcode  uint16 // of the instruction being run
	start   uint32 // its address
	operand uint32 // the address from which it last read one
	skew    int8   // how far the chip's own PC now is from the address of IRC
	tracing bool   // T was set when the instruction began
	abort   abort

	bus   Bus
	track cpu.Tracker
	// OnFault, if set, is called when the handler of a fault has been entered.
	OnFault func(Fault)
}

// New returns a CPU in supervisor mode with interrupts masked. Reset starts it
// at the reset vector.
func New(bus Bus, track cpu.Tracker) *CPU {
	c := &CPU{}
	c.Wire(bus, track)
	return c
}

// Wire is New for a CPU that is a field of its board.
func (c *CPU) Wire(bus Bus, track cpu.Tracker) {
	decodeOnce()
	*c = CPU{State: State{SR: FlagS | InterruptMask}, alarm: math.MaxInt64, bus: bus, track: track}
}

// Restored must be called when State has been overwritten.
func (c *CPU) Restored() {
	c.UnmapCode()
	c.attention, c.tracing = 0, c.SR&FlagT != 0
	if c.Waiting = c.Waiting || c.Halted; c.Waiting {
		c.IR = opcodeSTOP
	}
}

// Step runs one instruction, and then enters any exception that is due. A
// waiting CPU spends the time until the bus's alarm instead.
func (c *CPU) Step() {
	op := c.IR
	c.opcode, c.start, c.skew = op, c.PC, 0
	instructions[op](c, op)
	if c.Cycles >= c.attention {
		c.attend()
	}
}

// SetAlarm asks for Bus.Alarm at the end of the instruction that reaches a cycle.
func (c *CPU) SetAlarm(cycle int64) { c.alarm, c.attention = cycle, min(c.attention, cycle) }

// SetIPL drives the interrupt lines.
func (c *CPU) SetIPL(level uint8) {
	if level != c.IPL {
		c.IPL, c.NMI, c.attention = level, level == 7, 0
	}
}

// Supervisor reports whether the CPU is in supervisor mode.
func (s *State) Supervisor() bool { return s.SR&FlagS != 0 }

// USP is the user's stack pointer.
func (s *State) USP() uint32 { return *s.stackPointer(false) }

// SSP is the supervisor's stack pointer.
func (s *State) SSP() uint32 { return *s.stackPointer(true) }

func (s *State) stackPointer(supervisor bool) *uint32 {
	if supervisor == s.Supervisor() {
		return &s.R[SP]
	}
	return &s.OtherSP
}

func (c *CPU) setSR(value uint16) {
	if (value^c.SR)&FlagS != 0 {
		c.R[SP], c.OtherSP = c.OtherSP, c.R[SP]
	}
	c.SR, c.attention = value&statusBits, 0
}

func (c *CPU) setCCR(value uint16) { c.SR = c.SR&^conditionCodes | value&conditionCodes }

// Changed tells the CPU that memory has been changed from outside. If the next
// instruction is there, it is fetched again, in no time, so that the change takes effect.
func (c *CPU) Changed(addr, size uint32) {
	if pc := c.NextPC(); !c.Waiting && addr < pc+4 && pc < addr+size {
		c.setPC(c.PC)
	}
}

func (c *CPU) setPC(value uint32) {
	c.PC, c.Waiting, c.Halted = value, false, false
	c.IR, c.IRC = c.bus.Peek(value&^1), c.bus.Peek(value&^1+2)
}

// Registers implements cpu.Core.
func (c *CPU) Registers() []cpu.Register {
	pc := cpu.Field("pc", 32, &c.PC)
	pc.Set = c.setPC
	sr := cpu.Field("sr", 16, &c.SR)
	sr.Flags = "t-s--iii---xnzvc"
	sr.Set = func(value uint32) {
		c.setSR(uint16(value))
		c.tracing = c.SR&FlagT != 0
	}
	registers := []cpu.Register{pc, sr}
	for i := range c.R {
		registers = append(registers, cpu.Field("da"[i/8:][:1]+strconv.Itoa(i%8), 32, &c.R[i]))
	}
	stack := func(name string, supervisor bool) cpu.Register {
		return cpu.Register{
			Name: name, Bits: 32,
			Get: func() uint32 { return *c.stackPointer(supervisor) },
			Set: func(value uint32) { *c.stackPointer(supervisor) = value },
		}
	}
	return append(registers, stack("usp", false), stack("ssp", true), cpu.Field("a7", 32, &c.R[SP]).Alias("sp"),
		cpu.Register{
			Name: "ccr", Bits: 8, Flags: "---xnzvc", Hidden: true,
			Get: func() uint32 { return uint32(c.SR & conditionCodes) },
			Set: func(value uint32) { c.setCCR(uint16(value)) },
		})
}

// NextPC implements cpu.Core.
func (c *CPU) NextPC() uint32 { return c.PC & AddressMask }

// Stack implements cpu.Core. The supervisor's stack is number 1.
func (c *CPU) Stack() cpu.Stack {
	return cpu.Stack{Pointer: c.R[SP] & AddressMask, Which: uint8(c.SR & FlagS / FlagS)}
}

// DecodeMode implements cpu.Core. The 68000 has only one.
func (c *CPU) DecodeMode() uint8 { return 0 }

// Call implements cpu.Core.
func (c *CPU) Call(target uint32, poke func(addr uint32, value byte)) {
	link := c.PC
	for shift := 0; shift < 32; shift += 8 {
		c.R[SP]--
		poke(c.R[SP]&AddressMask, byte(link>>shift))
	}
	c.setPC(target)
	c.called(cpu.Subroutine, link)
}

// called reports that the routine at the PC has been entered.
func (c *CPU) called(how cpu.Entry, link uint32) {
	c.track.Called(how, c.NextPC(), link&AddressMask, c.Stack())
}
