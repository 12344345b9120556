package media

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"rollcall/disasm/asm"
	"rollcall/disasm/isa6502"
)

func fromHex(t testing.TB, text string) []byte {
	t.Helper()
	data, err := hex.DecodeString(strings.Join(strings.Fields(text), ""))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func assembleText(t *testing.T, source string, relocatable bool) *asm.Object {
	t.Helper()
	read := func(string) ([]byte, error) { return []byte(source), nil }
	o, err := asm.Assemble(isa6502.CPU, "z.s", asm.Options{ReadFile: read, Relocatable: relocatable})
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func encodeAndParseRel(t *testing.T, source string) *Rel {
	t.Helper()
	file, err := EncodeRel(assembleText(t, source, true))
	if err != nil {
		t.Fatal(err)
	}
	rel, err := ParseRel(file)
	if err != nil {
		t.Fatal(err)
	}
	return rel
}

// A Z: handler whose GET returns $5A, and what the XL's own OS makes of it.
const (
	zSource = `
table:  .word done-1, done-1, get-1, done-1, done-1, done-1
        jmp init
        .byte 0
        .word size
        .res 4
init:   ldx #'Z'
        lda #>table
        ldy #<table
        jmp $E486
get:    lda data
done:   ldy #1
        rts
data:   .byte $5A, <data, >data
size = * - table`
	zRecords = `00 2A 00 00   21 00 21 00 1E 00 21 00 21 00 21 00 4C 16 00 00 28 00 00 00
		00 00 A2 5A A9 00 A0 00 4C 86 E4 AD 25 00 A0 01 60 5A 25 00
		06 08 00 02 04 06 08 0A 0D 20   02 02 1B 26   08 04 19 00 27 25 `
	zOtherRecords = `01 07 40 00 25 02 25 00 00  03 01 00  05 01 01  07 01 02  09 02 04 25
		0A 05 00 50 03 AA BB  04 01 00 `
	zEnd = "0B 00 00 00"
)

func TestAHandlerAssemblesToTheStreamThatTheOSLoads(t *testing.T) {
	got, err := EncodeRel(assembleText(t, zSource, true))
	if want := fromHex(t, zRecords+zEnd); err != nil || !bytes.Equal(got, want) {
		t.Errorf("got % X, %v\nwant % X", got, err, want)
	}
}

func TestRelocationGivesTheImagesThatTheOSDoes(t *testing.T) {
	rel, err := ParseRel(fromHex(t, zRecords+zEnd+"00 00"))
	if err != nil || rel.Size != 0x28 || rel.Trailing != 2 {
		t.Fatalf("got %+v, %v", rel, err)
	}
	for base, want := range map[uint16]string{
		0x0700: `21 07 21 07 1E 07 21 07 21 07 21 07 4C 16 07 00 28 00 00 00
			00 00 A2 5A A9 07 A0 00 4C 86 E4 AD 25 07 A0 01 60 5A 25 07`,
		0x1FE0: `01 20 01 20 FE 1F 01 20 01 20 01 20 4C F6 1F 00 28 00 00 00
			00 00 A2 5A A9 1F A0 E0 4C 86 E4 AD 05 20 A0 01 60 5A 05 20`,
	} {
		if got := rel.Relocate(base, 0x80); !bytes.Equal(got, fromHex(t, want)) {
			t.Errorf("at $%04X: got % X", base, got)
		}
	}
}

func TestZeroPageAndAbsoluteTextAreRelocatedAsTheOSDoes(t *testing.T) {
	rel, err := ParseRel(fromHex(t, zRecords+zOtherRecords+zEnd))
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, s := range rel.Segments(0x1FE0, 0x80)[1:] {
		got = append(got, fmt.Sprintf("%04X: % X", s.Addr, s.Data))
	}
	for _, i := range []int{0, 3, 11} {
		got = append(got, rel.Records[i].String())
	}
	const want = "00C0: 05 82 05 20 20|5000: 83 AA BB|text at $0000, length 40|high bytes at +$19 +$27|end"
	if strings.Join(got, "|") != want || rel.Size != 0x28 || rel.ZeroPageSize != 0x45 {
		t.Errorf("got %q, sizes %d and %d", got, rel.Size, rel.ZeroPageSize)
	}
}

func TestAMalformedStreamIsRefusedWithItsPlaceAndCause(t *testing.T) {
	for stream, want := range map[string]string{
		"":                           "byte 0: the file ends without an End record",
		"00 03 00 00 60":             "byte 5: the file ends without an End record",
		"0C 00":                      "byte 0: $0C is no record type",
		"00 09 00 00 60":             "byte 0: the text record is cut short after 5 of its 11 bytes",
		"00 00 0B 00":                "byte 2: the end record is cut short",
		"00 01 00":                   "byte 0: the text record is too short to hold its address",
		"02 01 00":                   "byte 0: the low bytes record comes before any text record",
		"00 03 00 00 60 02 02 00 5A": "byte 8: fix-up offset 90 lies outside its 1-byte text record",
		"00 03 00 00 60 06 01 00":    "byte 7: half of the word",
		"00 03 00 00 60 08 01 00":    "byte 5: the high bytes record holds pairs",
		"01 04 FF 00 01 02":          "runs past the end of the zero page",
		"0A 04 FF FF 01 02":          "runs past the end of memory",
	} {
		if _, err := ParseRel(fromHex(t, stream)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", stream, err, want)
		}
	}
}

func TestReservedSpaceAtTheEndCountsInTheSize(t *testing.T) {
	rel := encodeAndParseRel(t, "lda ptr\nbuffer: .res 500\n.zeropage\nptr: .res 2")
	if rel.Size != 502 || rel.ZeroPageSize != 2 {
		t.Errorf("got sizes %d and %d", rel.Size, rel.ZeroPageSize)
	}
}

func TestWhatTheLoaderCannotDoIsRefused(t *testing.T) {
	for source, want := range map[string]string{
		"x: .byte 1, ^x":           "z.s:1:13: the handler loader cannot relocate this",
		".org $600\nrts":           "takes no .org",
		"rts\n.data\nrts":          `move segment "data"`,
		"rts\n.align 256":          "only an even address",
		".zeropage\n.res 1":        `nothing in its "code"`,
		"rts\n.zeropage\n.res 257": "more than the page holds",
	} {
		if _, err := EncodeRel(assembleText(t, source, true)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", source, err, want)
		}
	}
}

// The programs are long enough to put words across record borders and to overfill a fix-up record.
func TestRelocatingEqualsAssemblingInPlace(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	forms := []string{"lda start+%d", "ldx #<(end-%d)", ".byte >(start+%d)", "sta ptr+%d/200", "lda ptr+%d/200,y"}
	for range 40 {
		var body strings.Builder
		for range 150 {
			fmt.Fprintf(&body, forms[random.IntN(len(forms))]+"\n", random.IntN(300))
		}
		body.WriteString(".repeat 300, i\n.byte >(end+i)\n.endrepeat\n")
		const program = "%sstart:\n%send:\n.zeropage\n%sptr: .word end\n.byte >end, <start, ptr\n" +
			".segment \"page6\"\n.org $600\njmp start"
		base := uint16(0x700 + random.IntN(0x8000))
		placed := fmt.Sprintf(program, fmt.Sprintf(".org %d\n", base), &body, ".org $90\n")
		want, err := assembleText(t, placed, false).Image(0, 0x10000, 0)
		if err != nil {
			t.Fatal(err)
		}
		got := make([]byte, 0x10000)
		for _, s := range encodeAndParseRel(t, fmt.Sprintf(program, "", &body, "")).Segments(base, 0x90) {
			copy(got[s.Addr:], s.Data)
		}
		if !bytes.Equal(got, want) {
			t.Fatalf("memory differs for\n%s", placed)
		}
	}
}

func FuzzParseRel(f *testing.F) {
	f.Add(fromHex(f, zRecords+zOtherRecords+zEnd))
	f.Fuzz(func(t *testing.T, data []byte) {
		if rel, err := ParseRel(data); err == nil && len(rel.Relocate(0xFF01, 0xFF)) != rel.Size {
			t.Error("the image is not Size bytes long")
		}
	})
}
