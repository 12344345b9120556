package probe_test

import (
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/machinetest"
	"rollcall/machines/st"
	"rollcall/machines/st/firmware"
)

// system is a machine with a ROM: our own, or one of the third-party files.
type system struct {
	model machines.Model
	rom   string
}

var (
	ourSTE, ourST        = system{model: st.STE}, system{model: st.ST}
	emuTOS, smallEmuTOS  = system{st.STE, "etos256us"}, system{st.ST, "etos192us"}
	tos104, tos162       = system{st.ST, "tos104us"}, system{st.STE, "tos162us"}
	tos206, tos206OnAnST = system{st.STE, "tos206us"}, system{st.ST, "tos206us"}
)

func (s system) String() string { return strings.TrimSpace(s.model.Name + " " + s.rom) }

type rig struct {
	*machinetest.Rig
	t *testing.T
}

func (s system) start(t *testing.T, config machines.Config) rig {
	t.Helper()
	if s.rom != "" {
		config.ROMs = []machines.ROM{{File: machinetest.Outside(t, "st/"+s.rom+".img")}}
	}
	r := rig{machinetest.Build(t, s.model, config), t}
	if s.rom == tos206.rom { // a key ends its memory test, and another its wait for a hard disk
		for range 2 {
			r.Frames(300)
			r.Type(" ")
		}
	}
	return r
}

func onEach(t *testing.T, test func(*testing.T, system), systems ...system) {
	t.Helper()
	for _, s := range systems {
		t.Run(s.String(), func(t *testing.T) { test(t, s) })
	}
}

// assemble builds a program from source with | between its lines.
func assemble(t *testing.T, name, source string) machines.File {
	t.Helper()
	return machinetest.Assemble(t, firmware.Assemble, name+".s", "", " .include \"st.inc\"\n "+strings.ReplaceAll(source, "|", "\n")+"\n")
}

// run boots with programs in the AUTO folder, until they have all ended.
func (s system) run(t *testing.T, programs ...machines.File) rig {
	t.Helper()
	r := s.start(t, machines.Config{Files: programs})
	r.awaitEnd(strings.ToUpper(programs[len(programs)-1].Name), 1)
	return r
}

func (r rig) awaitEnd(program string, times int) {
	r.t.Helper()
	r.Until("end of "+program, 3000, func() bool { return len(r.named("program.end", program)) >= times })
}

func (r rig) named(kind, name string) (events []machines.Event) {
	for _, e := range r.Kind(kind) {
		if e.Args.Text("name") == name {
			events = append(events, e)
		}
	}
	return events
}

// said lists the events of a kind, in words.
func (r rig) said(kind string) (lines []string) {
	for _, e := range r.Kind(kind) {
		lines = append(lines, r.Said(e))
	}
	return lines
}
