package xl_test

import (
	"fmt"
	"testing"

	"rollcall/machines/machinetest"
	"rollcall/machines/xl/firmware"
)

// witnessed returns a machine with W: open on IOCB 1.
func witnessed(t *testing.T, v firmware.Variant, direction byte) *atari {
	t.Helper()
	a := started(t, v)
	a.link(witness{letter: 'W'}, 0x2000, zeroSize)
	want(a, "status of OPEN", a.open(1, "W3:NAME", direction, 0), 1)
	a.takeJournal()
	return a
}

func TestCIOReadsRecordsAndBytes(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := witnessed(t, v, forReading)
		want(a, "ICDNO", a.Peek(a.field(1, "ICDNO")), 3)
		for _, step := range []struct {
			command byte
			length  int
			text    string
			status  int
		}{
			{cioGetRecord, 10, "AB" + eol, 1},
			{cioGetRecord, 3, "AB" + eol, 1},
			{cioGetRecord, 2, "A" + eol, 137},
			{cioGetBytes, 4, "AB" + eol + "A", 1},
			{cioGetBytes, 0, "", 1},
		} {
			text, status := a.read(1, step.command, step.length)
			want(a, fmt.Sprintf("command %d for %d bytes", step.command, step.length), fmt.Sprint(text, status), fmt.Sprint(step.text, step.status))
		}
		want(a, "A after a read of no length", a.Register("a"), 'B')
	})
}

func TestCIOWritesARecordUpToItsEOLOrAddsOne(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := witnessed(t, v, forWriting)
		a.cio(1, cioPutRecord, "12"+eol+"3", 4)
		want(a, "ICBLL", a.word(a.field(1, "ICBLL")), 3)
		a.cio(1, cioPutRecord, "45", 2)
		a.cio(1, cioPutBytes, "6"+eol+"7", 3)
		want(a, "what was written", a.takeJournal(), "12"+eol+"45"+eol+"6"+eol+"7")
		want(a, "ICBAL", a.word(a.field(1, "ICBAL")), buffer)
	})
}

func TestStatusAndSpecialCommandsNeedNoOpen(t *testing.T) {
	a := witnessed(t, firmware.Shipped, forReading)
	a.cio(2, cioStatus, "W:"+eol, 0)
	a.cio(2, 0xFE, "W:"+eol, 0)
	want(a, "ICHID", a.ichid(2), 0xFF)
	a.cio(1, cioStatus, "", 0)
	a.close(1)
	a.close(1)
	want(a, "the calls", a.takeJournal(), "sxsc")
}

func TestCIOsErrors(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := witnessed(t, v, forReading)
		a.open(2, "W:", forWriting, 0)
		want(a, "a second OPEN", a.open(1, "W:", forReading, 0), 129)
		want(a, "a read of what is open for writing", a.cio(2, cioGetBytes, "", 1), 131)
		want(a, "command 2", a.cio(1, 2, "", 0), 132)
		want(a, "a write to a closed IOCB", a.write(3, "1"), 133)
		want(a, "a write to what is open for reading", a.write(1, "1"), 135)
		want(a, "N", a.negative(), true)
		want(a, "a special command to K:", a.cio(3, 0x20, "K:"+eol, 0), 146)
		for _, x := range []uint32{0x01, 0x80} {
			a.call(a.Symbol("CIOV"), machinetest.Registers{"x": x})
			want(a, "a call with no such IOCB", a.Register("y"), 134)
		}
	})
}

func TestALaterEntryInHATABSOverridesAnEarlier(t *testing.T) {
	a := witnessed(t, firmware.Shipped, forReading)
	a.poke(a.Symbol("HATABS")+33, 'K', 0x00, 0x20)
	a.open(2, "K:", forReading, 0)
	want(a, "the calls", a.takeJournal(), "o")
}
