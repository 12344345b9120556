package main

import (
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"rollcall/monitor"
	"rollcall/monitor/command"
	"rollcall/monitor/tui"
)

// interruptOnSignal makes Ctrl-C interrupt the command in progress. If that has
// not taken effect, as while waiting for input, a second one ends the program.
func interruptOnSignal(session *monitor.Session) (stop func()) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt)
	go func() {
		for range signals {
			if session.Interrupted() {
				os.Exit(command.StatusInterrupted)
			}
			session.Interrupt()
		}
	}()
	return func() { signal.Stop(signals); close(signals) }
}

// guard runs commands with no screen, so that no signal or failure loses the
// session. The standard input that it gives them fails once they are to end.
func guard(in *command.Interpreter, run func(stdin io.Reader) error) (err error) {
	const bySignal = 128
	defer interruptOnSignal(in.Session)()
	signals, ending := make(chan os.Signal, 1), make(chan struct{})
	signal.Notify(signals, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGPIPE)
	var cause os.Signal // may be read once ending is closed
	go func() {
		if cause = <-signals; cause != nil {
			in.Session.Interrupt()
		}
		close(ending)
	}()
	defer func() {
		signal.Stop(signals)
		close(signals)
		<-ending
		switch failure := recover(); {
		case failure != nil:
			err = rescue(in, &tui.CutOff{Cause: fmt.Errorf("rollcall has failed: %v\n\n%s", failure, debug.Stack())})
		case cause == syscall.SIGPIPE: // the reader has had enough, which is no accident
			err = &command.Quit{Status: bySignal + int(syscall.SIGPIPE)}
		case cause != nil:
			err = rescue(in, &tui.CutOff{Cause: fmt.Errorf("ended by a signal (%v)", cause), Signal: cause})
		case err == nil && in.Session.Interrupted(): // the last command was cut short
			err = monitor.ErrInterrupted
		}
	}()
	return run(abandonable{os.Stdin, ending})
}

// abandonable is a reader for which nobody waits once a channel is closed.
type abandonable struct {
	from   io.Reader
	ending <-chan struct{}
}

func (a abandonable) Read(data []byte) (int, error) {
	var n int
	var err error
	buffer, done := make([]byte, len(data)), make(chan struct{})
	go func() { n, err = a.from.Read(buffer); close(done) }()
	select {
	case <-done:
		return copy(data, buffer[:n]), err
	case <-a.ending:
		return 0, monitor.ErrInterrupted
	}
}
