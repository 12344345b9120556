package asm_test

import (
	"strings"
	"testing"

	"rollcall/disasm"
	"rollcall/disasm/asm"
)

// sampler is a made-up CPU, big-endian with 24-bit addresses, that has the
// awkward instructions of a Z80, a 68000 and a 65816 in their own syntax.
type sampler struct{ disasm.Decoder }

func (sampler) Info() disasm.Info {
	return disasm.Info{Name: "sampler", AddressBits: 24, BigEndian: true, Alignment: 2}
}

func (sampler) Syntax() asm.Syntax {
	return asm.Syntax{
		Mnemonics: []string{"ex", "ld", "bra", "pea", "lda", ".a16"},
		DotLabels: true, Joined: []string{"code", "data", "bss"},
	}
}

func (sampler) Parse(mnemonic string, p *asm.Parser) asm.Encoder {
	switch mnemonic {
	case "ex":
		p.Expect("af", ",", "af'")
		return func(e *asm.Emitter) { e.Word(0x0008) }
	case "ld":
		return parseLoad(p)
	case "bra":
		return parseBranch(p)
	case "pea":
		return parsePush(p)
	case "lda":
		p.Expect("#")
		x := p.Expr()
		return func(e *asm.Emitter) { e.Value(e.Eval(x), 2+2*int(e.Mode())) }
	}
	return func(e *asm.Emitter) { e.SetMode(1) }
}

func parseLoad(p *asm.Parser) asm.Encoder {
	opcode := byte(0x3E)
	if p.Enclosed() && p.Accept("(", "ix") {
		opcode = 0xDD
		defer p.Expect(")")
	}
	x := p.Expr()
	return func(e *asm.Emitter) {
		e.Byte(opcode)
		e.Signed(x, 1)
	}
}

func parseBranch(p *asm.Parser) asm.Encoder {
	x := p.Expr()
	return func(e *asm.Emitter) {
		target, long := e.Eval(x), 0
		if d, ok := e.Distance(target); ok && (d-2 < -128 || d-2 > 127 || d-2 == 0) {
			long = 1
		}
		e.Byte(0x60)
		if long = e.Settle(long); long == 1 {
			e.Byte(0)
		}
		e.Relative(target, 1+long, 2)
	}
}

func parsePush(p *asm.Parser) asm.Encoder {
	var x *asm.Expr
	if p.Try(func() bool { x = p.Expr(); return p.Accept("(", "pc", ")") }) {
		return func(e *asm.Emitter) { e.Relative(e.Eval(x), 2, 0) }
	}
	x, size := p.Expr(), 4
	if p.Suffix() == "w" {
		size = 2
	}
	return func(e *asm.Emitter) { e.Value(e.Eval(x), size) }
}

func TestAnInstructionSetCanHaveItsOwnSyntax(t *testing.T) {
	expectBytes(t, sampler{}, map[string]string{
		" EX AF,AF' ; it's primed /  ld (ix-2) /  ld (1+2)*3 /  ld 0Fh+$": "00 08 DD FE 3E 09 3E 15",
		"one / .l bra .l / two / .l: bra .end /  dc.w 1 / .end:":          "60 FE 60 02 00 01",
		" pea d(pc) /  pea d.w /  pea d /  section data / d dc.l 'XBRA'":  "00 08 00 08 00 00 00 08 58 42 52 41",
		" lda #1 /  .A16 /  lda #1":                                       "00 01 00 00 00 01",
		" bra next / next":                                                "60 00 00 02",
	})
}

// Each long branch moves all that follows, which must not make a near target look far.
func TestBranchesSettleAtTheirShortest(t *testing.T) {
	o := mustAssemble(t, sampler{}, ".repeat 200 /  bra far /  bra near /  dc.w 0 / near: / .endrep /  ds.b 200,0 / far:", false)
	if size := o.Sections[0].Size; size != 200*(4+2+2)+200 {
		t.Errorf("got %d bytes", size)
	}
}

func TestJoinedSegmentsAreRelocatedAsOne(t *testing.T) {
	o := mustAssemble(t, sampler{}, ` section bss / buffer ds.l 1 / top /  section text
start pea buffer+2 /  pea text(pc) /  dc.w top-start /  section data / text dc.b 1`, true)
	code, bss := o.Section("code"), o.Section("bss")
	expect(t, code.Bytes(), []byte{0, 0, 0, 12, 0, 4, 0, 14})
	expect(t, relocations(code), []string{"0/4 code+12>>0"})
	expect(t, []uint32{o.Section("data").Addr, bss.Addr, bss.Size}, []uint32{8, 10, 4})
	expect(t, o.Program.Symbols[:2], []disasm.Symbol{
		{Name: "buffer", Size: 4, Section: "bss"}, {Name: "top", Value: 4, Section: "bss"},
	})
}

func TestLinesRecordTheirMode(t *testing.T) {
	o := mustAssemble(t, sampler{}, " lda #1 /  .a16 /  lda #1", false)
	expect(t, []disasm.Mode{o.Program.Lines[0].Mode, o.Program.Lines[1].Mode}, []disasm.Mode{0, 1})
}

func TestAnInstructionMustBeAligned(t *testing.T) {
	_, err := assemble(sampler{}, " dc.b 1 /  lda #1", false)
	if err == nil || !strings.Contains(err.Error(), "a.s:2:2: the instruction is at the odd address $01") {
		t.Errorf("got %v", err)
	}
}
