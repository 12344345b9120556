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

// checkXL returns the details of the checks that a handler fails, by their
// names. It stops after the check named last, if one is.
func checkXL(t *testing.T, path, last string, roms ...string) (failed map[string]string, names []string) {
	t.Helper()
	session := monitor.NewSession(models)
	t.Cleanup(func() { _ = session.Close() })
	request := monitor.Request{Machine: "xl", Files: []string{path}, ROMs: roms}
	report, err := check.Run(session, check.Options{Request: request, StopAfter: last, Each: func(check.Result) {}})
	if err != nil {
		t.Fatal(err)
	}
	failed = map[string]string{}
	for _, result := range report.Results {
		if names = append(names, result.Name); result.Verdict == check.Failed {
			failed[result.Name] = result.Detail
		}
	}
	return failed, names
}

const soundXLHandler = "testdata/check/xl/sound.s"

func TestTheXLSamplesPassEveryCheck(t *testing.T) {
	for _, path := range []string{"../../scripts/drivers/xl/clock.s", "../../scripts/drivers/xl/banner.s"} {
		t.Run(filepath.Base(path), func(t *testing.T) {
			if failed, _ := checkXL(t, path, ""); len(failed) > 0 {
				t.Error(failed)
			}
			t.Run("on the original OS", func(t *testing.T) {
				machinetest.Outside(t, "xl/boot0.rom")
				if failed, _ := checkXL(t, path, "", filepath.Join(os.Getenv("ROLLCALL_OUTSIDE"), "xl/boot0.rom")); len(failed) > 0 {
					t.Error(failed)
				}
			})
		})
	}
}

// xlFlaws each replace a line of the sound handler, with | between the new lines.
var xlFlaws = []struct{ check, old, flaw, detail string }{
	{"loads", "nop ;entered", "sec", "carry set"},
	{"loads", "nop ;init", ".byte 2", "crashes"},
	{"open-returns-status", "nop ;open", "ldy #0 | rts", "no status"},
	{"put-returns-status", "sta kept ;put", "sed", "decimal mode"},
	{"get-returns-status", "lda kept ;get", "sei", "interrupts masked"},
	{"status-returns-status", "nop ;status", "inc CRITIC", "CRITIC"},
	{"special-returns-status", "ldy #FNCNOT ;special", "nop |@hang: jmp @hang", "waited"},
	{"close-returns-status", "nop ;open", "inc count | lda count | cmp #2 | bcc @first | ldy #PRVOPN | rts |@first:", "the next returns 129"},
	{"init-returns-carry", "nop ;entered", "bpl @fine | clc |@fine:", "handler-not-entered"},
	{"init-finds-name-taken", "nop ;entered", "bmi @full | clc |@full:", "handler-not-entered"},
	{"keeps-to-its-memory", "sta kept ;put", "inc count | ldx count | sta count+1,x", "it has written to"},
	{"relocates", "lda kept ;get", ".byte $AD | .word kept - table", "is a relocation missing?"},
	{"relocates", "lda kept ;get", "lda $0700 + kept - table", "has not moved with it"},
	{"survives-reset", "nop ;init", "lda WARMST | beq @cold | clc | rts |@cold:", "handler-not-entered"},
	{"stays-at-memlo", "bcs done ;refused", "lda #0 | sta CHLINK | sta CHLINK+1", "left the chain"},
	{"loads-on-demand", "nop ;init", "lda COLDST | ora WARMST | bne @start | inc MEMLO+1 |@start:", "MEMLO has moved"},
	{"unloads", "nop ;open", "lda #<done | sta CDTMA2 | lda #>done | sta CDTMA2+1", "CDTMA2 still points into it"},
	{
		"survives-faults", "nop ;status",
		"@retry: lda #1 | sta DUNIT | lda #COMMAND_STATUS | sta DCOMND | jsr DSKINV | bmi @retry", "waited",
	},
}

func TestEachXLCheckFailsAHandlerWithItsFlaw(t *testing.T) {
	sound, err := os.ReadFile(soundXLHandler)
	if err != nil {
		t.Fatal(err)
	}
	failed, untested := checkXL(t, soundXLHandler, "")
	if len(failed) > 0 {
		t.Fatal(failed)
	}
	for _, c := range xlFlaws {
		untested = slices.DeleteFunc(untested, func(name string) bool { return name == c.check })
		t.Run(c.check, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "flawed.s")
			source := strings.Replace(string(sound), c.old, "\n "+strings.ReplaceAll(c.flaw, "|", "\n"), 1)
			if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
				t.Fatal(err)
			}
			if failed, _ := checkXL(t, path, c.check); !strings.Contains(failed[c.check], c.detail) {
				t.Errorf("it does not fail with %q; the failures are %q", c.detail, failed)
			}
		})
	}
	if len(untested) > 0 {
		t.Errorf("no flaw fails %q", untested)
	}
}
