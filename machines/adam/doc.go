// Package adam is the Coleco ADAM: a Z80 with banked memory, the video and sound
// chips of a ColecoVision, and ADAMnet, on which all its other peripherals are.
//
// [Board] is the hardware, and knows nothing of EOS. [Machine] adds what the
// debugger knows. The folders below are the chips, the devices on the net and in
// the slots, the file formats, the probe and the built-in firmware.
//
// The CPU counts the time. Few things happen by themselves: the end of a frame, a
// step of the ADAMnet master, a serial interrupt. So the run loop compares the
// clock with one number, and everything else catches up when its port is touched.
package adam
