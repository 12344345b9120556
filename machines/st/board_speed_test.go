package st

import (
	"testing"

	"rollcall/machines"
	"rollcall/machines/machinetest"
)

// hwBusy is a mix of copying, arithmetic, calls and branches.
const hwBusy = `
again: lea $40000,a0
	lea $41000,a1
	move.w #999,d7
copy: move.l (a0)+,d0
	add.l d7,d0
	lsl.w #2,d0
	eor.w d0,d1
	cmp.w #1000,d1
	bcs small
	bsr mix
small: move.l d0,(a1)+
	dbra d7,copy
	bra again
mix: move.w d1,-(sp)
	and.w #$FF,d1
	add.w 4(a0),d1
	move.w (sp)+,d2
	rts`

// BenchmarkBoard measures the hardware alone, with no probe.
func BenchmarkBoard(b *testing.B) {
	booted := func(rom string, inputs ...machines.Input) func(*testing.B) {
		return func(b *testing.B) {
			r := hwBoot(b, hwSTE, rom, inputs...)
			r.Frames(900)
			machinetest.Benchmark(b, r.board)
		}
	}
	b.Run("BusyLoop", func(b *testing.B) { machinetest.Benchmark(b, hwStart(b, hwSTE, hwBusy).board) })
	b.Run("EmuTOSBusyLoop", booted("etos256us", machines.Load{File: hwAssemble(b, "prg", hwBusy)}))
	b.Run("EmuTOSDesktop", booted("etos256us"))
	b.Run("TOSDesktop", booted("tos162us"))
}
