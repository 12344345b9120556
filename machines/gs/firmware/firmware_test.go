package firmware

import "testing"

func TestEachSampleAndTheROMAssemble(t *testing.T) {
	if rom := OS(); len(rom.Image) != Size || len(rom.Drivers) != len(builtInDrivers) || len(Samples()) == 0 {
		t.Errorf("got %d bytes, %d drivers and %d samples", len(rom.Image), len(rom.Drivers), len(Samples()))
	}
}

// BenchmarkBuild is what a start-up spends in the assembler.
func BenchmarkBuild(b *testing.B) {
	for b.Loop() {
		build()
	}
}
