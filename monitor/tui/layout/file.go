package layout

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"rollcall/monitor/host"
)

// Version is that of the file of layouts. Every later release must read this one.
const Version = 1

// Set is the layouts that a user has changed, each under the name of the kind of
// screen that it is for.
type Set map[string]*Node

type file struct {
	Version int `json:"version"`
	Layouts Set `json:"layouts"`
}

// Load reads a file of layouts. One that is not there is empty.
func Load(path string) (Set, error) {
	text, err := host.ReadText(path)
	if errors.Is(err, fs.ErrNotExist) {
		return Set{}, nil
	} else if err != nil {
		return nil, err
	}
	set, err := Parse(text)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return set, nil
}

// Parse reads the text of a file of layouts.
func Parse(text []byte) (Set, error) {
	f := file{Layouts: Set{}}
	err := json.Unmarshal(text, &f)
	switch {
	case f.Version > Version:
		return nil, fmt.Errorf("it is of version %d, and this rollcall reads up to %d", f.Version, Version)
	case err != nil:
		return nil, err
	case f.Version < 1 || f.Layouts == nil:
		return nil, errors.New("it lacks its version or its layouts")
	}
	for name, root := range f.Layouts {
		if err := root.check(map[string]bool{}, 0); err != nil {
			return nil, fmt.Errorf("layout %q: %w", name, err)
		}
	}
	return f.Layouts, nil
}

func (n *Node) check(seen map[string]bool, depth int) error {
	const deepest, largest = 32, 10_000
	switch {
	case n == nil || len(n.Panes) == 0 == (len(n.Parts) == 0):
		return errors.New("each node needs either panes or parts")
	case n.Share < 1 || n.Share > largest:
		return fmt.Errorf("a share of %d is not from 1 to %d", n.Share, largest)
	case depth > deepest:
		return fmt.Errorf("it is more than %d deep", deepest)
	}
	for _, pane := range n.Panes {
		if seen[pane] {
			return fmt.Errorf("pane %q is there twice", pane)
		}
		seen[pane] = true
	}
	for _, part := range n.Parts {
		if err := part.check(seen, depth+1); err != nil {
			return err
		}
	}
	return nil
}

// Store changes one layout in a file, or with nil forgets it. The others stay as
// the file has them now, and a file that cannot be read is left alone.
func Store(path, name string, root *Node) error {
	set, err := Load(path)
	if err != nil {
		return err
	}
	if set[name] = root; root == nil {
		delete(set, name)
	}
	text, err := json.MarshalIndent(file{Version, set}, "", "\t")
	if err == nil {
		err = os.MkdirAll(filepath.Dir(path), 0o700)
	}
	if err != nil {
		return err
	}
	return host.Write(path, append(text, '\n'))
}
