// Package chips has the IIGS's chips. Each is a plain value that knows only its own
// registers, and is told the time when it needs it.
//
//	Switches  the soft switches of the Mega II and the FPI (switches.go)
//	Video     the VGC's and the Mega II's interrupts, and the picture (video.go, picture.go)
//	ADB       the keyboard and mouse controller (adb.go, adbcommands.go)
//	Clock     the clock and its battery RAM (clock.go)
//	SCC       the two serial ports (scc.go)
//	DOC       the Ensoniq synthesiser, behind the sound GLU (doc5503.go)
//	IWM       the floppy controller (iwm.go)
//
// A Read may change a chip. To peek, read a copy.
package chips

import "rollcall/machines"

// Time counts ticks of the 28 MHz crystal, from which all the other clocks are divided.
type Time = machines.Cycle

// The lengths of things in ticks. The Mega II stretches the last cycle of each scan
// line by four; here that is spread over the line, by a slightly slower crystal.
const (
	FastCycle Time = 10
	SlowCycle Time = 28
	LineTime       = 65 * SlowCycle
	FrameTime      = 262 * LineTime
	Second         = 1_020_484 * SlowCycle
)

// Flag returns the bits if a condition holds.
func Flag(on bool, bits byte) byte {
	if on {
		return bits
	}
	return 0
}
