package timeline_test

import (
	"testing"

	"rollcall/machines"
	"rollcall/machines/bare"
	"rollcall/machines/state"
	"rollcall/monitor/timeline"
)

// Z80 programs, at address 0.
var (
	counting = []byte{0x21, 0x00, 0x80, 0x34, 0x23, 0xCB, 0xFC, 0x18, 0xFA} // increments each byte from $8000, for ever
	waiting  = []byte{0x76}
)

type history struct {
	*timeline.Timeline
	t       *testing.T
	machine machines.Machine
}

func start(t *testing.T, budget int, program []byte) history {
	machine, err := bare.Z80.New(machines.Config{})
	if err != nil {
		t.Fatal(err)
	}
	h := history{timeline.New(machine, budget), t, machine}
	h.poke(0, program...)
	return h
}

func (h history) poke(addr uint32, bytes ...byte) {
	if err := h.Apply(machines.Poke{Addr: addr, Bytes: bytes}); err != nil {
		h.t.Fatal(err)
	}
}

func (h history) seconds(n int) machines.Cycle { return machines.Cycle(n) * h.machine.Clock().Rate }

// goTo returns the hash of the state at a cycle.
func (h history) goTo(cycle machines.Cycle) string {
	for h.Rewind(cycle); h.machine.Tap().Now() < cycle; {
		h.Advance(cycle)
	}
	return state.Hash(h.machine.State())
}

const plenty = 1 << 30

func TestAReplayAppliesTheLoggedInputsAgain(t *testing.T) {
	h := start(t, plenty, counting)
	h.goTo(h.seconds(1) / 4)
	h.poke(0x4000, 42)
	first := h.goTo(h.seconds(1))
	if h.goTo(h.seconds(1) / 8); h.machine.Peek(0x4000) != 0 {
		t.Error("the poke is there before its time")
	}
	if h.goTo(h.seconds(1)) != first || h.machine.Peek(0x4000) != 42 {
		t.Error("the replay ends in another state")
	}
}

func TestAnInputInThePastEndsTheOldFuture(t *testing.T) {
	h := start(t, plenty, counting)
	h.goTo(h.seconds(1))
	h.poke(0x4000, 42)
	h.goTo(h.seconds(1) / 2)
	if h.poke(0x4001, 1); h.End() != h.machine.Tap().Now() {
		t.Errorf("history goes on to cycle %d", h.End())
	}
	if h.goTo(h.seconds(2)); h.machine.Peek(0x4000) != 0 {
		t.Error("a poke from the old future was replayed")
	}
}

func TestThinnedHistoryFitsItsBudgetAndStillReachesEveryMoment(t *testing.T) {
	const budget = 300_000 // each snapshot has 32K of new pages
	h := start(t, budget, counting)
	early := h.goTo(h.seconds(1))
	h.goTo(h.seconds(10))
	if _, bytes := h.Size(); bytes > budget {
		t.Errorf("the snapshots take %d bytes", bytes)
	}
	if h.goTo(h.seconds(1)) != early {
		t.Error("an early moment has changed")
	}
}

func TestABusyMachineIsSnapshotTwiceASecondAndAWaitingOneLessOften(t *testing.T) {
	busy, idle := start(t, plenty, counting), start(t, plenty, waiting)
	busy.goTo(busy.seconds(5))
	idle.goTo(idle.seconds(5))
	if snapshots, _ := busy.Size(); snapshots < 10 {
		t.Errorf("five busy seconds have %d snapshots", snapshots)
	}
	if snapshots, _ := idle.Size(); snapshots < 2 || snapshots > 3 {
		t.Errorf("five idle seconds have %d snapshots", snapshots)
	}
}

func TestAStretchKnowsWhatItCannotHaveWritten(t *testing.T) {
	h := start(t, plenty, counting)
	h.goTo(h.seconds(3))
	stretch, _ := h.Before(h.seconds(2))
	if !stretch.MayHaveWritten(0x9000) || stretch.MayHaveWritten(0x4000) {
		t.Error("the program writes only from $8000 on")
	}
}
