package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"rollcall/monitor"
	"rollcall/monitor/check"
)

const sampleDrivers = "../../scripts/drivers/"

// runChecks returns each check's result by its name. It stops after the check named last, if one is.
func runChecks(t *testing.T, request monitor.Request, last string) map[string]check.Result {
	t.Helper()
	session := monitor.NewSession(models)
	t.Cleanup(func() { _ = session.Close() })
	results := map[string]check.Result{}
	keep := func(result check.Result) { results[result.Name] = result }
	if _, err := check.Run(session, check.Options{Request: request, StopAfter: last, Each: keep}); err != nil {
		t.Fatal(err)
	}
	return results
}

// expectNone runs every check, and wants none of them to end with some verdicts.
func expectNone(t *testing.T, request monitor.Request, verdicts ...check.Verdict) map[string]check.Result {
	t.Helper()
	results := runChecks(t, request, "")
	for name, result := range results {
		if slices.Contains(verdicts, result.Verdict) {
			t.Errorf("it does not pass %s: %s", name, result.Detail)
		}
	}
	return results
}

// A flaw replaces some text of a sound driver, with | between the new lines, so that a check fails with some detail.
type flaw struct{ check, old, text, detail string }

// onOwnLines starts each flaw on a new line, clear of any label before the text that it replaces.
func onOwnLines(flaws []flaw) []flaw {
	for i := range flaws {
		flaws[i].text = "| " + flaws[i].text
	}
	return flaws
}

// expectAFlawForEach sees to it that there is no check that cannot fail.
func expectAFlawForEach(t *testing.T, results map[string]check.Result, flaws []flaw) {
	t.Helper()
	for name := range results {
		if !slices.ContainsFunc(flaws, func(f flaw) bool { return f.check == name }) {
			t.Errorf("no flaw fails %s", name)
		}
	}
}

func expectEachToFail(t *testing.T, machine, sound string, flaws []flaw) {
	source := mustRead(t, os.DirFS(filepath.Dir(sound)), filepath.Base(sound))
	for _, f := range flaws {
		t.Run(f.check, func(t *testing.T) {
			folder := t.TempDir()
			if err := os.CopyFS(folder, os.DirFS(filepath.Dir(sound))); err != nil { // for what it includes
				t.Fatal(err)
			}
			path := filepath.Join(folder, filepath.Base(sound))
			flawed := strings.Replace(source, f.old, strings.ReplaceAll(f.text, "|", "\n"), 1)
			if err := os.WriteFile(path, []byte(flawed), 0o600); err != nil {
				t.Fatal(err)
			}
			got := runChecks(t, monitor.Request{Machine: machine, Files: []string{path}}, f.check)[f.check]
			if got.Verdict != check.Failed || !strings.Contains(got.Detail, f.detail) {
				t.Errorf("it does not fail with %q: %+v", f.detail, got)
			}
		})
	}
}
