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
