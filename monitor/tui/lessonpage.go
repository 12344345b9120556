package tui

import (
	"fmt"
	"slices"
	"strings"

	"rollcall/monitor/lang"
	"rollcall/monitor/tui/paint"
	"rollcall/monitor/walk"
)

// codeOverhang indents the rest of a line of source past its label and its operation.
const codeOverhang = 14

func (p *lessonPane) caption() string {
	return fmt.Sprintf("%s, %d of %d", p.player.Lesson.Name, p.step+1, p.last()+1)
}

func (p *lessonPane) paint(area paint.Area) {
	area = area.Part(1, 0, area.Dx()-1, area.Dy())
	body, rows := area.Part(0, 0, area.Dx(), area.Dy()-1), p.rows(area.Dx())
	p.top = clamp(p.top, 0, len(rows)-1)
	if p.top == p.turned && len(rows[p.top]) == 0 && p.top < len(rows)-1 {
		p.top, p.turned = p.top+1, p.turned+1
	}
	p.more = p.top+body.Dy() < len(rows)-p.closingAsserts(area.Dx())
	// A page that has been turned to starts at the top, even if it is a short one.
	if p.turned = min(p.turned, p.top); p.turned > 0 {
		rows = append(rows, make([]paint.Line, max(p.turned+body.Dy()-len(rows), 0))...)
	}
	p.paintRows(p.base, body, rows)
	p.u.button(area.Part(0, body.Dy(), area.Dx(), 1), 0, p.footer().Cut(area.Dx()), p.proceed)
}

// closingAsserts counts the rows of the asserts that end a step, which are not worth a page.
func (p *lessonPane) closingAsserts(width int) (rows int) {
	parts := p.present().Parts
	if len(parts) == 0 || parts[len(parts)-1].Kind != walk.Commands || p.failed != nil {
		return 0
	}
	for _, line := range slices.Backward(strings.Split(parts[len(parts)-1].Text, "\n")) {
		if !isProof(line) {
			break
		}
		rows += len(proof(line).Wrap(width, 4))
	}
	return rows
}

func isProof(line string) bool { return strings.HasPrefix(line, "assert ") }

func proof(line string) paint.Line {
	return paint.Line{paint.Green.Text("✓ "), paint.Faint.Text(line)}
}

// rows lays the whole step out.
func (p *lessonPane) rows(width int) []paint.Line {
	rows := paint.Inline(p.present().Title, paint.Magenta.With(paint.Strong)).Wrap(width, 0)
	if lesson := p.player.Lesson; p.step == 0 && lesson.BuildsOn != nil {
		rows = append(rows, paint.Faint.Line(fmt.Sprintf("Lesson %d of %d on this machine. It follows \"%s\".",
			lesson.Number(), len(lesson.Part.Lessons), lesson.BuildsOn.Title)).Wrap(width-1, 0)...)
	}
	for _, part := range p.present().Parts {
		switch rows = append(rows, nil); part.Kind {
		case walk.Prose:
			rows = append(rows, paint.Markdown(part.Text, width-1)...)
		case walk.Listing:
			for _, line := range fitSource(strings.Split(part.Text, "\n"), width-2) {
				rows = append(rows, append(paint.Line{paint.Gap(2)}, highlight(line, false)...).Wrap(width, codeOverhang)...)
			}
		case walk.Edit:
			rows = append(rows, edited(part, width)...)
		case walk.Commands:
			rows = append(rows, p.block(part, width)...)
		}
	}
	if p.failed != nil {
		rows = append(rows, paint.Alarm.Line("! "+p.failed.Error()).Wrap(width, 2)...)
	}
	return rows
}

// edited shows a change to a file, with its marks in the margin.
func edited(part walk.Part, width int) (rows []paint.Line) {
	for line := range strings.SplitSeq(part.Text, "\n") {
		code := fitSource([]string{line[min(len(line), 1):]}, width-2)[0]
		row := paint.Faint.Line("  " + code)
		switch (line + " ")[0] {
		case '+':
			row = append(paint.Green.Line("+ "), highlight(code, false)...)
		case '-':
			row = paint.Alarm.Line("- " + code)
		case '@':
			row = paint.Faint.Line("  …")
		}
		rows = append(rows, row.Wrap(width, codeOverhang)...)
	}
	return rows
}

// block shows commands, each with its output. An assert that has held gets a tick.
func (p *lessonPane) block(part walk.Part, width int) (rows []paint.Line) {
	var said []string
	open := 0
	for i, line := range strings.Split(paint.ExpandTabs(part.Text), "\n") {
		row := paint.Line{paint.Faint.Text("> "), paint.Accent.Text(line)}
		switch {
		case open > 0 || strings.TrimSpace(line) == "":
			row[0] = paint.Gap(2)
		case isProof(line) && !p.live && p.failed == nil:
			row = proof(line)
		}
		if number := part.SkippedLines + i + 1; number == p.listing.line && p.paneShowsListing() {
			row = append(row, paint.Faint.Text("   (in the pane marked ▶)"))
		} else {
			said = append(said, p.output[number]...)
		}
		rows = append(rows, row.Wrap(width, 4)...)
		if open += lang.OpenBlocks(line); open <= 0 && !strings.HasSuffix(line, `\`) {
			rows, said = append(rows, squeezed(said, width)...), nil
		}
	}
	return rows
}

// paneShowsListing reports whether the pane under discussion has all of the step's
// table or trace in sight, so that the lesson need not repeat it.
func (p *lessonPane) paneShowsListing() bool {
	const eventNumber = 6 // a listing's first column, which a narrow trace pane leaves out
	lines, room, now := p.output[p.listing.line], p.u.inside(p.topic()), p.u.session.Now()
	switch {
	case p.listing.cycle != now || p.left != now || len(lines) > room.Dy():
		return false
	case p.topic() == traceName:
		return len(squeezed(lines, room.Dx()+eventNumber)) == len(lines)
	default:
		return p.topic() == tablesName && !slices.ContainsFunc(lines, func(line string) bool { return paint.Width(line) >= room.Dx() })
	}
}

// squeezed fits output into a width. A table's padding gives way first.
func squeezed(lines []string, width int) (rows []paint.Line) {
	tooWide := slices.ContainsFunc(lines, func(line string) bool { return paint.Width(line)+2 > width })
	for _, line := range lines {
		if tooWide {
			line = wideGap.ReplaceAllString(strings.TrimLeft(line, " "), "  ")
		}
		rows = append(rows, paint.Plain.Line("  "+line).Wrap(width, 6)...)
	}
	return rows
}

func (p *lessonPane) footer() paint.Line {
	key, next := paint.Accent.Line("Enter "), p.player.Lesson.Next
	switch {
	case p.live:
		return paint.Faint.Line("Playing…")
	case p.u.session.Now() != p.left && !p.more:
		return slices.Concat(key, paint.Plain.Line("picks up where the lesson left the machine"))
	case p.more:
		return slices.Concat(key, paint.Plain.Line("shows more"))
	case p.step < p.last():
		return slices.Concat(key, paint.Plain.Line("goes on: "), paint.Inline(p.player.Lesson.Steps[p.step+1].Title, paint.Plain))
	case next != nil && next.Number() == 1:
		return slices.Concat(paint.Plain.Line("The end. "), key, paint.Plain.Line("moves on to the "+next.Part.Title))
	case next != nil:
		return slices.Concat(paint.Plain.Line("The end. "), key, paint.Plain.Line("starts: "+next.Title))
	default:
		return slices.Concat(paint.Plain.Line("The end. "), key, paint.Plain.Line("lists the walkthroughs"))
	}
}
