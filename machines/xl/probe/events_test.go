package probe_test

import (
	"fmt"
	"slices"
	"testing"

	"rollcall/machines"
	"rollcall/machines/machinetest"
	"rollcall/machines/xl"
)

func TestTheMachineKeepsTheContractWithItsProbe(t *testing.T) {
	machinetest.Conform(t, xl.Model, machines.Config{Samples: true}, 320, machines.KeysFor("WRITE B:A\n"))
}

func TestTheWorkedExampleLoadsToTheSameImageOnEveryOS(t *testing.T) {
	onEachOS(t, func(t *testing.T, os system) {
		b := os.boot(t, device(t, "handler", workedExample, "slot=3", "addr=0x70"))
		want := unhex(`21 07 21 07 1E 07 21 07 21 07 21 07 4C 16 07 80 28 00 00 00
		               00 00 A2 5A A9 07 A0 00 4C 86 E4 AD 25 07 A0 01 60 5A 25 07`)
		if os == altirra {
			want[15] = 0x7F // it does not complement the checksum
		}
		expect(t, "the image", b.Bytes(0x700, 0x28), want)
		expect(t, "HATABS", b.cells("hatabs", "name"), []string{"P", "C", "E", "S", "K", "Z"})
		chain, _ := b.View("chain")
		expect(t, "the chain", fmt.Sprint(chain), "[address=$0700 name=Z size=40 valid=yes next=$0000 note=Type 3, from $70]")
		expect(t, "placements", b.Tap().Placements(), []machines.Placement{{Program: "z", Section: "code", Addr: 0x700, Size: 0x28}})
		for _, label := range []machines.Label{{Name: "Z.get", Addr: 0x71F}, {Name: "Z.init", Addr: 0x716}} {
			if !slices.ContainsFunc(b.Tap().Labels(), func(l machines.Label) bool { return l.Name == label.Name && l.Addr == label.Addr }) {
				t.Errorf("no label %s at $%04X", label.Name, label.Addr)
			}
		}
		b.expectNoProblem()
	})
}

func TestThePowerOnPollIsTheSameStoryOnOurOSAndAtaris(t *testing.T) {
	for _, os := range []system{builtIn, original} {
		t.Run(os.name, func(t *testing.T) {
			b := os.boot(t, device(t, "handler", workedExample, "slot=3", "addr=0x70"))
			reset := slices.IndexFunc(b.Events, func(e machines.Event) bool { return e.Args.Text("type") == "reset" })
			expect(t, "the calls", b.story(machines.EventID(reset), "sio.command"), []string{
				"Poll Reset -> no reply in 28 tries",
				"Type 3 poll -> answered on try 4: 40 bytes at device $70",
				"handler from $70 to $0700 (z.rel) -> 40 bytes from 1 block",
				"  block 0 from $70 -> 128 bytes",
				"  chain: $0700 added -> size 40",
				"Z: init -> ok",
				"  hatabs: Z added -> $0700",
				"Type 3 poll -> no reply in 28 tries",
			})
			var frames []string
			for _, e := range b.Events[reset:] {
				if a := e.Args; e.Kind == "sio.command" {
					frames = append(frames, fmt.Sprintf("%s %02X %02X %02X %02X %s",
						e.Class, a.Int("dev"), a.Int("cmd"), a.Int("aux1"), a.Int("aux2"), e.Result.Text("reply")))
				}
			}
			expect(t, "the frames", frames, slices.Concat(
				slices.Repeat([]string{"poll 4F 40 4F 4F none"}, 28), slices.Repeat([]string{"poll 4F 40 00 00 none"}, 3),
				[]string{"poll 4F 40 00 00 ack", "load 70 26 00 00 ack"}, slices.Repeat([]string{"poll 4F 40 00 00 none"}, 28)))
		})
	}
}

func TestRoutinesThatShareTheirCodeAreToldApart(t *testing.T) {
	onEachOS(t, func(t *testing.T, os system) {
		b := os.boot(t, device(t, "handler", workedExample))
		before := b.Tap().LastEvent()
		b.OS("OPEN", text("Z:"))
		b.OS("GET", machines.Dec(2).As("length"))
		b.OS("PUT", text("A\u009B"))
		b.OS("STATUS")
		b.OS("XIO", machines.Dec(0x29).As("cmd"))
		b.OS("CLOSE")
		expect(t, "the calls", b.story(before), []string{
			"CIO #2 OPEN Z: to read and write -> ok", "  Z: open -> ok",
			`CIO #2 GET BYTES Z: -> "ZZ", 2 bytes`, "  Z: get -> 'Z'", "  Z: get -> 'Z'",
			`CIO #2 PUT BYTES Z: "A" -> 2 bytes`, "  Z: put 'A' -> ok", "  Z: put EOL -> ok",
			"CIO #2 STATUS Z: -> ok", "  Z: status -> ok",
			"CIO #2 command $29 Z: -> ok", "  Z: special -> ok",
			"CIO #2 CLOSE Z: -> ok", "  Z: close -> ok",
		})
	})
}

// Over many frames, vertical blanks fall between every two instructions of the dispatch.
func TestInterruptsNeitherHideACallNorMakeOneUp(t *testing.T) {
	const bytes = 0x3000
	onEachOS(t, func(t *testing.T, os system) {
		b := os.boot(t, device(t, "handler", handlerWith(t)))
		b.OS("OPEN", text("Q:"))
		before := len(b.Kind("handler.call"))
		for range 3 {
			b.OS("GET", machines.Dec(bytes).As("length"), machines.Dec(0x4000).As("buffer"))
		}
		entries := b.args("handler.call", "entry")[before:]
		expect(t, "calls", len(entries), 3*bytes)
		expect(t, "their entries", slices.Compact(entries), []string{"get"})
	})
}

func TestAWriteThroughICPTLIsACallWithNoCIO(t *testing.T) {
	b := builtIn.boot(t, device(t, "handler", workedExample))
	b.OS("OPEN", text("Z:"))
	before := b.Tap().LastEvent()
	b.run("ldx #$20 | lda ICPTH,x | pha | lda ICPTL,x | pha | lda #'!'")
	expect(t, "the calls", b.story(before), []string{"Z: put '!' -> ok"})
}

func TestALoadOnDemandLiesInsideTheCallThatNeedsIt(t *testing.T) {
	for _, os := range []system{builtIn, original} {
		t.Run(os.name, func(t *testing.T) {
			b := os.boot(t, device(t, "handler", workedExample, "name=Z", "addr=0x70"))
			before := b.Tap().LastEvent()
			b.OS("OPEN", text("Z2:"))
			expect(t, "IOCB 2", b.cells("iocbs", "ichid")[2], "$7F")
			b.OS("GET", machines.Dec(0x1FE0).As("area"))
			expect(t, "the calls", b.story(before, "sio.command", machines.KindTableChange), []string{
				"CIO #2 OPEN Z2: to read and write -> open provisionally",
				"  Type 4 poll for Z2: -> answered on try 1: 40 bytes at device $70",
				"CIO #2 GET BYTES Z: -> 'Z', 1 byte",
				"  handler from $70 to $1FE0 (z.rel) -> 40 bytes from 1 block",
				"    block 0 from $70 -> 128 bytes",
				"  Z: init -> ok", "  Z: open -> ok", "  Z: get -> 'Z'",
			})
			expect(t, "checksum and size", b.Bytes(0x1FE0+15, 3), []byte{0xD9, 0, 0})
			b.expectNoProblem()
		})
	}
}

func TestRESETTakesAHandlerOutOfHATABSAndItsInitPutsItBack(t *testing.T) {
	onEachOS(t, func(t *testing.T, os system) {
		b := os.boot(t, device(t, "handler", workedExample))
		before := b.Tap().LastEvent()
		b.pressReset()
		story := b.story(before)
		if !slices.Contains(story, "hatabs: Z removed -> $0700") {
			t.Errorf("Z: was not seen to go: %q", story)
		}
		expect(t, "the end", story[len(story)-2:], []string{"Z: init -> ok", "  hatabs: Z added -> $0700"})
		b.expectNoProblem()
	})
}

func TestAJumpToCOLDSVAbandonsCallsAndRaisesNoAlarm(t *testing.T) {
	onEachOS(t, func(t *testing.T, os system) {
		b := os.boot(t, device(t, "handler", handlerWith(t, "nop ;open", "jmp COLDSV")))
		call, _ := b.Prepare("OPEN", text("Q:"))
		b.Do(append(call.Setup, machines.Call{Addr: call.Entry})...)
		open := b.Tap().LastEvent()
		b.idle()
		expect(t, "the OPEN", b.Events[open-1].Status, machines.Abandoned)
		expect(t, "the chain", b.cells("chain", "name"), []string{"Q"})
		b.expectNoProblem()
	})
}

func TestAnEntryWrittenByHandIsOneChangeAndNamesTheInit(t *testing.T) {
	b := builtIn.boot(t, device(t, "handler", handlerWith(t, "jmp PHENTV", "stx HATABS+15\n sty HATABS+16\n sta HATABS+17\n clc\n rts")))
	story := b.story(0, "sio.command", "sio.call")
	expect(t, "the end", story[len(story)-2:], []string{"Q: init -> ok", "  hatabs: Q added -> $0700"})
}

func TestAChangeByCodeThatNeverReturnsIsReportedAtAVerticalBlank(t *testing.T) {
	b := builtIn.boot(t)
	before := b.Tap().LastEvent()
	b.poke(0x4000, unhex("A9 4C  8D 1A 03  4C 05 40")...) // P: becomes L:
	b.Do(machines.SetRegister{Name: "pc", Value: 0x4000})
	b.Frames(3)
	expect(t, "the events", b.story(before), []string{"hatabs: P removed -> $E430", "hatabs: L added -> $E430"})
}

func TestTheOlderPollsAreNamedAndTheirHandlersPlaced(t *testing.T) {
	for kind, want := range map[string]string{"type0": "Type 0 poll: D1: status", "type1": "Type 1 poll"} {
		t.Run(kind, func(t *testing.T) {
			b := builtIn.powerOn(t, machines.Config{Devices: []machines.Device{device(t, kind, workedExample)}})
			b.Await("READY", 600)
			if story := b.story(0, "sio.command"); !slices.Contains(story, want+" -> answered on try 26") {
				t.Errorf("no such poll in %q", story)
			}
			expect(t, "the table's place", machines.Hex16(b.Tap().Placements()[0].Addr).String(), b.cells("hatabs", "table")[5])
			b.expectNoProblem()
		})
	}
}

func TestAnOSCallIsRefusedWhenItCannotBeMade(t *testing.T) {
	b := builtIn.hosting(t)
	refusal := func(name string, args ...machines.Field) string {
		_, err := b.Prepare(name, args...)
		return fmt.Sprint(err)
	}
	expect(t, "at power-on", refusal("CLOSE"), "the OS has not started yet; let the machine run first")
	b.Frames(60)
	expect(t, "during the poll", refusal("CLOSE"), "SIO is in the midst of a call; let the machine run on")
	b.idle()
	expect(t, "a bad IOCB", refusal("CLOSE", machines.Dec(8).As("iocb")), "there is no IOCB 8; they run from 0 to 7")
	expect(t, "a long read", refusal("GET", machines.Dec(999).As("length")),
		"there is room for 254 bytes; for more, name some free memory with buffer=")
}

func TestSIOByNameWritesASectorAndReadsItBack(t *testing.T) {
	b := builtIn.boot(t)
	sector := func(command byte) []machines.Field {
		return machines.Fields{machines.Dec(0x31).As("dev"), machines.Dec(command).As("cmd"), machines.Dec(9).As("aux1"), machines.Dec(128).As("length")}
	}
	before := b.Tap().LastEvent()
	b.OS("SIO", append(sector('P'), machines.Text("HELLO").As("data"))...)
	b.poke(0x480, make([]byte, 5)...)
	_, data := b.OS("SIO", sector('R')...)
	expect(t, "the data", string(data[:6]), "HELLO\x00")
	expect(t, "the calls", b.story(before), []string{
		"D1: write sector 9 -> 128 bytes", "  31 50 09 00  D1: write sector 9 -> ACK from d1",
		"D1: read sector 9 -> 128 bytes", "  31 52 09 00  D1: read sector 9 -> ACK from d1",
	})
}

func BenchmarkColdStartWithTheSamples(b *testing.B) {
	m, err := xl.Model.New(machines.Config{Samples: true})
	if err != nil {
		b.Fatal(err)
	}
	const frames = 240
	b.ReportAllocs()
	for b.Loop() {
		_ = m.Apply(machines.Reset{Cold: true})
		m.Run(m.Tap().Now() + frames*m.Clock().PerFrame)
	}
	b.ReportMetric(float64(frames*b.N)/b.Elapsed().Seconds(), "frames/s")
}
