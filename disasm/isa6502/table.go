// Package isa6502 is the instruction set of the NMOS 6502, for the disassembler
// and the assembler. Undocumented instructions have the names of ca65's 6502X.
//
// Some undocumented opcodes do the same as another. So that each of the 256
// assembles back to itself, these twins carry their opcode as a suffix: $EA is
// nop and $1A is nop.1a.
package isa6502

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"rollcall/disasm"
	"rollcall/disasm/asm"
)

// CPU is the 6502's instruction set.
var CPU asm.CPU = cpu{}

type cpu struct{}

func (cpu) Info() disasm.Info {
	return disasm.Info{Name: "6502", AddressBits: 16, Alignment: 1, MaxLength: 3}
}

func (cpu) Syntax() asm.Syntax { return asm.Syntax{Mnemonics: mnemonics} }

// A mode is a way of addressing the operand.
type mode uint8

const (
	implied mode = iota
	accumulator
	immediate
	zeroPage
	zeroPageX
	zeroPageY
	absolute
	absoluteX
	absoluteY
	indirect
	indirectX
	indirectY
	relative
	modeCount
)

// modes says how each mode is named in the matrix, and how its operand is written.
var modes = [modeCount]struct {
	key           string
	size          int
	before, after string
}{
	implied:     {"", 0, "", ""},
	accumulator: {"a", 0, "a", ""},
	immediate:   {"#", 1, "#", ""},
	zeroPage:    {"z", 1, "", ""},
	zeroPageX:   {"zx", 1, "", ",x"},
	zeroPageY:   {"zy", 1, "", ",y"},
	absolute:    {"w", 2, "", ""},
	absoluteX:   {"wx", 2, "", ",x"},
	absoluteY:   {"wy", 2, "", ",y"},
	indirect:    {"(w)", 2, "(", ")"},
	indirectX:   {"(x)", 1, "(", ",x)"},
	indirectY:   {"(y)", 1, "(", "),y"},
	relative:    {"r", 1, "", ""},
}

// shortModes gives the zero-page form of each absolute mode.
var shortModes = [modeCount]mode{absolute: zeroPage, absoluteX: zeroPageX, absoluteY: zeroPageY}

// matrix lists the opcodes from $00, eight to a line. A star marks a twin.
const matrix = `
brk   | ora (x) | jam    | slo (x) | nop z   | ora z  | asl z  | slo z
php   | ora #   | asl a  | anc #   | nop w   | ora w  | asl w  | slo w
bpl r | ora (y) | *jam   | slo (y) | nop zx  | ora zx | asl zx | slo zx
clc   | ora wy  | *nop   | slo wy  | nop wx  | ora wx | asl wx | slo wx
jsr w | and (x) | *jam   | rla (x) | bit z   | and z  | rol z  | rla z
plp   | and #   | rol a  | *anc #  | bit w   | and w  | rol w  | rla w
bmi r | and (y) | *jam   | rla (y) | *nop zx | and zx | rol zx | rla zx
sec   | and wy  | *nop   | rla wy  | *nop wx | and wx | rol wx | rla wx
rti   | eor (x) | *jam   | sre (x) | *nop z  | eor z  | lsr z  | sre z
pha   | eor #   | lsr a  | alr #   | jmp w   | eor w  | lsr w  | sre w
bvc r | eor (y) | *jam   | sre (y) | *nop zx | eor zx | lsr zx | sre zx
cli   | eor wy  | *nop   | sre wy  | *nop wx | eor wx | lsr wx | sre wx
rts   | adc (x) | *jam   | rra (x) | *nop z  | adc z  | ror z  | rra z
pla   | adc #   | ror a  | arr #   | jmp (w) | adc w  | ror w  | rra w
bvs r | adc (y) | *jam   | rra (y) | *nop zx | adc zx | ror zx | rra zx
sei   | adc wy  | *nop   | rra wy  | *nop wx | adc wx | ror wx | rra wx
nop # | sta (x) | *nop # | sax (x) | sty z   | sta z  | stx z  | sax z
dey   | *nop #  | txa    | ane #   | sty w   | sta w  | stx w  | sax w
bcc r | sta (y) | *jam   | sha (y) | sty zx  | sta zx | stx zy | sax zy
tya   | sta wy  | txs    | tas wy  | shy wx  | sta wx | shx wy | sha wy
ldy # | lda (x) | ldx #  | lax (x) | ldy z   | lda z  | ldx z  | lax z
tay   | lda #   | tax    | lax #   | ldy w   | lda w  | ldx w  | lax w
bcs r | lda (y) | *jam   | lax (y) | ldy zx  | lda zx | ldx zy | lax zy
clv   | lda wy  | tsx    | las wy  | ldy wx  | lda wx | ldx wy | lax wy
cpy # | cmp (x) | *nop # | dcp (x) | cpy z   | cmp z  | dec z  | dcp z
iny   | cmp #   | dex    | axs #   | cpy w   | cmp w  | dec w  | dcp w
bne r | cmp (y) | *jam   | dcp (y) | *nop zx | cmp zx | dec zx | dcp zx
cld   | cmp wy  | *nop   | dcp wy  | *nop wx | cmp wx | dec wx | dcp wx
cpx # | sbc (x) | *nop # | isc (x) | cpx z   | sbc z  | inc z  | isc z
inx   | sbc #   | nop    | *sbc #  | cpx w   | sbc w  | inc w  | isc w
beq r | sbc (y) | *jam   | isc (y) | *nop zx | sbc zx | inc zx | isc zx
sed   | sbc wy  | *nop   | isc wy  | *nop wx | sbc wx | inc wx | isc wx
`

type opcode struct {
	mnemonic string
	mode     mode
}

// forms holds a mnemonic's opcode for each mode that it has.
type forms [modeCount]struct {
	code   byte
	exists bool
}

var (
	opcodes, byMnemonic = readMatrix()
	mnemonics           = slices.DeleteFunc(slices.Sorted(maps.Keys(byMnemonic)), isTwin)
)

func isTwin(mnemonic string) bool { return strings.Contains(mnemonic, ".") }

func readMatrix() (table [256]opcode, index map[string]*forms) {
	keys := map[string]mode{}
	for m := range modeCount {
		keys[modes[m].key] = m
	}
	index = map[string]*forms{}
	for code, cell := range strings.FieldsFunc(matrix, func(c rune) bool { return c == '|' || c == '\n' }) {
		name, key, _ := strings.Cut(strings.TrimSpace(cell), " ")
		if twin, ok := strings.CutPrefix(name, "*"); ok {
			name = fmt.Sprintf("%s.%02x", twin, code)
		}
		table[code] = opcode{name, keys[key]}
		if index[name] == nil {
			index[name] = new(forms)
		}
		form := &index[name][keys[key]]
		form.code, form.exists = byte(code), true
	}
	return table, index
}
