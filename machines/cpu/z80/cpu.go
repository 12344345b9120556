// Package z80 is the NMOS Z80, exact to the T-state, with its undocumented
// opcodes, the flag bits 3 and 5, and the inner latches that show through them.
//
// The core adds to a clock that belongs to the board: each machine cycle as it
// is made, so a call on the Bus comes at the end of the cycle that it stands
// for. A bus that wants wait states adds them to the same clock.
//
// Opcodes are taken apart as Zilog's manual draws them, into a group and two
// three-bit fields. opcodes.go has those with no prefix, and prefixed.go the rest.
package z80

import "rollcall/machines/cpu"

// Bus is the world outside the chip, apart from the program: see [CPU.Code].
type Bus interface {
	Read(addr uint16) byte
	Write(addr uint16, value byte)
	In(port uint16) byte
	Out(port uint16, value byte)
}

// PageSize is the unit in which a board maps code.
const PageSize = 0x2000

// Page is a piece of the address space.
type Page = [PageSize]byte

// The places in State.Reg, which are the registers' numbers in an opcode. There
// 6 means (HL), which leaves that place for the flags.
const (
	B = iota
	C
	D
	E
	H
	L
	F
	A
)

// The bits of F. X and Y are undocumented, and mostly copy a result's bits 3 and 5.
const (
	FlagC = 1 << iota
	FlagN
	FlagP // parity or overflow
	FlagX
	FlagH
	FlagY
	FlagZ
	FlagS
)

// State is all that the CPU remembers between instructions.
type State struct {
	Reg, Alternate [8]byte
	PC, SP, IX, IY uint16
	WZ             uint16 // the address latch, also called MEMPTR
	I              byte
	// R counts opcode fetches in its low seven bits. The top one is in R7.
	R, R7      byte
	IM         byte
	IFF1, IFF2 bool
	Waiting    bool // in a HALT; the PC is past it

	Q    byte // F if the last instruction computed it, else 0
	Last aftermath

	// INT is the level of the interrupt line, and Vector what is on the data bus when it
	// is acknowledged. NMI is set for an edge on the other line, and the CPU clears it.
	INT, NMI bool
	Vector   byte
}

// aftermath is what the last instruction means for an interrupt straight after it.
type aftermath uint8

const (
	afterEI     aftermath = 1 + iota // INT must wait
	afterPrefix                      // both must wait
	afterLoadIR                      // INT clears the copy of IFF2 in the P flag
)

// CPU is a Z80 wired to a bus.
type CPU struct {
	State
	// Code is the memory that the program is fetched from. The board keeps it in
	// step with its Bus. Most accesses are fetches, and none has a side effect.
	Code [0x10000 / PageSize]*Page

	clock *int64
	bus   Bus
	track cpu.Tracker
}

// New returns a CPU as it is at power-on, which counts T-states in *clock.
func New(bus Bus, clock *int64, track cpu.Tracker) *CPU {
	c := &CPU{bus: bus, clock: clock, track: track}
	c.PowerOn()
	return c
}

// PowerOn forgets everything. The bus floats high, as on most boards.
func (c *CPU) PowerOn() {
	c.State = State{Vector: 0xFF}
	c.Reset()
}

// Reset pulls the reset line.
func (c *CPU) Reset() {
	c.PC, c.I, c.R, c.R7, c.IM = 0, 0, 0, 0, 0
	c.IFF1, c.IFF2, c.Waiting, c.NMI = false, false, false, false
	c.SP, c.Reg[A], c.Reg[F] = 0xFFFF, 0xFF, 0xFF
}

// Step runs one instruction, or one fetch of a HALT, and then enters any interrupt
// that is due. A board whose chips drive the interrupt lines makes these calls
// itself, and brings the chips up to date before the last.
func (c *CPU) Step() {
	if c.Waiting {
		c.Wait(1)
	} else {
		c.Execute()
	}
	c.Interrupt()
}

// WaitCycles is the length of each fetch that a halted CPU makes.
const WaitCycles = 4

// Wait spends some fetches of a HALT at once.
func (c *CPU) Wait(fetches int64) {
	c.R += byte(fetches)
	c.Q, c.Last = 0, 0
	c.spend(WaitCycles * fetches)
}

func (c *CPU) spend(states int64) { *c.clock += states }

func (c *CPU) peek() byte { return c.Code[c.PC/PageSize][c.PC%PageSize] }

// opcode makes an M1 cycle.
func (c *CPU) opcode() byte {
	op := c.peek()
	c.PC++
	c.R++
	*c.clock += 4
	return op
}

func (c *CPU) immediate() byte {
	value := c.peek()
	c.PC++
	*c.clock += 3
	return value
}

func (c *CPU) immediateWord() uint16 {
	next := c.PC + 1
	value := word(c.Code[next/PageSize][next%PageSize], c.peek())
	c.PC += 2
	*c.clock += 6
	return value
}

func (c *CPU) read(addr uint16) byte {
	*c.clock += 3
	return c.bus.Read(addr)
}

func (c *CPU) write(addr uint16, value byte) {
	*c.clock += 3
	c.bus.Write(addr, value)
}

func (c *CPU) in(port uint16) byte {
	c.spend(4)
	return c.bus.In(port)
}

func (c *CPU) out(port uint16, value byte) {
	c.spend(4)
	c.bus.Out(port, value)
}

// loadWord reads from the address in the instruction.
func (c *CPU) loadWord() uint16 {
	addr := c.immediateWord()
	c.WZ = addr + 1
	low := c.read(addr)
	return word(c.read(addr+1), low)
}

// storeWord writes to the address in the instruction.
func (c *CPU) storeWord(value uint16) {
	addr := c.immediateWord()
	c.WZ = addr + 1
	c.write(addr, byte(value))
	c.write(addr+1, high(value))
}

// push includes the T-state in which the CPU first lowers SP.
func (c *CPU) push(value uint16) {
	c.spend(1)
	c.SP -= 2
	c.write(c.SP+1, high(value))
	c.write(c.SP, byte(value))
}

func (c *CPU) pop() uint16 {
	low := c.read(c.SP)
	c.SP += 2
	return word(c.read(c.SP-1), low)
}

// exchangeTop is EX (SP),HL and its indexed forms.
func (c *CPU) exchangeTop(value uint16) uint16 {
	c.WZ = c.pop()
	c.push(value)
	c.spend(2)
	return c.WZ
}

func word(high, low byte) uint16 { return uint16(high)<<8 | uint16(low) }
func high(value uint16) byte     { return byte(value >> 8) }
