// Package isa65816 is the instruction set of the WDC 65C816, for the
// disassembler and the assembler, in ca65's syntax.
//
// The length of an immediate operand depends on the M and X flags, so both
// directions carry a [disasm.Mode]: the decoder follows REP, SEP and XCE, and the
// assembler is told by .a16, .i8 and their like.
package isa65816

import (
	"maps"
	"slices"
	"strings"

	"rollcall/disasm"
	"rollcall/disasm/asm"
)

// CPU is the 65816's instruction set.
var CPU asm.CPU = cpu{}

// The bits of a mode. With none set, the CPU is as a reset leaves it.
const (
	WideAccumulator disasm.Mode = 1 << iota // A has 16 bits
	WideIndex                               // X and Y have 16 bits
	Native                                  // not in emulation mode, so REP can widen them
	DataBankZero                            // absolute addresses lie in bank 0, not in the program's
	smart                                   // the assembler follows REP and SEP

	// FullNative is the mode in which GS/OS calls drivers and starts programs.
	FullNative = Native | WideAccumulator | WideIndex
)

type cpu struct{}

func (cpu) Info() disasm.Info {
	return disasm.Info{Name: "65816", AddressBits: 24, Alignment: 1, MaxLength: 4, Banked: true}
}

func (cpu) Syntax() asm.Syntax { return asm.Syntax{Mnemonics: mnemonics} }

// A form is a way of addressing the operand.
type form uint8

const (
	implied form = iota
	accumulator
	immediateA // as wide as the accumulator
	immediateX // as wide as the index registers
	immediate8
	signature // the byte after BRK, COP and WDM
	direct
	directX
	directY
	absolute
	absoluteX
	absoluteY
	long
	longX
	indirect
	indirectX
	indirectY
	indirectLong
	indirectLongY
	stack
	stackIndirectY
	vector
	vectorX
	vectorLong
	relative
	relativeLong
	banks
	formCount
)

// forms says how each form is named in the matrix, and how its operand is written.
var forms = [formCount]struct {
	key           string
	size          int
	before, after string
}{
	implied:        {"", 0, "", ""},
	accumulator:    {"a", 0, "a", ""},
	immediateA:     {"#m", 1, "#", ""},
	immediateX:     {"#x", 1, "#", ""},
	immediate8:     {"#", 1, "#", ""},
	signature:      {"n", 1, "", ""},
	direct:         {"d", 1, "", ""},
	directX:        {"dx", 1, "", ",x"},
	directY:        {"dy", 1, "", ",y"},
	absolute:       {"w", 2, "", ""},
	absoluteX:      {"wx", 2, "", ",x"},
	absoluteY:      {"wy", 2, "", ",y"},
	long:           {"l", 3, "", ""},
	longX:          {"lx", 3, "", ",x"},
	indirect:       {"(d)", 1, "(", ")"},
	indirectX:      {"(x)", 1, "(", ",x)"},
	indirectY:      {"(y)", 1, "(", "),y"},
	indirectLong:   {"[d]", 1, "[", "]"},
	indirectLongY:  {"[y]", 1, "[", "],y"},
	stack:          {"s", 1, "", ",s"},
	stackIndirectY: {"(s)", 1, "(", ",s),y"},
	vector:         {"(w)", 2, "(", ")"},
	vectorX:        {"(wx)", 2, "(", ",x)"},
	vectorLong:     {"[w]", 2, "[", "]"},
	relative:       {"r", 1, "", ""},
	relativeLong:   {"rl", 2, "", ""},
	banks:          {"b", 2, "", ""},
}

// size is the length of the operand in a mode.
func (f form) size(mode disasm.Mode) int {
	if f == immediateA && mode&WideAccumulator != 0 || f == immediateX && mode&WideIndex != 0 {
		return 2
	}
	return forms[f].size
}

// matrix lists the opcodes from $00, eight to a line.
const matrix = `
brk n  | ora (x) | cop n   | ora s   | tsb d    | ora d  | asl d  | ora [d]
php    | ora #m  | asl a   | phd     | tsb w    | ora w  | asl w  | ora l
bpl r  | ora (y) | ora (d) | ora (s) | trb d    | ora dx | asl dx | ora [y]
clc    | ora wy  | inc a   | tcs     | trb w    | ora wx | asl wx | ora lx
jsr w  | and (x) | jsl l   | and s   | bit d    | and d  | rol d  | and [d]
plp    | and #m  | rol a   | pld     | bit w    | and w  | rol w  | and l
bmi r  | and (y) | and (d) | and (s) | bit dx   | and dx | rol dx | and [y]
sec    | and wy  | dec a   | tsc     | bit wx   | and wx | rol wx | and lx
rti    | eor (x) | wdm n   | eor s   | mvp b    | eor d  | lsr d  | eor [d]
pha    | eor #m  | lsr a   | phk     | jmp w    | eor w  | lsr w  | eor l
bvc r  | eor (y) | eor (d) | eor (s) | mvn b    | eor dx | lsr dx | eor [y]
cli    | eor wy  | phy     | tcd     | jml l    | eor wx | lsr wx | eor lx
rts    | adc (x) | per rl  | adc s   | stz d    | adc d  | ror d  | adc [d]
pla    | adc #m  | ror a   | rtl     | jmp (w)  | adc w  | ror w  | adc l
bvs r  | adc (y) | adc (d) | adc (s) | stz dx   | adc dx | ror dx | adc [y]
sei    | adc wy  | ply     | tdc     | jmp (wx) | adc wx | ror wx | adc lx
bra r  | sta (x) | brl rl  | sta s   | sty d    | sta d  | stx d  | sta [d]
dey    | bit #m  | txa     | phb     | sty w    | sta w  | stx w  | sta l
bcc r  | sta (y) | sta (d) | sta (s) | sty dx   | sta dx | stx dy | sta [y]
tya    | sta wy  | txs     | txy     | stz w    | sta wx | stz wx | sta lx
ldy #x | lda (x) | ldx #x  | lda s   | ldy d    | lda d  | ldx d  | lda [d]
tay    | lda #m  | tax     | plb     | ldy w    | lda w  | ldx w  | lda l
bcs r  | lda (y) | lda (d) | lda (s) | ldy dx   | lda dx | ldx dy | lda [y]
clv    | lda wy  | tsx     | tyx     | ldy wx   | lda wx | ldx wy | lda lx
cpy #x | cmp (x) | rep #   | cmp s   | cpy d    | cmp d  | dec d  | cmp [d]
iny    | cmp #m  | dex     | wai     | cpy w    | cmp w  | dec w  | cmp l
bne r  | cmp (y) | cmp (d) | cmp (s) | pei (d)  | cmp dx | dec dx | cmp [y]
cld    | cmp wy  | phx     | stp     | jml [w]  | cmp wx | dec wx | cmp lx
cpx #x | sbc (x) | sep #   | sbc s   | cpx d    | sbc d  | inc d  | sbc [d]
inx    | sbc #m  | nop     | xba     | cpx w    | sbc w  | inc w  | sbc l
beq r  | sbc (y) | sbc (d) | sbc (s) | pea w    | sbc dx | inc dx | sbc [y]
sed    | sbc wy  | plx     | xce     | jsr (wx) | sbc wx | inc wx | sbc lx
`

// aliases are the other names that WDC and Apple give to instructions.
var aliases = map[string]string{
	"bge": "bcs", "blt": "bcc", "cpa": "cmp", "dea": "dec", "ina": "inc", "swa": "xba",
	"tad": "tcd", "tas": "tcs", "tda": "tdc", "tsa": "tsc",
}

type opcode struct {
	mnemonic string
	form     form
}

// encodings holds a mnemonic's opcode for each form that it has.
type encodings [formCount]struct {
	code   byte
	exists bool
}

var (
	opcodes, byMnemonic = readMatrix()
	mnemonics           = slices.Concat(
		slices.Sorted(maps.Keys(byMnemonic)), slices.Sorted(maps.Keys(aliases)), slices.Sorted(maps.Keys(directives)))
)

func readMatrix() (table [256]opcode, index map[string]*encodings) {
	keys := map[string]form{}
	for f := range formCount {
		keys[forms[f].key] = f
	}
	index = map[string]*encodings{}
	code := 0
	for row := range strings.Lines(strings.TrimSpace(matrix)) {
		for cell := range strings.SplitSeq(row, "|") {
			name, key, _ := strings.Cut(strings.TrimSpace(cell), " ")
			table[code] = opcode{name, keys[key]}
			if index[name] == nil {
				index[name] = new(encodings)
			}
			index[name][keys[key]].code, index[name][keys[key]].exists = byte(code), true
			code++
		}
	}
	// JMP stands for JML too, where only that reaches.
	index["jmp"][long], index["jmp"][vectorLong] = index["jml"][long], index["jml"][vectorLong]
	return table, index
}

// The status register's bits that set the widths.
const (
	flagX = 0x10
	flagM = 0x20
)

// afterFlags returns the mode that follows a REP or SEP of these bits.
func afterFlags(mode disasm.Mode, mnemonic string, bits uint32) disasm.Mode {
	var widths disasm.Mode
	if bits&flagM != 0 {
		widths |= WideAccumulator
	}
	if bits&flagX != 0 {
		widths |= WideIndex
	}
	if mnemonic == "sep" {
		return mode &^ widths
	}
	return mode | widths
}
