package probe

import (
	"fmt"

	"rollcall/machines"
)

type rule int

const (
	ruleOddSize rule = iota
	ruleLargerThanPolled
	rulePastMEMTOP
	ruleSizeTooSmall
	ruleNotContiguous
	ruleBadVector
	ruleNotEntered
	ruleTableAltered
	ruleOverwritten
	ruleChainLoops
	ruleSharedSlot
	ruleSharedAddress
	ruleHATABSFull
	ruleLastSlot
	ruleUnlinkAtMEMLO
	ruleLeftBehind
	ruleJumpAcrossPage
	ruleWrongVector
	ruleNoHNDLOD
	ruleAreaTooSmall
	ruleUndocumented
)

const manual = "Handler Loader "

// Rules lists what the XL's OS asks of handlers, peripherals and programs, and does not enforce.
var Rules = []machines.Rule{
	ruleOddSize: {
		Name: "odd-handler-size", Source: manual + "3.2.1.1, 3.2.1.3",
		Text: "A handler's size must be even, both in its answer to the poll and in its linkage table.",
	},
	ruleLargerThanPolled: {
		Name: "handler-larger-than-polled", Source: manual + "3.2.1.2, 3.2.1.3",
		Text: "A handler must fit in the size that it told the poll, which is all that room was found for.",
	},
	rulePastMEMTOP: {
		Name: "handler-past-memtop", Source: manual + "3.2.1.2, 3.2.1.3",
		Text: "A handler that loads at MEMLO must end below MEMTOP.",
	},
	ruleSizeTooSmall: {
		Name: "handler-size-too-small", Source: manual + "3.2.1.3",
		Text: "The size in a linkage table must cover the whole handler, or MEMLO ends up inside it.",
	},
	ruleNotContiguous: {
		Name: "handler-not-contiguous", Source: manual + "3.2.1.2",
		Text: "A handler must occupy one stretch of RAM from its load address, and load nothing into page zero.",
	},
	ruleBadVector: {
		Name: "vector-outside-handler", Source: manual + "3.2.1.3",
		Text: "A handler must begin with six vectors and a JMP, each leading into the handler or the OS.",
	},
	ruleNotEntered: {
		Name: "handler-not-entered", Source: manual + "3.2.1.3, 3.2.3",
		Text: "Each time it is initialised, a handler must enter itself in HATABS or return with the carry set.",
	},
	ruleTableAltered: {
		Name: "linkage-table-altered", Source: manual + "3.2.1.3, 3.2.3",
		Text: "A linkage table must not change once it is linked, or its checksum will fail at RESET.",
	},
	ruleOverwritten: {
		Name: "handler-overwritten", Source: manual + "3.2.2.2",
		Text: "Nothing but the handler itself may write to a loaded handler's memory.",
	},
	ruleChainLoops: {
		Name: "chain-without-end", Source: manual + "3.2.1.3",
		Text: "The linkage chain must end in a null pointer.",
	},
	ruleSharedSlot: {
		Name: "shared-poll-slot", Source: manual + "3.2.1.1",
		Text: "Each peripheral must have a retry of the Type 3 poll to itself.",
	},
	ruleSharedAddress: {
		Name: "shared-bus-address", Source: manual + "3.2.1.2, 3.2.2.1",
		Text: "Only one peripheral may answer to an address on the bus, or to a device's letter.",
	},
	ruleHATABSFull: {
		Name: "hatabs-full", Source: manual + "3.2.4",
		Text: "HATABS has room for twelve handlers and no more.",
	},
	ruleLastSlot: {
		Name: "hatabs-last-slot", Source: "OS seminar, handler address table; XL OS Rev 2",
		Text: "The twelfth slot of HATABS should stay empty: it overlaps a mark by which Atari's OS tells RESET from power-on.",
	},
	ruleUnlinkAtMEMLO: {
		Name: "unlink-at-memlo", Source: manual + "3.2.4",
		Text: "A handler that was loaded at MEMLO must not be taken out of the chain.",
	},
	ruleLeftBehind: {
		Name: "unloaded-handler-in-use", Source: manual + "3.2.4",
		Text: "A handler that unloads itself must leave no HATABS entry or vector pointing into its memory.",
	},
	ruleJumpAcrossPage: {
		Name: "jmp-across-page", Source: manual + "3.2.1.2",
		Text: "The pointer of an indirect JMP must not straddle a page; keep it at an even address.",
	},
	ruleWrongVector: {
		Name: "wrong-loader-vector", Source: manual + "3.2.4; XL OS Rev 2",
		Text: "The loader's three subroutines start at $E486 in every OS that shipped, and at $E489 only in the manual.",
	},
	ruleNoHNDLOD: {
		Name: "provisional-without-hndlod", Source: manual + "3.2.2.2",
		Text: "Before it uses a provisionally open IOCB, a program must find room for the handler and set HNDLOD.",
	},
	ruleAreaTooSmall: {
		Name: "handler-area-too-small", Source: manual + "3.2.2.2",
		Text: "The area that a program gives a handler must be at least as large as the poll asked for.",
	},
	ruleUndocumented: {
		Name: "undocumented-entry", Source: "OS seminar, vectors to system routines",
		Text: "A program must enter the OS through its vectors: the code behind them differs from ROM to ROM.",
	},
}

// broke reports that the instruction at the PC has broken a rule.
func (p *Probe) broke(r rule, format string, args ...any) { p.brokeAt(p.tap.PC(), r, format, args...) }

func (p *Probe) brokeAt(pc uint32, r rule, format string, args ...any) {
	p.tap.Problem(Rules[r], pc, fmt.Sprintf(format, args...))
}
