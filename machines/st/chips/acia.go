package chips

// ACIA is a 6850, clocked at a sixteenth of the CPU's rate. The ST has one for
// the keyboard and one for MIDI.
type ACIA struct {
	Control  byte
	Status   byte // the receiver's bits
	Received byte
	Out      Transmitter
}

const (
	aciaDivider           = 0x03
	aciaMasterReset       = 0x03
	aciaTransmitControl   = 0x60
	aciaTransmitInterrupt = 0x20
	aciaReceiveInterrupt  = 0x80

	aciaFull    = 0x01
	aciaEmpty   = 0x02
	aciaFraming = 0x10
	aciaOverrun = 0x20
	aciaParity  = 0x40
	aciaIRQ     = 0x80
)

// ByteTime is how long a byte of ten bits takes on the wire.
func (a *ACIA) ByteTime() Cycle { return 10 * 16 * [...]Cycle{1, 16, 64, 64}[a.Control&aciaDivider] }

// Listening reports whether the chip has been set up, and is not held in reset.
func (a *ACIA) Listening() bool { return a.Control != 0 && a.Control&aciaDivider != aciaMasterReset }

// Interrupts reports whether a received byte would interrupt.
func (a *ACIA) Interrupts() bool { return a.Control&aciaReceiveInterrupt != 0 }

// Requesting is the interrupt line.
func (a *ACIA) Requesting() bool {
	return a.Interrupts() && a.Status&(aciaFull|aciaOverrun) != 0 ||
		a.Control&aciaTransmitControl == aciaTransmitInterrupt && !a.Out.Full
}

// Read returns the status, or the data.
func (a *ACIA) Read(data bool) byte {
	if !data {
		return a.Status | bitIf(!a.Out.Full, aciaEmpty) | bitIf(a.Requesting(), aciaIRQ)
	}
	a.Status = 0
	return a.Received
}

// Write changes the control register, or sends data.
func (a *ACIA) Write(now Cycle, data bool, value byte) {
	switch {
	case data:
		a.Out.Buffer, a.Out.Full = value, true
		a.Out.start(now, a.ByteTime())
	case value&aciaDivider == aciaMasterReset:
		*a = ACIA{Control: value}
	default:
		a.Control = value
	}
}

// Sent returns the byte that has gone out by now, if one has.
func (a *ACIA) Sent(now Cycle) (value byte, sent bool) {
	if value, sent = a.Out.finish(now); sent {
		a.Out.start(a.Out.Done, a.ByteTime())
	}
	return value, sent
}

// Receive takes a byte from the wire.
func (a *ACIA) Receive(value byte, flaw Flaw) {
	switch {
	case !a.Listening():
	case a.Status&aciaFull != 0 || flaw == Overrun:
		a.Status |= aciaFull | aciaOverrun
	default:
		a.Received = value
		a.Status = aciaFull | bitIf(flaw == ParityError, aciaParity) | bitIf(flaw == FramingError, aciaFraming)
	}
}
