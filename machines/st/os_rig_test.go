package st_test

import (
	"encoding/binary"
	"fmt"
	"strings"
	"testing"

	"rollcall/machines/toolchain"

	"rollcall/machines"
	"rollcall/machines/machinetest"
	"rollcall/machines/st"
	"rollcall/machines/st/firmware"
	"rollcall/scripts"
)

// An osSystem is a machine with a ROM: our own, or one of the third-party files.
type osSystem struct {
	model machines.Model
	rom   string
}

var (
	ourSTE, ourST  = osSystem{model: st.STE}, osSystem{model: st.ST}
	emuTOS         = osSystem{st.STE, "etos256us"}
	tos104, tos162 = osSystem{st.ST, "tos104us"}, osSystem{st.STE, "tos162us"}
)

func (s osSystem) String() string { return strings.TrimSpace(s.model.Name + " " + s.rom) }

// osRig is a running system.
type osRig struct {
	*machinetest.Rig
	t *testing.T
}

func (s osSystem) start(t *testing.T, config machines.Config) osRig {
	t.Helper()
	if s.rom != "" {
		config.ROMs = []machines.ROM{{File: machinetest.Outside(t, "st/"+s.rom+".img")}}
	}
	return osRig{machinetest.Build(t, s.model, config), t}
}

func (s osSystem) with(t *testing.T, files ...machines.File) osRig {
	t.Helper()
	return s.start(t, machines.Config{Files: files})
}

// onEach runs a test on our ROM and on those that it is checked against.
func onEach(t *testing.T, test func(*testing.T, osSystem), systems ...osSystem) {
	t.Helper()
	for _, s := range systems {
		t.Run(s.String(), func(t *testing.T) { test(t, s) })
	}
}

const osPrompt = ":>"

// shell waits for the prompt, on a cleared screen.
func (r osRig) shell() osRig {
	r.t.Helper()
	r.Await(osPrompt, 1500)
	return r
}

// command types a line at the shell, and returns what it printed.
func (r osRig) command(line string) string {
	r.t.Helper()
	rows := func() []string {
		return strings.Split(strings.TrimRight(strings.Join(r.Text().Lines(), "\n"), " \n"), "\n")
	}
	r.Type("cls\n")
	r.Until("cleared screen", 300, func() bool { return len(rows()) == 1 && len(rows()[0]) == 1+len(osPrompt) })
	r.Type(line + "\n")
	r.Until("prompt after "+line, 3000, func() bool { now := rows(); return len(now) > 1 && strings.HasSuffix(now[len(now)-1], osPrompt) })
	return strings.Join(rows()[1:len(rows())-1], "\n")
}

func (r osRig) expect(line, want string) {
	r.t.Helper()
	if got := r.command(line); strings.Join(strings.Fields(got), " ") != want {
		r.t.Errorf("%s: got %q, want %q", line, got, want)
	}
}

func (r osRig) long(addr uint32) uint32 { return binary.BigEndian.Uint32(r.Bytes(addr, 4)) }

func (r osRig) variable(name string) uint32 { return r.long(r.Symbol(name)) }

// jar lists the cookies, and last the number of slots.
func (r osRig) jar() (text string) {
	for at := r.variable("_p_cookies"); at != 0 && len(text) < 1000; at += 8 {
		if r.long(at) == 0 {
			return fmt.Sprint(text, r.long(at+4))
		}
		text += fmt.Sprintf("%s=%X ", r.Bytes(at, 4), r.long(at+4))
	}
	return text
}

func (r osRig) file(drive, name string) string {
	r.t.Helper()
	data, err := machines.GetFile(r.Machine.(machines.Storage), drive, name)
	if err != nil {
		r.t.Fatal(err)
	}
	return string(data)
}

func osAssemble(t *testing.T, name, format, source string) machines.File {
	t.Helper()
	return machinetest.Assemble(t, firmware.Assemble, name+".s", format, " .include \"st.inc\"\n"+strings.ReplaceAll(source, " / ", "\n "))
}

func osSample(t *testing.T, name string) machines.File {
	t.Helper()
	file, err := firmware.Assemble("st/"+name+".s", "", toolchain.Folder(scripts.Drivers, "."))
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func osFolder(entries ...machines.File) machines.File {
	return machines.File{Name: "disk", Folder: true, Entries: entries}
}

func osText(name, text string) machines.File { return machines.File{Name: name, Data: []byte(text)} }

// An osStep is some code for a program to run, and what it must leave in d0.
// The code may use the memory at buffer, and keep things in d3-d7.
type osStep struct {
	code string
	want int64
}

const anything = 1 << 40

// A pointer is an operand that is pushed as a long.
type pointer string

// osCall returns the code for a call. An int is pushed as a word, and a string by its address.
func osCall(trap, function string, args ...any) string {
	code, size := "", 0
	for _, arg := range args {
		push := fmt.Sprintf("move.w #%v,-(sp)", arg)
		switch arg := arg.(type) {
		case string:
			push, size = "bsr.w :+ / dc.b "+strings.ReplaceAll(fmt.Sprintf("% #x", arg+"\x00"), " ", ",")+" / even\n:", size+2
		case pointer:
			push, size = fmt.Sprintf("move.l %s,-(sp)", arg), size+2
		case register:
			push = fmt.Sprintf("move.w %s,-(sp)", arg)
		}
		code, size = push+" / "+code, size+2
	}
	return fmt.Sprintf("%s%s %s,%d", code, trap, function, size)
}

// A register is pushed as a word.
type register string

const buffer pointer = "#buffer"

func long(n int) pointer { return pointer(fmt.Sprint("#", n)) }

func gemdos(function string, args ...any) string { return osCall("gemdos", function, args...) }
func bios(function string, args ...any) string   { return osCall("bios", function, args...) }
func xbios(function string, args ...any) string  { return osCall("xbios", function, args...) }

// super runs code in supervisor mode.
func super(code string) string {
	return "bsr.w :+ / " + code + " / rts\n: xbios Supexec,4"
}

const (
	// osResults is where a program of steps counts them, and then lists what each
	// gave: in the spare bytes after the screen, which no child's memory includes.
	osResults = 0xFFD00
	osBuffer  = 0x70000
)

// osProgram makes a program of some steps. It ends by waiting for ever.
func osProgram(t *testing.T, steps ...osStep) machines.File {
	t.Helper()
	source := fmt.Sprintf("buffer = %d\nstart: move.l 4(sp),a5 / lea end+2048,sp / clr.l %d / ", osBuffer, osResults) +
		gemdos("Mshrink", 0, pointer("a5"), pointer("#end+2048+256-start"))
	for i, step := range steps {
		source += fmt.Sprintf("\n %s\n move.l d0,%d / addq.l #1,%d", step.code, osResults+4+4*i, osResults)
	}
	return osAssemble(t, "steps", "", source+"\nwait: "+xbios("Vsync")+" / bra wait\nend:")
}

// reach runs until the program has made some steps.
func (r osRig) reach(count int) {
	r.t.Helper()
	r.Until(fmt.Sprint("step ", count), 4000, func() bool { return int(r.long(osResults)) >= count && r.long(osResults) < 1000 })
}

// verify runs until the program has made all its steps, and checks them.
func (r osRig) verify(steps []osStep) osRig {
	r.t.Helper()
	r.reach(len(steps))
	for i, step := range steps {
		if got := r.long(osResults + 4 + 4*uint32(i)); step.want != anything && got != uint32(step.want) {
			r.t.Errorf("step %d gave %d ($%X), want %d: %s", i+1, int32(got), got, step.want, step.code)
		}
	}
	return r
}

// run boots a system with a program of steps, and checks them.
func (s osSystem) run(t *testing.T, steps []osStep, others ...machines.File) osRig {
	t.Helper()
	return s.with(t, append(others, osProgram(t, steps...))...).verify(steps)
}

// expectSteps checks the same steps on our ROM and, if they are at hand, on others.
func expectSteps(t *testing.T, steps []osStep, systems ...osSystem) {
	t.Helper()
	onEach(t, func(t *testing.T, s osSystem) { s.run(t, steps) }, systems...)
}

func tag(text string) int64 { return int64(binary.BigEndian.Uint32([]byte(text))) }
