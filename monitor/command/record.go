package command

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"rollcall/machines"
	"rollcall/monitor"
	"rollcall/monitor/host"
)

// Record is what a command has to say.
type Record struct {
	Lines []string // not yet made safe for a terminal
	// JSON is the record for encoding/json, or nil for a mere confirmation.
	JSON any
	// Printed is set for a script's own words, as against a command's report.
	Printed bool

	// What the record is about, so that a screen can show it too.
	Link machines.Link
	View string
	Rows []machines.Row // of the view, if a condition has picked them
	Stop *monitor.Stop
}

// Output takes the records of an interpreter.
type Output interface{ Emit(Record) }

// Printer is the Output of a session with no screen.
type Printer struct {
	To   io.Writer
	JSON bool
}

// Emit writes a record's text, or its JSON on one line.
func (p Printer) Emit(r Record) {
	if p.JSON {
		if r.JSON != nil {
			_, _ = p.To.Write(encode(r.JSON)) // as for fmt.Println, there is nobody to tell
		}
		return
	}
	var text strings.Builder
	for _, line := range r.Lines {
		text.WriteString(host.Printable(line) + "\n")
	}
	fmt.Fprint(p.To, text.String())
}

// encode writes one line of JSON.
func encode(value any) []byte {
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		panic(err) // records hold nothing that JSON cannot
	}
	return line.Bytes()
}

// say confirms something in words only.
func (in *Interpreter) say(format string, args ...any) {
	in.Out.Emit(Record{Lines: []string{fmt.Sprintf(format, args...)}})
}

// Scalar is a value as scripts see it in JSON: a number, a truth value or a string.
type Scalar machines.Value

// MarshalJSON writes the bare value.
func (s Scalar) MarshalJSON() ([]byte, error) {
	switch s.Format {
	case machines.FormatText:
		return encode(s.Text), nil
	case machines.FormatBool:
		return encode(s.Int != 0), nil
	default:
		return encode(s.Int), nil
	}
}

// Object is fields as a JSON object, in their order.
type Object machines.Fields

// MarshalJSON writes the object.
func (o Object) MarshalJSON() ([]byte, error) {
	members := make([][]byte, len(o))
	for i, field := range o {
		members[i] = fmt.Appendf(nil, "%s:%s", encode(field.Name), encode(Scalar(field.Value)))
	}
	return fmt.Appendf(nil, "{%s}", bytes.Join(members, []byte(","))), nil
}

// Objects names the cells of a table's rows.
func Objects(columns []string, rows []machines.Row) []Object {
	objects := make([]Object, len(rows))
	for i, row := range rows {
		objects[i] = Object(named(columns, row))
	}
	return objects
}

func named(columns []string, row machines.Row) machines.Fields {
	fields := make(machines.Fields, min(len(columns), len(row.Cells)))
	for i := range fields {
		fields[i] = row.Cells[i].As(columns[i])
	}
	return fields
}

// numbers keeps bytes from becoming base64 in JSON.
func numbers(data []byte) []int {
	list := make([]int, len(data))
	for i, b := range data {
		list[i] = int(b)
	}
	return list
}

// Tabulate lines a table up under its headings, with decimal numbers to the right.
func Tabulate(columns []string, rows []machines.Row) []string {
	return TabulateWith("  ", columns, rows)
}

// TabulateWith is Tabulate with another gap between the columns.
func TabulateWith(gap string, columns []string, rows []machines.Row) []string {
	widths, numeric := make([]int, len(columns)), make([]bool, len(columns))
	cells := [][]string{columns}
	for _, row := range rows {
		texts := make([]string, min(len(row.Cells), len(columns)))
		for i := range texts {
			texts[i], numeric[i] = row.Cells[i].String(), numeric[i] || row.Cells[i].Format == machines.FormatDecimal
		}
		cells = append(cells, texts)
	}
	for _, texts := range cells {
		for i, text := range texts {
			widths[i] = max(widths[i], utf8.RuneCountInString(text))
		}
	}
	lines := make([]string, len(cells))
	for n, texts := range cells {
		var line strings.Builder
		for i, text := range texts {
			if numeric[i] {
				fmt.Fprintf(&line, "%*s%s", widths[i], text, gap)
			} else {
				fmt.Fprintf(&line, "%-*s%s", widths[i], text, gap)
			}
		}
		lines[n] = strings.TrimRight(line.String(), " ")
	}
	return lines
}

// table reports rows, in JSON as a list under a key, or else says that there are none.
func (in *Interpreter) table(key string, columns []string, t machines.Table, none string) {
	lines := []string{none}
	if len(t.Rows) > 0 {
		lines = Tabulate(columns, t.Rows)
	}
	in.Out.Emit(Record{Lines: lines, JSON: map[string][]Object{key: Objects(columns, t.Rows)}})
}

func count[T int | int64](n T, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}
