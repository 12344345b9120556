package main

import (
	"testing"

	"rollcall/machines/machinetest"
	"rollcall/monitor"
	"rollcall/monitor/check"
)

func TestTheSTSamplesPassEveryCheck(t *testing.T) {
	for _, c := range []struct{ machine, sample, rom string }{
		{"ste", "bell", ""}, {"ste", "cookie", ""}, {"ste", "ramdisk", ""}, {"st", "newjar", ""}, {"st", "cookie", ""},
		{"ste", "bell", "st/etos256us.img"}, {"st", "newjar", "st/tos104us.img"}, {"st", "ramdisk", "st/tos104us.img"},
	} {
		t.Run(c.machine+" "+c.sample+" "+c.rom, func(t *testing.T) {
			request := monitor.Request{Machine: c.machine, Files: []string{sampleDrivers + "st/" + c.sample + ".s"}}
			if c.rom != "" {
				request.ROMs = []string{machinetest.OutsidePath(t, c.rom)}
			}
			if reset := expectNone(t, request, check.Failed)["survives-reset"]; reset.Verdict != check.Passed {
				t.Errorf("survives-reset: %s", reset.Detail)
			}
		})
	}
}

var stFlaws = []flaw{
	{"installs", "resident_end-start,-(sp) ;keep", "rw-start,-(sp)", "hook-in-freed-memory"},
	{"uses-xbra", "'XBRA','TEST',0 ;header", "0,0,0", "hdv_rw no longer leads"},
	{"passes-calls-on", "move.l  old_rw(pc),-(sp) ;others", "tst.w rw_drive(sp) | beq our_rw | move.l old_rw(pc),-(sp)", "drive A"},
	{"sound-hooks-keep-registers", "addq.w  #1,rings ;bell", "moveq #0,d3", "has changed d3"},
	{"drive-keeps-sectors", "move.b  (a0)+,(a1)+ ;copy", "move.w (a0)+,(a1)+ | subq.w #1,d1", "address error"},
	{"drive-refuses-bad-sector", "#ESECNF,d0 ;refuse", "#0,d0", "returns 0 for sector 16"},
	{"finds-jar-full", "bhs     decline ;full", "nop", "jar-overrun"},
	{"finds-no-jar", "beq     decline ;no jar", "bne @jar | tst.w 1 |@jar:", "unhandled-fault"},
	{"finds-no-jar", "beq     decline ;no jar", "bne @jar | move.l #'TEST',$140 | bra decline |@jar:", "has put TEST in the vector at $000140"},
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
	const sound = "testdata/check/st/sound.s"
	expectAFlawForEach(t, expectNone(t, monitor.Request{Machine: "ste", Files: []string{sound}}, check.Failed, check.Skipped), stFlaws)
	expectEachToFail(t, "ste", sound, stFlaws)
}
