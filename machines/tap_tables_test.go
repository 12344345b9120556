package machines_test

import (
	"strings"
	"testing"

	"rollcall/machines"
)

// rows makes "P1 Z2" into the rows P and Z, with the values 1 and 2.
func rows(text string) (rows []machines.TableRow) {
	for word := range strings.FieldsSeq(text) {
		rows = append(rows, machines.TableRow{Name: word[:1], Value: machines.Text(word[1:])})
	}
	return rows
}

func TestEachChangeToATableIsOneEvent(t *testing.T) {
	for _, c := range []struct{ before, after, want string }{
		{"P1 E2", "P1 E2", ""},
		{"P1 E2", "E2 P1", ""},
		{"P1", "P1 Z2", "added Z2"},
		{"P1 Z2", "P1", "removed Z2"},
		{"P1 Z2", "P1 Z3", "altered Z3"},
		{"P1 Z2", "P1 Y2", "removed Z2, added Y2"},
		{"Z1", "Z1 Z1", "added Z1"},
		{"Z1", "Z2 Z3", "altered Z2, added Z3"},
		{"Z1 Z2", "Z3", "removed Z2, altered Z3"},
	} {
		b := newBench(t, "nop")
		b.tap.Table("hatabs", rows(c.before))
		b.tap.Table("chain", rows(c.after))
		earlier := len(b.Events)
		expect(t, "differs", b.tap.Table("hatabs", rows(c.after)), c.before != c.after)
		var changes []string
		for _, e := range b.Events[earlier:] {
			changes = append(changes, e.Args.Text("change")+" "+e.Args.Text("name")+e.Args.Text("value"))
		}
		expect(t, c.before+" to "+c.after, strings.Join(changes, ", "), c.want)
	}
}

func TestAPlacementEndsThoseThatItReplaces(t *testing.T) {
	clock := machines.Placement{Program: "clock", Section: "code", Addr: 0x700, Size: 0x100}
	for name, c := range map[string]struct {
		next machines.Placement
		both bool
	}{
		"the same section":     {machines.Placement{Program: "CLOCK", Section: "code", Addr: 0x900, Size: 1}, false},
		"over its last byte":   {machines.Placement{Program: "other", Section: "code", Addr: 0x7FF, Size: 1}, false},
		"just after it":        {machines.Placement{Program: "other", Section: "code", Addr: 0x800, Size: 1}, true},
		"another section":      {machines.Placement{Program: "clock", Section: "zeropage", Addr: 0x80, Size: 1}, true},
		"an empty one, inside": {machines.Placement{Program: "clock", Section: "bss", Addr: 0x780}, true},
	} {
		b := newBench(t, "nop")
		b.tap.Place(clock)
		b.tap.Place(c.next)
		if c.both {
			expectAll(t, name, b.tap.Placements(), clock, c.next)
		} else {
			expectAll(t, name, b.tap.Placements(), c.next)
		}
	}
}

func TestAProgramLeavesByItsNameInAnyCase(t *testing.T) {
	b := newBench(t, "nop")
	b.tap.Place(machines.Placement{Program: "clock", Size: 1})
	b.tap.Unplace("CLOCK")
	expectAll(t, "the placements", b.tap.Placements())
}

func TestOnlyAColdResetForgetsWhatWasLoaded(t *testing.T) {
	b := newBench(t, "nop")
	b.tap.Place(machines.Placement{Program: "clock", Size: 1})
	b.tap.SetLabels("hatabs", machines.Label{Name: "Y.get"})
	b.tap.SetLabels("hatabs", machines.Label{Name: "Z.get"})
	b.Do(machines.Reset{})
	expectAll(t, "the labels", b.tap.Labels(), machines.Label{Name: "Z.get", Group: "hatabs"})
	expect(t, "placements", len(b.tap.Placements()), 1)
	b.Do(machines.Reset{Cold: true})
	expect(t, "labels and placements", len(b.tap.Labels())+len(b.tap.Placements()), 0)
}
