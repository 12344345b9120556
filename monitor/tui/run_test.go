package tui

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/gdamore/tcell/v2"

	"rollcall/machines"
	"rollcall/monitor/command"
	"rollcall/monitor/lang"
)

// live is a screen that runs by itself, as it does for a user.
type live struct {
	*glass
	t     *testing.T
	ended chan error
}

func run(t *testing.T, in *command.Interpreter, options Options, startUp string) *live {
	t.Helper()
	options.StartUp = []lang.Source{{Text: startUp}}
	l := &live{newGlass(t, sizes[1], "UTF-8"), t, make(chan error, 1)}
	go func() { l.ended <- Run(in, l.glass, options) }()
	l.awaitText(t, "history")
	return l
}

func (l *live) keys(names string) {
	for name := range strings.FieldsSeq(names) {
		key := keyNamed(name)
		l.InjectKey(key.Key(), key.Rune(), key.Modifiers())
	}
}

func (l *live) enter(line string) {
	for _, letter := range line {
		l.InjectKey(tcell.KeyRune, letter, tcell.ModNone)
	}
	l.keys("Enter")
}

// end waits for the screen to end, and checks that it gave the terminal back.
func (l *live) end() error {
	l.t.Helper()
	select {
	case err := <-l.ended:
		if !l.restored {
			l.t.Error("the terminal was not restored")
		}
		return err
	case <-time.After(patience):
		l.t.Fatalf("the screen has not ended:\n%s", l)
		return nil
	}
}

func (l *live) quit() {
	l.t.Helper()
	if l.keys("Ctrl-Q"); command.ExitStatus(l.end()) != 0 {
		l.t.Error("the exit status is not 0")
	}
}

func TestCommandsAreTakenWhileTheMachineRuns(t *testing.T) {
	t.Parallel()
	l := run(t, newInterpreter(t, "xl"), Options{}, "speed full; go")
	l.awaitText(t, "READY")
	l.enter(`break Z.get; type "READ Z:\n"`)
	l.awaitText(t, "STOPPED  break 1: Z.get")
	l.enter("delete; go")
	l.awaitText(t, "RUNNING")
	l.keys("Ctrl-C")
	l.awaitText(t, "STOPPED")
	l.enter("quit 7")
	if status := command.ExitStatus(l.end()); status != 7 {
		t.Errorf("the exit status is %d", status)
	}
}

func TestEscInterruptsAnyCommand(t *testing.T) {
	t.Parallel()
	for _, endless := range []string{"while 1 { }", "until 600", "while 1 { print 1 }", "break pc do { while 1 { } }; go"} {
		l := run(t, newInterpreter(t, "6502"), Options{}, "")
		l.enter(endless)
		l.await(t, "that it is busy", regexp.MustCompile("BUSY|RUNNING").MatchString)
		l.keys("Esc")
		l.awaitText(t, "STOPPED  interrupted")
		l.quit()
	}
}

func TestThePanesStayAliveWhileACommandWaitsForTheGuest(t *testing.T) {
	t.Parallel()
	l := run(t, newInterpreter(t, "xl"), Options{}, `speed full; wait onscreen("HELLO"); print "seen"`)
	l.awaitText(t, "READY")
	l.enter("pane screen")
	l.enter("HELLO")
	l.awaitText(t, "seen")
	l.quit()
}

func TestASignalOrAPanicRestoresTheTerminal(t *testing.T) {
	t.Parallel()
	signals := make(chan os.Signal, 1)
	l := run(t, newInterpreter(t, "6502"), Options{Signals: signals}, "while 1 { }")
	signals <- syscall.SIGTERM
	if cutOff, ok := errors.AsType[*CutOff](l.end()); !ok || cutOff.Signal != syscall.SIGTERM {
		t.Errorf("it ended with %v", cutOff)
	}

	in := newInterpreter(t, "6502")
	in.Add(command.Family{Commands: []*command.Command{{Name: "fail", Parse: func(*command.Parser) command.Action { panic("on purpose") }}}})
	l = run(t, in, Options{}, "")
	l.enter("fail")
	if cutOff, ok := errors.AsType[*CutOff](l.end()); !ok || !strings.Contains(cutOff.Error(), "on purpose") {
		t.Errorf("it ended with %v", cutOff)
	}
}

func TestQuittingOffersToSaveTheGuestsWrites(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	note, disk := filepath.Join(folder, "note.txt"), filepath.Join(t.TempDir(), "work.atr")
	err := errors.Join(os.WriteFile(note, []byte("hello"), 0o600), newInterpreter(t, "xl", folder).Run(lang.Source{Text: "disk save d1 " + strconv.Quote(disk)}))
	if err != nil {
		t.Fatal(err)
	}
	for answer, saved := range map[string]bool{"Down Enter": false, "Enter": true} {
		name := "N" + strconv.Itoa(len(answer))
		l := run(t, newInterpreter(t, "xl", disk), Options{}, "disk put d1 "+strconv.Quote(note)+" "+name)
		l.keys("Ctrl-Q")
		l.awaitText(t, "work.atr in d1 has writes that were not saved")
		l.keys("Esc")
		l.enter("open 6502")
		l.awaitText(t, "Lose them?")
		l.keys("Enter")
		l.awaitText(t, "`disk save d1` keeps them")
		l.keys("Ctrl-Q " + answer)
		if status := command.ExitStatus(l.end()); status != 0 {
			t.Errorf("the exit status is %d", status)
		}
		storage, _ := newInterpreter(t, "xl", disk).Session.Storage()
		if _, err := machines.GetFile(storage, "d1", name); saved != (err == nil) {
			t.Errorf("after %s, reading the file gives %v", answer, err)
		}
	}
}

func TestThePacerHoldsEmulatedTimeToTheClock(t *testing.T) {
	start := time.Now()
	at := func(wall time.Duration, emulated float64) reading { return reading{start.Add(wall), emulated} }
	for _, c := range []struct {
		percent int
		now     reading
		want    time.Duration
	}{
		{realSpeed, at(25*time.Millisecond, 0.125), 100 * time.Millisecond},
		{50, at(25*time.Millisecond, 0.125), 225 * time.Millisecond},
		{fullSpeed, at(0, 0.125), 0},
		{realSpeed, at(0, 3600), 0}, // a leap through history
	} {
		p := pacer{percent: c.percent}
		if p.restart(at(0, 0)); p.ahead(c.now) != c.want {
			t.Errorf("at %d%% it waits %v, want %v", c.percent, p.ahead(c.now), c.want)
		}
	}
}

func TestASearchBackwardsTellsHowMuchOfHistoryItHasBeenThrough(t *testing.T) {
	r := newRig(t, sizes[0], Options{}, "6502")
	r.enter("frames 100; break 600")
	var shares []float64
	r.session.Progress = func(done float64) { shares = append(shares, done) }
	if r.enter("reverse"); !slices.IsSorted(shares) || shares[0] > 0.5 || shares[len(shares)-1] != 1 {
		t.Errorf("it told of %v", shares)
	}
}
