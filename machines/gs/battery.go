package gs

import (
	"bytes"
	"slices"

	"rollcall/machines/gs/chips"
)

// The clock starts at noon on 1 January 1993, so that every run is the same.
const startTime = (89*365+23)*24*60*60 + 12*60*60

const (
	// batterySlots is where the Control Panel's choice for slot 0 would be. A slot with 1 has its card.
	batterySlots = 0x20
	// batterySlot1 is a second byte for slot 1, which is the one that ROM 03 goes by.
	batterySlot1 = 0x58
)

// standardSettings is the start of the battery RAM, as the Control Panel's defaults have it.
func standardSettings(rom03 bool) []byte {
	common := slices.Concat(
		[]byte{0, 0, 0, 1, 0, 0, 13, 6, 2, 1, 1, 0}, // the printer port: 9600 baud
		[]byte{1, 0, 0, 0, 0, 0, 7, 6, 2, 1, 1, 0},  // the modem port: 1200 baud
		[]byte{0, 0, 15, 6, 6, 0},                   // colour, 40 columns, white on blue, 60 Hz
		[]byte{5, 6, 1},                             // volume, pitch, fast
		[]byte{0, 0, 0, 0, 0, 0, 1, 0},              // only slot 7 has its card; scan for a start-up disk
		[]byte{0, 0, 0},                             // language, layout, no keyboard buffer
	)
	// The two differ in the rates of keys, mouse and cursor, and in where the menus of languages and layouts start.
	menus := []byte{8, 0, 1, 2, 3, 4, 5, 6, 7, 10, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}
	if rom03 {
		return slices.Concat(common, []byte{5, 2, 2, 0, 0, 0, 45, 45, 0, 0, 0, 0, 0, 0, 2, 2, 2, 6}, menus, []byte{0, 0})
	}
	return slices.Concat(common, []byte{3, 2, 2, 2, 0, 0, 0, 0, 0, 0, 0, 0}, menus)
}

// newClock makes a clock chip whose battery RAM is in order already. Were it not, the
// firmware would put its defaults there, and switch out the cards that have been chosen.
func newClock(rom03 bool) chips.Clock {
	clock := chips.Clock{Offset: startTime}
	copy(clock.RAM[:], bytes.Repeat([]byte{0xFF}, len(clock.RAM)))
	copy(clock.RAM[:], standardSettings(rom03))
	clock.Seal()
	return clock
}

// chooseCard sets a slot to its card or its port, as one would in the Control Panel.
func (b *Board) chooseCard(slot int, card bool) {
	b.clock.RAM[batterySlots+slot] = chips.Flag(card, 1)
	if slot == 1 && b.isROM03() {
		b.clock.RAM[batterySlot1] = chips.Flag(card, 1)
	}
	b.clock.Seal()
}
