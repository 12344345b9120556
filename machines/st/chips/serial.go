package chips

// Flaw is what can be wrong with a byte that a serial port receives.
type Flaw uint8

// The flaws.
const (
	Flawless Flaw = iota
	Overrun
	ParityError
	FramingError
)

// Transmitter is a shift register with a buffer of one byte before it.
type Transmitter struct {
	Buffer, Shifting byte
	Full, Busy       bool
	Done             Cycle // if Busy
}

// Due is when the byte that is going out will have gone.
func (t *Transmitter) Due() Cycle {
	if t.Busy {
		return t.Done
	}
	return never
}

// start moves a buffered byte into an idle shift register, and reports whether it did.
func (t *Transmitter) start(now, byteTime Cycle) bool {
	if t.Busy || !t.Full {
		return false
	}
	*t = Transmitter{Shifting: t.Buffer, Busy: true, Done: now + byteTime}
	return true
}

// finish returns the byte that has gone out by now, if one has.
func (t *Transmitter) finish(now Cycle) (value byte, sent bool) {
	if sent = now >= t.Due(); sent {
		t.Busy = false
	}
	return t.Shifting, sent
}

// USART is the MFP's serial port, in its asynchronous modes.
type USART struct {
	SCR, UCR, RSR, TSR byte
	Received           byte
	Out                Transmitter
}

const (
	usartEnable = 0x01 // in RSR and TSR

	rsrFraming = 0x10
	rsrParity  = 0x20
	rsrOverrun = 0x40
	rsrFull    = 0x80

	tsrUnderrun = 0x40
	tsrEmpty    = 0x80

	ucrParity   = 0x04
	ucrDivide16 = 0x80
)

func (u *USART) read(reg byte) (value byte) {
	switch reg {
	case RegSCR:
		return u.SCR
	case RegUCR:
		return u.UCR
	case RegRSR:
		value = u.RSR
		u.RSR &^= rsrOverrun
	case RegTSR:
		value = u.TSR | bitIf(!u.Out.Full, tsrEmpty)
		u.TSR &^= tsrUnderrun
	case RegUDR:
		value = u.Received
		u.RSR &^= rsrFull
	default:
		value = Undriven
	}
	return value
}

func (m *MFP) writeUSART(now Cycle, reg, value byte) {
	switch u := &m.USART; reg {
	case RegSCR:
		u.SCR = value
	case RegUCR:
		u.UCR = value
	case RegRSR:
		u.RSR = u.RSR&bitIf(value&usartEnable != 0, 0xFC) | value&0x03
	case RegTSR:
		u.TSR = value & 0x2F
	case RegUDR:
		u.Out.Buffer, u.Out.Full = value&u.dataMask(), true
	}
	m.transmit(now)
}

func (u *USART) dataMask() byte { return 0xFF >> (u.UCR >> 5 & 3) }

// ByteTime is how long a byte takes on the wire. Timer D's output changes at each expiry.
func (m *MFP) ByteTime() Cycle {
	ucr := m.USART.UCR
	halfBits := 2*(1+8-ucr>>5&3+bitIf(ucr&ucrParity != 0, 1)) + 1 + ucr>>3&3
	ticks := int64(halfBits) * max(m.Timers[TimerD].period(), prescales[1])
	if ucr&ucrDivide16 != 0 {
		ticks *= 16
	}
	return cycleAt(ticks)
}

func (m *MFP) transmit(now Cycle) {
	if m.USART.TSR&usartEnable != 0 && m.USART.Out.start(now, m.ByteTime()) {
		m.raise(channelTransmit)
	}
}

// Sent returns the byte that has gone out by now, if one has.
func (m *MFP) Sent(now Cycle) (value byte, sent bool) {
	out := &m.USART.Out
	if value, sent = out.finish(now); sent {
		m.USART.TSR |= bitIf(!out.Full, tsrUnderrun)
		m.transmit(out.Done)
	}
	return value, sent
}

// Listening reports whether the receiver is on.
func (m *MFP) Listening() bool { return m.USART.RSR&usartEnable != 0 }

// Receive takes a byte from the wire.
func (m *MFP) Receive(value byte, flaw Flaw) {
	u := &m.USART
	if u.RSR&rsrFull != 0 || flaw == Overrun {
		u.RSR, flaw = u.RSR|rsrOverrun, Overrun
	} else {
		u.Received = value & u.dataMask()
		u.RSR = u.RSR&^(rsrParity|rsrFraming) | rsrFull | bitIf(flaw == ParityError, rsrParity) | bitIf(flaw == FramingError, rsrFraming)
	}
	if flaw != Flawless && m.IER>>channelReceiveError&1 != 0 {
		m.raise(channelReceiveError)
	} else {
		m.raise(channelReceive)
	}
}
