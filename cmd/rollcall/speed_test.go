package main

import (
	"fmt"
	"testing"

	"rollcall/machines"
	"rollcall/machines/machinetest"
	"rollcall/monitor/command"
	"rollcall/monitor/lang"
)

func do(b *testing.B, in *command.Interpreter, text string) {
	b.Helper()
	if err := in.Run(lang.Source{Text: text}); err != nil {
		b.Fatal(err)
	}
}

// eachMachine runs a benchmark on each whole machine, with its built-in firmware and samples.
func eachMachine(b *testing.B, setUp string, run func(*testing.B, *command.Interpreter)) {
	for _, model := range models {
		if len(model.ROMs) > 0 {
			b.Run(model.Name, func(b *testing.B) {
				in, _ := open(b, model.Name)
				do(b, in, setUp)
				run(b, in)
			})
		}
	}
}

func runFrames(b *testing.B, in *command.Interpreter) {
	const frames = 100
	s := in.Session
	b.ReportAllocs()
	for b.Loop() {
		if _, err := s.GoUntil(s.Now() + frames*s.Machine.Clock().PerFrame); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(frames*float64(b.N)/b.Elapsed().Seconds(), "frames/s")
}

func BenchmarkStart(b *testing.B) {
	eachMachine(b, "", func(b *testing.B, in *command.Interpreter) {
		for b.Loop() {
			open(b, in.Session.Model.Name)
		}
	})
}

// BenchmarkBoot is the first three emulated seconds, which are the busiest.
func BenchmarkBoot(b *testing.B) {
	eachMachine(b, "", func(b *testing.B, in *command.Interpreter) {
		for b.Loop() {
			do(b, in, "reset cold; frames 180")
		}
		b.ReportMetric(180*float64(b.N)/b.Elapsed().Seconds(), "frames/s")
	})
}

// BenchmarkMachineAlone has no monitor, so no trace is kept and no history.
func BenchmarkMachineAlone(b *testing.B) {
	eachMachine(b, "frames 600", func(b *testing.B, in *command.Interpreter) {
		in.Session.Machine.Tap().Observe(machines.Unobserved{})
		machinetest.Benchmark(b, in.Session.Machine)
	})
}

func BenchmarkIdle(b *testing.B) { eachMachine(b, "frames 600", runFrames) }

func BenchmarkIdleWithBreakpoints(b *testing.B) {
	const unused = 0x6000 // RAM that no built-in firmware touches while it waits
	eachMachine(b, fmt.Sprintf(`frames 600; let at = $%X
		repeat 1000 { break at; let at = at + 2 }
		repeat 100 { watch access at; let at = at + 2 }`, unused), runFrames)
}

func BenchmarkBack(b *testing.B) {
	eachMachine(b, "frames 3600; step 77777", func(b *testing.B, in *command.Interpreter) {
		for b.Loop() {
			do(b, in, "back")
		}
	})
}

// BenchmarkWho asks for a byte that was last written a minute ago, at power-on.
func BenchmarkWho(b *testing.B) {
	eachMachine(b, "frames 3600", func(b *testing.B, in *command.Interpreter) {
		for b.Loop() {
			do(b, in, "who 6000")
		}
	})
}

func BenchmarkGotoInTenMinutes(b *testing.B) {
	eachMachine(b, "frames 36000", func(b *testing.B, in *command.Interpreter) {
		const stride = 7919 // a prime, so that the stops are spread over all of history
		for i := int64(0); b.Loop(); i++ {
			do(b, in, fmt.Sprint("goto cycle ", int64(in.Session.Timeline.End())/10007*(i*stride%10007)))
		}
	})
}
