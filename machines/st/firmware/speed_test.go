package firmware

import "testing"

// BenchmarkAssembly measures what the built-in ROM adds to each start-up.
func BenchmarkAssembly(b *testing.B) {
	for b.Loop() {
		build(TOS162)
	}
}
