package machines_test

import (
	"testing"
	"time"

	"rollcall/machines"
)

func TestValuesAreWrittenInTheirFormats(t *testing.T) {
	for want, value := range map[string]machines.Value{
		"40": machines.Dec(40), "$0A": machines.Hex8(10), "$031A": machines.Hex16(0x31A), "$E100A8": machines.Hex24(0xE100A8),
		"$000005A0": machines.Hex32(0x5A0), "-33": machines.Hex32(-33), "yes": machines.Bool(true), "no": machines.Bool(false),
		`Z\x1B[2J\x9B`: machines.Text(machines.GuestText([]byte("Z\x1B[2J\x9B"))),
	} {
		expect(t, "the text", value.String(), want)
	}
}

func TestADayOfAFastClockDoesNotOverflow(t *testing.T) {
	clock := machines.Clock{Rate: 32_000_000}
	expect(t, "cycles", clock.Cycles(24*time.Hour+time.Millisecond), 86_400*32_000_000+32_000)
	expect(t, "seconds", clock.Seconds(48_000_000), 1.5)
}
