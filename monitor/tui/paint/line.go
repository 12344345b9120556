package paint

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rivo/uniseg"

	"rollcall/monitor/host"
)

// Span is text in one style.
type Span struct {
	text  string
	style Style
}

// Line is a row of styled text.
type Line []Span

// Text puts any text into a style. Its control characters are spelt out.
func (s Style) Text(text string) Span { return Span{host.Printable(text), s} }

// Textf is Text with a format.
func (s Style) Textf(format string, args ...any) Span { return s.Text(fmt.Sprintf(format, args...)) }

// Line makes a line of one span.
func (s Style) Line(text string) Line { return Line{s.Text(text)} }

// Gap is some spaces.
func Gap(width int) Span { return Span{text: strings.Repeat(" ", max(width, 0))} }

func runeWidth(r rune) int {
	const firstCombining, lines, shapesEnd = 0x300, 0x2500, 0x25FC
	if r < firstCombining || r >= lines && r <= shapesEnd {
		return 1
	}
	return uniseg.StringWidth(string(r))
}

// Width is the columns that a text takes.
func Width(text string) int {
	width := 0
	for _, r := range text {
		width += runeWidth(r)
	}
	return width
}

// Width is the columns that the line takes.
func (l Line) Width() int {
	width := 0
	for _, span := range l {
		width += Width(span.text)
	}
	return width
}

func (l Line) String() string {
	var text strings.Builder
	for _, span := range l {
		text.WriteString(span.text)
	}
	return text.String()
}

// With lays a style over the whole line.
func (l Line) With(over Style) Line {
	l = slices.Clone(l)
	for i := range l {
		l[i].style = l[i].style.With(over)
	}
	return l
}

// Split cuts the line in two at a column.
func (l Line) Split(column int) (before, after Line) {
	for i, span := range l {
		for at, r := range span.text {
			if column -= runeWidth(r); column < 0 {
				before = append(slices.Clone(l[:i]), Span{span.text[:at], span.style})
				return before, append(Line{{span.text[at:], span.style}}, l[i+1:]...)
			}
		}
	}
	return slices.Clip(l), nil
}

// Cut shortens the line to a width, and shows that it has.
func (l Line) Cut(width int) Line {
	switch {
	case width <= 0:
		return nil
	case l.Width() <= width:
		return slices.Clip(l)
	}
	before, _ := l.Split(width - 1)
	return append(before, Faint.Text("…"))
}

// Fit cuts or pads the line to a width.
func (l Line) Fit(width int) Line {
	l = l.Cut(width)
	return append(l, Gap(width-l.Width()))
}

// Wrap breaks the line between words. All rows but the first are indented.
func (l Line) Wrap(width, indent int) []Line {
	var rows []Line
	width = max(width, 2)
	indent = min(indent, width/2-1)
	for {
		fitting, rest := l.Split(width + 1)
		if rest == nil && fitting.Width() <= width {
			return append(rows, l)
		}
		text := fitting.String()
		column := Width(text[:max(strings.LastIndexByte(text, ' '), 0)])
		if column > indent {
			fitting, rest = l.Split(column)
			_, rest = rest.Split(1)
		} else {
			fitting, rest = l.Split(width)
		}
		rows, l = append(rows, fitting), append(Line{Gap(indent)}, rest...)
	}
}

// Mark gives a style to the first place where the line has a text, in any case.
func (l Line) Mark(text string, style Style) Line {
	lower := strings.ToLower(l.String())
	at := strings.Index(lower, strings.ToLower(text))
	if text == "" || at < 0 {
		return l
	}
	before, rest := l.Split(Width(lower[:at]))
	found, after := rest.Split(Width(text))
	return slices.Concat(before, Line{style.Text(found.String())}, after)
}

// ExpandTabs replaces tabs by the spaces that lead to every eighth column.
func ExpandTabs(text string) string {
	var expanded strings.Builder
	for column := 0; ; {
		before, after, found := strings.Cut(text, "\t")
		if expanded.WriteString(before); !found {
			return expanded.String()
		}
		gap := 8 - (column+Width(before))%8
		expanded.WriteString(strings.Repeat(" ", gap))
		column, text = 0, after
	}
}
