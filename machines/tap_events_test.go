package machines_test

import (
	"testing"

	"rollcall/machines"
	"rollcall/machines/state"
)

func TestCallsFormATreeWhateverTheyDoWithTheStack(t *testing.T) {
	for name, c := range map[string]struct{ source, want string }{
		"nested":      {"jsr one | jsr two |here: nop |one: jsr two | rts |two: rts", "one(two) two"},
		"running":     {"jsr one |one: jsr two |here: nop |two: rts", "one...(two)"},
		"a tail call": {"jsr one |here: nop |one: jmp two |two: rts", "one(two)"},
		"recursion": {
			"ldx #3 | jsr one |here: nop |one: dex | beq out | jsr one |out: rts |two: rts", "one(one(one))"},
		"the return address is passed at another depth": {
			"jsr one |back: nop |here: nop |one: jmp back |two: rts", "one..."},
		"a return to the caller's caller": {"jsr one |here: nop |one: jsr two | nop |two: pla | pla | rts", "one(two!)"},
		"a new stack pointer": {
			"pha | jsr one |one: ldx #$FF | txs | jsr two |here: nop |two: rts", "one! two"},
	} {
		t.Run(name, func(t *testing.T) {
			b := newBench(t, c.source)
			b.traceCalls("one", "two")
			b.runTo("here")
			expect(t, "the events", b.tree(0), c.want)
		})
	}
}

func TestTheProbeReadsResultsAsACallReturns(t *testing.T) {
	b := newBench(t, "lda #5 | jsr one |here: nop |one: asl a | rts")
	b.traceCalls("one")
	b.finished = func(e *machines.OpenEvent) {
		e.Result = machines.Fields{machines.Dec(e.Memo[0]).As("was"), machines.Dec(b.Register("a")).As("is")}
		b.tap.Emit(machines.Event{Kind: "inside"})
	}
	b.runTo("here")
	e := b.Events[0]
	expect(t, "the events", b.tree(0), "one(inside)")
	expect(t, "the result", e.Result.String(), "was=5 is=10")
	expect(t, "the PC", e.PC, b.Symbol("one"))
	expectAll(t, "the times", []machines.Cycle{e.Cycle, e.End}, 2+6, 2+6+2+6)
}

func TestACallThatSwitchesStacksEndsAtItsReturnAddress(t *testing.T) {
	b := newBench(t, "nop |again: pha |here: jmp again")
	for range 2 {
		b.tap.Enter(machines.Event{Kind: "super"}, machines.ReturnPoint{PC: b.Symbol("here"), AnyStack: true}, machines.Memo{})
	}
	b.runTo("here")
	expect(t, "after one return", b.tree(0), "super...(super)")
	b.runTo("here")
	expect(t, "after two", b.tree(0), "super(super)")
}

func TestAnEventAsideHoldsOnlyThoseThatNameIt(t *testing.T) {
	b := newBench(t, "nop")
	load := b.tap.Open(machines.Event{Kind: "load"})
	seek := b.tap.OpenAside(machines.Event{Kind: "seek"})
	b.tap.Emit(machines.Event{Kind: "block"})
	b.tap.Emit(machines.Event{Kind: "step", Parent: seek})
	b.tap.Emit(machines.Event{Kind: "key", Parent: machines.NoParent})
	b.tap.Close(load, machines.Dec(1).As("status"))
	b.tap.Abandon(seek)
	b.tap.Close(seek)
	expect(t, "the events", b.tree(0), "load(seek!(step) block) key")
	expect(t, "the status", b.Events[0].Result.Int("status"), 1)
}

func TestAResetAbandonsAllThatIsOpen(t *testing.T) {
	b := newBench(t, "jsr one |one: nop")
	b.traceCalls("one")
	b.runTo("one")
	b.tap.Open(machines.Event{Kind: "load"})
	b.Do(machines.Reset{})
	b.runTo("one")
	expect(t, "the events", b.tree(0), "one!(load!) one...")
}

func TestAnOpenEventKeepsItsOwnFields(t *testing.T) {
	b := newBench(t, "nop")
	args, data := machines.Fields{machines.Dec(1).As("n")}, []byte{1}
	id := b.tap.Open(machines.Event{Args: args, Data: data})
	args[0].Value.Int, data[0] = 2, 2
	expect(t, "the argument", b.tap.Find(id).Args.Int("n"), 1)
	expectAll(t, "the data", b.tap.Find(id).Data, 1)
}

func TestTheOldestOfTooManyOpenEventsIsAbandoned(t *testing.T) {
	b := newBench(t, "nop")
	for range 1000 {
		b.tap.Open(machines.Event{})
	}
	expect(t, "open events", len(b.tap.OpenEvents()), 64)
	expect(t, "the first", b.Events[0].Status, machines.Abandoned)
	expect(t, "the last", b.Events[999].Status, machines.Running)
}

func TestAProblemIsLaidAtTheGuiltyInstruction(t *testing.T) {
	b := newBench(t, "nop")
	b.tap.Problem(machines.Rule{Name: "odd-size"}, 0x1234, "the size is 41")
	what, outcome := machines.Describe(b, &b.Events[0])
	expectAll(t, "the words", []string{what, outcome, b.Events[0].Class.String()}, "the size is 41", "odd-size", "problem")
	expectAll(t, "its PC and the tap's", []uint32{b.Events[0].PC, b.tap.PC()}, 0x1234, 0x600)
}

func TestHooksGuardsAndOpenCallsCarryOnInAnotherMachine(t *testing.T) {
	const source = "jsr one | jsr one |here: nop |one: inc $80 | rts"
	first, second := newBench(t, source), newBench(t, source)
	first.traceCalls("one")
	first.tap.SetGuards("count", machines.Guard{Range: machines.Span(0x80, 1)})
	first.runTo("one")
	encoded, err := state.Encode(first.State())
	if err != nil {
		t.Fatal(err)
	}
	second.traceCalls()
	second.touched = func(_ machines.Guard, a machines.Access) {
		if a.Old != a.New {
			second.tap.Emit(machines.Event{Kind: "count"})
		}
	}
	if err := encoded.Decode(second.State()); err != nil {
		t.Fatal(err)
	}
	second.Restored()
	second.Events = first.Events
	second.runTo("here")
	expect(t, "the events", second.tree(0), "one(count) one(count)")
}

func TestAClassFromADamagedSnapshotStillHasAName(t *testing.T) {
	expect(t, "its name", machines.Class(200).String(), "unknown")
}
