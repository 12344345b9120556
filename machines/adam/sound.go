package adam

import (
	"rollcall/machines"
	"rollcall/machines/adam/chips"
)

// Listen implements machines.Audible.
func (b *Board) Listen() machines.Voice {
	var synthesiser chips.Synthesiser
	return func(elapsed machines.Cycle) (left, right float64) {
		level := synthesiser.Mean(&b.sound, elapsed)
		return level, level
	}
}
