package command

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"rollcall/machines"
	"rollcall/monitor"
	"rollcall/monitor/host"
	"rollcall/monitor/lang"
)

func diskCommands() []*Command {
	return []*Command{{
		Name: "disk", Summary: "list the drives, or work on the medium in one", Host: true,
		Usage: []string{
			"", "ls DRIVE", "get DRIVE NAME FILE", "put DRIVE FILE [NAME]", "save DRIVE [FILE] [force]", "insert DRIVE FILE", "eject DRIVE",
		},
		Help: "The guest's writes, and `put`, change a copy in memory. Only `save` writes an image, by default over the file " +
			"that it came from; if something else has changed that file meanwhile, it takes `force`.",
		Example: "disk", Parse: parseDisk, Completes: completeDisk,
	}}
}

// diskRequest is what follows `disk`.
type diskRequest struct {
	*Interpreter
	storage machines.Storage
	drive   string
	names   []string
	force   bool
}

var diskVerbs = map[string]struct {
	needs []string
	more  int
	do    func(diskRequest) error
}{
	"ls":     {do: diskRequest.list},
	"get":    {needs: []string{"the name of a file on the medium", "a host file"}, do: diskRequest.get},
	"put":    {needs: []string{"a host file"}, more: 1, do: diskRequest.put},
	"save":   {more: 1, do: diskRequest.save},
	"insert": {needs: []string{"a host file"}, do: diskRequest.insert},
	"eject":  {do: diskRequest.eject},
}

var diskVerbNames = []string{"ls", "get", "put", "save", "insert", "eject"}

func parseDisk(p *Parser) Action {
	if !p.More() {
		return listDrives
	}
	name := p.Expect(diskVerbNames...)
	if name == "ls" && !p.More() {
		return listDrives
	}
	verb, drive := diskVerbs[name], p.Text("a drive")
	var names []*lang.Expr
	for _, what := range verb.needs {
		names = append(names, p.Text(what))
	}
	if verb.more > 0 && p.More() && !p.At("force") {
		names = append(names, p.Text("a file"))
	}
	force := name == "save" && p.Accept("force")
	return func(in *Interpreter) (err error) {
		r := diskRequest{Interpreter: in, drive: strings.ToLower(strings.TrimSuffix(in.Text(drive), ":")), force: force}
		if r.storage, err = in.Session.Storage(); err != nil {
			return err
		}
		for _, name := range names {
			r.names = append(r.names, in.Text(name))
		}
		return verb.do(r)
	}
}

func listDrives(in *Interpreter) error {
	storage, err := in.Session.Storage()
	if err != nil {
		return err
	}
	var t machines.Table
	for _, drive := range storage.Drives() {
		t.Add(machines.Link{}, machines.Text(drive.Name), machines.Text(drive.Medium), machines.Bool(drive.Changed))
	}
	in.table("drives", []string{"drive", "medium", "changed"}, t, "no drives are attached")
	return nil
}

func (r diskRequest) list() error {
	entries, err := machines.ListFiles(r.storage, r.drive)
	if err != nil {
		return err
	}
	var t machines.Table
	for _, entry := range entries {
		t.Add(machines.Link{}, machines.Text(entry.Name), machines.Dec(entry.Size), machines.Text(entry.Note))
	}
	r.table("files", []string{"name", "size", "note"}, t, "no files")
	return nil
}

func (r diskRequest) get() error {
	data, err := machines.GetFile(r.storage, r.drive, r.names[0])
	if err != nil {
		return err
	}
	path := r.names[1]
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		path = host.Inside(path, r.names[0])
	}
	return host.Write(path, data)
}

func (r diskRequest) put() error {
	path, name := r.names[0], filepath.Base(r.names[0])
	if len(r.names) > 1 {
		// The two may also come in the order of `disk get`.
		if name = r.names[1]; !host.Exists(path) && host.Exists(name) {
			path, name = name, path
		}
	}
	data, err := host.ReadRaw(path)
	if err != nil {
		return err
	}
	return r.Session.Apply(machines.Put{Drive: r.drive, Name: name, Data: data})
}

func (r diskRequest) save() error {
	path, err := r.Session.SaveDisk(r.drive, strings.Join(r.names, ""), r.force)
	if errors.Is(err, monitor.ErrChangedMeanwhile) {
		if r.Confirm == nil || !r.Confirm(err.Error()+". Save over it?") {
			return fmt.Errorf("%w; save under another name, or add `force`", err)
		}
		path, err = r.Session.SaveDisk(r.drive, path, true)
	}
	if err == nil {
		r.say("saved %s to %s", r.drive, path)
	}
	return err
}

func (r diskRequest) insert() error {
	file, err := r.Session.Files.Read(r.names[0])
	if err != nil {
		return err
	}
	return r.replace(machines.Insert{Drive: r.drive, File: file})
}

func (r diskRequest) eject() error { return r.replace(machines.Eject{Drive: r.drive}) }

// replace takes a medium out, and says how to get back any writes that go with it.
func (r diskRequest) replace(input machines.Input) error {
	unsaved := r.Session.Unsaved()
	if err := r.Session.Give(input); err != nil {
		return err
	}
	for _, drive := range unsaved {
		if drive.Name == r.drive {
			r.Session.Notice(fmt.Sprintf("%s had writes that were not saved; `back` and `disk save %s` would keep them", drive.Medium, r.drive))
		}
	}
	return nil
}
