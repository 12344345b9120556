package media_test

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rollcall/disasm"
	"rollcall/disasm/asm"
	"rollcall/disasm/isa68000"
	"rollcall/machines"
	"rollcall/machines/st/media"
)

func encodePRG(source string) ([]byte, error) {
	object, err := asm.Assemble(isa68000.CPU, "a.s", asm.Options{
		Relocatable: true,
		ReadFile:    func(string) ([]byte, error) { return []byte(strings.ReplaceAll(source, " / ", "\n")), nil },
	})
	if err != nil {
		return nil, err
	}
	return media.EncodePRG(object)
}

func prgBytes(text string) []byte {
	data, _ := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	return data
}

// smallPRG is laid out by hand from the description of the format.
var smallPRG = prgBytes("601A 00000006 00000004 00000002 0000002A 00000000 00000000 0000" +
	"4A79 0000000A" + "00000000" +
	"676F000000000000 A200 00000000" + "615F6C6F6E675F6E A148 0000000A 616D650000000000000000000000" +
	"00000002 04 00")

func TestAProgramHasAHeaderTextDataSymbolsAndRelocations(t *testing.T) {
	got, err := encodePRG("go tst.w a_long_name /  .data /  dc.l go /  .bss / a_long_name ds.b 1")
	if !bytes.Equal(got, smallPRG) {
		t.Errorf("got  % X, %v\nwant % X", got, err, smallPRG)
	}
}

func TestALoaderAddsTheTextAddressToEachRelocatedLong(t *testing.T) {
	p, err := media.ParsePRG(smallPRG)
	if err != nil {
		t.Fatal(err)
	}
	if got, want := p.Relocate(0x12340), prgBytes("4A79 0001234A 00012340"); !bytes.Equal(got, want) {
		t.Errorf("got % X", got)
	}
}

func TestARelocationByteOfOneAdvances254WithoutAPatch(t *testing.T) {
	file, err := encodePRG("s nop /  dc.l s /  ds.b 250 /  dc.l s /  ds.b 506 /  dc.l s")
	if want := prgBytes("00000002 FE 01 01 02 00"); !bytes.HasSuffix(file, want) {
		t.Fatalf("got % X, %v", file, err)
	}
	if p, err := media.ParsePRG(file); err != nil || !slices.Equal(p.Relocations, []uint32{2, 256, 766}) {
		t.Errorf("got %+v, %v", p, err)
	}
}

func expectSymbols(t *testing.T, file []byte, want ...disasm.Symbol) {
	t.Helper()
	p, err := media.ParsePRG(file)
	if err != nil {
		t.Fatal(err)
	}
	program, err := p.Program("a")
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, program.Symbols); diff != "" {
		t.Error(diff)
	}
}

func TestSymbolsMayCountFromTheTextOrFromTheirOwnSection(t *testing.T) {
	ownSection := bytes.Replace(smallPRG, prgBytes("A148 0000000A"), prgBytes("A148 00000000"), 1)
	for _, file := range [][]byte{smallPRG, ownSection} {
		expectSymbols(t, file, disasm.Symbol{Name: "go", Section: "code"}, disasm.Symbol{Name: "a_long_name", Section: "bss"})
	}
}

// elfPRG has its ELF header at byte 40, four bytes of code after it, and then three sections' headers.
func elfPRG() []byte {
	file := prgBytes("601A 00000044 00000000 00000000 000000D4 454C4628 00000000 0001 000000000000000000000000" +
		"7F454C46 01020100 0000000000000000 0002 0004 00000001 00000040 00000000 00000094 00000000 0034 0000 0000 0028 0004 0003" +
		"4E714E75" + strings.Repeat("00", 16) + "00000007 00000042 00000002 12 00 0001")
	file = append(file, "\x00.text\x00main\x00\x00\x00\x00\x00\x00\x00\x00\x00"...)
	file, _ = binary.Append(file, binary.BigEndian, [4][10]uint32{
		{}, {1, 1, 6, 0x40, 92, 4}, {0, 2, 0, 0, 96, 32, 3, 1, 4, 16}, {0, 3, 0, 0, 128, 20},
	})
	return file
}

func TestAProgramTaggedELFHasItsSymbolsInAnELFTable(t *testing.T) {
	expectSymbols(t, elfPRG(), disasm.Symbol{Name: "main", Value: 0x42, Size: 2, Section: "code"})
}

func TestABadProgramIsRefusedWithTheCause(t *testing.T) {
	patched := func(at int, with ...byte) []byte {
		return slices.Replace(slices.Clone(smallPRG), at, at+len(with), with...)
	}
	for want, file := range map[string][]byte{
		"too few for a program's 28-byte header":            smallPRG[:27],
		"starts with $601B":                                 patched(1, 0x1B),
		"promises 262 bytes of text from byte 28":           patched(4, 1),
		"more than a 68000 can address":                     patched(10, 0xFF),
		"byte 80: a relocation is at the odd offset $3":     patched(83, 3),
		"byte 84: the relocation at offset $8 lies outside": patched(84, 6),
	} {
		if _, err := media.ParsePRG(file); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestWhatTOSCannotLoadIsNotAssembled(t *testing.T) {
	for source, want := range map[string]string{
		"s move.w #s,d0":              "a.s:1:11: TOS relocates only whole addresses",
		"s dc.b 1 /  dc.l s":          "at an odd address",
		"s dc.l s":                    "first long",
		" org $600 /  rts":            "no .org",
		" rts /  .bss /  dc.w 1":      "only reserves space",
		" nop / s rts /  end s":       "starts at its first byte",
		" rts /  section x /  dc.w 1": `no segment "x"`,
	} {
		if _, err := encodePRG(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", source, err, want)
		}
	}
}

func FuzzParsePRG(f *testing.F) {
	f.Add(smallPRG)
	f.Add(elfPRG())
	f.Fuzz(func(t *testing.T, data []byte) {
		p, err := media.ParsePRG(data)
		if _, inspectErr := media.InspectPRG(machines.File{Data: data}); (err == nil) != (inspectErr == nil) {
			t.Fatalf("parsing gives %v, and inspecting %v", err, inspectErr)
		}
		if err != nil {
			return
		}
		if again, err := media.ParsePRG(p.Bytes()); err != nil || !bytes.Equal(again.Relocate(2), p.Relocate(2)) {
			t.Fatalf("it loads differently once written out: %v", err)
		}
	})
}
