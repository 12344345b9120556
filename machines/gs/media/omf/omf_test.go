package omf_test

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
	"testing"

	"rollcall/disasm/asm"
	"rollcall/disasm/isa65816"
	"rollcall/machines"
	"rollcall/machines/gs/media/omf"
	"rollcall/machines/machinetest"
)

// segment builds a version 2 segment named SEG around a body in hex.
func segment(number, kind uint16, length uint32, body string) []byte {
	records, err := hex.DecodeString(strings.ReplaceAll(body, " ", ""))
	if err != nil {
		panic(err)
	}
	s := slices.Concat(make([]byte, 0x2C), []byte("          \x03SEG"), records)
	le := binary.LittleEndian
	le.PutUint32(s, uint32(len(s)))
	le.PutUint32(s[0x08:], length)
	s[0x0E], s[0x0F] = 4, 2
	le.PutUint16(s[0x14:], kind)
	le.PutUint16(s[0x22:], number)
	s[0x28], s[0x2A] = 0x2C, 0x3A
	return s
}

func parse(t *testing.T, data []byte) *omf.File {
	t.Helper()
	f, err := omf.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func expect[T fmt.Stringer](t *testing.T, got []T, want ...string) {
	t.Helper()
	var texts []string
	for _, g := range got {
		texts = append(texts, g.String())
	}
	if !slices.Equal(texts, want) {
		t.Errorf("\n got %q\nwant %q", texts, want)
	}
}

// The records are Appendix B's examples.
var loadFile = slices.Concat(
	segment(1, 0, 0x800, "F1 20000000 F2 03000000 450302 E2020001040000 39000000 F5 01F8 0104 3900"+
		"E3030021070000 0200 0A00 452A0000 F6 0300 2007 02 4503 F7 03000000 02 00 20 F7 09000000 1B 013040 0040 83 0050 00"),
	segment(2, 0x8001, 0x400, "00"))

func TestALoadSegmentsDictionaryIsSpeltOut(t *testing.T) {
	expect(t, parse(t, loadFile).Segments[0].Relocations,
		"2 bytes at $0401: $0039", "1 bytes at $0401: $0039, shifted by -8",
		"3 bytes at $0721: file 2, segment 10 + $2A45", "3 bytes at $0720: segment 2 + $0345",
		"3 bytes at $0020: segment 2 + $0345",
		"2 bytes at $0030: segment 2 + $0000, shifted by -16", "2 bytes at $0040: segment 2 + $0000, shifted by -16",
		"2 bytes at $0140: segment 2 + $0000, shifted by -16", "2 bytes at $0550: segment 2 + $0000, shifted by -16")
}

var objectFile = segment(1, 0, 0x12, "E6 044D534733 0100 4D 00  01 A2  EB 02 83044D534734 83044D534733 02 00"+
	"01 D0  EE 01 01000000 83044D534733 00  EF 044D534734 0000 4E 01  E4 0144  E5 0153  E8 00200000 FF3F0000"+
	"E7 014B 0000 47 00 8103000000 8102000000 07 15 00  F0 0145 0000 47 00 80 8704000000 11 00"+
	"EC 01 83014B 06 00  ED 02 820157 00  F3 03 840158 850158 860158 12 13 00  E0 10000000  E1 FFFFFFFF  F1 03000000"+
	"F4 0200 10000000 0152  FB 01000000 AA  00")

func TestEveryRecordOfAnObjectFileIsRead(t *testing.T) {
	expect(t, parse(t, objectFile).Segments[0].Records,
		"MSG3, length 1, type M", "1 bytes", "2 bytes of MSG4-MSG3", "1 bytes", "1 bytes of the distance from *+1 to MSG3",
		"MSG4, length 0, type N, private", "D", "S", "reserve $002000 to $003FFF",
		"K = ~(3 shift 2), length 0, type G", "E = *=start($4), length 0, type G",
		"1 bytes of -K", "2 bytes of weak(W)", "3 bytes of length(X)|(type(X)&defined(X))",
		"to a multiple of 16", "*-1", "3 zeros", "R is segment 2 + $0010", "1 bytes", "")
}

func TestAnObjectFilesOwnLabelsAreResolvedInItsListing(t *testing.T) {
	report, err := omf.Inspect(machines.File{Name: "a.obj", Data: objectFile})
	if err != nil {
		t.Fatal(err)
	}
	if want := []byte{0xA2, 5, 0, 0xD0, 0xFB, 13, 0, 0, 0, 0, 0}; report.Kind != "OMF object file" || !bytes.Equal(report.Code[0].Bytes, want) {
		t.Errorf("got %s: % X", report.Kind, report.Code[0].Bytes)
	}
}

func TestVersion1CountsBlocksExceptInALibrary(t *testing.T) {
	old := segment(1, 0, 1, "E6 0141 01 4D 00  01 6B 00")
	old[0x0C], old[0x0F] = 0xB1, 1
	inBlocks := slices.Concat([]byte{1}, old[1:], make([]byte, 512-len(old)), []byte{1}, old[1:])
	if f := parse(t, inBlocks); len(f.Segments) != 2 || f.Segments[1].Kind.String() != "code, absolute bank, position-independent, dynamic" {
		t.Errorf("got %+v", f.Segments)
	}
	dictionary := segment(0, 0, 0, "F2 04000000 0100 014F  F2 0C000000 00000000 0100 0100 5C000000  F2 02000000 0141 00")
	dictionary[0x0C], dictionary[0x0F] = 8, 1
	f := parse(t, slices.Concat(dictionary, old))
	if want := (omf.LibrarySymbol{Name: "A", File: "O", Private: true, Offset: uint32(f.Segments[1].Offset)}); f.Library[0] != want {
		t.Errorf("got %+v, want %+v", f.Library, want)
	}
}

func TestDamageIsNamedBySegmentAndRecord(t *testing.T) {
	good := segment(1, 0, 0, "00")
	with := func(at int, b byte) []byte { return slices.Concat(good[:at], []byte{b}, good[at+1:]) }
	for want, data := range map[string][]byte{
		"segment 2: the file ends 20 bytes into its header": good[:20],
		"segment 2: its OMF version is 3":                   with(0x0F, 3),
		"segment 2: it is foreign: NUMLEN is 2":             with(0x0E, 2),
		"segment 2: its header claims 200 bytes":            with(0, 200),
		"DISPNAME 44 and DISPDATA 99 do not fit":            with(0x2A, 99),
		"segment 2 (SEG): it stops after 1 records":         segment(2, 0, 1, "01 6B"),
		"record 1 ($E9 at byte 117): there is no such kind": segment(2, 0, 0, "E9 00"),
		"record 1 (LCONST at byte 117): it needs 9 more":    segment(2, 0, 9, "F2 09000000 00"),
		"it reaches offset 5 of a segment whose LENGTH":     segment(2, 0, 4, "F1 05000000 00"),
		"record 2 (cRELOC at byte 122): offset $0003 lies":  segment(2, 0, 4, "F1 04000000 F5 0200 0300 0000 00"),
		"(SUPER at byte 117): its type is 38":               segment(2, 0, 4, "F7 01000000 26 00"),
		"it refers to segment 7, and the file has 2":        segment(2, 0, 4, "F6 0300 0000 07 0000 00"),
		"too few values for operator $01":                   segment(2, 0, 4, "EB 01 80 01 00 00"),
	} {
		if _, err := omf.Parse(slices.Concat(good, data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func assemble(t *testing.T, source string, relocatable bool) *asm.Object {
	t.Helper()
	read := func(string) ([]byte, error) { return []byte(strings.ReplaceAll(source, " / ", "\n ")), nil }
	o, err := asm.Assemble(isa65816.CPU, "in.s", asm.Options{ReadFile: read, Relocatable: relocatable})
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func encode(t *testing.T, source string) *omf.File {
	t.Helper()
	data, err := omf.Encode(assemble(t, source, true))
	if err != nil {
		t.Fatal(err)
	}
	return parse(t, data)
}

func TestARelocatedProgramIsWhatAssemblingItThereGives(t *testing.T) {
	const source = ` .a16 / %s / main: lda table,x / jsl main / jsl far / lda #far & $FFFF / pea ^far / pea ^main / ` +
		`.res $9000 / table: .byte <main, >table, ^far / .dword table, far, main-1 / .segment "two" / %s / nop / far: jml table`
	f := encode(t, fmt.Sprintf(source, "", ""))
	fixed := assemble(t, fmt.Sprintf(source, ".org $031234", ".org $7F8000"), false)
	for i, s := range f.Segments {
		got := f.Relocated(s, func(s *omf.Segment) uint32 { return fixed.Sections[s.Number-1].Addr })
		if !bytes.Equal(got, fixed.Sections[i].Bytes()) {
			t.Errorf("segment %d differs", i+1)
		}
	}
}

func TestACallToADynamicSegmentGoesThroughAJumpTable(t *testing.T) {
	f := encode(t, ` jsl late / jsl late / .segment "overlay", $8000 / nop / late: rtl`)
	expect(t, f.Segments[0].Relocations, "3 bytes at $0001: segment 3 + $0012", "3 bytes at $0005: segment 3 + $0012")
	if jumps := f.Segments[2].Jumps(); !slices.Equal(jumps, []omf.Jump{{Offset: 0x12, File: 1, Segment: 2, Target: 1}}) {
		t.Errorf("got %+v", jumps)
	}
	_, err := omf.Encode(assemble(t, ` .word late & $FFFF / .segment "overlay", $8000 / late: rtl`, true))
	if err == nil || !strings.Contains(err.Error(), `in.s:1:8: segment "overlay" is dynamic`) {
		t.Errorf("got %v", err)
	}
}

func TestTheFileTypeIsToldFromTheContents(t *testing.T) {
	const dib = ` / .word $0360 / .dword 0 / .byte 1, "D" / .res 48, 0`
	for source, want := range map[string]string{
		" .word one, 2, list, 0 / list: .word 2, 7, 2, 8 / one: .dword two, go" + dib + " / two: .dword 0, go" + dib + " / go: rtl": "BB0102",
		" .dword go / .word 2, 0 / go: rtl": "BB0140",
		"go: jml go":                        "B30000",
	} {
		f := encode(t, source)
		if fileType, aux := f.FileType(); fmt.Sprintf("%02X%04X", fileType, aux) != want {
			t.Errorf("got %02X %04X, want %s", fileType, aux, want)
		}
		if d := f.Driver(); d != nil && (len(d.DIBs) != 2 || d.Lists[0].Current[0] != 7 || d.Lists[0].Default[0] != 8) {
			t.Errorf("got %+v", d)
		}
	}
}

func TestAThirdPartyDriverHasItsHeaderAfterAnExpressLoadSegment(t *testing.T) {
	f := parse(t, machinetest.Outside(t, "gs/HOST.DRIVER").Data)
	if d := f.Driver(); d == nil || f.Main().Number != 2 || d.DIBs[0].Name != "HOST" || !slices.Equal(f.ExpressLoad(), []uint16{2}) {
		t.Errorf("got %+v, %v", d, f.ExpressLoad())
	}
}

func FuzzInspect(f *testing.F) {
	f.Add(loadFile)
	f.Add(objectFile)
	f.Fuzz(func(t *testing.T, data []byte) {
		if report, err := omf.Inspect(machines.File{Data: data}); err == nil && report.Kind == "" {
			t.Error("a file was accepted, but not described")
		}
	})
}
