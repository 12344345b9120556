// Package isaz80 is the instruction set of the Z80 in Zilog's syntax, for the
// disassembler and the assembler.
//
// The undocumented instructions have their usual names: sll, the index halves
// ixh, ixl, iyh and iyl, "in f,(c)", "out (c),0", and "rlc (ix+1),b" for the
// forms that copy their result. An opcode that does the same as another carries
// its own number as a suffix, so that it assembles back to itself: ED 44 is neg
// and ED 4C is neg.4c. A prefix that changes nothing is shown as data.
package isaz80

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"rollcall/disasm"
	"rollcall/disasm/asm"
)

// CPU is the Z80's instruction set.
var CPU asm.CPU = cpu{}

type cpu struct{}

func (cpu) Info() disasm.Info {
	return disasm.Info{Name: "z80", AddressBits: 16, Alignment: 1, MaxLength: 4}
}

func (cpu) Syntax() asm.Syntax {
	return asm.Syntax{Mnemonics: slices.Sorted(maps.Keys(table().byMnemonic)), DotLabels: true}
}

// The operands that stand for bytes after the opcode, as Zilog's manual writes them.
const (
	byteValue = "n"
	wordValue = "nn"
	port      = "(n)"
	memory    = "(nn)"
	relative  = "e"
	atIX      = "(ix+d)"
	atIY      = "(iy+d)"
)

// The prefixes.
const (
	prefixBits     = 0xCB
	prefixIX       = 0xDD
	prefixExtended = 0xED
	prefixIY       = 0xFD
)

// The rows have eight opcodes each. $40 to $BF are regular, and built in mainPage.
const (
	lowQuarter = `
nop       | ld bc,nn  | ld (bc),a  | inc bc | inc b    | dec b    | ld b,n    | rlca
ex af,af' | add hl,bc | ld a,(bc)  | dec bc | inc c    | dec c    | ld c,n    | rrca
djnz e    | ld de,nn  | ld (de),a  | inc de | inc d    | dec d    | ld d,n    | rla
jr e      | add hl,de | ld a,(de)  | dec de | inc e    | dec e    | ld e,n    | rra
jr nz,e   | ld hl,nn  | ld (nn),hl | inc hl | inc h    | dec h    | ld h,n    | daa
jr z,e    | add hl,hl | ld hl,(nn) | dec hl | inc l    | dec l    | ld l,n    | cpl
jr nc,e   | ld sp,nn  | ld (nn),a  | inc sp | inc (hl) | dec (hl) | ld (hl),n | scf
jr c,e    | add hl,sp | ld a,(nn)  | dec sp | inc a    | dec a    | ld a,n    | ccf`
	highQuarter = `
ret nz | pop bc   | jp nz,nn | jp nn      | call nz,nn | push bc | add a,n | rst $00
ret z  | ret      | jp z,nn  | -          | call z,nn  | call nn | adc a,n | rst $08
ret nc | pop de   | jp nc,nn | out (n),a  | call nc,nn | push de | sub n   | rst $10
ret c  | exx      | jp c,nn  | in a,(n)   | call c,nn  | -       | sbc a,n | rst $18
ret po | pop hl   | jp po,nn | ex (sp),hl | call po,nn | push hl | and n   | rst $20
ret pe | jp (hl)  | jp pe,nn | ex de,hl   | call pe,nn | -       | xor n   | rst $28
ret p  | pop af   | jp p,nn  | di         | call p,nn  | push af | or n    | rst $30
ret m  | ld sp,hl | jp m,nn  | ei         | call m,nn  | -       | cp n    | rst $38`
	extendedFrom40 = `
in b,(c) | out (c),b | sbc hl,bc | ld (nn),bc    | neg    | retn    | im 0    | ld i,a
in c,(c) | out (c),c | adc hl,bc | ld bc,(nn)    | neg.4c | reti    | im.4e 0 | ld r,a
in d,(c) | out (c),d | sbc hl,de | ld (nn),de    | neg.54 | retn.55 | im 1    | ld a,i
in e,(c) | out (c),e | adc hl,de | ld de,(nn)    | neg.5c | retn.5d | im 2    | ld a,r
in h,(c) | out (c),h | sbc hl,hl | ld.63 (nn),hl | neg.64 | retn.65 | im.66 0 | rrd
in l,(c) | out (c),l | adc hl,hl | ld.6b hl,(nn) | neg.6c | retn.6d | im.6e 0 | rld
in f,(c) | out (c),0 | sbc hl,sp | ld (nn),sp    | neg.74 | retn.75 | im.76 1 | -
in a,(c) | out (c),a | adc hl,sp | ld sp,(nn)    | neg.7c | retn.7d | im.7e 2 | -`
	extendedFromA0 = `
ldi  | cpi  | ini  | outi
ldd  | cpd  | ind  | outd
ldir | cpir | inir | otir
lddr | cpdr | indr | otdr`
)

// What the three-bit fields of an opcode stand for.
var (
	registers  = [8]string{"b", "c", "d", "e", "h", "l", "(hl)", "a"}
	arithmetic = [8]string{"add a,", "adc a,", "sub ", "sbc a,", "and ", "xor ", "or ", "cp "}
	shifts     = [8]string{"rlc ", "rrc ", "rl ", "rr ", "sla ", "sra ", "sll ", "srl "}
)

// A form is one opcode.
type form struct {
	prefix   []byte // an indexed bit instruction has its displacement after these
	code     byte
	name     string // the mnemonic without its suffix; "" for no instruction
	suffix   string // with its dot
	operands []string
}

func newForm(text string) form {
	mnemonic, operands, found := strings.Cut(strings.TrimSpace(text), " ")
	var f form
	if name, suffix, twin := strings.Cut(mnemonic, "."); twin {
		f.name, f.suffix = name, "."+suffix
	} else if name != "-" {
		f.name = name
	}
	if found {
		f.operands = strings.Split(operands, ",")
	}
	return f
}

// kind tells the relative address "e" from the register.
func (f *form) kind(i int) string {
	if f.operands[i] == relative && f.name != "jr" && f.name != "djnz" {
		return ""
	}
	return f.operands[i]
}

// A page is the opcodes that follow one prefix.
type page [256]form

func (p *page) fill(from int, matrix string) {
	for row, line := range strings.Split(strings.TrimSpace(matrix), "\n") {
		for column, text := range strings.Split(line, "|") {
			p[from+8*row+column] = newForm(text)
		}
	}
}

func mainPage() *page {
	var p page
	p.fill(0x00, lowQuarter)
	p.fill(0xC0, highQuarter)
	for i := range 0x40 {
		p[0x40+i] = newForm("ld " + registers[i/8] + "," + registers[i%8])
		p[0x80+i] = newForm(arithmetic[i/8] + registers[i%8])
	}
	p[0x76] = newForm("halt")
	return &p
}

func extendedPage() *page {
	var p page
	p.fill(0x40, extendedFrom40)
	p.fill(0xA0, extendedFromA0)
	return &p
}

// bitsPage builds the page after CB, or with an indexed operand, after DD CB or FD CB.
func bitsPage(indexed string) *page {
	var p page
	for code := range p {
		operation, operand := shifts[code/8%8], registers[code%8]
		if code >= 0x40 {
			operation = [...]string{1: "bit ", "res ", "set "}[code/0x40] + string(rune('0'+code/8%8)) + ","
		}
		switch {
		case indexed == "":
			p[code] = newForm(operation + operand)
		case operand == "(hl)":
			p[code] = newForm(operation + indexed)
		case code/0x40 == 1:
			p[code] = newForm(operation + indexed)
			p[code].suffix = fmt.Sprintf(".%02x", code)
		default:
			p[code] = newForm(operation + indexed + "," + operand)
		}
	}
	return &p
}

// indexPage puts an index register in the place of HL, and leaves out what has no HL.
func indexPage(main *page, index string) *page {
	var p page
	for code, f := range main {
		swaps := map[string]string{"hl": index, "h": index + "h", "l": index + "l"}
		switch {
		case slices.Contains(f.operands, "de") && f.name == "ex":
			continue
		case f.name == "jp":
			swaps["(hl)"] = "(" + index + ")"
		case slices.Contains(f.operands, "(hl)"): // then H and L stay themselves
			swaps = map[string]string{"(hl)": "(" + index + "+d)"}
		}
		f.operands = slices.Clone(f.operands)
		for i, operand := range f.operands {
			if swapped, found := swaps[operand]; found {
				f.operands[i] = swapped
				p[code] = f
			}
		}
	}
	return &p
}

// opcodes has every form, for both directions.
type opcodes struct {
	byPrefix   map[string]*page
	byMnemonic map[string][]*form
	byShape    map[string][]*form // several, where a number is part of the opcode
}

var table = sync.OnceValue(func() *opcodes {
	t := &opcodes{map[string]*page{}, map[string][]*form{}, map[string][]*form{}}
	main := mainPage()
	t.add(main)
	t.add(extendedPage(), prefixExtended)
	t.add(bitsPage(""), prefixBits)
	t.add(indexPage(main, "ix"), prefixIX)
	t.add(indexPage(main, "iy"), prefixIY)
	t.add(bitsPage(atIX), prefixIX, prefixBits)
	t.add(bitsPage(atIY), prefixIY, prefixBits)
	return t
})

func (t *opcodes) add(p *page, prefix ...byte) {
	t.byPrefix[string(prefix)] = p
	for code := range p {
		f := &p[code]
		if f.prefix, f.code = prefix, byte(code); f.name != "" {
			shape := f.shape()
			t.byMnemonic[f.name] = append(t.byMnemonic[f.name], f)
			t.byShape[shape] = append(t.byShape[shape], f)
		}
	}
}
