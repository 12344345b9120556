package chips

import "math/bits"

// The MFP's registers, at $FFFA00. Each pair of interrupt registers is A, then B.
const (
	RegGPIP = 0x01 + 2*iota
	RegAER
	RegDDR
	RegIERA
	RegIERB
	RegIPRA
	RegIPRB
	RegISRA
	RegISRB
	RegIMRA
	RegIMRB
	RegVR
	RegTACR
	RegTBCR
	RegTCDCR
	RegTADR
	RegTBDR
	RegTCDR
	RegTDDR
	RegSCR
	RegUCR
	RegRSR
	RegTSR
	RegUDR
)

// The lines of the GPIP, as the ST wires them. The interrupts, DCD and CTS are active low.
const (
	LineBusy = 1 << iota
	LineDCD
	LineCTS
	LineBlitter
	LineACIA
	LineDisk
	LineRing
	LineColour // low for a monochrome monitor; DMA sound inverts it while it plays
)

// The interrupt channels that are not the GPIP's.
const (
	channelTransmit     = 10
	channelReceiveError = 11
	channelReceive      = 12
)

var (
	lineChannels  = [8]uint8{0, 1, 2, 3, 6, 7, 14, 15}
	timerChannels = [4]uint8{13, 8, 5, 4}
)

const softwareEndOfInterrupt = 0x08 // in VR

// MFP is the 68901: sixteen interrupt channels, eight port lines, four timers and a serial port.
type MFP struct {
	GPIP, AER, DDR     byte
	Inputs             byte // the levels on the GPIP's lines
	IER, IPR, ISR, IMR uint16
	VR                 byte
	Timers             [4]Timer
	USART              USART
}

// Reset clears all but the timers' data.
func (m *MFP) Reset(now Cycle) {
	m.Advance(now)
	for i := range m.Timers {
		m.Timers[i].setControl(now, 0)
	}
	*m = MFP{Inputs: m.Inputs, Timers: m.Timers}
}

func (m *MFP) raise(channel uint8) { m.IPR |= m.IER & (1 << channel) }

// Requesting reports whether a pending channel is above all that are in service.
func (m *MFP) Requesting() bool { return bits.Len16(m.IPR&m.IMR) > bits.Len16(m.ISR) }

// Acknowledge returns the vector of the highest pending channel, unless its request has gone.
func (m *MFP) Acknowledge() (vector byte, ok bool) {
	if !m.Requesting() {
		return 0, false
	}
	channel := bits.Len16(m.IPR&m.IMR) - 1
	if m.IPR &^= 1 << channel; m.VR&softwareEndOfInterrupt != 0 {
		m.ISR |= 1 << channel
	}
	return m.VR&0xF0 | byte(channel), true
}

// SetInputs drives the GPIP's lines.
func (m *MFP) SetInputs(levels byte) { m.sense(levels, m.AER) }

// sense raises the channel of each line that has come to agree with its bit of AER.
// A write to AER can so cause an interrupt by itself.
func (m *MFP) sense(levels, aer byte) {
	for edges := (m.Inputs ^ m.AER) &^ (levels ^ aer) &^ m.DDR; edges != 0; edges &= edges - 1 {
		m.raise(lineChannels[bits.TrailingZeros8(edges)])
	}
	m.Inputs, m.AER = levels, aer
}

// interruptRegister returns the pair that a register is half of.
func (m *MFP) interruptRegister(reg byte) (pair *uint16, half byte) {
	n := (reg - RegIERA) / 2
	return [...]*uint16{&m.IER, &m.IPR, &m.ISR, &m.IMR}[n/2], n
}

// Read returns a register.
func (m *MFP) Read(now Cycle, reg byte) byte {
	switch reg {
	case RegGPIP:
		return m.GPIP&m.DDR | m.Inputs&^m.DDR
	case RegAER:
		return m.AER
	case RegDDR:
		return m.DDR
	case RegIERA, RegIERB, RegIPRA, RegIPRB, RegISRA, RegISRB, RegIMRA, RegIMRB:
		pair, which := m.interruptRegister(reg)
		return half(*pair, which)
	case RegVR:
		return m.VR
	case RegTACR, RegTBCR:
		return m.Timers[(reg-RegTACR)/2].Control
	case RegTCDCR:
		return m.Timers[TimerC].Control<<4 | m.Timers[TimerD].Control
	case RegTADR, RegTBDR, RegTCDR, RegTDDR:
		m.Advance(now)
		return m.Timers[(reg-RegTADR)/2].count(now)
	}
	return m.USART.read(reg)
}

// Write changes a register.
func (m *MFP) Write(now Cycle, reg, value byte) {
	m.Advance(now)
	switch reg {
	case RegGPIP:
		m.GPIP = value
	case RegAER:
		m.sense(m.Inputs, value)
	case RegDDR:
		m.DDR = value
	case RegIERA, RegIERB, RegIMRA, RegIMRB:
		pair, which := m.interruptRegister(reg)
		setHalf(pair, which, value)
		m.IPR &= m.IER
	case RegIPRA, RegIPRB, RegISRA, RegISRB: // whose bits can only be cleared
		pair, which := m.interruptRegister(reg)
		setHalf(pair, which, half(*pair, which)&value)
	case RegVR:
		if m.VR = value & 0xF8; value&softwareEndOfInterrupt == 0 {
			m.ISR = 0
		}
	case RegTACR, RegTBCR:
		m.Timers[(reg-RegTACR)/2].setControl(now, value&15)
	case RegTCDCR:
		m.Timers[TimerC].setControl(now, value>>4&7)
		m.Timers[TimerD].setControl(now, value&7)
	case RegTADR, RegTBDR, RegTCDR, RegTDDR:
		m.Timers[(reg-RegTADR)/2].setData(value)
	default:
		m.writeUSART(now, reg, value)
	}
}
