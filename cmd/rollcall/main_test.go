package main

import (
	"errors"
	"flag"
	"io/fs"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"rollcall/monitor"
	"rollcall/monitor/command"
	"rollcall/scripts"
)

var update = flag.Bool("update", false, "write the generated pages of the manual anew")

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"rollcall": main}) }

// The scripts drive the real program, and can find the sample drivers in drivers/.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Setenv("XDG_CONFIG_HOME", env.WorkDir+"/config")
			return os.CopyFS(env.WorkDir+"/drivers", scripts.Drivers)
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": expectStatus},
	})
}

// expectStatus is the script command "status N PROGRAM ARG...".
func expectStatus(ts *testscript.TestScript, _ bool, args []string) {
	want, err := strconv.Atoi(args[0])
	ts.Check(err)
	got := 0
	if exit, failed := errors.AsType[*exec.ExitError](ts.Exec(args[1], args[2:]...)); failed {
		got = exit.ExitCode()
	}
	if got != want {
		ts.Fatalf("the exit status is %d, want %d", got, want)
	}
}

// transcript is the Output of a test.
type transcript struct{ strings.Builder }

func (t *transcript) Emit(r command.Record) { command.Printer{To: t}.Emit(r) }

// open starts a session in this process, on [MACHINE] [FILE...] [FLAG...].
func open(t testing.TB, words ...string) (*command.Interpreter, *transcript) {
	t.Helper()
	out := &transcript{}
	in := command.New(monitor.NewSession(models), out)
	request, err := monitor.ParseRequest(models, words)
	if err == nil {
		err = in.Open(request)
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := in.Session.Close(); err != nil {
			t.Error(err)
		}
	})
	return in, out
}

func mustRead(t testing.TB, files fs.FS, name string) string {
	t.Helper()
	text, err := fs.ReadFile(files, name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}
