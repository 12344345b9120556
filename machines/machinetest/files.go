package machinetest

import (
	"bufio"
	"compress/gzip"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"rollcall/machines"
)

// missing skips a test for want of something that CI must have.
func missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatal(what)
	}
	t.Skip(what)
}

// repository returns the folder that holds go.mod.
func repository(t testing.TB) string {
	t.Helper()
	folder, err := os.Getwd()
	for ; err == nil && folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if _, err := os.Stat(filepath.Join(folder, "go.mod")); err == nil {
			return folder
		}
	}
	t.Fatal("the test does not run inside the repository")
	return ""
}

// Vectors calls check for each conformance vector of a CPU, and stops after a
// few failures. They are in $ROLLCALL_VECTORS, or else in shared/vectors beside
// the repository.
func Vectors[Case any](t *testing.T, cpu string, check func(*Case) error) {
	t.Helper()
	folder := os.Getenv("ROLLCALL_VECTORS")
	if folder == "" {
		folder = filepath.Join(repository(t), "..", "shared", "vectors")
	}
	file, err := os.Open(filepath.Join(folder, cpu+".jsonl.gz"))
	if err != nil {
		missing(t, "no "+cpu+" vectors; set ROLLCALL_VECTORS to their folder")
	}
	t.Cleanup(func() { _ = file.Close() })
	unpacked, err := gzip.NewReader(file)
	if err != nil {
		t.Fatal(err)
	}
	count, failures := 0, 0
	for decoder := json.NewDecoder(bufio.NewReader(unpacked)); decoder.More() && failures < 20; count++ {
		var vector Case
		if err := decoder.Decode(&vector); err != nil {
			t.Fatal(err)
		}
		if err := check(&vector); err != nil {
			t.Errorf("vector %d: %v", count+1, err)
			failures++
		}
	}
	if count == 0 {
		t.Fatal("the file holds no vectors")
	}
	t.Logf("%d vectors", count)
}

// Tool returns the path of a program to compare with, such as ca65.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		missing(t, name+" is not installed")
	}
	return path
}

// OutsidePath returns the path of a third-party file under $ROLLCALL_OUTSIDE, such as
// "xl/kernelxl.rom", or skips the test.
func OutsidePath(t testing.TB, name string) string {
	t.Helper()
	folder := os.Getenv("ROLLCALL_OUTSIDE")
	path := filepath.Join(folder, name)
	if _, err := os.Stat(path); folder == "" || err != nil {
		t.Skipf("%s is not in the folder named by ROLLCALL_OUTSIDE", name)
	}
	return path
}

// Outside reads such a file.
func Outside(t testing.TB, name string) machines.File {
	t.Helper()
	data, err := os.ReadFile(OutsidePath(t, name))
	if err != nil {
		t.Fatal(err)
	}
	return machines.File{Name: filepath.Base(name), Data: data}
}
