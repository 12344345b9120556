// Package bare is a CPU on its own: zeroed RAM over the whole address space, no
// wait states, no interrupts and no screen. It is for trying out a routine,
// counting its cycles, or running a CPU test. An instruction that waits for an
// interrupt therefore halts it.
//
// One board serves all CPUs. Each has a file here that joins its core's bus to
// the board, and names the result.
//
// Files are raw bytes, which load at the setting "at", or assembled source,
// which loads at its own addresses. The CPU starts at the last file's entry if
// its source names one, else where the reset vector points if a file covers
// that, else at the last file's first byte.
package bare
