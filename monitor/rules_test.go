package monitor_test

import (
	"slices"
	"testing"

	"rollcall/machines"
	"rollcall/monitor"
	"rollcall/monitor/trace"
)

func problems(s *monitor.Session) (details []string) {
	for e := range s.Log.All(trace.OfClass(machines.ClassProblem)) {
		details = append(details, e.Args.Text("detail"))
	}
	return details
}

func TestTheRulesForAnyCPUAreWatchedOnRequest(t *testing.T) {
	for _, c := range []struct{ rule, source, want string }{
		{"stack-wraps", " ldx #$80\n txs\n ldx #1\n txs\n pha\n pha\n", "the stack pointer has wrapped round to $FF"},
		{"unwritten-memory", " sta $80\n lda $80\n lda $81\n lda $81\n", "$0081 is read, but nothing has written it"},
		{"unwritten-memory", " jmp $700\n", "the CPU goes to $0700, which nothing has written"},
	} {
		for _, on := range []bool{false, true} {
			s, want := open(t, " .org $600\n"+c.source+"end: jmp end\n"), []string(nil)
			if check(t, s.SetRule(c.rule, on)); on {
				want = []string{c.want}
			}
			_, err := s.Step(int64(len(slices.DeleteFunc([]byte(c.source), func(b byte) bool { return b != '\n' }))))
			if got := problems(s); err != nil || !slices.Equal(got, want) {
				t.Errorf("%s (%v): got %q, %v; want %q", c.rule, on, got, err, want)
			}
		}
	}
}
