package devices

import (
	"slices"

	"rollcall/machines"
)

// lateness is more than SIO waits for an ACK.
const lateness = 100 * millisecond

var (
	// frameFaults befall any command; dataFaults only one that sends data.
	frameFaults = []machines.FaultKind{machines.FaultSilence, machines.FaultNAK, machines.FaultLate}
	dataFaults  = []machines.FaultKind{machines.FaultChecksum, machines.FaultShort}

	readFaults  = []machines.FaultKind{machines.FaultBadBlock, machines.FaultPulled}
	writeFaults = []machines.FaultKind{machines.FaultBadBlock, machines.FaultPulled, machines.FaultProtect}
)

// FaultTargets lists the peripherals that can be made to fail.
func (b *Bus) FaultTargets() []machines.FaultTarget {
	var targets []machines.FaultTarget
	for p := range b.peripherals {
		kinds := slices.Concat(frameFaults, dataFaults)
		switch p.(type) {
		case *Drive:
			kinds = append(kinds, writeFaults...)
		case *Printer:
			kinds = append(kinds, machines.FaultOffline)
		}
		targets = append(targets, machines.FaultTarget{Device: p.name(), Kinds: kinds})
	}
	return targets
}

// answer lets a peripheral hear a command, and spoils its response if a fault strikes.
func answer(p peripheral, c Command, host Host) response {
	// A format is done as soon as it is heard, and must not be if it fails.
	drive, isDrive := p.(*Drive)
	var before Drive
	if isDrive {
		before = *drive
	}
	r := p.hear(c)
	if r.reply == NoReply {
		return r
	}
	kinds := append(slices.Clip(frameFaults), machines.FaultOffline)
	if len(r.data) > 0 {
		kinds = append(kinds, dataFaults...)
	}
	if isDrive && r.reply == Ack {
		kinds = append(kinds, mediumFaults(c)...)
	}
	fault := host.Strike(machines.Occasion{Device: p.name(), Command: int64(c.Code), Block: int64(c.Aux())}, kinds...)
	if r = r.spoiled(fault); isDrive && (r.reply == NoReply || r.failing || fault == machines.FaultNAK) {
		*drive = before
	}
	return r
}

func (r response) spoiled(fault machines.FaultKind) response {
	switch fault {
	case machines.FaultSilence, machines.FaultOffline:
		return silence
	case machines.FaultNAK:
		return refusal
	case machines.FaultLate:
		r.late = lateness
	case machines.FaultChecksum:
		r.garble = 0xFF
	case machines.FaultShort:
		r.data, r.cutShort = r.data[:(len(r.data)+1)/2], true
	case machines.FaultBadBlock, machines.FaultPulled, machines.FaultProtect:
		if r.failing, r.data = true, make([]byte, len(r.data)); r.expect == 0 {
			r.result = Error
		}
	}
	return r
}

// mediumFaults are the faults of a disk that a command would meet.
func mediumFaults(c Command) []machines.FaultKind {
	switch c.Code {
	case commandRead:
		return readFaults
	case commandPut, commandWrite, commandFormat, commandFormatEnhanced:
		return writeFaults
	}
	return nil
}
