package walk

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"rollcall/disasm/spell"
	"rollcall/monitor/host"
	"rollcall/scripts"
)

// Place is where a built-in lesson stands in the course.
type Place struct {
	// Part is the run of lessons that it belongs to, itself among them.
	Part *CoursePart
	// BuildsOn is the lesson before it in its part, or else the one that opens the course.
	BuildsOn, Next *Lesson
}

// CoursePart is a run of lessons that are best taken in order.
type CoursePart struct {
	Title   string
	Lessons []*Lesson
}

// partTitles go by the hundreds of a lesson's order.
var partTitles = []string{
	"Start here",
	"Atari 800XL: handlers that load themselves",
	"Atari ST: the cookie jar and hooked vectors",
	"Coleco ADAM: ADAMnet and EOS",
	"Apple IIGS: GS/OS drivers",
}

// Course returns the built-in lessons, in the order in which to take them.
func Course() ([]*Lesson, error) {
	paths, err := fs.Glob(scripts.Walkthroughs, "*.md")
	if err != nil {
		return nil, err
	}
	lessons := make([]*Lesson, len(paths))
	for i, path := range paths {
		text, err := fs.ReadFile(scripts.Walkthroughs, path)
		if err != nil {
			return nil, err
		}
		if lessons[i], err = Parse(path, string(text)); err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(lessons, func(a, b *Lesson) int { return cmp.Compare(a.Order, b.Order) })
	link(lessons)
	return lessons, nil
}

// link gives each lesson its place.
func link(lessons []*Lesson) {
	parts := make([]CoursePart, len(partTitles))
	for i, lesson := range lessons {
		n := min(lesson.Order/100, len(parts)-1)
		part := &parts[n]
		if len(part.Lessons) > 0 {
			lesson.BuildsOn = lessons[i-1]
		} else if i > 0 {
			lesson.BuildsOn = lessons[0]
		}
		if i > 0 {
			lessons[i-1].Next = lesson
		}
		lesson.Part, part.Title, part.Lessons = part, partTitles[n], append(part.Lessons, lesson)
	}
}

// Number is a built-in lesson's place in its part of the course, from 1.
func (l *Lesson) Number() int { return slices.Index(l.Part.Lessons, l) + 1 }

// Find returns a built-in lesson by its name, or else the one in a file.
func Find(name string) (*Lesson, error) {
	lessons, err := Course()
	if err != nil {
		return nil, err
	}
	var names []string
	for _, lesson := range lessons {
		if strings.EqualFold(lesson.Name, name) {
			return lesson, nil
		}
		names = append(names, lesson.Name)
	}
	text, err := host.ReadText(name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("no walkthrough or file %s%s (`rollcall walk` lists them)", name, spell.Hint(name, slices.Values(names)))
	} else if err != nil {
		return nil, err
	}
	lesson, err := Parse(name, string(text))
	if err == nil {
		lesson.folder = filepath.Dir(name)
	}
	return lesson, err
}
