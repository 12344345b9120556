package probe

import (
	"maps"
	"slices"
	"strings"

	"rollcall/machines"
)

const (
	kindOSCall         = "gsos.call"
	kindProDOSCall     = "prodos.call"
	kindToolCall       = "tool.call"
	kindDispatcherCall = "dispatcher.call"
	kindDriverCall     = "driver.call"
	kindSupervisorCall = "supervisor.call"
	kindServiceCall    = "service.call"
	kindSmartPort      = "smartport.command"
	kindTrack          = "disk.track"
	kindInterruptCall  = "interrupt.call"
	kindSignalCall     = "signal.call"
	kindSegmentLoad    = "segment.load"
	kindDriverSkipped  = "driver.skipped"
)

func kind(name, help, args, results string) machines.EventKind {
	return machines.EventKind{Name: name, Help: help, Args: strings.Fields(args), Results: strings.Fields(results)}
}

// withParameters adds the fields that any of some calls can have.
func withParameters(k machines.EventKind, calls map[uint32]osCall) machines.EventKind {
	for _, number := range slices.Sorted(maps.Keys(calls)) {
		for _, p := range calls[number].params {
			names := &k.Args
			if p.result {
				names = &k.Results
			}
			if p.name != "" && !slices.Contains(*names, p.name) {
				*names = append(*names, p.name)
			}
		}
	}
	return k
}

func onRequest(k machines.EventKind) machines.EventKind {
	k.OnRequest = true
	return k
}

var kinds = []machines.EventKind{
	withParameters(kind(kindOSCall, "a GS/OS or ProDOS 16 call, with its parameter block", "fn name params target what", "error missing"), osCalls),
	withParameters(kind(kindProDOSCall, "a ProDOS 8 call, with its parameter block", "fn name params", "error"), mliCalls),
	onRequest(kind(kindToolCall, "a tool call: to the System Loader, by a driver, or after `trace on tool.call` any",
		"fn name user path", "error missing owner address")),
	kind(kindDispatcherCall, "a request to the device dispatcher; device 0 is the dispatcher itself", "device call", "error"),
	kind(kindDriverCall, "a call of a device driver's entry",
		"device name call code what characteristics buffer request block blocksize priority", "error transferred"),
	kind(kindSupervisorCall, "a call of a supervisor's entry", "supervisor call id name", "error transferred"),
	onRequest(kind(kindServiceCall, "a system service call; GS/OS's own bookkeeping only after `trace on service.call`",
		"entry name device block from to count command priority handler supervisor call list number speed slot code", "error missing cached address")),
	kind(kindSmartPort, "a command to a slot's block firmware, by its SmartPort or its ProDOS entry, or in a packet to a UniDisk",
		"slot unit cmd name protocol buffer block code", "error"),
	kind(kindSCSI, "a command on the SCSI bus, with its status and sense", "slot id name cmd cdb block count", "status key code transferred"),
	kind(kindTrack, "a floppy drive has begun to read or write another track", "drive track side block count", ""),
	kind(kindInterruptCall, "a call of a bound interrupt handler", "vrn name handler", "claimed"),
	kind(kindSignalCall, "a call of a signal handler", "priority handler", ""),
	kind(kindSegmentLoad, "the System Loader has put a segment in memory", "file user address size", ""),
	kind(kindDriverSkipped, "a file in SYSTEM/DRIVERS was not installed", "file reason detail", ""),
}

// Kinds implements machines.Probe.
func (p *Probe) Kinds() []machines.EventKind { return kinds }
