package check

import (
	"time"

	"rollcall/machines"
	"rollcall/machines/cpu/m6502"
)

const (
	statusSuccess = 1
	firstError    = 128

	modeRead  = 4
	modeWrite = 8
)

func text(name, value string) machines.Field       { return machines.Text(value).As(name) }
func number(name string, value int) machines.Field { return machines.Dec(value).As(name) }

// exercises call each of a handler's routines, with good arguments and bad.
// Each leaves the IOCB closed, and returns the statuses that it got.
var exercises = []struct {
	routine, claim string
	run            func(*rig) []int64
}{
	{"open", "OPEN returns a status for every mode, a high unit and a long name", func(r *rig) (statuses []int64) {
		for _, mode := range []int{modeRead, modeWrite, modeRead | modeWrite, 0, 0xFF} {
			statuses = append(statuses, r.open(":", mode), r.cio("CLOSE"))
		}
		return append(statuses, r.open("9:A-NAME-FAR-LONGER-THAN-ANY-DOS-WOULD-ALLOW.TXT", modeRead), r.cio("CLOSE"))
	}},
	{"put", "PUT returns a status for text, for an empty record and for odd bytes", func(r *rig) []int64 {
		return []int64{
			r.open(":", modeWrite), r.cio("WRITE", text("data", "A1")), r.cio("WRITE", text("data", "")),
			r.cio("PUT", text("data", "\x00\u0080\u00FF")), r.cio("CLOSE"),
		}
	}},
	{"get", "GET returns a status for one byte, and for more than there may be", func(r *rig) []int64 {
		r.Do(machines.KeysFor("A\n")) // in case it reads the keyboard
		return []int64{r.open(":", modeRead), r.cio("GET"), r.cio("GET", number("length", 200)), r.cio("CLOSE")}
	}},
	{"status", "STATUS returns a status, whether the device is open or not", func(r *rig) []int64 {
		return []int64{r.cio("STATUS", text("file", r.letter+":")), r.open(":", modeRead), r.cio("STATUS"), r.cio("CLOSE")}
	}},
	{"special", "a command that the handler does not know returns a status", func(r *rig) []int64 {
		unknown := number("cmd", 0xEB)
		return []int64{r.cio("XIO", unknown, text("file", r.letter+":")), r.open(":", modeWrite), r.cio("XIO", unknown), r.cio("CLOSE")}
	}},
	{"close", "CLOSE returns a status, and the device opens again as it did before", func(r *rig) []int64 {
		statuses := []int64{r.open(":", modeWrite), r.cio("CLOSE"), r.open(":", modeWrite), r.cio("CLOSE")}
		if statuses[0] < firstError && statuses[2] >= firstError {
			r.Failf("the first OPEN returns %d, and after a CLOSE the next returns %d", statuses[0], statuses[2])
		}
		return statuses
	}},
}

// exercise runs them all, and then lets any interrupt routine have its turn.
func (r *rig) exercise() (statuses []int64) {
	for _, e := range exercises {
		statuses = append(statuses, e.run(r)...)
	}
	r.Wait(3 * time.Second / 2)
	r.awaitHost("the program to run on after the calls")
	return statuses
}

func (r *rig) open(rest string, mode int) int64 {
	return r.cio("OPEN", text("file", r.letter+rest), number("aux1", mode))
}

// cio makes a call, and tests what must hold after any.
func (r *rig) cio(call string, args ...machines.Field) int64 {
	bytes := len(machines.Fields(args).Text("data")) + int(machines.Fields(args).Int("length"))
	r.Allow(r.patience + time.Duration(bytes)*byteLimit)
	results, _ := r.OS(call, args...)
	switch flags := results.Int("flags"); {
	case results.Int("status") == 0:
		r.Failf("%s returns 0 in Y, which is no status: success is 1", call)
	case flags&m6502.FlagD != 0:
		r.Failf("%s returns in decimal mode", call)
	case flags&m6502.FlagI != 0:
		r.Failf("%s returns with interrupts masked", call)
	case r.Machine().Peek(critic) != 0:
		r.Failf("%s returns with CRITIC set, which stops stage 2 of the vertical blank", call)
	}
	return results.Int("status")
}

// flood writes every byte, in one run that is longer than a page.
func (r *rig) flood() {
	var low, high []rune
	for b := range rune(0x80) {
		low, high = append(low, b), append(high, b|0x80)
	}
	r.patience = longLimit
	r.open(":", modeWrite)
	for _, data := range []string{"12:34:56", string(low), string(high)} {
		r.cio("PUT", text("data", data))
	}
	r.cio("CLOSE")
}
