package monitor

import (
	"bufio"
	"errors"
	"io"
	"maps"
	"os"
	"slices"

	"rollcall/machines"
	"rollcall/monitor/trace"
)

// stream is a host file that grows while the machine runs.
type stream struct {
	*bufio.Writer
	file *os.File
}

func createStream(path string) (stream, error) {
	file, err := os.Create(path)
	return stream{bufio.NewWriter(file), file}, err
}

func (s stream) close() error { return errors.Join(s.Flush(), s.file.Close()) }

// outputs are the files of printers and serial ports. Only those that the user
// has named are written: a snapshot from someone else may name any path.
type outputs map[string]stream

func (o *outputs) open(name, path string) error {
	if s, open := (*o)[name]; open && s.file.Name() == path {
		return nil
	}
	s, err := createStream(path)
	if err != nil {
		return err
	}
	if *o == nil {
		*o = outputs{}
	}
	(*o)[name] = s
	return nil
}

func (o outputs) write(path string, data []byte) {
	if s, open := o[path]; open {
		_, _ = s.Write(data) // the writer keeps an error for flush
	}
}

func (o outputs) flush() (err error) {
	for path, s := range o {
		if failed := s.Flush(); failed != nil {
			err = errors.Join(failed, s.file.Close())
			delete(o, path)
		}
	}
	return err
}

func (o outputs) close() (err error) {
	for _, path := range slices.Sorted(maps.Keys(o)) {
		err = errors.Join(err, o[path].close())
		delete(o, path)
	}
	return err
}

// follower copies the trace to a file, each event once and in order.
type follower struct {
	stream
	format func(io.Writer, *machines.Event)
	next   machines.EventID
}

// patience is how many emulated seconds the follower waits for an event's result.
const patience = 10

// Follow writes the trace so far to a file, and from then on each new event.
func (s *Session) Follow(path string, format func(io.Writer, *machines.Event)) error {
	if err := s.Unfollow(); err != nil {
		return err
	}
	file, err := createStream(path)
	if err != nil {
		return err
	}
	s.follower = &follower{file, format, s.Log.First()}
	return s.follow(false)
}

// Unfollow finishes the file that Follow began, if there is one.
func (s *Session) Unfollow() error {
	if s.follower == nil {
		return nil
	}
	err := s.follow(true)
	if s.follower != nil {
		err = s.follower.file.Close()
		s.follower = nil
	}
	return err
}

func (s *Session) follow(finishing bool) error {
	f := s.follower
	if f == nil {
		return nil
	}
	if f.next = min(f.next, s.Log.Recorded()+1); f.next > s.Log.Last() {
		return nil
	}
	for e := range s.Log.Between(f.next, s.Log.Last(), trace.Pattern{}) {
		if e.Status == machines.Running && !finishing && s.Now()-e.Cycle < patience*s.Machine.Clock().Rate {
			break
		}
		f.format(f, e)
		f.next = e.ID + 1
	}
	if err := f.Flush(); err != nil {
		s.follower = nil
		return errors.Join(err, f.file.Close())
	}
	return nil
}
