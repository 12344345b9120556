// Package probe is what the debugger knows of TOS.
//
// It works by observation alone, so it is the same on the built-in ROM, EmuTOS
// and Atari's. It has four senses:
//
//   - The TRAP instructions become calls (traps.go, gem.go), decoded by the
//     tables in calls*.go. From them it learns who owns memory (blocks.go).
//   - Guards on the cookie jar and the vectors become table changes, and move the
//     hooks that report calls through those vectors (tables.go, dispatch.go).
//   - A guard on the OS's pointer to the running process shows each program start
//     and end (processes.go), which is when most rules can be broken.
//   - The board reports faults and disk commands (faults.go, disks.go).
//
// Events hold facts; describe.go puts them into words when somebody looks. The
// rules are listed in rules.go and tested in checks_*.go. docs/st-probe.md is the manual.
package probe
