package asm_test

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"rollcall/disasm/asm"
	"rollcall/disasm/isa6502"
)

var mistakes = map[string]string{
	"HATABS = 1 /  lda HATAB,x":           "a.s:2:6: no symbol HATAB; did you mean HATABS?",
	"ciov = 1 /  jsr CIOV":                "a.s:2:6: no symbol CIOV; did you mean ciov?",
	"one: / @loop: bne @lop":              "a.s:2:12: no label @lop in one; did you mean @loop?",
	"one: / @x: nop / two: bne @x":        "a.s:3:10: no label @x in two",
	" lad #1":                             "a.s:1:2: no instruction or macro lad; did you mean lda?",
	"lad #1":                              `a.s:1:5: expected an instruction, found "#" (lad is no instruction, so it is taken for a label); did you mean lda?`,
	".bite 1":                             "a.s:1:1: no directive .bite; did you mean .byte?",
	"x: nop / x: nop":                     "a.s:2:1: x is already defined at a.s:1",
	"lda #256":                            "a.s:1:6: $100 does not fit in a byte",
	"lda ($100),y":                        "a.s:1:6: $0100 is not in the zero page, as (zp),y must be",
	"stx $10,x":                           "a.s:1:5: stx cannot take addr,x; it takes zp | zp,y | addr",
	"lda 1 2":                             "a.s:1:7: expected the end of the line, found 2",
	"lda (1":                              `a.s:1:7: expected ")", found the end of the line`,
	"lda #$1G":                            "a.s:1:6: $1G is not a hex number",
	`.byte "abc`:                          "a.s:1:7: expected a value, found a string with no closing quote",
	`.byte "\q"`:                          `a.s:1:7: unknown escape \q`,
	".byte 1/0":                           "a.s:1:9: division by zero",
	"bne far / .res 128 / far:":           "a.s:1:5: the target is out of reach by 1: 128 bytes ahead, and the limit is 127",
	"l: .res 127 / bne l":                 "a.s:2:5: the target is out of reach by 1: 129 bytes back, and the limit is 128",
	".org 8 / .word 1 / .org 9 / nop":     "a.s:4:1: this overlaps what a.s:2 put at $0009",
	".org $FFFF / .word 1":                "a.s:2:1: this runs past the end of memory, $FFFF",
	".res -1":                             "a.s:1:6: -1 is out of range",
	`.assert * > 0, "too low"`:            "a.s:1:9: too low",
	`.if 1 / .error "no" / .endif`:        "a.s:2:1: no",
	"nop / .if 1 / nop":                   "a.s:2:1: .if has no .endif",
	".endmacro":                           "a.s:1:1: .endmacro has no .macro to belong to",
	".if 1 / .else / .else / .endif":      "a.s:3:1: .else comes after .else",
	".vars 1 / nop / .endvars":            "a.s:2:1: .vars only reserves space",
	".vars 1 / x: .res 1":                 "a.s:1:1: .vars has no .endvars",
	`.include "b.s"`:                      "a.s:1:10: cannot find the file b.s",
	`.pixels "..#"`:                       "a.s:1:9: the row has 3 pixels",
	".macro m v / lda #v / .endm / m 300": "a.s:2:6: $12C does not fit in a byte (in a macro called at a.s:4)",
	".macro m / .endm / m 1":              "a.s:3:1: too many arguments: m takes 0",
	"p = q / q = p":                       "a.s:1:5: the value of q depends on itself",
	".byte n / n .set 1":                  "a.s:1:7: n is used before its first .set",
	".res 1-(e&1) / e:":                   "a.s:2:1: e has not settled after 64 passes",
	`.include "a.s"`:                      "a.s:1:1: macros, includes and blocks are nested more than 64 deep",
	".macro m / m / m / .endm / m":        "a.s:2:1: macros, includes and blocks are nested more than 64 deep",
	".macro m v / m v v / .endm / m 1":    "a.s:2:1: the line has more than 10000 tokens",
	".repeat 2 / .org 0 / .res $FFFFFF / .endrep": "a.s:3:1: the output is larger than 16 MiB",
	".byte " + strings.Repeat("(", 500):           "a.s:1:107: the expression is nested more than 100 deep",
}

func TestAMistakeIsReportedOnceWithItsPlaceAndCause(t *testing.T) {
	for source, want := range mistakes {
		_, err := assemble(isa6502.CPU, source, false)
		if err == nil || !strings.HasPrefix(err.Error(), want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%s\n got %v\nwant %s", source, err, want)
		}
	}
}

func TestEndlessExpansionIsStopped(t *testing.T) {
	_, err := assemble(isa6502.CPU, ".repeat 99999 / .repeat 99999 / .set n, 1 / .endrep / .endrep", false)
	if err == nil || !strings.Contains(err.Error(), "the source expands to more than") {
		t.Errorf("got %v", err)
	}
}

func TestWhatNoLoaderCanRelocateIsRefused(t *testing.T) {
	for source, want := range map[string]string{
		"l: .word l*2":                  "a.s:1:10: a loader cannot work this out",
		"l: .word z-l / .zeropage / z:": "a.s:1:10: a loader cannot work this out",
		"l: lda #l":                     "a.s:1:9: a relocatable address does not fit in a byte",
		"bne $600":                      "a.s:1:5: the distance to this target depends on where",
		"l: .res l":                     "a.s:1:9: expected a number, found an address",
		"nop / .org $600":               `a.s:2:1: segment "code" is relocatable`,
	} {
		if _, err := assemble(isa6502.CPU, source, true); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s\n got %v\nwant %s", source, err, want)
		}
	}
}

func TestSeveralMistakesAreReportedAtOnceUpToALimit(t *testing.T) {
	for count, want := range map[int]int{1: 2, 50: 21} {
		_, err := assemble(isa6502.CPU, strings.Repeat("jmp nowhere / lda ( / ", count), false)
		var list asm.Errors
		if !errors.As(err, &list) || len(list) != want {
			t.Errorf("got %v, want %d errors", err, want)
		}
	}
}

func FuzzAssemble(f *testing.F) {
	for source := range mistakes {
		f.Add(source, false)
	}
	f.Add(".struct S /  a .word 2 / .endstruct / .phase 5, \"p\" / : bne :- / .dephase / .align 4, 1", true)
	f.Add("m macro a / .repeat 2, i / l: .byte >l, a ? i : .sizeof(l) / .endrep / endm /  m {1} / .bss / .end *", true)
	f.Fuzz(survive)
}

// survive checks that any source gives either an error or a sound object.
func survive(t *testing.T, source string, relocatable bool) {
	_, _ = asm.Instruction(isa6502.CPU, source, 0xFFFF, 0, nil)
	o, err := assemble(isa6502.CPU, source, relocatable)
	if err != nil {
		return
	}
	_, _, _ = o.Raw()
	for _, s := range o.Sections {
		if len(s.Bytes()) > int(s.Size) || s.Addr+s.Size > 0x10000 {
			t.Errorf("%s\nsection %s has %d bytes in %d at %d", source, s.Name, len(s.Bytes()), s.Size, s.Addr)
		}
	}
}

func TestDirectivesInAnyOrderAreSurvived(t *testing.T) {
	forms := strings.Split(`p:|q: nop|@r:|: bne V|lda V|.word V|.byte V|.res V|.res V,V|.align V|.org V|p = V|q .set V|`+
		`.if V|.else|.endif|.repeat 2|.endrep|.macro m v|.endm| m V|.vars V|.vars|.endvars|.struct p|.endstruct|`+
		`.phase V,"f"|.dephase|.data|.code|.zeropage|.segment o,overlay|.entry V|.end|.assert V`, "|")
	values := strings.Fields(`0 1 3 -1 $FFFF * *+1 *-1 p q @r :+ v >p <q q-p p?1:2 p&&q .sizeof(p)`)
	random := rand.New(rand.NewPCG(1, 2))
	for range 10000 {
		var source string
		for range 1 + random.IntN(7) {
			source += forms[random.IntN(len(forms))] + "\n"
		}
		for strings.Contains(source, "V") {
			source = strings.Replace(source, "V", values[random.IntN(len(values))], 1)
		}
		survive(t, source, random.IntN(2) == 0)
	}
}
