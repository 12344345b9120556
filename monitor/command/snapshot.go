package command

import (
	"fmt"
	"maps"
	"slices"

	"rollcall/monitor"
	"rollcall/monitor/host"
	"rollcall/monitor/lang"
)

// Open gives the session the machine that a request asks for, or the one in the
// snapshot that it names. After an error the old machine is still there.
func (in *Interpreter) Open(request monitor.Request) error {
	snapshot, err := request.Snapshot()
	if err != nil {
		return err
	}
	in.nextCode, in.nextMemory, in.measureFrom = nil, nil, 0
	if snapshot == nil {
		if request.Scratch == "" { // a lesson's machine must be the one that it was written for
			if request, err = in.withDefaults(request); err != nil {
				return err
			}
		}
		return in.Session.Open(request)
	}
	if err := in.restore(snapshot); err != nil {
		return fmt.Errorf("%s: %w", request.Files[0], err)
	}
	for _, path := range request.Symbols {
		if err := in.Session.Files.ReadSymbols(path); err != nil {
			return err
		}
	}
	in.Session.TakeSymbols()
	return nil
}

// SaveSnapshot writes the session to a file.
func (in *Interpreter) SaveSnapshot(path string) error {
	snapshot, err := in.Session.Snapshot()
	if err != nil {
		return err
	}
	snapshot.Variables = map[string]lang.Value{}
	for name, cell := range in.globals {
		snapshot.Variables[name] = *cell
	}
	for _, name := range slices.Sorted(maps.Keys(in.definitions)) {
		snapshot.Definitions = append(snapshot.Definitions, in.definitions[name].text)
	}
	data, err := snapshot.Encode()
	if err != nil {
		return err
	}
	return host.Write(path, data)
}

// LoadSnapshot carries on from a file.
func (in *Interpreter) LoadSnapshot(path string) error {
	file, err := host.Read(path)
	if err != nil {
		return err
	}
	snapshot, err := monitor.DecodeSnapshot(file.Data)
	if err == nil {
		err = in.restore(snapshot)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	in.nextCode, in.nextMemory, in.measureFrom = nil, nil, 0
	return nil
}

// restore keeps the variables and definitions that the session has already, so
// that a script can compare what was before with what comes after.
func (in *Interpreter) restore(snapshot *monitor.Snapshot) error {
	s := in.Session
	if err := s.Restore(snapshot); err != nil {
		return err
	}
	for name, value := range snapshot.Variables {
		if in.globals[name] == nil {
			in.globals[name] = &value
		}
	}
	locals, untrusted := in.locals, in.untrusted
	defer func() { in.locals, in.untrusted = locals, untrusted }()
	in.locals, in.untrusted = nil, true
	for _, text := range snapshot.Definitions {
		if err := in.redefine(text); err != nil {
			s.Notice("a definition is left out: " + err.Error())
		}
	}
	for _, b := range snapshot.Breakpoints {
		err := in.bind(b)
		if err == nil {
			err = s.Rearm(b)
		}
		if err != nil {
			s.Notice(fmt.Sprintf("breakpoint %d (%s) is left out: %v", b.ID, b.Command(), err))
		}
	}
	return nil
}

// redefine takes a stored `def`, and nothing else.
func (in *Interpreter) redefine(text string) error {
	block, err := lang.Parse(lang.Source{Name: "snapshot", Text: text})
	if err != nil {
		return err
	}
	return lang.Try(func() {
		for _, statement := range block.Statements {
			p := &Parser{Args: statement.Args(), Statement: statement, in: in}
			p.Banked = in.Session.CPU.Banked
			if d := parseDefinition(p); in.definitions[d.name] == nil {
				d.untrusted = true
				in.definitions[d.name] = &d
			}
		}
	})
}
