package probe

import (
	"fmt"

	"rollcall/machines"
)

type rule int

const (
	ruleBadHeader rule = iota
	ruleBadLists
	ruleBadDIB
	ruleBadSIB
	ruleReturnMode
	ruleReturnStack
	ruleReturnRegister
	ruleCarry
	ruleErrorHighByte
	ruleDirectPage
	ruleAbsolute
	rulePastRequest
	rulePastBuffer
	ruleShortTransfer
	ruleStatusError
	ruleUnannounced
	ruleCallFromDriver
	ruleCallFromHandler
	ruleEnables
	ruleSlowHandler
	ruleStillBound
	ruleSignalOverflow
	ruleTwoSignals
)

const manual = "GS/OS Reference 2, chapter "

// Rules lists what GS/OS asks of drivers, supervisors and handlers, and does not enforce.
var Rules = []machines.Rule{
	ruleBadHeader: {
		Name: "bad-header", Source: manual + "8, the driver header",
		Text: "A driver must begin with the offset of its first DIB and a count of its devices, no more than its auxiliary type allows.",
	},
	ruleBadLists: {
		Name: "bad-configuration-list", Source: manual + "8, configuration lists",
		Text: "A configuration list must lie in the driver, have an even length, and be followed by a default list of that length.",
	},
	ruleBadDIB: {
		Name: "bad-dib", Source: manual + "8, the DIB",
		Text: "A DIB needs an entry in memory that is allocated, a name of 1 to 31 upper-case characters with no leading " +
			"full stop, zeros in bits 14-4 of its slot, and links that end.",
	},
	ruleBadSIB: {
		Name: "bad-sib", Source: manual + "8, the SIB",
		Text: "A supervisor must begin with its SIB, whose first field points to its entry.",
	},
	ruleReturnMode: {
		Name: "return-mode", Source: manual + "8, Table 8-2; chapter 10, Tables 10-2 and 10-4",
		Text: "A driver or handler must return in native mode, with the register widths that it was given and decimal mode off.",
	},
	ruleReturnStack: {
		Name: "return-stack", Source: manual + "8, Table 8-2",
		Text: "A driver or handler must return with an RTL, and with the stack as it found it.",
	},
	ruleReturnRegister: {
		Name: "return-register", Source: manual + "8, Table 8-2; chapter 10, Table 10-2",
		Text: "A driver or handler must return with the direct register that it was given.",
	},
	ruleCarry: {
		Name: "carry-disagrees", Source: manual + "8, Table 8-2",
		Text: "A driver must return with the carry set and an error in A, or with the carry clear and 0 in A.",
	},
	ruleErrorHighByte: {
		Name: "error-high-byte", Source: manual + "11, driver error codes",
		Text: "The high byte of a driver's error must be zero, since the dispatcher uses it.",
	},
	ruleDirectPage: {
		Name: "direct-page-changed", Source: manual + "8, dispatching to device drivers",
		Text: "Outside its parameters and its workspace, a driver must leave the GS/OS direct page as it found it.",
	},
	ruleAbsolute: {
		Name: "direct-page-absolute", Source: manual + "8, dispatching to device drivers",
		Text: "A driver must not reach the GS/OS direct page by an absolute address, since its place is not promised.",
	},
	rulePastRequest: {
		Name: "transfer-past-request", Source: manual + "11, Driver_Read, Driver_Write and Driver_Status",
		Text: "A driver's transfer count must not be more than the request count.",
	},
	rulePastBuffer: {
		Name: "write-past-buffer", Source: manual + "11, Driver_Read and Driver_Status",
		Text: "A driver must store no more bytes in the caller's buffer than the request count.",
	},
	ruleShortTransfer: {
		Name: "short-transfer", Source: manual + "11, Driver_Read and Driver_Write",
		Text: "A block driver that returns no error must have counted every byte of the request in its transfer count.",
	},
	ruleStatusError: {
		Name: "status-returns-switched", Source: manual + "11, Driver_Status",
		Text: "A status call must report a switched or absent disk in its status word, and not as an error.",
	},
	ruleUnannounced: {
		Name: "switch-not-announced", Source: manual + "11, Get_Device_Status",
		Text: "A driver whose status word says that the disk was switched must also call SET_DISKSW.",
	},
	ruleCallFromDriver: {
		Name: "gsos-call-from-driver", Source: manual + "8, the driver code section",
		Text: "GS/OS is not reentrant, so a driver may make no GS/OS call but BindInt and UnbindInt.",
	},
	ruleCallFromHandler: {
		Name: "gsos-call-from-handler", Source: manual + "10, interrupt handler structure",
		Text: "An interrupt handler must make no GS/OS call; it should announce a signal, whose handler may.",
	},
	ruleEnables: {
		Name: "handler-enables-interrupts", Source: manual + "10, Tables 10-2 and 10-4",
		Text: "An interrupt or signal handler must never enable interrupts.",
	},
	ruleSlowHandler: {
		Name: "handler-too-slow", Source: manual + "10, interrupt and signal handler structure",
		Text: "An interrupt or signal handler must return within a quarter of a second.",
	},
	ruleStillBound: {
		Name: "handler-still-bound", Source: manual + "10, interrupt handler lifetime",
		Text: "A driver must unbind its interrupt handlers before it shuts down or refuses to start, since its memory then goes; " +
			"System 6 refuses UnbindInt during its shutdown, and has UNBIND_INT_VEC for that.",
	},
	ruleSignalOverflow: {
		Name: "signal-queue-overflow", Source: manual + "10, the signal queue",
		Text: "No more than 16 signals can wait; another is lost.",
	},
	ruleTwoSignals: {
		Name: "two-signals-in-one-interrupt", Source: manual + "12, SIGNAL",
		Text: "An interrupt handler should announce no more than one signal an interrupt.",
	},
}

// broke blames the instruction that led here: a return, or a call.
func (p *Probe) broke(r rule, format string, args ...any) {
	p.brokeAt(p.tap.From(), r, format, args...)
}

func (p *Probe) brokeAt(pc uint32, r rule, format string, args ...any) {
	p.tap.Problem(Rules[r], pc, fmt.Sprintf(format, args...))
}
