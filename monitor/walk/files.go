package walk

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"rollcall/monitor/command"
	"rollcall/monitor/host"
)

// filesAfter returns the lesson's own files as they stand after some of its steps.
func (l *Lesson) filesAfter(steps int) map[string]string {
	files := maps.Clone(l.Files)
	for _, step := range l.Steps[:steps] {
		for _, part := range step.Parts {
			if part.Kind == Edit {
				files[part.File] = part.Edited
			}
		}
	}
	return files
}

// Save writes the lesson's own files, as they stand at its end, into a folder, and
// reports each. It writes nothing if that would replace someone's work.
func (l *Lesson) Save(folder string, out command.Output) error {
	var paths []string
	files := l.filesAfter(len(l.Steps))
	if len(files) == 0 {
		return fmt.Errorf("%s has no files of its own", l.Name)
	}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		path := filepath.Join(folder, name)
		if old, _ := host.ReadText(path); host.Exists(path) && string(old) != files[name] {
			return fmt.Errorf("%s is there already, and is not the lesson's; move it, or name another folder", path)
		}
		paths = append(paths, path)
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	for _, path := range paths {
		if err := host.Write(path, []byte(files[filepath.Base(path)])); err != nil {
			return err
		}
		out.Emit(command.Record{Lines: []string{"wrote " + path}, JSON: map[string]string{"wrote": path}})
	}
	return nil
}
