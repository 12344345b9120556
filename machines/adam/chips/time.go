package chips

import "rollcall/machines"

// Rate is the Z80's clock, in which all time is counted.
const Rate machines.Cycle = 3_579_545

// Millisecond is near enough one.
const Millisecond = Rate / 1000

func bitIf(on bool, bit byte) byte {
	if on {
		return bit
	}
	return 0
}
