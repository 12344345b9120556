package xl

import (
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/machinetest"
	"rollcall/machines/xl/firmware"
)

// hwRig is a bare board under test.
type hwRig struct {
	*machinetest.Rig
	board *Board
}

// hwStart builds a board, applies inputs and turns it on.
func hwStart(t testing.TB, setup Setup, inputs ...machines.Input) hwRig {
	t.Helper()
	board, err := NewBoard(setup)
	if err != nil {
		t.Fatal(err)
	}
	r := hwRig{machinetest.NewRig(t, board), board}
	r.Do(inputs...)
	board.PowerOn()
	return r
}

// hwBuiltIn is an 800XL with the built-in OS.
func hwBuiltIn(t testing.TB) Setup {
	t.Helper()
	image, _, err := firmware.Build(firmware.Shipped)
	if err != nil {
		t.Fatal(err)
	}
	return Setup{OS: image, OSName: "built-in OS"}
}

func (r hwRig) screen() string { return strings.TrimSpace(strings.Join(r.Text().Lines(), "\n")) }

func hwEachOutsideOS(t *testing.T, test func(*testing.T, Setup)) {
	for _, rom := range []string{"kernelxl.rom", "boot0.rom"} {
		t.Run(rom, func(t *testing.T) { test(t, Setup{OS: machinetest.Outside(t, "xl/"+rom).Data}) })
	}
}

func TestBWDOSBootsAndListsItsDirectoryOnOtherPeoplesROMs(t *testing.T) {
	hwEachOutsideOS(t, func(t *testing.T, setup Setup) {
		r := hwStart(t, setup, machines.Load{File: machinetest.Outside(t, "xl/BW-DOS 1.30 A.atr")})
		r.Type("DIR\n")
		r.Await("FREE SECTORS", 3000)
	})
}
