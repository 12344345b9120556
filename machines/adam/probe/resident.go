package probe

import (
	"rollcall/machines"
	"rollcall/machines/adam/devices"
	"rollcall/machines/state"
)

// resident is what is known of the EOS in RAM. It is only a copy, which programs
// patch and overwrite, so it is compared with what was there when it started.
type resident struct {
	Image state.Blob
	Alive bool
	// Changed counts the bytes that differ from the image, and Broken the jumps in its table that are no longer jumps.
	Changed, Broken int
}

// EOS is taken to be gone when so much of it has changed.
const (
	tooManyChanges = 2048
	tooManyBroken  = 32
)

func (p *Probe) isEOS8() bool { return p.known.EOS.Alive && p.mem.byte(revNum) == eos8Revision }

// startEOS is called at _EOS_START, where a program may have put another EOS, or something else.
func (p *Probe) startEOS() {
	if p.brokenJumps() > 0 {
		return
	}
	p.known = knowledge{EOS: resident{Image: state.NewBlob(p.mem.bytes(eosCode, int(jumpTableEnd-eosCode))), Alive: true}}
	p.tap.SetGuards(groupEOS, machines.Guard{Range: machines.Range{First: eosCode, Last: uint32(jumpTableEnd) - 1}})
	p.tap.SetGuards(groupMap, machines.Guard{Range: machines.Span(deviceMap, logicalDevices)})
	var dummies []machines.Guard
	for _, addr := range dummyDCBs {
		dummies = append(dummies, machines.Guard{Range: machines.Span(addr, devices.DCBSize)})
	}
	p.tap.SetGuards(groupDummies, dummies...)
	p.watchOverlay()
}

func (p *Probe) brokenJumps() (count int) {
	for entry := uint16(jumpTable); entry < jumpTableEnd; entry += jumpLength {
		if p.mem.byte(entry) != opJP {
			count++
		}
	}
	return count
}

// original reports whether a byte of EOS is as it was at the start.
func (p *Probe) original(addr uint32, value byte) bool {
	image := p.known.EOS.Image.Bytes()
	return addr-eosCode < uint32(len(image)) && image[addr-eosCode] == value
}

func (p *Probe) eosWritten(a machines.Access) {
	eos := &p.known.EOS
	switch was, is := p.original(a.Addr, a.Old), p.original(a.Addr, a.New); {
	case a.By == byPoke: // which says only where it began
		eos.Changed = 0
		for addr := uint16(eosCode); addr < jumpTableEnd; addr++ {
			if !p.original(uint32(addr), p.mem.byte(addr)) {
				eos.Changed++
			}
		}
	case was && !is:
		eos.Changed++
	case is && !was:
		eos.Changed--
	}
	if a.Addr >= jumpTable || a.By == byPoke {
		eos.Broken = p.brokenJumps()
	}
	// It is back only when nearly all of it is, so that this is not said over and over.
	gone := eos.Changed >= tooManyChanges || eos.Broken >= tooManyBroken
	if back := eos.Changed < tooManyChanges/8 && eos.Broken == 0; eos.Alive && gone || !eos.Alive && back {
		eos.Alive = back
		p.tap.Emit(machines.Event{Kind: kindResident, Class: machines.ClassLoad, Parent: machines.NoParent, Args: machines.Fields{
			machines.Bool(gone).As("overwritten"), machines.Hex16(a.Addr).As("address"),
		}})
	}
}

// byPoke is who makes an access, if it is the monitor.
const byPoke = "poke"

// whyNoEOS says why EOS's variables cannot be believed, or is "".
func (p *Probe) whyNoEOS() string {
	switch eos := &p.known.EOS; {
	case eos.Alive:
		return ""
	case eos.Image.Len() == 0:
		return "EOS has not started"
	}
	return "a program has overwritten EOS"
}

func (p *Probe) whyNoEOS8() string {
	if why := p.whyNoEOS(); why != "" || p.isEOS8() {
		return why
	}
	return "this EOS is not EOS-8"
}
