// Package xl is the Atari 800XL, and with more memory the 130XE.
//
// [Board] is the hardware: a 6502, the chips, and the wiring between them. The CPU
// drives everything. The cycles that ANTIC leaves free on a line are planned ahead and
// lent to it as a window; when that runs out the board moves the beam on, serves
// whatever interrupt is due, and plans another (cycles.go).
// Memory is a table of pages that is rebuilt when PORTB or a cartridge switches
// banks (memory.go), and only the pages of the chips take a slower way (io.go).
// Loops that only wait are skipped (idle.go).
//
// [Model] adds the firmware and the probe. docs/xl.md is the manual.
package xl
