package main

import (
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

func TestRandomCodeAndMemoryNeverUpsetTheMonitor(t *testing.T) {
	for _, model := range models {
		t.Run(model.Name, func(t *testing.T) {
			t.Parallel()
			noise := rand.NewChaCha8([32]byte{})
			in, out := open(t, model.Name)
			s, random := in.Session, rand.New(noise)
			if err := in.Run(lang.Source{Text: "frames 40; rules on interrupt-registers nested-nmi stack-wraps"}); err != nil {
				t.Fatal(err)
			}
			for round := range 60 {
				if round%10 == 0 {
					scramble(in, noise)
				}
				text := "step 400; frames 1; r; d; bt; history 3; back 20; screen"
				for _, view := range s.Machine.Views() {
					text += "; view " + view.Name
				}
				if err := s.Apply(machines.SetRegister{Name: "pc", Value: random.Uint32N(1<<16) &^ 1}); err != nil {
					t.Fatal(err)
				}
				s.Limit = 20 * time.Millisecond // a waiting CPU takes no step
				if err := in.Run(lang.Source{Text: text}); err != nil && command.ExitStatus(err) != command.StatusLimit {
					t.Fatalf("round %d: %v", round, err)
				}
				out.Reset()
			}
			for e := range s.Log.All(trace.Pattern{}) {
				if what, _ := command.Describe(s.Machine, e); what == "" {
					t.Fatalf("%s %v has no description", e.Kind, e.Args)
				}
			}
			s.Machine.Picture()
		})
	}
}
