package trace_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"rollcall/machines"
	"rollcall/monitor/trace"
)

// bench is a tap with no machine, whose events go to a log.
type bench struct {
	*machines.Tap
	now machines.Cycle
	log *trace.Log
}

type recorder struct {
	machines.Unobserved
	log *trace.Log
}

func (r recorder) Began(e *machines.Event) { r.log.Begin(e, true) }
func (r recorder) Ended(e *machines.Event) { r.log.End(e) }

func newBench() *bench {
	b := &bench{}
	b.Tap = machines.NewTap(16, &b.now)
	b.log = trace.NewLog(b.Tap, 1)
	b.Observe(recorder{log: b.log})
	return b
}

// play makes the events of a text such as "a(b c) d".
func (b *bench) play(text string) {
	var open []machines.EventID
	for i, r := range text {
		switch e := (machines.Event{Kind: string(r)}); {
		case r == ')':
			b.Close(open[len(open)-1])
			open = open[:len(open)-1]
		case r == ' ' || r == '(':
		case strings.HasPrefix(text[i+1:], "("):
			open = append(open, b.Open(e))
		default:
			b.Emit(e)
		}
	}
}

func pattern(t *testing.T, text string, kinds ...string) trace.Pattern {
	t.Helper()
	var known []machines.EventKind
	for _, kind := range kinds {
		known = append(known, machines.EventKind{Name: kind})
	}
	p, err := trace.ParsePattern(text, known)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestAnEventComesBackAsItWentIn(t *testing.T) {
	b := newBench()
	want := machines.Event{
		ID: 1, Kind: "k", Class: machines.ClassLoad, Cycle: 5, End: 9, Status: machines.Done, Data: []byte{0, 255},
		Args:   machines.Fields{machines.Dec(-1).As("n"), machines.Text("é").As("name")},
		Result: machines.Fields{machines.Hex32(uint32(0xFFFFFFFF)).As("value"), machines.Bool(true).As("ok")},
	}
	b.now = 5
	id := b.Open(machines.Event{Kind: want.Kind, Class: want.Class, Args: want.Args, Data: want.Data})
	var got machines.Event
	if b.log.Get(id, &got); got.Status != machines.Running || len(got.Result) != 0 {
		t.Errorf("before it ends it is %+v", got)
	}
	b.now = 9
	b.Close(id, want.Result...)
	if b.log.Get(id, &got); !cmp.Equal(want, got, cmpopts.EquateEmpty()) {
		t.Error(cmp.Diff(want, got))
	}
}

func TestRepeatsFoldWithAllThatIsInsideThem(t *testing.T) {
	for _, c := range []struct{ events, filter, want string }{
		{"a a a b a", "*", "a*3 b a"},
		{"a(b b) a(b b) a(b)", "*", "a*2 .b*2 a .b"},
		{"a(b(c)) a(b(d))", "*", "a .b ..c a .b ..d"},
		{"a(b(c) b(d)) b(c)", "a|c|d", "a .c .d c"},
	} {
		b := newBench()
		b.play(c.events)
		folder := trace.Folder{Log: b.log}
		for e := range b.log.All(pattern(t, c.filter, "a", "b", "c", "d")) {
			folder.Add(e)
		}
		var words []string
		for _, line := range folder.Finish() {
			var e machines.Event
			b.log.Get(line.ID, &e)
			words = append(words, strings.Repeat(".", int(line.Depth))+e.Kind+strings.TrimSuffix(fmt.Sprint("*", line.Repeats), "*1"))
		}
		if got := strings.Join(words, " "); got != c.want {
			t.Errorf("%s folds to %s, want %s", c.events, got, c.want)
		}
	}
}

func TestEventsThatNoLongerFitStillCount(t *testing.T) {
	const rounds, budget = 20_000, 1 << 20
	b := newBench()
	b.play(strings.Repeat("a b b ", rounds))
	b.log.Trim(budget)
	listed := len(slices.Collect(b.log.All(trace.Pattern{})))
	if count := b.log.Count(pattern(t, "b", "b")); count != 2*rounds || b.log.Size() > budget || listed == 0 || listed >= 3*rounds {
		t.Errorf("it counts %d and lists %d, in %d bytes", count, listed, b.log.Size())
	}
	b.log.Clear()
	if b.play("b"); b.log.Count(trace.Pattern{}) != 1 {
		t.Errorf("after Clear and one event it counts %d", b.log.Count(trace.Pattern{}))
	}
}
