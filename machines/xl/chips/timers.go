package chips

// Timer is one of POKEY's four down-counters. It counts ticks of the machine's
// clock or of a slow one, 64 or 15 kHz. Three cycles after it passes zero it gives
// a pulse and is reloaded from its AUDF register.
//
// Two can be linked: the low one's pulses then clock the high one, and only the
// high one's pulse reloads them.
type Timer struct {
	Pulse Time // when the next comes, or Never while the timer has no clock of its own
	Count int  // kept only while Pulse is Never
}

// The bits of AUDCTL.
const (
	aud15kHz  = 0x01
	audLink34 = 0x08
	audLink12 = 0x10
	audFast3  = 0x20
	audFast1  = 0x40
	audPoly9  = 0x80
)

const (
	reloadDelay = 3 // from passing zero, or from STIMER
	resyncDelay = 2 // from a pulse to the reload that two-tone mode makes
)

// By timer.
var (
	timerIRQs = [4]byte{irqTimer1, irqTimer2, 0, irqTimer4}
	fastBits  = [4]byte{audFast1, 0, audFast3, 0}
	linkBits  = [4]byte{audLink12, audLink12, audLink34, audLink34}
)

// clock is a source of ticks. The zero clock has none.
type clock struct{ first, period Time }

// The slow clocks, counted from when SKCTL lets them run.
var (
	clock64kHz = clock{first: 21, period: 28}
	clock15kHz = clock{first: 80, period: 114}
)

// ticksBy counts the ticks up to and on a cycle.
func (c clock) ticksBy(t Time) Time { return (t - c.first + c.period) / c.period }

// tick is the time of the nth tick after a cycle, from 1.
func (c clock) tick(after Time, n int) Time {
	if c.period == 1 {
		return after + Time(n)
	}
	return c.first + (c.ticksBy(after)+Time(n)-1)*c.period
}

func (p *POKEY) linked(n int) bool { return p.Registers[AUDCTL]&linkBits[n] != 0 }
func (p *POKEY) isLow(n int) bool  { return n&1 == 0 && p.linked(n) }
func (p *POKEY) isHigh(n int) bool { return n&1 == 1 && p.linked(n) }

// held reports a timer that asynchronous mode keeps reset until a start bit comes.
func (p *POKEY) held(n int) bool { return n >= 2 && p.Registers[SKCTL]&skAsync != 0 && !p.In.Armed }

func (p *POKEY) clockOf(n int) clock {
	slow := clock64kHz
	switch {
	case p.isHigh(n) || p.held(n):
		return clock{}
	case p.Registers[AUDCTL]&fastBits[n] != 0:
		return clock{period: 1}
	case !p.running():
		return clock{}
	case p.Registers[AUDCTL]&aud15kHz != 0:
		slow = clock15kHz
	}
	slow.first += p.Started
	return slow
}

// set gives a timer the count that it has on a cycle.
func (p *POKEY) set(n int, t Time, count int) {
	if c := p.clockOf(n); c.period != 0 {
		p.Timers[n] = Timer{Pulse: c.tick(t, count+1) + reloadDelay}
	} else {
		p.Timers[n] = Timer{Pulse: Never, Count: count}
	}
}

func (p *POKEY) divisor(n int) int { return int(p.Registers[AUDF1+2*n]) }

func (p *POKEY) reloadPair(pair int, t Time) {
	p.set(2*pair, t, p.divisor(2*pair))
	p.set(2*pair+1, t, p.divisor(2*pair+1))
}

// reclock carries the counts across a change to the timers' clocks.
func (p *POKEY) reclock(now Time, change func()) {
	var counts [4]int
	for n, timer := range p.Timers {
		counts[n] = timer.Count
		if c := p.clockOf(n); timer.Pulse <= now+reloadDelay {
			counts[n] = -1
		} else if c.period != 0 {
			counts[n] = int(c.ticksBy(timer.Pulse-reloadDelay)-c.ticksBy(now)) - 1
		} else if p.held(n) {
			counts[n] = p.divisor(n)
		}
	}
	change()
	for n, count := range counts {
		if count >= 0 {
			p.set(n, now, count)
		}
	}
}

// period is the time between the pulses of a timer that is not the low one of a pair.
func (p *POKEY) period(n int) Time {
	count, delay, c := Time(p.divisor(n)), Time(reloadDelay), p.clockOf(n)
	if p.isHigh(n) {
		count, delay, c = count<<8|Time(p.divisor(n-1)), 2*reloadDelay, p.clockOf(n-1)
	}
	if c.period == 1 {
		return count + 1 + delay
	}
	return (count + 1) * c.period
}

// earliestPulse is a time that is no later than the timer's next pulse.
func (p *POKEY) earliestPulse(n int) Time {
	t := min(p.Timers[n].Pulse, p.Restart[n/2])
	if p.isHigh(n) {
		t = min(t, p.Timers[n-1].Pulse+reloadDelay)
	}
	return t
}

// stepTimers does what the timers do on cycle t, on the way to now.
func (p *POKEY) stepTimers(t, now Time, line SerialLine) {
	for pair, at := range p.Restart {
		if at == t {
			p.Restart[pair] = Never
			p.reloadPair(pair, t)
		}
	}
	for n := range p.Timers {
		if p.Timers[n].Pulse == t {
			p.pulse(n, t, now, line)
		}
	}
}

func (p *POKEY) pulse(n int, t, now Time, line SerialLine) {
	if timerIRQs[n] != 0 {
		p.raise(t, timerIRQs[n])
	}
	if p.twoToneFollows(n) {
		p.Restart[0] = t + resyncDelay
	}
	if p.isLow(n) {
		p.set(n, t-reloadDelay, 0xFF)
		if high := &p.Timers[n+1]; high.Count > 0 {
			high.Count--
		} else {
			high.Pulse = t + reloadDelay
		}
		return
	}
	reload := t + p.skipUnheard(n, t, now)
	if p.isHigh(n) {
		p.reloadPair(n/2, reload)
	} else {
		p.set(n, reload, p.divisor(n))
	}
	p.clockSerial(n, t, line)
}

// skipUnheard returns how far a timer can jump because nothing depends on its
// pulses: an even number of periods, which leaves the serial clocks as they were.
func (p *POKEY) skipUnheard(n int, t, now Time) Time {
	irqs := timerIRQs[n]
	if p.isHigh(n) {
		irqs |= timerIRQs[n-1]
	}
	twoTone := n < 2 && p.Registers[SKCTL]&skTwoTone != 0
	if p.Registers[IRQEN]&^p.Pending&irqs != 0 || twoTone || p.clocksSerial(n) || p.Restart[n/2] != Never {
		return 0
	}
	step := 2 * p.period(n)
	if step == 0 {
		return 0
	}
	return max(min(now, p.In.StartAt)-t-1, 0) / step * step
}
