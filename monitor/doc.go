// Package monitor is a debugging session: one machine, its past, its events,
// its symbols and the breakpoints on it. It knows no machine but through the
// contract in package machines.
//
// A [Session] belongs to one goroutine. Commands, scripts and the screen all
// drive it through the same methods; only Interrupt may be called from outside.
//
// The session watches the machine in two ways. Running forward, its watcher
// logs events and collects the hits of breakpoints, which are judged between
// instructions and acted on once the machine has stopped. Every question about
// the past (back, who, history, profile, coverage) is instead a replay under an
// observer made for that question, after which the machine is put back.
package monitor
