package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"rollcall/monitor"
	"rollcall/monitor/host"
	"rollcall/monitor/lang"
)

const samplesFolder = "testdata/snapshots"

// The samples were written by the release that brought in their version, and are
// never written again: users' files are like them. Each holds a breakpoint, and a
// definition named "carries_on" that uses the machine and asserts what it should do.
func TestTheSnapshotsOfEveryReleaseCarryOn(t *testing.T) {
	for _, model := range models {
		path := filepath.Join(samplesFolder, fmt.Sprintf("v%d-%s.snap", monitor.SnapshotVersion, model.Name))
		if !host.Exists(path) && *update {
			in, out := open(t, model.Name)
			if err := in.RunFile(filepath.Join(samplesFolder, model.Name+".mon")); err != nil {
				t.Fatalf("%v\n%s", err, out)
			} else if err := in.SaveSnapshot(path); err != nil {
				t.Fatal(err)
			}
		}
		if !host.Exists(path) {
			t.Errorf("%s is missing; go test ./cmd/rollcall -run EveryRelease -update writes it", path)
		}
	}
	names, _ := fs.Glob(os.DirFS(samplesFolder), "*.snap")
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			in, out := open(t, filepath.Join(samplesFolder, name))
			if len(in.Session.Breakpoints()) == 0 {
				t.Error("its breakpoint is gone")
			}
			if err := in.Run(lang.Source{Name: name, Text: "carries_on"}); err != nil {
				t.Errorf("%v\n%s", err, out)
			}
		})
	}
}
