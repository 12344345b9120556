package tui

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"rollcall/machines"
	"rollcall/monitor"
	"rollcall/monitor/command"
	"rollcall/monitor/lang"
	"rollcall/monitor/tui/paint"
)

const (
	// blink is how long a command may take before the screen shows it as busy and
	// takes keys again. Quicker ones see the keys after them only when they are done.
	blink = 15 * time.Millisecond
	// flicker is the same for a command that never calls back.
	flicker = 150 * time.Millisecond
	// headStart is the emulated time for which a command is not held to the pace,
	// so that `next` and `finish` answer at once.
	headStart = 10 * time.Second
)

// runner is the state of the machine's running.
type runner struct {
	running    bool           // freely, between commands
	limit      machines.Cycle // of the free run
	pace       pacer
	reason     string // of the last stop
	remembered int64  // the frame against which changes are marked

	jobs    []job
	job     *job           // in progress
	began   time.Time      // the job, or the frame of a free run
	unpaced machines.Cycle // until which the job runs at full speed
	pulsing bool
}

// job is a command's work.
type job struct {
	label   string
	typed   bool
	pressed bool // a key or a click asked for it
	do      func() error
}

func (u *ui) queue(j job) { u.jobs = append(u.jobs, j) }

// command has a line of commands run, as soon as those before it are done.
func (u *ui) command(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	if u.job != nil && u.onlyArranges(text) {
		u.report(u.in.Run(lang.Source{Text: text}))
		return
	}
	u.queue(job{label: text, pressed: true, do: func() error { return u.execute(lang.Source{Text: text}) }})
}

// turn is one round of the screen's loop.
func (u *ui) turn() {
	u.work()
	if u.ended != nil {
		return
	}
	wait := forever
	if u.running {
		u.refresh() // a key is answered before the machine goes on
		wait = u.runFrame()
	}
	if u.refresh(); u.stale && !u.running || u.trace.behind() {
		wait = 0
	}
	u.handle(u.inbox.next(wait))
}

// work does the jobs that are waiting.
func (u *ui) work() {
	for len(u.jobs) > 0 && u.ended == nil {
		u.job, u.jobs = &u.jobs[0], u.jobs[1:]
		u.console.begin(u.job.label, u.job.typed)
		u.session.Resume()
		u.began, u.unpaced = time.Now(), u.session.Now()+u.session.Machine.Clock().Cycles(headStart)
		u.display.ShowAfter(flicker, u.withStatus(u.job.label))
		err := u.job.do()
		u.job = nil
		u.session.Resume()
		u.noticeMachine()
		u.report(err)
		u.pace.restart(u.reading())
		u.hurry()
	}
}

// execute runs commands, and leaves a last `go` to the loop.
func (u *ui) execute(source lang.Source) error {
	script, err := u.in.Compile(source)
	if err != nil {
		return err
	}
	free := script.CutGo()
	if script.Moves() || free && !u.running {
		u.running = false
		if u.remember(); u.job.pressed { // an answer of the moment before would hide what changes
			u.console.dismiss()
		}
	}
	if err = u.in.Execute(script); err == nil && free {
		u.noticeMachine()
		u.running, u.reason, u.limit = true, "", machines.Never
		if s := u.session; s.Limit > 0 {
			u.limit = s.Now() + s.Machine.Clock().Cycles(s.Limit)
		}
		u.code.followPC()
	}
	return err
}

// report tells of the error with which a command ended, if any.
func (u *ui) report(err error) {
	switch quit, quitting := errors.AsType[*command.Quit](err); {
	case err == nil || u.ended != nil:
	case quitting:
		u.leave(quit)
	case errors.Is(err, monitor.ErrInterrupted):
		u.jobs = slices.DeleteFunc(u.jobs, func(j job) bool { return !j.typed && j.label != "quit" })
		u.console.print([]string{"interrupted"}, paint.Faint, false)
		u.reason = "interrupted"
	default:
		u.console.fail(err)
	}
}

func (u *ui) reading() reading {
	return reading{time.Now(), u.session.Machine.Clock().Seconds(u.session.Now())}
}

// runFrame runs a frame of the free run if it is due, and says when the next is.
func (u *ui) runFrame() time.Duration {
	now, s := u.reading(), u.session
	if ahead := u.pace.ahead(now); ahead > 0 {
		return ahead
	}
	u.began, u.stale = now.wall, true
	s.Resume()
	stop, err := s.GoUntil(min(s.Now()+s.Machine.Clock().PerFrame, u.limit))
	// The key behind an interrupt is still in the inbox, and will say what it means.
	if err == nil && (stop.Reason == monitor.Interrupted || stop.Reason == monitor.AtLimit && s.Now() < u.limit) {
		return 0
	}
	u.running = false
	u.report(u.in.Report(stop, err))
	u.hurry()
	return 0
}

// pause ends the free run.
func (u *ui) pause() error {
	if !u.running {
		return nil
	}
	u.running = false
	return u.in.Report(monitor.Stop{Reason: monitor.Stepped}, nil)
}

// stopped takes note of a stop that a command has reported.
func (u *ui) stopped(stop monitor.Stop) {
	if u.job != nil { // else a breakpoint's block has stepped, and may yet go on
		u.running = false
	}
	u.reason = u.in.Explain(stop)
	u.code.followPC()
	u.trace.followPresent()
	if u.code.covered {
		u.reveal(codeName)
	}
}

// remember notes the values against which changes will be marked.
func (u *ui) remember() {
	u.remembered = u.session.Machine.Frame()
	for _, pane := range u.all {
		pane.remember()
	}
}

// interrupt ends whatever keeps the machine or the monitor busy, and reports whether anything did.
func (u *ui) interrupt() bool {
	switch {
	case u.job != nil:
		u.session.Interrupt()
	case u.running:
		if u.pulsing { // in a breakpoint's block
			u.session.Interrupt()
		}
		u.command("stop")
	default:
		return false
	}
	return true
}

// pulse keeps the screen alive, and the machine at its pace, while a command runs.
func (u *ui) pulse() {
	now := u.reading()
	paced := u.job != nil && u.session.Now() >= u.unpaced
	if !paced && u.job != nil {
		u.pace.restart(now)
	}
	if u.pulsing || now.wall.Sub(u.began) < blink {
		return
	}
	u.pulsing, u.stale = true, true
	defer func() { u.pulsing = false }()
	for !u.session.Interrupted() {
		var wait time.Duration
		if paced {
			wait = u.pace.ahead(u.reading())
		}
		u.refresh()
		event := u.inbox.next(wait)
		if event == nil {
			return
		}
		u.handle(event)
	}
}

// glimpse shows the output of a long command as it comes. It takes no keys, since
// a breakpoint's condition may print in the middle of an instruction.
func (u *ui) glimpse() {
	if u.stale = true; !u.pulsing && time.Since(u.began) >= blink {
		u.pulsing = true
		u.refresh()
		u.pulsing = false
	}
}

// progress shows how far a replay has come. The machine is at some other moment,
// so the panes stay as they were.
func (u *ui) progress(done float64) {
	if now := time.Now(); u.job != nil && now.Sub(u.began) >= flicker && now.After(u.redraw) {
		u.display.Show(u.withStatus(fmt.Sprintf("%3.0f%%  %s", 100*done, u.job.label)))
		u.redraw = now.Add(framePeriod)
	}
}
