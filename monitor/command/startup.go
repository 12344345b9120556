package command

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"rollcall/monitor"
	"rollcall/monitor/host"
	"rollcall/monitor/lang"
)

// StartUpPath is where the user's start-up script is, or would be.
func StartUpPath() (string, error) {
	folder, err := os.UserConfigDir()
	return filepath.Join(folder, "rollcall", "init.mon"), err
}

// Start opens the first machine with the defaults of a start-up script. The rest of
// that script is for [Interpreter.RunStartUp].
func (in *Interpreter) Start(request monitor.Request, path string) error {
	text, err := host.ReadText(path)
	if err != nil {
		return err
	}
	block, err := lang.Parse(lang.Source{Name: path, Text: string(text)})
	if err != nil {
		return err
	}
	block.Statements = slices.DeleteFunc(block.Statements, func(s *lang.Statement) bool { return s.Name != "default" })
	in.folder = filepath.Dir(path)
	if failure := lang.Try(func() { err = in.run(in.compile(block)) }); failure != nil {
		err = failure
	}
	if in.folder = ""; err == nil {
		err = in.Open(request)
	}
	return err
}

// RunStartUp runs a start-up script. It serves with and without the screen, so
// the commands that are Elsewhere are passed over in it.
func (in *Interpreter) RunStartUp(path string) error {
	in.startUp, in.starting = path, true
	defer func() { in.starting = false }()
	return in.RunFile(path)
}

// passesOver reports whether a command is the screen's, in a start-up script that runs without it.
func (in *Interpreter) passesOver(s *lang.Statement) bool {
	return (in.starting || in.startUp != "" && s.Pos.Filename == in.startUp) && in.isElsewhere(s.Name)
}

func (in *Interpreter) isElsewhere(name string) bool {
	return in.commands[name] == nil && in.definitions[name] == nil && !in.defining[name] &&
		slices.ContainsFunc(in.Elsewhere, func(c *Command) bool { return c.Name == name })
}

// commandLine takes the rest of a command as the words of a command line.
func (p *Parser) commandLine() (words []string) {
	for p.More() {
		words = append(words, p.Word("a machine, a file or a flag"))
	}
	return words
}

func parseDefault(p *Parser) Action {
	pos, words := p.Pos(), p.commandLine()
	return func(in *Interpreter) error {
		request, err := monitor.ParseRequest(in.Session.Models, words, in.folder)
		if err == nil && (request.Machine == "" || len(request.Files) > 0) {
			lang.Fail(pos, "give a machine and its flags, but no files: default xl --rom os.rom")
		}
		if err == nil {
			in.defaults[request.Machine] = request
		}
		return err
	}
}

// withDefaults adds the user's defaults to a request, where it says nothing else.
func (in *Interpreter) withDefaults(r monitor.Request) (monitor.Request, error) {
	if len(in.defaults) == 0 {
		return r, nil
	}
	model, err := r.Model(in.Session.Models)
	usual := in.defaults[model.Name]
	r.Machine, r.Samples = model.Name, r.Samples || !r.Bare && (usual.Samples || r.WantsSamples() && !usual.Bare)
	r.Bare = !r.Samples
	if len(r.ROMs) == 0 && r.Firmware == "" {
		for _, rom := range usual.ROMs {
			r.ROMs = append(r.ROMs, usual.LocateROM(rom))
		}
		if len(usual.ROMs) == 0 {
			r.Firmware = usual.Firmware
		}
	}
	for _, setting := range usual.Settings {
		key, _, _ := strings.Cut(strings.ToLower(setting), "=")
		if !slices.ContainsFunc(r.Settings, func(own string) bool { return strings.HasPrefix(strings.ToLower(own), key+"=") }) {
			r.Settings = append(r.Settings, setting)
		}
	}
	r.Devices, r.Symbols = slices.Concat(usual.Devices, r.Devices), slices.Concat(usual.Symbols, r.Symbols)
	return r, err
}
