package machines

import (
	"rollcall/disasm"
)

// Report says what a file is.
type Report struct {
	Kind   string // "XL relocatable handler"
	Facts  []Field
	Tables []Listing
	Code   []Segment
	// Program has the symbols that the file carries, if any.
	Program *disasm.Program
	// Layout has the sections that a loader moves, at the addresses that a linker's label file gives them.
	Layout []disasm.Section
}

// Listing is a table in a report: segments, relocations, a directory.
type Listing struct {
	Title   string
	Columns []string
	Rows    []Row
}

// Add appends a row.
func (l *Listing) Add(cells ...Value) { l.Rows = append(l.Rows, Row{Cells: cells}) }

// Segment is code or data at the address where it runs.
type Segment struct {
	Name  string // the Program's section that it holds, if any
	Addr  uint32
	Bytes []byte
	Mode  disasm.Mode
}

// DirectoryListing lays out the files of a medium for a report.
func DirectoryListing(title string, entries []DirEntry) Listing {
	listing := Listing{Title: title, Columns: []string{"name", "size", "note"}}
	for _, e := range entries {
		listing.Add(Text(e.Name), Dec(e.Size), Text(e.Note))
	}
	return listing
}
