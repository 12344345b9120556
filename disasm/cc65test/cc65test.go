// Package cc65test runs cc65's assembler, for tests that compare ours with it.
package cc65test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Assemble returns the bytes that ca65 and ld65 make of a source. It skips the
// test if they are not installed, except in CI.
func Assemble(t *testing.T, cpu, source string) []byte {
	t.Helper()
	if _, err := exec.LookPath("ca65"); err != nil && os.Getenv("CI") != "true" {
		t.Skip("ca65 is not installed")
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "in.s"), []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, line := range []string{"ca65 --cpu " + cpu + " in.s", "ld65 -t none -o out.bin in.o"} {
		words := strings.Fields(line)
		command := exec.CommandContext(t.Context(), words[0], words[1:]...)
		command.Dir = dir
		if out, err := command.CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", line, err, out)
		}
	}
	code, err := os.ReadFile(filepath.Join(dir, "out.bin"))
	if err != nil {
		t.Fatal(err)
	}
	return code
}
