package machinetest

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"rollcall/machines"
	"rollcall/machines/state"
)

// Conform checks a model against the rules of package machines, over the first
// frames of a configuration's life. The inputs are applied half way through.
func Conform(t *testing.T, model machines.Model, config machines.Config, frames int, inputs ...machines.Input) {
	straight := Build(t, model, config)
	if err := state.Check(straight.State()); err != nil {
		t.Fatal(err)
	}
	c := course{model: model, config: config, inputs: inputs, end: machines.Cycle(frames) * straight.Clock().PerFrame}
	c.run(straight, c.end)
	c.want = straight

	t.Run("LookingAndStoppingChangeNothing", c.lookAndStop)
	t.Run("ReplayFromASnapshotRepeatsThePast", c.replay)
	t.Run("StoredStateCarriesOnInAnotherMachine", c.store)
	t.Run("EventsAreDeclaredAndDescribed", c.events)
	t.Run("ViewsSurviveRandomMemory", c.garbage)
}

// course is a run of a machine that can be repeated.
type course struct {
	model  machines.Model
	config machines.Config
	inputs []machines.Input
	end    machines.Cycle
	want   *Rig
}

// run takes a rig along the course as far as a cycle.
func (c course) run(r *Rig, until machines.Cycle) {
	if middle := c.end / 2; r.Tap().Now() < middle {
		if r.Run(min(until, middle)); r.Tap().Now() >= middle {
			r.Do(c.inputs...)
		}
	}
	r.Run(until)
}

func (c course) compare(t *testing.T, got *Rig) {
	t.Helper()
	wanted := c.want.State()
	for i, part := range got.State() {
		part.Derived, wanted[i].Derived = false, false
		if state.Hash([]state.Part{part}) != state.Hash(wanted[i:i+1]) {
			t.Errorf("part %s differs from that of a straight run", part.Name)
		}
	}
}

// look uses every way there is to look at a machine.
func (c course) look(r *Rig, stride uint32) {
	for addr := uint32(0); addr <= c.model.CPU.Info().Mask(); addr += 1 + addr>>16*stride {
		r.Peek(addr)
	}
	for _, view := range r.Views() {
		r.View(view.Name)
	}
	for _, register := range r.CPU().Registers() {
		register.Get()
	}
	r.Bank(r.CPU().NextPC())
	r.Text()
	r.Picture()
}

func (c course) lookAndStop(t *testing.T) {
	r, random := Build(t, c.model, c.config), rand.New(rand.NewPCG(1, 1))
	for stop := 0; r.Tap().Now() < c.end; stop++ {
		c.run(r, min(c.end, r.Tap().Now()+1+machines.Cycle(random.Int64N(int64(c.end)/200+1))))
		if stop%50 == 0 {
			c.look(r, 1)
		}
	}
	c.compare(t, r)
	if !slices.EqualFunc(r.Events, c.want.Events, func(a, b machines.Event) bool {
		return a.Cycle == b.Cycle && a.End == b.End && a.Kind == b.Kind && slices.Equal(a.Args, b.Args)
	}) {
		t.Error("the events differ from those of a straight run")
	}
}

func (c course) replay(t *testing.T) {
	r := Build(t, c.model, c.config)
	var snapshots []*state.Snapshot
	const count = 7
	for i := range machines.Cycle(count) {
		snapshots = append(snapshots, state.Capture(r.State()))
		c.run(r, c.end*(i+1)/count)
	}
	for _, i := range []int{5, 1} {
		snapshots[i].Restore(r.State())
		r.Restored()
		c.run(r, c.end)
		c.compare(t, r)
	}
}

func (c course) store(t *testing.T) {
	r := Build(t, c.model, c.config)
	for _, at := range []machines.Cycle{c.end / 5, c.end * 3 / 5} {
		c.run(r, at)
		encoded, err := state.Encode(r.State())
		if err != nil {
			t.Fatal(err)
		}
		next := Build(t, c.model, machines.Config{})
		if err := encoded.Decode(next.State()); err != nil {
			t.Fatal(err)
		}
		next.Restored()
		next.Events, r = r.Events, next
	}
	c.run(r, c.end)
	c.compare(t, r)
	if r.Title() != c.want.Title() || !reflect.DeepEqual(r.Text(), c.want.Text()) {
		t.Error("the title or the screen differs from that of a straight run")
	}
}

func (c course) events(t *testing.T) {
	kinds := c.want.Tap().Kinds()
	for _, e := range c.want.Events {
		i := slices.IndexFunc(kinds, func(k machines.EventKind) bool { return k.Name == e.Kind })
		if i < 0 {
			t.Fatalf("the kind %q is not declared", e.Kind)
		}
		declared(t, e.Kind+" argument", e.Args, kinds[i].Args)
		declared(t, e.Kind+" result", e.Result, kinds[i].Results)
		if what, _ := machines.Describe(c.want, &e); what == "" {
			t.Fatalf("%s %v has no description", e.Kind, e.Args)
		}
	}
}

func declared(t *testing.T, what string, fields machines.Fields, names []string) {
	t.Helper()
	for _, field := range fields {
		if !slices.Contains(names, field.Name) {
			t.Fatalf("the %s %q is not declared", what, field.Name)
		}
	}
}

func (c course) garbage(t *testing.T) {
	r, random := Build(t, c.model, c.config), rand.NewChaCha8([32]byte{})
	c.run(r, c.end/2)
	for range 4 {
		for addr := uint32(0); addr < min(c.model.CPU.Info().Mask(), 1<<17); addr += state.PageSize {
			if r.Bank(addr) != "io" {
				noise := make([]byte, state.PageSize)
				_, _ = random.Read(noise)
				_ = r.Apply(machines.Poke{Addr: addr, Bytes: noise}) // ROM refuses
			}
		}
		c.look(r, 99)
		before := r.Tap().Now()
		if r.Frames(2); r.Tap().Now() == before {
			t.Fatal("time stands still")
		}
	}
}
