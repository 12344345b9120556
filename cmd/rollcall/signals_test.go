//go:build unix

package main

import (
	"bufio"
	"io"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// piped is `rollcall run 6502` with a pipe at each end.
type piped struct {
	*exec.Cmd
	in       io.WriteCloser
	out      io.ReadCloser
	errors   strings.Builder
	settings string
}

// startPiped gives it some input, and waits for a first line of output.
func startPiped(t *testing.T, input, want string) *piped {
	t.Helper()
	p := &piped{Cmd: exec.CommandContext(t.Context(), "rollcall", "run", "6502"), settings: t.TempDir()}
	p.Env, p.Stderr = append(p.Environ(), "XDG_CONFIG_HOME="+p.settings, "HOME="+p.settings), &p.errors
	p.in, _ = p.StdinPipe()
	p.out, _ = p.StdoutPipe()
	if err := p.Start(); err != nil {
		t.Fatal(err)
	}
	if _, err := io.WriteString(p.in, input); err != nil {
		t.Fatal(err)
	}
	if line, err := bufio.NewReader(p.out).ReadString('\n'); line != want+"\n" {
		t.Fatalf("its first line is %q (%v), want %q", line, err, want)
	}
	return p
}

func (p *piped) expectStatus(t *testing.T, want int) {
	t.Helper()
	if err := p.Wait(); p.ProcessState.ExitCode() != want {
		t.Fatalf("it ended with %v, want status %d\n%s", err, want, &p.errors)
	}
}

func TestSIGTERMLeavesARecoverySnapshotWithNoScreenToo(t *testing.T) {
	for _, doing := range []string{"", "while 1 { }\n"} {
		p := startPiped(t, "poke 600 7; print 1\n"+doing, "1")
		if err := p.Process.Signal(syscall.SIGTERM); err != nil {
			t.Fatal(err)
		}
		p.expectStatus(t, 143)
		_, path, _ := strings.Cut(strings.TrimSpace(p.errors.String()), "To carry on: rollcall ")
		if in, _ := open(t, filepath.Clean(strings.Trim(path, `"`))); in.Session.Peek(0x600) != 7 {
			t.Errorf("%s lacks what was poked", path)
		}
	}
}

func TestAClosedPipeEndsTheRunQuietly(t *testing.T) {
	p := startPiped(t, "while 1 { print 1 }\n", "1")
	if err := p.out.Close(); err != nil {
		t.Fatal(err)
	}
	if p.expectStatus(t, 141); p.errors.Len() > 0 {
		t.Errorf("it said %q", &p.errors)
	}
}

func TestAPipeTakesUTF16AndAnElseOnItsOwnLine(t *testing.T) {
	ascii := "if 0 {\r\nprint 1\r\n}\r\nelse { print 2 }\r\nquit 5\r\n"
	startPiped(t, "\xFF\xFE"+strings.Join(strings.Split(ascii, ""), "\x00")+"\x00", "2").expectStatus(t, 5)
}
