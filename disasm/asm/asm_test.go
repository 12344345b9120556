package asm_test

import (
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"

	"rollcall/disasm"
	"rollcall/disasm/asm"
	"rollcall/disasm/isa6502"
)

type files map[string]string

func (f files) read(path string) ([]byte, error) {
	text, ok := f[path]
	if !ok {
		return nil, fs.ErrNotExist
	}
	return []byte(text), nil
}

// lines lets a test write a program on one line.
func lines(source string) string { return strings.ReplaceAll(source, " / ", "\n") }

func assemble(cpu asm.CPU, source string, relocatable bool) (*asm.Object, error) {
	return asm.Assemble(cpu, "a.s", asm.Options{ReadFile: files{"a.s": lines(source)}.read, Relocatable: relocatable})
}

func mustAssemble(t *testing.T, cpu asm.CPU, source string, relocatable bool) *asm.Object {
	t.Helper()
	o, err := assemble(cpu, source, relocatable)
	if err != nil {
		t.Fatalf("%s\n%v", source, err)
	}
	return o
}

func rawHex(t *testing.T, o *asm.Object) string {
	t.Helper()
	raw, _, err := o.Raw()
	if err != nil {
		t.Fatal(err)
	}
	return fmt.Sprintf("% X", raw)
}

func expectBytes(t *testing.T, cpu asm.CPU, cases map[string]string) {
	t.Helper()
	for source, want := range cases {
		if o, err := assemble(cpu, source, false); err != nil {
			t.Errorf("%s\n%v", source, err)
		} else if got := rawHex(t, o); got != want {
			t.Errorf("%s\n got %s\nwant %s", source, got, want)
		}
	}
}

func TestExpressionsFollowC(t *testing.T) {
	expectBytes(t, isa6502.CPU, map[string]string{
		".byte 1+2*3, (1+2)*3, 7/2, 7%4, 1<<2+1, 6&3|8, 5^1, -1, ~1, !5":    "07 09 03 03 08 0A 04 FF FE 00",
		".byte 1<2, 2<=1, 1==1, 1=2, 1!=2, 1<>1, 1&&0, 0||2, 0?1:2":         "01 00 01 00 01 00 00 01 02",
		".byte $1F, 0x1f, 1Fh, %101, 0b101, 101b, 010, 'A', '''', ';'":      "1F 1F 1F 05 05 05 0A 41 27 3B",
		".byte <$123456, >$123456, ^$123456, <$1FE+1, >($1FF+1)":            "56 34 12 FF 02",
		".word .loword($123456), .hiword($123456), 'AB', .strlen(\"abc\")":  "56 34 12 00 42 41 03 00",
		".byte k ? 1 : 2 / k = 0":                                           "02",
		".org $600 / .word *, $, * * 2":                                     "00 06 00 06 00 0C",
		".byte .defined(x) && x, 0 && 1/0 / y = 1":                          "00 00",
		".byte a / a = b+1 / b = c+1 / c = 1":                               "03",
		"n .set 1 / .byte n / .set n, n+1 / .byte n / .set n = 9 / .byte n": "01 02 09",
	})
}

func TestDataDirectives(t *testing.T) {
	expectBytes(t, isa6502.CPU, map[string]string{
		`.byte "a\n\x9B\"", 'b\', "c"|$80 / .asciiz "d"`:     "61 0A 9B 22 62 5C E3 64 00",
		".word $1234 / .faraddr $123456 / .long -2":          "34 12 56 34 12 FE FF FF FF",
		".res 3, 7 / .res 2 / .byte 1 / .res 9":              "07 07 07 00 00 01",
		".byte 1 / .align 4, $EA / .byte 2 / .align 2 / nop": "01 EA EA EA 02 00 EA",
		`.pixels "..##..##", "#.......########"`:             "33 80 FF",
		".lobytes $1234, $5678 / .hibytes $1234, $5678":      "34 78 12 56",
		".org 4 / .byte 4 / .org 1 / .byte 1, 2":             "01 02 00 04",
	})
}

func TestLabels(t *testing.T) {
	expectBytes(t, isa6502.CPU, map[string]string{
		"one: bne @x / @x: rts / two: / @x: bne @x / jmp one@x":   "D0 00 60 D0 FE 4C 02 00",
		": bne :+ / : bne :-- / bne :++ / : nop / : rts":          "D0 00 D0 FC D0 01 EA 60",
		"lda later / lda a:later / lda z:later,x / later = $80":   "A5 80 AD 80 00 B5 80",
		".org $FC / lda next / lda next / next:":                  "AD 02 01 AD 02 01",
		"lda (1+2)*3,x / lda (4),y / asl / asl a / stx $10,y":     "B5 09 B1 04 0A 0A 96 10",
		".byte .sizeof(t), 0 / t: .word 1 / .byte 2 / u: .byte 3": "03 00 01 00 02 03",
	})
}

func TestOtherAssemblersSpellingsAreTaken(t *testing.T) {
	expectBytes(t, isa6502.CPU, map[string]string{
		"*= $600 / start LDA #N /  JMP start / N EQU 5 /  END start / junk here":  "A9 05 4C 00 06",
		"* a comment /  ORG 16 / t DB 1 /  DW t /  DS 1 /  DEFB 2 /  DEFW 3":      "01 10 00 00 02 03 00",
		" dc.b 1 /  even /  dc.w 2 /  ds.w 1 /  dc.l 3 /  dcb.w 2,$102":           "01 00 02 00 00 00 03 00 00 00 02 01 02 01",
		"two macro v /  db v,v /  endm /  TWO 1 /  rept 2 /  nop /  endr":         "01 01 EA EA",
		"\uFEFF.byte 1\r\n.BYTE 2\r\nrts":                                         "01 02 60",
		"repeat: jmp repeat / end: jmp end / if = 1 / .byte if / k: equ 2 / db k": "4C 00 00 4C 03 00 01 02",
	})
}

func TestMacrosRepeatsAndConditionals(t *testing.T) {
	expectBytes(t, isa6502.CPU, map[string]string{
		".macro wait n / ldx #n / loop: dex / bne loop / .endmacro / wait 1 / wait 2":            "A2 01 CA D0 FD A2 02 CA D0 FD",
		".macro go to / loop: jmp to / .endmacro / nop / loop: go loop+1 / go @x / @x:":          "EA 4C 02 00 4C 07 00",
		".macro def name / name: .byte 1 / .endmacro / nop / def here / .byte here":              "EA 01 01",
		".macro get v / lda v / .endmacro / get {(2),y} / get (2,x) / get #3":                    "B1 02 A1 02 A9 03",
		".macro m a, b / .ifblank b / .byte a / .else / .word b / .endif / .endm / m 1 / m 1, 2": "01 02 00",
		".macro down n / .if n / .byte n / down n-1 / .endif / .endmacro / down 3":               "03 02 01",
		".macro m v / .local t / t = v*2 / .byte t / .endmacro / m 1 / m 2":                      "02 04",
		".repeat 2, i / .repeat 2, j / x: .byte i*16+j, x / .endrepeat / .endrepeat":             "00 00 01 02 10 04 11 06",
		".if 0 / ?! 'bad / .elseif 1 / .byte 1 / .else / .byte 2 / .endif":                       "01",
		".ifndef k / k = 1 / .endif / .ifdef k / .byte k / .endif":                               "01",
		".if later / one: / .endif / @x: .byte one@x + 1 / later = 1":                            "01",
		".repeat n / nop / .endrepeat / n = 2":                                                   "EA EA",
	})
}

func TestBlocksThatLayOutNames(t *testing.T) {
	expectBytes(t, isa6502.CPU, map[string]string{
		".struct P /  x .byte /  sec .word 2 / z: .res 3 / .endstruct / .byte P::sec, P::z, .sizeof(P)": "01 05 08",
		".struct 2 / one: .word / two: .byte / .endstruct / .byte one, two":                             "02 04",
		"lda q / .vars $80 / p: .res 2 / .endvars / .vars / q: .res 1 / .endvars / lda p":               "A5 82 A5 80",
		".org $600 / from: .phase $80 / run: jmp run / .dephase / .word from, *":                        "4C 80 00 00 06 03 06",
		".org $600 / lda d / .data / d: .byte 7 / .code / rts":                                          "AD 04 06 60 07",
	})
}

func TestIncludesAreFoundBesideTheirFileAndThenAsWritten(t *testing.T) {
	disk := files{
		"src/a.s":     lines(`.include "lib/b.s" / .include "xl.inc" / .incbin "x.bin", 1, 2 / .byte FLAG`),
		"src/lib/b.s": `.include "c.s"`, "src/lib/c.s": ".byte 1", "c.s": ".byte 9", "xl.inc": ".byte 2",
	}
	o, err := asm.Assemble(isa6502.CPU, "src/a.s", asm.Options{
		ReadFile: disk.read, ReadBinary: files{"src/x.bin": "\x00\r\n\x00"}.read, Defines: map[string]int64{"FLAG": 3},
	})
	if err != nil {
		t.Fatal(err)
	}
	if got := rawHex(t, o); got != "01 02 0D 0A 03" {
		t.Errorf("got %s", got)
	}
}

func TestProgramHasSymbolsLinesAndSources(t *testing.T) {
	const source = `K = 5 / CIOV := $E456 / .port VDP, $BE
.vars $80 / ptr: .res 2 / .endvars
.macro two / l: nop / nop / .endmacro
.org $600 / main: two / @on: rts / table: .byte 1, 2 / .word 3
.phase $5000, "test" / far: rts / .dephase / .end main`
	o := mustAssemble(t, isa6502.CPU, source, false)
	expect(t, o.Program.Symbols, []disasm.Symbol{
		{Name: "K", Value: 5, Kind: disasm.Constant},
		{Name: "CIOV", Value: 0xE456},
		{Name: "VDP", Value: 0xBE, Kind: disasm.Port},
		{Name: "ptr", Value: 0x80, Size: 2},
		{Name: "main", Value: 0x600, Section: "code"},
		{Name: "main@on", Value: 0x602, Kind: disasm.Local, Section: "code"},
		{Name: "table", Value: 0x603, Size: 4, Section: "code"},
		{Name: "far", Value: 0x5000, Section: "test"},
	})
	expect(t, o.Program.Lines, []disasm.Line{
		{Section: "code", Addr: 0x600, Size: 2, Number: 12},
		{Section: "code", Addr: 0x602, Size: 1, Number: 13},
		{Section: "code", Addr: 0x603, Size: 2, Number: 14, Data: true},
		{Section: "code", Addr: 0x605, Size: 2, Number: 15, Data: true},
		{Section: "test", Addr: 0x5000, Size: 1, Number: 17},
	})
	expect(t, o.Program.Sections, []disasm.Section{{Name: "code", Addr: 0x600, Size: 8}, {Name: "test", Addr: 0x5000, Size: 1}})
	expect(t, o.Program.Sources, []disasm.Source{{Name: "a.s", Text: lines(source)}})
	if o.Program.Name != "a" || *o.Entry != (asm.Location{Addr: 0x600}) {
		t.Errorf("name %q, entry %v", o.Program.Name, o.Entry)
	}
}

func expect[T comparable](t *testing.T, got, want []T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("\n got %+v\nwant %+v", got, want)
	}
}

// relocations lists a section's relocations in short.
func relocations(s *asm.Section) (list []string) {
	for _, r := range s.Relocations {
		list = append(list, fmt.Sprintf("%d/%d %s%+d>>%d", r.Addr, r.Size, r.Target, r.Addend, r.Shift))
	}
	return list
}

func TestRelocationsSurviveArithmetic(t *testing.T) {
	o := mustAssemble(t, isa6502.CPU, `start: lda p / lda start / .word 1+end-2, <end / .byte >(end+$100), ^end, end-start
end: .zeropage / .res 1 / p: .res 2`, true)
	expect(t, relocations(o.Section("code")), []string{
		"1/1 zeropage+1>>0", "3/2 code+0>>0", "5/2 code+11>>0", "7/1 code+12>>0", "9/1 code+268>>8", "10/1 code+12>>16",
	})
	if got := fmt.Sprintf("% X", o.Section("code").Bytes()); got != "A5 01 AD 00 00 0B 00 0C 00 01 00 0C" {
		t.Errorf("got %s", got)
	}
	if zp := o.Section("zeropage"); zp.Size != 3 || !zp.Relocatable {
		t.Errorf("got %+v", zp)
	}
}

func TestImageFillsGapsAndRefusesStrayBytes(t *testing.T) {
	o := mustAssemble(t, isa6502.CPU, ".org $C001 / nop / .org $C003 / rts", false)
	if image, err := o.Image(0xC000, 5, 0xFF); err != nil || fmt.Sprintf("% X", image) != "FF EA FF 60 FF" {
		t.Errorf("got % X, %v", image, err)
	}
	if _, err := o.Image(0xC000, 3, 0); err == nil || !strings.Contains(err.Error(), "$C003-$C003, outside") {
		t.Errorf("got %v", err)
	}
}

func TestTheMonitorsNumbersAreHex(t *testing.T) {
	lookup := func(name string) (int64, bool) { return 0x1234, name == "face" || name == "main@loop" }
	for text, want := range map[string]string{
		"jmp 600": "4C 00 06", "LDA d40b": "AD 0B D4", "lda 10b": "AD 0B 01", "lda face": "AD 34 12",
		"lda #10": "A9 0A", "lda #$10": "A9 10", "lda #ff": "A9 FF", "lda #1f": "A9 1F", "lda #>face": "A9 12",
		"lda 10+#10": "A5 1A", "bne *": "D0 FE", "jmp main@loop": "4C 34 12", ".byte 10, 'a'": "10 61",
		"":           "expected an instruction",
		"lad #1":     "no 6502 instruction lad; did you mean lda?",
		"jmp nobody": "no symbol nobody",
		".org 5":     "no directive .org",
	} {
		code, err := asm.Instruction(isa6502.CPU, text, 0x600, 0, lookup)
		got := fmt.Sprintf("% X", code)
		if err != nil {
			got = err.Error()
		}
		if !strings.HasPrefix(got, want) || err == nil && got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func BenchmarkTenThousandLines(b *testing.B) {
	var source strings.Builder
	source.WriteString(".org $1000\n")
	for i := range 1000 {
		fmt.Fprintf(&source, `; Routine %[1]d copies a table.
FLAG%[1]d = 1 << (%[1]d & 7)
routine%[1]d:
        ldx #FLAG%[1]d - 1      ; the last index
@copy:  lda table%[1]d,x
        sta (pointer),y
        dex
        bpl @copy
        jmp routine%[2]d
table%[1]d: .byte <routine%[1]d, >routine%[1]d, "text"
`, i, (i+1)%1000)
	}
	opts := asm.Options{ReadFile: files{"a.s": source.String() + "pointer = $80"}.read}
	b.ReportAllocs()
	for b.Loop() {
		if _, err := asm.Assemble(isa6502.CPU, "a.s", opts); err != nil {
			b.Fatal(err)
		}
	}
}

func TestTheManualsExamplesAssemble(t *testing.T) {
	manual, err := os.ReadFile("../../docs/assembler.md")
	if err != nil {
		t.Fatal(err)
	}
	examples := strings.Split(string(manual), "```asm")[1:]
	if len(examples) == 0 {
		t.Fatal("the manual has no examples")
	}
	for _, example := range examples {
		source, _, _ := strings.Cut(example, "```")
		mustAssemble(t, isa6502.CPU, source, false)
	}
}
