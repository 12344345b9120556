package chips

// The MFP's timers.
const (
	TimerA = iota // can count the frames of DMA sound
	TimerB        // can count the lines of the display
	TimerC        // the system's 200 Hz
	TimerD        // the serial port's clock
)

// The MFP has its own crystal, of 2,457,600 Hz: so many of its ticks to so many cycles.
const ratioTicks, ratioCycles = 9600, Rate / 256

func ticksAt(now Cycle) int64  { return int64(now) * ratioTicks / ratioCycles }
func cycleAt(tick int64) Cycle { return Cycle((tick*ratioCycles + ratioTicks - 1) / ratioTicks) }

const eventCountMode = 8

var prescales = [8]int64{0, 4, 10, 16, 50, 64, 100, 200}

// Timer counts down, and on reaching 0 interrupts and reloads. 0 as data is 256.
type Timer struct {
	Control, Data byte
	Count         byte  // unless the prescaler drives it
	Expiry        int64 // if it does: the tick on which it reaches 0
}

// prescale is 0 for a timer that is stopped or counts events. Nothing gates the
// pulse-width modes, so they run as delays.
func (t *Timer) prescale() int64 { return prescales[t.Control&7] }

func steps(count byte) int64 { return int64(count-1) + 1 }

func (t *Timer) period() int64 { return t.prescale() * steps(t.Data) }

func (t *Timer) count(now Cycle) byte {
	if t.prescale() == 0 {
		return t.Count
	}
	return byte((t.Expiry - ticksAt(now) + t.prescale() - 1) / t.prescale())
}

func (t *Timer) setControl(now Cycle, control byte) {
	if control != t.Control {
		t.Count, t.Control = t.count(now), control
		t.Expiry = ticksAt(now) + t.prescale()*steps(t.Count)
	}
}

func (t *Timer) setData(value byte) {
	if t.Data = value; t.Control == 0 {
		t.Count = value
	}
}

// Advance runs the timers up to now.
func (m *MFP) Advance(now Cycle) {
	tick := ticksAt(now)
	for i := range m.Timers {
		if t := &m.Timers[i]; t.prescale() != 0 && t.Expiry <= tick {
			t.Expiry += ((tick-t.Expiry)/t.period() + 1) * t.period()
			m.raise(timerChannels[i])
		}
	}
}

// Due is when a timer next interrupts, or the serial port has sent a byte.
func (m *MFP) Due() Cycle {
	due := m.USART.Out.Due()
	for i := range m.Timers {
		if t := &m.Timers[i]; t.prescale() != 0 && m.IER>>timerChannels[i]&1 != 0 {
			due = min(due, cycleAt(t.Expiry))
		}
	}
	return due
}

// CountEvent is an active edge on the input of timer A or B.
func (m *MFP) CountEvent(timer int) {
	if t := &m.Timers[timer]; t.Control == eventCountMode {
		if t.Count--; t.Count == 0 {
			t.Count = t.Data
			m.raise(timerChannels[timer])
		}
	}
}

// DisplayEdge says which edge timer B is counting. It shares a bit of AER with the blitter's line.
func (m *MFP) DisplayEdge() Edge {
	switch {
	case m.Timers[TimerB].Control != eventCountMode:
		return NoEdge
	case m.AER&LineBlitter != 0:
		return RisingEdge
	}
	return FallingEdge
}

// Valid reports whether the timers could be as they are at a cycle.
func (m *MFP) Valid(now Cycle) bool {
	for _, t := range m.Timers {
		if t.prescale() != 0 && (t.Expiry < 0 || t.Expiry > ticksAt(now+Rate)) {
			return false
		}
	}
	return true
}
