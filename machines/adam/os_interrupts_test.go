package adam_test

import (
	"bytes"
	"testing"
	"time"
)

// setClock makes EOS's clock one tick short of the second after a time.
func (c *coleco) setClock(at time.Time) {
	c.poke(65200, 59, byte(at.Second()), byte(at.Minute()), byte(at.Hour()), byte(at.Weekday()))
	c.call("_SET_DATE", regs{"b": uint32(at.Day()), "c": uint32(at.Month()), "d": uint32(at.Year() % 100)})
}

func (c *coleco) expectClock(at time.Time) {
	c.t.Helper()
	c.expectMemory(65200, 0, byte(at.Second()), byte(at.Minute()), byte(at.Hour()), byte(at.Weekday()))
	c.expectMemory(0xFDE0, byte(at.Year()%100), byte(at.Month()), byte(at.Day()))
}

func TestTheNMIClockRollsOverWeekdayDayMonthAndYear(t *testing.T) {
	c := idlingWith(t)
	ends := []time.Time{time.Date(1997, 9, 7, 1, 2, 3, 0, time.UTC), time.Date(1997, 9, 7, 22, 59, 59, 0, time.UTC)}
	for day := range 3 * 366 { // through 1999, and a leap year
		ends = append(ends, time.Date(1999, 1, 1+day, 23, 59, 59, 0, time.UTC))
	}
	for _, at := range ends {
		c.setClock(at)
		c.call("_UPDATE_NMI_CLOCK", nil)
		c.expectClock(at.Add(time.Second))
	}
}

func TestEachCallUpdatesTheClockByOneTickAndKeepsTheRegisters(t *testing.T) {
	c := idlingWith(t)
	for range 61 {
		expect(c, "A and the flags", c.call("_UPDATE_NMI_CLOCK", regs{"a": 7, "f": 0x41}), outcome{7, true, true})
	}
	c.expectMemory(65200, 1, 1, 0, 0)
	c.fails(4, "_GET_DATE", nil)
}

func TestTheHardwareClockIsReadAtStartUpAndCanBeSet(t *testing.T) {
	c := idlingWith(t, "clock,time=1997-09-07T18:45:00")
	c.expectMemory(65202, 45, 18, 0)
	c.expectMemory(0xFDE0, 97, 9, 7)
	at := time.Date(1992, 2, 28, 23, 59, 58, 0, time.UTC)
	c.setClock(at)
	c.ok("_SET_HW_CLOCK", nil)
	c.Frames(150)
	c.ok("_GET_HW_CLOCK", nil)
	if c.byteAt("EOS_SECOND") == 1 { // the card's divider is not reset
		at = at.Add(time.Second)
	}
	c.expectClock(at.Add(2 * time.Second))
}

func TestWithNoClockCardItsCallsGiveError26(t *testing.T) {
	c := idlingWith(t)
	c.fails(26, "_GET_HW_CLOCK", nil)
	c.fails(26, "_SET_HW_CLOCK", nil)
}

// drawing is an NMI handler that counts frames in VRAM.
const drawing = `
	push af
	push bc
	push de
	push hl
	call _UPDATE_NMI_CLOCK
	ld hl,EOS_60TH
	ld de,$3FFF
	ld bc,1
	call WRITE_VRAM
	call READ_REGISTER
	pop hl
	pop de
	pop bc
	pop af
	retn`

func TestAnInterruptThatUsesVRAMIsDeferredUntilATransferIsOver(t *testing.T) {
	for prologue, safe := range map[string]bool{"call _DEFER_NMI": true, "": false} {
		c := idlingWith(t)
		c.install(0x66, " "+prologue+drawing)
		c.poke(bufferAt, pattern(1024, 1)...)
		c.call("READ_REGISTER", nil)
		c.call("WRITE_REGISTER", regs{"bc": 0x01A0})
		start := c.Frame()
		for i := range uint32(12) {
			c.call("WRITE_VRAM", regs{"hl": bufferAt, "de": 1024 * i, "bc": 1024})
		}
		expect(c, "the transfers' being whole", bytes.Equal(c.vram()[:12*1024], bytes.Repeat(pattern(1024, 1), 12)), safe)
		if missed := int(c.Frame()-start) - c.byteAt("EOS_60TH"); missed < -1 || missed > 1 {
			t.Errorf("%d interrupts were lost", missed)
		}
	}
}

func TestAnInterruptWhileTheFontIsMappedInReachesTheProgramsHandler(t *testing.T) {
	c := idlingWith(t)
	c.install(0x66, " call _DEFER_NMI"+drawing)
	c.setRegister("sp", 0x4000)
	c.call("LOAD_ASCII", nil)
	font := bytes.Clone(c.vram()[:1024])
	c.call("WRITE_REGISTER", regs{"bc": 0x01A0})
	for i := range uint32(12) {
		c.call("PUT_ASCII", regs{"hl": 0, "bc": 128, "de": 1024 * i})
	}
	expect(c, "the fonts' being whole", bytes.Equal(c.vram()[:12*1024], bytes.Repeat(font, 12)), true)
	expect(c, "the handler's having run often", c.vram()[0x3FFF] >= 6, true)
}
