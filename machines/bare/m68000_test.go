package bare

import (
	"testing"

	"rollcall/machines"
	"rollcall/machines/machinetest"
)

// sum68000 has the reset vectors, and adds up the numbers to 100.
var sum68000 = machines.Config{Files: []machines.File{{Name: "sum.bin", Data: []byte{
	0, 0, 0x80, 0, 0, 0, 0, 8,
	0x72, 100, // moveq #100,d1
	0xD0, 0x41, // add.w d1,d0
	0x51, 0xC9, 0xFF, 0xFC, // dbra d1,*-2
	0x3F, 0x00, // move.w d0,-(sp)
	0x4E, 0x72, 0x27, 0x00, // stop #$2700
}}}}

func TestABare68000TakesTheManualsCycles(t *testing.T) {
	r := machinetest.Build(t, M68000, sum68000)
	const cycles = 4 + 101*4 + 100*10 + 14 + 8
	if r.Run(cycles); r.Tap().Now() != cycles || r.Register("pc") != 0x12 || string(r.Bytes(0x7FFE, 2)) != "\x13\xBA" {
		t.Errorf("cycle %d, PC $%X, sum %d", r.Tap().Now(), r.Register("pc"), r.Register("d0"))
	}
}

func TestAPokeReachesThe68000sPrefetch(t *testing.T) {
	r := machinetest.Build(t, M68000, sum68000)
	r.Do(machines.Poke{Addr: 9, Bytes: []byte{7}})
	if r.Run(1); r.Register("d1") != 7 {
		t.Errorf("D1 is %d", r.Register("d1"))
	}
}

func TestTheBare68000Conforms(t *testing.T) { machinetest.Conform(t, M68000, sum68000, 2) }
