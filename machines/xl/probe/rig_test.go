package probe_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rollcall/machines"
	"rollcall/machines/machinetest"
	"rollcall/machines/xl"
)

// workedExample is a Z: handler whose GET returns $5A. Its stream, and what the
// tests expect of it, were recorded from Atari's OS in another emulator.
var workedExample = machines.File{Name: "z.rel", Data: unhex(`
	00 2A 00 00   21 00 21 00 1E 00 21 00 21 00 21 00 4C 16 00 00 28 00 00 00
	              00 00 A2 5A A9 00 A0 00 4C 86 E4 AD 25 00 A0 01 60 5A 25 00
	06 08 00 02 04 06 08 0A 0D 20   02 02 1B 26   08 04 19 00 27 25   0B 00 00 00`)}

// soundHandler keeps every rule. Tests spoil it by replacing parts of its text.
const soundHandler = `
        .include "xl.inc"
table:  .word open-1, close-1, get-1, put-1, done-1, done-1
        jmp init
        .byte 0
        .word size, 0, 0
init:   ldx #'Q'
        lda #>table
        ldy #<table
        jmp PHENTV
open:   nop ;open
close:  nop ;close
        jmp done
get:    lda kept
        jmp done
put:    sta kept ;put
done:   ldy #SUCCES
        rts
kept:   .byte 0
        .align 2, 0
size    = * - table ;end
`

// host is an application that idles, so that RESET is a warm start on every ROM.
const host = `
        .include "xl.inc"
        .org $0600
start:  .byte 0, 1
        .word start, init
        clc
        rts
idle:   jmp idle
init:   lda #<idle
        sta DOSVEC
        lda #>idle
        sta DOSVEC+1
        rts
`

const idleLoop = 0x0608

var unhex = machinetest.Unhex

func build(t *testing.T, name, format, source string, replacements ...string) machines.File {
	t.Helper()
	for pair := range slices.Chunk(replacements, 2) {
		if !strings.Contains(source, pair[0]) {
			t.Fatalf("the source has no %q", pair[0])
		}
		source = strings.Replace(source, pair[0], pair[1], 1)
	}
	return machinetest.Assemble(t, xl.Model.Assemble, name, format, source)
}

func handlerWith(t *testing.T, replacements ...string) machines.File {
	t.Helper()
	return build(t, "q.s", "", soundHandler, replacements...)
}

func device(t *testing.T, kind string, file machines.File, options ...string) machines.Device {
	t.Helper()
	return machinetest.Device(t, xl.DeviceKinds, strings.Join(append([]string{kind, "file=given"}, options...), ","),
		func(string) machines.File { return file })
}

// system is an OS to run on.
type system struct {
	name string
	rom  string // among the third-party files
}

var (
	builtIn  = system{name: "built-in"}
	original = system{"original", "xl/boot0.rom"}
	altirra  = system{"AltirraOS", "xl/kernelxl.rom"}
)

func onEachOS(t *testing.T, test func(*testing.T, system)) {
	for _, s := range []system{builtIn, original, altirra} {
		t.Run(s.name, func(t *testing.T) { test(t, s) })
	}
}

type bench struct {
	*machinetest.Rig
	t *testing.T
}

func (s system) powerOn(t *testing.T, config machines.Config) bench {
	t.Helper()
	if s.rom != "" {
		config.ROMs = append(config.ROMs, machines.ROM{File: machinetest.Outside(t, s.rom)})
	}
	return bench{machinetest.Build(t, xl.Model, config), t}
}

// hosting powers on with some peripherals and a disk that boots the host.
func (s system) hosting(t *testing.T, devices ...machines.Device) bench {
	t.Helper()
	const singleDensity = 720 * 128
	disk := machines.File{Name: "host.xfd", Data: make([]byte, singleDensity)}
	copy(disk.Data, build(t, "host.s", "bin", host).Data)
	return s.powerOn(t, machines.Config{Files: []machines.File{disk}, Devices: devices})
}

// boot is hosting, run until the host idles.
func (s system) boot(t *testing.T, devices ...machines.Device) bench {
	t.Helper()
	b := s.hosting(t, devices...)
	b.idle()
	return b
}

func (b bench) idle() {
	b.t.Helper()
	b.Until("idle host", 1500, func() bool {
		b.Run(b.Tap().Now() + 997) // out of step with the vertical blank
		return b.CPU().NextPC() == idleLoop
	})
}

func (b bench) pressReset() {
	b.t.Helper()
	b.Do(machines.Reset{})
	b.idle()
}

func (b bench) poke(addr uint32, bytes ...byte) {
	b.t.Helper()
	b.Do(machines.Poke{Addr: addr, Bytes: bytes})
}

// run calls a few lines of code, with | between them.
func (b bench) run(code string) {
	b.t.Helper()
	file := build(b.t, "code.s", "bin", ".include \"xl.inc\"\n.org $4000\n "+strings.ReplaceAll(code, "|", "\n")+"\n rts")
	b.poke(file.Addr, file.Data...)
	b.Call(file.Addr, nil)
}

func text(value string) machines.Field { return machines.Text(value).As("") }

// story lists the events after an ID in words, indented as their tree is, less those of some kinds.
func (b bench) story(after machines.EventID, without ...string) (lines []string) {
	for _, e := range b.Events[after:] {
		indent := ""
		for parent := e.Parent; parent > after; parent = b.Events[parent-1].Parent {
			indent += "  "
		}
		if what, outcome := machines.Describe(b, &e); !slices.Contains(without, e.Kind) {
			lines = append(lines, indent+what+" -> "+outcome)
		}
	}
	return lines
}

// column returns one field of each of some rows or events.
func column(rows []machines.Fields, name string) (cells []string) {
	for _, row := range rows {
		value, _ := row.Lookup(name)
		cells = append(cells, value.String())
	}
	return cells
}

func (b bench) args(kind, name string) []string {
	var rows []machines.Fields
	for _, e := range b.Kind(kind) {
		rows = append(rows, e.Args)
	}
	return column(rows, name)
}

func (b bench) cells(view, name string) []string {
	rows, _ := b.View(view)
	return column(rows, name)
}

func expect[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func (b bench) expectNoProblem() {
	b.t.Helper()
	expect(b.t, "problems", b.args(machines.KindProblem, "detail"), nil)
	for _, view := range b.Views() {
		_, problems := b.View(view.Name)
		expect(b.t, "problems of "+view.Name, problems, nil)
	}
}
