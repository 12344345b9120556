package xl

import (
	"bytes"
	"fmt"
	"image/color"
	"slices"
	"strings"
	"testing"

	"rollcall/machines/toolchain"

	"rollcall/disasm/asm"
	"rollcall/disasm/isa6502"
	"rollcall/machines"
	"rollcall/machines/machinetest"
	"rollcall/machines/state"
	"rollcall/machines/xl/chips"
	"rollcall/machines/xl/devices"
	"rollcall/machines/xl/firmware"
)

// hwRig is a bare board under test.
type hwRig struct {
	*machinetest.Rig
	board     *Board
	exchanges *hwExchanges
}

// hwExchanges records the serial bus.
type hwExchanges []devices.Exchange

func (all *hwExchanges) Exchanged(e *devices.Exchange) { *all = append(*all, *e) }

// hwStart builds a board, applies inputs and turns it on.
func hwStart(t testing.TB, setup Setup, inputs ...machines.Input) hwRig {
	t.Helper()
	board, err := NewBoard(setup)
	if err != nil {
		t.Fatal(err)
	}
	r := hwRig{machinetest.NewRig(t, board), board, new(hwExchanges)}
	board.Connect(nil, r.exchanges)
	r.Do(inputs...)
	board.PowerOn()
	return r
}

func (r hwRig) screen() string { return strings.TrimSpace(strings.Join(r.Text().Lines(), "\n")) }

// hwBuiltIn is an 800XL with the built-in OS.
func hwBuiltIn(t testing.TB) Setup {
	t.Helper()
	return Setup{OS: firmware.OS(firmware.Shipped).Image, OSName: "built-in OS"}
}

func hwOnOutsideOS(t *testing.T, rom string, test func(*testing.T, Setup)) {
	t.Run(rom, func(t *testing.T) { test(t, Setup{OS: machinetest.Outside(t, "xl/"+rom).Data}) })
}

func hwOnOurOSAndAtaris(t *testing.T, test func(*testing.T, Setup)) {
	t.Run("built-in", func(t *testing.T) { test(t, hwBuiltIn(t)) })
	hwOnOutsideOS(t, "boot0.rom", test)
}

// hwEachOS runs a test on AltirraOS too.
func hwEachOS(t *testing.T, test func(*testing.T, Setup)) {
	hwOnOurOSAndAtaris(t, test)
	hwOnOutsideOS(t, "kernelxl.rom", test)
}

func hwAssemble(t testing.TB, relocatable bool, source string) *asm.Object {
	t.Helper()
	object, err := firmware.Tools.Assemble("test.s", asm.Options{Relocatable: relocatable, ReadFile: toolchain.Text("test.s", " .include \"xl.inc\"\n"+source)})
	if err != nil {
		t.Fatal(err)
	}
	return object
}

// hwROM is a machine with no OS: it runs some source from $E000 and then waits.
// The source may define nmi and irq, and put data after a jmp of its own.
func hwROM(t testing.TB, source string) Setup {
	t.Helper()
	image, err := hwAssemble(t, false, " .org $E000\nstart: ldx #$FF\n txs\n"+source+`
		jmp *
		.ifndef nmi
nmi:	rti
		.endif
		.ifndef irq
irq:	rti
		.endif
		.org $FFFA
		.word nmi, start, irq`).Image(osStart, osSize, 0xC0)
	if err != nil {
		t.Fatal(err)
	}
	return Setup{OS: image}
}

// hwStores is source that stores each "REGISTER=value" of a list.
func hwStores(list string) (source string) {
	for _, store := range strings.Fields(list) {
		register, value, _ := strings.Cut(store, "=")
		source += fmt.Sprintf(" lda #%s\n sta %s\n", value, register)
	}
	return source
}

func (r hwRig) poke(addr uint32, data ...byte) { r.Do(machines.Poke{Addr: addr, Bytes: data}) }

func (r hwRig) expect(t *testing.T, what string, addr uint32, want ...byte) {
	t.Helper()
	if got := r.Bytes(addr, len(want)); !bytes.Equal(got, want) {
		t.Errorf("%s: $%04X holds % X, want % X", what, addr, got, want)
	}
}

const (
	hwPORTA, hwPORTB, hwPACTL, hwPBCTL = 0xD300, 0xD301, 0xD302, 0xD303
	hwTRIG0, hwTRIG3, hwPAL, hwCONSOL  = 0xD010, 0xD013, 0xD014, 0xD01F
)

// drivePORTB makes all of PORTB's lines outputs, and high.
func (r hwRig) drivePORTB() {
	r.poke(hwPBCTL, 0x3C)
	r.poke(hwPORTB, 0xFF)
	r.poke(hwPBCTL, 0x38)
	r.poke(hwPORTB, 0xFF)
	r.poke(hwPBCTL, 0x3C)
}

func TestPORTBSwitchesTheROMs(t *testing.T) {
	setup := hwROM(t, "")
	setup.BASIC = make([]byte, basicSize)
	r := hwStart(t, setup)
	r.drivePORTB()
	for port, want := range map[byte]string{
		0xFF: "ram ram os io os", 0xFD: "ram basic os io os", 0xFE: "ram ram ram io ram",
		0x7F: "selftest ram os io os", 0x7E: "ram ram ram io ram",
	} {
		r.poke(hwPORTB, port)
		if got := strings.Join([]string{r.Bank(0x5000), r.Bank(0xA000), r.Bank(0xC000), r.Bank(0xD7FF), r.Bank(0xD800)}, " "); got != want {
			t.Errorf("PORTB $%02X maps %s, want %s", port, got, want)
		}
	}
}

func TestAPokeIntoROMChangesNothing(t *testing.T) {
	r := hwStart(t, hwROM(t, ""))
	if err := r.Apply(machines.Poke{Addr: 0xBFFF, Bytes: []byte{1, 2}}); err == nil || r.Peek(0xBFFF) != 0 {
		t.Errorf("error %v, and $BFFF holds %d", err, r.Peek(0xBFFF))
	}
}

func TestThe130XEHasFourMoreBanksWhichANTICChoosesApart(t *testing.T) {
	setup := hwROM(t, "")
	setup.Extended = true
	r := hwStart(t, setup)
	r.drivePORTB()
	ports := []byte{0xFF, 0xE3, 0xE7, 0xEB, 0xEF}
	for i, port := range ports {
		r.poke(hwPORTB, port)
		r.poke(0x7FFF, byte(0x21+i))
	}
	for i, port := range ports {
		r.poke(hwPORTB, port)
		r.expect(t, "a bank", 0x7FFF, byte(0x21+i))
	}
	r.poke(0x2000, 0x42, 0xFF, 0x7F, 0x41, 0x00, 0x20)
	r.poke(0xD400, 0x22, 0, 0x00, 0x20)
	r.poke(hwPORTB, 0xD7) // ANTIC in bank 1, the CPU in main memory
	if r.Frames(3); r.screen() != "C" || r.Peek(0x7FFF) != 0x21 {
		t.Errorf("ANTIC shows %q and the CPU sees $%02X; want C and $21", r.screen(), r.Peek(0x7FFF))
	}
}

func TestAFrameHas262LinesOr312OnPAL(t *testing.T) {
	for pal, want := range map[bool]struct {
		cycles machines.Cycle
		flag   byte
	}{false: {29868, 0x0F}, true: {35568, 0x01}} {
		setup := hwROM(t, "")
		setup.PAL = pal
		r := hwStart(t, setup)
		if r.Run(10*want.cycles - 10); r.Frame() != 9 || r.Clock().PerFrame != want.cycles {
			t.Errorf("PAL %v: frame %d just before the tenth ends", pal, r.Frame())
		}
		if r.Run(10*want.cycles + 10); r.Frame() != 10 {
			t.Errorf("PAL %v: frame %d just after the tenth ends", pal, r.Frame())
		}
		r.expect(t, "PAL", hwPAL, want.flag)
	}
}

func TestJoysticksAndConsoleKeysPullTheirLinesLow(t *testing.T) {
	r := hwStart(t, hwROM(t, hwStores("PACTL=$3C CONSOL=8")))
	r.Do(machines.Joystick{Port: 1, Up: true, Right: true}, machines.Joystick{Port: 2, Left: true, Fire: true},
		machines.Keys{{Name: "select"}})
	r.Frames(8)
	r.expect(t, "PORTA", hwPORTA, 0b1011_0110)
	r.expect(t, "triggers", hwTRIG0, 1, 0, 1, 0)
	r.expect(t, "SELECT down", hwCONSOL, 0b101)
	r.Frames(12)
	r.expect(t, "SELECT up", hwCONSOL, 0b111)
}

func TestNothingTypedAtPowerOnIsLost(t *testing.T) {
	const text = `AA!"#$%&'()@<>-=+*;:,./?[]\^_| 0099`
	program := hwProgram(t, `
		.org $2000
main:	lda KEYBDV+5
		pha
		lda KEYBDV+4
		pha
		rts
		.org $2100
start:	jsr main
		inc $80
		ldx $80
		sta $05FF,x
		jmp start
		.entry start`)
	hwEachOS(t, func(t *testing.T, setup Setup) {
		r := hwStart(t, setup, machines.Load{File: program}, machines.KeysFor(text))
		r.Frames(700)
		r.expect(t, "the keys", 0x600, []byte(text)...)
	})
}

func TestAConsoleKeyGoesAheadOfKeysThatNobodyTakes(t *testing.T) {
	r := hwStart(t, hwROM(t, ""), machines.KeysFor("ab"), machines.Keys{{Name: "start"}})
	r.Until("START", 200, func() bool { return r.Peek(hwCONSOL)&chips.ConsoleStart == 0 })
}

func TestAKeyThatTheXLLacksQueuesNothing(t *testing.T) {
	r := hwStart(t, hwROM(t, ""))
	if err := r.Apply(machines.KeysFor("a{")); err == nil || len(r.board.typist.Queue) != 0 {
		t.Errorf("error %v, queue %v", err, r.board.typist.Queue)
	}
}

func TestAProgramThatReadsTheKeyboardItselfGetsEveryKey(t *testing.T) {
	program := hwProgram(t, `
		.org $2000
start:	ldx #0
		stx IRQEN
		stx NMIEN
@down:	lda SKSTAT
		and #4
		bne @down
		lda KBCODE
		sta $0600,x
		inx
@up:	lda SKSTAT
		and #4
		beq @up
		bne @down`)
	r := hwStart(t, hwBuiltIn(t), machines.Load{File: program})
	r.Frames(300)
	r.Type("aa1\n")
	r.Frames(60)
	r.expect(t, "the key codes", 0x600, 0x3F, 0x3F, 0x1F, 0x0C)
}

// The counts are from the DMA tables of the Altirra Hardware Reference Manual.
func TestANTICLeavesTheCPUTheCyclesThatItDoesNotNeed(t *testing.T) {
	for _, test := range []struct {
		name               string
		dmactl, mode       byte
		firstRow, otherRow int
	}{
		{"blank lines", 0x22, 0x70, 114 - 9 - 1, 114 - 9},
		{"text, which crowds out all but one refresh", 0x22, 0x02, 114 - 1 - 80 - 1, 114 - 9 - 40},
		{"large text with players", 0x2E, 0x06, 114 - 9 - 1 - 5 - 40, 114 - 9 - 5 - 20},
		{"a narrow bitmap", 0x21, 0x0D, 114 - 9 - 1 - 32, 114 - 9},
	} {
		r := hwStart(t, hwROM(t, hwStores(fmt.Sprint("DLISTL=0 DLISTH=$20 DMACTL=", test.dmactl))))
		r.poke(0x2000, test.mode, 0x41, 0x00, 0x20)
		for row, want := range []int{test.firstRow, test.otherRow} {
			antic := &r.board.video.ANTIC
			for antic.Line != chips.FirstDisplayLine+row {
				r.Run(r.Tap().Now() + 1)
			}
			if got := antic.Free.Between(0, chips.CyclesPerLine).Count(); got != want {
				t.Errorf("%s: %d cycles on row %d, want %d", test.name, got, row, want)
			}
		}
	}
}

// hwScene has a scrolled line, a DLI that changes the background, and a player.
var hwScene = hwStores("DLISTL=<list DLISTH=>list DMACTL=$22 NMIEN=$C0 HSCROL=3 "+
	"COLPF0=$34 COLPF1=$88 COLPF2=$C6 COLPM0=$1E HPOSP0=$80 GRAFP0=$80 PRIOR=1") + `
		jmp *
nmi:	lda #0
		bit NMIST
		bpl @store
		lda #$72
@store:	sta WSYNC
		sta COLBK
		rti
list:	.byte $4E
		.word bitmap
		.byte $5E
		.word bitmap
		.byte $80, $41
		.word list
bitmap:	.byte %00011011, 0, 0, 0, 0, %01000000, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, %10000000
		.res 30, 0
`

func TestThePictureShowsPlayfieldScrollingPlayersAndInterrupts(t *testing.T) {
	r := hwStart(t, hwROM(t, hwScene))
	r.Frames(3)
	picture, palette := r.Picture(), chips.Palette()
	const left = 0x2C // the colour clock of the picture's first pixel
	for _, p := range []struct {
		what        string
		clock, line int
		colour      byte
	}{
		{"background", 0x30, 0, 0}, {"PF0", 0x31, 0, 0x34}, {"PF1", 0x32, 0, 0x88}, {"PF2", 0x33, 0, 0xC6},
		{"the player, over PF1", 0x80, 0, 0x1E}, {"byte 5 of a scrolled line", 0x20 + 5*4 + 3, 1, 0x34},
		{"the line of the DLI", 0x40, 2, 0}, {"the line after it", 0x40, 3, 0x72},
	} {
		if got := picture.At(2*(p.clock-left), p.line); got != color.RGBAModel.Convert(palette[p.colour]) {
			t.Errorf("%s is colour $%02X, want $%02X", p.what, palette.Index(got), p.colour)
		}
	}
	r.expect(t, "P0PF", 0xD004, 0b0010)
	if !r.Text().Graphics {
		t.Error("a bitmap is not reported as graphics")
	}
}

// The plain machine is run an instruction at a time, which leaves it no window to lend
// the CPU and no loop to skip.
func TestLanesAndSkippedLoopsChangeNothing(t *testing.T) {
	timer := hwStores("SKCTL=3 AUDF1=$FF AUDCTL=1 IRQEN=1 DLISTL=<list DLISTH=>list DMACTL=$23 GRACTL=3 NMIEN=$40") + `
		cli
wait:	lda $80
		sta $81
		jmp wait
irq:	inc $80
` + hwStores("IRQEN=0 IRQEN=1") + `
		rti
list:	.byte $72, 0, $30
		.res 28, $12
		.byte $41
		.word list
`
	for name, setup := range map[string]Setup{"OS": hwBuiltIn(t), "DLI": hwROM(t, hwScene), "timer": hwROM(t, timer)} {
		fast, plain := hwStart(t, setup), hwStart(t, setup)
		for until := machines.Cycle(0); until < 6_000_000; until += 99_991 {
			for plain.Tap().Now() < until {
				plain.Run(plain.Tap().Now() + 1)
			}
			fast.Run(until)
			if state.Hash(fast.State()) != state.Hash(plain.State()) || fast.Tap().PC() != plain.Tap().PC() ||
				!slices.Equal(fast.Tap().Stack(), plain.Tap().Stack()) {
				t.Fatalf("%s: the states differ at cycle %d", name, until)
			}
		}
	}
}

// hwBoardModel builds bare boards. A machine with a file also gets everything else that has state.
func hwBoardModel(t *testing.T) machines.Model {
	return machines.Model{CPU: isa6502.CPU, New: func(config machines.Config) (machines.Machine, error) {
		setup := hwBuiltIn(t)
		setup.Extended, setup.PAL = len(config.Files) > 0, len(config.Files) > 0
		board, err := NewBoard(setup)
		for _, file := range config.Files {
			if err == nil {
				err = board.Apply(machines.Load{File: file})
			}
		}
		board.PowerOn()
		return board, err
	}}
}

func TestTheBoardKeepsTheContract(t *testing.T) {
	files := []machines.File{hwHandler(t), hwProgram(t, " .org $2000\n"+hwStores("VDSLST=<nmi VDSLST+1=>nmi CRITIC=1")+hwScene)}
	machinetest.Conform(t, hwBoardModel(t), machines.Config{Files: files}, 300,
		machines.KeysFor("hello"), machines.Joystick{Port: 1, Fire: true}, machines.Reset{})
}

func TestRandomWritesToTheChipsNeverPanicOrStopTime(t *testing.T) {
	r := hwStart(t, hwROM(t, hwStores("SKCTL=3")+`
		cli
loop:	ldx RANDOM
		ldy RANDOM
		lda RANDOM
		sta $D400,x
		sta $2000,y
		eor $D000,x
		sta $D000,y
		txa
		and #$0F
		cmp #$0F
		beq loop
		tya
		sta $D200,x
		lda #$20
		sta DLISTH
		jmp loop`))
	for range 40 {
		r.Frames(10)
		if r.Text(); slices.Max(r.Picture().Pix) == 0 || r.Tap().Halt() != "" {
			t.Fatalf("no picture, or a halt: %s", r.Tap().Halt())
		}
	}
}
