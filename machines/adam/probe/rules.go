package probe

import (
	"fmt"
	"slices"

	"rollcall/machines"
)

type rule uint8

const (
	ruleBusyDCB rule = iota
	ruleDCBCount
	rulePCBPointer
	ruleUnknownNode
	ruleDummyOverwritten
	ruleMappedToNothing
	ruleOverlayTooLong
	ruleOverlayJumps
	ruleOverlayRegisters
	ruleOverlayCode
	ruleVRAMInterrupted
)

const (
	technicalManual = "ADAM Technical Manual, "
	article         = "EOS-8 article, "
	overlayContract = "docs/adam-firmware.md, The hard-disk overlay"
)

// Rules lists what EOS and the hardware ask of programs and drivers, and do not enforce.
var Rules = []machines.Rule{
	ruleBusyDCB: {
		Name: "busy-dcb", Source: technicalManual + "the DCB",
		Text: "A DCB belongs to the master from its command until its result, and must not be given another meanwhile.",
	},
	ruleDCBCount: {
		Name: "dcb-count", Source: article + "DCBS",
		Text: "The PCB may count 15 DCBs at most, and under EOS-8 only 12, since the dummy DCBs follow them.",
	},
	rulePCBPointer: {
		Name: "wild-pcb-pointer", Source: technicalManual + "the PCB",
		Text: "CURRENT_PCB must point to the PCB that the master watches; _RELOC_PCB moves both.",
	},
	ruleUnknownNode: {
		Name: "unknown-node", Source: technicalManual + "the DCB",
		Text: "A read or a write must be for a node that is on the net.",
	},
	ruleDummyOverwritten: {
		Name: "dummy-dcb-overwritten", Source: article + "DUMMY_DCBS",
		Text: "The dummy DCBs belong to EOS-8; no master watches them, and they are not free memory.",
	},
	ruleMappedToNothing: {
		Name: "mapping-to-nothing", Source: article + "Logical-to-physical device mapping",
		Text: "A logical device must be mapped to a physical one that is there.",
	},
	ruleOverlayTooLong: {
		Name: "overlay-too-long", Source: article + "Defined overlay area for hard drives",
		Text: "The hard-disk overlay must be less than 400 bytes long.",
	},
	ruleOverlayJumps: {
		Name: "overlay-jump-table", Source: article + "HD_OVERLAY",
		Text: "The overlay must have its four jumps at their fixed addresses, each into its own code.",
	},
	ruleOverlayRegisters: {
		Name: "overlay-registers", Source: overlayContract,
		Text: "An overlay's routine must keep IX and IY.",
	},
	ruleOverlayCode: {
		Name: "overlay-result", Source: overlayContract,
		Text: "An overlay's routine must give a drive's code, 0 to 4, in A.",
	},
	ruleVRAMInterrupted: {
		Name: "vram-interrupted", Source: article + "VRAM I/O deferral during interrupts",
		Text: "An NMI handler must not use the VDP while the program that it interrupts is in the middle of doing so.",
	},
}

// A report is a rule that has been broken, and what for: an address, a device.
type report struct {
	Rule    string
	Subject uint32
}

// brokeOnce reports a problem, once for each subject.
func (p *Probe) brokeOnce(r rule, subject, pc uint32, format string, args ...any) {
	const mostRemembered = 64
	reported, this := &p.known.Reported, report{Rules[r].Name, subject}
	if slices.Contains(*reported, this) {
		return
	}
	*reported = append((*reported)[max(len(*reported)-mostRemembered, 0):], this)
	p.tap.Problem(Rules[r], pc, fmt.Sprintf(format, args...))
}
