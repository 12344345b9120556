package xl

import (
	"rollcall/machines"
	"rollcall/machines/xl/chips"
)

// Listen implements machines.Audible. The XL has one loudspeaker.
func (b *Board) Listen() machines.Voice {
	var sound chips.Sound
	return func(elapsed machines.Cycle) (left, right float64) {
		level := sound.Level(&b.pokey, &b.video.GTIA, int(elapsed))
		return level, level
	}
}
