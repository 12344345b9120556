package firmware

import "testing"

// BenchmarkAssembly measures what the built-in ROM adds to each start-up.
func BenchmarkAssembly(b *testing.B) {
	for b.Loop() {
		if _, err := buildROM(TOS162); err != nil {
			b.Fatal(err)
		}
	}
}
