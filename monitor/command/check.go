package command

import (
	"fmt"
	"slices"
	"strings"

	"rollcall/disasm/spell"
	"rollcall/machines"
	"rollcall/monitor"
	"rollcall/monitor/check"
	"rollcall/monitor/lang"
)

func checkCommand() *Command {
	return &Command{
		Name: "check", Usage: []string{"[MACHINE] [DISK...] DRIVER [FLAG...] [--open CHECK]"}, Summary: "test a driver against its OS's rules",
		Help: "It is `rollcall check` in brief, on a machine of its own. A failure does not end a script: ask `failures()` or " +
			"`verdict(\"CHECK\")`. With `--open`, the machine at the end of that check takes the place of yours.",
		Example: "check xl xl/clock.s --open loads", Host: true, Moves: true, Parse: parseCheck, Completes: completeOpen,
	}
}

func parseCheck(p *Parser) Action {
	var words []string
	var stopAfter string
	for p.More() {
		if word := p.Word("a driver or a flag"); word == "--open" {
			stopAfter = p.Word("the name of a check")
		} else {
			words = append(words, word)
		}
	}
	return func(in *Interpreter) error {
		request, err := in.request(words)
		if err != nil {
			return err
		}
		options := check.Options{Request: request, StopAfter: stopAfter, Each: func(check.Result) {}}
		report, err := in.checkAside(options)
		if err != nil {
			return err
		}
		if in.checked = report; stopAfter != "" {
			return in.openCheck(options)
		}
		in.summarise(report)
		return nil
	}
}

// checkAside runs checks in a session of their own, which can be interrupted through ours.
func (in *Interpreter) checkAside(options check.Options) (*check.Report, error) {
	aside := monitor.NewSession(in.Session.Models)
	aside.Notice, aside.Pulse = in.Session.Notice, func() {
		if in.Session.Pulse(); in.Session.Interrupted() {
			aside.Interrupt()
		}
	}
	report, err := check.Run(aside, options)
	if unclosed := aside.Close(); err == nil {
		err = unclosed
	}
	return report, err
}

// openCheck runs checks again, in our own session, now that they are known to get that far.
func (in *Interpreter) openCheck(options check.Options) error {
	if err := in.MayLeave(); err != nil {
		return err
	}
	s, pulse := in.Session, in.Session.Pulse
	defer func() { s.Pulse = pulse }()
	s.Pulse = func() {} // the checks go through many machines, which nobody need see
	in.nextCode, in.nextMemory, in.measureFrom = nil, nil, 0
	report, err := check.Run(s, options)
	if err != nil {
		return err
	}
	return in.TakeOverCheck(report.Results[len(report.Results)-1])
}

// TakeOverCheck hands the user a session in which a check has just ended.
func (in *Interpreter) TakeOverCheck(result check.Result, more ...machines.Field) error {
	for _, b := range in.Session.Breakpoints() {
		in.Session.Delete(b)
	}
	in.Out.Emit(CheckRecord(result, more...))
	return in.Report(monitor.Stop{Reason: monitor.Stepped}, nil)
}

// summarise spends lines only on the checks that failed.
func (in *Interpreter) summarise(report *check.Report) {
	for _, result := range report.Results {
		record := CheckRecord(result)
		if result.Verdict != check.Failed {
			record.Lines = nil
		}
		in.Out.Emit(record)
	}
	in.Out.Emit(Record{Lines: []string{report.Summary()}})
}

// CheckRecord tells how a check ended. More fields go at the end of its JSON.
func CheckRecord(result check.Result, more ...machines.Field) Record {
	text := result.Claim
	lines := []string{fmt.Sprintf("%-4s  %-26s %s", [...]string{"ok", "FAIL", "skip"}[result.Verdict], result.Name, result.Claim)}
	if result.Detail != "" {
		text, lines = result.Detail, append(lines, "      "+result.Detail)
	}
	return Record{Lines: lines, JSON: append(Object{
		machines.Text(result.Name).As("check"), machines.Bool(result.Verdict != check.Failed).As("passed"), machines.Text(text).As("text"),
		machines.Bool(result.Verdict == check.Skipped).As("skipped"), machines.Text(result.Claim).As("claim"),
	}, more...)}
}

func (c callSite) report() *check.Report {
	if c.in.checked == nil {
		lang.Fail(c.Pos, "no `check` has run yet")
	}
	return c.in.checked
}

func failures(c callSite, _ []lang.Value) lang.Value {
	return machines.Dec(c.report().Count(check.Failed))
}

func verdict(c callSite, v []lang.Value) lang.Value {
	name, names := lang.Show(v[0]), []string(nil)
	for _, result := range c.report().Results {
		if strings.EqualFold(result.Name, name) {
			return machines.Text(result.Verdict.String())
		}
		names = append(names, result.Name)
	}
	lang.Fail(c.Pos, "no check named %s was run%s", name, spell.Hint(name, slices.Values(names)))
	return lang.Absent
}
