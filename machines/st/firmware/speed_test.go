package firmware

import "testing"

// BenchmarkBuild measures what the built-in ROM adds to each start-up.
func BenchmarkBuild(b *testing.B) {
	for b.Loop() {
		build(TOS162)
	}
}
