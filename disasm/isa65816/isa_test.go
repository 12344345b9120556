package isa65816_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"rollcall/disasm"
	"rollcall/disasm/asm"
	"rollcall/disasm/cc65test"
	"rollcall/disasm/isa65816"
)

var cpu = isa65816.CPU

func memory(addr uint32, code ...byte) disasm.Reader {
	return func(at uint32) byte {
		if i := int(uint16(at - addr)); i < len(code) && at>>16 == addr>>16 {
			return code[i]
		}
		return 0
	}
}

// eachInstruction decodes every opcode with operands of every width.
func eachInstruction(addr uint32, mode disasm.Mode, use func(in disasm.Instruction, code []byte)) {
	for op := range 256 {
		for _, operand := range [][]byte{{0x56, 0x34, 0x12}, {0x80, 0, 0}, {0, 0, 0}, {0x7F, 0xFF, 0}, {0xFF, 0xFF, 0xFF}} {
			code := append([]byte{byte(op)}, operand...)
			in := cpu.Decode(memory(addr, code...), addr, mode)
			use(in, code[:in.Length])
		}
	}
}

func assemble(source string, relocatable bool) (*asm.Object, error) {
	read := func(string) ([]byte, error) { return []byte(strings.ReplaceAll(source, " / ", "\n ")), nil }
	return asm.Assemble(cpu, "in.s", asm.Options{ReadFile: read, Relocatable: relocatable})
}

func TestEveryOpcodeSurvivesARoundTrip(t *testing.T) {
	for _, mode := range []disasm.Mode{0, isa65816.FullNative, isa65816.WideIndex | isa65816.DataBankZero} {
		for _, addr := range []uint32{0x000000, 0x122000, 0xFFFFFE} {
			eachInstruction(addr, mode, func(in disasm.Instruction, code []byte) {
				if got, err := asm.Instruction(cpu, in.String(), addr, mode, nil); err != nil || !bytes.Equal(got, code) {
					t.Errorf("%06X: % X is %q, which assembles to % X (%v)", addr, code, in, got, err)
				}
			})
		}
	}
}

func TestEveryOpcodeAgreesWithCa65(t *testing.T) {
	const addr = 0x8000
	for mode, widths := range map[disasm.Mode]string{isa65816.WideAccumulator: ".a16", isa65816.WideIndex: ".i16"} {
		source := []string{widths}
		eachInstruction(addr, mode, func(in disasm.Instruction, _ []byte) {
			source = append(source, fmt.Sprintf(".org %d\n%s", addr, in))
		})
		theirs := cc65test.Assemble(t, "65816", strings.Join(source, "\n")+"\n")
		eachInstruction(addr, mode, func(in disasm.Instruction, code []byte) {
			if got := theirs[:len(code)]; !bytes.Equal(got, code) {
				t.Fatalf("%s is % X, but ca65 gives % X", in, code, got)
			}
			theirs = theirs[len(code):]
		})
	}
}

func TestAProgramInTheSharedSyntaxAgreesWithCa65(t *testing.T) {
	const source = `
ptr = $20
far = $E12000
        .smart
        .org $2000
start:  rep #$30
        lda #$1234
        ldx #.loword(far)
        pea ^far
        lda [ptr],y
        sta far,x
        sta f:ptr
        ldx ptr,y
        lda ptr,y
        sep #$20
        cmp #'Z'
        cpy #1
        lda (3,s),y
        mvn far,start
        jsr (table,x)
        jml [table]
        per table
        brl start
        dea
table:  .faraddr far
`
	o, err := assemble(source, false)
	if err != nil {
		t.Fatal(err)
	}
	if got, want := o.Sections[0].Bytes(), cc65test.Assemble(t, "65816", source); !bytes.Equal(got, want) {
		t.Errorf("\n got % X\nca65 % X", got, want)
	}
}

func TestAnAddressIsAsWideAsItsBankNeeds(t *testing.T) {
	for source, want := range map[string]string{
		".org $FF1000 / x: lda x / lda $E10000 / jsr x / jmp $E10000": "AD 00 10 AF 00 00 E1 20 00 10 5C 00 00 E1",
		".org $FF1000 / .databank 0 / x: lda x,x / lda $1000 / jmp x": "BF 00 10 FF AD 00 10 4C 00 10",
		".org $FF1000 / .i16 / x: ldx #x / ldy #^x / pea x":           "A2 00 10 A0 FF 00 F4 00 10",
	} {
		o, err := assemble(" "+source, false)
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprintf("% X", o.Sections[0].Bytes()); got != want {
			t.Errorf("%s: got %s, want %s", source, got, want)
		}
	}
}

func TestEachRelocatableSegmentIsABankOfItsOwn(t *testing.T) {
	o, err := assemble(` .a16 / here: lda here / lda there / lda #^there / .segment "other" / there: rtl`, true)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, r := range o.Sections[0].Relocations {
		got = append(got, fmt.Sprintf("%d/%d %s>>%d", r.Addr, r.Size, r.Target, r.Shift))
	}
	if want := []string{"1/2 code>>0", "4/3 other>>0", "8/1 other>>16"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestMistakesAreNamed(t *testing.T) {
	for source, want := range map[string]string{
		" jsr $E10000":          "the address is in another bank, which jsr addr cannot reach",
		" bra $E10000":          "the target is in another bank",
		" bne *+200":            "out of reach by 71",
		" lda #$1234":           "$1234 does not fit in a byte",
		" lda [$1234],y":        "$1234 is more than the one byte of [dp],y",
		" stz f:0":              "stz cannot take f:addr; it takes dp | dp,x | addr | addr,x",
		" .databank 1 / lda #0": "expected 0, or *",
	} {
		if _, err := assemble(source, false); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", source, err, want)
		}
	}
}

func TestAListingFollowsTheFlagsAndShowsInlineParametersAsData(t *testing.T) {
	code := []byte{
		0xC2, 0x30, 0xA9, 1, 0x20, 0x00, 0xBF, 0xC8, 0x34, 0x12, 0x18, 0xFB, 0xC2, 0x30, 0xA9, 0x34, 0x12,
		0x22, 0xA8, 0x00, 0xE1, 0x2C, 0x20, 0x56, 0x34, 0x12, 0x00, 0xE2, 0x20, 0xA9, 1, 0xA2, 2, 0, 0x38, 0xFB, 0xA2, 3,
	}
	want := "rep #$30; lda #$01; jsr $BF00; .byte $C8; .word $1234; clc; xce; rep #$30; lda #$1234; " +
		"jsl $E100A8; .word $202C; .dword $00123456; sep #$20; lda #$01; ldx #$0002; sec; xce; ldx #$03"
	var lines []string
	for at, mode := 0, disasm.Mode(0); at < len(code); {
		in := cpu.Decode(memory(0x2000, code...), 0x2000+uint32(at), mode)
		lines, at, mode = append(lines, in.String()), at+in.Length, in.After
	}
	if got := strings.Join(lines, "; "); got != want {
		t.Errorf("got %s", got)
	}
}

func TestTargetsStayInTheProgramBank(t *testing.T) {
	for _, c := range []struct {
		code   []byte
		flow   disasm.Flow
		target uint32
	}{
		{[]byte{0x20, 0x34, 0x12}, disasm.Call, 0x021234},
		{[]byte{0x22, 0x00, 0xFC, 0x01}, disasm.Call, 0x01FC00},
		{[]byte{0xD0, 0x20}, disasm.Branch, 0x020012},
		{[]byte{0x82, 0xFD, 0xFF}, disasm.Jump, 0x02FFF0},
		{[]byte{0x62, 0x00, 0x00}, disasm.Next, 0},
		{[]byte{0x6B}, disasm.Return, 0},
	} {
		if in := cpu.Decode(memory(0x02FFF0, c.code...), 0x02FFF0, 0); in.Flow != c.flow || in.Target != c.target {
			t.Errorf("%s: got flow %d to %06X", in, in.Flow, in.Target)
		}
	}
}

func TestEffectiveAddressesUseTheDirectPageAndDataBank(t *testing.T) {
	regs := func(name string) uint32 {
		return map[string]uint32{"x": 2, "y": 0x100, "d": 0xBD00, "dbr": 5, "s": 0xBD1F}[name]
	}
	const mode = isa65816.Native | isa65816.WideIndex
	for text, want := range map[string]disasm.Reference{
		"lda 20,x":    {Addr: 0xBD22, Size: 1},
		"ldx ffff,y":  {Addr: 0x0600FF, Size: 2},
		"lda [20],y":  {Addr: 0x123556, Size: 1},
		"lda (1e,x)":  {Addr: 0x053456, Size: 1},
		"lda (1,s),y": {Addr: 0x053556, Size: 1},
		"jsr (300,x)": {Addr: 0x020302, Size: 2},
		"pea 1234":    {},
		"jsl e10000":  {},
	} {
		code, err := asm.Instruction(cpu, text, 0x021000, mode, nil)
		if err != nil {
			t.Fatal(err)
		}
		program, page := memory(0x021000, code...), memory(0xBD20, 0x56, 0x34, 0x12)
		got, ok := cpu.Effective(func(addr uint32) byte { return program(addr) | page(addr) }, 0x021000, mode, regs)
		if got != want || ok != (want.Size != 0) {
			t.Errorf("%s: got %+v, %v; want %+v", text, got, ok, want)
		}
	}
}
