package chips

// SerialLine is what POKEY's serial port is plugged into. It is never asked about
// a time earlier than that of the last Send.
type SerialLine interface {
	// Level is the state of the incoming line, which is high when idle.
	Level(t Time) bool
	// NextLow is the first time from t on at which it is low, or Never.
	NextLow(t Time) Time
	// Send takes a byte whose stop bit ended at t, and the cycles that each bit took.
	Send(t Time, value byte, bitTime Time)
}

// frameBits is the length of a byte on the wire: a low start bit, eight bits of
// data from the lowest, and a high stop bit. A bit takes two pulses of a timer.
const frameBits = 10

// shiftDelay is the time from a pulse to the transmitter's next bit.
const shiftDelay = 3

// Transmitter is the sending half of the serial port.
type Transmitter struct {
	Waiting bool // SEROUT holds a byte
	Data    byte
	Bits    int  // left to send, the current one included
	Low     bool // the level being sent
	Phase   bool // of its clock
	Began   Time
	ShiftAt Time // when the last edge of the clock takes effect, or Never
}

// Receiver is the receiving half of the serial port.
type Receiver struct {
	StartAt Time // when the line will next fall, if the receiver is waiting for that
	Armed   bool // it has fallen
	Bits    int  // left to sample, once the start bit has been
	Shifter byte
	Phase   bool
	Data    byte
}

// The timer that clocks each half, by SKCTL's clock bits. The external clock never ticks.
const external = -1

var (
	outputClocks = [8]int{external, external, 3, 3, 3, 3, 1, 1}
	inputClocks  = [8]int{external, 3, 3, 3, external, 3, 3, 3}
)

func (p *POKEY) outputClock() int { return outputClocks[p.Registers[SKCTL]&skClocks>>4] }
func (p *POKEY) inputClock() int  { return inputClocks[p.Registers[SKCTL]&skClocks>>4] }

func (t *Transmitter) busy() bool { return t.Bits != 0 || t.Waiting }

// clocksSerial reports whether a timer is shifting bits in or out.
func (p *POKEY) clocksSerial(n int) bool {
	return p.Out.busy() && n == p.outputClock() || p.In.Armed && n == p.inputClock()
}

// twoToneFollows reports whether a timer's pulse makes the tone being sent, and so
// restarts timers 1 and 2. Timer 2's always does.
func (p *POKEY) twoToneFollows(n int) bool {
	skctl := p.Registers[SKCTL]
	return skctl&skTwoTone != 0 && (n == 1 || n == 0 && !p.Out.Low && skctl&skForceBreak == 0)
}

// configureSerial follows a write to SKCTL that changed some bits.
func (p *POKEY) configureSerial(changed byte) {
	if p.Registers[SKCTL]&skClocks == 0 {
		p.Out.Phase, p.In.Phase = false, false
	}
	if !p.running() {
		p.Out.Bits, p.Out.Waiting, p.In.Bits = 0, false, 0
	}
	if changed&skClocks != 0 || !p.running() {
		p.In.Armed = p.In.Bits != 0
	}
}

// Listen looks ahead for a start bit. The board calls it when the line has something new to say.
func (p *POKEY) Listen(now Time, line SerialLine) {
	p.In.StartAt = Never
	if !p.In.Armed && p.running() && p.inputClock() != external {
		p.In.StartAt = line.NextLow(now + 1)
	}
}

// startBit arms the receiver. In asynchronous mode it also lets timers 3 and 4 go,
// so that the samples fall in the middle of the bits.
func (p *POKEY) startBit(t Time) {
	p.In.StartAt, p.In.Armed = Never, true
	if p.Registers[SKCTL]&skAsync != 0 {
		p.In.Phase = true
		p.reloadPair(1, t)
	}
}

// clockSerial takes a timer's pulse. The two halves act on opposite edges.
func (p *POKEY) clockSerial(n int, t Time, line SerialLine) {
	if n == p.outputClock() {
		if p.Out.Phase = !p.Out.Phase; p.Out.Phase && p.Out.busy() {
			p.Out.ShiftAt = t + shiftDelay
		}
	}
	if n == p.inputClock() {
		if p.In.Phase = !p.In.Phase; !p.In.Phase && p.In.Armed {
			p.shiftIn(t, line)
		}
	}
}

func (p *POKEY) shiftOut(t Time, line SerialLine) {
	out := &p.Out
	out.ShiftAt = Never
	if out.Bits != 0 {
		out.Bits--
		out.Low = out.Bits > 1 && out.Data>>(frameBits-1-out.Bits)&1 == 0
		if out.Bits == 0 {
			line.Send(t, out.Data, (t-out.Began)/frameBits)
			p.Listen(t, line)
		}
	}
	if out.Bits == 0 && out.Waiting {
		out.Waiting, out.Data, out.Bits, out.Low, out.Began = false, p.Registers[SEROUT], frameBits, true, t
		p.raise(t, irqWantsByte)
	}
}

func (p *POKEY) shiftIn(t Time, line SerialLine) {
	in, high := &p.In, line.Level(t)
	switch {
	case in.Bits > 1:
		in.Shifter = in.Shifter>>1 | bit(0x80, high)
		in.Bits--
		return
	case in.Bits == 1:
		in.Data, in.Bits = in.Shifter, 0
		p.Errors |= bit(statFraming, !high) | bit(statSerialOverrun, p.Pending&irqReceived != 0)
		p.raise(t, irqReceived)
	case !high:
		in.Bits = frameBits - 1
		return
	}
	in.Armed = false
	if p.held(2) {
		p.reloadPair(1, t)
	}
	p.Listen(t, line)
}

// nextSerialEvent is a time no later than the start or the end of the next byte.
func (p *POKEY) nextSerialEvent() Time {
	next := min(p.In.StartAt, p.Out.ShiftAt)
	if n := p.outputClock(); n != external && p.Out.busy() {
		next = min(next, p.afterBits(n, p.Out.Bits))
	}
	if n := p.inputClock(); n != external && p.In.Armed {
		next = min(next, p.afterBits(n, p.In.Bits))
	}
	return next
}

func (p *POKEY) afterBits(n, bits int) Time {
	return p.earliestPulse(n) + 2*Time(max(bits-1, 0))*p.period(n)
}
