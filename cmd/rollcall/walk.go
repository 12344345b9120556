package main

import (
	"errors"
	"fmt"
	"os"

	"golang.org/x/term"

	"rollcall/machines"
	"rollcall/monitor/command"
	"rollcall/monitor/walk"
)

type walkCommand struct {
	Name string `arg:"" optional:"" help:"A built-in walkthrough, or a Markdown file."`
	Test bool   `help:"Play it with no screen, checking its asserts; with no name, play them all."`
	Save string `placeholder:"FOLDER" help:"Write the walkthrough's own files there, as they stand at its end."`
	JSON bool   `help:"Write one JSON object a line."`
}

func (c *walkCommand) Run() error {
	in := newInterpreter(c.JSON)
	lessons, err := walk.Course()
	if c.Name != "" {
		lessons = make([]*walk.Lesson, 1)
		lessons[0], err = walk.Find(c.Name)
	}
	switch {
	case err != nil:
		return err
	case c.Save != "" && (c.Name == "" || c.Test):
		return errors.New("--save takes the name of a walkthrough, and no --test")
	case c.Save != "":
		return lessons[0].Save(c.Save, in.Out)
	case c.Test:
		defer interruptOnSignal(in.Session)()
		for _, lesson := range lessons {
			if err := errors.Join(walk.Test(in, lesson), in.Session.Close()); err != nil {
				return err
			}
		}
		return nil
	case c.Name != "":
		return playOnScreen(in, lessons[0])
	case !c.JSON && term.IsTerminal(int(os.Stdout.Fd())):
		in.Out.Emit(command.Record{Lines: contents(lessons)})
		return nil
	}

	columns := []string{"walk", "machine", "title"}
	var t machines.Table
	for _, lesson := range lessons {
		t.Add(machines.Link{}, machines.Text(lesson.Name), machines.Text(lesson.Machine()), machines.Text(lesson.Title))
	}
	lines := command.Tabulate(columns, t.Rows)[1:]
	for i, object := range command.Objects(columns, t.Rows) {
		in.Out.Emit(command.Record{Lines: lines[i : i+1], JSON: object})
	}
	return nil
}

// contents is the course's table of contents, for a reader. A pipe gets a line for each lesson and no more.
func contents(lessons []*walk.Lesson) (lines []string) {
	width := 0
	for _, lesson := range lessons {
		width = max(width, len(lesson.Name))
	}
	for _, lesson := range lessons {
		if lesson.Number() == 1 {
			lines = append(lines, "", lesson.Part.Title)
		}
		lines = append(lines, fmt.Sprintf("%3d  %-*s %s", lesson.Number(), width, lesson.Name, lesson.Title))
	}
	return append(lines[1:], "",
		"`rollcall walk NAME` plays one, and each leads on to the next.",
		"Begin with "+lessons[0].Name+"; then take the machines in any order.")
}
