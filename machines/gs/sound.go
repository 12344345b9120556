package gs

import (
	"rollcall/machines"
	"rollcall/machines/gs/chips"
)

// Listen implements machines.Audible. The board's DOC catches up only when it has to, so
// the voice runs a copy ahead of it, and takes a new one whenever the original changes.
func (b *Board) Listen() machines.Voice {
	const oscillatorGain, speakerGain = 0.25, 0.2
	var original, ahead chips.DOC
	return func(machines.Cycle) (left, right float64) {
		if original != b.doc || ahead.At > b.timing.Now {
			original, ahead = b.doc, b.doc
		}
		ahead.CatchUp(b.timing.Now, b.soundRAM.Bytes)
		left, right = ahead.Output()
		speaker := speakerGain * float64(chips.Flag(b.glue.Speaker, 1))
		mix := func(level float64) float64 { return min(max(level*oscillatorGain+speaker, -1), 1) }
		return mix(left), mix(right)
	}
}
