package tui

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/monitor"
	"rollcall/monitor/symbols"
	"rollcall/monitor/tui/paint"
)

// sourceView is the code pane's source file.
type sourceView struct {
	list
	open   bool
	placed bool         // the cursor has been put on the line
	line   symbols.Line // that the pane was sent to
	text   []string

	code   []symbols.Line       // the program's, by address
	starts map[int]symbols.Line // the first code of each line of the file, by its number
}

var highLevel = regexp.MustCompile(`(?i)\.(c|h|cc|cpp|pas|rs)$`)

// show opens the source of an address, if it is wanted and there is any.
func (v *sourceView) show(s *monitor.Session, addr uint32, wanted bool) {
	line, known := s.Symbols.Line(addr)
	v.text = s.Symbols.Source(line.Program, line.File)
	if v.open = wanted && known && line.Number >= 1 && line.Number <= len(v.text); !v.open {
		return
	}
	// If this line is where it was, the program has not moved.
	i, _ := slices.BinarySearchFunc(v.code, line.Addr, func(l symbols.Line, addr uint32) int { return cmp.Compare(l.Addr, addr) })
	if i == len(v.code) || v.code[i].Addr != line.Addr || !slices.Contains(v.code[i:min(i+8, len(v.code))], line) {
		v.code, v.starts = s.Symbols.LinesOf(line.Program), nil
	}
	if v.starts == nil || line.File != v.line.File {
		v.starts, v.top, v.placed = map[int]symbols.Line{}, farthest, false
		for _, l := range slices.Backward(v.code) {
			if l.File == line.File && l.Size > 0 {
				v.starts[l.Number] = l
			}
		}
	}
	if v.line, v.length = line, len(v.text); !v.placed {
		v.cursor = line.Number - 1
	}
}

func (v *sourceView) name() string { return path.Base(strings.ReplaceAll(v.line.File, `\`, "/")) }

// address is that of the first code at or after the cursor.
func (v *sourceView) address() (uint32, bool) {
	for number := v.cursor + 1; v.open && number <= len(v.text); number++ {
		if line, ok := v.starts[number]; ok {
			return line.Addr, true
		}
	}
	return 0, false
}

func (p *codePane) paintSource(area paint.Area) {
	s, v := p.u.session, &p.source
	if !v.placed && (v.cursor < v.top || v.cursor >= v.top+area.Dy()-2) {
		v.top = v.cursor - area.Dy()/3
	}
	v.placed = true
	first, end := v.fit(len(v.text), area.Dy())
	atPC, _ := s.Symbols.Line(s.PC())
	breakpoints, leadWidth := s.Breakpoints(), len(s.CPU.Address(0))+1
	width := area.Dx() - marginWidth
	for y, text := range fitSource(v.text[first:end], width-leadWidth) {
		margin, row := paint.Line{paint.Gap(marginWidth)}, append(paint.Line{paint.Gap(leadWidth)}, highlight(text, highLevel.MatchString(v.line.File))...)
		line, hasCode := v.starts[first+y+1]
		if atPC.Program == line.Program && atPC.File == line.File && atPC.Number == line.Number && hasCode {
			line, row = atPC, row.With(paint.Strong)
		}
		if hasCode {
			margin, row[0] = p.margin(machines.Span(line.Addr, line.Size), breakpoints), paint.Faint.Text(s.CPU.Address(line.Addr)+" ")
		}
		if first+y == v.cursor {
			row = p.selected(row, width)
		}
		area.Print(0, y, append(margin, row.Cut(width)...))
	}
}

var (
	commentGap = regexp.MustCompile(` {2,};`)
	lineLabel  = regexp.MustCompile(`^[\w.@]+:`)
	wideGap    = regexp.MustCompile(` {3,}`)
)

// fitSource gives up the columns of comments, and then indentation, where a pane is narrow.
func fitSource(lines []string, width int) []string {
	const roomForColumns, roomForIndent, indent = 78, 44, "        "
	fitted := make([]string, len(lines))
	for i, line := range lines {
		line = paint.ExpandTabs(line)
		if code := strings.TrimLeft(line, " "); width < roomForColumns {
			line = line[:len(line)-len(code)] + commentGap.ReplaceAllString(code, "  ;")
		}
		if label := lineLabel.FindString(line); width < roomForIndent && (label != "" || strings.HasPrefix(line, indent)) {
			line = cmp.Or(label, " ") + " " + strings.TrimLeft(line[len(label):], " ")
		}
		fitted[i] = line
	}
	return fitted
}

// highlight tells a line's label and comment from its code.
func highlight(text string, highLevel bool) paint.Line {
	start, comment := ";", len(text)
	if highLevel {
		start = "//"
	}
	for i, quoted := 0, false; i < comment; i++ {
		quoted = quoted != (text[i] == '"')
		if !quoted && strings.HasPrefix(text[i:], start) && !strings.HasPrefix(text[max(i-1, 0):], "';'") {
			comment = i
		}
	}
	label := lineLabel.FindString(text)
	return paint.Line{paint.Cyan.Text(label), paint.Plain.Text(text[len(label):comment]), paint.Green.Text(text[comment:])}
}
