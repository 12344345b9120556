// Package gs is the Apple IIGS, with the ROM 01 board or the ROM 03 one.
//
// [Board] is the hardware: a 65816, the chips, and the wiring between them. It is two
// computers in one. The CPU and most of the RAM are fast; the Mega II, an Apple IIe on a
// chip, runs at 1 MHz with 128K of its own and all the I/O, and the CPU waits for it
// whenever it goes there (bus.go). Memory is a table of pages, of which the soft switches
// rebuild parts (memory.go); only the pages at $C000 take a slower way (io.go). Between
// instructions the board serves whatever has come due (timing.go).
//
// [Model] adds the firmware and the probe. docs/gs.md is the manual.
package gs
