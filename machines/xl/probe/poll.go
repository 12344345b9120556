package probe

import (
	"slices"

	"rollcall/machines"
	"rollcall/machines/xl/devices"
)

// pollType tells the polls apart. It is the "type" of their events.
type pollType string

const (
	notAPoll  pollType = ""
	pollType0 pollType = "type0"
	pollType1 pollType = "type1"
	pollType3 pollType = "type3"
	pollType4 pollType = "type4"
	pollReset pollType = "reset"
	pollNull  pollType = "null"
)

// The polls that are told by having the same value in both auxiliary bytes.
var pollsByAux = map[byte]pollType{0x00: pollType3, 0x4F: pollReset, 0x4E: pollNull}

func (p *Probe) pollTypeOf(c devices.Command) pollType {
	toDisk := c.Device >= busDisk1 && c.Device <= busDisk8
	switch {
	case c.Code == commandPoll && c.Aux1 == c.Aux2 && pollsByAux[c.Aux1] != notAPoll:
		return pollsByAux[c.Aux1]
	case c.Code == commandPoll:
		return pollType4
	case c.Code == commandOldPoll && !toDisk: // a drive takes it for a question about its speed
		return pollType1
	case c.Code == commandStatus && c.Device == busDisk1 && p.aboutToBoot():
		return pollType0
	}
	return notAPoll
}

// aboutToBoot reports that this is a cold start and no boot sector has been read.
func (p *Probe) aboutToBoot() bool {
	return p.mem.byte(coldst) != 0 && p.mem.byte(bootQ) == 0 && p.mem.word(dosini) == 0
}

// classOf gives a command the class of what it is for, or else the one that it is offered.
func classOf(poll pollType, code byte, otherwise machines.Class) machines.Class {
	switch {
	case poll != notAPoll:
		return machines.ClassPoll
	case code == commandLoad:
		return machines.ClassLoad
	}
	return otherwise
}

// offer is a peripheral's answer to a Type 3 or Type 4 poll.
type offer struct {
	Device byte // the address to load from
	Size   uint16
	Letter byte // that a Type 4 poll asked for
}

// readOffer notes the answer to a poll, and adds it to the call's results.
func (p *Probe) readOffer(call *machines.OpenEvent, poll pollType) {
	reply := uint16(call.Args.Int("buffer"))
	o := offer{Size: p.mem.word(reply), Device: p.mem.byte(reply + 2)}
	if poll == pollType4 {
		o.Letter = byte(call.Args.Int("aux1"))
	}
	p.known.Offers = append(slices.DeleteFunc(p.known.Offers, func(old offer) bool { return old.Device == o.Device }), o)
	call.Result = append(call.Result,
		machines.Dec(o.Size).As("size"), machines.Hex8(o.Device).As("from"), machines.Dec(p.mem.byte(reply+3)).As("revision"))
	p.checkOffer(o)
}

// offerFrom returns the latest offer to load from an address, which is empty if there was none.
func (p *Probe) offerFrom(device byte) offer {
	if i := slices.IndexFunc(p.known.Offers, func(o offer) bool { return o.Device == device }); i >= 0 {
		return p.known.Offers[i]
	}
	return offer{}
}
