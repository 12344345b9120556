package xl_test

import (
	"bytes"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/xl/firmware"
)

// disk calls the resident disk handler for drive 1, and returns the status.
func (a *atari) disk(command byte, sector int) int {
	a.t.Helper()
	a.set("DUNIT", 1, command)
	a.setWord("DBUFLO", buffer)
	a.setWord("DAUX1", sector)
	a.call(a.Symbol("DSKINV"), nil)
	return int(a.Register("y"))
}

func TestTheResidentDiskHandlerWritesReadsAndFormats(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := started(t, v)
		a.Do(machines.Insert{Drive: "d1", File: bootDisk(t, 0, "")})
		a.takeBus()
		sector := strings.Repeat("\xFF\x00\x9B\x41", 32)
		a.poke(buffer, []byte(sector)...)
		want(a, "status of a write", a.disk('W', 300), 1)
		want(a, "status of a read", a.disk('R', 1), 1)
		a.wantMemory(buffer, "00 03 00 07")
		want(a, "status of a read", a.disk('R', 300), 1)
		want(a, "the sector", string(a.Bytes(buffer, 129)), sector+"\x00")
		a.wantBus("31 57 2C 01", "31 52 01 00", "31 52 2C 01")

		want(a, "status for a sector that is not there", a.disk('R', 721), 139)
		want(a, "DSTATS", a.byteAt("DSTATS"), 139)
		want(a, "status of a format", a.disk('!', 0), 1)
		want(a, "length of the list of bad sectors", a.wordAt("DBYTLO"), 0)
		a.disk('R', 300)
		want(a, "the sector", string(a.Bytes(buffer, 128)), string(make([]byte, 128)))
	})
}

func TestSIOTimesOutAfter28TriesAndLeavesTheMachineAsItWas(t *testing.T) {
	a := started(t, firmware.Shipped)
	a.takeBus()
	want(a, "status", a.disk('S', 0), 138)
	a.wantBus(noDisk)
	want(a, "CRITIC", a.byteAt("CRITIC"), 0)
	want(a, "POKMSK", a.byteAt("POKMSK"), 0xC0)
}

func TestBreakAbortsSIO(t *testing.T) {
	a := started(t, firmware.Shipped)
	a.Do(machines.Keys{{Name: "break"}})
	want(a, "status", a.disk('S', 0), 128)
	want(a, "CRITIC", a.byteAt("CRITIC"), 0)
	want(a, "status of the next call", a.disk('S', 0), 138)
}

func TestAFrameOfTheWrongLengthIsAnError(t *testing.T) {
	a := started(t, firmware.Shipped)
	a.Do(machines.Insert{Drive: "d1", File: bootDisk(t, 0, "")})
	a.setWord("DSCTLN", 127)
	want(a, "status when the frame is longer", a.disk('R', 1), 143)
	a.setWord("DSCTLN", 256)
	want(a, "status when it is shorter", a.disk('R', 1), 138)
}

func TestThePrinterGetsWholeLinesAndCloseEndsTheLast(t *testing.T) {
	a := started(t, firmware.Shipped, machines.Device{Kind: "printer", Options: machines.Options{"out": {Text: "paper"}}})
	a.takeBus()
	long := strings.Repeat("0123456789", 5)
	want(a, "status of OPEN", a.open(1, "P:", forWriting, 0), 1)
	a.write(1, "SHORT"+eol+long+eol+"LAST")
	want(a, "status of CLOSE", a.close(1), 1)
	want(a, "the paper", strings.TrimSpace(string(a.Outputs["paper"])), "SHORT\n"+long+"\nLAST")
	want(a, "the records", a.takeBus()[1], "40 57 4E 00 x4")
}

// tape records data as the C: handler would, in the CAS format.
func tape(data []byte) machines.File {
	cas := []byte("FUJI\x00\x00\x00\x00baud\x00\x00\x58\x02")
	gap := 12_000 // milliseconds of leader
	for control := byte(0); control != 0xFE; gap = 250 {
		record := make([]byte, 132)
		length := copy(record[3:131], data)
		switch data = data[length:]; length {
		case 128:
			control = 0xFC
		case 0:
			control = 0xFE
		default:
			control, record[130] = 0xFA, byte(length)
		}
		record[0], record[1], record[2] = 0x55, 0x55, control
		sum := 0
		for _, b := range record {
			sum += int(b)
		}
		record[131] = byte((sum-1)%255 + 1)
		cas = append(append(cas, 'd', 'a', 't', 'a', 132, 0, byte(gap), byte(gap>>8)), record...)
	}
	return machines.File{Name: "test.cas", Data: cas}
}

func TestACassetteBootsAndCASINIRunsAgainAfterReset(t *testing.T) {
	a := powerOn(t, firmware.Shipped, machines.Config{Files: []machines.File{tape(bootFile(t, 0x0880, "jsr CASETV+HANDLER_INIT\n clc"))}})
	a.Await("READY", 2*startTime)
	want(a, "the order of the cold start", a.takeJournal(), "bi")
	want(a, "BOOT?", a.byteAt("BOOTQ"), 2)
	a.becomeIdle()
	a.pressReset()
	want(a, "the order of the warm start", a.takeJournal(), "i")
}

func TestTheCassetteHandlerReadsFullAndPartialRecordsToTheEndOfFile(t *testing.T) {
	a := started(t, firmware.Shipped)
	data := bytes.Repeat([]byte("TAPE "), 30)
	a.Do(machines.Load{File: tape(data)})
	a.Type("\n")
	want(a, "status of OPEN", a.open(1, "C:", forReading, 0x80), 1)
	text, status := a.read(1, cioGetBytes, 200)
	want(a, "what was read", text, string(data))
	want(a, "status", status, 136)
}

func TestTheCassetteHandlerWritesTheSameRecordsThatItReads(t *testing.T) {
	a := started(t, firmware.Shipped, machines.Device{Kind: "tape"})
	data := bytes.Repeat([]byte("TAPE "), 30)
	a.Type("\n")
	want(a, "status of OPEN", a.open(1, "C:", forWriting, 0x80), 1)
	a.write(1, string(data))
	want(a, "status of CLOSE", a.close(1), 1)
	cas, err := a.storage().Medium("tape1")
	if err != nil {
		t.Fatal(err)
	}
	for _, record := range []string{"UU\xFC" + string(data[:128]), "UU\xFA" + string(data[128:]), "UU\xFE\x00"} {
		want(a, "the tape has the record "+record, bytes.Contains(cas, []byte(record)), true)
	}
}
