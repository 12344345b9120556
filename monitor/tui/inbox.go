package tui

import (
	"fmt"
	"os"
	"sync/atomic"
	"time"

	"rollcall/monitor"
	"rollcall/monitor/tui/terminal"
)

// deafness is how long an urgent event waits before it interrupts the session.
const deafness = 50 * time.Millisecond

// inbox carries events to the goroutine that owns the session. That goroutine may
// be deep in a replay or a script's loop, where it reads none; so Esc, Ctrl-C and
// signals interrupt the session for as long as they lie unread.
type inbox struct {
	session *monitor.Session
	events  chan terminal.Event
	urgent  atomic.Int32
	closed  chan struct{}
}

func newInbox(session *monitor.Session, signals <-chan os.Signal) *inbox {
	const typeAhead = 4096
	box := &inbox{session: session, events: make(chan terminal.Event, typeAhead), closed: make(chan struct{})}
	go func() {
		select {
		case signal := <-signals:
			box.send(terminal.Lost{Cause: &CutOff{fmt.Errorf("ended by a signal (%v)", signal), signal}})
		case <-box.closed:
		}
	}()
	return box
}

func isUrgent(event terminal.Event) bool {
	switch event := event.(type) {
	case terminal.Key:
		return event.String() == "Esc" || event.String() == "Ctrl-C" || event.String() == "Ctrl-Q"
	case terminal.Lost:
		return true
	default:
		return false
	}
}

// send may be called by any goroutine.
func (b *inbox) send(event terminal.Event) {
	if isUrgent(event) && b.urgent.Add(1) == 1 {
		go b.knock()
	}
	select {
	case b.events <- event:
	case <-b.closed:
	}
}

func (b *inbox) knock() {
	for {
		select {
		case <-time.After(deafness):
		case <-b.closed:
			return
		}
		if b.urgent.Load() == 0 {
			return
		}
		b.session.Interrupt()
	}
}

// forever is a wait with no end.
const forever time.Duration = 1<<63 - 1

// next returns the next event, or nil if none comes in time.
func (b *inbox) next(wait time.Duration) (event terminal.Event) {
	if wait <= 0 && b.empty() {
		return nil
	}
	var timeout <-chan time.Time
	if b.empty() && wait != forever {
		timeout = time.After(wait)
	}
	select {
	case event = <-b.events:
	case <-timeout:
	}
	if isUrgent(event) {
		b.urgent.Add(-1)
	}
	return event
}

func (b *inbox) empty() bool { return len(b.events) == 0 }

func (b *inbox) close() { close(b.closed) }
