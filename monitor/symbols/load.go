package symbols

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"path/filepath"
	"strings"

	"rollcall/disasm"
	"rollcall/monitor/host"
)

// Load reads a file of labels or debug information, which is told by its
// content. The program has the file's stem for its name.
func Load(path string) (*disasm.Program, error) {
	file, err := host.Read(path)
	if err != nil {
		return nil, err
	}
	if file.Folder {
		return nil, &host.Error{Path: path, Err: errors.New("is a folder, not a symbol file")}
	}
	program, err := parse(file.Data)
	if mistake, ok := errors.AsType[*lineError](err); ok {
		path, err = fmt.Sprintf("%s:%d", path, mistake.number), mistake.err
	}
	if err != nil {
		return nil, &host.Error{Path: path, Err: err}
	}
	program.Name = file.Stem()
	readSources(program, filepath.Dir(path))
	return program, nil
}

// lineError is a mistake in one line of a symbol file.
type lineError struct {
	number int
	err    error
}

func (e *lineError) Error() string { return fmt.Sprintf("line %d: %v", e.number, e.err) }

func parse(raw []byte) (*disasm.Program, error) {
	if bytes.HasPrefix(raw, []byte(elfMagic)) {
		return parseELF(raw)
	}
	if len(raw) > host.MaxText {
		return nil, fmt.Errorf("is over the limit of %d MB", host.MaxText>>20)
	}
	text, err := host.DecodeText(raw)
	if err != nil {
		return nil, errors.New("is not a symbol file: it is neither text nor ELF")
	}
	if isDbg(string(text)) {
		return parseDbg(string(text))
	}
	return parseLabels(string(text))
}

// contentLines yields the lines that are not blank or comments, trimmed, with their numbers.
func contentLines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.Lines(text) {
			number++
			line = strings.TrimSpace(line)
			comment := line == "" || strings.IndexByte(";#*", line[0]) >= 0 || strings.HasPrefix(line, "//")
			if !comment && !yield(number, line) {
				return
			}
		}
	}
}
