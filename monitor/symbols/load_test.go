package symbols

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"rollcall/disasm"
	"rollcall/machines/machinetest"
)

// inFolder moves to a new folder that holds these files.
func inFolder(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		must(t, os.MkdirAll(filepath.Dir(name), 0o777))
		must(t, os.WriteFile(name, []byte(text), 0o666))
	}
}

func run(t *testing.T, command string) string {
	t.Helper()
	words := strings.Fields(command)
	out, err := exec.Command(machinetest.Tool(t, words[0]), words[1:]...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", command, err, out)
	}
	return string(out)
}

func loaded(t *testing.T, addressBits int, path string) fixture {
	t.Helper()
	program, err := Load(path)
	must(t, err)
	return newFixture(t, addressBits, program)
}

func (f fixture) place(addr uint32) string {
	line, ok := f.Line(addr)
	if !ok {
		return "nowhere"
	}
	return strings.Join(strings.Fields(f.Source(line.Program, line.File)[line.Number-1]), " ")
}

// listings has a file of each kind, and its symbols: "#" marks a constant, "/" a size.
var listings = map[string]string{
	"al C:080d .start\nbreak 080d\nal 00080F .@loop\nal 000140 .__CODE_SIZE__": "start=80D start@loop=80F #__CODE_SIZE__=140",

	"mads 2.1.7 build 21\nLabel table:\n00\t0080\tPTR\n01\t4000\tP.GO\nFFF9\t0002\tS.X": "PTR=80 P.GO=4000 #S.X=2",

	"\nmain.o:\n00e00030 T _main\n         U _puts\n00001000 00000026 b table\n00000003 a N\n" +
		"0000a000 D f00d\nffffffffffff8240 t pal": "_main=E00030 table=1000/26 #N=3 f00d=A000/1 pal=FFFF8240",

	"; names\nA = $10 ; a note\nb:=0x11\nC: EQU 0F2H\nd .equ %101\n.equ e, 70\nal = 'Z'": "A=10 b=11 C=F2 d=5 e=46 al=5A",

	"* ST\n_v_bas_ad equ $44e   screen = base\nnext equ _V_BAS_AD + 4 - 1 more\nminus = -2": "_v_bas_ad=44E next=451 minus=FFFFFFFE",
}

func TestLabelFilesAreToldByTheirContent(t *testing.T) {
	for text, want := range listings {
		for _, saved := range []string{text, "\uFEFF" + strings.ReplaceAll(text+"\n", "\n", " \r\n")} {
			var got []string
			for _, s := range labels(t, "", saved).Symbols {
				word := fmt.Sprintf("%s=%X/%X", s.Name, s.Value, s.Size)
				if s.Kind == disasm.Constant {
					word = "#" + word
				}
				got = append(got, strings.TrimSuffix(word, "/0"))
			}
			expect(t, "the symbols", strings.Join(got, " "), want)
		}
	}
}

func TestABadFileIsRefusedWithItsLineAndCause(t *testing.T) {
	const version = "version\tmajor=2,minor=0\n"
	for text, want := range map[string]string{
		"; nothing":                   "x: holds no symbols",
		"\xFF\xFF\x00\x20\x01":        "x: is not a symbol file: it is neither text nor ELF",
		"\x7FELF\x01":                 "x: the ELF file is damaged or cut short",
		"a = 1\n\n  lda #0":           `x:3: "lda #0" is not a label as VICE, MADS or nm write it, nor NAME = VALUE`,
		"al 12G4 .a":                  `x:1: "12G4" is not a hex number of up to 32 bits`,
		"al 1234":                     "x:1: expected an address and a name",
		"a = E456":                    "x:1: a: E456 is not a decimal number; write hex as $E456",
		"a =":                         "x:1: a: the value is missing",
		"a = 2 * 3":                   `x:1: a: "2 * 3" is not a number`,
		"version major=3":             "x:1: this is version 3 of cc65's debug format",
		version:                       "x: holds no symbols; compile and assemble with -g",
		version + `file id=0,name="a`: `x:2: expected key=value, not "name"`,
		version + "span id=0,seg=0":   "x:2: the span record has no start",
		version + "line id=0,file=0,line=1,span=7": "x:2: this line's file, span or segment is missing",
	} {
		inFolder(t, map[string]string{"x": text})
		if _, err := Load("x"); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestSymbolFilesAreFoundBesideAProgram(t *testing.T) {
	inFolder(t, map[string]string{
		"d/game.xex": "", "d/game.dbg": "", "d/GAME.LAB": "", "d/game.xex.lbl": "", "d/game2.lab": "", "d/game.sym/x": "",
	})
	expect(t, "the files", filepath.ToSlash(fmt.Sprint(Beside("d/game.xex"))), "[d/game.xex.lbl d/GAME.LAB d/game.dbg]")
	t.Chdir("d")
	expect(t, "not itself", fmt.Sprint(Beside("game.dbg")), "[GAME.LAB]")
}

func TestABadFileBesideAProgramDoesNotHideTheOthers(t *testing.T) {
	inFolder(t, map[string]string{"game.xex.lbl": "al 2000 .start", "game.dbg": "nonsense"})
	program, err := LoadBeside("game.xex")
	expect(t, "the error's place", strings.HasPrefix(fmt.Sprint(err), "game.dbg:1: "), true)
	expect(t, "the symbol", newFixture(t, 16, program).symbol("game:start").Value, 0x2000)
}

const ca65Source = `COUNT = 3
        .macro twice
        inx
        inx
        .endmacro
        .bss
buffer: .res 8
        .code
start:  ldx #COUNT
@loop:  twice
        bne @loop
        rts
text:   .byte "hi", 0
`

func TestLd65sLabelsAndDebugFileAreRead(t *testing.T) {
	inFolder(t, map[string]string{"src/a.s": ca65Source, "build/.keep": ""})
	run(t, "ca65 -g -o a.o src/a.s")
	run(t, "ld65 -t none -S 0x2000 -o a.bin -Ln a.lbl --dbgfile build/a.dbg a.o")
	for _, path := range []string{"a.lbl", "build/a.dbg"} {
		f := loaded(t, 16, path)
		f.names(f.At, map[uint32]string{0x2000: "start", 0x2002: "start@loop", 0x2007: "text", 0x200A: "buffer", 3: ""})
		f.names(f.Near, map[uint32]string{0x2006: "start+6"})
	}
	f := loaded(t, 16, "build/a.dbg")
	expect(t, "a constant", f.symbol("count"), Symbol{Name: "COUNT", Value: 3, Kind: disasm.Constant, Program: "a"})
	f.names(f.Data, map[uint32]string{0x2001: "", 0x2009: "text+2", 0x2011: "buffer+7"})
	f.names(f.place, map[uint32]string{0x2001: "start: ldx #COUNT", 0x2003: "@loop: twice", 0x2006: "rts", 0x1FFF: "nowhere"})
	line, _ := f.Line(0x2007)
	expect(t, "text is data", line.Data, true)
}

const cSource = `int total;
void add(int n) {
    total += n;
}
int main(void) {
    int i;
    for (i = 0; i < 4; i++)
        add(i);
    return total;
}
`

func TestCCodeHasItsLinesOfC(t *testing.T) {
	inFolder(t, map[string]string{"sum.c": cSource})
	run(t, "cl65 -g -t atari -o sum.xex -Ln sum.lbl -Wl --dbgfile,sum.dbg sum.c")
	program, err := LoadBeside("sum.xex")
	must(t, err)
	f, list := newFixture(t, 16, program), loaded(t, 16, "sum.lbl")
	expect(t, "in the library", f.Near(list.symbol("pushax").Value+1), "pushax+1")
	for _, name := range []string{"main", "add", "total", "pushax"} {
		expect(t, name, f.symbol(name).Value, list.symbol(name).Value)
	}
	for number, want := range map[int][2]string{3: {"_add", "total += n;"}, 8: {"_main", "add(i);"}} {
		addr, _, _ := f.LineAddr("sum.c", number)
		routine, _, _ := f.Routine(addr)
		expect(t, "the routine and the line", [2]string{routine, f.place(addr)}, want)
	}
}

const gasSource = `        .globl start
        .set COUNT, 3
        .text
start:  moveq #COUNT,%d0
        jsr work:l
        rts
work:   addq.w #1,total
        rts
        .bss
total:  .space 4
        .size total, 4
`

func TestELFAndNmAgree(t *testing.T) {
	inFolder(t, map[string]string{"a.s": gasSource})
	run(t, "m68k-linux-gnu-as -m68000 -g -o a.o a.s")
	run(t, "m68k-linux-gnu-ld -e start -Ttext 0xE00000 -Tbss 0x1000 -o a.elf a.o")
	must(t, os.WriteFile("a.nm", []byte(run(t, "m68k-linux-gnu-nm -S a.elf")), 0o666))
	for _, path := range []string{"a.elf", "a.nm"} {
		f := loaded(t, 24, path)
		f.names(f.Near, map[uint32]string{0xE00008: "start+8", 0xE0000A: "work", 0x1000: ""})
		f.names(f.Data, map[uint32]string{0x1002: "total+2", 3: ""})
		expect(t, "a constant", f.symbol("COUNT").Value, 3)
	}
	f := loaded(t, 24, "a.elf")
	f.names(f.place, map[uint32]string{0xE00004: "jsr work:l", 0xE00010: "rts", 0xE00012: "nowhere"})

	f = loaded(t, 24, "a.o")
	expect(t, "an object file waits", f.symbol("work").Waiting, true)
	f.load("a", "code", 0x8000)
	expect(t, "and is placed", f.symbol("work").Value, 0x800A)

	run(t, "m68k-linux-gnu-strip a.elf")
	_, err := Load("a.elf")
	expect(t, "stripped", fmt.Sprint(err), "a.elf: holds no symbols; was it stripped?")
}

func TestAnELFFileLinkedAtZeroFollowsItsProgram(t *testing.T) {
	inFolder(t, map[string]string{"a.s": gasSource})
	run(t, "m68k-linux-gnu-as -m68000 -g -o a.o a.s")
	for origin, want := range map[string]uint32{"0": 0x800A, "0x10": 0x1A} {
		run(t, "m68k-linux-gnu-ld -N -e start -Ttext "+origin+" -o a.elf a.o")
		program, err := Load("a.elf")
		must(t, err)
		Follow(program, []disasm.Section{{Name: "code", Size: 0x40}})
		f := newFixture(t, 24, program)
		f.load("a", "code", 0x8000)
		expect(t, "linked at "+origin, f.symbol("work").Value, want)
		f.names(f.place, map[uint32]string{want + 6: "rts"})
	}
}

func TestNoDamagedByteOfAnELFFileHangsOrPanics(t *testing.T) {
	inFolder(t, map[string]string{"a.s": gasSource})
	run(t, "m68k-linux-gnu-as -g -o a.o a.s")
	run(t, "m68k-linux-gnu-ld -N -e start -o a.elf a.o")
	raw, err := os.ReadFile("a.elf")
	must(t, err)
	for i, good := range raw {
		for _, raw[i] = range []byte{0, 0x80, 0xFF, good + 1, good - 1} {
			if program, err := parse(raw); (program == nil) == (err == nil) {
				t.Fatalf("with $%02X at byte %d: %v, %v", raw[i], i, program, err)
			}
		}
		raw[i] = good
	}
}

func TestZ80AssemblersListingsAreRead(t *testing.T) {
	inFolder(t, map[string]string{"a.asm": " org 0C800h\nstart: nop\ndone: ret\n"})
	run(t, "pasmo a.asm a.bin pasmo.sym")
	run(t, "z80asm -o a.bin --label=z80asm.sym a.asm")
	for _, path := range []string{"pasmo.sym", "z80asm.sym"} {
		f := loaded(t, 16, path)
		f.names(f.At, map[uint32]string{0xC800: "start", 0xC801: "done"})
	}
}
