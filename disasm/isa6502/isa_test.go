package isa6502_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"rollcall/disasm"
	"rollcall/disasm/asm"
	"rollcall/disasm/cc65test"
	"rollcall/disasm/isa6502"
)

func memory(addr uint32, code ...byte) disasm.Reader {
	var ram [0x10000]byte
	for i, b := range code {
		ram[uint16(addr)+uint16(i)] = b
	}
	return func(addr uint32) byte { return ram[addr] }
}

var operands = [][2]byte{{0x34, 0x12}, {0x80, 0x00}, {0x00, 0x00}, {0x7F, 0xFF}, {0xFF, 0xFF}}

func TestEveryOpcodeSurvivesARoundTrip(t *testing.T) {
	for _, addr := range []uint32{0x0000, 0x2000, 0xFFFE} {
		for op := range 256 {
			for _, operand := range operands {
				code := []byte{byte(op), operand[0], operand[1]}
				in := isa6502.CPU.Decode(memory(addr, code...), addr, 0)
				got, err := asm.Instruction(isa6502.CPU, in.String(), addr, 0, nil)
				if err != nil || !bytes.Equal(got, code[:in.Length]) {
					t.Errorf("%04X: % X is %q, which assembles to % X (%v)", addr, code[:in.Length], in, got, err)
				}
			}
		}
	}
}

// ca65 has no way to ask for a twin, so it must give an opcode that reads the same without the suffix.
func TestEveryOpcodeAgreesWithCa65(t *testing.T) {
	const addr = 0x2000
	type sample struct {
		text string
		code []byte
		twin bool
	}
	var samples []sample
	var source strings.Builder
	for op := range 256 {
		for _, operand := range operands {
			code := []byte{byte(op), operand[0], operand[1]}
			in := isa6502.CPU.Decode(memory(addr, code...), addr, 0)
			var twin bool
			in.Mnemonic, _, twin = strings.Cut(in.Mnemonic, ".")
			if twin && in.Length == 3 && operand[1] == 0 {
				continue // without its suffix it would need a:
			}
			samples = append(samples, sample{in.String(), code[:in.Length], twin})
			fmt.Fprintf(&source, ".org %d\n%s\n", addr, in)
		}
	}
	theirs := cc65test.Assemble(t, "6502X", source.String())
	for _, s := range samples {
		got := theirs[:len(s.code)]
		theirs = theirs[len(s.code):]
		text := isa6502.CPU.Decode(memory(addr, got...), addr, 0).String()
		if text != s.text || !s.twin && !bytes.Equal(got, s.code) {
			t.Fatalf("%s is % X, but ca65 gives % X", s.text, s.code, got)
		}
	}
}

func TestDecodeSaysWhereControlGoes(t *testing.T) {
	for _, c := range []struct {
		code   []byte
		text   string
		flow   disasm.Flow
		target uint32
	}{
		{[]byte{0x20, 0x86, 0xE4}, "jsr $E486", disasm.Call, 0xE486},
		{[]byte{0x4C, 0x80, 0x00}, "jmp $0080", disasm.Jump, 0x80},
		{[]byte{0x6C, 0x0A, 0x00}, "jmp ($000A)", disasm.Jump, 0},
		{[]byte{0xD0, 0xFE}, "bne $0600", disasm.Branch, 0x600},
		{[]byte{0x40}, "rti", disasm.Return, 0},
		{[]byte{0xAD, 0x80, 0x00}, "lda a:$0080", disasm.Next, 0},
		{[]byte{0xEB, 0x01}, "sbc.eb #$01", disasm.Next, 0},
	} {
		in := isa6502.CPU.Decode(memory(0x600, c.code...), 0x600, 0)
		if in.String() != c.text || in.Flow != c.flow || in.Target != c.target || in.HasTarget != (c.target != 0) {
			t.Errorf("% X: got %q, %+v", c.code, in, []any{in.Flow, in.Target, in.HasTarget})
		}
	}
}

func TestANameStandsForAnAddressButNotForAnImmediate(t *testing.T) {
	name := func(disasm.Piece) string { return "ptr" }
	for op, want := range map[byte]string{0xB1: "lda (ptr),y", 0xA9: "lda #$80"} {
		if got := isa6502.CPU.Decode(memory(0, op, 0x80), 0, 0).Format(name); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestEffectiveAddressesWrapAsTheCPUDoes(t *testing.T) {
	regs := func(name string) uint32 { return map[string]uint32{"x": 0x10, "y": 0x20}[name] }
	for text, want := range map[string]disasm.Reference{
		"lda f8,x":   {Addr: 0x08, Size: 1},
		"ldx f8,y":   {Addr: 0x18, Size: 1},
		"sta fff8,x": {Addr: 0x08, Size: 1},
		"lda (ef,x)": {Addr: 0x1234, Size: 1},
		"lda (ff),y": {Addr: 0x1254, Size: 1},
		"jmp (222)":  {Addr: 0x222, Size: 2},
		"jsr e456":   {},
		"lda #1":     {},
	} {
		code, err := asm.Instruction(isa6502.CPU, text, 1, 0, nil)
		if err != nil {
			t.Fatal(err)
		}
		read := memory(0xFF, 0x34)
		low := memory(0, append([]byte{0x12}, code...)...)
		got, ok := isa6502.CPU.Effective(func(addr uint32) byte { return read(addr) | low(addr) }, 1, 0, regs)
		if got != want || ok != (want.Size != 0) {
			t.Errorf("%s: got %+v, %v; want %+v", text, got, ok, want)
		}
	}
}

func TestAProgramInTheSharedSyntaxAgreesWithCa65(t *testing.T) {
	const source = `
.struct Point
        xpos .word
        ypos .byte 3
.endstruct
ptr = $80
CIOV := $E456
.macro store value, place
        lda #<(value)
        sta place
        lda #>(value)
        sta place+1
.endmacro
        .org $2000
first:  store table + $FF, ptr
@loop:  lda (ptr),y
        ora a:ptr,x
        ldx ptr+Point::ypos,y
        lda ptr,y
        beq :+
        bne @loop
:       jsr CIOV
        bcs :-
second: ldy #.sizeof(Point)
@loop:  asl
        jmp (table)
table:  .repeat 4, i
        .if i .mod 2 = 0
        .word second + i * 3 - 1
        .else
        .byte <table+1, >table+1, ^$123456, %101, 'c', "text"
        .endif
        .endrepeat
        .res 2
        .faraddr $ABCDEF
        .dword * - first
`
	read := func(string) ([]byte, error) { return []byte(source), nil }
	o, err := asm.Assemble(isa6502.CPU, "in.s", asm.Options{ReadFile: read})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := o.Sections[0].Bytes(), cc65test.Assemble(t, "6502X", source); !bytes.Equal(got, want) {
		t.Errorf("\n got % X\nca65 % X", got, want)
	}
}
