package devices

import (
	"rollcall/machines"
	"rollcall/machines/gs/chips"
)

// The slots in which the firmware shows the drives of the disk port.
const (
	Slot35  = 5
	Slot525 = 6
)

// Port is the disk port: the IWM, and a chain of two drives of each size and any UniDisks.
type Port struct {
	IWM       chips.IWM
	Control   byte // $C031
	Drives35  [2]Drive35
	Drives525 [2]Drive525
	Bus       Bus
}

// The bits of Control.
const (
	Control35  = 0x40 // the 3.5 drives answer, not the others
	ControlSEL = 0x80
)

const (
	strobe35 = 0x08 // LSTRB is the fourth phase
	// No stepper motor has opposite magnets on, so that is how the SmartPort bus is enabled.
	busEnable = 0x0A
)

// Reset is the reset line.
func (p *Port) Reset(now chips.Time) {
	p.Refresh()
	p.IWM, p.Control = chips.IWM{At: now}, 0
	p.Drives35[0].Spinning, p.Drives35[1].Spinning = false, false
}

// Refresh is Floppy.Refresh for every drive.
func (p *Port) Refresh() {
	for i := range 2 {
		p.Drives35[i].Refresh()
		p.Drives525[i].Refresh()
	}
}

// Valid reports whether the port is in a state that it can be in.
func (p *Port) Valid(now chips.Time) bool {
	valid := p.IWM.At >= 0 && p.IWM.At <= now && (!p.IWM.Writing() || now-p.IWM.At < chips.Second)
	for i := range 2 {
		valid = valid && p.Drives35[i].valid() && p.Drives525[i].valid()
	}
	return valid
}

func (p *Port) unit() int    { return int(chips.Flag(p.IWM.Switches&chips.DriveTwo != 0, 1)) }
func (p *Port) small() bool  { return p.Control&Control35 != 0 }
func (p *Port) onBus() bool  { return !p.small() && p.IWM.Switches&busEnable == busEnable }
func (p *Port) name() string { return DriveName(Slot525-int(chips.Flag(p.small(), 1)), p.unit()+1) }

func (p *Port) floppy() *Floppy {
	if p.small() {
		return &p.Drives35[p.unit()].Floppy
	}
	return &p.Drives525[p.unit()].Floppy
}

// lines35 gathers the four lines that choose a 3.5 drive's function.
func (p *Port) lines35() byte {
	phases := p.IWM.Switches
	return phases&3<<2 | p.Control>>7<<1 | phases>>2&1
}

// vacuum is what the IWM reads from and writes to when no disk is turning: the same bits over and over.
type vacuum struct{ bits uint32 }

var (
	emptyDrive chips.Head = vacuum{0x6DB5EE9B} // gives noise
	noDrive    chips.Head = vacuum{}
)

func (vacuum) Skip(int)              {}
func (v vacuum) ReadBits(int) uint32 { return v.bits }
func (vacuum) WriteBit(byte)         {}

// head is what the IWM's data lines reach just now. A track's bits are made only when
// they are wanted, and not for each track that a seek passes.
func (p *Port) head(h Host, wanted bool) chips.Head {
	f := p.floppy()
	switch {
	case !p.IWM.Enabled(p.IWM.At):
		return nil
	case p.onBus() && len(p.Bus.Drives) > 0:
		return &p.Bus
	case f.Unplugged:
		return noDrive
	case p.onBus() || !f.Loaded() || f.Ejected || p.small() && !p.Drives35[p.unit()].Spinning:
		return emptyDrive
	case !p.small() && !f.online(h, p.name()): // a 3.5 drive says that it is empty
		return emptyDrive
	case !f.Ready && !wanted && !p.IWM.Writing():
		return emptyDrive
	case !f.Ready:
		f.prepare(h, p.name())
	}
	if p.IWM.Writing() && (p.IWM.Switches&chips.Enable == 0 || f.protected(h, p.name())) {
		return (*guarded)(f)
	}
	return f
}

// CatchUp moves the bits that are due.
func (p *Port) CatchUp(h Host, now chips.Time) { p.catchUp(h, now, false) }

func (p *Port) catchUp(h Host, now chips.Time, wanted bool) {
	if p.IWM.CatchUp(now, p.head(h, wanted), p.small()); !p.IWM.Writing() {
		p.floppy().flush()
	}
}

// SetControl is a write to $C031.
func (p *Port) SetControl(h Host, now chips.Time, value byte) {
	p.CatchUp(h, now)
	p.floppy().flush()
	p.Control = value & (Control35 | ControlSEL)
}

func (p *Port) throw(h Host, now chips.Time, reg byte) {
	const dataRegister = 0x0C
	p.catchUp(h, now, reg&15 == dataRegister || p.small() && p.lines35() == senseTacho)
	f, before := p.floppy(), p.IWM.Switches
	if p.IWM.Throw(now, reg); p.IWM.Switches == before {
		return
	}
	if !p.IWM.Writing() || f != p.floppy() {
		f.flush()
	}
	switch p.Bus.lines(chips.Flag(!p.small(), p.IWM.Switches&chips.Phases)); {
	case !p.IWM.Enabled(now), f.Unplugged:
	case !p.small():
		p.Drives525[p.unit()].pull(p.IWM.Switches & chips.Phases)
	case p.IWM.Switches&^before&strobe35 != 0:
		p.Drives35[p.unit()].obey(p.lines35())
	}
}

func (p *Port) sense(h Host, now chips.Time) bool {
	switch {
	case p.onBus():
		return p.Bus.acknowledge(h)
	case !p.IWM.Enabled(now), p.floppy().Unplugged: // the line is pulled up
		return true
	case p.small():
		return p.Drives35[p.unit()].sense(h, p.name(), p.lines35())
	}
	return p.floppy().protected(h, p.name())
}

// Read reads one of $C0E0-$C0EF. The IWM answers only at the even ones.
func (p *Port) Read(h Host, now chips.Time, reg byte) byte {
	if p.throw(h, now, reg); reg&1 != 0 {
		return 0
	}
	return p.IWM.Read(now, p.IWM.SensesDrive() && p.sense(h, now))
}

// Write writes one of $C0E0-$C0EF. The IWM listens only at the odd ones.
func (p *Port) Write(h Host, now chips.Time, reg, value byte) {
	if p.throw(h, now, reg); reg&1 != 0 {
		p.IWM.Write(now, value)
	}
}

// FloppyFaults lists the ways in which a floppy drive can fail. A 5.25 drive cannot tell of a switch.
func FloppyFaults(slot int) []machines.FaultKind {
	kinds := []machines.FaultKind{machines.FaultBadBlock, machines.FaultProtect, machines.FaultPulled}
	if slot == Slot35 {
		kinds = append(kinds, machines.FaultSwitched)
	}
	return kinds
}
