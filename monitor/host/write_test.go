package host

import (
	"bytes"
	"os"
	"os/exec"
	"testing"
	"time"
)

func TestWriteLeavesTheNewFileAndNothingElse(t *testing.T) {
	inFolder(t, "out/old", "a longer text")
	must(t, Write("out/old", []byte("1")))
	must(t, Write("out/new", []byte("2")))
	expectRead(t, "out", "out{new=2 old=1}")
	if entries, _ := os.ReadDir("out"); len(entries) != 2 {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestWriteSaysWhyItCannot(t *testing.T) {
	inFolder(t, "folder/master", "kept")
	must(t, os.Chmod("folder/master", 0o444))
	for path, want := range map[string]string{
		"folder":        "is a folder, not a file",
		"gone/x":        "its folder does not exist",
		"folder/master": "the file is read-only",
	} {
		expectError(t, Write(path, nil), path+": "+want)
	}
	expectRead(t, "folder", "folder{master=kept}")
}

func TestAKillInMidSaveLeavesTheOldFileOrTheNew(t *testing.T) {
	const size, role = 4 << 20, "ROLLCALL_TEST_SAVER"
	for fill := byte(1); os.Getenv(role) != ""; fill++ {
		must(t, Write("disk", bytes.Repeat([]byte{fill}, size)))
	}
	self, err := os.Executable()
	must(t, err)
	for range 3 {
		inFolder(t, "disk", string(make([]byte, size)))
		saver := exec.Command(self, "-test.run=^"+t.Name()+"$", "-test.timeout=1m")
		saver.Env = append(os.Environ(), role+"=1")
		must(t, saver.Start())
		saving := false
		for limit := time.Now().Add(time.Minute); !saving && time.Now().Before(limit); time.Sleep(time.Millisecond) {
			entries, _ := os.ReadDir(".")
			saving = len(entries) > 1
		}
		must(t, saver.Process.Kill())
		_ = saver.Wait() // it reports the kill
		data, err := os.ReadFile("disk")
		if !saving || err != nil || len(data) != size || bytes.Count(data, data[:1]) != size {
			t.Fatalf("caught in mid-save: %v; the file has %d bytes, or a mixture; %v", saving, len(data), err)
		}
	}
}
