package bare_test

import (
	"testing"

	"rollcall/machines"
	"rollcall/machines/bare"
	"rollcall/machines/machinetest"
)

func TestTheZ80KeepsTheContract(t *testing.T) {
	const source = " org $100\nbump: inc (hl)\n inc l\n ret\nstart: ld h,$20\n call bump\n jr start\n end start"
	machinetest.Conform(t, bare.Z80, files(assemble(t, bare.Z80, source)), 6,
		machines.Reset{Cold: true}, machines.Call{Addr: 0x100})
}

func TestAHaltThatNothingCanEndStopsTheZ80(t *testing.T) {
	r := machinetest.Build(t, bare.Z80, files(assemble(t, bare.Z80, " in a,(1)\n halt")))
	if r.Frames(1); r.Tap().Halt() == "" || r.Register("pc") != 3 || r.Register("a") != 0xFF {
		t.Errorf("halt %q, PC $%X, A $%X", r.Tap().Halt(), r.Register("pc"), r.Register("a"))
	}
}
