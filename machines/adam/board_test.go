package adam

import (
	"bytes"
	"strings"
	"testing"

	"rollcall/disasm/asm"
	"rollcall/disasm/isaz80"
	"rollcall/machines"
	"rollcall/machines/adam/chips"
	"rollcall/machines/machinetest"
	"rollcall/machines/state"
)

// hwRig is a bare board that runs a program of the test's own in the place of SmartWriter.
type hwRig struct {
	*machinetest.Rig
	board *Board
	t     *testing.T
}

func hwCode(t testing.TB, source string) []byte {
	t.Helper()
	object, err := asm.Assemble(isaz80.CPU, "test.s", asm.Options{ReadFile: func(string) ([]byte, error) {
		return []byte(strings.ReplaceAll(" "+source, " / ", "\n ")), nil
	}})
	if err != nil {
		t.Fatal(err)
	}
	code, _, _ := object.Raw()
	return code
}

func hwStart(t *testing.T, source string, inputs ...machines.Input) hwRig {
	t.Helper()
	board, err := NewBoard(Setup{
		WP: hwCode(t, source), EOS: bytes.Repeat([]byte{0xE0}, 0x2000), OS7: bytes.Repeat([]byte{0x07}, 0x2000), Expansion: 2,
	})
	if err != nil {
		t.Fatal(err)
	}
	r := hwRig{machinetest.NewRig(t, board), board, t}
	r.Do(inputs...)
	board.PowerOn()
	return r
}

// hwDevice is what --device makes of a text. An input file holds its own name.
func hwDevice(t testing.TB, text string) machines.Attach {
	t.Helper()
	return machines.Attach{Device: machinetest.Device(t, DeviceKinds, text, func(name string) machines.File {
		return machines.File{Name: name, Data: []byte(name)}
	})}
}

func hwLoad(name string, data []byte) machines.Load {
	return machines.Load{File: machines.File{Name: name, Data: data}}
}

func (r hwRig) in(port byte) byte { return (*cpuBus)(r.board).In(uint16(port)) }

func (r hwRig) out(port byte, values ...byte) {
	for _, value := range values {
		(*cpuBus)(r.board).Out(uint16(port), value)
	}
}

func (r hwRig) poke(addr uint32, data ...byte) { r.Do(machines.Poke{Addr: addr, Bytes: data}) }
func (r hwRig) pass(ms machines.Cycle)         { r.Run(r.Tap().Now() + ms*chips.Millisecond) }

func (r hwRig) expect(what string, got, want byte) {
	r.t.Helper()
	if got != want {
		r.t.Errorf("%s is $%02X, want $%02X", what, got, want)
	}
}

func TestThePortsMapMemoryAsTheTableSays(t *testing.T) {
	r := hwStart(t, "halt", hwLoad("game.col", []byte{0xAA, 0x55}), hwLoad("boot.rom", []byte{0x66, 0x99}))
	r.expect("the map with nothing but a cartridge", r.in(0x7F), 0x0F)
	for _, c := range []struct {
		bankMap, control byte
		want             string
	}{
		{0x0, 0, "wp wp wp ram"}, {0x0, 2, "wp wp eos ram"}, {0x1, 2, "ram ram ram ram"},
		{0x6, 0, "xram xram xram xrom"}, {0xB, 0, "os7 ram ram xram"}, {0xF, 0, "os7 ram ram cart"},
	} {
		r.out(0x7F, c.bankMap)
		r.out(0x3F, c.control)
		got := strings.Join([]string{r.Bank(0), r.Bank(0x2000), r.Bank(0x6000), r.Bank(0x8000)}, " ")
		if got != c.want || r.in(0x60) != c.bankMap || r.in(0x20) != c.control {
			t.Errorf("%+v: got %s", c, got)
		}
	}
	if got := r.Bytes(0x7FFE, 5); string(got) != "\x00\xFF\xAA\x55\xFF" || r.Apply(machines.Poke{Addr: 0x7FFF, Bytes: got}) == nil {
		t.Errorf("fresh RAM and the cartridge read % X, or a poke into ROM is taken", got)
	}
	r.Do(machines.Keys{{Name: "computer-reset"}})
	r.expect("the map after the computer's reset", r.in(0x7F), 0)
}

func TestEachBankOfExpansionRAMIsItsOwn(t *testing.T) {
	r := hwStart(t, "halt")
	r.out(0x7F, 0x0A)
	r.poke(0x9000, 1)
	r.out(0x42, 1)
	r.poke(0x9000, 2)
	r.out(0x42, 2)
	r.expect("a bank that is not there", r.Peek(0x9000), 0xFF)
	r.out(0x42, 0)
	r.expect("bank 0", r.Peek(0x9000), 1)
	r.expect("the built-in RAM", r.board.PeekRAM(0x9000), 0)
}

func TestEmptyPortsReadFF(t *testing.T) {
	r := hwStart(t, "halt")
	for port := range byte(0x20) {
		r.expect("a port from $00", r.in(port), 0xFF)
		r.expect("a port from $40", r.in(0x40+port), 0xFF)
	}
}

// hwFrames counts NMIs in E, from a HALT.
const hwFrames = "ld sp,0 / ld a,$E0 / out ($BF),a / ld a,$81 / out ($BF),a / idle: halt / jr idle / org $66 / inc e / "

func TestTheVDPGivesAnNMIOnlyOnAnEdge(t *testing.T) {
	for handler, want := range map[string]uint32{"in a,($BF) / retn": 10, "retn": 1} {
		r := hwStart(t, hwFrames+handler)
		if r.Frames(10); r.Register("e") != want || r.Frame() != 10 {
			t.Errorf("%s: %d NMIs in %d frames", handler, r.Register("e"), r.Frame())
		}
	}
}

func TestAHaltThatIsSkippedEndsAsOneThatIsStepped(t *testing.T) {
	quick, slow := hwStart(t, hwFrames+"in a,($BF) / retn"), hwStart(t, hwFrames+"in a,($BF) / retn")
	slow.Tap().MarkEvery(true)
	quick.Run(200_001)
	if slow.Run(200_001); state.Hash(quick.State()) != state.Hash(slow.State()) {
		t.Error("the states differ")
	}
}

func TestTheControllersShowTheStickOrTheKeypad(t *testing.T) {
	r := hwStart(t, "halt", machines.Joystick{Port: 2, Up: true, Left: true, Fire: true}, machines.Keys{{Name: "pad1"}})
	r.Frames(2)
	r.out(0xC0, 0)
	r.expect("stick 1", r.in(0xFC), 0x7F)
	r.expect("stick 2", r.in(0xFF), 0x36)
	r.out(0x80, 0)
	r.expect("keypad 1", r.in(0xFC), 0x7D)
	r.Frames(20)
	r.expect("keypad 1, let go", r.in(0xFC), 0x7F)
}

func TestAProgramsToneIsHeard(t *testing.T) {
	r := hwStart(t, "ld a,$8F / out ($FF),a / ld a,$07 / out ($FF),a / ld a,$90 / out ($FF),a / halt") // 127: 880.8 Hz
	r.Frames(1)
	voice, edges, last := r.board.Listen(), 0, 0.0
	for range chips.Rate / 81 {
		level, _ := voice(81)
		if level > 0 && last == 0 {
			edges++
		}
		last = level
	}
	if edges != 881 {
		t.Errorf("%d waves in a second", edges)
	}
}

func TestMistakenInputsAreNamed(t *testing.T) {
	r := hwStart(t, "halt")
	for want, in := range map[string]machines.Input{
		"did you mean wildcard":        machines.Keys{{Name: "wildcart"}},
		"has no 'é'":                   machines.KeysFor("aé"),
		"no serial card has base port": hwDevice(t, "serial,port=69"),
		"not a date":                   hwDevice(t, "clock,time=noon"),
		"whole number of 512-byte":     hwDevice(t, "ide,file=odd"),
		"odd.ddp: its 1025 bytes":      hwLoad("odd.ddp", make([]byte, 1025)),
		"bank-switched":                hwLoad("mega.col", make([]byte, 0x20000)),
		"does not fit on a disk":       hwLoad("huge", make([]byte, 2<<20)),
		"the ADAM has disk1,":          machines.Eject{Drive: "d1"},
		"disk1 is empty":               machines.Put{Drive: "disk1"},
		"nothing is called modem":      machines.Detach{Name: "modem"},
	} {
		before := state.Hash(r.State())
		if err := r.Apply(in); err == nil || !strings.Contains(err.Error(), want) || state.Hash(r.State()) != before {
			t.Errorf("got %v, or the state has changed; want %q", err, want)
		}
	}
}

func TestADumpOfTheWholeEOSChipIsCutToItsFirstHalf(t *testing.T) {
	chip := make([]byte, 0x4000)
	copy(chip[0x1C30:], bytes.Repeat([]byte{0xC3, 0x00, 0xE0}, 101))
	m, err := Model.New(machines.Config{ROMs: []machines.ROM{{File: machines.File{Name: "chip.bin", Data: chip}}}})
	if err != nil || !bytes.Equal(m.(*Machine).Setup().EOS, chip[:0x2000]) {
		t.Error("it is not:", err)
	}
}

func TestADamagedSnapshotHaltsTheMachine(t *testing.T) {
	for part, damage := range map[string]func(*Board){
		"memory":         func(b *Board) { b.ram = state.NewMemory(256) },
		"video chip":     func(b *Board) { b.vdp.VRAM = state.Memory{} },
		"ADAMnet master": func(b *Board) { b.net.Master.Request.Command, b.net.Master.Step = 4, 9 },
		"cards":          func(b *Board) { b.cards.DUART.Channels[0].ArrivesAt = -1 << 60 },
	} {
		r := hwStart(t, "jr $")
		damage(r.board)
		r.Restored()
		if r.Frames(1); !strings.Contains(r.Tap().Halt(), part) {
			t.Errorf("%s: got %q", part, r.Tap().Halt())
		}
	}
}
