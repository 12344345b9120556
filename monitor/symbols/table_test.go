package symbols

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"rollcall/disasm"
	"rollcall/disasm/asm"
	"rollcall/disasm/isa6502"
	"rollcall/machines"
	"rollcall/machines/bare"
)

// board is a machine whose programs and bank a test can set.
type board struct {
	machines.Machine
	programs []*disasm.Program
	bank     string
}

func (b *board) Programs() []*disasm.Program { return b.programs }
func (b *board) Bank(uint32) string          { return b.bank }

type fixture struct {
	*Table
	*board
	t testing.TB
}

func newFixture(t testing.TB, addressBits int, programs ...*disasm.Program) fixture {
	t.Helper()
	machine, err := bare.M6502.New(machines.Config{})
	must(t, err)
	b := &board{Machine: machine, programs: programs}
	return fixture{NewTable(b, disasm.Info{AddressBits: addressBits}), b, t}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expect[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

func (f fixture) load(program, section string, addr uint32) {
	f.Tap().Place(machines.Placement{Program: program, Section: section, Addr: addr, Size: 1})
	f.Moved()
}

func (f fixture) symbol(name string) Symbol {
	f.t.Helper()
	symbol, ok := f.Lookup(name)
	if !ok {
		f.t.Errorf("no symbol %s", name)
	}
	return symbol
}

func (f fixture) names(name func(uint32) string, want map[uint32]string) {
	f.t.Helper()
	for addr, want := range want {
		expect(f.t, fmt.Sprintf("the name of $%04X", addr), name(addr), want)
	}
}

func assemble(t testing.TB, name, source string) *disasm.Program {
	t.Helper()
	object, err := asm.Assemble(isa6502.CPU, "src/"+name+".s", asm.Options{
		ReadFile:    func(string) ([]byte, error) { return []byte(source), nil },
		Relocatable: !strings.Contains(source, ".org"),
	})
	must(t, err)
	return object.Program
}

func labels(t testing.TB, name, text string) *disasm.Program {
	t.Helper()
	program, err := parse([]byte(text))
	must(t, err)
	program.Name = name
	return program
}

const system = `CIOV := $E456
EOL = $9B
        .port DATA, $44
        .vars $031A
HATABS: .res 38
        .endvars
        .code
        .org $C000
reset:  lda HATABS+3
init:   rts
        .org $C800
        nop
`

const driver = `init:   ldx #0
@loop:  dex
        ; round again
        bne @loop
        rts
table:  .byte 1, 2, 3
get:    rts
finish:
`

func TestAddressesAreNamedByWhatTheyHold(t *testing.T) {
	f := newFixture(t, 16, assemble(t, "os", system))
	f.names(f.At, map[uint32]string{0xE456: "CIOV", 0x31A: "HATABS", 0x31B: "", 0x9B: "", 0x44: ""})
	f.names(f.Data, map[uint32]string{0x31A: "HATABS", 0x31D: "HATABS+3", 0x33F: "HATABS+25", 0x340: "", 0xC001: ""})
	f.names(f.Near, map[uint32]string{0xC002: "reset+2", 0xC003: "init", 0xC004: "", 0xE456: "CIOV", 0xE457: "", 0x31B: ""})
	expect(t, "a port", f.Namer()(disasm.Piece{Addr: 0x44, IsPort: true}), "DATA")
	code := []byte{0xAD, 0x1D, 0x03}
	in := isa6502.CPU.Decode(func(addr uint32) byte { return code[addr] }, 0, 0)
	expect(t, "an instruction", in.Format(f.Namer()), "lda HATABS+3")
}

func TestAStoreIsToTheRegisterThatIsWritten(t *testing.T) {
	f := newFixture(t, 16, assemble(t, "chips", "AUDF1 := $D200\nPOT0 := $D200"))
	for opcode, want := range map[byte]string{0x8D: "sta AUDF1", 0x9D: "sta AUDF1,x", 0xAD: "lda POT0"} {
		code := []byte{opcode, 0x00, 0xD2}
		in := isa6502.CPU.Decode(func(addr uint32) byte { return code[addr] }, 0, 0)
		expect(t, "the instruction", in.Format(f.Namer()), want)
	}
}

func TestADriversNamesWaitForItAndFollowIt(t *testing.T) {
	f := newFixture(t, 16, assemble(t, "clock", driver))
	expect(t, "before it loads", f.symbol("get"), Symbol{Name: "get", Value: 9, Program: "clock", Waiting: true})
	f.names(f.Data, map[uint32]string{0: "", 9: ""})
	for _, base := range []uint32{0x700, 0x2000} {
		f.load("CLOCK", "code", base)
		expect(t, "once loaded", f.symbol("get"), Symbol{Name: "get", Value: base + 9, Program: "clock"})
		f.names(f.Data, map[uint32]string{base + 2: "init@loop", base + 7: "table+1", base + 10: "finish"})
		f.names(f.Near, map[uint32]string{base - 1: "", base + 3: "init+3", base + 7: "", base + 9: "get", base + 10: ""})
	}
	expect(t, "its old place", f.At(0x700), "")
	f.Tap().Unplace("clock")
	f.Moved()
	expect(t, "waiting again", f.symbol("get").Waiting, true)
}

func TestALabelAtASectionsEndGivesWayToWhatFollows(t *testing.T) {
	f := newFixture(t, 16, assemble(t, "next", "start: rts"), assemble(t, "clock", driver))
	f.load("clock", "code", 0x700)
	f.load("next", "code", 0x70A)
	expect(t, "the name", f.At(0x70A), "start")
}

func TestABankedSectionIsThereOnlyWithItsBank(t *testing.T) {
	os := assemble(t, "os", system)
	for i := range os.Sections {
		os.Sections[i].Bank = "os"
	}
	f := newFixture(t, 16, os)
	for bank, want := range map[string]string{"os": "reset", "ram": ""} {
		f.bank = bank
		_, hasLine := f.Line(0xC000)
		expect(t, "At and Near", [2]string{f.At(0xC000), f.Near(0xC000)}, [2]string{want, want})
		expect(t, "a line", hasLine, want != "")
		expect(t, "by name", f.symbol("reset"), Symbol{Name: "reset", Value: 0xC000, Program: "os", Bank: "os"})
	}
}

func TestTheUsersAndLaterProgramsWin(t *testing.T) {
	f := newFixture(t, 16, assemble(t, "os", system))
	expect(t, "at first", f.symbol("init").Program, "os")
	f.Add(labels(t, "mine", "reset = 1\nCentral = $E456\nInit = 2"))
	f.board.programs = append(f.board.programs, assemble(t, "clock", driver), labels(t, "game", "reset = 3"))
	for name, want := range map[string]string{
		"reset": "mine", "init": "clock", "Init": "mine", "INIT": "mine", "hatabs": "os", "OS:Init": "os",
	} {
		expect(t, name, f.symbol(name).Program, want)
	}
	expect(t, "an address", f.At(0xE456), "Central")
	for _, name := range []string{"clock:reset", "nobody:init", ""} {
		_, found := f.Lookup(name)
		expect(t, name, found, false)
	}
}

func TestAProgramReplacesOneOfTheSameName(t *testing.T) {
	f := newFixture(t, 16, labels(t, "game", "first = 1"), labels(t, "game", "second = 2"))
	expect(t, "the machine's", fmt.Sprint(slices.Collect(f.Names())), "[second]")
	f.Add(labels(t, "Game", "third = 3"))
	f.Add(labels(t, "GAME", "fourth = 4\nfourth = 5"))
	expect(t, "the user's", fmt.Sprint(slices.Collect(f.Names()), len(f.Added()), len(f.Table.Programs())), "[fourth] 1 1")
}

func TestLabelsFromTheOSsTablesNameWhatHasNoOtherName(t *testing.T) {
	f := newFixture(t, 16, assemble(t, "os", system))
	f.Tap().SetLabels("hatabs", machines.Label{Name: "Z.get", Addr: 0x710}, machines.Label{Name: "E.init", Addr: 0xC003})
	expect(t, "by name", f.symbol("z.GET"), Symbol{Name: "Z.get", Value: 0x710})
	expect(t, "listed", slices.Contains(slices.Collect(f.Names()), "Z.get"), true)
	f.names(f.At, map[uint32]string{0x710: "Z.get", 0xC003: "init"})
	f.names(f.Near, map[uint32]string{0x70F: "", 0x72C: "Z.get+1C", 0x2000: "", 0xC003: "init"})
}

func TestADriversEntryNamesNothingPastTheDriversEnd(t *testing.T) {
	f := newFixture(t, 16, assemble(t, "os", system))
	f.Tap().SetLabels("hatabs", machines.Label{Name: "Z.get", Addr: 0x710})
	f.Tap().Place(machines.Placement{Program: "unknown", Section: "code", Addr: 0x700, Size: 0x30})
	f.names(f.Near, map[uint32]string{0x72F: "Z.get+1F", 0x730: ""})
}

func TestABareListOfLabelsReachesOnlySoFar(t *testing.T) {
	f := newFixture(t, 16, assemble(t, "os", system), labels(t, "game", "main = $BFF0\nbanked = $12000"))
	f.names(f.Near, map[uint32]string{0xBFFF: "main+F", 0xC001: "reset+1", 0xD000: "", 0x2000: ""})
}

func TestAddressesAreCutToTheBus(t *testing.T) {
	f := newFixture(t, 24, labels(t, "st", "palette equ $FFFF8240"))
	f.names(f.At, map[uint32]string{0xFF8240: "palette", 0xFFFF8240: "palette"})
}

func TestSourceLinesFollowTheirSection(t *testing.T) {
	f := newFixture(t, 16, assemble(t, "clock", driver))
	lineAddr := func(file string, number int) string { return fmt.Sprint(f.LineAddr(file, number)) }
	expect(t, "waiting", lineAddr("clock.s", 2), "2 true true")
	expect(t, "lines before it loads", len(f.LinesOf("clock")), 0)

	f.load("clock", "code", 1000)
	expect(t, "a comment", lineAddr("CLOCK.S", 3), "1003 false true")
	expect(t, "data", lineAddr(`work\src\clock.s`, 6), "1009 false true")
	expect(t, "past the end", lineAddr("clock.s", 8), "0 false false")
	expect(t, "another file", lineAddr("lock.s", 1), "0 false false")

	line, _ := f.Line(1007)
	expect(t, "inside data", line, Line{Program: "clock", File: "src/clock.s", Number: 6, Addr: 1006, Size: 3, Data: true})
	expect(t, "its text", f.Source(line.Program, line.File)[line.Number-1], "table:  .byte 1, 2, 3")
	var numbers []int
	for _, line := range f.LinesOf("clock") {
		numbers = append(numbers, line.Number)
	}
	expect(t, "all lines", fmt.Sprint(numbers), "[1 2 4 5 6 7]")
}

func TestAProgramOutOfADamagedSnapshotIsHarmless(t *testing.T) {
	f := newFixture(t, 16, nil, &disasm.Program{
		Name:    "bad",
		Symbols: []disasm.Symbol{{Name: "x", Value: 1, Size: 0xFFFFFFFF, Section: "gone"}},
		Lines:   []disasm.Line{{Size: 9, Source: 3}, {Size: 9, Source: -1}},
	})
	_, hasLine := f.Line(1)
	expect(t, "what is known", fmt.Sprint(f.Data(2), hasLine, f.LinesOf("bad"), f.Source("bad", "")), "x+1false [] []")
}

func manyLabels(count int) []byte {
	var text []byte
	for i := range count {
		text = fmt.Appendf(text, "%08x T routine_%d\n", i*7919%count*16, i)
	}
	return text
}

func BenchmarkLoadAndIndex(b *testing.B) {
	for _, count := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			text := string(manyLabels(count))
			for b.Loop() {
				f := newFixture(b, 24, labels(b, "big", text))
				f.Near(f.symbol("routine_9").Value)
			}
		})
	}
}

func BenchmarkNearAfterAMove(b *testing.B) {
	f := newFixture(b, 24, labels(b, "big", string(manyLabels(100_000))), assemble(b, "clock", driver))
	f.Near(0)
	for b.Loop() {
		f.load("clock", "code", 0x700)
		f.Near(0x12345)
	}
}
