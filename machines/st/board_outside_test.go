package st

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/machinetest"
)

// hwBoot starts a board on somebody else's ROM.
func hwBoot(t testing.TB, setup Setup, rom string, inputs ...machines.Input) hwRig {
	t.Helper()
	setup.ROM = machinetest.Outside(t, "st/"+rom+".img").Data
	return hwStart(t, setup, "", inputs...)
}

func (r hwRig) awaitDesktop() {
	r.t.Helper()
	r.Until("desktop", 2000, func() bool {
		if r.Frames(20); r.Text().Shows("Memory Test") { // TOS 2 would wait for a hard disk
			r.Type(" ")
		}
		return r.Text().Shows("Desk  File  View  Options") && r.Text().Shows("TRASH")
	})
	r.Frames(60)
}

var hwSystems = map[string]Setup{"etos256us": hwSTE, "etos192us": hwST, "tos104us": hwST, "tos162us": hwSTE, "tos206us": hwSTE}

func TestOnEachDesktopTheMouseOpensAWindow(t *testing.T) {
	folder := machines.File{Name: "files", Folder: true, Entries: []machines.File{{Name: "readme.txt", Data: []byte("hello")}}}
	for rom, setup := range hwSystems {
		for _, setup.Mono = range []bool{false, true} {
			t.Run(fmt.Sprint(rom, " mono ", setup.Mono), func(t *testing.T) {
				setup.RealFloppy = setup.Mono
				r := hwBoot(t, setup, rom, machines.Load{File: folder})
				r.awaitDesktop()
				r.Do(machines.Mouse{DX: -700, DY: -500})
				r.Frames(5)
				r.Do(machines.Mouse{DX: 32, DY: 32, Left: true}, machines.Mouse{}, machines.Mouse{Left: true}, machines.Mouse{})
				r.Frames(200)
				r.Do(machines.Mouse{DX: 700})
				r.Frames(5)
				r.Await("5 bytes used in 1 item", 100)
			})
		}
	}
}

func TestEachSystemFindsAllItsMemory(t *testing.T) {
	const phystop = 0x42E
	for rom, setup := range hwSystems {
		for _, setup.RAM = range RAMSizes {
			for _, setup.STE = range []bool{true, rom == "tos162us"} {
				r := hwBoot(t, setup, rom)
				if r.Frames(200); r.long(phystop) != uint32(setup.RAM) {
					t.Errorf("%s, STE %v: it finds %d bytes of %d", rom, setup.STE, r.long(phystop), setup.RAM)
				}
			}
		}
	}
}

func TestHatarisProgramsGiveTheirExpectedOutput(t *testing.T) {
	for _, c := range []struct {
		setup                     Setup
		program, output, expected string
	}{
		{hwST, "cyccheck.prg", "RESULTS.TXT", "cycles_out.txt"},
		{hwSTE, "cyccheck.prg", "RESULTS.TXT", "cycles_out.txt"},
		{hwSTE, "blitemu.ttp", "BLITEMU.TXT", "blitter_out.txt"},
		{hwST, "buserr_b.prg", "BUSERR_B.TXT", "st_b.txt"},
		{hwST, "buserr_w.prg", "BUSERR_W.TXT", "st_w.txt"},
		{hwSTE, "buserr_b.prg", "BUSERR_B.TXT", "ste_b.txt"},
		{hwSTE, "buserr_w.prg", "BUSERR_W.TXT", "ste_w.txt"},
	} {
		r := hwBoot(t, c.setup, "etos256us", machines.Load{File: machinetest.Outside(t, "st/"+c.program)})
		r.awaitDesktop()
		want := regexp.MustCompile(`(?m)^\(.*\n`).ReplaceAll(machinetest.Outside(t, "st/"+c.expected).Data, nil)
		if got, err := machines.GetFile(r.board, "a", c.output); !bytes.Equal(got, want) {
			t.Errorf("%s against %s: %v\n%s", c.program, c.expected, err, got)
		}
	}
}

// hwToPrinter sends what is written to the console to the printer, for the programs that follow it in AUTO.
const hwToPrinter = `
	pea hook(pc)
	move.w #38,-(sp)
	trap #14
	clr.w -(sp)
	pea $200
	move.w #$31,-(sp)
	trap #1
hook: move.l $57E,$57E+2*4
	rts`

func TestHatarisCPUProgramPasses(t *testing.T) {
	r := hwBoot(t, hwSTE, "tos162us", hwCable("printer", ""),
		machines.Load{File: hwAssemble(t, "prg", hwToPrinter)}, machines.Load{File: machinetest.Outside(t, "st/int_test.tos")})
	r.awaitDesktop()
	if out := string(r.Outputs["out"]); !strings.Contains(out, "'shift 8'") || strings.Count(out, ": OK") != strings.Count(out, "Test '") {
		t.Errorf("it printed:\n%s", out)
	}
}

func TestAFullscreenProgramOpensAllFourBorders(t *testing.T) {
	r := hwBoot(t, hwSTE, "etos256us", machines.Load{File: machinetest.Outside(t, "st/flixfull.prg")})
	r.Frames(450)
	p := r.Picture()
	if row := func(y int) []byte { return p.Pix[y*p.Stride:][:4*416] }; p.Rect.Dx() < 416 || p.Rect.Dy() < 274 || !bytes.Equal(row(2), row(272)) {
		t.Errorf("the picture is %v, or its stripes are not straight", p.Rect.Size())
	}
}

// hwEchoes copies keys to the printer, slowly.
const hwEchoes = `
next: move.w #7,-(sp)
	trap #1
	move.w d0,(sp)
	move.w #5,-(sp)
	trap #1
	addq.l #4,sp
	moveq #-1,d0
slow: dbra d0,slow
	bra next`

func TestNoKeyIsLostToABootOrASlowProgram(t *testing.T) {
	text := strings.Repeat("The quick (brown) fox; ", 8)
	for rom, taken := range map[string]string{"etos256us": " ", "tos162us": ""} { // by EmuTOS's welcome screen
		r := hwBoot(t, hwSTE, rom, hwCable("printer", ""), machines.Load{File: hwAssemble(t, "prg", hwEchoes)}, machines.KeysFor(taken+text))
		if r.Frames(2000); string(r.Outputs["out"]) != text {
			t.Errorf("%s: the program got %q", rom, r.Outputs["out"])
		}
	}
}

// hwPrintsA waits first, since TOS 1.04 takes the printer to be out for its first five seconds.
const hwPrintsA = `
	move.w #300,d7
pause: move.w #37,(sp)
	trap #14
	dbra d7,pause
	move.l #$50041,(sp)
	trap #1
	clr.w (sp)
	trap #1
`

func TestEmuTOSRunsAProgramFromAHardDisk(t *testing.T) {
	program := hwAssemble(t, "prg", hwPrintsA+" dcb.w 400000,0")
	r := hwBoot(t, hwSTE, "etos256us", hwCable("printer", ""), machines.Load{File: program})
	if r.awaitDesktop(); string(r.Outputs["out"]) != "A" || !r.Text().Shows("DISK C") {
		t.Errorf("it printed %q", r.Outputs["out"])
	}
}

func TestAGEMProgramIsStartedByTheDesktop(t *testing.T) {
	program := hwAssemble(t, "prg", hwPrintsA+" dcb.w 8,0\n move.w #200,d0\n trap #2")
	for rom, setup := range hwSystems {
		r := hwBoot(t, setup, rom, hwCable("printer", ""), machines.Load{File: program})
		if r.awaitDesktop(); string(r.Outputs["out"]) != "A" {
			t.Errorf("%s: it printed %q", rom, r.Outputs["out"])
		}
	}
}

// hwFloppyCalls reads a sector, waits for a key, and then writes it and reads it. The results go to the printer.
const hwFloppyCalls = `
	moveq #8,d7
	bsr call
	move.w #7,-(sp)
	trap #1
	moveq #9,d7
	bsr call
	moveq #8,d7
	bsr call
wait: bra wait
call: move.l #$00000001,-(sp)
	move.l #$00010009,-(sp)
	clr.w -(sp)
	clr.l -(sp)
	pea $40000
	move.w d7,-(sp)
	trap #14
	move.w d0,(sp)
	move.w #5,-(sp)
	trap #1
	lea 22(sp),sp
	rts`

// The numbers are the BIOS's errors.
func TestTOSNamesEachFloppyFault(t *testing.T) {
	for kind, want := range map[machines.FaultKind][2]int8{
		{}: {0, 0}, machines.FaultProtect: {-13, 0}, machines.FaultBadBlock: {-8, -8}, machines.FaultSilence: {-2, -2},
	} {
		r := hwBoot(t, hwSTE, "etos256us", hwCable("printer", ""), machines.Load{File: hwAssemble(t, "prg", hwFloppyCalls)})
		r.Until("the first read", 1000, func() bool { return len(r.Outputs["out"]) == 1 })
		r.Do(machines.Lasting("a", kind), machines.KeysFor(" "))
		r.Until("the results", 3000, func() bool { return len(r.Outputs["out"]) == 3 })
		if out := r.Outputs["out"]; [2]int8{int8(out[1]), int8(out[2])} != want {
			t.Errorf("%s: writing gave %d and reading %d, want %d", kind.Name, int8(out[1]), int8(out[2]), want)
		}
	}
}

// hwAwaitsFile tries to open a file until it is there, and then prints A.
const hwAwaitsFile = `
again: clr.w -(sp)
	pea name(pc)
	move.w #$3D,-(sp)
	trap #1
	addq.l #8,sp
	tst.l d0
	bmi again
` + hwPrintsA + `name: dc.b "A:\\NEW.TXT",0`

func TestARunningSystemSeesAFileThatIsPutOnItsFloppy(t *testing.T) {
	for rom, setup := range hwSystems {
		r := hwBoot(t, setup, rom, hwCable("printer", ""), machines.Load{File: hwAssemble(t, "prg", hwAwaitsFile)})
		for range 8 {
			r.Frames(100)
			r.Type(" ")
		}
		before := len(r.Outputs["out"])
		r.Do(machines.Put{Drive: "a", Name: "new.txt", Data: []byte("x")})
		if r.Frames(600); before != 0 || string(r.Outputs["out"]) != "A" {
			t.Errorf("%s: it printed %q", rom, r.Outputs["out"])
		}
	}
}
