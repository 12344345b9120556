package asm

import (
	"fmt"
	"strings"
)

// Position is a place in the source. Lines and columns count from 1.
type Position struct {
	File         string
	Line, Column int
}

func (p Position) String() string { return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column) }

// Error is one mistake in the source.
type Error struct {
	Position
	Message string
}

func (e Error) Error() string { return fmt.Sprintf("%s: %s", e.Position, e.Message) }

// Errors are the mistakes of one assembly, in the order in which they were met.
type Errors []Error

func (errs Errors) Error() string {
	lines := make([]string, len(errs))
	for i, err := range errs {
		lines[i] = err.Error()
	}
	return strings.Join(lines, "\n")
}

// A fault is an error that stands only if its pass proves to be the last. Its
// text waits until then, because looking for a suggestion is slow.
type fault struct {
	at      *statement
	column  int32
	message func() string
}

func faultf(at *statement, column int32, format string, args ...any) *fault {
	return &fault{at, column, func() string { return fmt.Sprintf(format, args...) }}
}

// report keeps the first fault of each statement.
func (a *assembler) report(f *fault) {
	repeated := len(a.faults) > 0 && a.faults[len(a.faults)-1].at == f.at
	if !repeated && len(a.faults) <= maxErrors {
		a.faults = append(a.faults, f)
	}
}

func (a *assembler) errorf(column int32, format string, args ...any) {
	a.report(faultf(a.current, column, format, args...))
}

// abort reports that a limit was met, and gives up the assembly.
func (a *assembler) abort(format string, args ...any) {
	if !a.aborted {
		a.faults = []*fault{faultf(a.current, a.current.column(), format, args...)}
		a.aborted = true
	}
}

func (a *assembler) errors() Errors {
	var errs Errors
	for i, f := range a.faults {
		err := Error{f.at.position(f.column), f.message()}
		if call := f.at.outermost(); call != f.at {
			err.Message += fmt.Sprintf(" (in a macro called at %s)", call.where())
		}
		if i == maxErrors {
			err.Message = "too many errors; the rest are not shown"
		}
		if len(errs) == 0 || errs[len(errs)-1] != err { // each round of a .repeat says the same
			errs = append(errs, err)
		}
	}
	return errs
}

// hex writes a number for a message.
func hex(n int64) string {
	if n < 0 {
		return fmt.Sprint(n)
	}
	return fmt.Sprintf("$%02X", n)
}
