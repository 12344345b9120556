package monitor

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"rollcall/disasm"
	"rollcall/disasm/spell"
	"rollcall/machines"
	"rollcall/monitor/host"
	"rollcall/monitor/symbols"
	"rollcall/scripts"
)

// Files reads the host's files for one machine, and remembers where they came from.
type Files struct {
	model    machines.Model
	folders  []string
	scratch  string
	sources  map[string]machines.File // as last assembled, by path
	origins  map[string]origin        // by File.Name
	programs []*disasm.Program        // found, and not yet given to the symbol table
	warnings []string
	saved    map[[sha256.Size]byte]bool // the media that have been saved

	// After a restore, stored replaces the first outdated of the machine's programs.
	stored   []*disasm.Program
	outdated int
}

// origin is the host file that a machine's file was read from.
type origin struct {
	file       machines.File
	path       string
	stamp      host.Stamp
	rewritable bool // it is no folder, source, or member of an archive
}

// NewFiles starts to read files for a model.
func NewFiles(model machines.Model) *Files {
	return &Files{model: model, sources: map[string]machines.File{}, origins: map[string]origin{}, saved: map[[sha256.Size]byte]bool{}}
}

// locate looks for a file in some folders, before the current one.
func locate(path string, folders []string) string {
	path = host.Expand(path)
	for _, folder := range folders {
		if inside := filepath.Join(folder, path); filepath.IsLocal(path) && host.Exists(inside) {
			return inside
		}
	}
	return path
}

// isSource reports whether a path is named like assembly source, and holds nothing else.
func isSource(path string) bool {
	if !slices.Contains([]string{".s", ".asm", ".a65", ".z80"}, strings.ToLower(filepath.Ext(path))) {
		return false
	}
	_, err := host.ReadText(path)
	return !errors.Is(err, host.ErrBinary)
}

// ReadSource reads assembly source. A path such as xl/clock.s that the host does not have is a sample driver.
func ReadSource(path string) ([]byte, error) {
	text, err := host.ReadText(path)
	if errors.Is(err, fs.ErrNotExist) {
		if sample, missing := fs.ReadFile(scripts.Drivers, filepath.ToSlash(path)); missing == nil {
			return sample, nil
		}
	}
	return text, err
}

// Read reads a file or folder. Source is assembled, and symbol files that lie
// beside a program are read too.
func (f *Files) Read(path string) (machines.File, error) {
	if isSource(locate(path, f.folders)) {
		file, err := f.assemble(path)
		if err == nil {
			f.sources[path], f.origins[file.Name] = file, origin{file: file, path: locate(path, f.folders)}
		}
		return file, err
	}
	path = locate(path, f.folders)
	file, err := host.Read(path)
	if err != nil {
		return file, err
	}
	if err := f.readCompanions(&file, filepath.Dir(path)); err != nil {
		return file, err
	}
	f.origins[file.Name] = origin{file, path, host.StampOf(path), !file.Folder && !host.Packed(path)}
	if f.model.Remark != nil {
		if remark := f.model.Remark(file); remark != "" {
			f.warnings = append(f.warnings, path+": "+remark)
		}
	}
	program, warning := symbols.LoadBeside(path)
	if program != nil {
		f.programs = append(f.programs, program)
	}
	if warning != nil { // nobody asked for the symbols, so they stop nothing
		f.warnings = append(f.warnings, warning.Error())
	}
	return file, nil
}

// readCompanions leaves it to the machine to say that one is missing.
func (f *Files) readCompanions(file *machines.File, folder string) error {
	if f.model.Companions == nil {
		return nil
	}
	for _, name := range f.model.Companions(*file) {
		if path := filepath.Join(folder, name); filepath.IsLocal(name) && host.Exists(path) {
			data, err := host.ReadRaw(path)
			if err != nil {
				return err
			}
			file.Entries = append(file.Entries, machines.File{Name: name, Data: data})
		}
	}
	return nil
}

// assemble keeps a source's name as it was given, wherever it is found.
func (f *Files) assemble(path string) (machines.File, error) {
	return f.model.Assemble(path, "", func(path string) ([]byte, error) { return ReadSource(locate(path, f.folders)) })
}

// ReadSymbols reads a label or debug file.
func (f *Files) ReadSymbols(path string) error {
	program, err := symbols.Load(locate(path, f.folders))
	if err == nil {
		f.programs = append(f.programs, program)
	}
	return err
}

// Device reads KIND[,key=value...]. It returns the paths that the device will write to.
func (f *Files) Device(text string) (device machines.Device, outputs []string, err error) {
	name, rest, _ := strings.Cut(text, ",")
	var names []string
	for _, kind := range f.model.Devices {
		names = append(names, kind.Name)
	}
	i := slices.Index(names, strings.ToLower(name))
	switch {
	case len(names) == 0:
		return device, nil, fmt.Errorf("the %s takes no devices", f.model.Title)
	case i < 0:
		return device, nil, fmt.Errorf("no device %s%s (the %s takes %s)",
			name, spell.Hint(name, slices.Values(names)), f.model.Title, strings.Join(names, ", "))
	}
	kind := f.model.Devices[i]
	options, err := machines.ParseOptions(kind.Options, strings.FieldsFunc(rest, func(r rune) bool { return r == ',' }), f.Read)
	if err != nil {
		return device, nil, fmt.Errorf("device %s: %w", kind.Name, err)
	}
	for _, option := range kind.Options {
		if setting, given := options[option.Name]; given && option.Type == machines.OutputFile {
			outputs = append(outputs, setting.Text)
		}
	}
	return machines.Device{Kind: kind.Name, Options: options}, outputs, nil
}

func (f *Files) outputPath(name string) string {
	if f.scratch == "" {
		return host.Expand(name)
	}
	return filepath.Join(f.scratch, filepath.Base(name))
}

// Give applies an input that carries files, and then takes up their symbols.
func (s *Session) Give(input machines.Input) error {
	err := s.Apply(input)
	if err != nil {
		s.Files.programs = nil
	}
	s.TakeSymbols()
	return err
}

// TakeSymbols adds the symbol files that have been read to the symbol table.
func (s *Session) TakeSymbols() {
	for _, program := range s.Files.programs {
		s.Files.follow(program)
		s.Symbols.Add(program)
	}
	for _, warning := range s.Files.warnings {
		s.Notice(warning)
	}
	s.Files.programs, s.Files.warnings = nil, nil
	s.watcher.attach()
}

// follow ties a label file to the relocatable program of the same name.
func (f *Files) follow(labels *disasm.Program) {
	for _, origin := range f.origins {
		if symbols.NamedAfter(labels.Name, origin.file) {
			labels.Name = origin.file.Stem()          // by which the probe will place it
			report, _ := f.model.Inspect(origin.file) // what cannot be inspected has no layout
			symbols.Follow(labels, report.Layout)
		}
	}
}

// Attach plugs in a device, given as KIND[,key=value...].
func (s *Session) Attach(text string) error {
	device, paths, err := s.Files.Device(text)
	if err == nil {
		err = s.openOutputs(s.Files, paths)
	}
	if err != nil {
		return err
	}
	return s.Give(machines.Attach{Device: device})
}

func (s *Session) openOutputs(files *Files, paths []string) error {
	for _, path := range paths {
		for _, origin := range files.origins {
			if host.Same(origin.path, files.outputPath(path)) {
				return fmt.Errorf("%s is an input too, and would be overwritten", path)
			}
		}
		if err := s.outputs.open(path, files.outputPath(path)); err != nil {
			return err
		}
	}
	return nil
}

// Reset assembles the machine's sources again, and resets it. If one of them has
// changed the reset is cold, since the guest must load it anew.
func (s *Session) Reset(cold bool) error {
	changed := map[string]machines.File{}
	for path, old := range s.Files.sources {
		file, err := s.Files.assemble(path)
		if err != nil {
			return err
		}
		if !bytes.Equal(file.Data, old.Data) || !slices.Equal(file.Program.Sources, old.Program.Sources) {
			changed[path] = file
		}
	}
	for _, path := range slices.Sorted(maps.Keys(changed)) {
		s.Files.programs = append(s.Files.programs, changed[path].Program)
		if err := s.Give(machines.Load{File: changed[path]}); err != nil {
			return err
		}
		s.Files.sources[path], cold = changed[path], true
		s.Notice(path + " has changed: reloading it with a cold start")
	}
	return s.Apply(machines.Reset{Cold: cold})
}
