package monitor

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"math"
	"slices"
	"strings"

	"rollcall/disasm/asm"
	"rollcall/disasm/spell"
	"rollcall/machines"
	"rollcall/monitor/host"
	"rollcall/monitor/symbols"
)

// Open replaces the session's machine with a new one, at power-on. After an error
// the old one is still there. A snapshot among the files is for Restore instead:
// see [Request.Snapshot].
func (s *Session) Open(r Request) error {
	plan, err := r.Plan(s.Models)
	if err != nil {
		return err
	}
	return s.Build(plan)
}

// Plan is a request whose files have been read.
type Plan struct {
	Config  machines.Config
	files   *Files
	outputs []string
}

// Plan reads the request's files.
func (r Request) Plan(models []machines.Model) (plan Plan, err error) {
	model, err := r.Model(models)
	if err != nil {
		return plan, err
	}
	plan.files = NewFiles(model)
	plan.files.folders, plan.files.scratch = r.Folders, r.Scratch
	plan.Config, plan.outputs, err = r.config(plan.files)
	return plan, err
}

// With returns the plan with more in it. Its own settings win.
func (p Plan) With(more machines.Config) Plan {
	own, settings := p.Config, machines.Options{}
	maps.Copy(settings, more.Settings)
	maps.Copy(settings, own.Settings)
	p.Config = machines.Config{
		ROMs: slices.Concat(own.ROMs, more.ROMs), Files: slices.Concat(own.Files, more.Files),
		Devices: slices.Concat(own.Devices, more.Devices), Settings: settings, Samples: own.Samples || more.Samples,
	}
	return p
}

// Build is the second half of Open. A plan can be built many times.
func (s *Session) Build(plan Plan) error {
	files := new(*plan.files)
	machine, err := files.model.New(plan.Config)
	if err != nil {
		return err
	}
	if err := s.openOutputs(files, plan.outputs); err != nil {
		return err
	}
	s.install(files, machine, symbols.NewTable(machine, files.model.CPU.Info()), nil)
	s.TakeSymbols()
	return nil
}

func (r Request) config(files *Files) (config machines.Config, outputs []string, err error) {
	config.Samples = r.WantsSamples()
	if config.Settings, err = machines.ParseOptions(files.model.Settings, r.settings(), files.Read); err != nil {
		return config, nil, fmt.Errorf("settings of the %s: %w", files.model.Title, err)
	}
	for _, text := range r.ROMs {
		role, path := splitROM(text)
		if role != "" && !slices.Contains(files.model.ROMs, role) {
			return config, nil, fmt.Errorf("the %s has no ROM called %s; it has: %s",
				files.model.Title, role, strings.Join(files.model.ROMs, ", "))
		}
		file, err := files.Read(path)
		if err != nil {
			return config, nil, err
		}
		config.ROMs = append(config.ROMs, machines.ROM{Role: role, File: file})
	}
	for _, path := range r.Files {
		file, err := files.Read(path)
		if err != nil {
			return config, nil, err
		}
		config.Files = append(config.Files, file)
	}
	for _, text := range r.Devices {
		device, paths, err := files.Device(text)
		if err != nil {
			return config, nil, err
		}
		config.Devices, outputs = append(config.Devices, device), append(outputs, paths...)
	}
	for _, path := range r.Symbols {
		if err := files.ReadSymbols(path); err != nil {
			return config, nil, err
		}
	}
	return config, outputs, nil
}

// WantsSamples reports whether the sample drivers are to be attached.
func (r Request) WantsSamples() bool {
	return r.Samples || len(r.Files)+len(r.ROMs)+len(r.Devices) == 0 && !r.Bare
}

// LocateROM rewrites [ROLE=]FILE so that it holds whatever the request's folders.
func (r Request) LocateROM(text string) string {
	role, path := splitROM(text)
	return strings.TrimPrefix(role+"=", "=") + locate(path, r.Folders)
}

// splitROM reads ROLE=FILE, or a file whose name may hold an = of its own.
func splitROM(text string) (role, path string) {
	role, path, found := strings.Cut(text, "=")
	if !found || strings.ContainsAny(role, `/\. `) || host.Exists(text) {
		return "", text
	}
	return strings.ToLower(role), path
}

// FindModel finds a machine by its name.
func FindModel(models []machines.Model, name string) (machines.Model, error) {
	var names []string
	for _, model := range models {
		if strings.EqualFold(model.Name, name) {
			return model, nil
		}
		names = append(names, model.Name)
	}
	return machines.Model{}, fmt.Errorf("no machine %s%s (there are %s)",
		name, spell.Hint(name, slices.Values(names)), strings.Join(names, ", "))
}

// Model returns the machine that was named, or else the one with the best claim
// on the files. The first of the models is the default, and wins a tie.
func (r Request) Model(models []machines.Model) (machines.Model, error) {
	if r.Machine != "" {
		return FindModel(models, r.Machine)
	}
	paths := slices.Clone(r.Files)
	for _, text := range r.ROMs {
		_, path := splitROM(text)
		paths = append(paths, path)
	}
	best, surest := models[0], machines.Certainty(math.MinInt)
	for _, path := range paths {
		claim, err := claims(locate(path, r.Folders))
		if err != nil {
			return best, err
		}
		for _, model := range models {
			if certainty := claim(model); certainty > surest {
				best, surest = model, certainty
			}
		}
	}
	return best, nil
}

// claims returns the function that says how sure a model is of a file.
func claims(path string) (func(machines.Model) machines.Certainty, error) {
	if isSource(path) {
		_, err := ReadSource(path)
		return func(model machines.Model) machines.Certainty { return claimSource(model, path) }, err
	}
	file, err := host.Read(path)
	return func(model machines.Model) machines.Certainty {
		surest := model.Recognise(file)
		for _, entry := range file.Entries {
			surest = max(surest, model.Recognise(entry))
		}
		return surest
	}, err
}

// claimSource is the weaker for each mistake, so that those that get reported are the real ones.
func claimSource(model machines.Model, path string) machines.Certainty {
	_, err := model.Assemble(path, "", ReadSource)
	if err == nil {
		return machines.ByExtension
	}
	mistakes, _ := errors.AsType[asm.Errors](err)
	return machines.NotMine - machines.Certainty(len(mistakes))
}

// Snapshot returns the snapshot among the files, or nil if there is none.
func (r Request) Snapshot() (*Snapshot, error) {
	for _, path := range r.Files {
		file, err := host.Read(path)
		if err != nil && !errors.Is(err, fs.ErrNotExist) { // Open may find it elsewhere
			return nil, err
		} else if err != nil || !IsSnapshot(file) {
			continue
		}
		if len(r.Files)+len(r.ROMs)+len(r.Devices)+len(r.settings()) > 1 {
			return nil, errors.New(path + ": a snapshot holds its own ROMs, media, devices and settings, so give it alone")
		}
		snapshot, err := DecodeSnapshot(file.Data)
		if err == nil && r.Machine != "" && !strings.EqualFold(r.Machine, snapshot.Machine) {
			err = fmt.Errorf("it is a snapshot of machine %s, not %s", snapshot.Machine, r.Machine)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		return snapshot, nil
	}
	return nil, nil
}
