package host_test

import (
	"path/filepath"
	"testing"

	"rollcall/monitor/host"
)

func TestAGuestsNameCannotLeadOutOfAFolder(t *testing.T) {
	for name, want := range map[string]string{
		"DOS>COPY.COM": "COPY.COM", `..\..\X.PRG`: "X.PRG", "/etc/..": "_..", "": "_", "D1:A\x1B[2J": "A_[2J",
	} {
		if got := host.Inside("out", name); got != filepath.Join("out", want) {
			t.Errorf("%q goes to %q, want %q in out", name, got, want)
		}
	}
}
