package isa68000_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"rollcall/disasm"
	"rollcall/disasm/asm"
	"rollcall/disasm/isa68000"
)

func reader(base uint32, code []byte) disasm.Reader {
	return func(addr uint32) byte { return code[addr-base] }
}

func assemble(source string) ([]byte, error) {
	object, err := asm.Assemble(isa68000.CPU, "a.s", asm.Options{
		ReadFile: func(string) ([]byte, error) { return []byte(strings.ReplaceAll(source, " / ", "\n")), nil },
	})
	if err != nil {
		return nil, err
	}
	code, _, err := object.Raw()
	return code, err
}

const origin = 0x10000

// everyOpcode lays each opcode word end to end from origin, with as many of the
// extension words as it takes.
func everyOpcode(extension ...uint16) (code []byte, listing []disasm.Instruction) {
	for opcode := range 0x10000 {
		words, _ := binary.Append(nil, binary.BigEndian, append([]uint16{uint16(opcode)}, extension...))
		addr := origin + uint32(len(code))
		in := isa68000.CPU.Decode(reader(addr, words), addr, 0)
		code, listing = append(code, words[:in.Length]...), append(listing, in)
	}
	return code, listing
}

func compare(t *testing.T, listing []disasm.Instruction, got, want []byte) {
	t.Helper()
	for _, in := range listing {
		at := int(in.Addr - origin)
		if g, w := got[at:min(at+in.Length, len(got))], want[at:at+in.Length]; !bytes.Equal(g, w) {
			t.Fatalf("%s: got % X, want % X", in, g, w)
		}
	}
}

func TestEveryOpcodeWordAssemblesFromItsDisassembly(t *testing.T) {
	for _, extension := range [][]uint16{{0x0012, 0x0034, 0x0056, 0x0078}, {0, 0, 0, 0}, {0x00F0, 0xA8FE, 0x9080, 0xF8F6}} {
		code, listing := everyOpcode(extension...)
		source := fmt.Appendf(nil, " .org %d\n", origin)
		for _, in := range listing {
			source = fmt.Appendf(source, " %s\n", in)
		}
		got, err := assemble(string(source))
		if err != nil {
			t.Fatal(err)
		}
		compare(t, listing, got, code)
	}
}

// objdump returns GNU's reading of each instruction, by address.
func objdump(t *testing.T, code []byte) map[uint32]string {
	t.Helper()
	const tool = "m68k-linux-gnu-objdump"
	if _, err := exec.LookPath(tool); err != nil && os.Getenv("CI") != "true" {
		t.Skip(tool + " is not installed")
	}
	path := filepath.Join(t.TempDir(), "code.bin")
	if err := os.WriteFile(path, code, 0o600); err != nil {
		t.Fatal(err)
	}
	out, err := exec.CommandContext(t.Context(), tool, "-Dz", "-b", "binary", "-m", "m68k:68000", "--no-show-raw-insn", path).Output()
	if err != nil {
		t.Fatal(err)
	}
	lines := map[uint32]string{}
	for line := range strings.Lines(string(out)) {
		margin, text, _ := strings.Cut(strings.TrimSpace(line), ":\t")
		if addr, err := strconv.ParseUint(margin, 16, 32); err == nil {
			lines[uint32(addr)] = text
		}
	}
	return lines
}

// fromMIT rewrites objdump's operands in Motorola's syntax.
var fromMIT = []struct {
	pattern *regexp.Regexp
	with    string
}{
	{regexp.MustCompile(`(\w+)@\(([-\w]+),(\w+):(.)\)`), "$2($1,$3.$4)"},
	{regexp.MustCompile(`(\w+)@\(([-\w]+)\)`), "$2($1)"},
	{regexp.MustCompile(`(\w+)@-`), "-($1)"},
	{regexp.MustCompile(`(\w+)@`), "($1)"},
}

// Each word gets a place of its own, so that a disagreement cannot put the two out of step.
func TestBinutilsReadsEveryOpcodeWordAsWeDo(t *testing.T) {
	const stride, nop = 12, 0x4E71
	var code []byte
	for opcode := range 0x10000 {
		words := []uint16{uint16(opcode), 2, 4, 6, 8, nop}
		in := isa68000.CPU.Decode(reader(0, append(binary.BigEndian.AppendUint16(nil, words[0]), make([]byte, 8)...)), 0, 0)
		for i := in.Length / 2; i < len(words); i++ {
			words[i] = nop
		}
		code, _ = binary.Append(code, binary.BigEndian, words)
	}
	theirs, plain, wrong := objdump(t, code), strings.NewReplacer("%", "", "fp", "a6"), 0
	for addr := uint32(0); int(addr) < len(code) && wrong < 20; addr += stride {
		in, opcode := isa68000.CPU.Decode(reader(0, code), addr, 0), binary.BigEndian.Uint16(code[addr:])
		mnemonic, operands, _ := strings.Cut(plain.Replace(theirs[addr]), " ")
		if binutilsDiffers(opcode) || mnemonic == ".short" && in.Flow == disasm.Data {
			continue
		}
		for _, rule := range fromMIT {
			if strings.Contains(operands, "@") {
				operands = rule.pattern.ReplaceAllString(operands, rule.with)
			}
		}
		ours := strings.Replace(strings.ReplaceAll(in.Mnemonic, ".", ""), "dbra", "dbf", 1)
		if !strings.HasPrefix(mnemonic, ours) || len(mnemonic) > len(ours)+1 || values(operands) != values(strings.TrimPrefix(in.String(), in.Mnemonic)) {
			t.Errorf("%04X: we read %s, binutils %s", opcode, in, theirs[addr])
			wrong++
		}
	}
}

// binutilsDiffers picks the words that objdump knowingly reads otherwise than Motorola's manual.
func binutilsDiffers(opcode uint16) bool {
	return opcode>>12 == 0xA || opcode>>12 == 0xF || // a name of ours; coprocessors
		opcode == 0x4AFD || // swbeg, a marker for switch tables
		opcode&0xF1F8 == 0x5108 // subq.b to an address register
}

var number = regexp.MustCompile(`(\$|0x)[0-9A-Fa-f]+(\.[wl])?`)

// values writes the numbers among some operands in decimal.
func values(operands string) string {
	return number.ReplaceAllStringFunc(strings.TrimSpace(operands), func(text string) string {
		text, _, _ = strings.Cut(text, ".")
		n, _ := strconv.ParseInt(strings.Replace(text, "$", "0x", 1), 0, 64)
		return strconv.FormatInt(n, 10)
	})
}

// The encodings are worked out from the M68000 Programmer's Reference Manual.
func TestSourceMayBeWrittenInTheUsualWays(t *testing.T) {
	for source, want := range map[string]string{
		" move d0,d1 /  MOVE.L A7,A0":                   "3200204F",
		" add.l #1,(a0) /  cmp.b (a0)+,(a1)+":           "069000000001B308",
		" and #$F8FF,sr /  or #1,ccr":                   "027CF8FF003C0001",
		" tst.w (4,a0) /  tst.w (a0,d1) /  tst (2+2)*2": "4A6800044A7010004A780008",
		" clr.b $FFFF8201 /  clr.b $FF8201":             "42388201423900FF8201",
		" clr.b $FF8201.w /  clr.b ($10).l":             "42388201423900000010",
		" movem.l d0-a6,-(sp) /  movem.w (sp)+,d1":      "48E7FFFE4C9F0002",
		"t movem.l t(pc),d0/a0-a1":                      "4CFA0301FFFC",
		" exg a1,d2 /  moveq #$FFFFFFFE,d0":             "C58970FE",
		"f / .l dbf d0,.l /  blo .l /  bra .n / .n":     "51C8FFFE65FA60000002",
		" move.b #-1,d0 /  move.l #'_MCH',d1":           "103CFFFF223C5F4D4348",
		"f bra .end /  nop / .end rts /  nop":           "60024E714E754E71",
		" btst #1,x(pc,a0.l) / x tst.b -(1+1)(a0)":      "083B000188024A28FFFE",
	} {
		if got, err := assemble(source); fmt.Sprintf("%X", got) != want {
			t.Errorf("%s: got %X, %v; want %s", source, got, err, want)
		}
	}
}

func TestMistakesAreExplained(t *testing.T) {
	for source, want := range map[string]string{
		" lea d0,a0":             "1:6: lea cannot take dn here; it takes (an) | d(an)",
		" move.b d0,a0":          "1:12: move.b cannot take an here",
		" lea.b (a0),a0":         "no 68000 instruction lea.b",
		" clr.w":                 "clr.w takes one operand",
		" addq.l #9,d0":          "9 is out of range: expected 1 to 8",
		" moveq #128,d0":         "128 is out of range",
		" tst.w $8000.w":         "$8000 is out of a short address's reach",
		" bra.s n / n":           "a short branch cannot go to the very next instruction",
		" tst.w (d0)":            "expected an address register, found d0",
		" tst.w 200(a0,d0)":      "200 is out of range: expected -128 to 127",
		" movem.l d3-d1,-(sp)":   "a range of registers runs upwards",
		" bne.s *+200":           "out of reach",
		" move.w 0(a0,d0.b),d0 ": "expected .w or .l",
	} {
		if _, err := assemble(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", source, err, want)
		}
	}
}

func decodeSource(t *testing.T, text string) disasm.Reader {
	t.Helper()
	code, err := asm.Instruction(isa68000.CPU, text, origin, 0, nil)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return reader(origin, code)
}

func TestInstructionsSayWhereControlGoes(t *testing.T) {
	for text, want := range map[string]struct {
		flow   disasm.Flow
		target uint32
	}{
		"bra.s $010010": {disasm.Jump, 0x10010}, "dbra d0,$010000": {disasm.Branch, 0x10000},
		"jsr $010100(pc)": {disasm.Call, 0x10100}, "jmp (a0)": {disasm.Jump, 0}, "trap #13": {disasm.Call, 0},
		"rte": {disasm.Return, 0}, "cmpi.l #'XBRA',-$0C(a0)": {disasm.Next, 0}, "dc.w $4AFB": {disasm.Data, 0},
	} {
		in := isa68000.CPU.Decode(decodeSource(t, text), origin, 0)
		if in.String() != text || in.Flow != want.flow || in.Target != want.target || in.HasTarget != (want.target != 0) {
			t.Errorf("%s: got %s, flow %d to %X", text, in, in.Flow, in.Target)
		}
	}
}

func TestEffectiveAddressesFollowTheRegisters(t *testing.T) {
	regs := func(name string) uint32 { return map[string]uint32{"a0": 0x1000, "sp": 0x2000, "d1": 0x1FFFE}[name] }
	for text, want := range map[string]disasm.Reference{
		"move.l d0,4(a0,d1.w)": {Addr: 0x1002, Size: 4}, "tst.b 4(a0,d1.l)": {Addr: 0x21002, Size: 1},
		"move.b d0,-(sp)": {Addr: 0x1FFE, Size: 1}, "movem.l d0-d2,-(sp)": {Addr: 0x1FF4, Size: 12},
		"lea 8(a0),a1": {Addr: 0x1008}, "clr.w $FFFF8240": {Addr: 0xFF8240, Size: 2}, "jsr $400": {}, "move.w #1,d0": {},
	} {
		if got, ok := isa68000.CPU.Effective(decodeSource(t, text), origin, 0, regs); got != want || ok != (want.Addr != 0) {
			t.Errorf("%s: got %+v, want %+v", text, got, want)
		}
	}
}
