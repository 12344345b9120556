package main

import (
	"testing"

	"rollcall/machines/machinetest"
	"rollcall/monitor"
	"rollcall/monitor/check"
)

func TestTheXLSamplesPassEveryCheck(t *testing.T) {
	for _, name := range []string{"clock.s", "banner.s"} {
		t.Run(name, func(t *testing.T) {
			request := monitor.Request{Machine: "xl", Files: []string{sampleDrivers + "xl/" + name}}
			expectNone(t, request, check.Failed)
			t.Run("on the original OS", func(t *testing.T) {
				request.ROMs = []string{machinetest.OutsidePath(t, "xl/boot0.rom")}
				expectNone(t, request, check.Failed)
			})
		})
	}
}

var xlFlaws = onOwnLines([]flaw{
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
})

func TestEachXLCheckFailsAHandlerWithItsFlaw(t *testing.T) {
	const sound = "testdata/check/xl/sound.s"
	expectAFlawForEach(t, expectNone(t, monitor.Request{Machine: "xl", Files: []string{sound}}, check.Failed), xlFlaws)
	expectEachToFail(t, "xl", sound, xlFlaws)
}
