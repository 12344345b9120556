package gs

import (
	"bytes"
	"image/color"
	"slices"
	"strings"
	"testing"

	"rollcall/disasm/asm"
	"rollcall/disasm/isa65816"
	"rollcall/machines"
	"rollcall/machines/gs/chips"
	"rollcall/machines/machinetest"
)

const hwROMStart = 0xFA00

// hwROM is a ROM that runs some source from reset, and then loops. Its label irq, if it has one, takes interrupts.
func hwROM(t testing.TB, size int, source string) []byte {
	t.Helper()
	if !strings.Contains(source, "irq:") {
		source += "\n bra *\nirq: rti"
	}
	source = " .org $FA00\n" + strings.ReplaceAll(source, " | ", "\n ") + "\n .res $FFFC-*\n .word $FA00, irq\n"
	object, err := asm.Assemble(isa65816.CPU, "rom.s", asm.Options{ReadFile: func(string) ([]byte, error) { return []byte(source), nil }})
	if err != nil {
		t.Fatal(err)
	}
	code, _, err := object.Raw()
	if err != nil {
		t.Fatal(err)
	}
	return append(bytes.Repeat([]byte{0xEE}, size-bankSize+hwROMStart), code...)
}

func hwBoard(t testing.TB, source string, inputs ...machines.Input) (*machinetest.Rig, *Board) {
	t.Helper()
	return hwStart(t, Setup{ROM: hwROM(t, rom03Size, source), RAM: leastRAM}, inputs...)
}

func hwPoke(addr uint32, bytes ...byte) machines.Input {
	return machines.Poke{Addr: addr, Bytes: bytes}
}

func TestSwitchesSendAWriteWhereTheHardwareReferenceSays(t *testing.T) {
	for _, test := range []struct {
		switches string
		addr     uint32
		lands    []uint32
	}{
		{"", 0x000300, []uint32{0x000300}},
		{"", 0x000400, []uint32{0x000400, 0xE00400}},
		{"", 0x000800, []uint32{0x000800, 0xE00800}},
		{"", 0x020400, []uint32{0x020400}},
		{"lda #$01 | sta $C035", 0x000400, []uint32{0x000400}},
		{"lda #$90 | sta $C036", 0x030400, []uint32{0x030400, 0xE10400}},
		{"", 0x016000, []uint32{0x016000}},
		{"stz $C035", 0x019FFF, []uint32{0x019FFF, 0xE19FFF}},
		{"lda #$18 | sta $C035", 0x012000, []uint32{0x012000}},
		{"sta $C005", 0x002000, []uint32{0x012000, 0xE12000}},
		{"sta $C005", 0xE00300, []uint32{0xE10300}},
		{"sta $C005", 0x000080, []uint32{0x000080}},
		{"sta $C009", 0x000080, []uint32{0x010080}},
		{"sta $C001 | sta $C055", 0x000400, []uint32{0x010400, 0xE10400}},
		{"sta $C001 | sta $C055", 0x002000, []uint32{0x002000, 0xE02000}},
		{"sta $C001 | sta $C055 | sta $C057", 0x002000, []uint32{0x012000, 0xE12000}},
		{"lda $C082", 0x00D000, nil},
		{"lda $C082 | lda $C081", 0x00D000, nil},
		{"lda $C082 | lda $C081 | sta $C081", 0x00D000, nil},
		{"lda $C082 | lda $C081 | lda $C081", 0x00D000, []uint32{0x00D000}},
		{"lda $C089 | lda $C089", 0x00D000, []uint32{0x00C000}},
		{"lda #$8C | sta $C068", 0x00E000, []uint32{0x01E000}},
	} {
		r, b := hwBoard(t, " "+test.switches+"\n lda #$5A | sta f:"+machines.Hex24(test.addr).String())
		r.Frames(1)
		var lands []uint32
		for offset, value := range b.ram.Bytes {
			if value == 0x5A {
				lands = append(lands, uint32(offset-slowSize+int(chips.Flag(offset < slowSize, 1))*(slowStart+slowSize)))
			}
		}
		if slices.Sort(lands); !slices.Equal(lands, test.lands) {
			t.Errorf("after %q, a write to $%06X lands at %06X, want %06X", test.switches, test.addr, lands, test.lands)
		}
	}
}

func TestInhibitingIOLeavesPlainRAM(t *testing.T) {
	r, _ := hwBoard(t, "")
	r.Do(hwPoke(0xE0C035, chips.InhibitIO), hwPoke(0xC000, 7), hwPoke(0xD000, 8))
	if r.Peek(0xC000) != 7 || r.Peek(0xD000) != 8 || r.Bank(0xE0C000) != "io" {
		t.Errorf("$C000 is %s, $D000 is %s", r.Bank(0xC000), r.Bank(0xD000))
	}
}

func TestTheCPURunsAtThreeSpeeds(t *testing.T) {
	const cycles = 3 // of each BRA
	for name, test := range map[string]struct {
		at    uint32
		speed byte
		hertz int
	}{
		"fast RAM": {0x2000, chips.Fast, 2_600_000}, "ROM": {hwROMStart, chips.Fast, 2_860_000}, "slow": {0x2000, 0, 1_020_000},
	} {
		r, b := hwBoard(t, "")
		r.Do(hwPoke(0x2000, 0x80, 0xFE), hwPoke(0xC036, test.speed), machines.SetRegister{Name: "pc", Value: test.at})
		r.Run(1)
		if hertz := int(cycles * chips.Second / b.timing.Now); hertz < test.hertz*99/100 || hertz > test.hertz*101/100 {
			t.Errorf("%s: %d Hz, want %d", name, hertz, test.hertz)
		}
	}
}

func TestEachTimerInterruptsAtItsRate(t *testing.T) {
	for name, test := range map[string]struct {
		enable, acknowledge string
		want                byte // in 240 frames
	}{
		"VBL":            {"lda #$08 | sta $C041", "sta $C047", 240},
		"quarter second": {"lda #$10 | sta $C041", "sta $C047", 15},
		"one second":     {"lda #$04 | sta $C023", "stz $C032", 4},
		"scan line":      {"lda #$40 | sta $E19D32 | lda #$C1 | sta $C029 | lda #$02 | sta $C023", "stz $C032", 240},
		// 894,886 / 3 steps a second, each of 16 / 2^17 of the table: 36.4 times a second.
		"oscillator": {
			"lda #$60 | sta $C03C | tax\nfill: sta $C03D | inx | cpx #$60 | bne fill | stz $C03C | stz $C03E | lda #$10 | sta $C03D | " +
				"lda #$A0 | sta $C03E | lda #$08 | sta $C03D | lda #$E0 | sta $C03E", "lda $C03D", 145,
		},
	} {
		r, _ := hwBoard(t, " "+test.enable+" | cli\nidle: wai | bra idle\nirq: inc $10 | "+test.acknowledge+" | rti")
		if r.Frames(240); r.Peek(0x10) != test.want {
			t.Errorf("%s: %d interrupts, want %d", name, r.Peek(0x10), test.want)
		}
	}
}

const hwEcho = "key: lda $C000 | bpl key | sta $C010 | sta $400,x | lda $C025 | sta $300,x | inx | bra key"

func TestKeysReachAProgramThatWaitsForThem(t *testing.T) {
	r, b := hwBoard(t, hwEcho)
	r.Type("Hii")
	r.Do(machines.Keys{{Rune: 'q', Alt: true}})
	r.Await("Hiiq", 30)
	if got := r.Bytes(0x300, 4); !bytes.Equal(got, []byte{0x01, 0, 0, 0x80}) {
		t.Errorf("the modifiers were % X", got)
	}
	if err := b.Apply(machines.Keys{{Rune: 'a'}, {Name: "f1"}}); err == nil || len(b.typist.Keys) > 0 {
		t.Errorf("a missing key gives %v, and leaves %v", err, b.typist.Keys)
	}
}

func TestTheMouseReportsItsWayInStepsAndThenItsButton(t *testing.T) {
	r, _ := hwBoard(t, "poll: lda $C027 | bpl poll | lda $C024 | sta $300,x | inx | bra poll")
	r.Do(machines.Mouse{DX: 100, DY: -4, Left: true})
	r.Frames(10)
	if got, want := r.Bytes(0x300, 7), []byte{0x80 | 63, 0xFE, 0x80 | 37, 0x80, 0x80, 0x00, 0}; !bytes.Equal(got, want) {
		t.Errorf("% X, want % X", got, want)
	}
}

func TestEachVideoModeDrawsItsFirstDots(t *testing.T) {
	on := func(addr uint32) machines.Input { return hwPoke(addr, 0) }
	hires := []machines.Input{on(0xC050), on(0xC057)}
	super := []machines.Input{hwPoke(0xC029, 0xC1), hwPoke(0xE19E00+2*9, 0x23, 0x01)}
	const left, top = chips.BorderWidth + 40, chips.BorderWidth + 8
	for name, test := range map[string]struct {
		inputs []machines.Input
		x, y   int
		want   color.RGBA
	}{
		"border":         {[]machines.Input{hwPoke(0xC034, 9)}, 0, 0, color.RGBA{0xFF, 0x66, 0x00, 0xFF}},
		"text":           {[]machines.Input{hwPoke(0xC022, 0xD0), hwPoke(0x400, 'H'|0x80)}, left + 2, top, color.RGBA{0xFF, 0xFF, 0x00, 0xFF}},
		"lo-res":         {[]machines.Input{on(0xC050), hwPoke(0x400, 0xC1)}, left, top + 8, color.RGBA{0x11, 0xDD, 0x00, 0xFF}},
		"hi-res purple":  {append(hires, hwPoke(0x2000, 0x01)), left, top, color.RGBA{0xDD, 0x22, 0xDD, 0xFF}},
		"hi-res orange":  {append(hires, hwPoke(0x2400, 0x82)), left + 2, top + 2, color.RGBA{0xFF, 0x66, 0x00, 0xFF}},
		"double hi-res":  {append(hires, on(0xC00D), on(0xC05E), hwPoke(0xE12000, 0x08)), left, top, color.RGBA{0xDD, 0x00, 0x33, 0xFF}},
		"super, 320":     {append(super, hwPoke(0xE12000, 0x09)), chips.BorderWidth + 2, chips.BorderWidth, color.RGBA{0x11, 0x22, 0x33, 0xFF}},
		"super, 640":     {append(super, hwPoke(0xE19D00, 0x80), hwPoke(0xE12000, 0x40)), chips.BorderWidth, chips.BorderWidth, color.RGBA{0x11, 0x22, 0x33, 0xFF}},
		"super, filling": {append(super, hwPoke(0xE19D00, 0x20), hwPoke(0xE12000, 0x90)), 300, chips.BorderWidth, color.RGBA{0x11, 0x22, 0x33, 0xFF}},
	} {
		r, _ := hwBoard(t, "")
		if r.Do(test.inputs...); r.Picture().RGBAAt(test.x, test.y) != test.want {
			t.Errorf("%s: %v, want %v", name, r.Picture().RGBAAt(test.x, test.y), test.want)
		}
	}
}

func TestEightyColumnsStartInAuxiliaryMemory(t *testing.T) {
	r, _ := hwBoard(t, "")
	r.Do(hwPoke(0xC00D, 0), hwPoke(0xC00F, 0), hwPoke(0xE10428, 'a'|0x80, 0x48), hwPoke(0xE00428, 0x02))
	want := []machines.Cell{{Rune: 'a'}, {Rune: 'B', Inverse: true}, {Rune: '←'}}
	if row := r.Text().Rows[8]; len(row) != 80 || !slices.Equal(row[:3], want) {
		t.Errorf("row 8 is %v", row)
	}
}

func TestAKnownToneIsHeardAtItsFrequency(t *testing.T) {
	square := append(bytes.Repeat([]byte{0xFF}, 128), bytes.Repeat([]byte{0x01}, 128)...)
	for name, test := range map[string]struct {
		source string
		hertz  int
	}{
		// 894,886 / 3 steps a second, each of 193 / 2^17 of the table.
		"Ensoniq": {" stz $C03E | lda #193 | sta $C03D | lda #$40 | sta $C03E | lda #$FF | sta $C03D | lda #$A0 | sta $C03E | stz $C03D", 439},
		// Half a wave is 4 + 2 + 5*200 - 1 + 3 cycles at 1.0205 MHz.
		"speaker": {" stz $C036\nclick: lda $C030 | ldx #200\nwait: dex | bne wait | bra click", 506},
	} {
		r, b := hwBoard(t, test.source)
		b.soundRAM.Write(0, square)
		voice, waves, high := b.Listen(), 0, false
		for sample := range machines.Cycle(44100) {
			r.Run(sample * chips.Second / 44100)
			_, right := voice(chips.Second / 44100)
			waves += int(chips.Flag(right > 0.1 && !high, 1))
			high = right > 0.1
		}
		if waves < test.hertz-1 || waves > test.hertz+1 {
			t.Errorf("%s: %d Hz, want %d", name, waves, test.hertz)
		}
	}
}

func TestBadSetupsAndPokesNameTheirCause(t *testing.T) {
	rom := func(size int) []machines.ROM {
		return []machines.ROM{{File: machines.File{Name: "my.rom", Data: make([]byte, size)}}}
	}
	for want, config := range map[string]machines.Config{
		"my.rom: has 32768 bytes": {ROMs: rom(32768)},
		"steps of 128K":           {ROMs: rom(rom01Size), Settings: machines.Options{"ram": {Number: 1100 << 10}}},
		"odd.po: 1000 bytes":      {ROMs: rom(rom01Size), Files: []machines.File{{Name: "odd.po", Data: make([]byte, 1000)}}},
	} {
		if _, err := Model.New(config); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, want %q", err, want)
		}
	}
	_, b := hwBoard(t, "")
	for addr, want := range map[uint32]string{0xFF0000: "in ROM", 0xC100: "in ROM", 0x0FFFFF: "no memory at $100000"} {
		if err := b.Apply(hwPoke(addr, 1, 2)); err == nil || !strings.Contains(err.Error(), want) || b.Peek(addr) == 1 {
			t.Errorf("$%06X: %v, want %q", addr, err, want)
		}
	}
}
