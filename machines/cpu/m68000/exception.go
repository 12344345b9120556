package m68000

import (
	"fmt"

	"rollcall/machines/cpu"
)

// The exception vectors, by number.
const (
	VectorBusError = 2 + iota
	VectorAddressError
	VectorIllegal
	VectorZeroDivide
	VectorCHK
	VectorTRAPV
	VectorPrivilege
	VectorTrace
	VectorLineA
	VectorLineF

	VectorSpurious = 24 // the autovectors follow, by level
	VectorTrap     = 32
)

// Access is a kind of bus cycle.
type Access uint8

// The kinds of bus cycle.
const (
	Read Access = iota
	Write
	Fetch
)

// Fault is an exception that says that the program went wrong.
type Fault struct {
	Vector uint8
	PC     uint32 // of the instruction
	// Addr and Access are those of the cycle that met a bus or address error.
	Addr   uint32
	Access Access
}

var faultNames = map[uint8]string{
	VectorBusError: "bus error", VectorAddressError: "address error", VectorIllegal: "illegal instruction",
	VectorZeroDivide: "division by zero", VectorCHK: "CHK out of bounds", VectorTRAPV: "TRAPV overflow",
	VectorPrivilege: "privilege violation",
}

func (f Fault) String() string {
	return fmt.Sprintf("%s at $%06X", f.cause(), f.PC)
}

func (f Fault) cause() string {
	if f.Vector > VectorAddressError {
		return faultNames[f.Vector]
	}
	doing := [...]string{Read: "reading", Write: "writing", Fetch: "fetching from"}[f.Access]
	return fmt.Sprintf("%s %s $%06X", faultNames[f.Vector], doing, f.Addr&AddressMask)
}

// abort is the moment of a bus or address error, kept while the instruction runs out.
type abort struct {
	pending bool
	Fault
	state  State
	opcode uint16
	bus    Bus
	track  cpu.Tracker
}

// BusError is called by the bus, during an access that nothing answers.
func (c *CPU) BusError(addr uint32, access Access) { c.fail(VectorBusError, addr, access) }

// addressError is kept out of line, so that the test for it fits into every access.
//
//go:noinline
func (c *CPU) addressError(addr uint32, access Access) {
	c.idle(BusCycle) // the cycle begins, and is given up
	c.fail(VectorAddressError, addr, access)
}

func (c *CPU) fail(vector uint8, addr uint32, access Access) {
	if c.abort.pending {
		return
	}
	c.abort = abort{true, Fault{vector, c.start & AddressMask, addr, access}, c.State, c.opcode, c.bus, c.track}
	c.abort.state.PC += 2 + uint32(c.skew)
	c.bus, c.track, c.attention = deadBus{}, cpu.Untracked{}, 0
}

// rewind goes back to the moment of the error.
func (c *CPU) rewind() abort {
	a := c.abort
	c.State, c.bus, c.track, c.abort.pending = a.state, a.bus, a.track, false
	return a
}

// attend enters the exceptions that are due, in their order of priority.
func (c *CPU) attend() {
	if c.tracing && !c.abort.pending && !c.Halted {
		link := c.PC
		c.idle(4)
		c.exception(VectorTrace, link)
		c.called(cpu.Exception, link)
	}
	if c.abort.pending {
		c.enterAbort()
	}
	if c.Cycles >= c.alarm {
		c.bus.Alarm()
	}
	if c.interruptDue() {
		if c.interrupt(); c.abort.pending {
			c.enterAbort()
		}
	}
	c.attention = c.alarm
	if c.tracing = c.SR&FlagT != 0; c.tracing || c.interruptDue() {
		c.attention = 0
	}
}

func (c *CPU) interruptDue() bool {
	return (uint16(c.IPL)<<8 > c.SR&InterruptMask || c.NMI) && !c.Halted
}

// supervise begins an exception, and returns the status to be stacked.
func (c *CPU) supervise() uint16 {
	status := c.SR
	c.setSR(status&^FlagT | FlagS)
	c.Waiting = false
	return status
}

// exception stacks the PC and the status, and goes through a vector.
func (c *CPU) exception(vector uint8, link uint32) {
	c.pushFrame(c.supervise(), link)
	c.vectorTo(vector)
}

// pushFrame writes its three words in the chip's order.
func (c *CPU) pushFrame(first uint16, rest uint32) {
	write(c, c.R[SP]-2, uint16(rest))
	c.finishFrame(first, rest)
}

func (c *CPU) finishFrame(first uint16, rest uint32) {
	c.R[SP] -= 6
	write(c, c.R[SP], first)
	write(c, c.R[SP]+2, uint16(rest>>16))
}

func (c *CPU) vectorTo(vector uint8) {
	c.aim(read[uint32](c, 4*uint32(vector)))
	c.idle(2)
	c.prefetch()
}

func (c *CPU) fault(vector uint8, link uint32) {
	c.exception(vector, link)
	c.entered(Fault{Vector: vector, PC: c.start & AddressMask}, link)
}

func (c *CPU) entered(fault Fault, link uint32) {
	if c.called(cpu.Exception, link); c.OnFault != nil && !c.abort.pending {
		c.OnFault(fault)
	}
}

func (c *CPU) interrupt() {
	level, link, how := c.IPL&7, c.PC, cpu.Interrupt
	if level == 7 {
		how = cpu.NMI
	}
	status := c.supervise()
	c.SR, c.NMI = c.SR&^InterruptMask|uint16(level)<<8, false
	c.idle(6)
	write(c, c.R[SP]-2, uint16(link))
	vector := c.bus.Acknowledge(level)
	c.idle(4)
	c.finishFrame(status, link)
	c.vectorTo(vector)
	c.called(how, link)
}

// enterAbort stacks the long frame of a bus or address error. Another on the way halts the chip.
func (c *CPU) enterAbort() {
	a := c.rewind()
	link, kind := c.PC, a.statusWord()
	c.idle(8)
	c.pushFrame(c.supervise(), link)
	c.R[SP] -= 2
	write(c, c.R[SP], a.opcode)
	c.pushFrame(kind, a.Addr)
	if c.vectorTo(a.Vector); c.abort.pending {
		second := c.rewind()
		c.halt(a.PC, fmt.Sprintf("double fault: %s, and then %s on the way to its handler", a.Fault, second.cause()))
		return
	}
	c.entered(a.Fault, link)
}

// statusWord describes the cycle. Its unused bits are left over from the opcode.
func (a *abort) statusWord() uint16 {
	const (
		dataSpace, programSpace, supervisorSpace = 1, 2, 4
		reading                                  = 0x10
	)
	word := a.opcode&^0x1F | flagIf(a.Access != Write, reading) | flagIf(a.state.Supervisor(), supervisorSpace)
	relative := field(a.opcode) == fieldPCDisplacement || field(a.opcode) == fieldPCIndex
	if a.Access == Fetch || a.Access == Read && relative {
		return word | programSpace
	}
	return word | dataSpace
}

func (c *CPU) halt(pc uint32, reason string) {
	c.PC, c.IR, c.Waiting, c.Halted = pc, opcodeSTOP, true, true
	c.track.Halted(reason)
}

// Reset runs the 40 cycles of a reset, which take the stack pointer and the PC from address 0.
func (c *CPU) Reset() {
	c.UnmapCode()
	c.setSR(c.SR&conditionCodes | FlagS | InterruptMask)
	c.Waiting, c.Halted, c.NMI, c.tracing = false, false, false, false
	c.idle(14)
	c.R[SP] = read[uint32](c, 0)
	if c.vectorTo(1); c.abort.pending {
		a := c.rewind()
		c.halt(a.Addr, "double fault: "+a.cause()+" after a reset")
	}
}
