package paint

import (
	"regexp"
	"slices"
	"strings"
)

var (
	inlineMark = regexp.MustCompile("`[^`]+`" + `|\*\*[^*]+\*\*|\*[^*\s][^*]*\*|\[[^\]]+\]\([^)]*\)`)
	listItem   = regexp.MustCompile(`^\s*([-*+]|\d+\.)\s+`)
	firstItem  = regexp.MustCompile(`^\s*([-*+]|1\.)`)
	tableRule  = regexp.MustCompile(`^[|\s:-]+$`)
)

// Inline renders the code, emphasis and links of a line of Markdown.
func Inline(text string, base Style) Line {
	var line Line
	done := 0
	for _, at := range inlineMark.FindAllStringIndex(text, -1) {
		line, done = append(line, base.Text(text[done:at[0]])), at[1]
		switch mark := text[at[0]:at[1]]; {
		case mark[0] == '`':
			line = append(line, base.With(Accent).Text(strings.Trim(mark, "`")))
		case mark[0] == '[':
			line = append(line, Inline(mark[1:strings.Index(mark, "]")], base)...)
		case mark[1] == '*':
			line = append(line, Inline(strings.Trim(mark, "*"), base.With(Strong))...)
		default:
			line = append(line, Inline(strings.Trim(mark, "*"), base.With(Stressed))...)
		}
	}
	return append(line, base.Text(text[done:]))
}

// Markdown renders prose: paragraphs, headings, lists, quotations, tables and indented code.
func Markdown(text string, width int) []Line {
	var page []Line
	for rest := strings.Split(strings.Trim(ExpandTabs(text), "\n"), "\n"); len(rest) > 0; {
		rows, used := block(rest, width)
		page, rest = append(page, rows...), rest[used:]
	}
	return page
}

// block renders the first block of some lines, and says how many it took.
func block(lines []string, width int) (rows []Line, used int) {
	first := lines[0]
	until := func(ends func(string) bool) []string {
		if n := slices.IndexFunc(lines[1:], ends); n >= 0 {
			return lines[:n+1]
		}
		return lines
	}
	switch {
	case strings.TrimSpace(first) == "":
		return []Line{nil}, 1
	case strings.HasPrefix(first, "##"), strings.HasPrefix(first, "# "):
		return Inline(strings.TrimLeft(first, "# "), Strong).Wrap(width, 0), 1
	case strings.HasPrefix(first, "|"):
		lines = until(func(line string) bool { return !strings.HasPrefix(line, "|") })
		return table(lines, width), len(lines)
	case strings.HasPrefix(first, "    ") && !listItem.MatchString(first):
		return Cyan.Line(first[2:]).Wrap(width, 4), 1
	}

	marker, style := listItem.FindString(first), Plain
	lines = until(func(line string) bool {
		// A sentence may end in a number at the start of a line.
		item := listItem.MatchString(line) && (marker != "" || firstItem.MatchString(line))
		return strings.TrimSpace(line) == "" || item || line[0] == '|' || strings.HasPrefix(line, "##")
	})
	var words []string
	for _, line := range lines {
		if quoted, ok := strings.CutPrefix(line, ">"); ok {
			line, style = quoted, Stressed
		}
		words = append(words, strings.Fields(strings.TrimPrefix(line, marker))...)
	}
	marker = strings.NewReplacer("-", "•", "*", "•", "+", "•").Replace(marker)
	return append(Plain.Line(marker), Inline(strings.Join(words, " "), style)...).Wrap(width, Width(marker)), len(lines)
}

// table lines its cells up. A row that is too long goes on under its last column.
func table(lines []string, width int) []Line {
	var cells [][]Line
	var widths []int
	for i, line := range slices.DeleteFunc(slices.Clone(lines), tableRule.MatchString) {
		style := Plain
		if i == 0 {
			style = Strong
		}
		var row []Line
		for column, text := range strings.Split(strings.Trim(line, "| "), "|") {
			if row = append(row, Inline(strings.TrimSpace(text), style)); column == len(widths) {
				widths = append(widths, 0)
			}
			widths[column] = max(widths[column], row[column].Width())
		}
		cells = append(cells, row)
	}
	var rows []Line
	for _, row := range cells {
		var line Line
		for column, cell := range row[:len(row)-1] {
			line = append(line, cell.Fit(widths[column]+2)...)
		}
		rows = append(rows, append(line, row[len(row)-1]...).Wrap(width, line.Width())...)
	}
	return rows
}
