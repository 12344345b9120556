package probe_test

import (
	"slices"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/machinetest"
	"rollcall/machines/xl"
)

const (
	unload     = "lda #>table\n ldy #<table\n jsr PHUNLV"
	fillHATABS = "ldx #15 |@slot: lda #'*' | sta HATABS,x | lda #<PRINTV | sta HATABS+1,x | lda #>PRINTV | sta HATABS+2,x" +
		"| inx | inx | inx | cpx #36 | bcc @slot"
)

func closeQ(b bench) {
	b.OS("OPEN", text("Q:"))
	b.OS("STATUS")
	b.OS("CLOSE")
}

// offences each break a rule: by the handler's source, its peripheral's options, or what is then done.
var offences = []struct {
	rule, how string
	source    []string
	options   []string
	twice     bool // there are two such peripherals
	then      func(bench)
	after     []string // other rules that are broken first
	detail    string
}{
	{rule: "odd-handler-size", how: "to the poll", options: []string{"size=99"}, detail: "size as 99"},
	{
		rule: "odd-handler-size", how: "in the table", source: []string{".word size,", ".word 99,"},
		options: []string{"size=100"}, detail: "linkage table as 99",
	},
	{rule: "handler-larger-than-polled", how: "its image", options: []string{"size=10"}, detail: "told the poll 10"},
	{rule: "handler-larger-than-polled", how: "its claim", source: []string{".word size,", ".word 200,"}, detail: "claims 200 bytes"},
	{rule: "handler-past-memtop", how: "to the poll", options: []string{"size=0xC000"}, detail: "do not fit between MEMLO $0700"},
	{
		rule: "handler-past-memtop", how: "in the table", source: []string{".word size,", ".word $C000,"},
		after: []string{"handler-larger-than-polled"}, detail: "takes MEMLO past MEMTOP",
	},
	{rule: "handler-size-too-small", source: []string{".word size,", ".word 22,"}, detail: "MEMLO will be $0716"},
	{rule: "handler-not-contiguous", source: []string{";end", "\n.segment \"zeropage\"\n.byte 1"}, detail: "zero-page text"},
	{rule: "vector-outside-handler", source: []string{"get-1", "$23"}, detail: "the get vector of Q: leads to $0024"},
	{rule: "handler-not-entered", source: []string{"jmp PHENTV", "clc\n rts"}, detail: "nothing in HATABS"},
	{
		rule: "linkage-table-altered", how: "by the handler", source: []string{"nop ;open", "inc table+2"},
		then: func(b bench) { b.OS("OPEN", text("Q:")) }, detail: "byte 2 of the linkage table of Q:",
	},
	{rule: "linkage-table-altered", how: "by a poke", then: func(b bench) { b.poke(0x710, 0) }, detail: "a poke to $0710"},
	{rule: "handler-overwritten", then: func(b bench) { b.run("lda #$EA | sta $0718 | sta $0719") }, detail: "$0718 lands in the handler of Q:"},
	{rule: "chain-without-end", then: func(b bench) { b.run("lda #7 | sta $0713"); b.Frames(2) }, detail: "$0700 links back to $0700", after: []string{"handler-overwritten"}},
	{rule: "shared-poll-slot", options: []string{"slot=2", "addr=0x70"}, twice: true, detail: "handler1 and handler2 answer the Type 3 poll at once, on try 3"},
	{
		rule: "shared-bus-address", options: []string{"name=Q"}, twice: true,
		then: func(b bench) { b.OS("OPEN", text("Q:")) }, detail: "answer 4F 40 51 01 at once",
	},
	{rule: "hatabs-last-slot", then: func(b bench) { b.poke(0x33B, 'X', 0x30, 0xE4) }, detail: "X: is in the last slot"},
	{
		rule: "hatabs-full", then: func(b bench) { b.run("fill: " + fillHATABS + "| ldx #'X' | jsr PHENTV") },
		after: []string{"hatabs-last-slot"}, detail: "no slot left for X:",
	},
	{rule: "unlink-at-memlo", source: []string{"nop ;close", unload}, then: func(b bench) { b.OS("OPEN", text("Q:")) }, detail: "handler at $0700"},
	{
		rule: "unloaded-handler-in-use", source: []string{"close-1", "drop-1", "kept:", "drop: " + unload + "\n jmp done\nkept:"},
		options: []string{"name=Q"}, then: closeQ, detail: "slot 5 of HATABS still points to it",
	},
	{
		rule: "jmp-across-page", source: []string{"nop ;open", "jmp (pointer)", "kept:", ".res $FF - (* - table), 0\npointer: .word done\nkept:"},
		then: func(b bench) {
			call, _ := b.Prepare("OPEN", text("Q:"))
			b.Do(append(call.Setup, machines.Call{Addr: call.Entry})...)
			b.Run(b.Tap().Now() + 2000)
		},
		detail: "JMP ($07FF) takes its high byte from $0700",
	},
	{rule: "wrong-loader-vector", source: []string{"jmp PHENTV", "jsr $E489\n sec\n rts"}, detail: "the manual's PHENTV"},
	{
		rule: "provisional-without-hndlod", options: []string{"name=Q"}, detail: "HNDLOD is 0",
		then: func(b bench) {
			b.OS("OPEN", text("Q:"))
			b.run("ldx #$20 | lda #CIO_STATUS | sta ICCOM,x | jsr CIOV")
		},
	},
	{
		rule: "handler-area-too-small", options: []string{"name=Q"}, detail: "DVSTAT offers it 2",
		then: func(b bench) {
			b.OS("OPEN", text("Q:"))
			b.poke(0x2E9, 1, 2, 0, 0, 0x30)
			b.run("ldx #$20 | lda #CIO_STATUS | sta ICCOM,x | jsr CIOV")
		},
	},
}

func TestEachRuleIsReportedWhenItIsBroken(t *testing.T) {
	for _, o := range offences {
		for _, os := range []system{builtIn, original} {
			t.Run(strings.TrimSpace(o.rule+" "+o.how)+"/"+os.name, func(t *testing.T) {
				peripherals := []machines.Device{device(t, "handler", handlerWith(t, o.source...), o.options...)}
				if o.twice {
					peripherals = append(peripherals, peripherals[0])
				}
				b := os.boot(t, peripherals...)
				if o.then != nil {
					o.then(b)
				}
				rules, details := b.args(machines.KindProblem, "rule"), b.args(machines.KindProblem, "detail")
				want := append(slices.Clone(o.after), o.rule)
				expect(t, "the first problems", rules[:min(len(rules), len(want))], want)
				if len(rules) >= len(want) && !strings.Contains(details[len(want)-1], o.detail) {
					t.Errorf("%q does not say %q", details[len(want)-1], o.detail)
				}
			})
		}
	}
}

func TestEveryRuleHasAnOffence(t *testing.T) {
	tested := []string{"undocumented-entry"} // by the tests below
	for _, o := range offences {
		tested = append(tested, o.rule)
	}
	for _, rule := range xl.Model.Rules {
		if !slices.Contains(tested, rule.Name) || rule.Text == "" || rule.Source == "" {
			t.Errorf("%s lacks a test, a text or a source", rule.Name)
		}
	}
}

func TestAProblemIsLaidAtTheInstructionThatWrote(t *testing.T) {
	b := builtIn.boot(t, device(t, "handler", handlerWith(t)))
	b.run("lda #$EA | sta $0718")
	expect(t, "its PC", b.Kind(machines.KindProblem)[0].PC, 0x4002)
}

func TestAHandlerMayHaveTheOSWriteToItsMemory(t *testing.T) {
	onEachOS(t, func(t *testing.T, os system) {
		b := os.boot(t, device(t, "handler", handlerWith(t,
			"nop ;open", "inc FR0\n ldx #<number\n ldy #>number\n jsr FST0R", "kept:", "number: .res 6, 0\nkept:")))
		closeQ(b)
		b.expectNoProblem()
	})
}

func TestAJumpIntoAtarisROMAdvisesThatROM(t *testing.T) {
	for how, code := range map[string]string{"JSR to code": "20 45 C7", "JMP to a known routine": "4C BC EE", "JMP into a gap": "4C F0 FF"} {
		t.Run(how, func(t *testing.T) {
			b := builtIn.boot(t)
			b.poke(0x4000, unhex(code)...)
			b.Do(machines.SetRegister{Name: "pc", Value: 0x4000})
			b.Run(b.Tap().Now() + 20)
			details := b.args(machines.KindProblem, "detail")
			if len(details) == 0 || !strings.Contains(details[0], "undocumented address") || !strings.Contains(details[0], "--rom") {
				t.Errorf("the problems are %q", details)
			}
			if halt := b.Tap().Halt(); how == "JMP into a gap" && !strings.Contains(halt, "--rom") {
				t.Errorf("the CPU halts with %q", halt)
			}
		})
	}
}

func TestTheOriginalROMMayBeEnteredAnywhere(t *testing.T) {
	b := original.boot(t)
	b.run("ldx #'X' | lda #>PRINTV | ldy #<PRINTV | jsr $EEBC")
	b.expectNoProblem()
}

func TestTheSamplesRaiseNoAlarm(t *testing.T) {
	for _, variant := range []string{"shipped", "spec"} {
		t.Run(variant, func(t *testing.T) {
			b := builtIn.powerOn(t, machines.Config{Samples: true, Settings: machines.Options{"firmware": {Text: variant}}})
			b.Await("READY", 400)
			b.Type("WRITE Z:12:00:00\nWRITE B:A\nUNLOAD\nWRITE B:B\n")
			b.Frames(400)
			b.Do(machines.Reset{})
			b.Frames(30)
			expect(t, "the chain", b.cells("chain", "name"), []string{"Z", "B"})
			b.expectNoProblem()
		})
	}
}

func TestBASICAndADOSRaiseNoAlarm(t *testing.T) {
	onEachOS(t, func(t *testing.T, os system) {
		b := os.powerOn(t, machines.Config{ROMs: []machines.ROM{{File: machinetest.Outside(t, "xl/boot1.rom")}}})
		b.Await("READY", 900)
		b.Type("PRINT SIN(1)*2^3;STR$(LOG(9))\n")
		b.Await("6.73", 400)
		expect(t, "the option byte", b.cells("cartridge", "meaning")[2], "boots the disk, is started")
		b.expectNoProblem()

		b = os.powerOn(t, machines.Config{Files: []machines.File{machinetest.Outside(t, "xl/BW-DOS 1.30 A.atr")}})
		b.Await("D1:", 2000)
		b.Type("DIR\n")
		b.Await("FREE", 2000)
		if !slices.Contains(b.args("handler.call", "name"), "D") {
			t.Error("no call of D: was seen")
		}
		b.expectNoProblem()
	})
}
