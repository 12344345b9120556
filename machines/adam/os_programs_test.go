package adam_test

import (
	"bytes"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/machinetest"
)

// asDisk lays a tape's first 160 blocks out as a DSK.
func asDisk(tape machines.File) machines.File {
	disk := make([]byte, 160<<10)
	for at := 0; at < len(disk); at += 1024 {
		copy(disk[at:][:512], tape.Data[at:])
		copy(disk[(at+512)^2048:][:512], tape.Data[at+512:])
	}
	return machines.File{Name: "converted.dsk", Data: disk}
}

func TestReversiPlaysAsOnTheOriginalFromTapeAndFromDisk(t *testing.T) {
	tape := machinetest.Outside(t, "adam/reversi-text.ddp")
	play := func(file machines.File, roms []machines.ROM) []byte {
		c := switchedOn(t, machines.Config{Files: []machines.File{file}, ROMs: roms})
		c.Frames(1500)
		asking := c.Picture().Pix
		c.Type("y\n")
		c.Frames(300)
		playing := c.Picture().Pix
		expect(c, "the picture's being the same after an answer", bytes.Equal(asking, playing), false)
		return playing
	}
	want := play(tape, colecoROMs(t, "EOS", "OS7", "WP"))
	for _, file := range []machines.File{tape, asDisk(tape)} {
		if !bytes.Equal(play(file, nil), want) {
			t.Errorf("%s: the picture is not that of the original ROMs", file.Name)
		}
	}
}

func TestSmartBASICRunsOnEOS8AndPrintsThroughItsMap(t *testing.T) {
	config := equipped(t, "parallel,out=parallel")
	config.Files = []machines.File{machinetest.Outside(t, "adam/SmartBASIC_MIB3_Patched.DSK")}
	c := switchedOn(t, config)
	c.Await("hello", bootTime)
	c.Frames(300)
	c.Type("10 print 6*7\nsave ours\n")
	c.Frames(900)
	c.obeys("run ours", "42")
	c.Frames(300)
	c.obeys("pr#1\nlist", "10 PRINT 6*7")
	if c.Frames(60); !strings.Contains(string(c.Outputs["parallel"]), "10 PRINT 6*7") {
		t.Errorf("the printer has %q", c.Outputs["parallel"])
	}
}

func TestSmartWriterPrintsEveryLineForwardsOnEOS8(t *testing.T) {
	config := equipped(t, "parallel,out=parallel")
	config.ROMs = colecoROMs(t, "OS7", "WP")
	c := switchedOn(t, config)
	c.Frames(300)
	c.press("escape")
	c.Frames(200)
	c.Type("The first line is here.\nSecond one.\n  third\n")
	for _, key := range []string{"print", "f5", "f5"} {
		c.Frames(600)
		c.press(key)
	}
	c.Frames(600)
	const margin = "\r\n         "
	if got := string(c.Outputs["parallel"]); !strings.Contains(got, "The first line is here."+margin+"Second one."+margin+"  third") {
		t.Errorf("the printer has %q", got)
	}
}

func TestOurBootROMGivesTheOriginalEOSItsFontAndPorts(t *testing.T) {
	c := prompting(t, machines.Config{ROMs: colecoROMs(t, "EOS")})
	c.obeys("map", "ERROR 23")
	ours := prompting(t, machines.Config{})
	expect(c, "the fonts' being the same", bytes.Equal(c.vram()[:1024], ours.vram()[:1024]), true)
	c.expectMemory(0xFC27, 0x7F, 0x3F, 0xBF, 0xBE, 0xFC, 0xFF, 0x80, 0xC0, 0xFF)
}
