package trace_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"rollcall/machines"
	"rollcall/machines/machinetest"
	"rollcall/machines/state"
	"rollcall/monitor/trace"
)

func outlined(o *trace.Outline) (lines []trace.Line) {
	for o.Update(time.Microsecond) < 1 {
	}
	for i, end := o.Range(); i < end; i++ {
		lines = append(lines, o.Line(i))
	}
	return lines
}

func TestAnOutlineIsAlwaysWhatFoldingAfreshWouldGive(t *testing.T) {
	machinetest.Property(t, func(t *rapid.T) {
		b, parts := newBench(), []string{"a", "b", "a(b)", "a(b c(d d))", "c(a b)"}
		outline, saved := trace.NewOutline(b.log, nil), []state.Part{b.State()}
		var moments []*state.Snapshot
		check := func() {
			folder := trace.Folder{Log: b.log}
			for e := range b.log.All(trace.Pattern{}) {
				folder.Add(e)
			}
			if got, want := outlined(outline), folder.Finish(); !slices.Equal(got, want) {
				t.Fatalf("at event %d there are %d lines, want %d", b.log.Last(), len(got), len(want))
			}
			lines := outlined(outline)
			for i, line := range lines[:min(len(lines), 20)] {
				want := i + 1
				for want < len(lines) && lines[want].Depth > line.Depth {
					want++
				}
				if got := outline.After(i); got != want {
					t.Fatalf("after line %d and its inside comes %d, want %d", i, got, want)
				}
			}
		}
		for range 4 {
			run := rapid.SampledFrom(parts).Draw(t, "run") + rapid.SampledFrom(parts).Draw(t, "run")
			text := strings.Repeat(run, rapid.SampledFrom([]int{1, 3, 300}).Draw(t, "repeats"))
			if rapid.Bool().Draw(t, "inside") {
				text = "z(" + text + ")"
			}
			for range 2 {
				b.play(text)
				moments = append(moments, state.Capture(saved))
			}
			check()
		}
		for range 3 {
			rapid.SampledFrom(moments).Draw(t, "moment").Restore(saved)
			b.Restored()
			check()
		}
		b.log.DropFuture(b.LastEvent())
		b.play(strings.Repeat(rapid.SampledFrom(parts).Draw(t, "another future"), 2500))
		check()
	})
}

func TestCallsThatMoveACharacterEachFoldIntoTheirText(t *testing.T) {
	b := newBench()
	for _, letter := range "HELLO" {
		b.Emit(machines.Event{Kind: "put", Args: machines.Fields{machines.Hex8(letter).As("char")}})
	}
	outline := trace.NewOutline(b.log, nil)
	if lines := outlined(outline); len(lines) != 1 || string(outline.Spelt(lines[0], 80)) != "HELLO" {
		t.Errorf("the lines are %v", lines)
	}
	if outline.SetApart(1, true); len(outlined(outline)) != len("HELLO") {
		t.Errorf("apart, the lines are %v", outlined(outline))
	}
}

func TestAFilterOnAResultTakesAnEventWhenItEnds(t *testing.T) {
	b := newBench()
	outline := trace.NewOutline(b.log, func(e *machines.Event) bool { return e.Result.Int("status") == 1 })
	id := b.Open(machines.Event{Kind: "a"})
	before := outlined(outline)
	b.Close(id, machines.Dec(1).As("status"))
	if after := outlined(outline); len(before) != 0 || len(after) != 1 {
		t.Errorf("the lines were %v, and are %v", before, after)
	}
}

func TestAChartPutsEachClassInItsPartOfHistory(t *testing.T) {
	b := newBench()
	chart := trace.NewChart(b.log, 0)
	for _, e := range []machines.Event{{Cycle: 10, Class: machines.ClassPoll}, {Cycle: 600_000, Class: machines.ClassLoad}} {
		b.now, e.Kind = e.Cycle, "a"
		b.Emit(e)
		chart.Columns(b.now, 4)
	}
	want := []trace.Classes{1 << machines.ClassPoll, 0, 1 << machines.ClassLoad, 0}
	if got := chart.Columns(1_000_000, 4); !slices.Equal(got, want) {
		t.Errorf("the columns are %v, want %v", got, want)
	}
}
