package chips

import (
	"math/bits"

	"rollcall/machines"
)

// SoundRAMSize is the memory that the DOC has to itself.
const SoundRAMSize = 0x10000

// DOC is the Ensoniq 5503 and the GLU in front of it. It visits each enabled oscillator
// in turn, and catches up on those rounds when it is touched.
type DOC struct {
	Oscillators [32]Oscillator
	Last        byte   // the number of the last oscillator that is enabled
	Pending     uint32 // a bit for each oscillator that has interrupted
	At          Time   // of its latest round

	Control byte // $C03C
	Address uint16
	Latch   byte // what $C03D reads is always one read behind
}

// Oscillator steps through a table in sound RAM.
type Oscillator struct {
	Frequency                              uint16
	Volume, Sample, Pointer, Control, Size byte
	Accumulator                            uint32
}

// The bits of an oscillator's Control.
const (
	oscHalt      = 0x01
	oscOneShot   = 0x02
	oscSync      = 0x04
	oscSwap      = oscOneShot | oscSync
	oscInterrupt = 0x08
	oscLeft      = 0x10 // the lowest bit of its channel, by which stereo cards choose the side
)

// The bits of the GLU's Control.
const (
	gluVolume    = 0x0F
	gluIncrement = 0x20
	gluRAM       = 0x40
)

// The DOC's registers that belong to no oscillator.
const (
	docInterrupt = 0xE0
	docEnable    = 0xE1
	docConverter = 0xE2
)

// Reset halts the oscillators.
func (d *DOC) Reset(now Time) {
	*d = DOC{At: now, Control: d.Control & gluVolume}
	for i := range d.Oscillators {
		d.Oscillators[i].Control = oscHalt
	}
}

// IRQ is the interrupt line.
func (d *DOC) IRQ() bool { return d.Pending != 0 }

func (d *DOC) enabled() []Oscillator { return d.Oscillators[:d.Last&31+1] }

// round is the time for a visit to each oscillator, and two more for refresh.
func (d *DOC) round() Time { return Time(len(d.enabled())+2) * 32 }

// running reports whether any oscillator runs, and whether any that does may interrupt.
func (d *DOC) running() (some, interrupting bool) {
	for i := range d.enabled() {
		if control := d.Oscillators[i].Control; control&oscHalt == 0 {
			some, interrupting = true, interrupting || control&(oscInterrupt|oscSync) != 0
		}
	}
	return some, interrupting
}

// Due is when the DOC may next interrupt.
func (d *DOC) Due() Time {
	if _, interrupting := d.running(); interrupting {
		return d.At + d.round()
	}
	return machines.Never
}

// CatchUp runs the rounds up to a time.
func (d *DOC) CatchUp(now Time, ram []byte) {
	rounds := (now - d.At) / d.round()
	d.At += rounds * d.round()
	if some, _ := d.running(); !some {
		return
	}
	for range rounds {
		for i := range d.enabled() {
			if d.Oscillators[i].Control&oscHalt == 0 {
				d.visit(i, ram)
			}
		}
	}
}

func (d *DOC) visit(i int, ram []byte) {
	o, partner := &d.Oscillators[i], &d.Oscillators[i^1]
	size, width := o.Size>>3&7, 17+o.Size&7 // the table has 256<<size bytes, and the accumulator so many bits
	o.Accumulator += uint32(o.Frequency)
	wrapped := o.Accumulator>>width != 0
	o.Accumulator &= 1<<width - 1
	o.Sample = ram[uint16(o.Pointer>>size)<<(8+size)|uint16(o.Accumulator>>(width-8-size))]
	if !wrapped && o.Sample != 0 { // a zero byte ends the table early
		return
	}
	if o.Sample == 0 || o.Control&oscOneShot != 0 {
		o.Control |= oscHalt
	}
	switch mode := o.Control & oscSwap; {
	case mode == oscSwap:
		partner.Control, partner.Accumulator = partner.Control&^oscHalt, 0
	case mode == oscSync && i%2 == 0:
		partner.Accumulator = 0
	}
	if o.Control&oscInterrupt != 0 {
		d.Pending |= 1 << i
	}
}

// Output is the sum of the running oscillators on each side. One at full volume reaches 1.
func (d *DOC) Output() (left, right float64) {
	for _, o := range d.enabled() {
		switch level := (float64(o.Sample) - 0x80) * float64(o.Volume) / (0x80 * 0xFF); {
		case o.Control&oscHalt != 0 || o.Sample == 0:
		case o.Control&oscLeft != 0:
			left += level
		default:
			right += level
		}
	}
	return left, right
}

// Read reads one of the GLU's four registers.
func (d *DOC) Read(reg byte, ram []byte) byte {
	value := [4]byte{d.Control, d.Latch, byte(d.Address), byte(d.Address >> 8)}[reg&3]
	if reg&3 == 1 {
		if d.Latch = ram[d.Address]; d.Control&gluRAM == 0 {
			d.Latch = d.register(byte(d.Address))
		}
		d.advance()
	}
	return value
}

// Write writes one of the GLU's four registers. It stores in sound RAM through set.
func (d *DOC) Write(reg, value byte, set func(offset uint32, value byte)) {
	switch reg & 3 {
	case 0:
		d.Control = value & (gluRAM | gluIncrement | gluVolume)
	case 1:
		if d.Control&gluRAM != 0 {
			set(uint32(d.Address), value)
		} else {
			d.setRegister(byte(d.Address), value)
		}
		d.advance()
	case 2:
		d.Address = d.Address&0xFF00 | uint16(value)
	default:
		d.Address = d.Address&0x00FF | uint16(value)<<8
	}
}

func (d *DOC) advance() {
	if d.Control&gluIncrement != 0 {
		d.Address++
	}
}

func (d *DOC) register(reg byte) byte {
	const unused, none = 0x41, 0xFF
	switch o := &d.Oscillators[reg&31]; {
	case reg < docInterrupt:
		return [...]byte{byte(o.Frequency), byte(o.Frequency >> 8), o.Volume, o.Sample, o.Pointer, o.Control, o.Size}[reg>>5]
	case reg == docInterrupt && d.Pending != 0:
		first := bits.TrailingZeros32(d.Pending)
		d.Pending &^= 1 << first
		return byte(first)<<1 | unused
	case reg == docEnable:
		return d.Last << 1
	case reg == docConverter: // silence at its input
		return 0x80
	}
	return none
}

func (d *DOC) setRegister(reg, value byte) {
	switch o := &d.Oscillators[reg&31]; reg &^ 31 {
	case 0x00:
		o.Frequency = o.Frequency&0xFF00 | uint16(value)
	case 0x20:
		o.Frequency = o.Frequency&0x00FF | uint16(value)<<8
	case 0x40:
		o.Volume = value
	case 0x80:
		o.Pointer = value
	case 0xA0:
		if o.Control&^value&oscHalt != 0 {
			o.Accumulator = 0
		}
		o.Control = value
	case 0xC0:
		o.Size = value
	default:
		if reg == docEnable {
			d.Last = value >> 1 & 31
		}
	}
}
