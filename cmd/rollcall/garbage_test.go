package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"rollcall/machines"
	"rollcall/machines/state"
	"rollcall/monitor/command"
	"rollcall/monitor/lang"
	"rollcall/monitor/trace"
)

// scramble fills the low RAM with noise, and the OS's tables with it.
func scramble(in *command.Interpreter, noise *rand.ChaCha8) {
	for addr := uint32(0); addr < min(in.Session.CPU.Mask(), 1<<17); addr += state.PageSize {
		if in.Session.Machine.Bank(addr) != "io" {
			page := make([]byte, state.PageSize)
			_, _ = noise.Read(page)
			_ = in.Session.Apply(machines.Poke{Addr: addr, Bytes: page}) // ROM refuses
		}
	}
}

// runWild sends the CPU to a random address, and looks at all there is to look at.
func runWild(in *command.Interpreter, random *rand.Rand) error {
	text := fmt.Sprintf("r pc=$%X; step 400; frames 1; r; d; bt; history 3; back 20; screen", random.Uint32N(1<<16)&^1)
	for _, view := range in.Session.Machine.Views() {
		text += "; view " + view.Name
	}
	in.Session.Limit = 20 * time.Millisecond // a waiting CPU takes no step
	if err := in.Run(lang.Source{Text: text}); !errors.Is(err, command.ErrLimit) {
		return err
	}
	return nil
}

func TestRandomCodeAndMemoryNeverUpsetTheMonitor(t *testing.T) {
	for _, model := range models {
		t.Run(model.Name, func(t *testing.T) {
			t.Parallel()
			noise := rand.NewChaCha8([32]byte{})
			in, out := open(t, model.Name)
			err := in.Run(lang.Source{Text: "frames 40; rules on interrupt-registers nested-nmi stack-wraps"})
			for round := 0; round < 60 && err == nil; round++ {
				if out.Reset(); round%10 == 0 {
					scramble(in, noise)
				}
				err = runWild(in, rand.New(noise))
			}
			if err != nil {
				t.Fatal(err)
			}
			for e := range in.Session.Log.All(trace.Pattern{}) {
				if what, _ := command.Describe(in.Session.Machine, e); what == "" {
					t.Fatalf("%s %v has no description", e.Kind, e.Args)
				}
			}
			in.Session.Machine.Picture()
		})
	}
}
