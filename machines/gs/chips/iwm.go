package chips

// Head is the drive that the IWM has enabled, as a stream of bits.
type Head interface {
	// Skip lets bits pass unread.
	Skip(bits int)
	// ReadBits returns up to 32 bits, with the last of them lowest.
	ReadBits(count int) uint32
	WriteBit(bit byte)
}

// IWM is the floppy controller. It turns bits into bytes and back, and catches up
// on those that have passed the head when it is touched.
type IWM struct {
	Switches byte // a bit for each pair of addresses from $C0E0
	Mode     byte
	OffAt    Time // the drive stays enabled until then, though its switch is off
	At       Time // of the last bit

	Shift, Data byte
	Full        bool // writing: Data has yet to go into Shift
	Left        int  // writing: bits of Shift still to go
	Underrun    bool
}

// The bits of Switches. The low four are the phase lines.
const (
	Phases   = 0x0F
	Enable   = 0x10
	DriveTwo = 0x20
	iwmQ6    = 0x40
	iwmQ7    = 0x80
)

// The bits of Mode.
const (
	iwmLatch   = 0x01 // a byte stays until it is read
	iwmAsync   = 0x02 // the IWM times the bytes that are written
	iwmNoTimer = 0x04
	iwmFast    = 0x08 // bits of 2 microseconds, not 4
	iwmModes   = 0x1F
)

// Enabled reports whether a drive is.
func (w *IWM) Enabled(now Time) bool { return w.Switches&Enable != 0 || now < w.OffAt }

// Writing reports whether the head is.
func (w *IWM) Writing() bool { return w.Switches&iwmQ7 != 0 && !w.Underrun }

// CatchUp moves the bits up to a time. head is nil if no drive is enabled. The bits
// are fast only if the disk's are too: System 6 can read a 5.25 disk in the mode that its 3.5 driver left.
func (w *IWM) CatchUp(now Time, head Head, fastDisk bool) {
	// A reader gets back in step within a few bytes, so a long wait need not be gone through.
	const longest = 256
	cell, bits := 4*SlowCycle, int((now-w.At)/(4*SlowCycle))
	if w.Mode&iwmFast != 0 && fastDisk {
		cell, bits = 2*SlowCycle, int((now-w.At)/(2*SlowCycle))
	}
	w.At += Time(bits) * cell
	if head == nil {
		return
	}
	for ; bits > 0 && w.Writing(); bits-- {
		w.writeBit(head)
	}
	if bits > longest {
		head.Skip(bits - longest)
		bits = longest
	}
	for ; bits > 0; bits -= 32 {
		count := min(bits, 32)
		for in := head.ReadBits(count) << (32 - count); count > 0 && !w.Underrun; in, count = in<<1, count-1 {
			if w.Shift = w.Shift<<1 | byte(in>>31); w.Shift&0x80 != 0 {
				w.Data, w.Shift = w.Shift, 0
			}
		}
	}
}

func (w *IWM) writeBit(head Head) {
	if w.Mode&iwmAsync != 0 && w.Left <= 0 {
		if w.Underrun = !w.Full; w.Underrun {
			head.Skip(1)
			return
		}
		w.Shift, w.Left, w.Full = w.Data, 8, false
	}
	head.WriteBit(w.Shift >> 7)
	w.Shift, w.Left = w.Shift<<1, max(w.Left-1, 0)
}

// Throw sets the switch of an address, as any access does.
func (w *IWM) Throw(now Time, reg byte) {
	bit, before := byte(1)<<(reg>>1&7), w.Switches
	w.Switches = before&^bit | Flag(reg&1 != 0, bit)
	switch changed := before ^ w.Switches; {
	case changed == iwmQ7:
		w.Shift, w.Data, w.Left, w.Full, w.Underrun = 0, 0, 0, false, false
	case changed&before == Enable && w.Mode&iwmNoTimer == 0:
		w.OffAt = now + Second
	}
}

// SensesDrive reports whether a read now would show the drive's sense line.
func (w *IWM) SensesDrive() bool { return w.Switches&(iwmQ6|iwmQ7) == iwmQ6 }

// Read reads the register that Q6 and Q7 choose.
func (w *IWM) Read(now Time, sense bool) byte {
	const enabled, noUnderrun, top = 0x20, 0x40, 0x80
	switch chosen := w.Switches & (iwmQ6 | iwmQ7); {
	case chosen == iwmQ6:
		return Flag(sense, top) | Flag(w.Enabled(now), enabled) | w.Mode
	case chosen == iwmQ7:
		return Flag(!w.Full, top) | Flag(!w.Underrun, noUnderrun) | 0x3F
	case chosen != 0:
		return 0
	case !w.Enabled(now):
		return 0xFF
	case w.Mode&iwmLatch != 0:
		data := w.Data
		w.Data = 0
		return data
	case w.Shift < 2: // a whole byte is held until two bits of the next are in
		return w.Data
	}
	return w.Shift
}

// Write writes the mode register, or while a drive is enabled, data.
func (w *IWM) Write(now Time, value byte) {
	switch {
	case w.Switches&(iwmQ6|iwmQ7) != iwmQ6|iwmQ7:
	case !w.Enabled(now):
		w.Mode = value & iwmModes
	case w.Mode&iwmAsync != 0:
		w.Data, w.Full = value, true
	default:
		w.Shift = value
	}
}
