package tui

import (
	"regexp"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/monitor"
	"rollcall/monitor/command"
	"rollcall/monitor/tui/paint"
)

// listing is a step's last command that lists what the pane under discussion shows too.
type listing struct {
	line   int // of the file; 0 if there is none
	cycle  machines.Cycle
	filter string // of a trace
}

var (
	listsTrace = regexp.MustCompile(`^trace(?:$| ([^;]*?)(?: ?\blast \w+)?$)`)
	callFrame  = regexp.MustCompile(`^ *\d+  \S`)
)

// take keeps a record if it is the lesson's, and reports whether it was.
func (p *lessonPane) take(record command.Record) bool {
	if !p.live {
		return false
	}
	at := p.u.in.At()
	text, own := p.present().CommandAt(at)
	if own {
		p.line = at.Line
	}
	if trace := listsTrace.FindStringSubmatch(text); trace != nil && p.topic() == traceName {
		p.listing = listing{p.line, p.u.session.Now(), trace[1]}
	} else if record.View != "" && !strings.Contains(text, ";") && slices.Contains([]string{record.View, tablesName}, p.present().Pane) {
		p.listing = listing{line: p.line, cycle: p.u.session.Now()}
	}
	p.output[p.line] = append(p.output[p.line], p.brief(text, record)...)
	return true
}

// brief leaves out of a command's report what the status line and the panes tell anyway.
func (p *lessonPane) brief(text string, record command.Record) []string {
	verb, _, _ := strings.Cut(text, " ")
	switch stop := record.Stop; {
	case stop == nil && (verb == "break" || verb == "watch"):
		return nil
	case verb == "who":
		return innermostCalls(record.Lines)
	case len(record.Rows) > 0 && paint.Width(record.Lines[0]) > p.u.inside(lessonName).Dx()-4:
		view, _ := p.u.session.View(record.View)
		return append(spellRows(view.Columns, record.Rows), record.Lines[1+len(record.Rows):]...)
	case stop == nil || stop.Answer != nil:
		return record.Lines
	case stop.Reason == monitor.Returned: // the registers follow
		return nil
	case p.u.in.Explain(*stop) != "":
		return []string{p.u.in.Explain(*stop)}
	case verb == "wait" || verb == "frames":
		return nil
	default: // the next instruction
		return []string{"at " + strings.TrimLeft(record.Lines[len(record.Lines)-1], "> ")}
	}
}

// innermostCalls cuts a report short in the middle of its call stack.
func innermostCalls(lines []string) []string {
	const enough = 3
	if first := slices.IndexFunc(lines, callFrame.MatchString); first >= 0 && len(lines) > first+enough+1 {
		return append(lines[:first+enough:first+enough], " … and "+plural(len(lines)-first-enough, "outer call"))
	}
	return lines
}

// spellRows names each cell, for a table whose columns would not stay in line.
func spellRows(columns []string, rows []machines.Row) (lines []string) {
	for _, row := range rows {
		var cells []string
		for i, cell := range row.Cells {
			cells = append(cells, columns[i]+"="+cell.String())
		}
		lines = append(lines, strings.Join(cells, " "))
	}
	return lines
}
