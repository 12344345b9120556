package machines

import (
	"fmt"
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

// Blame puts the file's name before an error, if there is one.
func (f File) Blame(err error) error {
	if err != nil {
		return fmt.Errorf("%s: %w", f.Name, err)
	}
	return nil
}
