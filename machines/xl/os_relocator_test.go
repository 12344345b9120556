package xl_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"rollcall/machines/xl/firmware"
)

// relocate gives a stream to the relocator, as the byte source at GBYTEA, and returns the status.
func (a *atari) relocate(stream []byte, address int) int {
	a.t.Helper()
	const source = 0x8000
	a.poke(source, stream...)
	a.place(routine, fmt.Sprintf(`
next:   lda a:%d
        ldx next+1
        cpx #<%[2]d
        bne @more
        ldx next+2
        cpx #>%[2]d
        beq @done
@more:  inc next+1
        bne @ok
        inc next+2
@ok:    clc
@done:  rts`, source, source+len(stream)))
	a.setWord("GBYTEA", routine)
	a.setWord("LOADAD", address)
	a.setWord("ZLOADA", 0x80)
	a.call(a.Symbol("relocate"), nil)
	return int(a.Register("y"))
}

const otherRecordTypes = `01 07 40 00 25 02 25 00 00  03 01 00  05 01 01  07 01 02  09 02 04 25
	0A 05 00 50 03 AA BB  04 01 00`

func TestAllTwelveRecordTypesLoadFromAPeripheral(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := started(t, v, peripheral(t, unhex(exampleText(v)+otherRecordTypes+endRecord), "name=Z"))
		a.open(1, "Z:", forReading, 0)
		a.offer(0x1FE0)
		want(a, "status", a.cio(1, cioGetBytes, "", 1), 1)
		a.wantMemory(0x1FF6, "A2 5A A9 1F A0 E0")
		a.wantMemory(0x1FFF, "AD 05 20 A0 01 60 5A 05 20")
		a.wantMemory(0x00C0, "05 82 05 20 20")
		a.wantMemory(0x5000, "83 AA BB")
		a.wantWords(map[string]int{"HIUSED": 0x5003, "ZHIUSE": 0x00C5})
	})
}

func TestTheEndRecordsFlagChoosesTheRunAddress(t *testing.T) {
	a := started(t, firmware.Shipped)
	for end, run := range map[string]int{"0B 00 34 12": 0, "0B 01 34 12": 0x1234, "0B 02 34 12": 0x3234, "0B FF 34 12": 0x3234} {
		want(a, "status of "+end, a.relocate(unhex(end), 0x2000), 1)
		want(a, "RUNADR after "+end, a.wordAt("RUNADR"), run)
	}
}

func TestTheRelocatorsStatuses(t *testing.T) {
	a := started(t, firmware.Shipped)
	a.setWord("MEMTOP", 0x2010)
	for _, test := range []struct {
		name, stream string
		status       int
	}{
		{"an empty record", "00 00  06 00", 1},
		{"text that ends below MEMTOP", "00 03 0E 00 AA", 1},
		{"text that ends at MEMTOP", "00 03 0F 00 AA", 157},
		{"absolute text that ends at MEMTOP", "0A 03 0F 20 AA", 157},
		{"text whose address wraps round", "00 03 00 F0 AA", 157},
		{"zero-page text that fills the page", "01 03 7F 00 AA", 1},
		{"zero-page text in the stack", "01 04 7F 00 AA AA", 157},
		{"absolute text in the stack", "0A 03 F0 01 AA", 157},
		{"a fix-up before any text", "02 01 00", 156},
		{"a fix-up beyond its text", "00 03 00 00 AA  02 01 01", 156},
		{"an unknown type", "0C 00", 156},
		{"text with half an address", "00 01 00", 156},
		{"a high byte without its low byte", "00 03 00 00 AA  08 01 00", 156},
	} {
		want(a, "status of "+test.name, a.relocate(unhex(test.stream+endRecord), 0x2000), test.status)
	}
	a.wantMemory(0x200E, "AA 00")
}

func TestHIUSEDOnlyRises(t *testing.T) {
	a := started(t, firmware.Shipped)
	a.relocate(unhex("00 03 40 00 AA  00 03 10 00 BB"+endRecord), 0x2000)
	a.wantWords(map[string]int{"HIUSED": 0x2041})
}

func TestAStreamThatIsCutShortAnywhereGivesStatus156(t *testing.T) {
	a := started(t, firmware.Shipped)
	stream := unhex(exampleText(firmware.Shipped) + otherRecordTypes + endRecord)
	for length := 1; length < len(stream); length++ {
		want(a, fmt.Sprintf("status after %d bytes", length), a.relocate(stream[:length], 0x2000), 156)
	}
}

func TestTheRelocatorReturnsFromDamagedStreams(t *testing.T) {
	a, random := started(t, firmware.Shipped), rand.New(rand.NewPCG(2, 5))
	a.setWord("MEMTOP", 0x7000)
	for range 300 {
		stream := unhex(exampleText(firmware.Shipped) + otherRecordTypes + endRecord)
		for range 1 + random.IntN(6) {
			stream[random.IntN(len(stream))] = byte(random.IntN([]int{13, 256}[random.IntN(2)]))
		}
		if status := a.relocate(stream, 0x2000); !slices.Contains([]int{1, 156, 157}, status) {
			t.Fatalf("status %d from % X", status, stream)
		}
	}
	want(a, "status of a write to E: afterwards", a.write(0, "OK"), 1)
}
