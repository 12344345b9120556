package xl_test

import (
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/xl/firmware"
)

func atPrompt(t *testing.T, v firmware.Variant) *atari {
	t.Helper()
	a := powerOn(t, v, machines.Config{Samples: true})
	a.Await("READY", startTime)
	return a
}

// command clears the screen, enters a line below the clock, and returns what is printed before READY.
func (a *atari) command(line string) string {
	a.t.Helper()
	a.Do(machines.Keys{{Name: "home"}})
	a.Until("clear screen", 60, func() bool { return !a.Text().Shows("READY") })
	a.Type("\n" + line + "\n")
	a.Await("READY", 1000)
	reply, _, _ := strings.Cut(strings.Join(a.Text().Lines()[2:], "\n"), "READY")
	return strings.TrimSpace(reply)
}

func TestTheSampleClockLoadsAtPowerOnAndKeepsTimeThroughMidnightAndReset(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := atPrompt(t, v)
		want(a, "HATABS", a.letters(), "PCESKZ")
		want(a, "the reply to WRITE", a.command("WRITE Z:23:59:58"), "")
		a.Await("00:00:00", 3*60)
		want(a, "the hour and minute", a.command("read z:")[:6], "00:00:")
		a.Do(machines.Reset{})
		a.Await("00:00:09", 10*60)
	})
}

func TestTheSampleBannerLoadsWhenItIsFirstUsedAndUnloadsItself(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := atPrompt(t, v)
		before := a.chain()
		for range 2 {
			a.command("OPEN B:")
			want(a, "HATABS after OPEN", a.letters(), "PCESKZ")
			banner := a.command("WRITE ROLLCALL")
			want(a, "rows in two banners, down to the foot of the second", strings.Count(banner, "\n")+1, 8+7)
			want(a, "HATABS after WRITE", a.letters(), "PCESKZB")
			want(a, "the reply to READ", a.command("READ"), "ALL")
			want(a, "the reply to UNLOAD", a.command("UNLOAD"), "")
			want(a, "HATABS after UNLOAD", a.letters(), "PCESKZ")
			want(a, "the chain", a.chain(), before)
		}
		want(a, "the number of rules broken", len(a.Kind(machines.KindProblem)), 0)
	})
}

func TestThePromptKeepsType4HandlersApartEvenAfterReset(t *testing.T) {
	v := firmware.Shipped
	a := powerOn(t, v, machines.Config{Devices: []machines.Device{
		witness{letter: 'A'}.device(t, v, "name=A"), witness{letter: 'B'}.device(t, v, "name=B"),
	}})
	a.Await("READY", startTime)
	want(a, "the reply", a.command("READ A:"), "AB")
	a.Do(machines.Reset{})
	a.Frames(30)
	want(a, "the reply", a.command("READ B2:"), "AB")
	want(a, "the chain", a.chain(), "[0700 0800]")
}

func TestThePromptReportsErrorsAndExplainsItself(t *testing.T) {
	a := atPrompt(t, firmware.Shipped)
	want(a, "the reply with nothing open", a.command("READ"), "ERROR 133")
	want(a, "the reply for an absent device", a.command("OPEN Q:"), "ERROR 130")
	want(a, "the reply with no name", a.command("OPEN"), "ERROR 130")
	want(a, "the reply to anything else", strings.HasPrefix(a.command("WHAT"), "OPEN X:"), true)
}
