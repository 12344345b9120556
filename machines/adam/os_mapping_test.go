package adam_test

import (
	"testing"

	"rollcall/machines"
)

func TestTheArticlesMapHoldsWhereItsHardwareIsPresent(t *testing.T) {
	for card, mapped := range map[string]map[uint32]uint32{
		"clock": {}, "parallel": {2: 32, 13: 32}, "serial,port=84": {14: 33}, "ide": {24: 35},
	} {
		c := idlingWith(t, card)
		for logical := range uint32(36) {
			want, moved := mapped[logical]
			if !moved {
				want = logical
			}
			if got := c.ok("_GET_PHYS", regs{"a": logical}); got != want {
				t.Errorf("with %s, device %d is served by %d, want %d", card, logical, got, want)
			}
		}
	}
}

func TestSetPhysRefusesDevicesThatAreNotDefined(t *testing.T) {
	c := idlingWith(t)
	c.fails(17, "_SET_PHYS", regs{"a": 32, "b": 2})
	c.fails(17, "_SET_PHYS", regs{"a": 2, "b": 36})
	c.fails(1, "_FIND_DCB", regs{"a": 36})
}

func TestACallToTheADAMPrinterUsesTheParallelPrinter(t *testing.T) {
	c := idlingWith(t, "parallel,out=parallel", "printer,out=paper,cps=1000")
	c.ok("_PR_BUFF", regs{"hl": c.text(bufferAt, "More than sixteen characters")})
	c.ok("_PR_CH", regs{"a": '!'})
	c.ok("_SET_PHYS", regs{"a": 2, "b": 2})
	c.ok("_PR_BUFF", regs{"hl": bufferAt})
	c.expectOutput("parallel", "More than sixteen characters!")
	c.expectOutput("paper", "More than sixteen characters")
}

func TestDummyDCBsAreSetUpAsIfTheyWereReal(t *testing.T) {
	c := idlingWith(t, "parallel", "serial", "ide")
	for device, dcb := range map[uint32]uint32{32: 0xFD8B, 33: 65472, 34: 65493, 35: 65514} {
		expect(c, "the status", c.ok("_REQUEST_STATUS", regs{"a": device}), 0x80)
		expect(c, "the DCB", c.Register("iy"), dcb)
		if c.expectMemory(dcb, 0x80); device >= 34 {
			c.expectMemory(dcb+17, 0x00, 0x04, 1, 0) // blocks of 1,024 bytes, and nothing wrong
		}
	}
}

func TestAMissingCardAnswersAsAMissingNodeOrDriveWould(t *testing.T) {
	c := idling(t, machines.Config{Settings: machines.Options{"xram": {Text: "0"}}})
	for _, device := range []uint32{32, 33} {
		c.fails(0x9B, "_WR_CH_DEV", regs{"a": device, "hl": bufferAt, "bc": 1})
	}
	for _, device := range []uint32{34, 35} {
		c.fails(22, "_READ_BLOCK", regs{"a": device, "bc": 0, "de": 0, "hl": bufferAt})
		expect(c, "the flags", c.ok("_RD_DEV_DEP_STAT", regs{"a": device}), 0x44)
	}
}

func TestStartDoesAllTheWorkAndEndOnlyReturnsTheStatus(t *testing.T) {
	c := idlingWith(t, "parallel,out=parallel", "ide")
	c.ok("_START_WR_CH_DEV", regs{"a": 13, "hl": c.text(bufferAt, "abc"), "bc": 3})
	expect(c, "the output", string(c.Outputs["parallel"]), "abc")
	expect(c, "_END_WR_CH_DEV", c.call("_END_WR_CH_DEV", regs{"a": 13}), outcome{0x80, true, true})

	c.ok("_START_RD_1_BLOCK", regs{"a": 24, "bc": 0, "de": 1024, "hl": bufferAt})
	expect(c, "_END_RD_1_BLOCK past the end", c.call("_END_RD_1_BLOCK", regs{"a": 24}), outcome{0x9B, false, true})
	for _, flags := range []uint32{0x22, 0x00} { // as a real drive, it tells why once
		c.ok("_REQUEST_STATUS", regs{"a": 24})
		expect(c, "the flags", c.ok("_RD_DEV_DEP_STAT", regs{"a": 24}), flags)
	}

	c.ok("_START_RD_1_BLOCK", regs{"a": 4, "bc": 0, "de": 0, "hl": bufferAt})
	expect(c, "carry from a real drive's _END", c.call("_END_RD_1_BLOCK", regs{"a": 4}).carry, false)
}

func TestMappingTape2LeavesTape1Alone(t *testing.T) {
	c := idlingWith(t, "ide")
	c.Do(machines.Insert{Drive: "tape1", File: source(t, "ddp", signing("t"))})
	c.ok("_READ_BLOCK", regs{"a": 8, "bc": 0, "de": 0, "hl": bufferAt})
	c.expectMemory(bufferAt, 0x0E, 't')
}

func TestOneADAMnetDeviceCanServeForAnother(t *testing.T) {
	c := idlingWith(t)
	c.Do(machines.Insert{Drive: "tape2", File: source(t, "ddp", signing("t"))})
	c.ok("_SET_PHYS", regs{"a": 5, "b": 24})
	c.ok("_READ_BLOCK", regs{"a": 5, "bc": 0, "de": 0, "hl": bufferAt})
	c.expectMemory(bufferAt, 0x0E, 't')
	c.ok("_REQUEST_STATUS", regs{"a": 5})
	expect(c, "the flags, with tape 2's where a disk's are", c.ok("_RD_DEV_DEP_STAT", regs{"a": 5}), 0x30)
}

func TestDummyDCBsAreNotRelocatedWithThePCB(t *testing.T) {
	c := idlingWith(t, "serial")
	c.ok("_SOFT_INIT", regs{"hl": otherAt})
	c.ok("_REQUEST_STATUS", regs{"a": 1})
	expect(c, "the keyboard's DCB", c.Register("iy"), otherAt+4)
	c.ok("_REQUEST_STATUS", regs{"a": 14})
	expect(c, "the serial DCB", c.Register("iy"), 65472)
}

func TestSmartWritersBackwardLinesAreSpelledForwards(t *testing.T) {
	const forwards, backwards, half = "\x0F", "\x0E", "\x0B"
	c := idlingWith(t, "parallel,out=parallel")
	text := forwards + "  First line." + half + half + "\b\b\b\b\b" + backwards + ".dnoceS" + half + half + forwards + " a\b_" + half
	c.ok("_PR_BUFF", regs{"hl": c.text(bufferAt, text+"\rplain\b")})
	c.ok("_WR_CH_DEV", regs{"a": 13, "hl": c.text(bufferAt, backwards+"wide"), "bc": 5})
	c.expectOutput("parallel", "  First line.\r\n  Second.\r\n  a\r  _\rplain\b"+backwards+"wide")
}
