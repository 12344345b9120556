package machines

import (
	"fmt"
	"path"
	"strings"

	"rollcall/disasm"
)

// File is a host file or folder, read whole. Nobody changes its bytes.
type File struct {
	Name    string // without its folder
	Data    []byte
	Folder  bool
	Entries []File // of a folder, sorted by name
	// Program is the debug information of a file that was just assembled.
	Program *disasm.Program
	// Addr and Entry say where such a file loads and starts, if its format
	// cannot. Entry is nil if the source names none.
	Addr  uint32
	Entry *uint32
}

// Extension returns the file's extension in lower case, without the dot.
func (f File) Extension() string {
	return strings.ToLower(strings.TrimPrefix(path.Ext(f.Name), "."))
}

// Stem returns the file's name without its extension. A program is known by
// its stem, both in its debug information and in [Tap.Place].
func (f File) Stem() string { return strings.TrimSuffix(f.Name, path.Ext(f.Name)) }

// Blame puts the file's name before an error, if there is one.
func (f File) Blame(err error) error {
	if err != nil {
		return fmt.Errorf("%s: %w", f.Name, err)
	}
	return nil
}
