// Package st is the Atari ST and the STE.
//
// [Board] is the hardware: a 68000, the chips, and the wiring between them. The
// CPU's clock is the machine's. RAM and ROM are reached by a comparison or two
// (bus.go), and all else goes the long way round, through the memory map
// (memory.go) and the table of registers (io.go), where what nothing answers ends
// in a bus error. Each chip says when it is next due, and the CPU calls the board
// back at the first of those moments (timing.go).
//
// The models [STE] and [ST] add the firmware and the probe. docs/st.md is the manual.
package st
