package symbols

import (
	"os"
	"path/filepath"
	"strings"

	"rollcall/disasm"
	"rollcall/monitor/host"
)

// sourceList gives a program each source file when a line first names it.
type sourceList struct {
	program *disasm.Program
	known   map[string]int
}

func (l *sourceList) index(name string) int {
	i, known := l.known[name]
	if !known {
		if l.known == nil {
			l.known = map[string]int{}
		}
		i = len(l.program.Sources)
		l.known[name], l.program.Sources = i, append(l.program.Sources, disasm.Source{Name: name})
	}
	return i
}

// readSources fills in the text of the source files that can be found. Their
// names are as the compiler saw them, perhaps on another computer.
func readSources(program *disasm.Program, folder string) {
	left := int64(host.MaxText)
	for i := range program.Sources {
		source := &program.Sources[i]
		for _, path := range sourcePaths(source.Name, folder) {
			if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > left {
				continue
			}
			if text, err := host.ReadText(path); err == nil {
				source.Text, left = string(text), left-int64(len(text))
				break
			}
		}
	}
}

// sourcePaths lists where a source may be: where its name says, or by ever less
// of its name, beside the symbol file or one folder up from it.
func sourcePaths(name, folder string) []string {
	var paths []string
	if filepath.IsAbs(name) {
		paths = append(paths, name)
	}
	parts := strings.Split(strings.ReplaceAll(name, `\`, "/"), "/")
	for i := max(0, len(parts)-host.MaxDepth); i < len(parts); i++ {
		rest := filepath.Join(parts[i:]...)
		paths = append(paths, filepath.Join(folder, rest), filepath.Join(folder, "..", rest))
	}
	return paths
}
