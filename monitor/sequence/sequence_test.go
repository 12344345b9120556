package sequence

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

var exchange = Diagram{Parties: []string{"caller", "sio", "dev $31"}, Steps: []Step{
	{Call, 0, 1, "read"}, {Call, 1, 2, "frame"}, {Note, 2, 2, "a; #1 <b>"}, {Reply, 2, 0, "ok"},
}}

func TestArrowsRunFromLifelineToLifeline(t *testing.T) {
	want := []string{
		"caller  sio     dev $31",
		" |------>|       |  read",
		" |       |------>|  frame",
		" |       |       *  a; #1 <b>",
		" |<..............|  ok",
	}
	if diff := cmp.Diff(want, exchange.Text()); diff != "" {
		t.Error(diff)
	}
}

func TestNoTextBecomesMermaidsSyntax(t *testing.T) {
	want := []string{
		"sequenceDiagram", "participant P0 as caller", "participant P1 as sio", "participant P2 as dev $31",
		"P0->>P1: read", "P1->>P2: frame", "Note over P2: a#59; #35;1 #60;b#62;", "P2-->>P0: ok",
	}
	if diff := cmp.Diff(strings.Join(want, "\n    ")+"\n", exchange.Mermaid()); diff != "" {
		t.Error(diff)
	}
}
