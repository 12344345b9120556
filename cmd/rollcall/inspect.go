package main

import (
	"errors"
	"fmt"

	"rollcall/machines"
	"rollcall/monitor"
	"rollcall/monitor/command"
	"rollcall/monitor/host"
)

type infoCommand struct {
	Words []string `arg:"" name:"machine-and-file" help:"[MACHINE] FILE"`
	JSON  bool     `help:"Write the report as one JSON object."`
}

// inspected is a file, and what its machine makes of it.
type inspected struct {
	model  machines.Model
	file   machines.File
	report machines.Report
}

func inspect(words []string) (it inspected, err error) {
	var request monitor.Request
	if err := request.Take(models, words); err != nil {
		return it, err
	}
	if len(request.Files) != 1 {
		return it, errors.New("give one file, after its machine if need be")
	}
	path := request.Files[0]
	snapshot, err := monitor.Request{Files: request.Files}.Snapshot()
	if err != nil {
		return it, err
	} else if snapshot != nil {
		it.report = snapshot.Report()
		it.model, err = monitor.FindModel(models, snapshot.Machine)
		return it, err
	}
	if it.model, err = request.Model(models); err != nil {
		return it, err
	}
	if it.file, err = monitor.NewFiles(it.model).Read(path); err != nil {
		return it, err
	}
	if it.report, err = it.model.Inspect(it.file); err != nil && it.file.Folder {
		it.report, err = describeFolder(it.file), nil
	} else if err != nil && request.Machine == "" && it.model.Recognise(it.file) == machines.NotMine {
		err = fmt.Errorf("%s: no machine recognises these %d bytes; for raw code, name its CPU", host.Printable(path), len(it.file.Data))
	}
	return it, err
}

func describeFolder(folder machines.File) machines.Report {
	var entries []machines.DirEntry
	for _, file := range folder.Entries {
		entry := machines.DirEntry{Name: file.Name, Size: len(file.Data)}
		if file.Folder {
			entry.Note = "folder"
		}
		entries = append(entries, entry)
	}
	return machines.Report{Kind: "files to build a disk from", Tables: []machines.Listing{machines.DirectoryListing("Files", entries)}}
}

func (c *infoCommand) Run() error {
	it, err := inspect(c.Words)
	if err != nil {
		return err
	}
	path, report := c.Words[len(c.Words)-1], it.report
	lines := []string{fmt.Sprintf("%s: %s (%s)", path, report.Kind, it.model.Name)}
	for _, fact := range report.Facts {
		lines = append(lines, fmt.Sprintf("  %-16s %s", fact.Name, fact.Value))
	}
	type tableJSON struct {
		Title string           `json:"title"`
		Rows  []command.Object `json:"rows"`
	}
	tables := []tableJSON{}
	for _, table := range report.Tables {
		lines = append(lines, "", table.Title)
		for _, line := range command.Tabulate(table.Columns, table.Rows) {
			lines = append(lines, "  "+line)
		}
		tables = append(tables, tableJSON{table.Title, command.Objects(table.Columns, table.Rows)})
	}
	command.Printer{To: stdout, JSON: c.JSON}.Emit(command.Record{Lines: lines, JSON: struct {
		Info    string         `json:"info"`
		Machine string         `json:"machine"`
		Kind    string         `json:"kind"`
		Facts   command.Object `json:"facts"`
		Tables  []tableJSON    `json:"tables"`
	}{path, it.model.Name, report.Kind, command.Object(report.Facts), tables}})
	return nil
}
