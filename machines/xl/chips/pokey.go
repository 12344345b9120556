package chips

// POKEY has four timers, the serial port that they clock, the keyboard scanner,
// the paddle counters and a noise generator, and raises all the machine's
// ordinary interrupts. Its sound is made apart, by Sound.
//
// POKEY keeps the time of each thing that will next happen inside it. Advance
// steps from one of those to the next, and NextEvent tells the board how long it
// can be left alone.
type POKEY struct {
	Registers [16]byte // as last written

	Timers  [4]Timer
	Restart [2]Time // when each pair of timers is to be reloaded
	Started Time    // when SKCTL last let the clocks and the noise run
	Stopped Time    // when it last stopped them

	Pending  byte // a bit set for each interrupt that is latched
	Raising  byte // the interrupts that will be, if enabled,
	RaiseAt  Time // at this time
	Settling byte // those just latched, which reach the interrupt line
	SettleAt Time // at this time
	Errors   byte // SKSTAT's latches, a bit set for each error

	Out Transmitter
	In  Receiver

	KBCODE         byte
	KeyDown, Shift bool
	PotsStarted    Time
}

// POKEY's registers for writing, by their offset in its page.
const (
	AUDF1  = 0x0 // then AUDC1, and the same for the other three
	AUDCTL = 0x8
	STIMER = 0x9
	SKRES  = 0xA
	POTGO  = 0xB
	SEROUT = 0xD
	IRQEN  = 0xE
	SKCTL  = 0xF
)

// POKEY's registers for reading, after the eight paddles.
const (
	ALLPOT = 0x8
	KBCODE = 0x9
	RANDOM = 0xA
	SERIN  = 0xD
	IRQST  = 0xE
	SKSTAT = 0xF
)

// The bits of IRQEN and IRQST.
const (
	irqTimer1 = 1 << iota
	irqTimer2
	irqTimer4
	irqSent // not latched: the transmitter is idle
	irqWantsByte
	irqReceived
	irqKey
	irqBreak
)

// The bits of SKCTL.
const (
	skRunning    = 0x03 // with both clear, the chip is held in its initial state
	skScanKeys   = 0x02
	skFastPots   = 0x04
	skTwoTone    = 0x08
	skAsync      = 0x10
	skClocks     = 0x70
	skForceBreak = 0x80
)

// The bits of SKSTAT, each of which reads as 0 when it is so.
const (
	statReceiving     = 0x02
	statKeyDown       = 0x04
	statShift         = 0x08
	statLineLow       = 0x10
	statSerialOverrun = 0x20
	statKeyOverrun    = 0x40
	statFraming       = 0x80
)

// The modifiers in a key code.
const (
	KeyShift   = 0x40
	KeyControl = 0x80
)

// NewPOKEY returns the chip as it powers up.
func NewPOKEY() POKEY {
	p := POKEY{Restart: [2]Time{Never, Never}, RaiseAt: Never, SettleAt: Never, KBCODE: 0xFF, PotsStarted: -Never}
	p.In.StartAt, p.Out.ShiftAt = Never, Never
	for n := range p.Timers {
		p.Timers[n].Pulse = Never
	}
	return p
}

func (p *POKEY) running() bool { return p.Registers[SKCTL]&skRunning != 0 }

// Advance does all that falls due up to and on a cycle.
func (p *POKEY) Advance(now Time, line SerialLine) {
	for {
		t := min(p.RaiseAt, p.SettleAt, p.Out.ShiftAt, p.In.StartAt, p.Restart[0], p.Restart[1],
			p.Timers[0].Pulse, p.Timers[1].Pulse, p.Timers[2].Pulse, p.Timers[3].Pulse)
		if t > now {
			return
		}
		if t == p.SettleAt {
			p.Settling, p.SettleAt = 0, Never
		}
		if t == p.Out.ShiftAt {
			p.shiftOut(t, line)
		}
		if t == p.RaiseAt {
			p.Settling, p.SettleAt = p.Raising&^p.Pending, t+1
			p.latch(p.Raising)
			p.Raising, p.RaiseAt = 0, Never
		}
		if t == p.In.StartAt {
			p.startBit(t)
		}
		p.stepTimers(t, now, line)
	}
}

// NextEvent is a time before which nothing outside the chip can notice a change.
func (p *POKEY) NextEvent() Time {
	next := min(p.RaiseAt, p.SettleAt, p.nextSerialEvent())
	for n, irq := range timerIRQs {
		if p.Registers[IRQEN]&^p.Pending&irq != 0 {
			next = min(next, p.earliestPulse(n))
		}
	}
	return next
}

// raise latches an interrupt, if it is enabled, on the next cycle.
func (p *POKEY) raise(t Time, irq byte) { p.Raising, p.RaiseAt = p.Raising|irq, t+1 }

func (p *POKEY) latch(irqs byte) { p.Pending |= irqs & p.Registers[IRQEN] }

func (p *POKEY) interrupts() byte {
	if p.Out.Bits == 0 {
		return p.Pending | irqSent
	}
	return p.Pending
}

// IRQ is the level of the interrupt line.
func (p *POKEY) IRQ() bool { return p.interrupts()&^p.Settling&p.Registers[IRQEN] != 0 }

// Read returns a register. For SERIN and those after it, the chip must have been advanced to now.
func (p *POKEY) Read(now Time, reg byte, line SerialLine) byte {
	switch reg &= 0x0F; reg {
	case ALLPOT:
		if _, scanning := p.potCount(now); !scanning {
			return 0
		}
	case KBCODE:
		return p.KBCODE
	case RANDOM:
		return p.random(now)
	case SERIN:
		return p.In.Data
	case IRQST:
		return ^p.interrupts()
	case SKSTAT:
		return ^(p.Errors | bit(statReceiving, p.In.Bits != 0) | bit(statKeyDown, p.KeyDown) |
			bit(statShift, p.Shift) | bit(statLineLow, !line.Level(now)))
	}
	if reg < ALLPOT {
		count, _ := p.potCount(now)
		return count
	}
	return 0xFF
}

func bit(mask byte, set bool) byte {
	if set {
		return mask
	}
	return 0
}

// Write sets a register. The chip must have been advanced to now.
func (p *POKEY) Write(now Time, reg, value byte, line SerialLine) {
	switch reg &= 0x0F; reg {
	case AUDCTL:
		p.reclock(now, func() { p.Registers[AUDCTL] = value })
	case STIMER:
		p.Restart = [2]Time{now + reloadDelay, now + reloadDelay}
	case SKRES:
		p.Errors = 0
	case POTGO:
		p.PotsStarted = now
	case SEROUT:
		p.Out.Waiting = p.running()
	case IRQEN:
		p.Pending &= value
	case SKCTL:
		p.reclock(now, func() { p.writeSKCTL(now, value) })
		p.Listen(now, line)
	}
	p.Registers[reg] = value
}

func (p *POKEY) writeSKCTL(now Time, value byte) {
	wasRunning, changed := p.running(), p.Registers[SKCTL]^value
	p.Registers[SKCTL] = value
	switch {
	case p.running() && !wasRunning:
		p.Started = now
	case wasRunning && !p.running():
		p.Stopped = now
	}
	p.configureSerial(changed)
	p.KeyDown = p.KeyDown && value&skScanKeys != 0
}

// potCount is the paddle counter. No paddle is plugged in, so it always runs out.
func (p *POKEY) potCount(now Time) (count byte, scanning bool) {
	ticks, last := (now-p.PotsStarted)/CyclesPerLine, Time(228)
	if p.Registers[SKCTL]&skFastPots != 0 {
		ticks, last = now-p.PotsStarted, last+1
	}
	return byte(min(ticks, last)), ticks < last
}

// Scanning reports whether the keyboard is being scanned.
func (p *POKEY) Scanning() bool { return p.Registers[SKCTL]&skScanKeys != 0 }

// AwaitsKey reports whether a key would raise an interrupt that is not already pending.
func (p *POKEY) AwaitsKey() bool { return p.Registers[IRQEN]&^p.Pending&irqKey != 0 }

// PressKey puts down the key with a code, modifiers included.
func (p *POKEY) PressKey(code byte) {
	if !p.Scanning() {
		return
	}
	p.Errors |= bit(statKeyOverrun, p.Pending&irqKey != 0)
	p.KBCODE, p.KeyDown, p.Shift = code, true, code&KeyShift != 0
	p.latch(irqKey)
}

// ReleaseKey lets go of the keyboard.
func (p *POKEY) ReleaseKey() { p.KeyDown, p.Shift = false, false }

// PressBreak presses the BREAK key, which has no code but an interrupt of its own.
func (p *POKEY) PressBreak() {
	if p.Scanning() {
		p.latch(irqBreak)
	}
}
