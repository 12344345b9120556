package main

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"testing"
	"time"

	"rollcall/machines"
	"rollcall/machines/state"
)

func BenchmarkSpeed(b *testing.B) {
	eachWorkload(b, func(b *testing.B, work workload) {
		in := work.start(b)
		for b.Loop() {
			work.slice(b, in)
		}
		b.ReportMetric(sliceFrames*float64(b.N)/b.Elapsed().Seconds(), "frames/s")
	})
}

// compare reports how much longer the second of two ways to do the same work takes.
// They take turns, so that a host whose speed drifts slows both alike.
func compare(b *testing.B, plain, loaded func()) {
	var spent [2]time.Duration
	ways := [2]func(){plain, loaded}
	for round := 0; b.Loop(); round++ {
		for turn := range ways {
			i, began := (round+turn)%2, time.Now()
			ways[i]()
			spent[i] += time.Since(began)
		}
	}
	b.ReportMetric(100*(spent[1].Seconds()/spent[0].Seconds()-1), "%-more")
}

// BenchmarkWatching is the cost of the trace, the rules and history together.
func BenchmarkWatching(b *testing.B) {
	eachWorkload(b, func(b *testing.B, work workload) {
		in, alone := work.start(b), work.start(b).Session.Machine
		tap := alone.Tap()
		tap.Observe(machines.Unobserved{})
		tap.Connect(alone.CPU(), deafProbe{})
		compare(b, func() {
			if work.reboots {
				must(b, alone.Apply(machines.Reset{Cold: true}))
			}
			must(b, state.Encoded{}.Decode([]state.Part{tap.State()})) // which forgets every hook and guard
			alone.Run(tap.Now() + sliceFrames*alone.Clock().PerFrame)
		}, func() { work.slice(b, in) })
	})
}

type deafProbe struct{}

func (deafProbe) Kinds() []machines.EventKind             { return nil }
func (deafProbe) Reached(machines.Hook)                   {}
func (deafProbe) Touched(machines.Guard, machines.Access) {}
func (deafProbe) Finished(*machines.OpenEvent)            {}

func must(b *testing.B, err error) {
	if err != nil {
		b.Fatal(err)
	}
}

// BenchmarkBreakpoints is the cost of 1,000 breakpoints and 100 watchpoints that are not hit.
func BenchmarkBreakpoints(b *testing.B) {
	eachWorkload(b, func(b *testing.B, work workload) {
		if work.reboots {
			b.Skip("a boot touches all memory")
		}
		without, with := work.start(b), work.start(b)
		work.setBreakpoints(b, with)
		compare(b, func() { work.slice(b, without) }, func() { work.slice(b, with) })
	})
}

// BenchmarkHour sets a machine that has run for an hour against one that has just begun.
func BenchmarkHour(b *testing.B) {
	eachWorkload(b, func(b *testing.B, work workload) {
		old := work.start(b)
		work.runFor(b, old, 60)
		var memory runtime.MemStats
		runtime.ReadMemStats(&memory)
		young := work.start(b)
		compare(b, func() { work.slice(b, young) }, func() { work.slice(b, old) })
		b.ReportMetric(float64(memory.Sys-memory.HeapReleased)/(1<<20), "MB")
	})
}

// timeEach reports the longest that a command took. prepare is not timed, and returns the command.
func timeEach(b *testing.B, run func(string), prepare func() string) {
	var worst time.Duration
	for b.Loop() {
		b.StopTimer()
		text := prepare()
		b.StartTimer()
		began := time.Now()
		run(text)
		worst = max(worst, time.Since(began))
	}
	b.ReportMetric(worst.Seconds()*1000, "worst-ms")
}

// BenchmarkBack is the first step back after a run, which is the slow one.
func BenchmarkBack(b *testing.B) {
	eachWorkload(b, func(b *testing.B, work workload) {
		in, random := work.start(b), rand.New(rand.NewPCG(1, 1))
		timeEach(b, func(text string) { do(b, in, text) }, func() string {
			if work.reboots {
				do(b, in, "reset cold")
			}
			do(b, in, fmt.Sprint("frames ", 1+random.IntN(sliceFrames)))
			return "back"
		})
	})
}

// BenchmarkGoto travels to any moment of ten emulated minutes.
func BenchmarkGoto(b *testing.B) {
	eachWorkload(b, func(b *testing.B, work workload) {
		in, random := work.start(b), rand.New(rand.NewPCG(1, 1))
		work.runFor(b, in, 10)
		timeEach(b, func(text string) { do(b, in, text) }, func() string {
			return fmt.Sprint("goto cycle ", random.Int64N(int64(in.Session.Timeline.End())))
		})
	})
}

// BenchmarkWho asks for a byte that nothing has written for a minute.
func BenchmarkWho(b *testing.B) {
	eachWorkload(b, func(b *testing.B, work workload) {
		in := work.start(b)
		work.runFor(b, in, 1)
		for b.Loop() {
			do(b, in, fmt.Sprintf("who $%X", work.spare))
		}
	})
}
