// Package cpu holds what the CPU cores below it have in common: how the monitor
// reaches their registers, and how they report calls and returns.
//
// A core knows only its bus and its Tracker. Its Step runs one instruction and
// then enters any interrupt or exception that is due, so between steps the PC
// is always the address of the instruction that will really run next.
package cpu

// Register describes one register.
type Register struct {
	Name string // in lower case
	Bits int
	// Flags has a letter for each bit of a status register, highest first, with
	// '-' for an unused one.
	Flags string
	// Hidden registers can be named but are not listed: the halves of a pair,
	// a second name, an internal latch.
	Hidden bool
	Get    func() uint32
	Set    func(uint32)
}

// Stack is a position on one of a CPU's stacks. All of them grow downwards.
type Stack struct {
	Pointer uint32
	Which   uint8 // tells the 68000's two stacks apart
}

// Core is a CPU as the monitor sees it. None of these methods takes emulated
// time or disturbs the bus.
type Core interface {
	// Registers lists the registers in the order shown. "pc" is the whole
	// address of the next instruction, and setting it wakes a waiting CPU; "sp"
	// is the stack pointer in use.
	Registers() []Register
	// NextPC is the address of the next instruction, cut to the address bus.
	NextPC() uint32
	Stack() Stack
	// DecodeMode is the disasm.Mode of the next instruction.
	DecodeMode() uint8
	// Call acts as a subroutine call placed just before the next instruction.
	// It pushes the return address through poke, and tells the Tracker.
	Call(target uint32, poke func(addr uint32, value byte))
}

// ModeRecorder is a Core whose instructions have modes, and which remembers the
// mode that code last ran in. That is a hint for listings, not part of its state.
type ModeRecorder interface {
	ModeAt(addr uint32) (mode uint8, ran bool)
}

// Entry is the way a routine was entered.
type Entry uint8

// The ways into a routine.
const (
	Subroutine Entry = iota
	Trap             // an instruction that calls through a vector: BRK, TRAP, COP
	Interrupt
	NMI
	Exception // a fault: bus error, illegal instruction, division by zero
)

// Tracker follows a core's calls and returns.
type Tracker interface {
	// Called reports that the routine at target has been entered and will
	// return to link. stack is taken after the return address was pushed.
	Called(how Entry, target, link uint32, stack Stack)
	// Returned reports a return instruction that went to target. stack is the
	// one that it popped from, taken afterwards.
	Returned(target uint32, stack Stack)
	// Halted reports that the CPU cannot go on until it is reset, and why.
	Halted(reason string)
}

// Untracked is the Tracker of a core that nobody watches.
type Untracked struct{}

func (Untracked) Called(Entry, uint32, uint32, Stack) {}
func (Untracked) Returned(uint32, Stack)              {}
func (Untracked) Halted(string)                       {}

// Field describes a register that is a plain field of a core's state.
func Field[T uint8 | uint16 | uint32](name string, bits int, field *T) Register {
	return Register{
		Name: name,
		Bits: bits,
		Get:  func() uint32 { return uint32(*field) },
		Set:  func(value uint32) { *field = T(value) },
	}
}

// Find returns the register of a core that has a name.
func Find(core Core, name string) (Register, bool) {
	for _, register := range core.Registers() {
		if register.Name == name {
			return register, true
		}
	}
	return Register{}, false
}

// Alias returns the register under another name, which is not listed.
func (r Register) Alias(name string) Register {
	r.Name, r.Hidden = name, true
	return r
}
