package machines

import (
	"path"
	"strings"
)

// Extension returns the file's extension in lower case, without the dot.
func (f File) Extension() string {
	return strings.ToLower(strings.TrimPrefix(path.Ext(f.Name), "."))
}

// Stem returns the file's name without its extension. A program is known by
// its stem, both in its debug information and in [Tap.Place].
func (f File) Stem() string { return strings.TrimSuffix(f.Name, path.Ext(f.Name)) }
