package lang

import (
	"fmt"

	"github.com/alecthomas/participle/v2/lexer"
)

// Position is a place in a script. Lines and columns count from 1.
type Position = lexer.Position

// Error is a mistake at a place in a script.
type Error struct {
	Pos Position
	Err error
}

func (e *Error) Error() string {
	if e.Pos.Filename == "" {
		return e.Err.Error()
	}
	return fmt.Sprintf("%s:%d:%d: %v", e.Pos.Filename, e.Pos.Line, e.Pos.Column, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// Fail abandons the work of the nearest Try.
func Fail(pos Position, format string, args ...any) {
	panic(&Error{pos, fmt.Errorf(format, args...)})
}

// Try runs work, and returns the mistake at which it failed, if any.
func Try(work func()) (err error) {
	defer func() {
		switch failure := recover().(type) {
		case nil:
		case *Error:
			err = failure
		default:
			panic(failure)
		}
	}()
	work()
	return nil
}
