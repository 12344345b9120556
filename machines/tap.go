package machines

import (
	"fmt"
	"slices"

	"rollcall/machines/cpu"
	"rollcall/machines/state"
)

// Tap sits between a running machine and those who watch it: the machine's own
// Probe, and the monitor as Observer. The machine tells it of every instruction
// and memory access, at the price of one bit test each.
//
// The bit sets only say where somebody may be interested. They are added to
// freely, and a bit goes when it is hit and nobody wants it.
type Tap struct {
	clock *Cycle
	until Cycle
	steps int64
	alert bool // something must be settled at the end of this instruction
	every bool // the observer wants every instruction
	// resumed says that an imposed call has just returned to a PC whose hooks have run already.
	resumed bool

	code, reads, writes addressSet
	written             [footprintSize]byte

	saved    tapState
	accesses []Access // of the current instruction, for the probe
	scratch  Event
	from     uint32

	core      cpu.Core
	registers []cpu.Register
	surveyed  Surveyed
	probe     Probe
	sentry    Sentry  // the probe, if it is one
	lookout   Lookout // likewise
	observer  Observer
}

// tapState is what the tap must have back to carry on from a snapshot.
type tapState struct {
	PC     uint32 // of the instruction being run
	Halt   string `json:",omitempty"`
	Crash  int    `json:",omitempty"` // instruction boundaries until Halt passes
	Stack  []Frame
	Hooks  []Hook // sorted by address
	Guards []Guard

	Events EventID // how many have begun
	Open   []OpenEvent
	Tables []tableState

	Placements []Placement
	Labels     []Label

	Faults   []Fault `json:",omitempty"`
	Audit    auditState
	Followed []string `json:",omitempty"` // kinds of event
}

// Observer is the monitor's end of a tap. The events passed to it are only
// valid during the call.
type Observer interface {
	// Began and Ended are called for every event, perhaps in mid-instruction.
	Began(*Event)
	Ended(*Event)
	// Accessed reports, in mid-instruction, an access to an address that was
	// marked, or to any I/O port. It returns whether the mark is still wanted.
	Accessed(Access) bool
	// Moved reports that placements or labels have changed.
	Moved()
	// Output passes on bytes for the host file of an OutputFile option.
	Output(name string, data []byte)
	// Settle is called between two instructions, if the PC is marked or one of
	// the above was called. fresh is false while the CPU waits. It returns
	// whether the PC's mark is still wanted.
	Settle(pc uint32, fresh bool) bool
}

// Unobserved is an Observer that wants nothing. Embed it to want a little.
type Unobserved struct{}

func (Unobserved) Began(*Event)             {}
func (Unobserved) Ended(*Event)             {}
func (Unobserved) Accessed(Access) bool     { return false }
func (Unobserved) Moved()                   {}
func (Unobserved) Output(string, []byte)    {}
func (Unobserved) Settle(uint32, bool) bool { return false }

// NewTap makes the tap for a machine whose cycle count is *clock. The tap is
// the Tracker to build the CPU with; Connect then completes it.
func NewTap(addressBits int, clock *Cycle) *Tap {
	return &Tap{
		clock:    clock,
		code:     newAddressSet(addressBits),
		reads:    newAddressSet(addressBits),
		writes:   newAddressSet(addressBits),
		probe:    noProbe{},
		observer: Unobserved{},
	}
}

// Connect gives the tap the machine's CPU, and its probe if it has one.
func (t *Tap) Connect(core cpu.Core, probe Probe) {
	t.core, t.registers = core, core.Registers()
	if probe != nil {
		t.probe = probe
	}
	t.sentry, _ = probe.(Sentry)
	t.lookout, _ = probe.(Lookout)
}

// Observe sets the observer.
func (t *Tap) Observe(observer Observer) { t.observer = observer }

// Now is the machine's cycle count.
func (t *Tap) Now() Cycle { return *t.clock }

// PC is the address of the instruction being run, or between two, of the next.
func (t *Tap) PC() uint32 { return t.saved.PC }

// From is the instruction that led to a hook, looking through any interrupt
// that came between the two. It is valid in Probe.Reached.
func (t *Tap) From() uint32 { return t.from }

// Start begins a call of Machine.Run, which is
//
//	for tap.Start(until); tap.Running(); {
//		cpu.Step()
//		if cpu.Waiting { // for an interrupt; a jammed CPU waits for ever
//			tap.Idle()
//		} else {
//			tap.Arrive(cpu.NextPC())
//		}
//	}
func (t *Tap) Start(until Cycle) { t.until = until }

// Running reports whether Run should execute another instruction.
func (t *Tap) Running() bool { return *t.clock < t.until }

// Stop makes Run return at the end of the current instruction.
func (t *Tap) Stop() { t.until = 0 }

// Arrive reports that the instruction at pc is the next to run.
func (t *Tap) Arrive(pc uint32) {
	if t.alert || t.code.has(pc) {
		t.settle(pc, true)
	}
	t.Pass(pc)
}

// Watched reports whether anyone would want to know of an arrival at pc. While
// nobody does, a machine may skip the turns of a loop that changes nothing.
func (t *Tap) Watched(pc uint32) bool { return t.alert || t.code.has(pc) }

// Pass is Arrive for a PC that is not Watched. The two together are small enough
// to be inlined into a run loop, as Arrive is not.
func (t *Tap) Pass(pc uint32) { t.saved.PC, t.steps = pc, t.steps+1 }

// Marks is what Watched and Reading test, for a CPU that tests it by itself.
type Marks struct {
	Alert       *bool
	Code, Reads []uint64 // a bit for each address
}

// Marks returns the tap's own, which are only to be read.
func (t *Tap) Marks() Marks { return Marks{&t.alert, t.code, t.reads} }

// PassMany is Pass for some instructions, the last of them at pc.
func (t *Tap) PassMany(pc uint32, count int) { t.saved.PC, t.steps = pc, t.steps+int64(count) }

// Steps counts the instructions that have really been run, in replays too. It is
// a measure of the host's work, and no part of the state.
func (t *Tap) Steps() int64 { return t.steps }

// Idle reports that the CPU has spent a step waiting.
func (t *Tap) Idle() {
	if t.alert {
		t.settle(t.core.NextPC(), false)
	}
}

func (t *Tap) settle(pc uint32, fresh bool) {
	t.deliverAccesses()
	if fresh && t.auditing() {
		t.auditStep(pc)
	}
	t.from, t.saved.PC = t.saved.PC, pc
	if fresh && t.code.has(pc) {
		if t.finishCalls(pc); !t.resumed {
			t.callHooks(pc)
		}
	}
	if t.Resumable() {
		if t.saved.Crash--; t.saved.Crash == 0 {
			t.saved.Halt = ""
		}
	}
	t.alert, t.resumed = t.every || t.auditing() || t.Resumable(), false
	if !t.observer.Settle(pc, fresh) && fresh && t.code.has(pc) && !t.hooked(pc) && !t.awaited(pc) {
		t.code.remove(pc)
	}
}

// MarkCode asks for Observer.Settle when the PC reaches an address.
func (t *Tap) MarkCode(r Range) { t.code.add(r) }

// MarkReads asks for Observer.Accessed when an address is read as data.
func (t *Tap) MarkReads(r Range) { t.reads.add(r) }

// MarkWrites asks for Observer.Accessed when an address is written.
func (t *Tap) MarkWrites(r Range) { t.writes.add(r) }

// MarkEvery asks for Observer.Settle after every step, or no longer.
func (t *Tap) MarkEvery(every bool) { t.every, t.alert = every, true }

// Output sends bytes to the host file named by an OutputFile option.
func (t *Tap) Output(name string, data ...byte) { t.observer.Output(name, data) }

// Halted implements cpu.Tracker. A board calls it too, for a fault of its own.
func (t *Tap) Halted(reason string) {
	if t.saved.Halt == "" || t.Resumable() {
		if t.sentry != nil {
			reason = t.sentry.Halted(reason)
		}
		t.saved.Halt, t.saved.Crash, t.alert = reason, 0, true
	}
}

// Crashed is Halted for a fault that the OS will survive, though the program
// will not. The halt is seen at the end of this instruction, and passes with the next.
func (t *Tap) Crashed(reason string) { t.saved.Halt, t.saved.Crash, t.alert = reason, 2, true }

// Resumable reports a halt that passes if the machine runs on.
func (t *Tap) Resumable() bool { return t.saved.Crash > 0 }

// Halt says why the CPU cannot go on, or is "" if it can.
func (t *Tap) Halt() string { return t.saved.Halt }

// Reset is called once the CPU has been reset and has its new PC, at power-on
// too. Calls in progress are abandoned. A cold reset also forgets what was
// loaded. Hooks and guards stay.
func (t *Tap) Reset(cold bool) {
	t.abandonFrom(0)
	t.saved.Stack = t.saved.Stack[:0]
	t.auditReset(cold)
	if cold {
		t.saved.Placements, t.saved.Labels = nil, nil
		t.observer.Moved()
	}
	t.jumped()
}

// Apply handles the inputs that are the same on every machine (SetRegister, Call,
// Fault, Mend, Audit and Follow), and refuses the others. poke stores a byte in RAM.
func (t *Tap) Apply(in Input, poke func(addr uint32, value byte)) error {
	switch in := in.(type) {
	case SetRegister:
		i := slices.IndexFunc(t.registers, func(r cpu.Register) bool { return r.Name == in.Name })
		if i < 0 {
			return fmt.Errorf("no register %s", in.Name)
		}
		before := t.core.NextPC()
		t.registers[i].Set(in.Value)
		t.auditReset(false)
		if t.core.NextPC() != before || t.saved.Halt != "" && in.Name == "pc" {
			t.jumped()
		}
	case Call:
		t.core.Call(in.Addr, poke)
		t.saved.Stack[len(t.saved.Stack)-1].Imposed = true
		t.jumped()
	case Fault:
		t.saved.Faults = append(t.saved.Faults, in)
	case Audit:
		t.setAudit(in)
	case Follow:
		t.follow(in)
	case Mend:
		t.mend(in.Device)
	default:
		return Unsupported(in)
	}
	return nil
}

// jumped lets the probe see a PC that was set from outside.
func (t *Tap) jumped() {
	t.saved.Halt, t.saved.Crash = "", 0
	t.settle(t.core.NextPC(), true)
}

// State is the tap's part of the machine's state.
func (t *Tap) State() state.Part { return state.Part{Name: "tap", Value: &t.saved, Derived: true} }

// Restored is called by Machine.Restored.
func (t *Tap) Restored() {
	for _, hook := range t.saved.Hooks {
		t.code.add(Span(hook.Addr, 1))
	}
	for _, open := range t.saved.Open {
		t.code.add(Span(open.Return.PC, 1))
	}
	for _, guard := range t.saved.Guards {
		t.markGuard(guard)
	}
	t.markAudit()
	t.alert = t.alert || t.Resumable()
	t.observer.Moved()
}
