// Package terminal is the screen's end of the wire. On a goroutine of its own, a
// tview application puts the latest canvas on the terminal and passes keys,
// clicks and pastes back in the order in which they came. It never sees the
// machine, so a slow terminal does not hold the machine up.
//
// What a terminal lacks is made up for here and nowhere else: colour, characters
// beyond ASCII, pixels.
package terminal

import (
	"errors"
	"fmt"
	"image"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/gdamore/tcell/v2"
	"github.com/rivo/tview"
	"golang.org/x/term"

	"rollcall/monitor/tui/paint"
)

// Terminal shows canvases.
type Terminal struct {
	screen tcell.Screen
	app    *tview.Application
	send   func(Event)
	pixels *pixels // nil if the terminal has none

	wanted  atomic.Pointer[paint.Canvas]
	resized atomic.Bool
	repaint atomic.Bool
	light   atomic.Bool // the background is
	shown   *paint.Canvas
	wake    chan struct{}
	closing chan struct{}
	pumped  chan struct{} // closed when no more draws will be asked for
	ended   chan struct{} // closed when the application has returned

	lock    sync.Mutex // guards delayed
	delayed *time.Timer
}

// Find takes over the terminal that the program runs in.
func Find() (tcell.Screen, error) {
	if !term.IsTerminal(int(os.Stdin.Fd())) || !term.IsTerminal(int(os.Stdout.Fd())) {
		return nil, errors.New("standard input or output is not a terminal")
	}
	tcell.SetEncodingFallback(tcell.EncodingFallbackASCII)
	var screen tcell.Screen
	tty, err := tcell.NewDevTty()
	if err == nil {
		screen, err = tcell.NewTerminfoScreenFromTty(keyboard{tty, isSlow(os.Getenv), make(chan bool, 1)})
	} else { // an old console of Windows
		screen, err = tcell.NewScreen()
	}
	if err == nil {
		err = screen.Init()
	}
	if err != nil {
		return nil, fmt.Errorf("this terminal (TERM=%s) cannot be drawn on: %w", os.Getenv("TERM"), err)
	}
	return screen, nil
}

// Open starts to serve a screen that has been initialised. Another goroutine calls send.
func Open(screen tcell.Screen, send func(Event)) *Terminal {
	t := &Terminal{
		screen: screen, send: send, pixels: findPixels(screen, os.Getenv),
		wake: make(chan struct{}, 1), closing: make(chan struct{}), pumped: make(chan struct{}), ended: make(chan struct{}),
	}
	t.app = tview.NewApplication().SetScreen(steady{screen, t}).EnableMouse(true).EnablePaste(true)
	t.app.SetRoot(&root{tview.NewBox(), t}, true).SetInputCapture(func(key *tcell.EventKey) *tcell.EventKey {
		send(Key{key})
		return nil
	})
	t.light.Store(saidToBeLight(os.Getenv))
	go t.serve()
	go t.pump(askBackground(screen, os.Getenv))
	return t
}

func (t *Terminal) serve() {
	defer close(t.ended)
	defer func() {
		if failure := recover(); failure != nil {
			t.send(Lost{fmt.Errorf("drawing failed: %v", failure)})
		}
	}()
	if err := t.app.Run(); err != nil {
		t.send(Lost{fmt.Errorf("the terminal has gone (%w)", err)})
	}
}

// pump asks for draws, each of which it must wait for. The first shows that the
// application is running, and so can be stopped.
func (t *Terminal) pump(light <-chan bool) {
	defer close(t.pumped)
	for {
		t.app.Draw()
		select {
		case <-t.wake:
		case answer := <-light:
			t.light.Store(answer)
			t.resized.Store(true) // so that every cell is drawn again
		case <-t.closing:
			return
		}
	}
}

// Close gives the terminal back as it was found.
func (t *Terminal) Close() {
	close(t.closing)
	select {
	case <-t.pumped:
		t.app.Stop()
		<-t.ended
	case <-t.ended:
	}
}

// Show shows a canvas soon, unless a later one overtakes it. Nobody may change it any more.
func (t *Terminal) Show(canvas *paint.Canvas) {
	t.lock.Lock()
	defer t.lock.Unlock()
	if t.delayed != nil {
		t.delayed.Stop()
		t.delayed = nil
	}
	t.want(canvas)
}

// ShowAfter shows a canvas if no other has been shown for some time.
func (t *Terminal) ShowAfter(delay time.Duration, canvas *paint.Canvas) {
	t.lock.Lock()
	defer t.lock.Unlock()
	var timer *time.Timer
	timer = time.AfterFunc(delay, func() {
		t.lock.Lock()
		defer t.lock.Unlock()
		if t.delayed == timer {
			t.want(canvas)
		}
	})
	t.delayed = timer
}

func (t *Terminal) want(canvas *paint.Canvas) {
	t.wanted.Store(canvas)
	select {
	case t.wake <- struct{}{}:
	default:
	}
}

// Repaint sends every cell again, for when something else has written to the terminal.
func (t *Terminal) Repaint() {
	t.repaint.Store(true)
	t.want(t.wanted.Load())
}

// Size is the terminal's columns and rows.
func (t *Terminal) Size() image.Point { return image.Pt(t.screen.Size()) }

// Palette says what the terminal can make a picture of.
func (t *Terminal) Palette() paint.Palette {
	switch {
	case t.ascii():
		return paint.Letters
	case t.screen.Colors() == 0:
		return paint.Blocks
	case t.pixels != nil:
		return paint.Pixels
	default:
		return paint.Colours
	}
}

func (t *Terminal) ascii() bool {
	return tcell.GetEncoding(t.screen.CharacterSet()) != tcell.GetEncoding("utf-8")
}

// draw sends the cells that have changed.
func (t *Terminal) draw() {
	canvas, before := t.wanted.Load(), t.shown
	if t.resized.Swap(false) || before != nil && canvas.Size != before.Size {
		t.screen.Clear()
		t.pixels.forget()
		before = nil
	}
	if canvas == nil || canvas == before {
		return
	}
	ascii, colours := t.ascii(), t.screen.Colors()
	for i, cell := range canvas.Cells {
		if cell.Rune == 0 || before != nil && cell == before.Cells[i] {
			continue
		}
		if ascii {
			cell.Rune = toASCII(cell.Rune)
		}
		t.screen.SetContent(i%canvas.Size.X, i/canvas.Size.X, cell.Rune, nil, suit(cell.Style, colours, t.light.Load()).Tcell())
	}
	if t.screen.HideCursor(); canvas.Cursor != nil {
		t.screen.ShowCursor(canvas.Cursor.X, canvas.Cursor.Y)
	}
	t.shown = canvas
	t.pixels.place(canvas.Inset)
}

// steady is the screen as tview gets it. tview wipes a screen before each draw,
// after which tcell would send every cell down the wire again.
type steady struct {
	tcell.Screen
	t *Terminal
}

func (steady) Init() error { return nil }
func (steady) Clear()      {}

func (s steady) Show() {
	if s.t.repaint.Swap(false) {
		s.Sync()
		s.t.pixels.repeat()
	} else {
		s.Screen.Show()
	}
	s.t.pixels.flush()
}

func (s steady) Fini() {
	s.t.pixels.forget()
	s.Screen.Fini()
}

func (s steady) PollEvent() tcell.Event {
	event := s.Screen.PollEvent()
	if resize, ok := event.(*tcell.EventResize); ok {
		s.t.resized.Store(true)
		s.t.send(Resize(image.Pt(resize.Size())))
	}
	return event
}
