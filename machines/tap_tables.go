package machines

import (
	"slices"
	"strings"
)

// TableRow is a row of a driver table, as far as changes to it matter.
type TableRow struct {
	Name  string
	Value Value
}

type tableState struct {
	View string
	Rows []TableRow
}

// Table gives the tap a driver table's rows as they are now. It emits a
// table.change for each row that was added, removed or altered since last time,
// and reports whether the rows differ, if only in their order.
func (t *Tap) Table(view string, rows []TableRow) bool {
	i := slices.IndexFunc(t.saved.Tables, func(s tableState) bool { return s.View == view })
	if i < 0 {
		i, t.saved.Tables = len(t.saved.Tables), append(t.saved.Tables, tableState{View: view})
	}
	old := t.saved.Tables[i].Rows
	if slices.Equal(old, rows) {
		return false
	}
	t.saved.Tables[i].Rows = slices.Clone(rows)

	gone, fresh := without(old, rows), without(rows, old)
	changes := make([]string, len(fresh))
	for i, row := range fresh {
		changes[i] = "added"
		if was := slices.IndexFunc(gone, row.sameName); was >= 0 { // a table can have a name twice
			changes[i], gone = "altered", slices.Delete(gone, was, was+1)
		}
	}
	for _, row := range gone {
		t.tableChanged(view, "removed", row)
	}
	for i, row := range fresh {
		t.tableChanged(view, changes[i], row)
	}
	return true
}

func (r TableRow) sameName(other TableRow) bool { return r.Name == other.Name }

// without returns rows less one match for each of others.
func without(rows, others []TableRow) []TableRow {
	rows = slices.Clone(rows)
	for _, other := range others {
		if i := slices.Index(rows, other); i >= 0 {
			rows = slices.Delete(rows, i, i+1)
		}
	}
	return rows
}

func (t *Tap) tableChanged(view, change string, row TableRow) {
	t.Emit(Event{Kind: KindTableChange, Class: ClassLoad, Args: Fields{
		Text(view).As("view"), Text(change).As("change"), Text(row.Name).As("name"), row.Value.As("value"),
	}})
}

// Placement says where a loader has put a relocatable section of a program.
// Symbols, source lines and breakpoints follow it.
type Placement struct {
	Program    string // the file's stem, in any letter case
	Section    string
	Addr, Size uint32
}

// Place records a placement. It ends any of the same section, and any whose
// memory this one takes.
func (t *Tap) Place(p Placement) {
	t.saved.Placements = append(slices.DeleteFunc(t.saved.Placements, func(old Placement) bool {
		return strings.EqualFold(old.Program, p.Program) && old.Section == p.Section ||
			p.Size > 0 && old.Addr < p.Addr+p.Size && p.Addr < old.Addr+old.Size
	}), p)
	t.moved()
}

// Unplace records that a program has left memory.
func (t *Tap) Unplace(program string) {
	t.saved.Placements = slices.DeleteFunc(t.saved.Placements, func(p Placement) bool {
		return strings.EqualFold(p.Program, program)
	})
	t.moved()
}

// Placements lists what is loaded where.
func (t *Tap) Placements() []Placement { return t.saved.Placements }

// Label is a name that the probe has read out of the OS's tables, for a
// driver's entry point. It is the driver and the entry with a dot between:
// "Z.get", "CONSOLE.entry". A breakpoint on such a name waits for it.
type Label struct {
	Name  string
	Addr  uint32
	Group Group
}

// SetLabels replaces a group of labels.
func (t *Tap) SetLabels(group Group, labels ...Label) {
	t.saved.Labels = slices.DeleteFunc(t.saved.Labels, func(l Label) bool { return l.Group == group })
	for _, label := range labels {
		label.Group = group
		t.saved.Labels = append(t.saved.Labels, label)
	}
	t.moved()
}

// Labels lists the probe's labels.
func (t *Tap) Labels() []Label { return t.saved.Labels }

func (t *Tap) moved() {
	t.alert = true
	t.observer.Moved()
}
