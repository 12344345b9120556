// Package probe is what the debugger knows of the Atari XL's operating system.
//
// It works by observation alone, so it is the same on the built-in OS, Atari's
// and AltirraOS. It has three senses:
//
//   - Hooks at the documented entry points, and at the routines that HATABS and
//     the linkage chain point to, become calls (sio.go, cio.go, dispatch.go, link.go).
//   - Guards on those tables become table changes, and move the hooks (tables.go).
//   - The serial bus reports each command frame (sio.go).
//
// Polls and loads have no entry point of their own: they are told from the
// commands that pass through SIO (poll.go, load.go).
//
// Events hold facts; describe.go puts them into words when somebody looks. The
// rules that a handler must keep are listed in rules.go and tested in checks_*.go.
// docs/xl-probe.md is the manual.
package probe
