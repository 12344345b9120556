package main

import (
	"fmt"
	"os"
	"sync"
	"testing"

	"rollcall/machines/machinetest"
	"rollcall/monitor/command"
	"rollcall/monitor/host"
	"rollcall/monitor/lang"
)

// workload is something for a machine to be timed on.
type workload struct {
	name, machine string
	roms, files   []string // other people's, found through ROLLCALL_OUTSIDE
	script        string   // gets it going
	spare         uint32   // 2,200 addresses that it leaves alone once it has started
	reboots       bool     // it is started again for each slice
}

// sliceFrames is the unit of work: three emulated seconds, in which the built-in systems boot.
const sliceFrames = 180

var (
	xlROMs   = []string{"xl/kernelxl.rom", "xl/boot1.rom"}
	stROMs   = []string{"st/etos256us.img"}
	adamROMs = []string{"adam/EOS.rom", "adam/OS7.rom", "adam/WP.rom"}
)

// workloads are the built-in firmware with its samples, and then the software on
// which rollcall is compared with other emulators.
var workloads = []workload{
	{name: "xl/boot", machine: "xl", spare: 0x6000, reboots: true},
	{name: "xl/idle", machine: "xl", spare: 0x6000, script: "frames 600"},
	{name: "ste/boot", machine: "ste", spare: 0x6000, reboots: true},
	{name: "ste/idle", machine: "ste", spare: 0x6000, script: "frames 600"},
	{name: "ste/churn", machine: "ste", spare: 0xC0000, script: "load churn.s; reset cold; frames 600"},
	{name: "gs/boot", machine: "gs", spare: 0x6000, reboots: true},
	{name: "gs/idle", machine: "gs", spare: 0x6000, script: "frames 600"},
	{name: "adam/boot", machine: "adam", spare: 0x6000, reboots: true},
	{name: "adam/idle", machine: "adam", spare: 0x6000, script: "frames 600"},

	{name: "xl/AltirraOS", machine: "xl", roms: xlROMs, spare: 0x6000, script: "frames 400"},
	{name: "xl/BASIC", machine: "xl", roms: xlROMs, spare: 0x6000, script: `type "1 X=SIN(X+1):GOTO 1\nRUN\n"; frames 600`},
	{
		name: "xl/game", machine: "xl", roms: xlROMs[:1], files: []string{"xl/averybreakout.xex"}, spare: 0x7000,
		script: "frames 1500; key start; frames 300",
	},
	{name: "ste/EmuTOS", machine: "ste", roms: stROMs, spare: 0x80000, script: "frames 900"},
	{name: "ste/loop", machine: "ste", roms: stROMs, spare: 0x80000, script: "load busy.s; reset cold; frames 900"},
	{name: "gs/Finder", machine: "gs", roms: []string{"gs/rom03.rom"}, files: []string{"gs/System.Disk.po"}, spare: 0x300000, script: "frames 5000"},
	{name: "adam/typewriter", machine: "adam", roms: adamROMs, spare: 0xC000, script: "frames 600"},
	{
		name: "adam/BASIC", machine: "adam", roms: adamROMs, files: []string{"adam/SmartBASIC_MIB3_Patched.DSK"}, spare: 0x9000,
		script: `frames 1500; type "1 x=SQR(ABS(SIN(x+1))):GOTO 1\nRUN\n"; frames 600`,
	},
}

// programs keep a 68000 at work: the first in a little RAM, and the second in
// every page of half a megabyte, which soon fills history's budget.
var programs = map[string]string{"busy.s": `
start:  lea buffer,a0
        move.w #255,d0
.next:  move.l (a0),d1
        add.l d0,d1
        rol.l #3,d1
        move.l d1,(a0)+
        dbra d0,.next
        bra start
        .bss
buffer: ds.l 256
`, "churn.s": `
start:  lea buffer,a0
        move.w #$7FF,d0
.next:  addq.l #1,(a0)
        lea 256(a0),a0
        dbra d0,.next
        bra start
        .bss
buffer: ds.b $80000
`}

var boundGarbage = sync.OnceFunc(host.BoundGarbage)

func eachWorkload(b *testing.B, run func(*testing.B, workload)) {
	boundGarbage() // as main does
	for _, work := range workloads {
		b.Run(work.name, func(b *testing.B) { run(b, work) })
	}
}

// start opens a machine and gets the work going. It skips the benchmark if a file is missing.
func (w workload) start(b *testing.B) *command.Interpreter {
	outside := func(name string) string { return machinetest.OutsidePath(b, name) }
	words := []string{w.machine}
	for _, rom := range w.roms {
		words = append(words, "--rom", outside(rom))
	}
	for _, file := range w.files {
		words = append(words, outside(file))
	}
	in, _ := open(b, words...)
	in.Session.Limit = 0
	b.Chdir(b.TempDir())
	for name, source := range programs {
		must(b, os.WriteFile(name, []byte(source), 0o600))
	}
	do(b, in, w.script)
	return in
}

// slice does one unit of the work, which no breakpoint may cut short.
func (w workload) slice(b *testing.B, in *command.Interpreter) {
	if w.reboots {
		do(b, in, "reset cold")
	}
	s := in.Session
	until := s.Now() + sliceFrames*s.Machine.Clock().PerFrame
	if stop, err := s.GoUntil(until); err != nil || s.Now() < until {
		b.Fatalf("stopped by %s at $%X: %v", stop.Reason, s.PC(), err)
	}
}

// runFor does a number of emulated minutes of the work.
func (w workload) runFor(b *testing.B, in *command.Interpreter, minutes int) {
	for range minutes * 3600 / sliceFrames {
		w.slice(b, in)
	}
}

func (w workload) setBreakpoints(b *testing.B, in *command.Interpreter) {
	do(b, in, fmt.Sprintf(`let at = $%X
		repeat 1000 { break at; let at = at + 2 }
		repeat 100 { watch access at; let at = at + 2 }`, w.spare))
}

func do(b *testing.B, in *command.Interpreter, text string) {
	b.Helper()
	if err := in.Run(lang.Source{Text: text}); err != nil {
		b.Fatal(err)
	}
}
