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

// checkGS returns the details of the checks that a driver fails, by their names. The last of the
// request's files is the driver. It stops after the check named last, if one is.
func checkGS(t *testing.T, request monitor.Request, last string) (failed map[string]string, names []string) {
	t.Helper()
	session := monitor.NewSession(models)
	t.Cleanup(func() { _ = session.Close() })
	request.Machine = "gs"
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

const (
	gsSamples     = "../../scripts/drivers/gs/"
	soundGSDriver = "testdata/check/gs/sound.s"
)

func TestTheGSSamplesPassEveryCheck(t *testing.T) {
	for _, name := range []string{"ramdisk.s", "ticker.s", "clockchip.s", "clockdev.s"} {
		t.Run(name, func(t *testing.T) {
			if failed, _ := checkGS(t, monitor.Request{Files: []string{gsSamples + name}}, ""); len(failed) > 0 {
				t.Error(failed)
			}
			t.Run("on System 6", func(t *testing.T) {
				outside := func(name string) string {
					machinetest.Outside(t, name)
					return filepath.Join(os.Getenv("ROLLCALL_OUTSIDE"), name)
				}
				request := monitor.Request{ROMs: []string{outside("gs/rom03.rom")}, Files: []string{outside("gs/System.Disk.po"), gsSamples + name}}
				if failed, _ := checkGS(t, request, ""); len(failed) > 0 {
					t.Error(failed)
				}
			})
		})
	}
}

// gsRetry reads a block of the hard-disk card for as long as that fails.
const gsRetry = `pei (deviceNum) | pei (callNum) | push_long dibPointer
@retry: lda #1 | sta deviceNum | lda #Driver_Read | sta callNum | set_long bufferPtr, blocks | set_long requestCount, 512
 set_long blockNum, 0 | lda #512 | sta blockSize | stz cachePriority | jsl DEV_DISPATCHER | bcs @retry
 pull_long dibPointer | pla | sta callNum | pla | sta deviceNum | stz transferCount | fail drvrIOError`

// gsFlaws each replace a line of a sound driver, with | between the new lines.
var gsFlaws = []struct{ check, source, old, flaw, detail string }{
	{"loads", soundGSDriver, "inc started ;startup", "fail drvrNoDevice", "refuses to start: error $28"},
	{"loads", soundGSDriver, "inc started ;startup", "brk 0", "crashes"},
	{"gives-status", soundGSDriver, "ldx #BLOCKS ;count", "ldx #9", "counts 9 blocks"},
	{"gives-status", soundGSDriver, "bcc @word ;room", "nop", "write-past-buffer"},
	{"gives-status", soundGSDriver, "ldx #BLOCKS ;count", "nop |@hang: wai | bra @hang", "waited"},
	{"refuses-unknown-codes", soundGSDriver, "cpy #GetPartitionMap + 1 ;codes", "clc", "status code $FFFF"},
	{"keeps-configuration", soundGSDriver, "beq only_zero ;settings", "nop", "a longer list"},
	{"keeps-wait-status", soundGSDriver, "lda wait_mode ;waits", "nop", "was set to 00 80"},
	{"lists-format-options", soundGSDriver, "bcs @done ;options", "nop", "should have 8"},
	{"opens-and-closes", soundGSDriver, "stz is_open ;close", "nop", "whether it is open"},
	{"moves-characters", soundGSDriver, "copy_long transferCount, requestCount ;written", "nop", "should have 5"},
	{"moves-blocks", soundGSDriver, "inc blockNum ;step", "nop", "read alone"},
	{"refuses-bad-blocks", soundGSDriver, "require beq, drvrBadBlock ;far", "nop", "should return $2D"},
	{"caches-truly", soundGSDriver, "nop ;cached", "ldy #510 | lda #$1234 | sta [cachePointer],y", "not the same in the cache"},
	{"formats", soundGSDriver, "succeed ;format", "stz medium | succeed", "after FormatDevice"},
	{"reports-ejection", soundGSDriver, "require bne, drvrOffLine ;empty", "nop", "after EjectMedium"},
	{"relocates", soundGSDriver, "inc started ;startup", "inc started | .byte $AD | .word spare - header", "is a relocation missing?"},
	{
		"survives-faults", soundGSDriver, "copy_long transferCount, requestCount ;written",
		"lda requestCount | cmp #1 | bne @many | jmp @one |@many: copy_long transferCount, requestCount | succeed |@one: " + gsRetry, "waited",
	},
	{
		"survives-reset", soundGSDriver, "inc started ;startup",
		// It marks memory that a reset does not clear, and then takes the mark for a twin of itself.
		"lda started | bne @on | lda f:$300000 | require beq, drvrBusy |@on: inc started | lda #1 | sta f:$300000", "after a reset has 0",
	},
	{"shuts-down", soundGSDriver, "require beq, drvrIOError ;shutdown", "nop", "while it has devices left"},
	{"refuses-unknown-call", gsSamples + "clockchip.s", "lda #drvrBadReq", "lda #0 | clc", "returns no error"},
}

func TestEachGSCheckFailsADriverWithItsFlaw(t *testing.T) {
	failed, untested := checkGS(t, monitor.Request{Files: []string{soundGSDriver}}, "")
	if len(failed) > 0 {
		t.Fatal(failed)
	}
	for _, c := range gsFlaws {
		untested = slices.DeleteFunc(untested, func(name string) bool { return name == c.check })
		t.Run(c.check, func(t *testing.T) {
			folder := t.TempDir()
			if err := os.CopyFS(folder, os.DirFS(filepath.Dir(c.source))); err != nil {
				t.Fatal(err)
			}
			path := filepath.Join(folder, filepath.Base(c.source))
			sound, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			source := strings.Replace(string(sound), c.old, "\n "+strings.ReplaceAll(c.flaw, "|", "\n"), 1)
			if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
				t.Fatal(err)
			}
			if failed, _ := checkGS(t, monitor.Request{Files: []string{path}}, c.check); !strings.Contains(failed[c.check], c.detail) {
				t.Errorf("it does not fail with %q; the failures are %q", c.detail, failed)
			}
		})
	}
	if len(untested) > 0 {
		t.Errorf("no flaw fails %q", untested)
	}
}
