// Package adam is the Coleco ADAM: a Z80 with banked memory, the video and sound
// chips of a ColecoVision, and ADAMnet, on which all its other peripherals are.
//
// [Board] is the hardware: the CPU, the chips, and the wiring between them. Memory is
// a table of pages that three latches rebuild (memory.go), and the chips are on ports
// (io.go). The CPU counts the time, and few things happen by themselves: the end of a
// frame, a step of the ADAMnet master, a serial interrupt. So the run loop compares the
// clock with one number (timing.go), and all else catches up when its port is touched.
//
// [Model] adds the firmware and the probe. docs/adam.md is the manual.
package adam
