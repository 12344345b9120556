// Package check is `rollcall check`: the bench on which a machine's own checks
// test a driver, and their report. Each check runs in an ordinary session, so a
// failure can be opened in the monitor with its whole past.
package check

import (
	"errors"
	"fmt"
	"slices"

	"rollcall/machines"
	"rollcall/monitor"
)

// Result is the verdict of one check.
type Result struct {
	Name, Claim string
	Verdict     Verdict
	Detail      string // why it failed or was skipped
	Cycle       machines.Cycle
}

// Verdict is how a check ended.
type Verdict uint8

// The verdicts.
const (
	Passed Verdict = iota
	Failed
	Skipped
)

func (v Verdict) String() string { return [...]string{"passed", "failed", "skipped"}[v] }

// Report is the outcome of all the checks on a driver.
type Report struct {
	Driver   machines.File
	Title    string // of the machine
	Results  []Result
	Coverage monitor.Coverage
}

// Count counts the checks with a verdict.
func (r *Report) Count(verdict Verdict) int {
	return len(slices.DeleteFunc(slices.Clone(r.Results), func(result Result) bool { return result.Verdict != verdict }))
}

// Summary counts the verdicts.
func (r *Report) Summary() string {
	return fmt.Sprintf("%d passed, %d failed, %d skipped, on the %s", r.Count(Passed), r.Count(Failed), r.Count(Skipped), r.Title)
}

// Options say what is to be checked, and how far.
type Options struct {
	Request monitor.Request
	// StopAfter names a check after which to leave the session as it is.
	StopAfter string
	// Each is told of every result as it comes.
	Each func(Result)
}

// noDriver is the error for a file that a machine does not take for a driver.
type noDriver struct{ error }

// Run checks a driver, which is the last of the request's files, or else the first.
func Run(session *monitor.Session, options Options) (*Report, error) {
	files := options.Request.Files
	if len(files) == 0 {
		return nil, errors.New("name the driver to check")
	}
	report, err := checkLast(session, options)
	if _, wrongFile := errors.AsType[noDriver](err); wrongFile && len(files) > 1 {
		options.Request.Files = slices.Concat(files[1:], files[:1])
		return checkLast(session, options)
	}
	return report, err
}

func checkLast(session *monitor.Session, options Options) (report *Report, err error) {
	request := options.Request
	path := request.Files[len(request.Files)-1]
	// It is the driver that says which machine it is for, not the ROMs or disks beside it.
	model, err := monitor.Request{Machine: request.Machine, Files: []string{path}, Folders: request.Folders}.Model(session.Models)
	if err != nil {
		return nil, err
	}
	if model.Check == nil {
		return nil, fmt.Errorf("the %s has no drivers to check", model.Title)
	}
	request.Machine = model.Name
	plan, err := request.Plan(session.Models)
	if err != nil {
		return nil, err
	}
	last := len(plan.Config.Files) - 1
	b := &bench{session: session, options: options, plan: plan, report: &Report{Driver: plan.Config.Files[last]}}
	b.plan.Config.Files = plan.Config.Files[:last]

	defer func() {
		switch ended := recover().(type) {
		case nil:
		case abort:
			report, err = b.report, ended.err
		default:
			panic(ended)
		}
	}()
	if err := model.Check(b); err != nil {
		return nil, noDriver{fmt.Errorf("%s: %w", path, err)}
	}
	if options.StopAfter != "" {
		return nil, fmt.Errorf("no check named %s was run", options.StopAfter)
	}
	b.gatherCoverage()
	return b.report, nil
}
