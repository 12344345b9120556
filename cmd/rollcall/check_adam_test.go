package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"rollcall/machines/machinetest"
	"rollcall/monitor"
	"rollcall/monitor/check"
)

const sampleOverlay = "../../scripts/drivers/adam/ide.s"

// checkOverlay returns the results by name. It stops after the check named last, if one is.
func checkOverlay(t *testing.T, path, last string, roms ...string) (map[string]check.Result, *check.Report) {
	t.Helper()
	session := monitor.NewSession(models)
	t.Cleanup(func() { _ = session.Close() })
	request := monitor.Request{Machine: "adam", Files: []string{path}, ROMs: roms}
	report, err := check.Run(session, check.Options{Request: request, StopAfter: last, Each: func(check.Result) {}})
	if err != nil {
		t.Fatal(err)
	}
	results := map[string]check.Result{}
	for _, result := range report.Results {
		results[result.Name] = result
	}
	return results, report
}

type overlayFlaw struct{ check, old, flaw, detail string }

// overlayFlaws each replace some text of the sample, with | between new lines.
var overlayFlaws = []overlayFlaw{
	{"fits", ".assert * -", ".res 200, 0 ;", "it has 4"},
	{"jump-table", "jp park_heads", "xor a | ret | nop", "HD_RESET has $AF"},
	{"jump-table", "jp park_heads", "jp _GOTO_WP", "outside the overlay"},
	{"volume-table", "(n + 1) * VOLUME_BLOCKS", "VOLUME_BLOCKS", "volume 1 ends at block 1024"},
	{"reports-no-drive", "absent: ld a,DRIVE_ABSENT", "absent: ld a,DRIVE_EMPTY", "gives 3, not 4"},
	{"reports-no-drive", "absent: ld a,DRIVE_ABSENT", "absent: ld a,$FF", "overlay-result"},
	{"finds-the-drive", "sub READY", "sub BUSY", "gives 4, not 0"},
	{"finds-the-drive", "@select: out", "@select: ld iy,0 | out", "overlay-registers"},
	{"reads-what-it-wrote", "in a,(IDE_DATA_HIGH)", "nop", "byte 1 is"},
	{"keeps-to-its-memory", "ld a,STAND_BY", "ld a,STAND_BY | ld ($C000),a", "HD_RESET has written to $C000"},
	{"keeps-blocks-apart", "sla e ", "sla e | or a ", "is not what was written"},
	{"refuses-bad-blocks", "cp c\n        jr nc,no_block", "nop", "block 1024 in volume 0 gives 0, not 2"},
	{"parks", "ld a,STAND_BY", "ld a,$10", "no command to stand by"},
	{"reports-faults", "ld a,DRIVE_BAD_BLOCK", "xor a", "under the fault bad-block"},
	{"reports-faults", "jr nz,@look", "jr @look", "waited 15s"},
	{"serves-tape-2", "address_block:", "address_block: bit 6,h | jr nz,no_block", "_INIT_TAPE_DIR gives error"},
}

func TestEachOverlayCheckPassesTheSampleAndFailsAFlaw(t *testing.T) {
	sound, err := os.ReadFile(sampleOverlay)
	if err != nil {
		t.Fatal(err)
	}
	results, _ := checkOverlay(t, sampleOverlay, "")
	for name, result := range results {
		if result.Verdict != check.Passed {
			t.Errorf("the sample does not pass %s: %s", name, result.Detail)
		}
		if !slices.ContainsFunc(overlayFlaws, func(c overlayFlaw) bool { return c.check == name }) {
			t.Errorf("no flaw fails %s", name)
		}
	}
	for _, c := range overlayFlaws {
		t.Run(c.check, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "flawed.s")
			source := strings.Replace(string(sound), c.old, strings.ReplaceAll(c.flaw, "|", "\n"), 1)
			if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
				t.Fatal(err)
			}
			results, _ := checkOverlay(t, path, c.check)
			if got := results[c.check]; got.Verdict != check.Failed || !strings.Contains(got.Detail, c.detail) {
				t.Errorf("it does not fail with %q: %+v", c.detail, got)
			}
		})
	}
}

func TestTheSampleOverlayPassesBesideColecosOtherROMs(t *testing.T) {
	var roms []string
	for _, name := range []string{"adam/WP.rom", "adam/OS7.rom"} {
		machinetest.Outside(t, name)
		roms = append(roms, filepath.Join(os.Getenv("ROLLCALL_OUTSIDE"), name))
	}
	if _, report := checkOverlay(t, sampleOverlay, "", roms...); report.Count(check.Passed) != len(report.Results) {
		t.Errorf("%+v", report.Results)
	}
}
