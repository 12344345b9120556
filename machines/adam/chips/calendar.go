package chips

import (
	"time"

	"rollcall/machines"
)

// The fields of a Calendar, which are also its registers' order. The weekday has one digit and the others two.
const (
	second = iota
	minute
	hour
	weekday
	day
	month
	year
)

// Calendar is the MSM5832 clock, always in its 24-hour mode: thirteen registers
// of one decimal digit each. Like the chip, it counts on from whatever is written.
type Calendar struct {
	Digits [13]byte
	Held   bool           // it does not count while it is being read or set
	Ticked machines.Cycle // the start of the second that the digits show
}

// Set sets the clock.
func (c *Calendar) Set(now machines.Cycle, t time.Time) {
	for field, value := range [...]int{t.Second(), t.Minute(), t.Hour(), int(t.Weekday()), t.Day(), int(t.Month()), t.Year() % 100} {
		c.setField(field, value)
	}
	c.Ticked = now
}

func (c *Calendar) digitsOf(field int) []byte {
	switch {
	case field < weekday:
		return c.Digits[2*field:][:2]
	case field == weekday:
		return c.Digits[2*field:][:1]
	}
	return c.Digits[2*field-1:][:2]
}

func (c *Calendar) field(field int) (value int) {
	for i, digit := range c.digitsOf(field) {
		value += int(digit) * (1 + 9*i)
	}
	return value
}

func (c *Calendar) setField(field, value int) {
	copy(c.digitsOf(field), []byte{byte(value % 10), byte(value / 10)})
}

// CatchUp counts the seconds that have passed. Those in which it was held are not lost.
func (c *Calendar) CatchUp(now machines.Cycle) {
	carry := int((now - c.Ticked) / Rate)
	if c.Held || carry <= 0 {
		return
	}
	c.Ticked += machines.Cycle(carry) * Rate
	for field, limit := range [...]int{second: 60, minute: 60, hour: 24} {
		sum := c.field(field) + carry
		c.setField(field, sum%limit)
		carry = sum / limit
	}
	if carry > 0 {
		date := time.Date(2000+c.field(year), time.Month(c.field(month)), c.field(day)+carry, 0, 0, 0, 0, time.UTC)
		c.setField(weekday, (c.field(weekday)+carry)%7)
		c.setField(day, date.Day())
		c.setField(month, int(date.Month()))
		c.setField(year, date.Year()%100)
	}
}
