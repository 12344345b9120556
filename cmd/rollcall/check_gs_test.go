package main

import (
	"testing"

	"rollcall/machines/machinetest"
	"rollcall/monitor"
	"rollcall/monitor/check"
)

func TestTheGSSamplesPassEveryCheck(t *testing.T) {
	for _, name := range []string{"ramdisk.s", "ticker.s", "clockchip.s", "clockdev.s"} {
		t.Run(name, func(t *testing.T) {
			driver := sampleDrivers + "gs/" + name
			expectNone(t, monitor.Request{Machine: "gs", Files: []string{driver}}, check.Failed)
			t.Run("on System 6", func(t *testing.T) {
				rom, system := machinetest.OutsidePath(t, "gs/rom03.rom"), machinetest.OutsidePath(t, "gs/System.Disk.po")
				expectNone(t, monitor.Request{Machine: "gs", ROMs: []string{rom}, Files: []string{system, driver}}, check.Failed)
			})
		})
	}
}

// gsRetry reads a block of the hard-disk card for as long as that fails.
const gsRetry = `pei (deviceNum) | pei (callNum) | push_long dibPointer
@retry: lda #1 | sta deviceNum | lda #Driver_Read | sta callNum | set_long bufferPtr, blocks | set_long requestCount, 512
 set_long blockNum, 0 | lda #512 | sta blockSize | stz cachePriority | jsl DEV_DISPATCHER | bcs @retry
 pull_long dibPointer | pla | sta callNum | pla | sta deviceNum | stz transferCount | fail drvrIOError`

var gsFlaws = onOwnLines([]flaw{
	{"loads", "inc started ;startup", "fail drvrNoDevice", "refuses to start: error $28"},
	{"loads", "inc started ;startup", "brk 0", "crashes"},
	{"gives-status", "ldx #BLOCKS ;count", "ldx #9", "counts 9 blocks"},
	{"gives-status", "bcc @word ;room", "nop", "write-past-buffer"},
	{"gives-status", "ldx #BLOCKS ;count", "nop |@hang: wai | bra @hang", "waited"},
	{"refuses-unknown-codes", "cpy #GetPartitionMap + 1 ;codes", "clc", "status code $FFFF"},
	{"keeps-configuration", "beq only_zero ;settings", "nop", "a longer list"},
	{"keeps-wait-status", "lda wait_mode ;waits", "nop", "was set to 00 80"},
	{"lists-format-options", "bcs @done ;options", "nop", "should have 8"},
	{"opens-and-closes", "stz is_open ;close", "nop", "whether it is open"},
	{"moves-characters", "copy_long transferCount, requestCount ;written", "nop", "should have 5"},
	{"moves-blocks", "inc blockNum ;step", "nop", "read alone"},
	{"refuses-bad-blocks", "require beq, drvrBadBlock ;far", "nop", "should return $2D"},
	{"caches-truly", "nop ;cached", "ldy #510 | lda #$1234 | sta [cachePointer],y", "not the same in the cache"},
	{"formats", "succeed ;format", "stz medium | succeed", "after FormatDevice"},
	{"reports-ejection", "require bne, drvrOffLine ;empty", "nop", "after EjectMedium"},
	{"relocates", "inc started ;startup", "inc started | .byte $AD | .word spare - header", "is a relocation missing?"},
	{
		"survives-faults", "copy_long transferCount, requestCount ;written",
		"lda requestCount | cmp #1 | bne @many | jmp @one |@many: copy_long transferCount, requestCount | succeed |@one: " + gsRetry, "waited",
	},
	{
		"survives-reset", "inc started ;startup",
		// It marks memory that a reset does not clear, and then takes the mark for a twin of itself.
		"lda started | bne @on | lda f:$300000 | require beq, drvrBusy |@on: inc started | lda #1 | sta f:$300000", "after a reset has 0",
	},
	{"shuts-down", "require beq, drvrIOError ;shutdown", "nop", "while it has devices left"},
})

func TestEachGSCheckFailsADriverWithItsFlaw(t *testing.T) {
	const sound = "testdata/check/gs/sound.s"
	expectAFlawForEach(t, expectNone(t, monitor.Request{Machine: "gs", Files: []string{sound}}, check.Failed), gsFlaws)
	expectEachToFail(t, "gs", sound, gsFlaws)
}

func TestASupervisorThatTakesAnyCallFailsItsCheck(t *testing.T) {
	expectEachToFail(t, "gs", sampleDrivers+"gs/clockchip.s",
		onOwnLines([]flaw{{"refuses-unknown-call", "lda #drvrBadReq", "lda #0 | clc", "returns no error"}}))
}
