package xl_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"rollcall/machines/toolchain"

	"github.com/google/go-cmp/cmp"

	"rollcall/disasm/asm"
	"rollcall/machines"
	"rollcall/machines/machinetest"
	"rollcall/machines/xl"
	"rollcall/machines/xl/firmware"
	"rollcall/machines/xl/media"
)

// Memory that the tests of the built-in OS keep for themselves.
const (
	idleLoop = 0x0600
	routine  = 0x0610 // a test's own code
	journal  = 0x06C0 // a count, and then the bytes that guest code has noted
	buffer   = 0x4000
)

const (
	eol       = "\x9B"
	startTime = 2000 // frames within which any start-up is over
)

// atari is an 800XL, seen as an application sees it: by the OS's documented names.
type atari struct {
	*machinetest.Rig
	t       *testing.T
	variant firmware.Variant
}

func eachVariant(t *testing.T, test func(*testing.T, firmware.Variant)) {
	for _, variant := range []firmware.Variant{firmware.Shipped, firmware.Spec} {
		t.Run(variant.String(), func(t *testing.T) { test(t, variant) })
	}
}

// powerOn builds a machine that has not yet run.
func powerOn(t *testing.T, variant firmware.Variant, config machines.Config) *atari {
	t.Helper()
	if variant == firmware.Spec {
		config.Settings = machines.Options{"firmware": {Text: variant.String()}}
	}
	return &atari{machinetest.Build(t, xl.Model, config), t, variant}
}

// started returns a machine whose cold start is over, and whose application does nothing.
func started(t *testing.T, variant firmware.Variant, devices ...machines.Device) *atari {
	t.Helper()
	a := powerOn(t, variant, machines.Config{Devices: devices})
	a.Await("READY", startTime)
	a.becomeIdle()
	return a
}

// becomeIdle replaces the application with a loop, to which RESET also returns.
func (a *atari) becomeIdle() {
	a.Do(machines.Poke{Addr: idleLoop, Bytes: []byte{0x58, 0x4C, idleLoop & 0xFF, idleLoop >> 8}}) // CLI, JMP
	a.setWord("DOSVEC", idleLoop)
	a.Do(machines.SetRegister{Name: "pc", Value: idleLoop})
	a.Frames(1)
}

func (a *atari) isIdle() bool { return a.CPU().NextPC()-idleLoop < 2 }

func (a *atari) pressReset() {
	a.t.Helper()
	a.Do(machines.Reset{})
	a.Until("return to the application", startTime, func() bool {
		a.finishInterrupt()
		return a.isIdle()
	})
}

// finishInterrupt gives a vertical blank that is under way the time to end.
func (a *atari) finishInterrupt() {
	for i := 0; i < 50 && !a.isIdle(); i++ {
		a.Run(a.Tap().Now() + 100)
	}
}

func (a *atari) byteAt(name string) int { return int(a.Peek(a.Symbol(name))) }
func (a *atari) wordAt(name string) int { return a.word(a.Symbol(name)) }
func (a *atari) word(addr uint32) int   { return int(a.Peek(addr)) | int(a.Peek(addr+1))<<8 }

func (a *atari) poke(addr uint32, data ...byte) { a.Do(machines.Poke{Addr: addr, Bytes: data}) }
func (a *atari) set(name string, data ...byte)  { a.poke(a.Symbol(name), data...) }
func (a *atari) setWord(name string, value int) { a.set(name, byte(value), byte(value>>8)) }

// want compares a result with what the manual gives for it.
func want[T comparable](a *atari, what string, got, want T) {
	a.t.Helper()
	if got != want {
		a.t.Errorf("%s is %#v, want %#v", what, got, want)
	}
}

// wantWords checks two-byte variables by name.
func (a *atari) wantWords(words map[string]int) {
	a.t.Helper()
	for name, value := range words {
		if got := a.wordAt(name); got != value {
			a.t.Errorf("%s is $%04X, want $%04X", name, got, value)
		}
	}
}

func (a *atari) wantMemory(addr uint32, dump string) {
	a.t.Helper()
	data := unhex(dump)
	if got := a.Bytes(addr, len(data)); !bytes.Equal(got, data) {
		a.t.Errorf("$%04X holds\n% X, want\n% X", addr, got, data)
	}
}

// wantBus checks the command frames sent since it was last called. Repeats are folded.
func (a *atari) wantBus(frames ...string) {
	a.t.Helper()
	if diff := cmp.Diff(frames, a.takeBus()); diff != "" {
		a.t.Errorf("the command frames differ (-want +got):\n%s", diff)
	}
}

func (a *atari) takeBus() (folded []string) {
	var last string
	var count int
	for _, e := range a.Kind("sio.command") {
		frame := fmt.Sprintf("%02X %02X %02X %02X", e.Args.Int("dev"), e.Args.Int("cmd"), e.Args.Int("aux1"), e.Args.Int("aux2"))
		if count++; frame == last {
			folded[len(folded)-1] = fmt.Sprintf("%s x%d", frame, count)
		} else {
			folded, last, count = append(folded, frame), frame, 1
		}
	}
	clear(a.Events)
	return folded
}

// wantRows checks the top of the screen.
func (a *atari) wantRows(rows ...string) {
	a.t.Helper()
	a.Frames(2)
	if diff := cmp.Diff(rows, a.Text().Lines()[:len(rows)]); diff != "" {
		a.t.Errorf("the screen differs (-want +got):\n%s", diff)
	}
}

// letters returns the devices in HATABS, with a dot for each gap between them.
func (a *atari) letters() string {
	var letters []byte
	for entry := range slices.Chunk(a.Bytes(a.Symbol("HATABS"), 36), 3) {
		letters = append(letters, max(entry[0], '.'))
	}
	return strings.TrimRight(string(letters), ".")
}

// takeJournal returns what guest code has noted since it was last called.
func (a *atari) takeJournal() string {
	noted := a.Bytes(journal+1, int(a.Peek(journal)))
	a.poke(journal, 0)
	return string(noted)
}

func (a *atari) call(addr uint32, registers machinetest.Registers) {
	a.t.Helper()
	a.finishInterrupt()
	a.Call(addr, registers)
}

func (a *atari) carry() bool    { return a.Register("p")&0x01 != 0 }
func (a *atari) negative() bool { return a.Register("p")&0x80 != 0 }

// CIO's commands, and the directions of an OPEN.
const (
	cioOpen, cioGetRecord, cioGetBytes, cioPutRecord, cioPutBytes = 3, 5, 7, 9, 11
	cioClose, cioStatus, cioDraw, cioFill                         = 12, 13, 17, 18

	forReading, forWriting, forBoth = 4, 8, 12
)

func (a *atari) field(iocb int, name string) uint32 { return a.Symbol(name) + 16*uint32(iocb) }

// cio calls CIOV with the buffer holding data, and returns the status.
func (a *atari) cio(iocb int, command byte, data string, length int) int {
	a.t.Helper()
	if data != "" {
		a.poke(buffer, []byte(data)...)
	}
	a.poke(a.field(iocb, "ICCOM"), command)
	a.poke(a.field(iocb, "ICBAL"), buffer&0xFF, buffer>>8)
	a.poke(a.field(iocb, "ICBLL"), byte(length), byte(length>>8))
	a.call(a.Symbol("CIOV"), machinetest.Registers{"x": 16 * uint32(iocb)})
	return int(a.Register("y"))
}

func (a *atari) open(iocb int, name string, aux1, aux2 byte) int {
	a.t.Helper()
	a.poke(a.field(iocb, "ICAX1"), aux1, aux2)
	return a.cio(iocb, cioOpen, name+eol, 0)
}

func (a *atari) close(iocb int) int { return a.cio(iocb, cioClose, "", 0) }

func (a *atari) write(iocb int, text string) int { return a.cio(iocb, cioPutBytes, text, len(text)) }

func (a *atari) read(iocb int, command byte, length int) (text string, status int) {
	a.t.Helper()
	status = a.cio(iocb, command, "", length)
	return string(a.Bytes(buffer, a.word(a.field(iocb, "ICBLL")))), status
}

// prelude starts every test's source. Its macro adds A to the journal, and keeps the registers.
var prelude = fmt.Sprintf(`
        .include "xl.inc"
journal := %d
        .macro note
        stx journal-1
        inc journal
        ldx journal
        sta journal,x
        ldx journal-1
        .endmacro
`, journal)

func assemble(t *testing.T, variant firmware.Variant, source string, relocatable bool) *asm.Object {
	t.Helper()
	object, err := firmware.Tools.Assemble("test.s", asm.Options{
		Defines: variant.Defines(), Relocatable: relocatable, ReadFile: toolchain.Text("test.s", prelude+source+"\n"),
	})
	if err != nil {
		t.Fatal(err)
	}
	return object
}

func binary(t *testing.T, variant firmware.Variant, addr uint32, source string) []byte {
	t.Helper()
	code, _, err := assemble(t, variant, fmt.Sprintf(" .org %d\n%s", addr, source), false).Raw()
	if err != nil {
		t.Fatal(err)
	}
	return code
}

// place assembles source into memory.
func (a *atari) place(addr uint32, source string) {
	a.t.Helper()
	a.poke(addr, binary(a.t, a.variant, addr, source)...)
}

func records(t *testing.T, variant firmware.Variant, source string) []byte {
	t.Helper()
	stream, err := media.EncodeRel(assemble(t, variant, source, true))
	if err != nil {
		t.Fatal(err)
	}
	return stream
}

// peripheral serves a handler. Its options are written as for --device.
func peripheral(t *testing.T, stream []byte, options ...string) machines.Device {
	t.Helper()
	return machinetest.Device(t, xl.DeviceKinds, strings.Join(append([]string{"handler", "file=test.rel"}, options...), ","),
		func(name string) machines.File { return machines.File{Name: name, Data: stream} })
}

var unhex = machinetest.Unhex
