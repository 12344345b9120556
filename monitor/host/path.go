package host

import (
	"os"
	"path/filepath"
	"strings"
)

// Same reports whether two paths lead to one ordinary file.
func Same(a, b string) bool {
	first, err := os.Stat(a)
	if err != nil || !first.Mode().IsRegular() {
		return false
	}
	second, err := os.Stat(b)
	return err == nil && os.SameFile(first, second)
}

// Exists reports whether there is a file or folder at a path.
func Exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// Expand puts the user's home folder for a leading ~, as a shell would have.
func Expand(path string) string {
	rest, inHome := strings.CutPrefix(path, "~/")
	home, err := os.UserHomeDir()
	if !inHome || err != nil {
		return path
	}
	return filepath.Join(home, rest)
}

// Inside returns the path in a folder for a file that the guest has named. It
// never leads out of the folder, whatever the name.
func Inside(folder, guestName string) string {
	name := strings.Map(func(r rune) rune {
		if r < ' ' || r > '~' || strings.ContainsRune(`"*<?|`, r) {
			return '_'
		}
		return r
	}, guestName[strings.LastIndexAny(guestName, `/\>:`)+1:])
	if strings.Trim(name, ". ") == "" || !filepath.IsLocal(name) {
		name = "_" + name
	}
	return filepath.Join(folder, name)
}
