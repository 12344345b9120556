package machines_test

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"rollcall/machines"
	"rollcall/machines/machinetest"
)

func TestHooksAreReplacedByGroupAndCalledInTheOrderSet(t *testing.T) {
	b := newBench(t, "nop |one: nop |two: jmp one")
	var calls []string
	b.reached = func(h machines.Hook) { calls = append(calls, fmt.Sprint(h.Group, h.ID)) }
	one, two := b.Symbol("one"), b.Symbol("two")
	b.tap.SetHooks("x", machines.Hook{Addr: two, ID: 2}, machines.Hook{Addr: one, ID: 1}, machines.Hook{Addr: 0xFFFFFFFF})
	b.tap.SetHooks("y", machines.Hook{Addr: one, ID: 3})
	b.runTo("two")
	b.tap.SetHooks("x")
	b.runTo("two")
	b.Do(machines.SetRegister{Name: "pc", Value: one}, machines.SetRegister{Name: "a", Value: 1})
	expectAll(t, "the calls", calls, "x1", "y3", "x2", "y3", "y3")
}

func TestAHookMayRemoveItselfWithoutDisturbingTheNext(t *testing.T) {
	b := newBench(t, "nop |one: jmp one")
	var calls []machines.Group
	b.reached = func(h machines.Hook) {
		calls = append(calls, h.Group)
		b.tap.SetHooks("once")
	}
	b.tap.SetHooks("once", machines.Hook{Addr: b.Symbol("one")})
	b.tap.SetHooks("always", machines.Hook{Addr: b.Symbol("one")})
	b.runTo("one")
	b.runTo("one")
	expectAll(t, "the calls", calls, "once", "always", "always")
}

func TestGuardsSeeTheirKindOfAccessOnceTheInstructionIsOver(t *testing.T) {
	b := newBench(t, "lda #7 | sta $81 | sta $82 | ldx $81 | sta $90 | ldx $90 |here: nop")
	var seen []string
	b.touched = func(g machines.Guard, a machines.Access) {
		seen = append(seen, fmt.Sprintf("%s %X: %d to %d at %X, x=%d", g.Group, a.Addr, a.Old, a.New, a.PC, b.Register("x")))
	}
	b.tap.SetGuards("write", machines.Guard{Range: machines.Span(0x80, 2)})
	b.tap.SetGuards("read", machines.Guard{Range: machines.Span(0x81, 1), Read: true},
		machines.Guard{Range: machines.Span(0x600, 32), Read: true}) // fetches do not count
	b.runTo("here")
	expectAll(t, "the accesses", seen, "write 81: 0 to 7 at 602, x=0", "read 81: 7 to 7 at 606, x=7")
}

func TestAPokeTouchesEachGuardOnce(t *testing.T) {
	b := newBench(t, "nop")
	var seen []string
	b.touched = func(g machines.Guard, a machines.Access) {
		seen = append(seen, fmt.Sprintf("%d %s %X", g.ID, a.By, a.Addr))
	}
	b.tap.SetGuards("g",
		machines.Guard{Range: machines.Span(0x80, 16), ID: 1}, machines.Guard{Range: machines.Span(0x84, 4), ID: 2},
		machines.Guard{Range: machines.Span(0x90, 4), ID: 3}, machines.Guard{Range: machines.Span(0x80, 16), Read: true})
	b.tap.Poked(machines.Span(0x82, 8))
	expectAll(t, "the accesses", seen, "1 poke 82", "2 poke 84")
}

// watcher is an observer that keeps what it is told.
type watcher struct {
	machines.Unobserved
	wants    bool
	settle   func()
	pcs      []uint32
	accesses []machines.Access
}

func (w *watcher) Accessed(a machines.Access) bool {
	w.accesses = append(w.accesses, a)
	return w.wants
}

func (w *watcher) Settle(pc uint32, _ bool) bool {
	if w.pcs = append(w.pcs, pc); w.settle != nil {
		w.settle()
	}
	return w.wants
}

func TestAMarkLastsForAsLongAsItIsWanted(t *testing.T) {
	for wants, times := range map[bool]int{false: 1, true: 3} {
		b, w := newBench(t, "nop |one: sta $80 | lda $81 | nop |two: jmp one"), &watcher{wants: wants}
		b.tap.Observe(w)
		b.tap.MarkWrites(machines.Span(0x80, 1))
		b.tap.MarkReads(machines.Span(0x81, 1))
		b.tap.MarkCode(machines.Span(b.Symbol("two"), 1))
		for range 3 {
			b.runTo("two")
		}
		expect(t, "accesses", len(w.accesses), 2*times)
		expect(t, "stops between instructions", len(w.pcs), 3*times)
	}
}

func TestAHookSetWhileTheObserverSettlesIsKept(t *testing.T) {
	b, calls := newBench(t, "nop |one: jmp one"), 0
	b.reached = func(machines.Hook) { calls++ }
	b.tap.Observe(&watcher{settle: func() { b.tap.SetHooks("late", machines.Hook{Addr: b.Symbol("one")}) }})
	b.tap.MarkCode(machines.Span(b.Symbol("one"), 1))
	b.runTo("one")
	b.runTo("one")
	expect(t, "calls", calls, 1)
}

func TestStopEndsTheRunBeforeTheMarkedInstruction(t *testing.T) {
	b := newBench(t, "nop | nop |one: jmp one")
	b.tap.Observe(&watcher{settle: b.tap.Stop})
	b.tap.MarkCode(machines.Span(b.Symbol("one"), 1))
	b.Frames(1)
	expect(t, "the cycle", b.tap.Now(), 4)
}

func TestAJammedCPUIsReportedOnceAndFreedBySettingThePC(t *testing.T) {
	b, w := newBench(t, ".byte $02"), &watcher{}
	b.tap.Observe(w)
	b.Frames(1)
	expect(t, "halted", b.tap.Halt() != "", true)
	expect(t, "reports", len(w.pcs), 1)
	b.Do(machines.SetRegister{Name: "pc", Value: b.CPU().NextPC()})
	expect(t, "the halt", b.tap.Halt(), "")
}

func TestOtherWritersAndPortsAreNamed(t *testing.T) {
	b, w := newBench(t, "nop"), &watcher{}
	b.tap.Observe(w)
	b.tap.MarkWrites(machines.Span(0x41, 1))
	expectAll(t, "watched", []bool{b.tap.Writing(0x40), b.tap.WritingWord(0x40), b.tap.ReadingWord(0x40)}, false, true, false)
	b.tap.WriteBy("blitter", 0x40, 0, 1)
	b.tap.WriteBy("blitter", 0x41, 2, 3)
	b.tap.Port(0x7F, 9, true)
	expectAll(t, "the accesses", w.accesses,
		machines.Access{Addr: 0x41, Old: 2, New: 3, Write: true, By: "blitter", PC: 0x600},
		machines.Access{Addr: 0x7F, Old: 9, New: 9, Write: true, Port: true, PC: 0x600})
}

func TestAFootprintMissesNoWriteAndIsEmptyOnceTaken(t *testing.T) {
	tap := machines.NewTap(24, new(machines.Cycle))
	machinetest.Property(t, func(t *rapid.T) {
		var all machines.Footprint
		addrs := rapid.SliceOf(rapid.Uint32Max(1<<24-1)).Draw(t, "addresses")
		for _, addr := range addrs {
			if tap.WritingWord(addr &^ 1); rapid.Bool().Draw(t, "take") {
				all.Merge(new(tap.TakeFootprint()))
			}
		}
		all.Merge(new(tap.TakeFootprint()))
		for _, addr := range addrs {
			if !all.Has(addr) || !all.Has(addr^1) {
				t.Fatalf("$%06X is missing", addr)
			}
		}
		if tap.TakeFootprint() != (machines.Footprint{}) {
			t.Fatal("something is left")
		}
	})
}

func TestAFootprintOf64KIsExactToTheWord(t *testing.T) {
	b := newBench(t, "sta $1235 |here: nop")
	b.runTo("here")
	footprint := b.tap.TakeFootprint()
	for addr := range uint32(1 << 16) {
		expect(t, "written", footprint.Has(addr), addr|1 == 0x1235)
	}
}

func TestAWatchedRunDoesNotAllocate(t *testing.T) {
	b := newBench(t, "nop |one: jsr two | jmp one |two: inc $80 | rts")
	b.tap.Observe(machines.Unobserved{})
	args := machines.Fields{machines.Dec(1).As("n")}
	b.reached = func(machines.Hook) { b.tap.Emit(machines.Event{Args: args}) }
	b.touched = func(machines.Guard, machines.Access) {}
	b.tap.SetHooks("h", machines.Hook{Addr: b.Symbol("two")})
	b.tap.SetGuards("g", machines.Guard{Range: machines.Span(0x80, 1)})
	expect(t, "allocations in a frame", testing.AllocsPerRun(3, func() { b.Frames(1) }), 0)
}
