package machines_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/bare"
	"rollcall/machines/cpu"
	"rollcall/machines/machinetest"
)

// bench is a bare 6502 with a probe whose doings a test supplies.
type bench struct {
	*machinetest.Rig
	t        *testing.T
	tap      *machines.Tap
	reached  func(machines.Hook)
	touched  func(machines.Guard, machines.Access)
	finished func(*machines.OpenEvent)
}

func (b *bench) Kinds() []machines.EventKind                 { return nil }
func (b *bench) Reached(h machines.Hook)                     { b.reached(h) }
func (b *bench) Touched(g machines.Guard, a machines.Access) { b.touched(g, a) }
func (b *bench) Finished(e *machines.OpenEvent)              { b.finished(e) }

// newBench assembles a source at $0600, with "|" for its line ends.
func newBench(t *testing.T, source string) *bench {
	t.Helper()
	text := []byte(" .org $0600\n " + strings.ReplaceAll(source, "|", "\n"))
	file, err := bare.M6502.Assemble("test.s", "", func(string) ([]byte, error) { return text, nil })
	if err != nil {
		t.Fatal(err)
	}
	b := &bench{Rig: machinetest.Build(t, bare.M6502, machines.Config{Files: []machines.File{file}}), t: t}
	b.tap, b.finished = b.Tap(), func(*machines.OpenEvent) {}
	b.tap.Connect(b.CPU(), b)
	return b
}

func (b *bench) step() { b.Run(b.tap.Now() + 1) }

// runTo runs at least one instruction, and on to a label.
func (b *bench) runTo(label string) {
	b.t.Helper()
	for range 10_000 {
		if b.step(); b.tap.PC() == b.Symbol(label) {
			return
		}
	}
	b.t.Fatalf("the program never reaches %s", label)
}

func (b *bench) label(addr uint32) string {
	for _, symbol := range b.Programs()[0].Symbols {
		if symbol.Value == addr {
			return symbol.Name
		}
	}
	return fmt.Sprintf("$%04X", addr)
}

// traceCalls reports each call of these routines, as an OS's probe would.
func (b *bench) traceCalls(labels ...string) {
	var hooks []machines.Hook
	for _, label := range labels {
		hooks = append(hooks, machines.Hook{Addr: b.Symbol(label)})
	}
	b.tap.SetHooks("calls", hooks...)
	b.reached = func(hook machines.Hook) {
		top := b.CPU().Stack().Pointer
		link := uint32(b.Peek(top+1)) + uint32(b.Peek(top+2))<<8 + 1
		b.tap.Enter(machines.Event{Kind: b.label(hook.Addr)},
			machines.ReturnPoint{PC: link, Stack: cpu.Stack{Pointer: top + 2}}, machines.Memo{b.Register("a")})
	}
}

// tree writes the events as "a(b c!) d...": "!" was abandoned, "..." is running.
func (b *bench) tree(parent machines.EventID) string {
	marks := map[machines.Status]string{machines.Running: "...", machines.Abandoned: "!"}
	var children []string
	for _, e := range b.Events {
		if e.Parent != parent {
			continue
		}
		text := e.Kind + marks[e.Status]
		if inner := b.tree(e.ID); inner != "" {
			text += "(" + inner + ")"
		}
		children = append(children, text)
	}
	return strings.Join(children, " ")
}

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

func expectAll[T comparable](t *testing.T, what string, got []T, want ...T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s:\n got %+v\nwant %+v", what, got, want)
	}
}
