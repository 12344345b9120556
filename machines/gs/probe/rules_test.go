package probe_test

import (
	"slices"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/gs"
	"rollcall/machines/machinetest"
)

// use makes each call of the test driver, lets its handler run, and shuts it down.
func use(p rig) {
	for _, call := range []struct {
		name   string
		frames int
		args   []machines.Value
	}{
		{"DStatus", 2, []machines.Value{testDevice}},
		{"DRead", 2, []machines.Value{testDevice}},
		{"DControl", 40, []machines.Value{testDevice, machines.Dec(0)}},
		{"OSShutdown", 10, nil},
	} {
		if len(p.problems()) == 0 {
			p.Until("free system", 600, func() bool {
				_, err := p.prepare("Null")
				return err == nil || len(p.problems()) > 0
			})
		}
		if len(p.problems()) == 0 {
			p.begin(call.frames, call.name, call.args...)
		}
	}
}

const delay = "ldy #8 |@outer: ldx #$4000 |@inner: dex | bne @inner | dey | bne @outer"

// flaws each break one rule. culprit is the opcode of the instruction to blame, or -1 for data.
var flaws = []struct {
	rule, old, flaw, detail string
	culprit                 int
}{
	{"bad-header", "dib - header, 1,", "$4000, 1,", "first DIB at offset $4000", -1},
	{"bad-header", "dib - header, 1,", "dib - header, 3,", "counts 3 devices", -1},
	{"bad-configuration-list", "2, 7, 2, 9", "2, 7, 4, 9", "default list of the same length", -1},
	{"bad-configuration-list", "2, 7, 2, 9", "1, 7, 2, 9", "odd length", -1},
	{"bad-dib", `"TEST"`, `".test"`, `should be "TEST"`, 0x6B},
	{"bad-dib", "SLOT_NONE", "$0070", "reserved bits", 0x6B},
	{"bad-dib", "DEVICE_BLOCKS + ", "", "character device, but has 8 blocks", 0x6B},
	{"bad-dib", "device_block 0, entry", "device_block 0, entry - header", "relocation", -1},
	{"bad-dib", "device_block 0,", "device_block dib,", "circle", -1},
	{"return-mode", "nop ;leave", "sep #FLAG_X", "8-bit index registers", 0x6B},
	{"return-mode", "nop ;read", "sed", "decimal mode on", 0x6B},
	{"return-mode", "nop ;leave", "ldx callNum | beq @fine | sec | xce |@fine:", "emulation mode", 0x6B},
	{"return-mode", "        ax8\n", "", "a 16-bit accumulator", 0x6B},
	{"return-stack", "nop ;leave", "ldx callNum | beq @fine | phx |@fine:", "2 bytes left on the stack", 0x6B},
	{"return-stack", "nop ;leave", "ldx callNum | beq @fine | plb |@fine:", "1 byte too many", 0x6B},
	{"return-stack", "nop ;leave", "ldx callNum | beq @fine | rts |@fine:", "with an RTS", 0x60},
	{"return-register", "nop ;read", "pea $1200 | pld", "D = $1200", 0x6B},
	{"carry-disagrees", "nop ;read", "lda #drvrIOError | clc | rts", "carry clear, but $0027", 0x6B},
	{"carry-disagrees", "nop ;read", "lda #0 | sec | rts", "no error in A", 0x6B},
	{"error-high-byte", "nop ;read", "fail $0127", "$0127", 0x6B},
	{"direct-page-changed", "nop ;read", "inc $40", "offset $40", 0xE6},
	{"direct-page-absolute", "nop ;read", "lda f:$BD00 + requestCount", "offset $08", 0xAF},
	{"transfer-past-request", "nop ;read", "inc transferCount", "counts 513 bytes", 0x6B},
	{"short-transfer", "nop ;read", "stz transferCount", "counts 0 bytes of 512", 0x6B},
	{"write-past-buffer", "nop ;read", "ldy #511 | sta [bufferPtr],y", "buffer of 512 bytes", 0x97},
	{"write-past-buffer", "nop ;status", "push_value dib | push_long bufferPtr | push_value 8 | pea MOVE_COPY | jsl MOVE_INFO", "buffer of 6 bytes", 0x22},
	{"status-returns-switched", "nop ;status", "fail drvrDiskSwitch", "disk switched", 0x6B},
	{"switch-not-announced", "lda #STATUS_ONLINE", "lda #STATUS_ONLINE + STATUS_SWITCHED", "SET_DISKSW", 0x6B},
	{"gsos-call-from-driver", "nop ;read", "gsos Null, nothing", "TEST calls Null", 0x22},
	{"gsos-call-from-handler", "nop ;interrupt", "gsos Null, nothing", "quarter-second interrupt handler calls Null", 0x22},
	{"handler-enables-interrupts", "nop ;interrupt", "cli | sei", "enables interrupts", 0x58},
	{"handler-enables-interrupts", "nop ;interrupt", "pea 0 | plp | plp", "enables interrupts", -1},
	{"handler-too-slow", "nop ;interrupt", delay, "quarter of a second", -1},
	{"handler-still-bound", "gsos UnbindInt, unbinding", "nop", "TEST has shut down", 0x6B},
	{"handler-still-bound", "nop ;startup", "fail drvrNoDevice", "refused to start", -1},
	{"signal-queue-overflow", "nop ;control", ".repeat 17 | jsr announce | .endrepeat", "16 are waiting", 0x22},
	{"two-signals-in-one-interrupt", "nop ;interrupt", "jsr announce | jsr announce", "second signal", 0x22},
}

func TestADriverThatKeepsTheRulesHasNoProblems(t *testing.T) {
	p := atShell(t, flawed(t, "nop ;interrupt", "jsr announce"))
	use(p)
	p.expect("problems", strings.Join(p.problems(), "\n"), "")
	p.expectIn("the trace", p.told(1), "quarter-second interrupt", "signal of priority", ".TEST Shutdown: ok")
}

func TestEachRuleCatchesADriverThatBreaksIt(t *testing.T) {
	untested := slices.Clone(gs.Model.Rules)
	tested := func(rule string) {
		untested = slices.DeleteFunc(untested, func(r machines.Rule) bool { return r.Name == rule })
	}
	for _, c := range flaws {
		tested(c.rule)
		t.Run(c.rule, func(t *testing.T) {
			file := flawed(t, c.old, c.flaw)
			file.Name += "#bb0101" // which its contents may no longer tell
			p := atShell(t, file)
			use(p)
			p.expectFirstProblem(c.rule, c.detail, c.culprit)
		})
	}
	tested("bad-sib")
	t.Run("bad-sib", func(t *testing.T) {
		file := assemble(t, "chip.s", " .dword $1234 | .word $7F00, $1000 | .dword 0, 0")
		file.Name += "#bb0140"
		atShell(t, file).expectFirstProblem("bad-sib", "$001234", -1)
	})
	if len(untested) > 0 {
		t.Errorf("no driver breaks %v", untested)
	}
}

func TestTheRulesHoldOnSystem6Too(t *testing.T) {
	rom, system := machinetest.Outside(t, "gs/rom03.rom"), machinetest.Outside(t, "gs/System.Disk.po")
	for _, c := range flaws {
		t.Run(c.rule, func(t *testing.T) {
			file := flawed(t, c.old, c.flaw)
			file.Name += "#bb0101"
			p := rig{machinetest.Build(t, gs.Model, machines.Config{
				ROMs: []machines.ROM{{File: rom}}, Files: []machines.File{file},
				Devices: []machines.Device{{Kind: "harddisk", Options: machines.Options{"file": {File: system}}}},
			}), t}
			p.Until("free system", 1500, func() bool {
				_, err := p.prepare("Null")
				return len(p.problems()) > 0 || p.Frame() > 600 && err == nil && p.Register("p")&0x04 == 0
			})
			use(p)
			p.expectFirstProblem(c.rule, c.detail, c.culprit)
		})
	}
}

func (p rig) expectFirstProblem(rule, detail string, culprit int) {
	p.t.Helper()
	problems := p.problems()
	if len(problems) == 0 || !strings.HasPrefix(problems[0], rule+":") || !strings.Contains(problems[0], detail) {
		p.t.Fatalf("the problems are %q, and the first should say %q", problems, detail)
	}
	if pc := p.Kind(machines.KindProblem)[0].PC; culprit >= 0 && int(p.Peek(pc)) != culprit {
		p.t.Errorf("it blames the opcode $%02X at $%06X, not $%02X", p.Peek(pc), pc, culprit)
	}
}

// haltWatcher stops the machine at a halt, which may pass with the next instruction.
type haltWatcher struct {
	machines.Unobserved
	tap *machines.Tap
}

func (w haltWatcher) Settle(uint32, bool) bool {
	if w.tap.Halt() != "" {
		w.tap.Stop()
	}
	return false
}

// haltOf makes a call, and returns why the machine halts in it.
func (p rig) haltOf(name string, given ...machines.Value) string {
	p.Tap().Observe(haltWatcher{tap: p.Tap()})
	p.begin(31*60, name, given...)
	return p.Tap().Halt()
}

func TestADriverThatCrashesOrHangsStopsTheMachineInsideItsCall(t *testing.T) {
	for flaw, want := range map[string]string{
		"brk 0":                       "TEST has crashed: a BRK",
		"stp":                         "inside TEST",
		"sei |@hang: wai | bra @hang": ".TEST GetDeviceStatus has not returned in 30 seconds",
	} {
		p := atShell(t, flawed(t, "nop ;status", flaw))
		p.expectIn("the reason", p.haltOf("DStatus", testDevice), want)
		if open := p.Tap().OpenEvents(); len(open) == 0 || open[len(open)-1].Kind != "driver.call" {
			t.Errorf("%s: the call is over", flaw)
		}
	}
}
