package probe

import (
	"slices"
	"strings"

	"rollcall/machines"
)

const (
	kindCall        = "eos.call"
	kindBoot        = "eos.boot"
	kindResident    = "eos.overwritten"
	kindControl     = "adamnet.control"
	kindRollCall    = "adamnet.rollcall"
	kindCommand     = "adamnet.command"
	kindPacket      = "adamnet.packet"
	kindDummy       = "dummy.command"
	kindOverlayCall = "overlay.call"
	kindPort        = "port.access"
)

// Kinds implements machines.Probe.
func (p *Probe) Kinds() []machines.EventKind {
	kind := func(name, help, args, results string) machines.EventKind {
		return machines.EventKind{Name: name, Help: help, Args: strings.Fields(args), Results: strings.Fields(results)}
	}
	eosCall := kind(kindCall, "a call through one of EOS's jump tables", "entry name physical", "status finished")
	for _, c := range calls {
		eosCall.Args, eosCall.Results = withNames(eosCall.Args, c.takes), withNames(eosCall.Results, c.gives)
	}
	return []machines.EventKind{
		eosCall,
		kind(kindBoot, "a boot block starts to run", "device physical", ""),
		kind(kindResident, "a program has overwritten EOS, or put it back", "overwritten address", ""),
		kind(kindControl, "a command to the ADAMnet master, in the PCB", "cmd pcb", ""),
		kind(kindRollCall, "the search for nodes; it holds a status command for each", "", "found"),
		kind(kindCommand, "a command that the master takes from a DCB; it holds the packets",
			"node cmd unit dcb block buffer length", "status largest blocks flags"),
		kind(kindPacket, "a packet from the master, and the node's answer", "node type length", "reply received damaged"),
		kind(kindDummy, "a command that EOS-8 serves itself, in a dummy DCB", "device cmd dcb block buffer length", "status error flags"),
		kind(kindOverlayCall, "a call of the hard-disk overlay", "entry name volume block buffer", "status"),
		kind(kindPort, "an access to a card's port, or a run of like ones", "port write value", "count"),
	}
}

func withNames(names []string, operands []operand) []string {
	for _, o := range operands {
		if !slices.Contains(names, o.name) {
			names = append(names, o.name)
		}
	}
	return names
}
