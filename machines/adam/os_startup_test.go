package adam_test

import (
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/adam"
	"rollcall/machines/machinetest"
)

// signing is a boot block that leaves a mark, and the device in B, at bufferAt.
func signing(mark string) string {
	return " .org BOOT_BLOCK\n ld c,'" + mark + "'\n ld ($A000),bc\n jr *"
}

func (c *coleco) expectBoot(mark, device byte) {
	c.t.Helper()
	c.Until("boot", bootTime, func() bool { return c.Register("pc") == bootAt+6 })
	c.expectMemory(bufferAt, mark, device)
	expect(c, "CURRENT_DEV", c.byteAt("CURRENT_DEV"), int(device))
}

func TestTheRollCallGivesEachNodeThatAnswersTheNextFreeDCB(t *testing.T) {
	c := idlingWith(t, "disk,unit=4")
	c.expectMemory(0xFEC0, 0x82, 0xC0, 0xFE, 6)
	for i, node := range []byte{1, 2, 4, 5, 7, 8} {
		c.expectMemory(0xFEC4+21*uint32(i)+16, node)
	}
	c.expectMemory(0xFEC4+21*6, 0x9B) // the last probe, which is not counted
	c.fails(1, "_FIND_DCB", regs{"a": 6})
}

// The test plays a master of its own, on a net where all fifteen nodes answer.
func TestOnly12RealADAMnetDevicesArePermitted(t *testing.T) {
	c := idlingWith(t)
	c.set("CURRENT_PCB", otherAt&0xFF, otherAt>>8)
	c.install(routineAt, " call _SCAN_ACTIVE\n jr *")
	c.setRegister("pc", routineAt)
	c.poke(otherAt+4+12*21, 0xEE)
	c.Until("end to the roll call", 100, func() bool {
		for dcb := uint32(otherAt + 4); dcb < otherAt+4+15*21; dcb += 21 {
			if c.Peek(dcb) == 1 {
				c.poke(dcb, 0x80)
			}
		}
		return c.Register("pc") == routineAt+3
	})
	c.expectMemory(otherAt+3, 12)
	c.expectMemory(otherAt+4+12*21, 0xEE)
}

func TestDisksBootBeforeTapes(t *testing.T) {
	drives := []struct {
		name, format string
		device       byte
	}{{"disk1", "dsk", 4}, {"disk2", "dsk", 5}, {"tape1", "ddp", 8}, {"tape2", "ddp", 24}}
	for first, drive := range drives {
		c := switchedOn(t, machines.Config{})
		for _, d := range drives[first:] {
			c.Do(machines.Insert{Drive: d.name, File: source(t, d.format, signing(d.name[4:]))})
		}
		c.expectBoot(drive.name[4], drive.device)
	}
}

func TestAnExpansionROMRunsFirstAndMayComeBack(t *testing.T) {
	rom := source(t, "", " .org $8000\n .byte $66,$99\n ld a,$42\n ld i,a\n jp (hl)")
	c := switchedOn(t, machines.Config{Files: []machines.File{rom}})
	c.Await("READY", bootTime)
	expect(c, "I", c.Register("i"), 0x42)
}

func TestACartridgeStartsAndIsGivenItsInterrupts(t *testing.T) {
	cartridge := source(t, "", `
	.org $8000
	.byte $55,$AA
	.word 0,0,0,0, start
	.org $8021
	jp frame
start:	ld e,0
	ld a,VDP_NMI
	out (VDP_CONTROL),a
	ld a,VDP_REGISTER+1
	out (VDP_CONTROL),a
	jr *
frame:	in a,(VDP_CONTROL)
	inc e
	retn`)
	c := switchedOn(t, machines.Config{Files: []machines.File{cartridge}})
	c.press("cartridge-reset")
	c.Frames(10)
	expect(c, "the count of interrupts", c.Register("e"), 10)
}

func TestCall64560BootsAnotherDiskWithEOS8StillInEffect(t *testing.T) {
	c := idlingWith(t, "parallel")
	c.ok("_SET_PHYS", regs{"a": 2, "b": 2})
	c.ok("_SET_PHYS", regs{"a": 26, "b": 34})
	c.Do(machines.Insert{Drive: "disk1", File: source(t, "dsk", signing("n"))}, machines.SetRegister{Name: "pc", Value: 64560})
	c.expectBoot('n', 4)
	expect(c, "device 2", c.ok("_GET_PHYS", regs{"a": 2}), 2)
	expect(c, "device 26", c.ok("_GET_PHYS", regs{"a": 26}), 34)
}

func TestTheBuiltInFirmwareObeysTheRulesOfMachines(t *testing.T) {
	machinetest.Conform(t, adam.Model, equipped(t, "parallel", "serial", "ide,size=64k", "clock"), 200, machines.KeysFor("print hello\n"))
}

func prompting(t *testing.T, config machines.Config) *coleco {
	t.Helper()
	c := switchedOn(t, config)
	c.Await("READY", bootTime)
	return c
}

// obeys types at the prompt, and waits for an answer.
func (c *coleco) obeys(line, answer string) {
	c.t.Helper()
	c.Type(line + "\n")
	c.Await(answer, 10*bootTime)
}

func TestWithNothingToBootThePromptListsTheDevices(t *testing.T) {
	c := prompting(t, machines.Config{Samples: true})
	for _, row := range []string{" 1 keyboard   $FEC4", "32 parallel   $FD8B", "33 serial     $FFC0", "34 RAM disk", "35 hard disk  $FFEA"} {
		c.Await(row, 0)
	}
	if bare := prompting(t, machines.Config{}); bare.Text().Shows("parallel") || bare.Text().Shows("hard disk") {
		t.Errorf("cards that are not there are listed:\n%s", strings.Join(bare.Text().Lines(), "\n"))
	}
}

func TestThePromptPrintsWhereTheMapSays(t *testing.T) {
	c := prompting(t, equipped(t, "parallel,out=parallel", "printer,out=paper,cps=1000", "serial,in=Q,out=line"))
	c.obeys("print one\nmap", "2 printer    > 32 parallel")
	c.obeys("map 2 2\nPRINT twp\bo\nmap 2 33\nprint three\nwrite 13 four\nread 14", "$51 Q")
	c.expectOutput("parallel", "one\r\nfour\r\n")
	c.expectOutput("paper", "two\r\n")
	c.expectOutput("line", "three\r\n")
}

func TestThePromptSaysWhatIsWrong(t *testing.T) {
	c := prompting(t, machines.Config{})
	c.obeys("map 2 99", "ERROR 17")
	c.obeys("map 2 256", "Give a device's number.")
	c.obeys("write 32 x", "ERROR $9B")
	c.obeys("dir 4", "ERROR 22")
	c.obeys("dir 34", "ERROR 24")
	c.obeys("listen", "who serves whom")
}

func TestThePromptFormatsAVolumeOnlyWhenItIsSure(t *testing.T) {
	c := prompting(t, equipped(t, "ide"))
	c.obeys("format 24\nn\ndir 24", "ERROR 24")
	c.obeys("format 24\ny\ndir 24", "BLOCKS LEFT  1020")
	c.Do(machines.Reset{Cold: true})
	c.Frames(5)
	c.Await("EOS-8", bootTime) // by way of the new boot block
}

func TestThePromptKeepsTimeFromTheClockCard(t *testing.T) {
	c := prompting(t, equipped(t, "clock,time=1999-12-31T23:59:55"))
	c.Frames(6 * 60)
	c.obeys("time", "00-01-01 00:00:0")
}
