package terminal

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/gdamore/tcell/v2"
)

// saidToBeLight reads COLORFGBG, which some terminals set to the numbers of their two colours.
func saidToBeLight(getenv func(string) string) bool {
	return strings.HasSuffix(getenv("COLORFGBG"), ";7") || strings.HasSuffix(getenv("COLORFGBG"), ";15")
}

var understandsOSC = regexp.MustCompile(`^(xterm|rxvt|tmux|screen)`)

// askBackground asks whether the background is light, if there are too few colours
// for some to suit both kinds. The answer may never come.
func askBackground(screen tcell.Screen, getenv func(string) string) <-chan bool {
	tty, _ := screen.Tty()
	k, ours := tty.(keyboard)
	if !ours || screen.Colors() == 0 || screen.Colors() >= 256 || !understandsOSC.MatchString(getenv("TERM")) {
		return nil
	}
	fmt.Fprint(k, "\x1b]11;?\x1b\\")
	return k.light
}

var backgroundReport = regexp.MustCompile(`\x1b]11;rgba?:([[:xdigit:]]{2})\w*/([[:xdigit:]]{2})\w*/([[:xdigit:]]{2})`)

// backgroundIn looks for the answer among what a terminal has sent.
func backgroundIn(input []byte) (light, told bool) {
	report := backgroundReport.FindSubmatch(input)
	if report == nil {
		return false, false
	}
	var sum uint64
	for _, digits := range report[1:] {
		level, _ := strconv.ParseUint(string(digits), 16, 8) // they have matched as hex
		sum += level
	}
	return sum > 3*0x80, true
}
