package machines_test

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rollcall/machines"
	"rollcall/machines/cpu"
	"rollcall/machines/cpu/m6502"
	"rollcall/machines/machinetest"
)

func (b *bench) routines() string {
	var names []string
	for _, frame := range b.tap.Stack() {
		names = append(names, b.label(frame.Target))
	}
	return strings.Join(names, " ")
}

// pulseNMI reaches the CPU's line through its state, since a bare CPU has nothing wired to it.
func (b *bench) pulseNMI() {
	for _, part := range b.State() {
		if core, ok := part.Value.(*m6502.State); ok {
			core.NMI = true
		}
	}
}

const vectors = "| .org $FFFA | .word nmi, $0600, nmi"

func TestTheCallStackSurvivesWhatGuestCodeDoes(t *testing.T) {
	for name, c := range map[string]struct{ source, want string }{
		"nested calls": {"jsr one |one: jsr two |two: nop |here: nop", "one two"},
		"a return":     {"jsr one |two: rts |one: jsr two |here: nop", "one"},
		"a tail call":  {"jsr one |here: nop |one: jmp two |two: rts", ""},
		"RTS dispatch stays in the routine": {
			"jsr one |one: lda #>(here-1) | pha | lda #<(here-1) | pha | rts |here: nop", "one"},
		"RTS dispatch then returns": {
			"jsr one |here: nop |one: lda #>(two-1) | pha | lda #<(two-1) | pha | rts |two: rts", ""},
		"a return to the caller's caller": {"jsr one |here: nop |one: jsr two | nop |two: pla | pla | rts", ""},
		"a dropped return address":        {"jsr one |one: pla | pla | jsr two |two: nop |here: nop", "two"},
		"a return past inline data": {
			"jsr one |one: jsr two | .byte 2 |here: nop |two: tsx | inc $101,x | rts", "one"},
		"a new stack pointer": {
			"jsr one |one: jsr two |two: ldx #$FF | txs | jsr three |three: nop |here: nop", "three"},
		"recursion that unwinds in part": {
			"ldx #3 | jsr one |one: dex | beq out | jsr one |here: nop |out: rts", "one one"},
		"a trap":            {"jsr one |one: brk | nop |nmi: nop |here: nop" + vectors, "one nmi"},
		"the end of a trap": {"jsr one |one: brk | nop |here: nop |nmi: rti" + vectors, "one"},
		"RTI as a jump":     {"jsr one |one: lda #>here | pha | lda #<here | pha | php | rti |here: nop", "one"},
		"calls after the stack has wrapped": {
			"ldx #1 | txs | jsr one |one: jsr two | nop |here: nop |two: jsr three | rts |three: rts", "one"},
	} {
		t.Run(name, func(t *testing.T) {
			b := newBench(t, c.source)
			b.runTo("here")
			expect(t, "the stack", b.routines(), c.want)
		})
	}
}

func TestAnInterruptAfterAnyInstructionLeavesTheStackAsItWas(t *testing.T) {
	const source = `jsr one |here: jmp here
one:  jsr two | .byte 2 | lda #>(out-1) | pha | lda #<(out-1) | pha | rts
two:  pla | tax | pla | inx | pha | txa | pha
out:  rts
nmi:  jsr tick |resume: rti
tick: rts` + vectors
	straight := newBench(t, source)
	for steps := 0; straight.tap.PC() != straight.Symbol("here"); steps++ {
		b := newBench(t, source)
		for range steps {
			b.step()
		}
		b.pulseNMI()
		b.runTo("resume")
		frames := b.tap.Stack()
		expect(t, "the innermost entry", frames[len(frames)-1].How, cpu.NMI)
		b.step()
		straight.step()
		expect(t, "the PC", b.tap.PC(), straight.tap.PC())
		expect(t, "the stack at "+b.label(b.tap.PC()), b.routines(), straight.routines())
	}
}

func TestAFrameSaysWhoCalledAndWhen(t *testing.T) {
	b := newBench(t, "nop | jsr one | nop |one: nop")
	b.runTo("one")
	expectAll(t, "the stack", b.tap.Stack(),
		machines.Frame{Target: 0x605, Site: 0x601, Link: 0x604, Stack: cpu.Stack{Pointer: 0x1FD}, Cycle: 2 + 6})
	b.Do(machines.Reset{})
	expect(t, "after a reset", b.routines(), "")
}

func TestCodeThatNeverReturnsHasABoundedStack(t *testing.T) {
	tap := machines.NewTap(24, new(machines.Cycle))
	for i := range uint32(10_000) {
		tap.Called(cpu.Subroutine, i, 0, cpu.Stack{Pointer: 0x80000 - 4*i})
	}
	if frames := tap.Stack(); len(frames) > 256 || frames[len(frames)-1].Target != 9999 {
		t.Errorf("there are %d frames, and the last is %+v", len(frames), frames[len(frames)-1])
	}
}

// This is the 68000: traps go to the supervisor's stack, and callers pop their own arguments.
func TestOrderlyCallsOnTwoStacksAreFollowedExactly(t *testing.T) {
	type call struct {
		link   uint32
		before [2]uint32
		from   uint8
		on     cpu.Stack
	}
	machinetest.Property(t, func(t *rapid.T) {
		tap := machines.NewTap(16, new(machines.Cycle))
		pointers, which := [2]uint32{0x8000, rapid.SampledFrom([]uint32{0x4000, 0x8010, 0xF000}).Draw(t, "ssp")}, uint8(0)
		var calls []call
		enter := func(t *rapid.T, how cpu.Entry, to uint8, pushed uint32) {
			c := call{link: rapid.Uint32Range(1, 3).Draw(t, "link"), before: pointers, from: which}
			which = to
			pointers[which] -= rapid.Uint32Range(0, 600).Draw(t, "arguments")
			c.on = cpu.Stack{Pointer: pointers[which], Which: which}
			pointers[which] -= pushed
			tap.Called(how, 0, c.link, cpu.Stack{Pointer: pointers[which], Which: which})
			calls = append(calls, c)
		}
		t.Repeat(map[string]func(*rapid.T){
			"call": func(t *rapid.T) { enter(t, cpu.Subroutine, which, 4) },
			"trap": func(t *rapid.T) { enter(t, cpu.Trap, 1, 6) },
			"return": func(t *rapid.T) {
				if len(calls) == 0 {
					t.Skip()
				}
				c := calls[len(calls)-1]
				calls, pointers, which = calls[:len(calls)-1], c.before, c.from
				tap.Returned(c.link, c.on)
			},
			"": func(t *rapid.T) {
				if len(tap.Stack()) != len(calls) {
					t.Fatalf("%d frames for %d calls", len(tap.Stack()), len(calls))
				}
			},
		})
	})
}
