package sequence

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// Text draws the diagram in ASCII. Its lifelines stand close together, and the
// words of each step follow its arrow.
func (d Diagram) Text() []string {
	var heading []rune
	var columns []int
	for _, name := range d.Parties {
		columns = append(columns, len(heading)+1)
		heading = fmtRunes("%s%-6s  ", string(heading), name)
	}
	lifelines := fmtRunes("%*s", columns[len(columns)-1]+1, "")
	for _, column := range columns {
		lifelines[column] = '|'
	}
	lines := []string{strings.TrimRight(string(heading), " ")}
	for _, step := range d.Steps {
		row, from, to := slices.Clone(lifelines), columns[step.From], columns[step.To]
		for x := min(from, to) + 1; x < max(from, to); x++ {
			row[x] = map[StepKind]rune{Call: '-', Reply: '.'}[step.Kind]
		}
		switch {
		case from < to:
			row[to-1] = '>'
		case from > to:
			row[to+1] = '<'
		default:
			row[from] = '*'
		}
		lines = append(lines, string(row)+"  "+step.Text)
	}
	return lines
}

func fmtRunes(format string, args ...any) []rune { return []rune(fmt.Sprintf(format, args...)) }

// Mermaid writes the diagram in Mermaid's language.
func (d Diagram) Mermaid() string {
	var text strings.Builder
	text.WriteString("sequenceDiagram\n")
	for i, name := range d.Parties {
		fmt.Fprintf(&text, "    participant P%d as %s\n", i, escape(name))
	}
	for _, step := range d.Steps {
		switch step.Kind {
		case Call:
			fmt.Fprintf(&text, "    P%d->>P%d: %s\n", step.From, step.To, escape(step.Text))
		case Reply:
			fmt.Fprintf(&text, "    P%d-->>P%d: %s\n", step.From, step.To, escape(step.Text))
		case Note:
			fmt.Fprintf(&text, "    Note over P%d: %s\n", step.From, escape(step.Text))
		}
	}
	return text.String()
}

// escape writes as entities the characters that would end a statement, or start
// a comment, a directive or markup.
func escape(text string) string {
	var escaped strings.Builder
	for _, r := range text {
		if strings.ContainsRune("#;%<>&`{}", r) || !unicode.IsPrint(r) {
			fmt.Fprintf(&escaped, "#%d;", r)
		} else {
			escaped.WriteRune(r)
		}
	}
	return strings.ReplaceAll(escaped.String(), "$$", "#36;#36;")
}
