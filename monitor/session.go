package monitor

import (
	"errors"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"rollcall/disasm"
	"rollcall/machines"
	"rollcall/machines/cpu"
	"rollcall/monitor/symbols"
	"rollcall/monitor/timeline"
	"rollcall/monitor/trace"
)

// The settings that a session starts with.
const (
	DefaultBudget = 256 << 20
	DefaultLimit  = 10 * time.Minute
)

// ErrInterrupted ends a command that the user has interrupted.
var ErrInterrupted = errors.New("interrupted")

// Session is a machine under the monitor. Restoring a snapshot or opening
// another machine replaces the first group of fields.
type Session struct {
	Model    machines.Model
	Machine  machines.Machine
	CPU      disasm.Info
	Symbols  *symbols.Table
	Log      *trace.Log
	Timeline *timeline.Timeline
	Files    *Files

	// Models are the machines that can be opened.
	Models []machines.Model
	// Limit is the emulated time for which one command may run; 0 is no limit.
	Limit time.Duration
	// Silenced has the rules whose problems are not reported.
	Silenced map[string]bool

	// Pulse is called twice a frame while the machine runs forward. It may
	// look at the session, apply inputs and sleep.
	Pulse func()
	// Progress is called during a long replay, with the share that is done.
	// The machine is then at some other moment and must be left alone.
	Progress func(done float64)
	// Notice tells the user of something that is no error.
	Notice func(text string)

	tap       *machines.Tap
	registers []cpu.Register
	watcher   *watcher
	goal      *Goal
	nesting   int
	calls     []pendingCall
	budget    int
	trimmedAt machines.EventID
	outputs   outputs
	follower  *follower
	recorder  *recorder
	interrupt atomic.Bool
}

// NewSession makes a session. Open or Restore must then give it a machine.
func NewSession(models []machines.Model) *Session {
	return &Session{
		Models: models, Limit: DefaultLimit, Silenced: map[string]bool{}, budget: DefaultBudget,
		Pulse: func() {}, Progress: func(float64) {}, Notice: func(string) {},
	}
}

// install makes a machine the session's own. earlier are events that it has had.
func (s *Session) install(files *Files, machine machines.Machine, table *symbols.Table, earlier []machines.Event) {
	s.Model, s.Machine, s.Files, s.Symbols = files.model, machine, files, table
	s.CPU, s.tap, s.registers = s.Model.CPU.Info(), machine.Tap(), machine.CPU().Registers()
	s.calls, s.trimmedAt = nil, 0
	if err := s.StopRecording(); err != nil {
		s.Notice(err.Error())
	}

	s.tap.Survey(machine)

	first := s.tap.LastEvent() + 1
	if len(earlier) == 0 {
		for _, open := range s.tap.OpenEvents() {
			earlier = append(earlier, open.Event)
		}
	}
	if len(earlier) > 0 {
		first = earlier[0].ID
	}
	s.Log = trace.NewLog(s.tap, first)
	for i := range earlier {
		s.Log.Begin(&earlier[i], true)
		s.Log.End(&earlier[i])
	}
	if s.follower != nil {
		s.follower.next = s.tap.LastEvent() + 1
	}

	s.watcher = newWatcher(s)
	s.Timeline = timeline.New(machine, s.budget)
	s.watcher.attach()
	s.SetBudget(s.budget)
}

// Close finishes the files that the session writes to.
func (s *Session) Close() error {
	return errors.Join(s.Unfollow(), s.StopRecording(), s.outputs.close())
}

// Now is the machine's cycle count.
func (s *Session) Now() machines.Cycle { return s.tap.Now() }

// PC is the address of the next instruction.
func (s *Session) PC() uint32 { return s.Machine.CPU().NextPC() }

// Registers lists the CPU's registers.
func (s *Session) Registers() []cpu.Register { return s.registers }

// Register finds a register by its name, in any letter case.
func (s *Session) Register(name string) (cpu.Register, bool) {
	i := slices.IndexFunc(s.registers, func(r cpu.Register) bool { return strings.EqualFold(r.Name, name) })
	if i < 0 {
		return cpu.Register{}, false
	}
	return s.registers[i], true
}

// SetRegisters sets several registers as one. The PC goes first, since it may cover
// a bank register. The rest take rounds: a 65816's E limits its P, and that its X.
func (s *Session) SetRegisters(values []machines.SetRegister) error {
	if i := slices.IndexFunc(values, func(v machines.SetRegister) bool { return v.Name == "pc" }); i >= 0 {
		if err := s.Apply(values[i]); err != nil {
			return err
		}
	}
	for round := range 3 {
		for _, value := range values {
			register, _ := s.Register(value.Name)
			if value.Name == "pc" || round > 0 && register.Get() == value.Value {
				continue
			}
			if err := s.Apply(value); err != nil {
				return err
			}
		}
	}
	return nil
}

// Peek reads a byte with no side effect. Addresses wrap.
func (s *Session) Peek(addr uint32) byte { return s.Machine.Peek(addr & s.CPU.Mask()) }

// PeekRange reads a run of bytes.
func (s *Session) PeekRange(r machines.Range) []byte {
	data := make([]byte, r.Last-r.First+1)
	for i := range data {
		data[i] = s.Peek(r.First + uint32(i))
	}
	return data
}

// PeekNumber reads up to four bytes as a number, in the CPU's byte order.
func (s *Session) PeekNumber(addr uint32, size int) uint32 {
	var n uint32
	for i := range uint32(size) {
		if s.CPU.BigEndian {
			n = n<<8 | uint32(s.Peek(addr+i))
		} else {
			n |= uint32(s.Peek(addr+i)) << (8 * i)
		}
	}
	return n
}

// View finds one of the machine's views by its name, in any letter case.
func (s *Session) View(name string) (machines.View, bool) {
	views := s.Machine.Views()
	if i := slices.IndexFunc(views, func(v machines.View) bool { return strings.EqualFold(v.Name, name) }); i >= 0 {
		return views[i], true
	}
	return machines.View{}, false
}

// Apply changes the machine. In its past, that starts a new future.
func (s *Session) Apply(input machines.Input) error {
	w := s.watcher
	w.applying(input)
	w.diverging = true
	err := s.Timeline.Apply(input)
	w.jumping, w.diverging = false, false
	if err != nil {
		return err
	}
	s.Log.DropFuture(s.tap.LastEvent())
	for _, b := range w.breakpoints {
		b.past.dropAfter(s.Now())
	}
	w.judge(s.PC(), false)
	return nil
}

// Budget is the memory, in bytes, that history and the trace may take together.
func (s *Session) Budget() int { return s.budget }

// SetBudget changes the budget, of which the trace may take a third.
func (s *Session) SetBudget(bytes int) {
	s.budget, s.trimmedAt = bytes, s.Log.Recorded()
	s.Log.Trim(bytes / 3)
	s.Timeline.Budget = bytes - s.Log.Size()
	s.Timeline.Thin()
}

// tidy is the housekeeping after each slice of a run.
func (s *Session) tidy() error {
	const eventsPerTrim = 4096
	err := errors.Join(s.outputs.flush(), s.follow(false))
	if s.Log.Recorded() >= s.trimmedAt+eventsPerTrim {
		s.SetBudget(s.budget)
	}
	return err
}

// Interrupt makes the command in progress end soon. Any goroutine may call it.
func (s *Session) Interrupt() { s.interrupt.Store(true) }

// Interrupted reports whether Interrupt has been called since Resume.
func (s *Session) Interrupted() bool { return s.interrupt.Load() }

// Resume forgets an interrupt.
func (s *Session) Resume() { s.interrupt.Store(false) }
