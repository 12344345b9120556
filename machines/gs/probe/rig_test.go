package probe_test

import (
	"fmt"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/gs"
	"rollcall/machines/machinetest"
)

// rig is a machine whose trace and views are under test.
type rig struct {
	*machinetest.Rig
	t testing.TB
}

// assemble builds a program, in which | separates lines.
func assemble(t testing.TB, name, source string) machines.File {
	t.Helper()
	source = " .include \"gs.inc\"\n" + strings.ReplaceAll(source, "|", "\n") + "\n"
	return machinetest.Assemble(t, gs.Model.Assemble, name, "", source)
}

// powerOn builds a machine with the built-in firmware and some files, or else its samples.
func powerOn(t testing.TB, files ...machines.File) rig {
	t.Helper()
	return rig{machinetest.Build(t, gs.Model, machines.Config{Files: files, Samples: len(files) == 0}), t}
}

// atShell also waits for its prompt.
func atShell(t testing.TB, files ...machines.File) rig {
	t.Helper()
	p := powerOn(t, files...)
	p.Await("> _", 400)
	p.Frames(2)
	return p
}

// os makes a call as the monitor would, with its arguments in order.
func (p rig) os(name string, given ...machines.Value) (machines.Fields, []byte) {
	p.t.Helper()
	defer p.Do(machines.SetRegister{Name: "p", Value: p.Register("p")}, machines.SetRegister{Name: "a", Value: p.Register("a")})
	return p.OS(name, inOrder(given)...)
}

func (p rig) prepare(name string, given ...machines.Value) (machines.Invocation, error) {
	return p.Prepare(name, inOrder(given)...)
}

func inOrder(given []machines.Value) (args []machines.Field) {
	for _, value := range given {
		args = append(args, value.As(""))
	}
	return args
}

// begin starts a call that may never return, and runs for some frames or until the CPU halts.
func (p rig) begin(frames int, name string, given ...machines.Value) {
	p.t.Helper()
	invocation, err := p.prepare(name, given...)
	if err != nil {
		p.t.Fatal(err)
	}
	p.Do(append(invocation.Setup, machines.Call{Addr: invocation.Entry})...)
	for ; frames > 0 && p.Tap().Halt() == ""; frames-- {
		p.Frames(1)
	}
}

// told puts the events from one on into words, each indented by its depth.
func (p rig) told(first machines.EventID) string {
	var text strings.Builder
	depths := map[machines.EventID]int{}
	for i := first - 1; int(i) < len(p.Events); i++ {
		e := &p.Events[i]
		if depth, inside := depths[e.Parent]; inside {
			depths[e.ID] = depth + 1
		} else {
			depths[e.ID] = 0
		}
		what, outcome := machines.Describe(p.Machine, e)
		fmt.Fprintf(&text, "%s%s %s: %s\n", strings.Repeat("  ", depths[e.ID]), e.Class, what, outcome)
	}
	return text.String()
}

func (p rig) problems() (found []string) {
	for _, e := range p.Kind(machines.KindProblem) {
		found = append(found, e.Args.Text("rule")+": "+e.Args.Text("detail"))
	}
	return found
}

// column returns one column of a view that must have no problems.
func (p rig) column(view, name string) string {
	p.t.Helper()
	rows, problems := p.View(view)
	if len(problems) > 0 {
		p.t.Errorf("%s: %q", view, problems)
	}
	var cells []string
	for _, row := range rows {
		cell, _ := row.Lookup(name)
		cells = append(cells, cell.String())
	}
	return strings.Join(cells, " ")
}

func (p rig) expect(what, got, want string) {
	p.t.Helper()
	if got != want {
		p.t.Errorf("%s:\n%s\nwant:\n%s", what, got, want)
	}
}

func (p rig) expectIn(what, got string, wanted ...string) {
	p.t.Helper()
	for _, want := range wanted {
		if !strings.Contains(got, want) {
			p.t.Errorf("%s lacks %q:\n%s", what, want, got)
		}
	}
}

// soundDriver keeps every rule. Tests put flaws in the place of its NOPs.
const soundDriver = `
header: .word dib - header, 1, settings - header
settings: .word 2, 7, 2, 9
dib:    device_block 0, entry, SPEED_ANY + DEVICE_BLOCKS + DEVICE_READS, 8, "TEST", SLOT_NONE, 1, $1000, ID_RAM_DISK
entry:  phk
        plb
        asl a
        tax
        jsr (calls,x)
        nop ;leave
        rtl
calls:  .word startup, done, read, done, done, status, control, done, shutdown
startup: gsos BindInt, binding
        lda binding + BindIntPB::intNum
        sta unbinding + BindIntPB::intNum
        nop ;startup
        succeed
shutdown: gsos UnbindInt, unbinding
done:   succeed
read:   copy_long transferCount, requestCount
        nop ;read
        succeed
status: lda #STATUS_ONLINE
        sta [bufferPtr]
        lda #2
        sta transferCount
        nop ;status
        succeed
control: pea SOURCE_QUARTER
        tool IntSource
        nop ;control
        succeed
announce: ldx #.loword(on_signal)
        ldy #^on_signal
        jsl SIGNAL
        rts
on_signal: nop ;signal
        rtl
binding: .word 3, 0, VRN_QUARTER
        .dword on_interrupt
unbinding: .word 1, 0
nothing: .word 0
        .a8
        .i8
on_interrupt: ax16
        nop ;interrupt
        ax8
        clc
        rtl
`

func flawed(t testing.TB, old, flaw string) machines.File {
	t.Helper()
	if !strings.Contains(soundDriver, old) {
		t.Fatalf("the driver has no %q", old)
	}
	return assemble(t, "test.s", strings.Replace(soundDriver, old, flaw, 1))
}

var testDevice = machines.Text("TEST")
