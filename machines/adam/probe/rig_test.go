package probe_test

import (
	"slices"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/adam"
	"rollcall/machines/machinetest"
)

type rig struct {
	*machinetest.Rig
	t *testing.T
}

func assemble(t *testing.T, source string) machines.File {
	t.Helper()
	return machinetest.Assemble(t, adam.Model.Assemble, "test.s", "", strings.ReplaceAll(` .include "adam.inc" / `+source, " / ", "\n "))
}

func originalROMs(t *testing.T) (roms []machines.ROM) {
	for _, name := range []string{"EOS", "OS7", "WP"} {
		roms = append(roms, machines.ROM{File: machinetest.Outside(t, "adam/"+name+".rom")})
	}
	return roms
}

// eachEOS runs a test on the built-in ROMs, and on Coleco's if they are there.
func eachEOS(t *testing.T, test func(t *testing.T, roms []machines.ROM)) {
	t.Run("built-in", func(t *testing.T) { test(t, nil) })
	t.Run("original", func(t *testing.T) { test(t, originalROMs(t)) })
}

var cards = []machines.Device{{Kind: "parallel"}, {Kind: "serial"}, {Kind: "ide", Options: machines.Options{"size": {Number: 1 << 20}}}}

// run boots a program, and runs it until it is at the label "done", which follows it.
func run(t *testing.T, roms []machines.ROM, program string, inputs ...machines.Input) rig {
	t.Helper()
	file := assemble(t, "org $100 / start: "+program+" / done: jr done / end start")
	r := rig{machinetest.Build(t, adam.Model, machines.Config{ROMs: roms, Files: []machines.File{file}, Devices: cards}), t}
	r.Do(inputs...)
	done, _ := file.Program.Value("done")
	r.Until("end of the program", 1500, func() bool { return r.Register("pc") == done && r.Bank(done) == "ram" })
	return r
}

// tree lists an event and all inside it, indented.
func (r rig) tree(root machines.Event) []string {
	lines := []string{r.Said(root)}
	for _, e := range r.Events[root.ID:] {
		if e.Parent == root.ID {
			for _, line := range r.tree(e) {
				lines = append(lines, " "+line)
			}
		}
	}
	return slices.Compact(lines)
}

// lastCall is the latest call of EOS that has a name.
func (r rig) lastCall(name string) machines.Event {
	r.t.Helper()
	for _, e := range slices.Backward(r.Kind("eos.call")) {
		if e.Args.Text("name") == name {
			return e
		}
	}
	r.t.Fatalf("no call of %s", name)
	return machines.Event{}
}

func (r rig) expectTree(root machines.Event, want ...string) {
	r.t.Helper()
	if got := r.tree(root); !slices.Equal(got, want) {
		r.t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}
