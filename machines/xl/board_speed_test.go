package xl

import (
	"testing"

	"rollcall/machines/machinetest"
)

func hwBenchmark(b *testing.B, r hwRig) {
	r.Frames(300)
	b.ReportAllocs()
	for b.Loop() {
		r.Frames(1)
	}
	b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "frames/s")
}

// BenchmarkBoard measures the hardware alone, with no probe.
func BenchmarkBoard(b *testing.B) {
	basic := func(b *testing.B) hwRig {
		return hwStart(b, Setup{
			OS: machinetest.Outside(b, "xl/kernelxl.rom").Data, BASIC: machinetest.Outside(b, "xl/boot1.rom").Data,
		})
	}
	b.Run("BuiltInIdle", func(b *testing.B) { hwBenchmark(b, hwStart(b, hwBuiltIn(b))) })
	b.Run("BASICIdle", func(b *testing.B) { hwBenchmark(b, basic(b)) })
	b.Run("BASICComputing", func(b *testing.B) {
		r := basic(b)
		r.Type("1 X=SIN(X+1):GOTO 1\nRUN\n")
		r.Frames(300)
		hwBenchmark(b, r)
	})
}

func TestRunningAllocatesNothing(t *testing.T) {
	r := hwStart(t, hwBuiltIn(t))
	r.Frames(300)
	if allocations := testing.AllocsPerRun(20, func() { r.Frames(1) }); allocations != 0 {
		t.Errorf("%v allocations in a frame", allocations)
	}
}
