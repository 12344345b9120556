package check_test

import (
	"encoding/xml"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"rollcall/machines"
	"rollcall/machines/bare"
	"rollcall/monitor"
	"rollcall/monitor/check"
)

// driver has a routine for each way in which a call can end.
const driver = `
        .org $0600
idle:   jmp idle
        .org $0610
answer: lda #42
        sta $80
        rts
        .org $0620
hang:   jmp hang
        .org $0630
crash:  .byte 2
        .org $0640
wrap:   tsx
        stx $81
        ldx #0
        txs
        pha
        pla
        ldx $81
        txs
        rts
`

const answer, hang, crash, wrap = 0x0610, 0x0620, 0x0630, 0x0640

// run tries checks of a test's own on a bare 6502. The files are written for it.
func run(t *testing.T, options check.Options, checks func(machines.Bench) error, files ...string) (*check.Report, *monitor.Session, error) {
	t.Helper()
	folder := t.TempDir()
	for _, name := range files {
		path := filepath.Join(folder, name)
		if err := os.WriteFile(path, []byte(driver), 0o600); err != nil {
			t.Fatal(err)
		}
		options.Request.Files = append(options.Request.Files, path)
	}
	model := bare.M6502
	model.Check, options.Request.Machine = checks, model.Name
	if options.Each == nil {
		options.Each = func(check.Result) {}
	}
	session := monitor.NewSession([]machines.Model{model})
	t.Cleanup(func() { _ = session.Close() })
	report, err := check.Run(session, options)
	return report, session, err
}

func start(b machines.Bench) { b.Start(machines.Config{Files: []machines.File{b.Driver()}}) }

func breakRule(b machines.Bench) {
	b.Do(machines.Audit{Rule: "stack-wraps", On: true})
	b.Call(wrap, time.Second)
}

func TestACheckEndsAtItsFirstFailureAndSaysWhy(t *testing.T) {
	for _, c := range []struct {
		name    string
		body    func(machines.Bench)
		verdict check.Verdict
		detail  string
	}{
		{"returns", func(b machines.Bench) { b.Call(answer, time.Second) }, check.Passed, ""},
		{"fails", func(b machines.Bench) { b.Failf("first %d", 1); b.Failf("second") }, check.Failed, "first 1"},
		{"errs", func(b machines.Bench) { b.Must(nil); b.Must(errors.New("no disk")) }, check.Failed, "no disk"},
		{"skips", func(b machines.Bench) { b.Skipf("not this one"); b.Failf("too far") }, check.Skipped, "not this one"},
		{"hangs", func(b machines.Bench) { b.Call(hang, time.Second/10) }, check.Failed, "waited 100ms for $0620 hang"},
		{"crashes", func(b machines.Bench) { b.Call(crash, time.Second) }, check.Failed, "it crashes at $0630"},
		{"waits", func(b machines.Bench) { b.Wait(time.Second / 10) }, check.Passed, ""},
		{"awaits", func(b machines.Bench) { b.Await("rain", time.Second/10, func() bool { return false }) }, check.Failed, "for rain"},
		{"is refused", func(b machines.Bench) { b.Do(machines.KeysFor("a")) }, check.Failed, "no keyboard"},
		{"breaks a rule", breakRule, check.Failed, "rule stack-wraps"},
		{"may break a rule", func(b machines.Bench) { b.Tolerate("stack-wraps"); breakRule(b) }, check.Passed, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			var passed bool
			report, _, err := run(t, check.Options{}, func(b machines.Bench) error {
				passed = b.Check(c.name, "", func() { start(b); c.body(b) })
				return nil
			}, "driver.s")
			if err != nil {
				t.Fatal(err)
			}
			if got := report.Results[0]; got.Verdict != c.verdict || !strings.Contains(got.Detail, c.detail) || passed != (c.verdict == check.Passed) {
				t.Errorf("got %+v, and Check gave %v; want verdict %d with %q", got, passed, c.verdict, c.detail)
			}
		})
	}
}

func TestACheckHasTheMachineOfTheOneBeforeButNotItsEventsOrItsTolerance(t *testing.T) {
	var problems []int
	report, _, err := run(t, check.Options{}, func(b machines.Bench) error {
		b.Check("first", "", func() {
			start(b)
			b.Tolerate("stack-wraps")
			breakRule(b)
			problems = append(problems, min(len(b.Events(machines.KindProblem)), 1))
			b.Call(answer, time.Second)
		})
		b.Check("second", "", func() {
			if a, stored := b.Register("a"), b.Bytes(0x80, 1); a != 42 || stored[0] != 42 {
				t.Errorf("A is %d, and $80 holds %d", a, stored[0])
			}
			problems = append(problems, len(b.Events(machines.KindProblem)))
			breakRule(b)
		})
		return nil
	}, "driver.s")
	if err != nil {
		t.Fatal(err)
	}
	if want := "1 passed, 1 failed, 0 skipped, on the Bare 6502"; report.Summary() != want || !cmp.Equal(problems, []int{1, 0}) {
		t.Errorf("got %q and %v problems; want %q, and a problem only in the first", report.Summary(), problems, want)
	}
}

// threeChecks has one of each verdict.
func threeChecks(b machines.Bench) error {
	if b.Driver().Stem() != "driver" {
		return errors.New("is no driver")
	}
	b.Check("good", "it answers", func() { start(b); b.Call(answer, time.Second) })
	b.Check("bad", "it returns", func() { b.Call(crash, time.Second) })
	b.Check("idle", "it has a drive", func() { start(b); b.Skipf("no <drive>") })
	return nil
}

func TestStopAfterLeavesTheSessionAtTheFailure(t *testing.T) {
	var told []string
	each := func(r check.Result) { told = append(told, r.Name) }
	_, session, err := run(t, check.Options{StopAfter: "bad", Each: each}, threeChecks, "driver.s")
	if err != nil || !cmp.Equal(told, []string{"good", "bad"}) || session.PC() != crash {
		t.Errorf("got %v after %q, at $%04X", err, told, session.PC())
	}
}

func TestTheDriverIsTheLastFileOrElseTheFirst(t *testing.T) {
	for _, files := range [][]string{{"disk.s", "driver.s"}, {"driver.s", "disk.s"}} {
		if report, _, err := run(t, check.Options{}, threeChecks, files...); err != nil || len(report.Results) != 3 {
			t.Errorf("%q: %v", files, err)
		}
	}
}

func TestWhatCannotBeCheckedIsAnError(t *testing.T) {
	for _, c := range []struct {
		options check.Options
		checks  func(machines.Bench) error
		files   []string
		want    string
	}{
		{check.Options{}, threeChecks, nil, "name the driver"},
		{check.Options{}, nil, []string{"driver.s"}, "has no drivers to check"},
		{check.Options{}, threeChecks, []string{"disk.s"}, "disk.s: is no driver"},
		{check.Options{StopAfter: "fourth"}, threeChecks, []string{"driver.s"}, "no check named fourth"},
	} {
		if _, _, err := run(t, c.options, c.checks, c.files...); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestJUnitHasACaseForEachCheckAndTheWayToEachFailure(t *testing.T) {
	report, _, err := run(t, check.Options{}, threeChecks, "driver.s")
	if err != nil {
		t.Fatal(err)
	}
	text, err := report.JUnit(func(r check.Result) string { return "open " + r.Name })
	if err != nil {
		t.Fatal(err)
	}
	type testCase struct {
		Name    string `xml:"name,attr"`
		Failure string `xml:"failure"`
		Skipped struct {
			Message string `xml:"message,attr"`
		} `xml:"skipped"`
	}
	type suite struct {
		Tests    int        `xml:"tests,attr"`
		Failures int        `xml:"failures,attr"`
		Skipped  int        `xml:"skipped,attr"`
		Cases    []testCase `xml:"testcase"`
	}
	var got struct {
		Suite suite `xml:"testsuite"`
	}
	want := suite{3, 1, 1, []testCase{{Name: "good"}, {Name: "bad", Failure: "it returns\nopen bad"}, {Name: "idle"}}}
	want.Cases[2].Skipped.Message = "no <drive>"
	if err := xml.Unmarshal(text, &got); err != nil || !cmp.Equal(got.Suite, want) {
		t.Errorf("%v\n%s", err, text)
	}
}
