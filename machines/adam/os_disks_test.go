package adam_test

import (
	"bytes"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/adam"
)

const currentVolume = 58343

func (c *coleco) writeBlock(device, block uint32, data []byte) {
	c.t.Helper()
	c.poke(bufferAt, data...)
	c.ok("_WRITE_BLOCK", regs{"a": device, "bc": 0, "de": block, "hl": bufferAt})
}

func (c *coleco) expectBlock(device, block, buffer uint32, want []byte) {
	c.t.Helper()
	c.ok("_READ_BLOCK", regs{"a": device, "bc": 0, "de": block, "hl": buffer})
	if !bytes.Equal(c.Bytes(buffer, 1024), want) {
		c.t.Errorf("block %d of device %d is not what was written", block, device)
	}
}

func TestTheSampleOverlayHasTenVolumesOf1024Blocks(t *testing.T) {
	c := idlingWith(t, "ide")
	for _, volume := range []byte{0, 1, 9} {
		c.poke(currentVolume, volume)
		c.writeBlock(24, 1023, pattern(1024, volume))
		c.expectBlock(35, 1023, otherAt, pattern(1024, volume))
		c.fails(22, "_READ_BLOCK", regs{"a": 24, "bc": 0, "de": 1024, "hl": otherAt})
		image, err := c.board().Medium("hd1")
		if end := (int(volume) + 1) << 20; err != nil || !bytes.Equal(image[end-1024:end], pattern(1024, volume)) {
			t.Errorf("volume %d does not end at byte %d of the disk (%v)", volume, end, err)
		}
	}
	for _, volume := range []byte{10, 16} {
		c.poke(currentVolume, volume)
		c.fails(22, "_READ_BLOCK", regs{"a": 24, "bc": 0, "de": 0, "hl": otherAt})
	}
	c.expectMemory(58372, 5) // HD_IDE1_CODE
}

func TestABadBlockOnTheHardDiskIsADeviceError(t *testing.T) {
	c := idlingWith(t, "ide")
	c.fault("hd1", machines.FaultBadBlock)
	c.fails(22, "_READ_BLOCK", regs{"a": 24, "bc": 0, "de": 5, "hl": otherAt})
	expect(c, "the flags", c.ok("_RD_DEV_DEP_STAT", regs{"a": 24}), 0x11)
}

// numbering is an overlay for a drive whose blocks begin with their own number. It counts its parkings in volume 15's byte.
const numbering = `
	.org HD_OVERLAY
	.byte 0, 1, 2, 3
	.res 13, 0
	jp good
	jp park
	jp good
	jp read
	.byte HD_SASI1_CODE
park:	ld hl,HD_VOL_OFFSET_TABLE+15
	inc (hl)
	jr good
read:	ld (hl),e
	inc hl
	ld (hl),e
good:	xor a
	ret`

func TestAnOverlayLetsAnyBlockDeviceBeUsed(t *testing.T) {
	overlay := source(t, "", numbering)
	expect(&coleco{t: t}, "the name", overlay.Name, "test.ovl")
	c := idling(t, machines.Config{Files: []machines.File{{Name: "plain", Data: overlay.Data}}})
	c.ok("_READ_BLOCK", regs{"a": 24, "bc": 0, "de": 77, "hl": otherAt})
	c.expectMemory(otherAt, 77, 77)
}

func TestAnOverlayCanBeReplacedWhileEOSRunsAndOutlastsAReset(t *testing.T) {
	c := idlingWith(t)
	c.Do(machines.Load{File: source(t, "", numbering)})
	c.ok("_READ_BLOCK", regs{"a": 35, "bc": 0, "de": 7, "hl": otherAt})
	c.Do(machines.Reset{Cold: true})
	c.Frames(100)
	c.expectMemory(58372, 3)
}

func TestAnOverlayMustBeLessThan400BytesAndHaveItsFourJumps(t *testing.T) {
	good := source(t, "", numbering).Data
	padded := func(size int) []byte { return append(bytes.Clone(good), make([]byte, size-len(good))...) }
	jumpless := bytes.Clone(good)
	jumpless[58366-currentVolume] = 0
	for message, data := range map[string][]byte{
		"": padded(399), "fewer than 400": padded(400), "a JP at HD_WRITE": jumpless, "header alone has 30": good[:29],
	} {
		_, err := adam.Model.New(machines.Config{Files: []machines.File{{Name: "my.ovl", Data: data}}})
		if (err == nil) != (message == "") || err != nil && !strings.Contains(err.Error(), message) {
			t.Errorf("%d bytes: the error is %v, want one with %q", len(data), err, message)
		}
	}
}

// readKey presses some keys, and returns the first that reaches the program.
func (c *coleco) readKey(keys ...string) uint32 {
	c.t.Helper()
	for _, key := range keys {
		c.press(key)
	}
	return c.ok("_RD_KBD", nil)
}

func TestShiftTabTogglesAheadTheVolumeAndWrapsBackTo0(t *testing.T) {
	c := idlingWith(t, "ide")
	for _, volume := range []byte{1, 2, 3, 4, 5, 6, 7, 8, 9, 0} {
		expect(c, "the key", c.readKey("shift-tab", "x"), 'x')
		c.expectMemory(currentVolume, volume)
	}
}

func TestShiftWildCardParksTheHeads(t *testing.T) {
	c := idling(t, machines.Config{Files: []machines.File{source(t, "", numbering)}})
	expect(c, "the key", c.readKey("shift-wildcard", "x"), 'x')
	c.expectMemory(currentVolume+16, 1)
}

func TestShiftUndoRebootsTheHardDiskFromVolume0Block0(t *testing.T) {
	c := idlingWith(t, "ide")
	c.writeBlock(24, 0, source(t, "bin", signing("h")).Data)
	c.poke(currentVolume, 3)
	c.install(routineAt, " call _RD_KBD\n jr *-3")
	c.setRegister("pc", routineAt)
	c.press("shift-undo")
	c.expectBoot('h', 24)
	c.expectMemory(currentVolume, 0)
}

func TestWithNoHardDiskItsHotkeysAreOrdinaryKeys(t *testing.T) {
	c := idlingWith(t)
	for key, code := range map[string]uint32{"shift-undo": 0x99, "shift-wildcard": 0x98, "shift-tab": 0xB9} {
		expect(c, key, c.readKey(key), code)
	}
}

func TestTheUsersHotkeyCallsItsHandlerAndControlReturnsToTheProgram(t *testing.T) {
	c := idlingWith(t)
	c.install(routineAt, " ld hl,$A000\n inc (hl)\n ld bc,0\n ld ix,0\n ret")
	c.poke(65196, '!', routineAt&0xFF, routineAt>>8)
	c.poke(bufferAt, 0)
	c.Call(c.Symbol("_READ_EOS"), regs{"bc": 1, "hl": 2, "ix": 3})
	expect(c, "the key", c.readKey("!", "!", "x"), 'x')
	c.expectMemory(bufferAt, 2)
	expect(c, "BC, HL and IX", [3]uint32{c.Register("bc"), c.Register("hl"), c.Register("ix")}, [3]uint32{1, 2, 3})
}

func TestTheRAMDiskHas63BlocksInEachBankOfExpansionRAM(t *testing.T) {
	c := idling(t, machines.Config{Settings: machines.Options{"xram": {Text: "128k", Number: 128 << 10}}})
	blocks := []uint32{0, 30, 31, 62, 63, 125}
	for _, block := range blocks {
		c.writeBlock(34, block, pattern(1024, byte(block)))
	}
	for _, block := range blocks {
		c.expectBlock(34, block, 0x0000, pattern(1024, byte(block))) // where the gate goes
		c.expectBlock(34, block, 0x7E00, pattern(1024, byte(block))) // in both halves of memory
	}
	for _, block := range []uint32{126, 1008, 0xFFFF} {
		c.fails(22, "_READ_BLOCK", regs{"a": 34, "bc": 0, "de": block, "hl": bufferAt})
	}
}

func TestTheRAMDiskIsSafeFromInterrupts(t *testing.T) {
	c := idlingWith(t)
	c.install(0x66, " push af\n call READ_REGISTER\n call _UPDATE_NMI_CLOCK\n pop af\n retn")
	c.call("WRITE_REGISTER", regs{"bc": 0x01A0})
	c.setRegister("sp", 0x4000)
	for block := range uint32(20) {
		c.writeBlock(34, block, pattern(1024, byte(block)))
	}
	for block := range uint32(20) {
		c.expectBlock(34, block, otherAt, pattern(1024, byte(block)))
	}
	if ticks := c.byteAt("EOS_60TH") + 60*c.byteAt("EOS_SECOND"); ticks < 40 {
		t.Errorf("%d interrupts came, want one after each of the 40 blocks", ticks)
	}
}

func TestLookingForTheRAMDiskLeavesExpansionRAMAsItWas(t *testing.T) {
	c := idlingWith(t)
	c.call("SWITCH_MEM", regs{"a": 2})
	c.poke(0, pattern(64, 1)...)
	c.call("_HARD_INIT", nil)
	c.expectMemory(0, pattern(64, 1)...)
}
