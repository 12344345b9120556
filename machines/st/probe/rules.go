package probe

import (
	"fmt"

	"rollcall/machines"
)

type rule int

const (
	ruleCrash rule = iota
	ruleJarPointer
	ruleJarEnd
	ruleJarOverrun
	ruleCookiesLost
	ruleJarFreed
	ruleCookieFreed
	ruleHookFreed
	ruleTransientCookie
	ruleReservedName
	ruleObviousName
	ruleDuplicateName
	ruleNoResetHandler
	ruleStaleJar
	ruleResetChain
	ruleXBRA
	ruleHookRegisters
	ruleSlowClick
	ruleTimerOff
)

const (
	notes        = "STE TOS Release Notes, "
	notesJar     = notes + "The Cookie Jar"
	notesGrowing = notes + "Reallocating the Cookie Jar"
	notesOldROMs = notes + "Cookie Jars and Old ROMs"
	notesHooks   = notes + "Console Bell and Keyclick"
)

// Rules lists what TOS asks of resident programs, and does not enforce.
var Rules = []machines.Rule{
	ruleCrash: {
		Name: "unhandled-fault", Source: "M68000 User's Manual, Exception Processing",
		Text: "A program must not cause a fault, unless it has put a handler of its own in that vector.",
	},
	ruleJarPointer: {
		Name: "bad-jar-pointer", Source: notes + "Finding Cookies and Values",
		Text: "_p_cookies must be 0, or an even address in RAM that user mode can read.",
	},
	ruleJarEnd: {
		Name: "jar-without-end", Source: notesJar,
		Text: "The jar must end in an entry whose name is 0 and whose value counts its slots.",
	},
	ruleJarOverrun: {
		Name: "jar-overrun", Source: notesGrowing,
		Text: "When the end entry has the last slot, the jar must move to a larger one before a cookie is added.",
	},
	ruleCookiesLost: {
		Name: "cookies-lost", Source: notesGrowing,
		Text: "Whoever adds a cookie or moves the jar must keep the cookies that the BIOS put in it.",
	},
	ruleJarFreed: {
		Name: "jar-in-freed-memory", Source: notesGrowing,
		Text: "The memory of a jar, with all the slots that it claims, must never be freed.",
	},
	ruleCookieFreed: {
		Name: "cookie-in-freed-memory", Source: notes + "Using the Cookie Jar",
		Text: "What a cookie points to must stay resident.",
	},
	ruleHookFreed: {
		Name: "hook-in-freed-memory", Source: notesHooks,
		Text: "A routine must stay resident for as long as a vector leads to it.",
	},
	ruleTransientCookie: {
		Name: "cookie-from-application", Source: notes + "Desk Accessories and Applications",
		Text: "Only a program that stays resident should leave a cookie in the jar.",
	},
	ruleReservedName: {
		Name: "reserved-cookie-name", Source: notes + "Cookies Installed by the BIOS",
		Text: "Names that begin with an underscore are Atari's.",
	},
	ruleObviousName: {
		Name: "cookie-called-cookie", Source: notesJar,
		Text: "A cookie's name should describe it, and be no variant of the word \"cookie\".",
	},
	ruleDuplicateName: {
		Name: "duplicate-cookie", Source: notesJar,
		Text: "A name must be in the jar only once, since a search stops at the first.",
	},
	ruleNoResetHandler: {
		Name: "jar-without-reset-handler", Source: notesOldROMs,
		Text: "A program that makes a jar on an old ROM must install a reset handler to remove it.",
	},
	ruleStaleJar: {
		Name: "jar-survived-reset", Source: notesOldROMs,
		Text: "A warm boot must not leave _p_cookies pointing to the jar of a program that is gone.",
	},
	ruleResetChain: {
		Name: "reset-handler-not-restored", Source: notes + "Clearing the Cookie Pointer on Warm Boot",
		Text: "A reset handler must put back the resvector and resvalid that it found.",
	},
	ruleXBRA: {
		Name: "broken-xbra-chain", Source: "the XBRA protocol",
		Text: "Each XBRA header must hold its vector's earlier value, so that the chain leads to routines and has an end.",
	},
	ruleHookRegisters: {
		Name: "hook-changes-registers", Source: notesHooks,
		Text: "A bell or keyclick routine may change only d0-d2 and a0-a2.",
	},
	ruleSlowClick: {
		Name: "slow-keyclick", Source: notesHooks,
		Text: "A keyclick routine must be quick; more than 5 ms costs ticks of the system timer.",
	},
	ruleTimerOff: {
		Name: "disk-without-timer", Source: notes + "Timeouts",
		Text: "The 200 Hz timer must be running when the BIOS uses a disk, or a failure will never time out.",
	},
}

// brokeAt reports that the instruction at pc has broken a rule.
func (p *Probe) brokeAt(pc uint32, r rule, format string, args ...any) {
	p.tap.Problem(Rules[r], pc, fmt.Sprintf(format, args...))
}
