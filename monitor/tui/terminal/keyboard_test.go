package terminal

import (
	"strings"
	"testing"

	"github.com/gdamore/tcell/v2"
)

// typed is a terminal at which some bytes have been typed.
type typed struct {
	tcell.Tty
	bytes string
}

func (t typed) Read(buffer []byte) (int, error) { return copy(buffer, t.bytes), nil }

func TestKeysReachTcellInAFormThatItTakesAtOnce(t *testing.T) {
	for sent, want := range map[string]string{
		"\x1b[R": "F3", "\x1b[13~": "F3", "\x1bOR": "F3", "a\x1b[Rb": "a F3 b", "\x1b": "Esc", "\x1b1": "Alt-1", "\x1b[A": "Up",
	} {
		events, buffer := make(chan tcell.Event, len(sent)), make([]byte, 128)
		n, _ := keyboard{Tty: typed{bytes: sent}}.Read(buffer)
		tcell.NewInputProcessor(events).ScanUTF8(buffer[:n])
		var names []string
		for len(events) > 0 {
			if key, ok := (<-events).(*tcell.EventKey); ok {
				names = append(names, Key{key}.String())
			}
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("%q is taken as %q, want %q", sent, got, want)
		}
	}
}

func TestOnASlowLineAnEscMayYetStartAnotherKey(t *testing.T) {
	slow := keyboard{Tty: typed{bytes: "\x1b"}, slow: isSlow(func(string) string { return "200" })}
	if n, _ := slow.Read(make([]byte, 128)); n != 1 {
		t.Errorf("it has become %d bytes", n)
	}
}
