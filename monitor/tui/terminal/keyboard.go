package terminal

import (
	"bytes"
	"strconv"

	"github.com/gdamore/tcell/v2"
)

// keyboard rewords the keys that tcell would drop or sit on.
type keyboard struct {
	tcell.Tty
	// slow says that a key's bytes may come one by one, as on a serial line.
	slow bool
	// light takes the terminal's answer about its background, which tcell would swallow.
	light chan bool
}

// isSlow reads the setting by which curses is told to wait for the rest of a key.
func isSlow(getenv func(string) string) bool {
	const tcellsWait = 50
	milliseconds, _ := strconv.Atoi(getenv("ESCDELAY"))
	return milliseconds >= tcellsWait
}

func (k keyboard) Read(buffer []byte) (int, error) {
	const (
		escape, certainEscape = "\x1b", "\x1b[27u"
		// The first form of kitty's protocol had an F3 that reads as a report of the cursor.
		kittysF3, f3 = "\x1b[R", "\x1bOR"
	)
	n, err := k.Tty.Read(buffer)
	if light, told := backgroundIn(buffer[:n]); told && len(k.light) < cap(k.light) {
		k.light <- light
	}
	// A terminal writes a key's bytes all at once, so an Esc that comes alone starts no other key.
	if string(buffer[:n]) == escape && !k.slow {
		return copy(buffer, certainEscape), err
	}
	return copy(buffer, bytes.ReplaceAll(buffer[:n], []byte(kittysF3), []byte(f3))), err
}
