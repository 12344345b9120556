package machinetest

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/cpu"
)

// Rig drives a machine in a test, without the monitor.
type Rig struct {
	machines.Machine
	// Events has every event so far, by ID less one.
	Events []machines.Event
	// Outputs has what was sent to each output file.
	Outputs map[string][]byte

	t     testing.TB
	floor int // the depth of the call stack at which Call stops, or -1
}

// NewRig starts to observe a machine that has not yet run.
func NewRig(t testing.TB, machine machines.Machine) *Rig {
	r := &Rig{Machine: machine, Outputs: map[string][]byte{}, t: t, floor: -1}
	r.Events = make([]machines.Event, machine.Tap().LastEvent())
	machine.Tap().Observe(recorder{rig: r})
	return r
}

// Build makes a machine and its rig.
func Build(t testing.TB, model machines.Model, config machines.Config) *Rig {
	t.Helper()
	machine, err := model.New(config)
	if err != nil {
		t.Fatal(err)
	}
	return NewRig(t, machine)
}

type recorder struct {
	machines.Unobserved
	rig *Rig
}

func (r recorder) Began(e *machines.Event) {
	r.rig.Events = append(r.rig.Events[:e.ID-1], machines.Event{})
	r.Ended(e)
}

func (r recorder) Ended(e *machines.Event) { r.rig.Events[e.ID-1] = e.Clone() }

func (r recorder) Output(name string, data []byte) {
	r.rig.Outputs[name] = append(r.rig.Outputs[name], data...)
}

func (r recorder) Settle(uint32, bool) bool {
	if tap := r.rig.Tap(); len(tap.Stack()) <= r.rig.floor {
		tap.Stop()
	}
	return false
}

// Do applies inputs, which must succeed.
func (r *Rig) Do(inputs ...machines.Input) {
	r.t.Helper()
	for _, input := range inputs {
		if err := r.Apply(input); err != nil {
			r.t.Fatalf("%T: %v", input, err)
		}
	}
}

// Type queues the keys for a text.
func (r *Rig) Type(text string) {
	r.t.Helper()
	r.Do(machines.KeysFor(text))
}

// Frames runs for the length of some frames.
func (r *Rig) Frames(n int) { r.Run(r.Tap().Now() + machines.Cycle(n)*r.Clock().PerFrame) }

// Until runs frame by frame until done, and fails after limit frames.
func (r *Rig) Until(what string, limit int, done func() bool) {
	r.t.Helper()
	for frames := 0; !done(); frames++ {
		if frames == limit || r.Tap().Halt() != "" {
			r.t.Fatalf("no %s after %d frames; PC is $%X %s; the screen shows:\n%s", what, frames,
				r.CPU().NextPC(), r.Tap().Halt(), strings.TrimRight(strings.Join(r.Text().Lines(), "\n"), "\n"))
		}
		r.Frames(1)
	}
}

// Await runs until a text is on the screen, and fails after limit frames.
func (r *Rig) Await(text string, limit int) {
	r.t.Helper()
	r.Until(`"`+text+`" on the screen`, limit, func() bool { return r.Text().Shows(text) })
}

// Registers are register values by name.
type Registers map[string]uint32

// Call sets registers and runs a subroutine until it returns, for at most an
// emulated minute.
func (r *Rig) Call(addr uint32, registers Registers) {
	r.t.Helper()
	for _, name := range slices.Sorted(maps.Keys(registers)) {
		r.Do(machines.SetRegister{Name: name, Value: registers[name]})
	}
	tap := r.Tap()
	r.Do(machines.Call{Addr: addr})
	r.floor = len(tap.Stack()) - 1
	tap.MarkEvery(true)
	r.Run(tap.Now() + 60*r.Clock().Rate)
	tap.MarkEvery(false)
	if len(tap.Stack()) > r.floor {
		r.t.Fatalf("the call to $%X did not return; PC is $%X %s", addr, r.CPU().NextPC(), tap.Halt())
	}
	r.floor = -1
}

// Prepare works out how to make one of the machine's OSCalls.
func (r *Rig) Prepare(name string, args ...machines.Field) (machines.Invocation, error) {
	return machines.PrepareCall(r.Machine.(machines.Callable), name, args...)
}

// OS makes one of them. Unlike the monitor, it leaves the registers as the call does.
func (r *Rig) OS(name string, args ...machines.Field) (results machines.Fields, data []byte) {
	r.t.Helper()
	call, err := r.Prepare(name, args...)
	if err != nil {
		r.t.Fatal(err)
	}
	r.Do(call.Setup...)
	r.Call(call.Entry, nil)
	return call.Results()
}

// Register returns a register's value.
func (r *Rig) Register(name string) uint32 {
	r.t.Helper()
	register, found := cpu.Find(r.CPU(), name)
	if !found {
		r.t.Fatalf("no register %s", name)
	}
	return register.Get()
}

// Symbol returns the value of a symbol of the machine's firmware.
func (r *Rig) Symbol(name string) uint32 {
	r.t.Helper()
	for _, program := range r.Programs() {
		if value, found := program.Value(name); found {
			return value
		}
	}
	r.t.Fatalf("no symbol %s", name)
	return 0
}

// Bytes peeks at a run of memory.
func (r *Rig) Bytes(addr uint32, count int) []byte {
	bytes := make([]byte, count)
	for i := range bytes {
		bytes[i] = r.Peek(addr + uint32(i))
	}
	return bytes
}

// Kind returns the events of one kind.
func (r *Rig) Kind(kind string) []machines.Event {
	return slices.DeleteFunc(slices.Clone(r.Events), func(e machines.Event) bool { return e.Kind != kind })
}

// Broken lists the rules that have been broken, once for each problem.
func (r *Rig) Broken() (rules []string) {
	for _, e := range r.Kind(machines.KindProblem) {
		rules = append(rules, e.Args.Text("rule"))
	}
	return rules
}

// Said puts an event into words, with its outcome, if it has one, after an equals sign.
func (r *Rig) Said(e machines.Event) string {
	what, outcome := machines.Describe(r.Machine, &e)
	return strings.TrimSuffix(what+" = "+outcome, " = ")
}

// View returns a view's rows, with each cell under its column's name, and its problems.
func (r *Rig) View(name string) (rows []machines.Fields, problems []string) {
	r.t.Helper()
	view, found := machines.FindView(r.Machine, name)
	if !found {
		r.t.Fatalf("no view %s", name)
	}
	table := view.Read()
	for _, row := range table.Rows {
		if len(row.Cells) != len(view.Columns) {
			r.t.Fatalf("view %s has a row of %d cells under %d columns", name, len(row.Cells), len(view.Columns))
		}
	}
	return view.Fields(table), table.Problems
}

// Benchmark runs a frame for each iteration, and reports frames a second.
func Benchmark(b *testing.B, machine machines.Machine) {
	b.ReportAllocs()
	for b.Loop() {
		machine.Run(machine.Tap().Now() + machine.Clock().PerFrame)
	}
	b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "frames/s")
}
