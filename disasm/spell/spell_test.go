package spell

import (
	"slices"
	"strings"
	"testing"
)

func TestNearestOffersOnlyWhatIsClose(t *testing.T) {
	known := []string{"HATABS", "break", "breaks", "lda", "ldx", "sta", "screenshot", "x"}
	for word, want := range map[string]string{
		"hatab":                  "HATABS",
		"hatabs":                 "HATABS",
		"BRAEK":                  "break",
		"lad":                    "lda",
		"scrensht":               "screenshot",
		"break":                  "breaks",
		"y":                      "",
		"":                       "",
		"quit":                   "",
		strings.Repeat("a", 1e6): "",
	} {
		for range 2 {
			if got := Nearest(word, slices.Values(known)); got != want {
				t.Errorf("Nearest(%.20q) = %q, want %q", word, got, want)
			}
			slices.Reverse(known)
		}
	}
}

func TestAHintEndsAMessageOrIsEmpty(t *testing.T) {
	known := slices.Values([]string{"HATABS"})
	if got := Hint("HATAB", known); got != "; did you mean HATABS?" {
		t.Errorf("got %q", got)
	}
	if got := Hint("DOSINI", known); got != "" {
		t.Errorf("got %q", got)
	}
}
