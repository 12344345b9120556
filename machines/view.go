package machines

import (
	"fmt"
	"strings"
)

// View is a table read from the machine, such as HATABS.
//
// Guest memory may hold anything. Read bounds every walk, returns the rows
// that make sense, and says in Problems what is wrong with the rest.
type View struct {
	Name    string // "hatabs"
	Title   string // "HATABS", for a tab
	Help    string
	Columns []string // the fields of a row, in lower case
	Read    func() Table
	// Structure, if set, is what lies in memory where each row leads.
	Structure Structure
}

// FindView finds one of a machine's views by its name.
func FindView(m Machine, name string) (View, bool) {
	for _, view := range m.Views() {
		if view.Name == name {
			return view, true
		}
	}
	return View{}, false
}

// Fields puts each cell of a table's rows under the name of its column.
func (v View) Fields(t Table) (rows []Fields) {
	for _, row := range t.Rows {
		fields := make(Fields, len(row.Cells))
		for i, cell := range row.Cells {
			fields[i] = cell.As(v.Columns[i])
		}
		rows = append(rows, fields)
	}
	return rows
}

// Table is what a view holds at one moment.
type Table struct {
	Rows     []Row
	Problems []string
}

// Row has a cell for each column.
type Row struct {
	Cells []Value
	Link  Link
}

// Link is the place in memory that a row stands for.
type Link struct {
	To   LinkKind
	Addr uint32
}

// LinkKind says which pane shows a link's address.
type LinkKind uint8

// The kinds of link.
const (
	Nowhere LinkKind = iota
	ToMemory
	ToCode
)

// MemoryAt links a row to data.
func MemoryAt[T integer](addr T) Link { return Link{ToMemory, uint32(addr)} }

// CodeAt links a row to code.
func CodeAt[T integer](addr T) Link { return Link{ToCode, uint32(addr)} }

// Add appends a row.
func (t *Table) Add(link Link, cells ...Value) { t.Rows = append(t.Rows, Row{cells, link}) }

// Problemf records why the table is broken or cannot be shown.
func (t *Table) Problemf(format string, args ...any) {
	t.Problems = append(t.Problems, fmt.Sprintf(format, args...))
}

// TextScreen is the text that a machine shows.
type TextScreen struct {
	Rows [][]Cell
	// Graphics is set when text alone does not do the screen justice.
	Graphics bool
}

// Cell is one character on the screen.
type Cell struct {
	Rune    rune // printable, one column wide
	Inverse bool
}

// Lines returns the rows without their trailing spaces.
func (s TextScreen) Lines() []string {
	lines := make([]string, len(s.Rows))
	for i, row := range s.Rows {
		var line strings.Builder
		for _, cell := range row {
			line.WriteRune(cell.Rune)
		}
		lines[i] = strings.TrimRight(line.String(), " ")
	}
	return lines
}

// Shows reports whether a text is on one of the rows.
func (s TextScreen) Shows(text string) bool {
	for _, line := range s.Lines() {
		if strings.Contains(line+" ", text) {
			return true
		}
	}
	return false
}
