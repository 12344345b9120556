package st

import (
	"rollcall/machines"
	"rollcall/machines/st/chips"
)

// Listen implements machines.Audible.
func (b *Board) Listen() machines.Voice {
	var synthesiser chips.Synthesiser
	return func(elapsed machines.Cycle) (left, right float64) {
		return synthesiser.Hear(b.now(), elapsed, &b.psg, &b.sound, (*videoBus)(b))
	}
}
