package firmware

import "testing"

func TestEachSampleAndTheROMAssemble(t *testing.T) {
	if _, err := Samples(); err != nil {
		t.Error(err)
	}
	rom, err := Build()
	if err != nil {
		t.Fatal(err)
	}
	if len(rom.Image) != Size || len(rom.Drivers) != len(builtInDrivers) {
		t.Errorf("got %d bytes and %d drivers", len(rom.Image), len(rom.Drivers))
	}
}

// BenchmarkBuild is what a start-up spends in the assembler.
func BenchmarkBuild(b *testing.B) {
	for b.Loop() {
		if _, err := build(); err != nil {
			b.Fatal(err)
		}
	}
}
