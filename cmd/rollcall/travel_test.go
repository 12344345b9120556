package main

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"rollcall/machines"
	"rollcall/machines/state"
	"rollcall/monitor"
	"rollcall/monitor/command"
	"rollcall/monitor/lang"
	"rollcall/monitor/trace"
)

// moment is what must be the same whenever a session is at one cycle.
type moment struct {
	hash   string
	events int
	depth  int
}

func momentOf(s *monitor.Session) moment {
	return moment{state.Hash(s.Machine.State()), s.Log.Count(trace.Pattern{}), len(s.Machine.Tap().Stack())}
}

// voyage does random things to a session, and remembers each moment that it has seen.
type voyage struct {
	*testing.T
	random *rand.Rand
	in     *command.Interpreter
	seen   map[machines.Cycle]moment
}

func (v voyage) number(least, most int) int   { return least + v.random.IntN(most-least+1) }
func (v voyage) oneOf(texts ...string) string { return texts[v.random.IntN(len(texts))] }

func (v voyage) move() {
	s := v.in.Session
	text := v.oneOf(
		fmt.Sprint("frames ", v.number(1, 14)), fmt.Sprint("step ", v.number(1, 900)), fmt.Sprint("back ", v.number(1, 30000)),
		fmt.Sprint("goto cycle ", v.number(int(s.Timeline.Start()), int(s.Timeline.End()))), "goto end", "reverse",
		fmt.Sprintf("who $%X", v.number(0, 0x700)), "history 3", "set history 1",
	)
	if err := v.in.Run(lang.Source{Text: text}); err != nil {
		v.Fatalf("%s: %v", text, err)
	}
	now := momentOf(s)
	if before, ok := v.seen[s.Now()]; ok && before != now {
		v.Fatalf("after %s, cycle %d is %+v, but was %+v", text, s.Now(), now, before)
	}
	v.seen[s.Now()] = now
}

func (v voyage) change() {
	s := v.in.Session
	text := v.oneOf(
		fmt.Sprintf("poke $%X $%X", v.number(0x600, 0x6FF), v.number(0, 255)), `type "x\n"`, "reset warm", "rules on stack-wraps",
	)
	began := s.Now()
	if v.in.Run(lang.Source{Text: text}) != nil { // a machine may have ROM there, or no keyboard
		return
	}
	for cycle := range v.seen {
		if cycle > began || cycle == s.Now() {
			delete(v.seen, cycle)
		}
	}
	v.seen[s.Now()] = momentOf(s)
}

func TestWhateverTheInputAndTheTravelEachCycleHasOneState(t *testing.T) {
	for _, model := range models {
		t.Run(model.Name, func(t *testing.T) {
			t.Parallel()
			for seed := range uint64(3) {
				in, _ := open(t, model.Name)
				v := voyage{t, rand.New(rand.NewPCG(seed, seed)), in, map[machines.Cycle]moment{}}
				if err := in.Run(lang.Source{Text: "frames 25; break on table.change"}); err != nil {
					t.Fatal(err)
				}
				for range 20 {
					if v.number(0, 4) == 0 {
						v.change()
					} else {
						v.move()
					}
				}
				for cycle, before := range v.seen {
					if err := in.Session.GoToCycle(cycle); err != nil || in.Session.Now() != cycle || momentOf(in.Session) != before {
						t.Fatalf("cycle %d was %+v; cycle %d is %+v (%v)", cycle, before, in.Session.Now(), momentOf(in.Session), err)
					}
				}
			}
		})
	}
}
