// Package walk reads and plays walkthroughs: lessons in Markdown whose fenced
// blocks are commands. docs/walkthroughs.md describes the format.
package walk

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"rollcall/monitor/lang"
)

// Lesson is a walkthrough.
type Lesson struct {
	Name, Title string
	Order       int               // its place in the course
	Open        []string          // the machine, as on the command line
	Steps       []Step            // the first is the introduction
	Files       map[string]string // its own, before any edit
	Place                         // zero unless it is built in

	folder string // where it was read from, unless it is built in
}

// Machine is the name of the lesson's machine.
func (l *Lesson) Machine() string { return l.Open[0] }

// Step is a section of a lesson.
type Step struct {
	Title string
	Pane  string // the pane or view under discussion
	Parts []Part
}

// Part is a run of prose, or a fenced block.
type Part struct {
	Kind PartKind
	lang.Source
	// An Edit changes File, whose whole text is then Edited.
	File, Edited string
}

// PartKind says what a part is.
type PartKind uint8

// The kinds of part.
const (
	Prose    PartKind = iota // Markdown
	Commands                 // shown and run
	Listing                  // only shown
	Edit                     // shown, and applied to one of the lesson's files
)

var (
	directive = regexp.MustCompile(`^<!--\s*(\w+):\s*(.*?)\s*-->$`)
	fence     = regexp.MustCompile("^ {0,3}(```+|~~~+)\\s*(.*)$")
)

// parser reads a lesson line by line.
type parser struct {
	*Lesson
	path  string
	lines []string
	next  int
}

// Parse reads a lesson's text.
func Parse(path, text string) (*Lesson, error) {
	name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	p := parser{Lesson: &Lesson{Name: name, Steps: []Step{{}}, Files: map[string]string{}}, path: path, lines: strings.Split(text, "\n")}
	for p.next < len(p.lines) {
		at := lang.Position{Filename: path, Line: p.next + 1, Column: 1}
		if err := p.line(); err != nil {
			return nil, &lang.Error{Pos: at, Err: err}
		}
	}
	switch {
	case p.Title == "":
		return nil, fmt.Errorf("%s: a walkthrough starts with its title, after a #", path)
	case !slices.ContainsFunc(p.Steps, Step.HasCommands):
		return nil, fmt.Errorf("%s: a walkthrough needs commands, in a block fenced with ```rollcall", path)
	case len(p.Open) == 0:
		p.Open = []string{"xl"}
	}
	p.Steps[0].Title = p.Title
	return p.Lesson, nil
}

// HasCommands reports whether playing the step runs anything.
func (s Step) HasCommands() bool {
	return slices.ContainsFunc(s.Parts, func(p Part) bool { return p.Kind == Commands })
}

// CommandAt returns the rest of the line from a place, if that is in one of the step's blocks.
func (s Step) CommandAt(at lang.Position) (text string, found bool) {
	for _, part := range s.Parts {
		lines, n := strings.Split(part.Text, "\n"), at.Line-1-part.SkippedLines
		if part.Kind == Commands && part.Name == at.Filename && n >= 0 && n < len(lines) {
			line := []rune(lines[n])
			return string(line[min(max(at.Column-1, 0), len(line)):]), true
		}
	}
	return "", false
}

func (p *parser) line() (err error) {
	line, step := strings.TrimRight(p.lines[p.next], " \t"), &p.Steps[len(p.Steps)-1]
	p.next++
	if match := fence.FindStringSubmatch(line); match != nil {
		return p.block(match[1], strings.Fields(match[2]))
	}
	match, last := directive.FindStringSubmatch(line), len(step.Parts)-1
	switch {
	case match != nil && match[1] == "pane":
		step.Pane = strings.ToLower(match[2])
	case match != nil && match[1] == "order":
		if p.Order, err = strconv.Atoi(match[2]); err != nil {
			return fmt.Errorf("the order %q is not a number", match[2])
		}
	case strings.HasPrefix(line, "<!--") && strings.HasSuffix(line, "-->"):
	case strings.HasPrefix(line, "# ") && p.Title == "":
		p.Title = strings.TrimSpace(line[2:])
	case strings.HasPrefix(line, "## "):
		p.Steps = append(p.Steps, Step{Title: strings.TrimSpace(line[3:])})
	case last >= 0 && step.Parts[last].Kind == Prose:
		step.Parts[last].Text += "\n" + line
	case line != "":
		step.Parts = append(step.Parts, Part{Kind: Prose, Source: lang.Source{Text: line}})
	}
	return nil
}

func (p *parser) block(mark string, info []string) error {
	length := slices.IndexFunc(p.lines[p.next:], func(line string) bool { return strings.HasPrefix(strings.TrimSpace(line), mark) })
	if length < 0 {
		return errors.New("this fenced block is never closed")
	}
	part := Part{Kind: Listing, Source: lang.Source{Name: p.path, Text: strings.Join(p.lines[p.next:p.next+length], "\n"), SkippedLines: p.next}}
	p.next += length + 1
	for _, word := range info {
		if role, name, found := strings.Cut(word, "="); found && (role == "file" || role == "edit") {
			if err := p.file(&part, role, name); err != nil {
				return err
			}
		}
	}
	switch {
	case slices.Contains(info, "machine"):
		p.Open = strings.Fields(part.Text)
		return nil
	case slices.Contains(info, "rollcall"):
		part.Kind = Commands
	}
	step := &p.Steps[len(p.Steps)-1]
	step.Parts = append(step.Parts, part)
	return nil
}

// file makes a block a piece of one of the lesson's files, or an edit of one.
func (p *parser) file(part *Part, role, name string) (err error) {
	text, known := p.filesAfter(len(p.Steps))[name]
	switch {
	case !filepath.IsLocal(name) || name != filepath.Base(name):
		return fmt.Errorf("%q is no plain file name", name)
	case role == "file" && text != p.Files[name]:
		return fmt.Errorf("%s has been edited, so add to it with edit=%[1]s", name)
	case role == "file":
		p.Files[name] += part.Text + "\n"
	case !known:
		return fmt.Errorf("no block before this one is file=%s", name)
	default:
		part.Kind, part.File = Edit, name
		part.Edited, err = edit(text, part.Text)
	}
	return err
}
