package machinetest

import (
	"flag"
	"sync"
	"testing"

	"pgregory.net/rapid"
)

// Property is rapid.Check with the same cases on every run, unless -rapid.seed
// asks for others.
func Property(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if err := fixSeed(); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, property)
}

var fixSeed = sync.OnceValue(func() error {
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		return seed.Set("1")
	}
	return nil
})
