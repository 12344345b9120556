package disasm

// Program is the debug information of one piece of guest code: a ROM, a driver
// or an application. Snapshots store it under these field names.
type Program struct {
	Name     string // the base name of its file, without the extension
	Sections []Section
	Symbols  []Symbol
	Lines    []Line
	Sources  []Source
}

// Value returns the value of the symbol that has exactly this name.
func (p *Program) Value(name string) (value uint32, found bool) {
	for i := range p.Symbols {
		if p.Symbols[i].Name == name {
			return p.Symbols[i].Value, true
		}
	}
	return 0, false
}

// Section is a run of a program's memory that is loaded as a whole.
type Section struct {
	Name string
	// Relocatable sections have no address until a loader gives them one. The
	// values of their symbols and lines count from the section's start.
	Relocatable bool
	Addr, Size  uint32
	// Bank, if set, names the bank that must be mapped in for the section to be there.
	Bank string `json:",omitempty"`
}

// SymbolKind says what a symbol's value is, and so where its name may be shown.
type SymbolKind uint8

// The kinds of symbol.
const (
	Label    SymbolKind = iota // an address of code or data
	Local                      // a label inside a routine, named "routine@label"
	Constant                   // a number: usable in expressions, never shown for an address
	Port                       // an I/O port
)

// Symbol is a name for a value.
type Symbol struct {
	Name    string
	Value   uint32
	Size    uint32     `json:",omitempty"` // of a variable or table, if known
	Kind    SymbolKind `json:",omitempty"`
	Section string     `json:",omitempty"` // "" for a value that belongs to no section
}

// Line ties the bytes at an address to the source line that made them.
type Line struct {
	Section    string `json:",omitempty"`
	Addr, Size uint32
	Source     int  // index into Sources
	Number     int  // from 1
	Data       bool `json:",omitempty"` // the bytes are not instructions
	Mode       Mode `json:",omitempty"`
}

// Source is one source file.
type Source struct {
	Name string
	Text string // with "\n" line ends; "" if the file was not found
}
