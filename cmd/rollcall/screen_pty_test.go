//go:build unix

package main

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"sync"
	"syscall"
	"testing"
	"testing/fstest"
	"time"

	"github.com/creack/pty"
	"golang.org/x/term"
)

// seat is the real program in a pseudo-terminal.
type seat struct {
	t        *testing.T
	program  *exec.Cmd
	keyboard *os.File
	line     *os.File // the program's end
	modes    *term.State
	settings string

	lock   sync.Mutex
	output bytes.Buffer
}

// sitDown starts the program with a start-up script and some arguments.
func sitDown(t *testing.T, startUp string, args ...string) *seat {
	t.Helper()
	s := &seat{t: t, program: exec.CommandContext(t.Context(), "rollcall", args...), settings: t.TempDir()}
	for _, folder := range []string{"rollcall", "Library/Application Support/rollcall"} {
		if err := os.CopyFS(filepath.Join(s.settings, folder), fstest.MapFS{"init.mon": {Data: []byte(startUp)}}); err != nil {
			t.Fatal(err)
		}
	}
	var err error
	if s.keyboard, s.line, err = pty.Open(); err == nil {
		err = pty.Setsize(s.keyboard, &pty.Winsize{Cols: 120, Rows: 40})
	}
	if err == nil {
		s.modes, err = term.GetState(int(s.line.Fd()))
	}
	s.program.Env = append(os.Environ(), "TERM=xterm-256color", "LC_ALL=C.UTF-8", "XDG_CONFIG_HOME="+s.settings, "HOME="+s.settings)
	s.program.Stdin, s.program.Stdout, s.program.Stderr = s.line, s.line, s.line
	s.program.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err == nil {
		err = s.program.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = s.line.Close(), s.keyboard.Close() })
	go func() { _, _ = io.Copy(s, s.keyboard) }() // until the terminal is closed
	return s
}

func (s *seat) Write(data []byte) (int, error) {
	s.lock.Lock()
	defer s.lock.Unlock()
	return s.output.Write(data)
}

// await reads the output as far as a text. Only the cells that change are sent,
// so it keeps asking for the whole screen.
func (s *seat) await(text string, redraw bool) {
	s.t.Helper()
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(50 * time.Millisecond) {
		s.lock.Lock()
		at := bytes.Index(s.output.Bytes(), []byte(text))
		s.output.Next(max(at, 0))
		if s.lock.Unlock(); at >= 0 {
			return
		}
		if redraw {
			s.press("\x0c")
		}
	}
	s.t.Fatalf("%q never came", text)
}

func (s *seat) press(keys string) {
	if _, err := s.keyboard.WriteString(keys); err != nil {
		s.t.Fatal(err)
	}
}

// leave waits for the program's end, and checks that the terminal is as it was.
func (s *seat) leave(status int) {
	s.t.Helper()
	const leavesAlternateScreen = "\x1b[?1049l"
	s.await(leavesAlternateScreen, false)
	if err := s.program.Wait(); s.program.ProcessState.ExitCode() != status {
		s.t.Errorf("it ended with %v, want status %d", err, status)
	}
	if modes, err := term.GetState(int(s.keyboard.Fd())); err != nil || !reflect.DeepEqual(modes, s.modes) {
		s.t.Errorf("the terminal's modes are %v (%v), and were %v", modes, err, s.modes)
	}
}

func TestTheMonitorRunsInARealTerminal(t *testing.T) {
	t.Parallel()
	const f4, f7 = "\x1bOS", "\x1b[18~"
	s := sitDown(t, "display #1200 + #34")
	s.await("1234", true)
	s.press(f4)
	s.await("READY", true)
	s.press(`break Z.get; type "READ Z:\n"` + "\r")
	s.await("break 1: Z.get", true)
	s.press(f7 + "quit pc - Z.get\r")
	s.leave(3) // the length of the handler's first instruction
}

func TestASignalRestoresTheTerminalAndLeavesASnapshot(t *testing.T) {
	t.Parallel()
	for _, signal := range []syscall.Signal{syscall.SIGTERM, syscall.SIGHUP} {
		s := sitDown(t, "", "6502", "-c", "poke 600 42; print #1200 + #34; while 1 { print 1234 }")
		s.await("1234", false)
		if err := s.program.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		s.leave(128 + int(signal))
		s.await("To carry on: rollcall \"", false)
		s.await(".snapshot", false)
		var saved string
		_ = filepath.WalkDir(s.settings, func(path string, _ os.DirEntry, _ error) error { // a miss fails below
			if strings.HasSuffix(path, ".snapshot") {
				saved = path
			}
			return nil
		})
		if in, _ := open(t, saved); in.Session.Peek(0x600) != 0x42 {
			t.Errorf("%s has lost what was poked", saved)
		}
	}
}
