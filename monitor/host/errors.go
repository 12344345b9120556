package host

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

// Error says what is wrong with a file. It wraps the system's error, if any.
type Error struct {
	Path string
	Err  error
}

func (e *Error) Unwrap() error { return e.Err }

func (e *Error) Error() string {
	cause := e.Err.Error()
	if number, ok := errors.AsType[syscall.Errno](e.Err); ok {
		for _, plain := range plainCauses {
			if errors.Is(number, plain.err) {
				cause = plain.text
			}
		}
	}
	return Printable(e.Path + ": " + cause)
}

var (
	errIsFolder = errors.New("is a folder, not a file")
	errLinkLoop = errors.New("its symbolic links go round in a loop")
	errNoFolder = errors.New("its folder does not exist")
)

var plainCauses = []struct {
	err  error
	text string
}{
	{fs.ErrNotExist, "no such file"},
	{fs.ErrPermission, "permission denied"},
	{syscall.ENOTDIR, "part of the path is a file, not a folder"},
	{syscall.ELOOP, errLinkLoop.Error()},
	{syscall.ENOSPC, "the disk is full"},
	{syscall.EDQUOT, "the disk is full, as far as your quota goes"},
}

// failure names the user's path in place of whichever one the system was given.
func failure(path string, err error) error {
	if err == nil {
		return nil
	}
	if ours, ok := errors.AsType[*Error](err); ok {
		return ours
	}
	if system, ok := errors.AsType[*fs.PathError](err); ok {
		err = system.Err
	} else if system, ok := errors.AsType[*os.LinkError](err); ok {
		err = system.Err
	}
	return &Error{path, err}
}
