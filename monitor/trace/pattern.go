package trace

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"rollcall/disasm/spell"
	"rollcall/machines"
)

// Pattern picks events by kind or class. The zero Pattern picks them all.
type Pattern struct {
	text    string
	kinds   []string
	classes []machines.Class
}

// ParsePattern reads a kind, a glob or a class, or several with | between them.
func ParsePattern(text string, kinds []machines.EventKind) (Pattern, error) {
	p := Pattern{text: strings.ToLower(text)}
	for part := range strings.SplitSeq(p.text, "|") {
		if class := slices.Index(machines.ClassNames[:], part); class >= 0 {
			p.classes = append(p.classes, machines.Class(class))
			continue
		}
		before := len(p.kinds)
		for _, kind := range kinds {
			if matched, _ := path.Match(part, kind.Name); matched { // a malformed glob matches nothing
				p.kinds = append(p.kinds, kind.Name)
			}
		}
		if len(p.kinds) == before {
			hint := spell.Hint(part, slices.Values(PatternNames(kinds)))
			if hint == "" {
				hint = "; `help events` lists them"
			}
			return p, fmt.Errorf("no kind or class of event matches %q%s", part, hint)
		}
	}
	return p, nil
}

// OfClass picks the events of some classes.
func OfClass(classes ...machines.Class) Pattern {
	names := make([]string, len(classes))
	for i, class := range classes {
		names[i] = class.String()
	}
	return Pattern{text: strings.Join(names, "|"), classes: classes}
}

// PatternNames lists the classes and the kinds.
func PatternNames(kinds []machines.EventKind) []string {
	names := slices.Clone(machines.ClassNames[:])
	for _, kind := range kinds {
		if !slices.Contains(names, kind.Name) {
			names = append(names, kind.Name)
		}
	}
	return names
}

// Matches reports whether the pattern picks an event.
func (p Pattern) Matches(kind string, class machines.Class) bool {
	return p.text == "" || slices.Contains(p.classes, class) || slices.Contains(p.kinds, kind)
}

// Admits reports whether the pattern can pick events of a kind.
func (p Pattern) Admits(kind string) bool { return len(p.classes) > 0 || p.Matches(kind, 0) }

func (p Pattern) String() string { return p.text }
