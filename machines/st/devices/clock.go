package devices

import (
	"time"

	"rollcall/machines/st/chips"
)

// Clock is the IKBD's time of day. It has no battery, and reads as zeros until it is set.
type Clock struct {
	Fields [6]byte // year, month, day, hour, minute, second, in binary
	At     Cycle   // when they were right
}

func (c *Clock) advance(now Cycle) {
	seconds, f := (now-c.At)/chips.Rate, c.Fields
	if c.At += seconds * chips.Rate; f[1] != 0 {
		t := time.Date(2000+int(f[0]), time.Month(f[1]), int(f[2]), int(f[3]), int(f[4]), int(f[5])+int(seconds), 0, time.UTC)
		c.Fields = [6]byte{byte(t.Year() % 100), byte(t.Month()), byte(t.Day()), byte(t.Hour()), byte(t.Minute()), byte(t.Second())}
	}
}

// set takes the fields in BCD. One that is not BCD is left as it was.
func (c *Clock) set(now Cycle, bcd []byte) {
	c.advance(now)
	for i, value := range bcd[:len(c.Fields)] {
		if value>>4 <= 9 && value&15 <= 9 {
			c.Fields[i] = value>>4*10 + value&15
		}
	}
}

func (c *Clock) read(now Cycle) (bcd [6]byte) {
	c.advance(now)
	for i, value := range c.Fields {
		bcd[i] = value/10<<4 | value%10
	}
	return bcd
}
