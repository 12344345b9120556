package tui

import (
	"fmt"
	"image"
	"os"
	"runtime"
	"runtime/debug"
	"time"

	"github.com/gdamore/tcell/v2"

	"rollcall/machines"
	"rollcall/monitor"
	"rollcall/monitor/command"
	"rollcall/monitor/lang"
	"rollcall/monitor/trace"
	"rollcall/monitor/tui/paint"
	"rollcall/monitor/tui/terminal"
	"rollcall/monitor/walk"
)

// Options say how the screen starts.
type Options struct {
	// SetUp, if set, is run before all else. What it does to the layout is not stored, since it will do that again.
	SetUp func(*command.Interpreter) error
	// First, if set, is run before the StartUp commands.
	First func(*command.Interpreter) error
	// StartUp is run as if it were typed, until there is an error. So a last `go` runs freely.
	StartUp []lang.Source
	// Lesson is a walkthrough to play. It opens its own machine.
	Lesson *walk.Lesson
	// LayoutFile and HistoryFile are where layouts and the prompt's lines are remembered, unless they are "".
	LayoutFile, HistoryFile string
	// Recoveries are the snapshots of sessions that were cut off, for the menu to offer.
	Recoveries []string
	// SavesDisks says that the caller will save the guest's writes, so there is nothing to ask.
	SavesDisks bool
	// Signals end the screen with a [CutOff].
	Signals <-chan os.Signal
}

// CutOff is the error of a screen that the user did not leave: a signal came, the
// terminal went, or the program failed. The session may be worth saving.
type CutOff struct {
	Cause  error
	Signal os.Signal // if that was the cause
}

func (c *CutOff) Error() string { return c.Cause.Error() }

// display is what the screen needs of a terminal.
type display interface {
	Show(*paint.Canvas)
	ShowAfter(time.Duration, *paint.Canvas)
	Size() image.Point
	Palette() paint.Palette
	Repaint()
}

// ui is the whole screen.
type ui struct {
	in      *command.Interpreter
	session *monitor.Session
	options Options
	display display
	size    image.Point // of the terminal, when it last said so
	inbox   *inbox
	ended   error // why the screen is to be left: a command.Quit or a CutOff

	runner
	panes
	keys   []binding
	desk   desk
	prompt prompt
	menu   *menu  // open over everything
	field  *field // being edited in a pane, or in the prompt's place
	mouse  mouse
	quoted bool // the next key goes to the guest, whatever it is

	log    *trace.Log // by which to tell that the machine has been replaced
	chart  *trace.Chart
	canvas *paint.Canvas // as last painted
	stale  bool          // something has changed since
	shown  time.Time
	redraw time.Time // before which a running machine is not painted again
}

// Run shows a session on a terminal that has been initialised, until the user
// leaves. It restores the terminal, whatever happens.
func Run(in *command.Interpreter, screen tcell.Screen, options Options) (err error) {
	if runtime.GOMAXPROCS(0) == 1 { // a key and its echo would each wait for Go to pre-empt the machine
		runtime.GOMAXPROCS(2)
	}
	box := newInbox(in.Session, options.Signals)
	display := terminal.Open(screen, box.send)
	defer display.Close()
	defer box.close()
	defer func() {
		if failure := recover(); failure != nil {
			err = &CutOff{Cause: fmt.Errorf("rollcall has failed: %v\n\n%s", failure, debug.Stack())}
		}
	}()
	u := newUI(in, display, box, options)
	defer u.connect()()
	defer u.lesson.close()
	if err := u.start(); err != nil {
		return err
	}
	for u.ended == nil {
		u.turn()
	}
	return u.ended
}

func newUI(in *command.Interpreter, display display, box *inbox, options Options) *ui {
	u := &ui{in: in, session: in.Session, options: options, display: display, size: display.Size(), inbox: box, keys: keyTable(), stale: true}
	u.began = time.Now()
	u.pace.percent, u.desk.focus = realSpeed, promptName
	u.makePanes()
	u.prompt.init(u)
	u.loadLayouts()
	in.Add(u.commands())
	return u
}

// connect has the session and the interpreter report to the screen, until it is undone.
func (u *ui) connect() (undo func()) {
	s, in := u.session, u.in
	pulse, progress, notice, out, confirm := s.Pulse, s.Progress, s.Notice, in.Out, in.Confirm
	s.Pulse, s.Progress, s.Notice, in.Out, in.Confirm = u.pulse, u.progress, u.console.notice, u, u.confirm
	return func() { s.Pulse, s.Progress, s.Notice, in.Out, in.Confirm = pulse, progress, notice, out, confirm }
}

// start queues what the options ask for. It fails if that leaves no machine to show.
func (u *ui) start() error {
	if lesson := u.options.Lesson; lesson != nil {
		if err := u.lesson.load(lesson); err != nil {
			return err
		}
		// There is nothing to paint until its first step has opened the machine.
		if err := u.lesson.play(0); u.session.Machine == nil {
			return err
		}
		u.focus(lessonName)
	}
	u.noticeMachine()
	u.show()
	if setUp := u.options.SetUp; setUp != nil {
		u.queue(job{label: "starting", do: func() error {
			defer func(file string) { u.options.LayoutFile = file }(u.options.LayoutFile)
			u.options.LayoutFile = ""
			return setUp(u.in)
		}})
	}
	if first := u.options.First; first != nil {
		u.queue(job{label: "starting", do: func() error { return first(u.in) }})
	}
	if sources := u.options.StartUp; len(sources) > 0 {
		u.queue(job{label: sources[0].Text, do: func() error {
			for _, source := range sources[:len(sources)-1] {
				if err := u.in.Run(source); err != nil {
					return err
				}
			}
			return u.execute(sources[len(sources)-1])
		}})
	}
	return nil
}

// noticeMachine starts the panes afresh if the session has another machine.
func (u *ui) noticeMachine() {
	if u.log == u.session.Log {
		return
	}
	u.log, u.chart = u.session.Log, trace.NewChart(u.session.Log, u.session.Timeline.Start())
	u.reason, u.field = "", nil
	for _, pane := range u.all {
		pane.reset()
	}
	u.remember()
	u.desk.plan = ""
}

// Emit takes what a command has to say, and turns the panes to what it is about.
func (u *ui) Emit(record command.Record) {
	u.noticeMachine()
	if record.Stop != nil {
		u.stopped(*record.Stop)
	}
	if record.View != "" {
		u.tables.choose(record.View)
		u.tables.point(record.Rows)
		u.reveal(tablesName)
	}
	if record.Link.To != machines.Nowhere {
		wanted := u.code.covered || !u.inside(codeName).Empty()
		u.follow(record.Link)
		u.code.covered = wanted && u.inside(codeName).Empty()
	}
	u.console.answer(record, u.lesson.take(record))
	u.glimpse()
}
