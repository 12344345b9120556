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

// checkTSR returns each check's result by its name. It stops after the check named last, if one is.
func checkTSR(t *testing.T, request monitor.Request, last string) map[string]check.Result {
	t.Helper()
	session := monitor.NewSession(models)
	t.Cleanup(func() { _ = session.Close() })
	report, err := check.Run(session, check.Options{Request: request, StopAfter: last, Each: func(check.Result) {}})
	if err != nil {
		t.Fatal(err)
	}
	results := map[string]check.Result{}
	for _, result := range report.Results {
		results[result.Name] = result
	}
	return results
}

func TestTheSTSamplesPassEveryCheck(t *testing.T) {
	for _, c := range []struct{ machine, sample, rom string }{
		{"ste", "bell", ""}, {"ste", "cookie", ""}, {"ste", "ramdisk", ""}, {"st", "newjar", ""}, {"st", "cookie", ""},
		{"ste", "bell", "st/etos256us.img"}, {"st", "newjar", "st/tos104us.img"}, {"st", "ramdisk", "st/tos104us.img"},
	} {
		t.Run(c.machine+" "+c.sample+" "+c.rom, func(t *testing.T) {
			request := monitor.Request{Machine: c.machine, Files: []string{"../../scripts/drivers/st/" + c.sample + ".s"}}
			if c.rom != "" {
				machinetest.Outside(t, c.rom)
				request.ROMs = []string{filepath.Join(os.Getenv("ROLLCALL_OUTSIDE"), c.rom)}
			}
			results := checkTSR(t, request, "")
			for name, result := range results {
				if result.Verdict == check.Failed || name == "survives-reset" && result.Verdict != check.Passed {
					t.Errorf("%s: %s", name, result.Detail)
				}
			}
		})
	}
}

// tsrFlaws each replace a line of the sound TSR, with | between the new lines.
var tsrFlaws = []struct{ check, old, flaw, detail string }{
	{"installs", "resident_end-start,-(sp) ;keep", "rw-start,-(sp)", "hook-in-freed-memory"},
	{"uses-xbra", "'XBRA','TEST',0 ;header", "0,0,0", "hdv_rw no longer leads"},
	{"passes-calls-on", "move.l  old_rw(pc),-(sp) ;others", "tst.w rw_drive(sp) | beq our_rw | move.l old_rw(pc),-(sp)", "drive A"},
	{"sound-hooks-keep-registers", "addq.w  #1,rings ;bell", "moveq #0,d3", "has changed d3"},
	{"drive-keeps-sectors", "move.b  (a0)+,(a1)+ ;copy", "move.w (a0)+,(a1)+ | subq.w #1,d1", "address error"},
	{"drive-refuses-bad-sector", "#ESECNF,d0 ;refuse", "#0,d0", "returns 0 for sector 16"},
	{"finds-jar-full", "bhs     decline ;full", "nop", "jar-overrun"},
	{"finds-no-jar", "beq     decline ;no jar", "bne @jar | tst.w 1 |@jar:", "unhandled-fault"},
	{"keeps-to-its-memory", "addq.w  #1,rings ;bell", "bsr beyond", "illegal instruction"},
	{"keeps-to-its-memory", "addq.w  #1,rings ;bell", "clr.w beyond", "it has written to"},
	{"relocates", "addq.w  #1,rings ;bell", "dc.w $4A79 | dc.l rings-start", "is a relocation missing?"},
	{"runs-twice", "beq     decline ;again", "nop", "duplicate-cookie"},
	{"survives-reset", "move.l  old_resvalid,resvalid ;reset", "nop", "for ever"},
	{
		"survives-faults", "move.l  old_rw(pc),-(sp) ;others",
		"move.l 12(sp),-(sp) | move.l 12(sp),-(sp) | move.l 12(sp),-(sp) | move.l old_rw(pc),a0 | jsr (a0) | lea 12(sp),sp | moveq #0,d0",
		"returns 0 for a bad sector",
	},
}

func TestEachSTCheckFailsATSRWithItsFlaw(t *testing.T) {
	const path = "testdata/check/st/sound.s"
	sound, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for name, result := range checkTSR(t, monitor.Request{Machine: "ste", Files: []string{path}}, "") {
		if result.Verdict != check.Passed {
			t.Fatalf("the sound TSR does not pass %s: %s", name, result.Detail)
		}
		if !slices.ContainsFunc(tsrFlaws, func(c struct{ check, old, flaw, detail string }) bool { return c.check == name }) {
			t.Errorf("no flaw fails %s", name)
		}
	}
	for _, c := range tsrFlaws {
		t.Run(c.check, func(t *testing.T) {
			flawed := filepath.Join(t.TempDir(), "flawed.s")
			source := strings.Replace(string(sound), c.old, strings.ReplaceAll(c.flaw, "|", "\n"), 1)
			if err := os.WriteFile(flawed, []byte(source), 0o600); err != nil {
				t.Fatal(err)
			}
			result := checkTSR(t, monitor.Request{Machine: "ste", Files: []string{flawed}}, c.check)[c.check]
			if result.Verdict != check.Failed || !strings.Contains(result.Detail, c.detail) {
				t.Errorf("it does not fail with %q: %+v", c.detail, result)
			}
		})
	}
}
