package isaz80_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"rollcall/disasm"
	"rollcall/disasm/asm"
	"rollcall/disasm/isaz80"
	"rollcall/machines/machinetest"
)

func memory(addr uint32, code ...byte) disasm.Reader {
	return func(at uint32) byte {
		if i := int(uint16(at - addr)); i < len(code) {
			return code[i]
		}
		return 0
	}
}

// everyOpcode returns each opcode of each page, with several operands.
func everyOpcode() (codes [][]byte) {
	for op := range 256 {
		for _, operand := range [][2]byte{{0x34, 0x12}, {0x80, 0x00}, {0x7F, 0xFF}} {
			for _, prefix := range []string{"", "\xCB", "\xED", "\xDD", "\xFD"} {
				codes = append(codes, append([]byte(prefix), byte(op), operand[0], operand[1], 0))
			}
			codes = append(codes, []byte{0xDD, 0xCB, operand[0], byte(op)}, []byte{0xFD, 0xCB, operand[0], byte(op)})
		}
	}
	return codes
}

func TestEveryOpcodeSurvivesARoundTrip(t *testing.T) {
	for _, addr := range []uint32{0x0000, 0xFFFC} {
		for _, code := range everyOpcode() {
			in := isaz80.CPU.Decode(memory(addr, code...), addr, 0)
			got, err := asm.Instruction(isaz80.CPU, in.String(), addr, 0, nil)
			if err != nil || !bytes.Equal(got, code[:in.Length]) {
				t.Errorf("%04X: % X is %q, which assembles to % X (%v)", addr, code[:in.Length], in, got, err)
			}
		}
	}
}

func TestEveryOpcodeAgreesWithOtherAssemblers(t *testing.T) {
	// Neither can write the twins, or all of the undocumented forms.
	for _, peer := range []struct{ command, lacks string }{
		{"pasmo in.s out.bin", `\.|^(r[lre]|s[lre]).*\),[a-l]$|in f|\(c\),0`},
		{"z80asm -o out.bin in.s", `\.|^(r[lre]|s[lre]).*\),[a-l]$|in f|\(c\),0|sll|i[xy][hl]`},
	} {
		words, lacks := strings.Fields(peer.command), regexp.MustCompile(peer.lacks)
		t.Run(words[0], func(t *testing.T) {
			const origin = 0x1000
			source, ours := fmt.Appendf(nil, " org %d\n", origin), []byte{}
			var listing []disasm.Instruction
			for _, code := range everyOpcode() {
				addr := origin + uint32(len(ours))
				if in := isaz80.CPU.Decode(memory(addr, code...), addr, 0); !lacks.MatchString(in.String()) {
					source, ours = fmt.Appendf(source, " %s\n", in), append(ours, code[:in.Length]...)
					listing = append(listing, in)
				}
			}
			theirs := memory(origin, runAssembler(t, words, source)...)
			for _, in := range listing {
				for at := in.Addr; at < in.Addr+uint32(in.Length); at++ {
					if theirs(at) != ours[at-origin] {
						t.Fatalf("%s is % X, but theirs is %s", in, ours[in.Addr-origin:][:in.Length], isaz80.CPU.Decode(theirs, in.Addr, 0))
					}
				}
			}
			t.Logf("%d instructions", len(listing))
		})
	}
}

func runAssembler(t *testing.T, words []string, source []byte) []byte {
	t.Helper()
	command := exec.CommandContext(t.Context(), machinetest.Tool(t, words[0]), words[1:]...)
	command.Dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(command.Dir, "in.s"), source, 0o600); err != nil {
		t.Fatal(err)
	}
	if out, err := command.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	code, err := os.ReadFile(filepath.Join(command.Dir, "out.bin"))
	if err != nil {
		t.Fatal(err)
	}
	return code
}

func TestDecodeSaysWhereControlGoes(t *testing.T) {
	for _, c := range []struct {
		code, text string
		flow       disasm.Flow
		target     uint32
	}{
		{"\xCD\x30\xFC", "call $FC30", disasm.Call, 0xFC30},
		{"\xFF", "rst $38", disasm.Call, 0x38},
		{"\x18\xFE", "jr $0600", disasm.Jump, 0x600},
		{"\x10\x02", "djnz $0604", disasm.Branch, 0x604},
		{"\xFA\x00\x80", "jp m,$8000", disasm.Branch, 0x8000},
		{"\xDD\xE9", "jp (ix)", disasm.Jump, 0},
		{"\xED\x45", "retn", disasm.Return, 0},
		{"\xDD\xEB", "db $DD", disasm.Data, 0},
		{"\xFD\xCB\xFE\xC0", "set 0,(iy-$02),b", disasm.Next, 0},
	} {
		in := isaz80.CPU.Decode(memory(0x600, []byte(c.code)...), 0x600, 0)
		if in.String() != c.text || in.Flow != c.flow || in.Target != c.target || in.HasTarget != (c.target != 0) {
			t.Errorf("% X: got %q, %+v", c.code, in, in)
		}
	}
}

func TestEffectiveFindsTheOperandInMemory(t *testing.T) {
	regs := func(name string) uint32 { return map[string]uint32{"hl": 0x4000, "ix": 1, "sp": 0xFE58}[name] }
	for text, want := range map[string]disasm.Reference{
		"ld a,(hl)": {Addr: 0x4000, Size: 1}, "bit 7,(ix-2)": {Addr: 0xFFFF, Size: 1}, "ld (1234),de": {Addr: 0x1234, Size: 2},
		"ex (sp),hl": {Addr: 0xFE58, Size: 2}, "ldir": {Addr: 0x4000, Size: 1}, "jp (hl)": {}, "in a,(c)": {},
	} {
		code, err := asm.Instruction(isaz80.CPU, text, 0, 0, nil)
		got, ok := isaz80.CPU.Effective(memory(0, code...), 0, 0, regs)
		if err != nil || ok != (want.Size != 0) || ok && got != want {
			t.Errorf("%s: got %+v, %v, %v", text, got, ok, err)
		}
	}
}

func TestOtherSpellingsAndMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"SUB A,B": "90", "add 1": "C6 01", "in (c)": "ED 70", "ld a,(ix)": "DD 7E 00", "ld a,(1+2)*3": "3E 09",
		"ld (bc),b":    "the Z80 has no ld (bc),b; ld (bc) takes a",
		"jr po,0":      "the Z80 has no jr po,value; jr takes value | nz | z | nc | c",
		"exx a":        "the Z80 has no exx a; exx takes no operand",
		"im 3":         "im cannot take 3 here; it takes 0, 1, 2",
		"ld ixh,(hl)":  "the Z80 has no ld ixh,(hl); ld ixh takes value | b | c | d | e | ixh | ixl | a",
		"ld a,(ix+80)": "128",
	} {
		code, err := asm.Instruction(isaz80.CPU, text, 0, 0, nil)
		if got := fmt.Sprintf("% X%v", code, err); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}
