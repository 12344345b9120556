package tui

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"rollcall/monitor/host"
)

// linesKept is how much of the prompt's history lasts from one run to the next.
const linesKept = 1000

// history is the lines that have been entered at the prompt, each once, the latest last.
//
// Its file has a line for each, and nothing else. Lines are added to its end, so
// that monitors which run side by side lose none of each other's.
type history struct {
	lines []string
	file  string // or "" if it is not kept
}

// load reads the file, and cuts it down when it has grown to twice what is kept.
func (h *history) load(file string) error {
	if file == "" {
		return nil
	}
	text, err := host.ReadRaw(file)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	stored, seen := strings.Split(string(text), "\n"), map[string]bool{"": true}
	for _, line := range slices.Backward(stored) {
		if line = host.Printable(strings.TrimSpace(line)); !seen[line] && len(h.lines) < linesKept {
			h.lines, seen[line] = append(h.lines, line), true
		}
	}
	slices.Reverse(h.lines)
	if h.file = file; len(stored) > 2*linesKept {
		return host.Write(file, []byte(strings.Join(h.lines, "\n")+"\n"))
	}
	return nil
}

// add takes a line. If that cannot be stored, no later one is.
func (h *history) add(line string) error {
	h.lines = append(slices.DeleteFunc(h.lines, func(old string) bool { return old == line }), line)
	if h.file == "" {
		return nil
	}
	err := appendLine(h.file, line)
	if err != nil {
		h.file = ""
	}
	return err
}

func appendLine(path, line string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	_, err = file.WriteString(line + "\n")
	return errors.Join(err, file.Close())
}
