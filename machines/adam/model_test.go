package adam

import (
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/machinetest"
)

func hwAssemble(t testing.TB, format, source string) machines.File {
	t.Helper()
	return machinetest.Assemble(t, Model.Assemble, "test.s", format, strings.ReplaceAll(" "+source, " / ", "\n "))
}

// hwOriginal has Coleco's ROMs, and some of other people's files.
func hwOriginal(t testing.TB, files ...string) (config machines.Config) {
	for _, name := range []string{"EOS", "OS7", "WP"} {
		config.ROMs = append(config.ROMs, machines.ROM{File: machinetest.Outside(t, "adam/"+name+".rom")})
	}
	for _, name := range files {
		config.Files = append(config.Files, machinetest.Outside(t, "adam/"+name))
	}
	return config
}

const hwSmartBASIC = "SmartBASIC_MIB3_Patched.DSK"

func TestTheADAMKeepsTheContract(t *testing.T) {
	const source = "org $100 / ld a,$4E / out (70),a / ld a,$3F / out (70),a / ld a,$27 / out (71),a / " +
		"again: in a,(68) / out ($40),a / out ($BE),a / ld a,4 / ld bc,0 / ld de,9 / ld hl,$100 / call $FCF6 / jr again"
	machinetest.Conform(t, Model, machines.Config{
		Files: []machines.File{hwAssemble(t, "", source)},
		Devices: []machines.Device{
			hwDevice(t, "serial,in=hello").Device, hwDevice(t, "parallel,out=paper").Device, hwDevice(t, "ide,size=64K").Device,
		},
	}, 240, machines.KeysFor("keys"), machines.Keys{{Name: "pad5"}}, hwFault("disk1", "checksum", hwAny, 1), hwDevice(t, "clock"))
}

func TestAProgramBootsFromTapePastADiskThatOnlyHoldsFiles(t *testing.T) {
	for name, config := range map[string]func(testing.TB, ...string) machines.Config{
		"built-in": func(testing.TB, ...string) machines.Config { return machines.Config{} }, "original": hwOriginal,
	} {
		t.Run(name, func(t *testing.T) {
			c := config(t)
			c.Files = []machines.File{
				{Name: "notes.txt", Data: []byte("hello")}, hwAssemble(t, "ddp", "org $2000 / ds 3000,0 / start: jr start / end start"),
			}
			r := machinetest.Build(t, Model, c)
			r.Until("program", 1000, func() bool { return r.Register("pc") == r.Symbol("start") })
			notes, err := machines.GetFile(r.Machine.(machines.Storage), "disk2", "NOTES")
			if r.Register("b") != 8 || string(notes) != "hello" {
				t.Errorf("B is %d; read %q, %v", r.Register("b"), notes, err)
			}
		})
	}
}

func TestTheOriginalROMsReachTheTypewriterAndSmartWriter(t *testing.T) {
	config := hwOriginal(t)
	config.Devices = []machines.Device{hwDevice(t, "printer,out=paper").Device}
	r := machinetest.Build(t, Model, config)
	r.Await("ELECTRONIC TYPEWRITER", 300)
	r.Type("Dear Sir")
	if r.Await("Dear Sir", 100); !strings.Contains(string(r.Outputs["paper"]), "Dear Si") {
		t.Errorf("the paper has %q", r.Outputs["paper"])
	}
	r.Type("\x1B")
	r.Await("HI-LITE", 300)
}

func TestSmartBASICComputesListsAndSavesAFileThatWeCanRead(t *testing.T) {
	r := machinetest.Build(t, Model, hwOriginal(t, hwSmartBASIC))
	r.Do(machines.Put{Drive: "disk1", Name: "OURS", Data: []byte("10 PRINT 6*7\r")})
	r.Await("]", 1500)
	r.Type("RUN OURS\n")
	r.Await("42", 600)
	r.Type("SAVE THEIRS\n")
	r.Frames(900)
	r.Type("CATALOG\n")
	r.Await("121 Blocks Free", 600)
	if text, err := machines.GetFile(r.Machine.(machines.Storage), "disk1", "THEIRS"); !strings.HasSuffix(string(text), " 6*7\r") {
		t.Errorf("read %q, %v", text, err)
	}
}

func TestTheMIB3sExpansionROMStartsSmartBASICFromItsMenu(t *testing.T) {
	r := machinetest.Build(t, Model, hwOriginal(t, "MIB238_smartbasic11_exrom_v5a_27256.bin"))
	r.Await("1. RUN SMARTBASIC", 200)
	r.Type("1")
	r.Frames(600)
	r.Type("PRINT 6*7\n")
	r.Await("42", 300)
}

// Its boot block reads ahead into what becomes its screen, and the end of that shows after a scroll.
func TestTDOSListsItsDiskOnACleanScreen(t *testing.T) {
	r := machinetest.Build(t, Model, hwOriginal(t, "MIB238 T-DOS Utilities.dsk"))
	r.Await("A0>", 1000)
	r.Type("dir\n")
	r.Await("12 files", 600)
	if r.Frames(60); strings.Join(r.Text().Lines()[13:21], "") != "" {
		t.Errorf("the screen shows:\n%s", strings.Join(r.Text().Lines(), "\n"))
	}
}

func TestTeletermExchangesBytesOverThe2681(t *testing.T) {
	config := hwOriginal(t, "teletermv7.dsk")
	config.Devices = []machines.Device{hwDevice(t, "serial,port=24").Device}
	r := machinetest.Build(t, Model, config)
	r.Await("WC: TERMINAL", 2000)
	r.Do(machines.Keys{{Name: "wildcard"}})
	r.Frames(200)
	r.Do(hwDevice(t, "serial,port=24,in=from afar,out=sent"))
	r.Type("ATI\n")
	r.Await("from afar", 100)
	r.Until("ATI at the far end", 100, func() bool { return string(r.Outputs["sent"]) == "ATI\r" })
}

func TestADAMLinkDialsAndTalksOverThe2651(t *testing.T) {
	config := hwOriginal(t, "ADAMLink V.dsk")
	config.Devices = []machines.Device{hwDevice(t, "serial,port=68,out=sent").Device}
	r := machinetest.Build(t, Model, config)
	r.Await("HANGUP", 2000)
	r.Do(machines.Keys{{Name: "f1"}})
	r.Await("TELEPHONE NUMBER", 200)
	r.Do(machines.KeysFor("555"), machines.Keys{{Name: "f6"}})
	r.Until("dialling", 300, func() bool { return string(r.Outputs["sent"]) == "ATDT555\r" })
	r.Frames(200) // it throws away the echo of its command
	r.Do(hwDevice(t, "serial,port=68,in=CONNECT\r\nfrom afar"))
	r.Await("from afar", 600)
}

// hwBusyLoop sums and copies memory, with calls and indexing, and never waits.
const hwBusyLoop = "org $100 / again: ld hl,$1000 / ld ix,$2000 / ld b,0 / next: call add_one / ld (ix+1),a / inc ix / djnz next / " +
	"ld de,$3000 / ld c,40 / ldir / jr again / add_one: push bc / add a,(hl) / rla / inc hl / pop bc / ret"

func TestTheRunLoopDoesNotAllocate(t *testing.T) {
	r, _ := hwSynchronised(t)
	r.board.Connect(nil, nil)
	r.readTwice(hwDisk1, 0)
	if n := testing.AllocsPerRun(5, func() { r.board.store(hwDCB, hwRead); r.Frames(15) }); n != 0 || r.Peek(hwDCB) != hwGood {
		t.Errorf("%g allocations for a block, with result $%02X", n, r.Peek(hwDCB))
	}
}

func hwBenchmark(b *testing.B, config machines.Config, inputs ...machines.Input) {
	r := machinetest.Build(b, Model, config)
	r.Tap().Observe(machines.Unobserved{})
	r.Do(inputs...)
	r.Frames(1500)
	machinetest.Benchmark(b, r.Machine)
}

func BenchmarkIdle(b *testing.B) { hwBenchmark(b, machines.Config{}) }

func BenchmarkBusy(b *testing.B) {
	hwBenchmark(b, machines.Config{Files: []machines.File{hwAssemble(b, "", hwBusyLoop)}})
}

func BenchmarkTypewriter(b *testing.B) { hwBenchmark(b, hwOriginal(b)) }

func BenchmarkSmartBASIC(b *testing.B) {
	hwBenchmark(b, hwOriginal(b, hwSmartBASIC),
		machines.Put{Drive: "disk1", Name: "HELLO", Data: []byte("10 FOR i = 1 TO 1E8: a = SQR(i)*SIN(i): NEXT\r")})
}
