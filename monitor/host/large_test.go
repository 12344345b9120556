package host

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

func TestAFileIsReadStampedAndExaminedInOneCopy(t *testing.T) {
	const size = 16 << 20
	path := filepath.Join(t.TempDir(), "disc.iso")
	if err := os.WriteFile(path, make([]byte, size), 0o600); err != nil {
		t.Fatal(err)
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	file, err := Read(path)
	if err != nil || len(file.Data) != size || !StampOf(path).Exists() || Packed(path) {
		t.Fatalf("read %d bytes: %v", len(file.Data), err)
	}
	runtime.ReadMemStats(&after)
	if taken := after.TotalAlloc - before.TotalAlloc; taken > size*5/4 {
		t.Errorf("%d bytes were allocated for a file of %d", taken, size)
	}
}
