package main

import (
	"testing"

	"rollcall/machines/machinetest"
	"rollcall/monitor"
	"rollcall/monitor/check"
)

var adamFlaws = []flaw{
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
	const sound = sampleDrivers + "adam/ide.s"
	expectAFlawForEach(t, expectNone(t, monitor.Request{Machine: "adam", Files: []string{sound}}, check.Failed, check.Skipped), adamFlaws)
	expectEachToFail(t, "adam", sound, adamFlaws)
}

func TestTheSampleOverlayPassesBesideColecosOtherROMs(t *testing.T) {
	roms := []string{machinetest.OutsidePath(t, "adam/WP.rom"), machinetest.OutsidePath(t, "adam/OS7.rom")}
	expectNone(t, monitor.Request{Machine: "adam", Files: []string{sampleDrivers + "adam/ide.s"}, ROMs: roms}, check.Failed, check.Skipped)
}
