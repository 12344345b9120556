package gs

import "rollcall/machines/gs/chips"

// The clock starts at noon on 1 January 1993, so that every run is the same.
const startTime = (89*365+23)*24*60*60 + 12*60*60

// batterySlots is where the Control Panel's choice for each slot is: 1 for its card.
const batterySlots = 0x20

func newClock(bool) chips.Clock { return chips.Clock{Offset: startTime} }

// chooseCard sets a slot to its card or its port, as one would in the Control Panel.
func (b *Board) chooseCard(slot int, card bool) {
	b.clock.RAM[batterySlots+slot] = chips.Flag(card, 1)
}
