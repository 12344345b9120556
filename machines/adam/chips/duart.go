package chips

import "rollcall/machines"

// The registers of a 2681. Channel B's are 8 above channel A's.
const (
	duartMode    = 0x0
	duartStatus  = 0x1 // written: clock select
	duartCommand = 0x2
	duartData    = 0x3

	duartAuxiliary   = 0x4 // read: input changes
	duartInterrupts  = 0x5 // written: their mask
	duartCounterHigh = 0x6
	duartCounterLow  = 0x7
	duartInputs      = 0xD
	duartStart       = 0xE // written: set outputs
	duartStop        = 0xF // written: clear outputs

	duartShared  = 0x4 // this bit is set in all that belong to neither channel
	duartCrystal = 3_686_400
)

// duartBauds has the two sets of rates that bit 7 of the auxiliary register chooses between.
var duartBauds = [2][16]int{
	{50, 110, 134, 200, 300, 600, 1200, 1050, 2400, 4800, 7200, 9600, 38400},
	{75, 110, 134, 150, 300, 600, 1200, 2000, 2400, 4800, 1800, 9600, 19200},
}

// DUART is the 2681: two channels, which share a counter and some control lines.
type DUART struct {
	Channels  [2]DUARTChannel
	Auxiliary byte
	Outputs   byte
	Mask      byte // the Interrupts that drive the interrupt pin

	Preset    uint16
	Counting  bool
	StartedAt machines.Cycle
	Stopped   uint16 // the count while it is not counting
}

// DUARTChannel is one of its channels.
type DUARTChannel struct {
	UART
	Mode   [2]byte
	Second bool // MR2 is next, and stays so until a command says otherwise
	Clock  byte
}

// Format is the format that a channel's registers ask for.
func (d *DUART) Format(index int) Format {
	const fromTimer, withoutParity = 0x0D, 0x10
	c := &d.Channels[index]
	f := Format{Baud: duartBauds[d.Auxiliary>>7][c.Clock&0x0F], DataBits: 5 + int(c.Mode[0]&3), StopHalves: 2 + int(c.Mode[1]>>3&1)*2}
	if c.Clock&0x0F == fromTimer {
		f.Baud = d.counterRate() / (2 * 16 * max(int(d.Preset), 2))
	}
	if c.Mode[0]&withoutParity == 0 {
		f.Parity = EvenParity - Parity(c.Mode[0]>>2&1)
	}
	return f
}

// channel has room for four: three in the FIFO, and one that waits in the shift register.
func (d *DUART) channel(now machines.Cycle, cables [2]Cable, index byte) channel {
	own := &d.Channels[index]
	c := channel{&own.UART, d.Format(int(index)), 4, own.Mode[1]>>6 == localLoopback, now, cables[index]}
	c.catchUp()
	return c
}

func (c *DUARTChannel) nextMode() *byte {
	mode := &c.Mode[bitIf(c.Second, 1)]
	c.Second = true
	return mode
}

// Read reads one of the sixteen registers.
func (d *DUART) Read(now machines.Cycle, cables [2]Cable, register byte) byte {
	const blockErrors = 0x20
	if register&duartShared != 0 {
		return d.readShared(now, cables, register&0x0F)
	}
	own, c := &d.Channels[register>>3&1], d.channel(now, cables, register>>3&1)
	switch register & 3 {
	case duartMode:
		return *own.nextMode()
	case duartStatus:
		errors := c.Errors
		if own.Mode[0]&blockErrors == 0 { // then parity and framing are those of the next character
			errors = errors&Overrun | Errors(bitIf(c.Count > 0, byte(c.Buffer[0].Errors)))
		}
		return bitIf(c.Count > 0, 0x01) | bitIf(c.Count >= 3, 0x02) | bitIf(c.ready(), 0x04) | bitIf(c.empty(), 0x08) | byte(errors)<<4
	case duartData:
		return c.read()
	}
	return 0xFF
}

// Interrupts is the interrupt status register.
func (d *DUART) Interrupts(now machines.Cycle, cables [2]Cable) (status byte) {
	const whenFull = 0x40
	for index := range byte(2) {
		c, enough := d.channel(now, cables, index), 1+bitIf(d.Channels[index].Mode[0]&whenFull != 0, 2)
		status |= (bitIf(c.ready(), 0x01) | bitIf(c.Count >= enough, 0x02)) << (4 * index)
	}
	_, expired := d.count(now)
	return status | bitIf(expired, 0x08)
}

func (d *DUART) readShared(now machines.Cycle, cables [2]Cable, register byte) byte {
	count, _ := d.count(now)
	switch register {
	case duartAuxiliary:
		return 0
	case duartInterrupts:
		return d.Interrupts(now, cables)
	case duartCounterHigh:
		return byte(count >> 8)
	case duartCounterLow:
		return byte(count)
	case duartInputs: // handshake lines are active when low
		off := func(c Cable) bool { return !c.Plugged() || !c.Clear() }
		return 0x80 | bitIf(off(cables[0]), 0x01) | bitIf(off(cables[1]), 0x02)
	case duartStart, duartStop: // a timer runs on after a stop, which only clears its flag
		d.Counting, d.StartedAt, d.Stopped = register == duartStart || d.isTimer(), now, count
	}
	return 0xFF
}

// Write writes one of them.
func (d *DUART) Write(now machines.Cycle, cables [2]Cable, register, value byte) {
	own, c := &d.Channels[register>>3&1], d.channel(now, cables, register>>3&1)
	if register &= 0x0F; register&duartShared == 0 {
		register &= 3
	}
	switch register {
	case duartMode:
		*own.nextMode() = value
	case duartStatus:
		own.Clock = value
	case duartCommand:
		own.command(value)
	case duartData:
		c.write(value)
	case duartAuxiliary:
		d.Auxiliary = value
	case duartInterrupts:
		d.Mask = value
	case duartCounterHigh:
		d.Preset = d.Preset&0x00FF | uint16(value)<<8
	case duartCounterLow:
		d.Preset = d.Preset&0xFF00 | uint16(value)
	case duartStart:
		d.Outputs |= value
	case duartStop:
		d.Outputs &^= value
	}
}

func (c *DUARTChannel) command(value byte) {
	const rewindMode, resetReceiver, resetTransmitter, clearErrors = 1, 2, 3, 4
	switch value >> 4 & 7 {
	case rewindMode:
		c.Second = false
	case resetReceiver:
		c.Receiving, c.Count, c.Errors = false, 0, 0
	case resetTransmitter:
		c.Transmitting, c.SentAt = false, 0
	case clearErrors:
		c.Errors, c.Buffer[0].Errors = 0, 0
	}
	c.Receiving = (c.Receiving || value&0x01 != 0) && value&0x02 == 0
	c.Transmitting = (c.Transmitting || value&0x04 != 0) && value&0x08 == 0
}

func (d *DUART) isTimer() bool { return d.Auxiliary&0x40 != 0 }

// counterRate is 0 for the sources other than the crystal, which are not wired.
func (d *DUART) counterRate() int {
	return [8]int{3: duartCrystal / 16, 6: duartCrystal, 7: duartCrystal / 16}[d.Auxiliary>>4&7]
}

// count returns the counter, and whether it has run out since it was started.
func (d *DUART) count(now machines.Cycle) (count uint16, expired bool) {
	if !d.Counting {
		return d.Stopped, false
	}
	ticks, preset := (now-d.StartedAt)*machines.Cycle(d.counterRate())/Rate, machines.Cycle(max(d.Preset, 2))
	if d.isTimer() {
		return uint16(preset - ticks%preset), ticks >= 2*preset
	}
	return uint16(preset - ticks), ticks >= preset
}
