package machines

import (
	"time"

	"rollcall/disasm"
)

// Bench is where `rollcall check` tests a driver; see Model.Check. It is used
// much as a testing.T is. Every method but Driver and Check belongs inside a
// check, and a failure ends that check at once.
//
// A check also fails if a problem event arises or the CPU halts during it, or if
// a call does not return in time. So a check need only state what is special to it.
type Bench interface {
	// Driver is the file under test, assembled if it was source.
	Driver() File
	// Check runs one check, and reports whether it passed. Its name is like
	// "init-returns-carry", and claim says in a sentence what a pass means.
	// The machine is the one that the check before left, so after a failure Start afresh.
	Check(name, claim string, body func()) bool

	// Start powers a new machine on. The user's ROMs, settings, devices and
	// other files are added to the configuration.
	Start(Config)
	// Machine is for looking at. Change it through Do.
	Machine() Machine
	Do(...Input)
	// Register, Bytes and View look at the CPU, at memory and at the rows of a view.
	Register(name string) uint32
	Bytes(addr uint32, count int) []byte
	View(name string) []Fields
	// Await runs until done, which is asked twice a frame. After limit, in
	// emulated time, it fails with what was awaited.
	Await(what string, limit time.Duration, done func() bool)
	// Wait lets emulated time pass.
	Wait(time.Duration)
	// Call runs a subroutine to its return, and leaves its registers.
	Call(addr uint32, limit time.Duration)
	// OS makes one of the machine's OSCalls.
	OS(name string, args ...Field) (results Fields, data []byte)
	// Allow shortens the time that this check's calls of OS may take, so that a
	// driver that hangs is soon found out.
	Allow(limit time.Duration)

	// Events returns the events of a kind since this check began.
	Events(kind string) []Event
	// Executed returns those of the driver's instructions that have run since
	// Start, by address, for as long as the probe had it placed.
	Executed() []disasm.Instruction

	// Tolerate lets this check provoke problems of some rules.
	Tolerate(rules ...string)
	Failf(format string, args ...any)
	// Must fails the check if there is an error.
	Must(error)
	// Skipf ends a check that does not apply to this driver.
	Skipf(format string, args ...any)
}
